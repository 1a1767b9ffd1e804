"""The rows of the benchmark: what is mapped to what, and beside which peer."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Workload:
    title: str
    genome: str
    reads: str
    """One file of get-data.sh, or two for pairs; none to time the indexing of the genome."""
    flags: str
    peer: str = "bowtie"
    """A key of peers.PEERS."""
    threads: int = 1
    portable: bool = False

    @property
    def mismatches(self) -> int:
        flags = self.flags.split()
        return int(flags[flags.index("-v") + 1])

    @property
    def paired(self) -> bool:
        return len(self.reads.split()) == 2


# Bowtie is faster with its dense index only in runs long enough to pay for loading it.
DENSE = "bowtie-dense"

EXACT = Workload("2M x 100 bp", "chr20", "chr20_2M_100.fq", "-v 0 -a", DENSE)
V2 = Workload("500k x 100 bp", "chr20", "chr20_500k_100.fq", "-v 2 -a", DENSE)
SHORT_EXACT = replace(V2, flags="-v 0 -a", peer="bowtie")
SHORT_V2 = Workload("100k x 100 bp", "chr20", "chr20_100k_100.fq", "-v 2 -a")
BEE = Workload("100k real reads", "bee", "bee.fq", "-v 0 -a")
MIRBASE = Workload("35,828 mature miRNAs", "hairpin", "mature.fa", "-v 0 -a --norc")
TWO_THREADS = replace(EXACT, title="2M x 100 bp, two threads", peer="one-thread", threads=2)
TWO_GZIP = replace(TWO_THREADS, title="2M x 100 bp, gzip, two threads", reads="chr20_2M_100.fq.gz")

GROUPS: dict[str, dict[str, Workload]] = {
    "main": {
        "exact-100": EXACT,
        "exact-50": Workload("2M x 50 bp", "chr20", "chr20_2M_50.fq", "-v 0 -a", DENSE),
        "v2": V2,
        "v3": replace(V2, flags="-v 3 -a"),
        "small-rna": Workload(
            "500k x 22 bp", "chr20", "chr20_500k_22.fq", "-v 1 -k 20 --best --strata", DENSE
        ),
        "guides": Workload("2,000 x 20 bp", "chr20", "chr20_guides.fq", "-v 3 -a", DENSE),
    },
    "real": {
        "bee-v0": BEE,
        "bee-v2": replace(BEE, flags="-v 2 -a"),
        "mirbase-v0": MIRBASE,
        "mirbase-v1": replace(MIRBASE, flags="-v 1 -a --norc"),
    },
    "variations": {
        "portable": replace(EXACT, title="2M x 100 bp, portable code", portable=True),
        "portable-v2": replace(V2, title="500k x 100 bp, portable code", portable=True),
        "gzip": replace(SHORT_EXACT, title="500k x 100 bp, gzip", reads="chr20_500k_100.fq.gz"),
        "duplicated": replace(
            SHORT_EXACT, title="500k x 100 bp, 5,000 distinct", reads="chr20_500k_duplicated.fq"
        ),
        "150": Workload("500k x 150 bp", "chr20", "chr20_500k_150.fq", "-v 0 -a"),
        "150-v2": Workload("100k x 150 bp", "chr20", "chr20_100k_150.fq", "-v 2 -a"),
        "mix290": Workload("500k x 100 bp", "mix290", "mix290_500k_100.fq", "-v 0 -a"),
        "mix290-v2": Workload("100k x 100 bp", "mix290", "mix290_100k_100.fq", "-v 2 -a"),
        "start-up": Workload("1,000 x 100 bp", "chr20", "chr20_1k_100.fq", "-v 0 -a"),
    },
    "peers": {
        "fx2tab": replace(EXACT, peer="fx2tab"),
        "bwa": replace(SHORT_EXACT, peer="bwa"),
        "razers": replace(SHORT_V2, peer="razers"),
        "v5": replace(SHORT_V2, flags="-v 5 -a", peer="razers"),
    },
    "threads": {
        "two-threads": TWO_THREADS,
        "gzip-plain": replace(TWO_GZIP, peer="plain"),
        "gzip-inflate": replace(TWO_GZIP, peer="inflate"),
        "index": Workload("Indexing, two threads", "chr20", "", "", "bowtie-build", threads=2),
    },
    "ecoli": {
        f"ecoli-{name}-v{limit}": Workload(title, "ecoli", reads, f"-v {limit} {flags}")
        for name, title, reads, flags in (
            ("50", "20k x 50 bp", "ecoli_pairs_1.fq", "-a"),
            ("22", "20k x 22 bp", "ecoli_22.fq", "-a"),
            ("strata", "20k x 22 bp", "ecoli_22.fq", "-a -m 5 --best --strata"),
            ("pairs", "20k x 2 x 50 bp", "ecoli_pairs_1.fq ecoli_pairs_2.fq", "-a -X 1000"),
        )
        # With more mismatches, Bowtie misses some pairs in tandem repeats.
        for limit in range(2 if name == "pairs" else 4)
    },
}

DEFAULT_GROUPS = [group for group in GROUPS if group != "ecoli"]
ROWS = {name: workload for group in GROUPS.values() for name, workload in group.items()}
