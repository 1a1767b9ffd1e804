#!/usr/bin/env python3
"""Time `abwt scan` beside `seqkit locate -i -d` for 100 motifs on chr20. The sites must agree."""

import random
import sys
from pathlib import Path

from measure import ABWT, Command, argument_parser, duration, preload, run, table_head, table_row


def motifs() -> str:
    """Seeded motifs of 6 to 12 letters, as FASTA. One letter in ten is an ambiguity code."""
    rng = random.Random(11)
    weights = [15.75] * 4 + [1.0] * 7
    words = ("".join(rng.choices("ACGTRYKMSWN", weights, k=rng.randint(6, 12))) for _ in range(100))
    return "".join(f">m{number}\n{word}\n" for number, word in enumerate(words))


def main() -> None:
    data = argument_parser(__doc__).parse_args().data
    genome = data.file("chr20.fa")
    preload([genome])
    with data.scratch() as name:
        patterns, ours, theirs = (Path(name) / file for file in ("motifs.fa", "abwt", "seqkit"))
        patterns.write_text(motifs())
        locate: Command = ["seqkit", "locate", "-j", "1", "-i", "-d", "--bed", "-f", patterns]
        peer = run([*locate, genome, "-o", theirs], cores=1).seconds
        own = run([ABWT, "scan", patterns, genome, "-o", ours], cores=1).seconds
        sites, peer_sites = (sorted(bed.read_bytes().splitlines()) for bed in (ours, theirs))
    if sites != peer_sites:
        sys.exit(f"the sites differ: abwt has {len(sites):,} and seqkit {len(peer_sites):,}")
    table_head("Sites", "abwt", "seqkit", "Ratio")
    table_row(f"{len(sites):,}", duration(own), duration(peer), f"{peer / own:.0f}x")


if __name__ == "__main__":
    main()
