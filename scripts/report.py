#!/usr/bin/env python3
"""Print benchmark.py's results as Markdown tables, and plot the main ratios as SVG.

Where a row was measured more than once, the last result counts.
"""

import argparse
import csv
from html import escape
from pathlib import Path

from measure import duration, megabytes, table_head, table_row
from workloads import GROUPS

Result = dict[str, str]

BAR_LEFT, BAR_WIDTH, ROW_HEIGHT, TOP = 330, 340, 28, 44


def ratio(result: Result) -> float:
    return float(result["peer_seconds"]) / float(result["abwt_seconds"])


def times(factor: float) -> str:
    return f"{factor:.{0 if factor >= 10 else 1 if factor >= 3 else 2}f}x"


def both(result: Result, column: str) -> str:
    sizes = (int(result[f"{side}_{column}"]) for side in ("abwt", "peer"))
    return " / ".join(megabytes(size) if size else "none" for size in sizes)


def print_tables(results: dict[str, Result]) -> None:
    for group, rows in GROUPS.items():
        if not results.keys() & rows:
            continue
        print(f"\n### {group}\n")
        table_head(
            *("Row", "Workload", "Flags", "Compared", "abwt", "Peer", "Its time", "Ratio"),
            *("Peak memory, abwt / peer", "Index, abwt / peer"),
        )
        for name, work in rows.items():
            if result := results.get(name):
                table_row(
                    f"`{name}`",
                    f"{work.genome}: {work.title}",
                    f"`{work.flags}`" if work.flags else "",
                    result["agreed"],
                    duration(float(result["abwt_seconds"])),
                    result["peer"],
                    duration(float(result["peer_seconds"])),
                    f"**{times(ratio(result))}**",
                    both(result, "peak_bytes"),
                    both(result, "index_bytes"),
                )


def plot(results: dict[str, Result]) -> str:
    bars = [
        (f"{work.title}, {work.flags}", ratio(results[name]))
        for name, work in GROUPS["main"].items()
        if name in results
    ]
    scale = BAR_WIDTH / max((factor for _, factor in bars), default=1)
    width, height = BAR_LEFT + BAR_WIDTH + 60, TOP + ROW_HEIGHT * len(bars) + 8
    title = "Times faster than Bowtie: human chr20, one core, FASTQ to SAM"
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"',
        ' font-family="sans-serif" font-size="13" fill="#222">',
        '<rect width="100%" height="100%" fill="white"/>',
        f'<text x="{width // 2}" y="24" text-anchor="middle" font-size="15">{title}</text>',
    ]
    for i, (label, factor) in enumerate(bars):
        y, length = TOP + ROW_HEIGHT * i, round(factor * scale)
        lines += [
            f'<text x="{BAR_LEFT - 8}" y="{y + 15}" text-anchor="end">{escape(label)}</text>',
            f'<rect x="{BAR_LEFT}" y="{y}" width="{length}" height="20" fill="#2a6f97"/>',
            f'<text x="{BAR_LEFT + length + 6}" y="{y + 15}">{times(factor)}</text>',
        ]
    return "\n".join([*lines, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="the TSV file of benchmark.py")
    parser.add_argument("--svg", type=Path, help="where to write the plot")
    args = parser.parse_args()
    with args.results.open(newline="") as file:
        results = {row["row"]: row for row in csv.DictReader(file, delimiter="\t")}
    print_tables(results)
    if args.svg:
        args.svg.write_text(plot(results))


if __name__ == "__main__":
    main()
