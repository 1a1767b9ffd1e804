//! The saved automaton: batches of reads, each with its tree and links.

use std::io::{self, Read, Write};
use std::sync::Arc;

use abwt_dna::Patterns;
use abwt_store::{Error, Kind, Store, Writer};

use crate::links::Depths;
use crate::{Automaton, Trie};

/// The kind of a saved automaton.
pub const KIND: Kind = Kind {
    magic: *b"ABWTAUTO",
    version: 1,
    name: "automaton",
};

/// The section with the number of reads in each batch.
const SIZES: u64 = 0;

/// The sections of one batch.
#[derive(Clone, Copy)]
enum Part {
    Records,
    Order,
    Failure,
    Dictionary,
}

impl Part {
    /// Each batch has room for 16 sections.
    fn id(self, batch: usize) -> u64 {
        16 * (batch as u64 + 1) + self as u64
    }
}

/// Writes a saved automaton, batch by batch.
pub struct SavedWriter<W> {
    writer: Writer<W>,
    sizes: Vec<u64>,
}

impl<W: Write> SavedWriter<W> {
    /// Starts a file.
    pub fn new(out: W) -> Self {
        Self {
            writer: Writer::new(out, KIND),
            sizes: Vec::new(),
        }
    }

    /// Adds the FASTA or FASTQ records of some reads, and the automaton in which read `r` is
    /// pattern `2r` and its reverse complement `2r + 1`.
    pub fn push<'a>(
        &mut self,
        records: impl ExactSizeIterator<Item = &'a [u8]>,
        automaton: &Automaton,
    ) -> io::Result<()> {
        let (batch, writer) = (self.sizes.len(), &mut self.writer);
        self.sizes.push(records.len() as u64);
        writer.begin(Part::Records.id(batch))?;
        for record in records {
            writer.append(record)?;
        }
        writer.section(Part::Order.id(batch), automaton.trie().order())?;
        writer.section(Part::Failure.id(batch), automaton.failure().depths.bytes())?;
        writer.section(
            Part::Dictionary.id(batch),
            automaton.dictionary().depths.bytes(),
        )
    }

    /// Ends the file, and gives the destination back.
    pub fn finish(mut self) -> io::Result<W> {
        self.writer.section(SIZES, &self.sizes)?;
        self.writer.finish()
    }
}

/// An open saved automaton. Clones share the file.
#[derive(Clone)]
pub struct Saved {
    store: Arc<Store>,
    sizes: Arc<[u64]>,
}

impl Saved {
    /// Takes a store opened as [`KIND`], and checks all its checksums.
    pub fn from_store(store: Store) -> Result<Self, Error> {
        store.verify()?;
        let sizes = store.read(SIZES)?.into();
        Ok(Self {
            store: Arc::new(store),
            sizes,
        })
    }

    /// The number of reads in each batch.
    pub fn sizes(&self) -> &[u64] {
        &self.sizes
    }

    /// The records of all batches, as one FASTA or FASTQ file.
    pub fn records(&self) -> impl Read + Send + use<> {
        Records {
            saved: self.clone(),
            batch: 0,
            offset: 0,
        }
    }

    /// The automaton of a batch, given both strands of its reads. Nothing is sorted and no link is
    /// computed: one pass lays out the tree, and proves the saved order right as it goes.
    pub fn automaton(&self, batch: usize, patterns: &Patterns) -> Result<Automaton, Error> {
        let misfit = |what| {
            Error::damaged(format!(
                "the {what} of batch {} do not fit its reads",
                batch + 1
            ))
        };
        let order = self.store.read(Part::Order.id(batch))?.to_vec();
        let trie = Trie::from_order(patterns, order).ok_or_else(|| misfit("pattern numbers"))?;
        let links = |part: Part| {
            Depths::from_bytes(&trie, self.store.read(part.id(batch))?)
                .ok_or_else(|| misfit("links"))
        };
        let (failure, dictionary) = (links(Part::Failure)?, links(Part::Dictionary)?);
        Ok(Automaton {
            trie,
            failure: failure.into(),
            dictionary: dictionary.into(),
        })
    }
}

struct Records {
    saved: Saved,
    batch: usize,
    offset: usize,
}

impl Read for Records {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let store = &self.saved.store;
        while self.batch < self.saved.sizes.len() {
            let section = store
                .section::<u8>(Part::Records.id(self.batch))
                .map_err(io::Error::other)?;
            let mut rest = &store.unchecked(section)[self.offset..];
            if !rest.is_empty() {
                let len = rest.read(buffer)?;
                self.offset += len;
                return Ok(len);
            }
            (self.batch, self.offset) = (self.batch + 1, 0);
        }
        Ok(0)
    }
}
