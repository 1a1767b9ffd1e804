//! The patterns of `abwt scan`.

use crate::{ReadBatch, ReadReader, Result, Source};

/// Reads every `(name, sequence)` of FASTA, FASTQ, or a file with one pattern on each line, which
/// is then its own name. Sequences are normalised like those of reads.
pub fn read_patterns(source: Source) -> Result<Vec<(String, Vec<u8>)>> {
    let mut reader = ReadReader::new(source)?;
    reader.accept_lines();
    let mut batch = ReadBatch::default();
    let mut patterns = Vec::new();
    loop {
        reader.fill(&mut batch, usize::MAX, 1 << 20)?;
        if batch.is_empty() {
            return Ok(patterns);
        }
        batch.check()?;
        patterns.extend((0..batch.len()).map(|index| {
            let read = batch.get(index);
            let name = if batch.is_nameless() {
                read.seq
            } else {
                read.name
            };
            (
                String::from_utf8_lossy(name).into_owned(),
                read.seq.to_vec(),
            )
        }));
    }
}
