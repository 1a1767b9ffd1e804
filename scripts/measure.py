"""What the benchmark scripts share: the binary, the data and a timed run."""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

SCRIPTS = Path(__file__).resolve().parent
ABWT = os.environ.get("ABWT", "abwt")

Command = Sequence[str | Path]


@dataclass(frozen=True, order=True)
class Usage:
    """Wall time and peak resident memory, which includes the pages of mapped files."""

    seconds: float
    peak_bytes: int


def run(command: Command, cores: int | None = None, stdin: IO[bytes] | None = None) -> Usage:
    """Run a command, confined to so many cores; end the script with its messages if it fails."""
    cpus = ",".join(map(str, sorted(os.sched_getaffinity(0), reverse=True)[:cores]))
    with tempfile.NamedTemporaryFile("r") as peak:
        # GNU time, because a child of this process would inherit its peak memory.
        timed = ["time", "-f", "%M", "-o", peak.name, "taskset", "-c", cpus, *map(str, command)]
        start = time.perf_counter()
        done = subprocess.run(
            timed, stdin=stdin, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False
        )
        seconds = time.perf_counter() - start
        if done.returncode != 0:
            sys.exit(f"failed: {shlex.join(map(str, command))}\n{done.stderr.decode()}")
        return Usage(seconds, int(peak.read()) << 10)


def median_run(command: Command, output: Path, runs: int, cores: int | None = None) -> Usage:
    """The run of median time. Each writes a fresh output, so none pays for deleting the last."""
    usages = []
    for _ in range(runs):
        output.unlink(missing_ok=True)
        usages.append(run(command, cores))
    return sorted(usages)[runs // 2]


def preload(paths: Iterable[Path]) -> None:
    """Bring files into the page cache, so that no timed run waits for the disk."""
    subprocess.run(["cat", *paths], stdout=subprocess.DEVNULL, check=True)


@dataclass(frozen=True)
class Data:
    """The directory of genomes, reads and indexes, each made when it is first wanted."""

    root: Path

    def file(self, name: str) -> Path:
        """A file that get-data.sh has a recipe for."""
        if not (self.root / name).exists():
            subprocess.run([SCRIPTS / "get-data.sh", self.root, name], check=True)
        return self.root / name

    def directory(self, name: str) -> Path:
        (self.root / name).mkdir(parents=True, exist_ok=True)
        return self.root / name

    def scratch(self) -> tempfile.TemporaryDirectory[str]:
        """A temporary directory on the same disk as the data."""
        return tempfile.TemporaryDirectory(dir=self.directory("scratch"))

    def index_path(self, genome: str) -> Path:
        return self.directory("indexes") / f"{genome}.abwt"

    def index(self, genome: str) -> Path:
        """abwt's index of a genome, with default parameters. Delete it to have it rebuilt."""
        index = self.index_path(genome)
        if not index.exists():
            run([ABWT, "index", self.file(f"{genome}.fa"), "-o", index])
        return index


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    """A parser with the option that every script takes."""
    parser = argparse.ArgumentParser(
        description=description,
        epilog="The binary is $ABWT, or abwt on the PATH.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "--data", type=lambda path: Data(Path(path)), default="data", help="default: data"
    )
    return parser


def table_row(*cells: object) -> None:
    """Print one row of a Markdown table."""
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def table_head(*titles: str) -> None:
    table_row(*titles)
    print("|---" * len(titles) + "|")


def megabytes(size: float) -> str:
    return f"{size / 1e6:,.{0 if size >= 1e7 else 1}f} MB"


def duration(seconds: float) -> str:
    return f"{seconds:,.0f} s" if seconds >= 100 else f"{seconds:#.3g} s"
