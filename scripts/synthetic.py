#!/usr/bin/env python3
"""Write a synthetic genome: ten seeded, diverged copies of a real one.

usage: scripts/synthetic.py data/mix290.fa data/synthetic.fa

Each copy has 2.3% of its bases substituted, except in every 50th megabase, which all copies
share exactly. Each also gains one tandem array of a megabase.
"""

import random
import sys
from collections.abc import Iterator
from pathlib import Path

COPIES = 10
MEGABASE = 1_000_000
EXACT_EVERY = 50
LINE = 100

# Codes 0 to 3 are bases and 4 to 7 are N, so XOR with 1, 2 or 3 substitutes a base and keeps an N.
TO_CODES = bytes(b"ACGT".index(byte) if byte in b"ACGT" else 4 for byte in range(256))
TO_LETTERS = b"ACGT".ljust(256, b"N")
# Turns 6 of 256 random bytes into a substitution.
TO_SUBSTITUTIONS = bytes([1, 1, 2, 2, 3, 3]).ljust(256, b"\0")


def contigs(fasta: Path) -> Iterator[tuple[str, bytes]]:
    """Each contig's name and upper-case sequence."""
    with fasta.open("rb") as file:
        parts: list[bytes] = []
        while block := file.read(1 << 24):
            first, *others = block.split(b">")
            parts.append(first)
            for other in others:
                yield from _parse(b"".join(parts))
                parts = [other]
        yield from _parse(b"".join(parts))


def _parse(record: bytes) -> Iterator[tuple[str, bytes]]:
    if record:
        header, _, lines = record.partition(b"\n")
        yield header.split()[0].decode(), lines.replace(b"\n", b"").upper()


def record(name: str, bases: bytes) -> bytes:
    """One FASTA record."""
    lines = (bases[at : at + LINE] for at in range(0, len(bases), LINE))
    return b"\n".join([b">" + name.encode(), *lines, b""])


def tandem_array(rng: random.Random, length: int) -> bytes:
    """Exact copies of a random unit as long as that of human alpha satellite."""
    unit = bytes(rng.choices(b"ACGT", k=171))
    return (unit * (length // len(unit) + 1))[:length]


def diverge(bases: bytes, offset: int, noise: bytes, rng: random.Random) -> bytes:
    """A changed copy of the contig that starts `offset` bases into the genome."""
    pieces = []
    for at in range(0, len(bases), MEGABASE):
        piece = bases[at : at + MEGABASE]
        if (offset + at) // MEGABASE % EXACT_EVERY != EXACT_EVERY - 1:
            start = rng.randrange(len(noise) - len(piece))
            codes = int.from_bytes(piece.translate(TO_CODES), "little")
            codes ^= int.from_bytes(noise[start : start + len(piece)], "little")
            piece = codes.to_bytes(len(piece), "little").translate(TO_LETTERS)
        pieces.append(piece)
    return b"".join(pieces)


def write(source: Path, target: Path) -> None:
    rng = random.Random(11)
    noise = rng.randbytes(64 * MEGABASE).translate(TO_SUBSTITUTIONS)
    genome = list(contigs(source))
    partial = target.with_suffix(".partial")
    with partial.open("wb") as file:
        for copy in range(COPIES):
            offset = 0
            for name, bases in genome:
                file.write(record(f"copy{copy}_{name}", diverge(bases, offset, noise, rng)))
                offset += len(bases)
            file.write(record(f"copy{copy}_tandem", tandem_array(rng, MEGABASE)))
    partial.rename(target)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    write(Path(sys.argv[1]), Path(sys.argv[2]))
