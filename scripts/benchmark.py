#!/usr/bin/env python3
"""Time abwt beside its peers, from reads file to SAM file. Hits must agree before a time counts.

Results are appended to a TSV file, from which report.py makes the tables and the plot.
The peers are in Debian: apt-get install bowtie bwa libdeflate-tools samtools seqan-apps seqkit time
"""

import argparse
import csv
import os
import subprocess
import sys
from dataclasses import dataclass, field, replace
from pathlib import Path

from measure import SCRIPTS, Data, Usage, argument_parser, median_run, preload, run
from peers import PEERS, Job, abwt
from workloads import DEFAULT_GROUPS, GROUPS, ROWS, Workload

# A command that takes longer is timed once: noise matters little beside its length.
REPEAT_BELOW_SECONDS = 4


def list_hits(mode: str, sam: Path, target: Path) -> None:
    partial = target.with_name(target.name + ".partial")
    with partial.open("wb") as file:
        subprocess.run([SCRIPTS / "hits.sh", mode, sam], stdout=file, check=True)
    partial.rename(target)


def count_lines(path: Path) -> int:
    return int(subprocess.check_output(["wc", "-l", path]).split()[0])


def differences(ours: Path, theirs: Path) -> list[bytes]:
    """Lines of abwt's alone and, after a tab, of the peer's alone."""
    command: list[str | Path] = ["comm", "-3", ours, theirs]
    return subprocess.check_output(command, env={**os.environ, "LC_ALL": "C"}).splitlines()


@dataclass
class Bench:
    data: Data
    scratch: Path
    runs: int
    timed: dict[Workload, Usage] = field(default_factory=dict)
    """Peers already timed in this run, for the rows that share one."""

    @property
    def out(self) -> Path:
        return self.scratch / "out.sam"

    def jobs(self, work: Workload) -> tuple[Job, Job]:
        """abwt's job and the peer's, with all their data and indexes made."""
        return abwt(self.data, work, self.out), PEERS[work.peer](self.data, work, self.out)

    def time(self, job: Job) -> Usage:
        preload(path for path in job.inputs + job.index if path.exists())
        first = median_run(job.command, self.out, 1, job.cores)
        if self.runs == 1 or first.seconds > REPEAT_BELOW_SECONDS:
            return first
        return median_run(job.command, self.out, self.runs, job.cores)

    def peer_hits(self, work: Workload) -> Path:
        """Where the peer's hits are kept."""
        words = [work.peer, work.genome, *work.reads.split(), work.flags.replace(" ", "")]
        return self.data.directory("truth") / "_".join(words)

    def compare(self, name: str, mode: str, theirs: Path) -> int | None:
        """The number of lines that abwt's latest output has in `mode`, if the peer agrees."""
        ours = self.scratch / "hits"
        list_hits(mode, self.out, ours)
        if wrong := differences(ours, theirs):
            print(f"{name}: {len(wrong):,} {mode} DIFFER (the peer's are indented)")
            print(b"\n".join(wrong[:10]).decode(), flush=True)
            return None
        count = count_lines(ours)
        print(f"{name}: {count:,} {mode} agree", flush=True)
        return count or None

    def check(self, name: str, work: Workload) -> bool:
        """Compare hits only, with those kept from an earlier run of the peer if there are any."""
        ours, peer = self.jobs(work)
        if peer.compare is None:
            return True
        if not self.peer_hits(work).exists():
            run(peer.command)
            list_hits(peer.compare, self.out, self.peer_hits(work))
        run(ours.command)
        return self.compare(name, peer.compare, self.peer_hits(work)) is not None

    def measure(self, name: str, work: Workload, results: Path) -> bool:
        ours, peer = self.jobs(work)
        shared = replace(work, title="", portable=False)
        if shared not in self.timed:
            self.timed[shared] = self.time(peer)
            if peer.compare:
                list_hits(peer.compare, self.out, self.peer_hits(work))
        usage, peer_usage = self.time(ours), self.timed[shared]
        agreed = "nothing"
        if peer.compare:
            count = self.compare(name, peer.compare, self.peer_hits(work))
            if count is None:
                return False
            agreed = f"{count:,} {peer.compare}"
        row: dict[str, object] = {"row": name, "agreed": agreed, "peer": peer.label}
        for side, job, used in (("abwt", ours, usage), ("peer", peer, peer_usage)):
            row[f"{side}_seconds"] = f"{used.seconds:.4f}"
            row[f"{side}_peak_bytes"] = used.peak_bytes
            row[f"{side}_index_bytes"] = sum(path.stat().st_size for path in job.index)
        append(results, row)
        times = f"abwt {usage.seconds:.3f} s, {peer.label} {peer_usage.seconds:.3f} s"
        print(f"{name}: {times}, {peer_usage.seconds / usage.seconds:.2f}x", flush=True)
        return True


def append(results: Path, row: dict[str, object]) -> None:
    with results.open("a", newline="") as file:
        writer = csv.DictWriter(file, list(row), delimiter="\t", lineterminator="\n")
        if file.tell() == 0:
            writer.writeheader()
        writer.writerow(row)


def parse_arguments() -> argparse.Namespace:
    groups = "".join(f"\n  {group}: {' '.join(rows)}" for group, rows in GROUPS.items())
    parser = argument_parser(f"{__doc__}\nGroups and their rows:{groups}")
    parser.add_argument("rows", nargs="*", metavar="GROUP|ROW", help="default: all but ecoli")
    parser.add_argument("--results", type=Path, help="default: results.tsv in the data directory")
    parser.add_argument("--runs", type=int, default=3, help="of each short command; default: 3")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--check", action="store_true", help="only compare hits; reuse the peers'")
    mode.add_argument("--prepare", action="store_true", help="only make the data and the indexes")
    args = parser.parse_args()
    args.rows = [row for name in args.rows or DEFAULT_GROUPS for row in GROUPS.get(name, [name])]
    if unknown := set(args.rows) - set(ROWS):
        parser.error(f"no such group or row: {', '.join(sorted(unknown))}")
    return args


def main() -> None:
    args = parse_arguments()
    results = args.results or args.data.root / "results.tsv"
    with args.data.scratch() as scratch:
        bench = Bench(args.data, Path(scratch), args.runs)
        failed = []
        for name in args.rows:
            work = ROWS[name]
            if args.prepare:
                bench.jobs(work)
            elif not (
                bench.check(name, work) if args.check else bench.measure(name, work, results)
            ):
                failed.append(name)
    if failed:
        sys.exit(f"hits differ or are missing in: {' '.join(failed)}")


if __name__ == "__main__":
    main()
