"""How abwt and each of its peers run a workload."""

import shlex
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from measure import ABWT, Command, Data, run
from workloads import Workload

# Bowtie keeps every second row of its suffix array and a 12-mer table: faster, in more memory.
DENSE_INDEX = ("-o", "1", "-t", "12")


@dataclass(frozen=True)
class Job:
    """A command that is ready to be timed."""

    label: str
    command: Command
    inputs: list[Path]
    index: list[Path]
    compare: str | None
    """The mode of hits.sh in which its SAM equals abwt's; None if it maps nothing."""
    cores: int = 1


def read_files(data: Data, work: Workload) -> list[Path]:
    return [data.file(name) for name in work.reads.split()]


def as_dna(data: Data, fasta: Path) -> Path:
    """A copy with T for U, which only abwt does without."""
    copy = data.directory("peers") / fasta.name
    if not copy.exists():
        lines = fasta.read_text().splitlines(keepends=True)
        copy.write_text("".join(x if x[0] == ">" else x.replace("U", "T") for x in lines))
    return copy


def peer_index(
    data: Data, tool: str, genome: str, build: Callable[[Path, Path], Command]
) -> tuple[Path, list[Path]]:
    """The prefix and the files of a peer's index; `build` makes it from a FASTA to a prefix."""
    prefix = data.directory("peers") / f"{tool}-{genome}"
    done = prefix.with_suffix(".done")
    if not done.exists():
        fasta = data.file(f"{genome}.fa")
        run(build(as_dna(data, fasta) if genome == "hairpin" else fasta, prefix))
        done.touch()
    return prefix, list(prefix.parent.glob(f"{prefix.name}.*"))


def exact_comparison(work: Workload) -> str:
    """Under -k each mapper chooses among equal hits in its own way, so only counts can agree."""
    return "pairs" if work.paired else "counts" if "-k" in work.flags.split() else "positions"


def abwt(data: Data, work: Workload, out: Path) -> Job:
    common: Command = ["-p", str(work.threads), "-o", out]
    if not work.reads:
        fasta = data.file(f"{work.genome}.fa")
        return Job("abwt", [ABWT, "index", fasta, *common], [fasta], [out], None, work.threads)
    index, reads = data.index(work.genome), read_files(data, work)
    command = [ABWT, "map", index, *reads, *work.flags.split(), *common]
    if work.portable:
        command = ["env", "ABWT_PORTABLE=1", *command]
    return Job("abwt", command, reads, [index], exact_comparison(work), work.threads)


def one_thread(data: Data, work: Workload, out: Path) -> Job:
    return replace(abwt(data, replace(work, threads=1), out), label="abwt, one thread")


def plain(data: Data, work: Workload, out: Path) -> Job:
    job = abwt(data, replace(work, reads=work.reads.removesuffix(".gz")), out)
    return replace(job, label="abwt, plain input")


def bowtie(data: Data, work: Workload, out: Path, dense: bool = False) -> Job:
    options = DENSE_INDEX if dense else ()
    prefix, index = peer_index(
        data,
        "bowtie-dense" if dense else "bowtie",
        work.genome,
        lambda fasta, prefix: ["bowtie-build", *options, fasta, prefix],
    )
    reads = read_files(data, work)
    arguments: Command = reads
    if work.paired:
        # By default Bowtie gives up on a pair after 100 tries.
        arguments = ["--pairtries", "1000000", "--allow-contain", "-1", reads[0], "-2", reads[1]]
    elif reads[0].suffix == ".fa":
        arguments = ["-f", as_dna(data, reads[0])]
    # The binary itself, without the start-up of the Python wrapper named bowtie.
    command = ["bowtie-align-s", "-S", *work.flags.split(), "-x", prefix, *arguments, out]
    label = "Bowtie, dense index" if dense else "Bowtie"
    return Job(label, command, reads, index, exact_comparison(work))


def bowtie_build(data: Data, work: Workload, out: Path) -> Job:
    fasta = data.file(f"{work.genome}.fa")
    command: Command = ["bowtie-build", "-q", "--threads", str(work.threads), fasta, out]
    parts = ("1", "2", "3", "4", "rev.1", "rev.2")
    index = [Path(f"{out}.{part}.ebwt") for part in parts]
    return Job("bowtie-build", command, [fasta], index, None, work.threads)


def bwa(data: Data, work: Workload, out: Path) -> Job:
    prefix, index = peer_index(
        data, "bwa", work.genome, lambda fasta, prefix: ["bwa", "index", "-p", prefix, fasta]
    )
    reads = read_files(data, work)
    at, fastq, sam = (shlex.quote(str(path)) for path in (prefix, reads[0], out))
    script = (
        f"bwa aln -n {work.mismatches} -o 0 {at} {fastq} > {sam}.sai && "
        f"bwa samse -n 1000000 {at} {sam}.sai {fastq} > {sam}"
    )
    return Job("bwa aln, samse", ["sh", "-c", script], reads, index, "positions")


def razers(data: Data, work: Workload, out: Path) -> Job:
    """Reads of 100 bp only. RazerS 3 indexes the reads and streams the genome."""
    inputs = [data.file(f"{work.genome}.fa"), *read_files(data, work)]
    options = ["-tc", "0", "-ng", "-rr", "100", "-i", str(100 - work.mismatches), "-m", "1000000"]
    return Job("RazerS 3", ["razers3", *options, "-o", out, *inputs], inputs, [], "positions")


def fx2tab(data: Data, work: Workload, out: Path) -> Job:
    reads = read_files(data, work)
    command: Command = ["seqkit", "fx2tab", "-j", "1", "-o", out, *reads]
    return Job("seqkit fx2tab (only reformats)", command, reads, [], None)


def inflate(data: Data, work: Workload, _out: Path) -> Job:
    reads = read_files(data, work)
    return Job("libdeflate (only inflates)", ["libdeflate-gunzip", "-c", *reads], reads, [], None)


PEERS: dict[str, Callable[[Data, Workload, Path], Job]] = {
    "bowtie": bowtie,
    "bowtie-dense": partial(bowtie, dense=True),
    "bowtie-build": bowtie_build,
    "bwa": bwa,
    "razers": razers,
    "fx2tab": fx2tab,
    "inflate": inflate,
    "one-thread": one_thread,
    "plain": plain,
}
