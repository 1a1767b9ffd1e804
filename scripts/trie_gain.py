#!/usr/bin/env python3
"""What the trie gains: time per read against batch size and against duplication.

Maps 500,000 reads of 100 bp to chr20 on one core, and prints Markdown tables of the
nanoseconds per read in each phase that --stats reports.
"""

import json
import random
from collections.abc import Iterable
from pathlib import Path

from measure import ABWT, Command, argument_parser, preload, run, table_head, table_row

READS = 500_000
BATCH_SIZES = (1, 10, 100, 1_000, 10_000, 100_000, READS)
COPIES = (1, 2, 10, 100, 1_000)
RUNS = 3


def phases(command: Command, stats: Path) -> dict[str, float]:
    """Seconds by phase and in all, from the run of median time."""
    runs = []
    for _ in range(RUNS):
        seconds = run([*command, "--stats", stats], cores=1).seconds
        runs.append({**json.loads(stats.read_text())["seconds"], "whole run": seconds})
    return sorted(runs, key=lambda times: times["whole run"])[RUNS // 2]


def print_table(title: str, rows: Iterable[tuple[int, dict[str, float]]]) -> None:
    for i, (value, seconds) in enumerate(rows):
        if i == 0:
            table_head(title, *seconds)
        table_row(f"{value:,}", *(f"{time / READS * 1e9:,.0f}" for time in seconds.values()))
    print()


def duplicated(reads: Path, copies: int, target: Path) -> Path:
    """As many reads, in random order, of which each occurs `copies` times."""
    with reads.open("rb") as file:
        records = [b"".join(next(file) for _ in range(4)) for _ in range(READS // copies)] * copies
    random.Random(11).shuffle(records)
    target.write_bytes(b"".join(records))
    return target


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("-v", default="0", metavar="K", help="mismatches; default: 0")
    args = parser.parse_args()
    index, reads = args.data.index("chr20"), args.data.file("chr20_500k_100.fq")
    preload([index, reads])
    with args.data.scratch() as name:
        stats, copy = Path(name) / "stats.json", Path(name) / "reads.fq"
        base: Command = [ABWT, "map", "-p", "1", "-v", args.v, "-a", index]
        print_table(
            "Reads per batch",
            ((n, phases([*base, reads, "--batch-size", str(n)], stats)) for n in BATCH_SIZES),
        )
        print_table(
            "Copies of each read",
            ((n, phases([*base, duplicated(reads, n, copy)], stats)) for n in COPIES),
        )


if __name__ == "__main__":
    main()
