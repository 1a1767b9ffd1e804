//! `abwt scan`.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::path::PathBuf;

use abwt_automaton::{Motifs, Scanner};
use abwt_dna::code;
use abwt_mapper::build_automaton;
use abwt_seqio::{
    FastaReader, OutputFile, Source, check_distinct, gzip_member, is_gzip, read_patterns,
};
use anyhow::Context;

use crate::progress::Reading;

/// Lines are written in pieces of this many bytes.
const PIECE: usize = 64 << 10;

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
    let mut bed = Bed {
        file: OutputFile::create(&args.output)?,
        gzip: is_gzip(&args.output),
        pending: Vec::new(),
    };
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

    let (progress, mut seen) = (reading.start(), HashSet::new());
    while let Some(contig) = genome.next_contig()? {
        scanner.restart();
        let mut is_empty = true;
        while let Some(letters) = genome.next_bases()? {
            if std::mem::take(&mut is_empty) && !seen.insert(contig.clone()) {
                return Err(genome
                    .error_here(format_args!("duplicate contig name '{contig}'"))
                    .into());
            }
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
        if is_empty {
            let warning =
                genome.error_here(format_args!("contig '{contig}' is empty and is skipped"));
            crate::tell(format_args!("warning: {warning}"));
        }
    }
    if seen.is_empty() {
        return Err(genome.error_here("the genome has no sequence").into());
    }
    bed.flush()?;
    Ok(bed.file.commit()?)
}

struct Bed {
    file: OutputFile,
    gzip: bool,
    pending: Vec<u8>,
}

impl Bed {
    fn push(
        &mut self,
        contig: &str,
        [start, end]: [u64; 2],
        name: &str,
        reverse: bool,
    ) -> abwt_seqio::Result<()> {
        let [mut first, mut second] = [itoa::Buffer::new(); 2];
        for field in [contig, first.format(start), second.format(end), name] {
            self.pending.extend_from_slice(field.as_bytes());
            self.pending.push(b'\t');
        }
        self.pending
            .extend_from_slice(if reverse { b"0\t-\n" } else { b"0\t+\n" });
        if self.pending.len() >= PIECE {
            self.flush()?;
        }
        Ok(())
    }

    fn flush(&mut self) -> abwt_seqio::Result<()> {
        if self.gzip {
            gzip_member(&mut self.pending);
        }
        self.file.put(&self.pending)?;
        self.pending.clear();
        Ok(())
    }
}
