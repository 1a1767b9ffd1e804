//! `abwt index`.

use std::path::{Path, PathBuf};

use abwt_index::Params;
use abwt_index_builder::{BuildOptions, Error, build_to, read_genome};
use abwt_seqio::{OutputFile, Source, check_distinct};
use clap::value_parser;

use crate::progress::Stages;
use crate::threads::Threads;

const EXAMPLES: &str = "\
Examples:
  abwt index genome.fa.gz -o genome.abwt
  abwt index chr*.fa -o genome.abwt --sa-sample 4         A smaller, slower index";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// FASTA files, plain or compressed; - is standard input
    #[arg(required = true, value_name = "REF.fa")]
    references: Vec<PathBuf>,
    /// The index to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Store every N-th text position: 7 bytes a base for 1, else 4/N [default: 1, 2 or 4, by genome size]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=i64::from(Params::MAX_SA_SAMPLE)))]
    sa_sample: Option<u32>,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let references: Vec<&Path> = args.references.iter().map(PathBuf::as_path).collect();
    check_distinct(&references, &[&args.output])?;
    let mut output = OutputFile::create(&args.output)?;
    let sources = references
        .into_iter()
        .map(Source::open)
        .collect::<Result<_, _>>()?;
    let options = BuildOptions {
        sa_sample: args.sa_sample,
        ..BuildOptions::default()
    };
    let stages = Stages::new("reading the genome");
    args.threads.install(|| {
        let genome = read_genome(sources, &mut |warning| stages.warn(&warning))?;
        match build_to(&genome, &options, &mut output, &|stage, done| {
            stages.set(stage, done)
        }) {
            Err(Error::Write(error)) => Err(output.write_error(&error).into()),
            result => Ok(result?),
        }
    })?;
    output.sync()?;
    Ok(output.commit()?)
}
