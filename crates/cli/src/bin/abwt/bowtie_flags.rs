//! Advice for the flags of Bowtie 1 that abwt does not have.

use clap::error::{ContextKind, ContextValue, ErrorKind};

const ADVICE: &[(&[&str], &str)] = &[
    (
        &[
            "-n",
            "--seedmms",
            "-l",
            "--seedlen",
            "-e",
            "--maqerr",
            "--nomaqround",
        ],
        "abwt has no seed mode and ignores qualities. Use -v K for at most K mismatches in the whole read",
    ),
    (
        &["-x"],
        "give the index as the first argument: abwt map genome.abwt reads.fq",
    ),
    (
        &["-1", "-2"],
        "give the mates' files as arguments: abwt map genome.abwt reads_1.fq reads_2.fq",
    ),
    (
        &["--12"],
        "convert the pairs to FASTQ, as two files or one with --interleaved",
    ),
    (
        &["-M"],
        "use -k 1 for one best hit of every read (MAPQ 0 marks a tie), or -m N to suppress repeats",
    ),
    (
        &["--max"],
        "reads that -m suppresses go to the file of --un",
    ),
    (
        &["-r", "-c", "-F"],
        "give reads as FASTA or FASTQ; - reads them from standard input",
    ),
    (
        &["-s", "--skip", "-u", "--upto", "--qupto"],
        "use --shard I/N for a part of the reads, or pipe in those you want",
    ),
    (
        &["--ff", "--rf", "--allow-contain"],
        "abwt pairs only mates that face each other (--fr), neither running past the other",
    ),
    (&["--sam-RG"], "use -R '@RG\\tID:name\\tSM:sample'"),
    (
        &["--sam-nohead", "--sam-nosq"],
        "pipe the output through `samtools view` to drop the header",
    ),
    (
        &["--suppress", "-B", "--offbase", "--refidx", "--fullref"],
        "use --format bowtie, then cut or awk",
    ),
    (
        &["-t", "--time"],
        "use --stats FILE for the seconds in each phase",
    ),
    (
        &["--offrate"],
        "sampling is chosen when indexing: abwt index --sa-sample N",
    ),
    (
        &["--seed"],
        "ties are broken by the read's sequence, the same way in every run",
    ),
    (
        &[
            "--phred33-quals",
            "--phred64-quals",
            "--solexa-quals",
            "--solexa1.3-quals",
            "--integer-quals",
        ],
        "leave it out: qualities take no part in mapping and are copied as they are",
    ),
    (
        &["-y", "--tryhard", "--maxbts", "--pairtries", "--chunkmbs"],
        "leave it out: abwt always finds every hit",
    ),
    (
        &["--mm", "--shmem", "--large-index"],
        "leave it out: there is one kind of index, and processes always share it",
    ),
    (
        &["--reorder"],
        "leave it out: records always come in input order",
    ),
    (&["-C", "--color"], "abwt does not map colour-space reads"),
];

/// Replaces the complaint about an unknown flag of `abwt map` with advice, if the flag is Bowtie's.
pub fn explain(error: clap::Error) -> clap::Error {
    let is_map = std::env::args_os()
        .nth(1)
        .is_some_and(|command| command == "map");
    if is_map
        && error.kind() == ErrorKind::UnknownArgument
        && let Some(ContextValue::String(flag)) = error.get(ContextKind::InvalidArg)
        && let Some((_, advice)) = ADVICE
            .iter()
            .find(|(flags, _)| flags.contains(&flag.as_str()))
    {
        return clap::Error::raw(
            error.kind(),
            format!("Bowtie's {flag} is not an option of abwt: {advice}\n"),
        );
    }
    error
}
