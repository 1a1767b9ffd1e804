//! Batches of single reads or of pairs.

use abwt_automaton::Automaton;
use abwt_seqio::{Read, ReadBatch, ReadReader, Source, mate_name};

use super::saved::SavedInput;
use crate::Error;

/// One of `count` parts. Reads or pairs are dealt to the parts in turn.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    /// From 0, and below `count`.
    pub index: u32,
    /// The number of parts.
    pub count: u32,
}

impl Shard {
    /// All reads.
    pub const WHOLE: Self = Self { index: 0, count: 1 };
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Pairing {
    #[default]
    Single,
    Interleaved,
    TwoFiles,
}

/// Where the reads come from.
pub struct Input {
    /// One, or one for each mate, with its name.
    readers: Vec<(ReadReader, String)>,
    pairing: Pairing,
    /// The file of single reads, if it is a saved automaton whose batches are kept.
    pub(super) saved: Option<SavedInput>,
    templates_read: u64,
    batches_read: u64,
    ended: bool,
}

impl Input {
    /// Reads without mates.
    pub fn single(reads: Source) -> Result<Self, Error> {
        Self::new([reads], Pairing::Single)
    }

    /// Pairs whose mates follow each other.
    pub fn interleaved(reads: Source) -> Result<Self, Error> {
        let mut input = Self::new([reads], Pairing::Interleaved)?;
        input.readers[0].0.set_interleaved();
        Ok(input)
    }

    /// Pairs whose mates are in two files, in the same order.
    pub fn paired(reads: Source, mates: Source) -> Result<Self, Error> {
        Self::new([reads, mates], Pairing::TwoFiles)
    }

    fn new(sources: impl IntoIterator<Item = Source>, pairing: Pairing) -> Result<Self, Error> {
        let (mut readers, mut saved) = (Vec::new(), None);
        for source in sources {
            let (source, automata) = SavedInput::unwrap(source)?;
            saved = automata.filter(|_| pairing == Pairing::Single);
            let name = source.name().to_owned();
            readers.push((ReadReader::new(source)?, name));
        }
        Ok(Self {
            readers,
            pairing,
            saved,
            templates_read: 0,
            batches_read: 0,
            ended: false,
        })
    }

    /// Reads about `templates` reads or pairs of `shard`, and says whether there were any records
    /// left. The batch gets its number even if this fails.
    pub(super) fn fill(
        &mut self,
        batch: &mut Batch,
        shard: Shard,
        templates: usize,
        bytes: usize,
    ) -> Result<bool, Error> {
        if self.ended {
            return Ok(false);
        }
        (batch.number, batch.pairing, batch.stride) =
            (self.batches_read, self.pairing, shard.count as usize);
        let count = u64::from(shard.count);
        batch.first =
            ((u64::from(shard.index) + count - self.templates_read % count) % count) as usize;
        self.batches_read += 1;
        // Nothing is read after an error either.
        self.ended = true;
        let records = templates
            .saturating_mul(batch.stride << u8::from(self.pairing == Pairing::Interleaved));
        let saved_size = self
            .saved
            .as_ref()
            .and_then(|saved| saved.size_of(batch.number));
        batch.saved = saved_size.and(self.saved.clone());
        let (records, bytes) = saved_size.map_or((records, bytes), |size| (size, usize::MAX));
        self.readers[0]
            .0
            .fill(&mut batch.files[0], records, bytes)?;
        if self.pairing == Pairing::TwoFiles {
            self.fill_mates(batch)?;
        }
        self.templates_read += batch.all_templates() as u64;
        self.ended = batch.files[0].is_empty();
        Ok(!self.ended)
    }

    fn fill_mates(&mut self, batch: &mut Batch) -> Result<(), Error> {
        let [reads, mates] = &mut batch.files;
        self.readers[1]
            .0
            .fill(mates, reads.len().max(1), usize::MAX)?;
        let paired = reads.len().min(mates.len());
        let Some(longer) = batch.files.iter().position(|file| file.len() > paired) else {
            return Ok(());
        };
        let (name, total) = (
            &self.readers[1 - longer].1,
            self.templates_read + paired as u64,
        );
        let cause = format!("this read has no mate: {name} ends after {total} reads");
        Err(batch.files[longer].error_at(paired, cause).into())
    }
}

/// Consecutive records, of which every `stride`-th template from `first` is to be mapped.
#[derive(Default)]
pub(super) struct Batch {
    /// The batch's place in the input, from 0.
    pub number: u64,
    files: [ReadBatch; 2],
    pairing: Pairing,
    first: usize,
    stride: usize,
    saved: Option<SavedInput>,
}

impl Batch {
    /// Validates every record, those of other shards too, so that no shard passes a damaged file.
    pub fn check(&mut self) -> Result<(), Error> {
        self.files[0].check()?;
        if self.pairing == Pairing::Single {
            return Ok(());
        }
        self.files[1].check()?;
        for template in 0..self.all_templates() {
            let [first, second] = [0, 1].map(|mate| self.record(template, mate));
            let names = [first, second].map(|(file, at)| mate_name(file.get(at).name));
            if names[0] != names[1] {
                let [expected, found] = names.map(String::from_utf8_lossy);
                let cause = format!(
                    "the name '{found}' is not its mate's, '{expected}'; mates must come in the same order"
                );
                return Err(second.0.error_at(second.1, cause).into());
            }
        }
        Ok(())
    }

    /// The saved automaton of a checked batch, if there is one.
    pub fn automaton(&self) -> Result<Option<Automaton>, Error> {
        self.saved
            .as_ref()
            .map(|saved| saved.automaton(self.number, &self.files[0]))
            .transpose()
    }

    /// The reads or pairs to map.
    pub fn templates(&self) -> usize {
        self.all_templates()
            .saturating_sub(self.first)
            .div_ceil(self.stride)
    }

    /// A mate, 0 or 1, of one of the templates to map.
    #[inline(always)]
    pub fn read(&self, template: usize, mate: usize) -> Read<'_> {
        let (file, at) = self.record(self.first + template * self.stride, mate);
        file.get(at)
    }

    fn all_templates(&self) -> usize {
        self.files[0].len() >> u8::from(self.pairing == Pairing::Interleaved)
    }

    #[inline(always)]
    fn record(&self, template: usize, mate: usize) -> (&ReadBatch, usize) {
        match self.pairing {
            Pairing::Interleaved => (&self.files[0], 2 * template + mate),
            Pairing::Single | Pairing::TwoFiles => (&self.files[mate], template),
        }
    }
}
