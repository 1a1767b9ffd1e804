//! From FASTA files to one genome.

use abwt_index::Genome;
use abwt_seqio::{Contigs, FastaReader, Source};

use crate::Error;

/// Reads the contigs of all sources, in order. `warn` is told of each empty one, which is skipped.
pub fn read_genome(sources: Vec<Source>, warn: &mut dyn FnMut(String)) -> Result<Genome, Error> {
    read_within(
        sources,
        warn,
        abwt_store::available_memory().unwrap_or(u64::MAX),
    )
}

fn read_within(
    sources: Vec<Source>,
    warn: &mut dyn FnMut(String),
    available: u64,
) -> Result<Genome, Error> {
    let files: Vec<String> = sources.iter().map(|s| s.name().to_owned()).collect();
    let mut genome = Genome::default();
    let mut contigs = Contigs::default();
    for source in sources {
        let mut reader = FastaReader::new(source)?;
        while let Some(name) = contigs.next(&mut reader, warn)? {
            genome.begin_contig(name);
            read_bases(&mut reader, &mut genome, available)?;
        }
    }
    if genome.text().is_empty() {
        return Err(Error::NoSequence(files.join(", ")));
    }
    Ok(genome)
}

/// Adds the letters of the reader's current contig to the genome.
fn read_bases(reader: &mut FastaReader, genome: &mut Genome, available: u64) -> Result<(), Error> {
    while let Some(letters) = reader.next_bases()? {
        let pushed = genome.push(letters);
        pushed.map_err(|too_long| reader.error_here(too_long))?;
        // A genome that is too large to index is still read to its end, so that the build can
        // tell the whole size needed, but only while its growing text is sure to fit.
        let bases = genome.text().len();
        if bases as u64 > available {
            return Err(Error::Memory {
                bases,
                needed: 4 * bases as u64,
                available,
            });
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sources(files: &[&'static str]) -> Vec<Source> {
        let source = |(text, n): (&&'static str, u8)| {
            Source::from_reader(&format!("{n}.fa"), text.as_bytes()).unwrap()
        };
        files.iter().zip(1..).map(source).collect()
    }

    fn refusal(files: &[&'static str]) -> String {
        let result = read_genome(sources(files), &mut drop);
        result.unwrap_err().to_string()
    }

    #[test]
    fn files_are_joined_and_only_empty_contigs_are_skipped() {
        let files = sources(&[">a one\nAC\nNu\n>empty\n", ">n\nNNN\n>b\nG"]);
        let mut warnings = Vec::new();
        let genome = read_genome(files, &mut |warning| warnings.push(warning)).unwrap();
        let contigs: Vec<_> = genome.contigs().iter().map(|c| (&*c.name, c.len)).collect();
        assert_eq!(contigs, [("a", 4), ("n", 3), ("b", 1)]);
        assert_eq!(genome.text().iter().collect::<Vec<_>>(), [0, 1, 3, 2]);
        let warning = "1.fa: line 4: contig 'empty' is empty and is skipped";
        assert_eq!(warnings, [warning]);
    }

    #[test]
    fn a_name_may_not_recur_in_another_file() {
        assert_eq!(
            refusal(&[">a\nAC\n", ">b\nG\n>a again\nT\n"]),
            "2.fa: line 3: duplicate contig name 'a', first used in 1.fa"
        );
    }

    #[test]
    fn a_file_without_sequence_is_named() {
        for (files, name) in [
            (&[""][..], "1.fa"),
            (&[">n\nNN\n"], "1.fa"),
            (&[">a\nAC\n", ">b\n"], "2.fa"),
        ] {
            let message = refusal(files);
            assert!(message.starts_with(name) && message.contains("no sequence"));
        }
    }

    #[test]
    fn reading_stops_before_memory_runs_out() {
        let result = read_within(sources(&[">a\nACGTACGT\n"]), &mut drop, 7);
        assert!(matches!(result, Err(Error::Memory { bases: 8, .. })));
    }
}
