#!/usr/bin/env python3
"""Measure abwt at scale, on all cores, and print a Markdown table.

index      index mix290 and the synthetic 2.9 Gbp genome (needs 16 GiB of memory)
origins    map reads of known origin to the synthetic genome and check every hit
stream     5 and 50 million reads through a pipe
identical  a million identical reads
poly-a     poly-A reads with -a on a poly-A genome
tandem     index a 100 Mbp tandem repeat, and as much ordinary sequence
"""

import json
import os
import random
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import IO

import origins
import synthetic
from measure import (
    ABWT,
    Data,
    Usage,
    argument_parser,
    duration,
    megabytes,
    preload,
    run,
    table_head,
    table_row,
)


def report(task: str, usage: Usage, index: Path, result: str) -> None:
    peak = f"{usage.peak_bytes / 2**30:.2f} GiB"
    table_row(task, duration(usage.seconds), peak, megabytes(index.stat().st_size), result)


def timed_index(task: str, fasta: Path, index: Path) -> None:
    length = sum(len(bases) for _, bases in synthetic.contigs(fasta))
    index.unlink(missing_ok=True)
    usage = run([ABWT, "index", fasta, "-o", index])
    report(task, usage, index, f"{length:,} bp, {usage.seconds / length * 1e9:.1f} ns per base")


def timed_map(
    task: str,
    index: Path,
    reads: Path | str,
    count: int,
    scratch: Path,
    stdin: IO[bytes] | None = None,
) -> int:
    """Map `count` reads, discard the SAM, and return the number of hits."""
    path = scratch / "stats.json"
    preload([index])
    usage = run([ABWT, "map", index, reads, "-a", "--stats", path], stdin=stdin)
    stats = json.loads(path.read_text())
    if stats["reads"] != count:
        sys.exit(f"{task}: {stats['reads']} reads were processed, not {count}")
    report(task, usage, index, f"{count:,} reads, {stats['hits']:,} hits")
    return int(stats["hits"])


def synthetic_genome(data: Data) -> Path:
    fasta = data.root / "synthetic.fa"
    if not fasta.exists():
        synthetic.write(data.file("mix290.fa"), fasta)
    return fasta


def index_genomes(data: Data, _scratch: Path) -> None:
    timed_index("Index mix290", data.file("mix290.fa"), data.index_path("mix290"))
    timed_index("Index the synthetic genome", synthetic_genome(data), data.index_path("synthetic"))


def known_origins(data: Data, scratch: Path) -> None:
    genome, reads = synthetic_genome(data), data.root / "synthetic_reads.fa"
    if not reads.exists():
        origins.write_reads(genome, reads)
    index = data.index("synthetic")
    for limit in (0, 2):
        sam = scratch / f"{limit}.sam"
        preload([index])
        usage = run([ABWT, "map", index, reads, "-v", str(limit), "-a", "-o", sam])
        result = origins.check(genome, reads, sam, limit)
        report(f"Map to the synthetic genome, `-v {limit}`", usage, index, result)


def stream(data: Data, scratch: Path) -> None:
    index = data.index("chr20")
    large, small = data.file("chr20_2M_100.fq"), data.file("chr20_500k_100.fq")
    preload([large, small])
    for millions, files in ((5, [large, large, small, small]), (50, [large] * 25)):
        with subprocess.Popen(["cat", *files], stdout=subprocess.PIPE) as cat:
            task = f"{millions}M reads through a pipe to chr20"
            timed_map(task, index, "-", millions * 10**6, scratch, cat.stdout)


def identical(data: Data, scratch: Path) -> None:
    _, bases = next(synthetic.contigs(data.file("chr20.fa")))
    read, reads = bases[10**7 : 10**7 + 100].decode(), scratch / "identical.fq"
    reads.write_text("".join(f"@r{i}\n{read}\n+\n{'I' * 100}\n" for i in range(10**6)))
    timed_map("Identical reads to chr20", data.index("chr20"), reads, 10**6, scratch)


def poly_a(_data: Data, scratch: Path) -> None:
    size, lengths = 5 * synthetic.MEGABASE, range(30, 70)
    genome, index, reads = scratch / "a.fa", scratch / "a.abwt", scratch / "reads.fa"
    genome.write_bytes(synthetic.record("a", b"A" * size))
    reads.write_bytes(b"".join(synthetic.record(f"r{n}", b"A" * n) for n in lengths))
    run([ABWT, "index", genome, "-o", index])
    hits = timed_map("Poly-A reads to 5 Mbp of poly-A", index, reads, len(lengths), scratch)
    if hits != sum(size - length + 1 for length in lengths):
        sys.exit("poly-A: the number of hits is wrong")


def tandem(data: Data, scratch: Path) -> None:
    size, fasta = 100 * synthetic.MEGABASE, scratch / "genome.fa"
    ordinary = b"".join(bases for _, bases in synthetic.contigs(data.file("mix290.fa")))
    for task, bases in (
        ("Index ordinary sequence", ordinary.replace(b"N", b"")[:size]),
        ("Index a tandem repeat", synthetic.tandem_array(random.Random(11), size)),
    ):
        fasta.write_bytes(synthetic.record("genome", bases))
        timed_index(task, fasta, scratch / "genome.abwt")


PARTS: dict[str, Callable[[Data, Path], None]] = {
    "index": index_genomes,
    "origins": known_origins,
    "stream": stream,
    "identical": identical,
    "poly-a": poly_a,
    "tandem": tandem,
}


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help="default: all")
    args = parser.parse_args()
    if unknown := set(args.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    cores = len(os.sched_getaffinity(0))
    table_head(f"Task, on {cores} cores", "Time", "Peak memory", "Index file", "Result")
    for part in args.parts or PARTS:
        with args.data.scratch() as scratch:
            PARTS[part](args.data, Path(scratch))


if __name__ == "__main__":
    main()
