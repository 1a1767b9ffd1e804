"""Reads whose names say where they came from, and a check of their hits against the genome."""

import random
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from synthetic import contigs

LENGTH = 100
BASES_PER_READ = 30_000
COMPLEMENT = bytes.maketrans(b"ACGT", b"TGCA")


@dataclass(frozen=True)
class Origin:
    position: int
    """From 1, as in SAM."""
    reverse: bool
    substitutions: int
    in_text: int
    """The number of A, C, G and T before it in the genome: its place in the index's text."""
    contig: str

    def name(self) -> str:
        numbers = (self.position, int(self.reverse), self.substitutions, self.in_text)
        return ":".join([*map(str, numbers), self.contig])

    @staticmethod
    def parse(name: str) -> "Origin":
        position, reverse, substitutions, in_text, contig = name.split(":", 4)
        return Origin(int(position), reverse == "1", int(substitutions), int(in_text), contig)


def count_bases(letters: bytes) -> int:
    return len(letters) - len(letters.translate(None, b"ACGT"))


def write_reads(genome: Path, target: Path) -> None:
    """Sample the whole genome evenly, on both strands, with 0 to 3 substitutions."""
    rng = random.Random(11)
    records, in_text = [], 0
    for contig, bases in contigs(genome):
        for start in range(0, len(bases), BASES_PER_READ):
            stretch = bases[start : start + BASES_PER_READ]
            at = rng.randrange(len(stretch))
            read = bytearray(stretch[at : at + LENGTH])
            if count_bases(bytes(read)) == LENGTH:
                changes = rng.sample(range(LENGTH), rng.randrange(4))
                for i in changes:
                    read[i] = rng.choice(b"ACGT".replace(read[i : i + 1], b""))
                reverse = rng.random() < 0.5
                before = in_text + count_bases(stretch[:at])
                origin = Origin(start + at + 1, reverse, len(changes), before, contig)
                letters = read.translate(COMPLEMENT)[::-1] if reverse else read
                records.append(f">{origin.name()}\n{letters.decode()}\n")
            in_text += count_bases(stretch)
    target.write_text("".join(records))


def check(genome: Path, reads: Path, sam: Path, limit: int) -> str:
    """End the script if an origin within `limit` mismatches is missed or any hit is false."""
    words = reads.read_text().split()
    sequences = {
        name[1:]: read.encode() for name, read in zip(words[::2], words[1::2], strict=True)
    }
    hits: dict[str, set[tuple[str, int, bool]]] = defaultdict(set)
    with sam.open() as lines:
        for name, flag, contig, position, _ in (
            line.split("\t", 4) for line in lines if line[0] != "@"
        ):
            if not int(flag) & 4:
                hits[contig].add((sys.intern(name), int(position), bool(int(flag) & 16)))

    due = [origin for origin in map(Origin.parse, sequences) if origin.substitutions <= limit]
    for origin in due:
        if (origin.name(), origin.position, origin.reverse) not in hits[origin.contig]:
            sys.exit(f"-v {limit} missed {origin}")

    confirmed = 0
    for contig, bases in contigs(genome):
        for name, start, reverse in hits[contig]:
            read = sequences[name].translate(COMPLEMENT)[::-1] if reverse else sequences[name]
            window = bases[start - 1 : start - 1 + LENGTH]
            differences = int.from_bytes(read, "big") ^ int.from_bytes(window, "big")
            matches = differences.to_bytes(LENGTH, "big").count(0)
            if count_bases(window) < LENGTH or LENGTH - matches > limit:
                sys.exit(f"-v {limit} gave a false hit: {name} at {contig}:{start}")
            confirmed += 1

    far = sum(origin.in_text >= 1 << 31 for origin in due)
    return (
        f"{len(sequences):,} reads; all {len(due):,} origins within {limit} mismatches found, "
        f"{far:,} of them past 2^31; all {confirmed:,} hits confirmed in the genome"
    )
