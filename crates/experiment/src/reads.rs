//! A file of reads, parsed once and sampled for each size.

use abwt_dna::Patterns;
use abwt_seqio::{ReadBatch, ReadReader, Source};

use crate::Error;

/// The reads of a file that have no N.
pub struct Reads {
    patterns: Patterns,
    bases: usize,
}

impl Reads {
    /// Reads a whole file, which must have at least `wanted` such reads.
    pub fn load(source: Source, wanted: usize) -> Result<Self, Error> {
        let file = source.name().to_owned();
        let mut reader = ReadReader::new(source)?;
        let mut reads = Self {
            patterns: Patterns::default(),
            bases: 0,
        };
        let (mut batch, mut packed) = (ReadBatch::default(), Patterns::default());
        loop {
            reader.fill(&mut batch, usize::MAX, 1 << 20)?;
            if batch.is_empty() {
                break;
            }
            batch.check()?;
            packed.clear();
            (0..batch.len()).for_each(|read| packed.push(batch.get(read).seq));
            for pattern in packed.iter().filter(|pattern| pattern.is_exact()) {
                reads.patterns.push_copy(pattern);
                reads.bases += pattern.len();
            }
        }
        match reads.patterns.len() {
            found if found < wanted.max(1) => Err(Error::TooFewReads {
                file,
                wanted,
                found,
            }),
            _ => Ok(reads),
        }
    }

    /// The mean length, rounded.
    pub(crate) fn length(&self) -> usize {
        (self.bases + self.patterns.len() / 2) / self.patterns.len()
    }

    /// `count` reads, in batches of `batch_size`, as the patterns of a search of the forward strand.
    ///
    /// They are evenly spaced in the file. A simulator writes reads contig by contig, so the first
    /// `count` would cover only part of the genome.
    pub(crate) fn sample(&self, count: usize, batch_size: usize) -> Vec<Patterns> {
        let batch = |first: usize| {
            let mut batch = Patterns::default();
            for read in first..count.min(first.saturating_add(batch_size)) {
                batch.push_copy(self.patterns.get(read * self.patterns.len() / count));
                batch.push_empty();
            }
            batch
        };
        (0..count).step_by(batch_size).map(batch).collect()
    }
}
