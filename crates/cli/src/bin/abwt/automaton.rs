//! `abwt automaton`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use abwt_mapper::pipeline::{SavedTotals, save_automaton};
use abwt_seqio::{OutputFile, Source, check_distinct};

use crate::progress::Reading;
use crate::threads::Threads;

const EXAMPLES: &str = "\
Examples:
  abwt automaton reads.fq.gz -o reads.auto
  abwt map genome.abwt reads.auto --method iabwt          Map it against any genome";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// FASTQ or FASTA, plain or compressed; - is standard input
    reads: PathBuf,
    /// The automaton to write, with the reads' names and qualities
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Reads in one trie [default: as for `map --method abwt`]
    #[arg(long, value_name = "N")]
    batch_size: Option<NonZeroUsize>,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    check_distinct(&[&args.reads], &[&args.output])?;
    let mut output = OutputFile::create(&args.output)?;
    let reads = Source::open(&args.reads)?;
    let reading = Reading::new(&reads, "reads");
    let SavedTotals {
        reads,
        batches,
        nodes,
    } = save_automaton(
        reads,
        &mut output,
        args.batch_size,
        args.threads.count(),
        &reading.start(),
    )?;
    output.sync()?;
    output.commit()?;
    crate::tell(format_args!(
        "# reads: {reads}\n# tries: {batches}\n# nodes: {nodes}"
    ));
    Ok(())
}
