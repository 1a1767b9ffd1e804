//! The `abwt` command: arguments, progress and messages.

mod automaton;
mod bowtie_flags;
mod experiment;
mod index;
mod inspect;
mod map;
mod progress;
mod scan;
mod threads;

use std::io::{self, Write};
use std::process::ExitCode;

use abwt_seqio::OutputFile;
use clap::{CommandFactory, Parser, Subcommand};

/// What a shell reports for a program that wrote to a closed pipe.
const CLOSED_PIPE: u8 = 141;

const EXAMPLES: &str = "\
Examples:
  abwt map genome.fa reads.fq > hits.sam                  Index in memory, then map exactly
  abwt index genome.fa.gz -o genome.abwt                  Index once, for any number of runs
  abwt map genome.abwt reads.fq.gz -v 2 -o hits.bam       Every hit with up to 2 mismatches

`abwt COMMAND --help` gives the options of a command.";

/// Finds every place where each of millions of DNA reads occurs in a genome.
#[derive(Parser)]
#[command(name = "abwt", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Build the index of a genome
    Index(index::Args),
    /// Find every hit of each read or pair
    Map(Box<map::Args>),
    /// Save reads with their automaton, to map them against any genome
    Automaton(automaton::Args),
    /// Find motifs and restriction sites in a genome, without an index
    Scan(scan::Args),
    /// Measure the tables and figures of the aBWT paper
    Experiment(experiment::Args),
    /// Show the contigs, sizes and parameters of an index
    Inspect(inspect::Args),
    /// Print the completion script for a shell
    #[command(
        after_help = "Example:\n  abwt completions bash > ~/.local/share/bash-completion/completions/abwt"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn main() -> ExitCode {
    let cli = Cli::try_parse().unwrap_or_else(|error| bowtie_flags::explain(error).exit());
    abwt_seqio::remove_temporaries_on_interrupt();
    let result = match cli.command {
        Command::Index(args) => index::run(&args),
        Command::Map(args) => map::run(&args),
        Command::Automaton(args) => automaton::run(&args),
        Command::Scan(args) => scan::run(&args),
        Command::Experiment(args) => experiment::run(&args),
        Command::Inspect(args) => inspect::run(&args),
        Command::Completions { shell } => completions(shell),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if is_closed_pipe(&error) => ExitCode::from(CLOSED_PIPE),
        Err(error) => {
            tell(format_args!("error: {error:#}"));
            ExitCode::FAILURE
        }
    }
}

fn completions(shell: clap_complete::Shell) -> anyhow::Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "abwt", &mut script);
    Ok(OutputFile::stdout().put(&script)?)
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let of_file = match (error.downcast_ref(), error.downcast_ref()) {
        (Some(abwt_mapper::Error::File(error)), _)
        | (_, Some(abwt_experiment::Error::File(error))) => Some(error),
        _ => error.downcast_ref(),
    };
    of_file.is_some_and(abwt_seqio::Error::is_broken_pipe)
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
fn tell(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
