//! `abwt scan`.

mod bed;

use std::ops::ControlFlow;
use std::path::PathBuf;

use abwt_automaton::{Motifs, Scanner};
use abwt_dna::code;
use abwt_mapper::build_automaton;
use abwt_seqio::{Contigs, FastaReader, Source, check_distinct, read_patterns};
use anyhow::Context;

use self::bed::Bed;
use crate::progress::Reading;

const EXAMPLES: &str = "\
Examples:
  abwt scan enzymes.fa genome.fa.gz > sites.bed
  echo GANTC | abwt scan - genome.fa --norc               A palindrome needs only one strand

The output is BED6: contig, start, end, the pattern's name, 0 and the strand. Within a contig,
sites come in the order of their ends.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// FASTA, FASTQ or one pattern on each line; IUPAC codes are expanded
    patterns: PathBuf,
    /// FASTA, plain or compressed; - is standard input
    #[arg(value_name = "GENOME.fa")]
    genome: PathBuf,
    /// Where to write the sites; a name that ends in .gz is compressed
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// Search only the forward strand
    #[arg(long)]
    norc: bool,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    check_distinct(&[&args.patterns, &args.genome], &[&args.output])?;
    let mut bed = Bed::create(&args.output)?;
    let (patterns, genome) = (Source::open(&args.patterns)?, Source::open(&args.genome)?);
    let reading = Reading::new(&genome, "bases");
    let mut genome = FastaReader::new(genome)?;

    let file = patterns.name().escape_debug().to_string();
    let patterns = read_patterns(patterns)?;
    let mut motifs = Motifs::default();
    for (number, (name, letters)) in (1..).zip(&patterns) {
        motifs
            .push(letters, !args.norc)
            .with_context(|| format!("{file}: pattern {number} ({name:.40})"))?;
    }
    let automaton = build_automaton(motifs.patterns(), true)?;
    let mut scanner = Scanner::new(&automaton);

    let (progress, mut contigs) = (reading.start(), Contigs::default());
    let warn = &mut |warning| crate::tell(format_args!("warning: {warning}"));
    while let Some(contig) = contigs.next(&mut genome, warn)? {
        scanner.restart();
        while let Some(letters) = genome.next_bases()? {
            let flow = scanner.feed(
                letters.iter().map(|&letter| code(letter)),
                |pattern, start| {
                    let (motif, reverse) = motifs.origin(pattern);
                    let (name, letters) = &patterns[motif];
                    let written = bed.push(
                        &contig,
                        [start, start + letters.len() as u64],
                        name,
                        reverse,
                    );
                    written.map_or_else(ControlFlow::Break, ControlFlow::Continue)
                },
            );
            flow.break_value().map_or(Ok(()), Err)?;
            progress(letters.len() as u64);
        }
    }
    Ok(bed.commit()?)
}
