//! Saving reads with their automata, and taking them as input again.

use std::num::NonZeroUsize;
use std::thread;

use abwt_automaton::{Automaton, KIND, Saved, SavedWriter};
use abwt_dna::Patterns;
use abwt_seqio::{OutputFile, ReadBatch, ReadReader, Source};

use crate::{Error, Method};

/// A batch of the default size ends early at this much input, which bounds it for long reads.
const BATCH_BYTES: usize = 128 << 20;

/// What [`save_automaton`] wrote.
#[derive(Clone, Copy, Debug, Default)]
pub struct SavedTotals {
    /// Reads.
    pub reads: u64,
    /// Batches, each with an automaton of its own.
    pub batches: u64,
    /// The nodes of all automata.
    pub nodes: u64,
}

/// Builds the automaton of each batch of `reads`, and writes both to `out` without committing it.
/// `progress` is told the number of reads in each batch that is done.
pub fn save_automaton(
    reads: Source,
    out: &mut OutputFile,
    batch_size: Option<NonZeroUsize>,
    threads: NonZeroUsize,
    progress: &dyn Fn(u64),
) -> Result<SavedTotals, Error> {
    let default = (Method::Abwt.batch_size().unwrap_or(usize::MAX), BATCH_BYTES);
    let (max_reads, max_bytes) = batch_size.map_or(default, |size| (size.get(), usize::MAX));
    let mut reader = ReadReader::new(reads)?;
    let mut totals = SavedTotals::default();
    let mut writer = SavedWriter::new(&mut *out);
    let written = 'all: loop {
        let built = thread::scope(|scope| {
            let mut builders = Vec::new();
            while builders.len() < threads.get() {
                let mut batch = ReadBatch::default();
                reader.fill(&mut batch, max_reads, max_bytes)?;
                if batch.is_empty() {
                    break;
                }
                batch.check()?;
                let builder = thread::Builder::new().spawn_scoped(scope, move || build(batch));
                builders.push(builder.map_err(Error::Thread)?);
            }
            let joined = builders.into_iter().map(|builder| builder.join());
            joined
                .map(|built| built.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .collect::<Result<Vec<_>, Error>>()
        })?;
        if built.is_empty() {
            break writer.finish().map(drop);
        }
        for (batch, automaton) in built {
            let records = (0..batch.len()).map(|read| batch.get(read).raw);
            if let Err(error) = writer.push(records, &automaton) {
                break 'all Err(error);
            }
            totals.reads += batch.len() as u64;
            totals.batches += 1;
            totals.nodes += automaton.trie().nodes() as u64;
            progress(batch.len() as u64);
        }
    };
    written.map_err(|error| out.write_error(&error))?;
    Ok(totals)
}

fn build(batch: ReadBatch) -> Result<(ReadBatch, Automaton), Error> {
    let automaton = crate::paper::build_automaton(&both_strands(&batch), true)?;
    // Computes both kinds of link while still on this thread.
    automaton.dictionary();
    Ok((batch, automaton))
}

fn both_strands(reads: &ReadBatch) -> Patterns {
    let mut patterns = Patterns::default();
    for read in 0..reads.len() {
        patterns.push(reads.get(read).seq);
        patterns.push_reverse_complement();
    }
    patterns
}

/// A saved automaton as the input of a run.
#[derive(Clone)]
pub(super) struct SavedInput {
    saved: Saved,
    name: String,
}

impl SavedInput {
    /// If `source` is a saved automaton, opens it and gives the records of its reads in its place.
    pub fn unwrap(source: Source) -> Result<(Source, Option<Self>), Error> {
        if !source.head().starts_with(&KIND.magic) {
            return Ok((source, None));
        }
        let name = source.name().to_owned();
        match source.into_store(KIND).and_then(Saved::from_store) {
            Ok(saved) => Ok((
                Source::from_reader(&name, saved.records())?,
                Some(Self { saved, name }),
            )),
            Err(cause) => Err(Error::Automaton { name, cause }),
        }
    }

    /// The number of reads in a batch; `None` past the last.
    pub fn size_of(&self, batch: u64) -> Option<usize> {
        self.saved
            .sizes()
            .get(batch as usize)
            .map(|&size| size as usize)
    }

    /// The automaton of a batch with these reads.
    pub fn automaton(&self, batch: u64, reads: &ReadBatch) -> Result<Automaton, Error> {
        let automaton = self.saved.automaton(batch as usize, &both_strands(reads));
        automaton.map_err(|cause| Error::Automaton {
            name: self.name.clone(),
            cause,
        })
    }
}
