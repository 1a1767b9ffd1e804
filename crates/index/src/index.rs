//! An open index.

use abwt_dna::Packed;
use abwt_store::{Error, Section, Store};

use crate::block::Block;
use crate::format::{self, Summary};
use crate::{Contig, Layout, MAX_TEXT_LEN, Params};

/// An index in a mapped file or in memory.
///
/// Opening checks the small sections. The large ones are checked block by block as a
/// [`View`](crate::View) first reads them, or all at once by [`Index::verify`].
#[derive(Debug)]
pub struct Index {
    pub(crate) store: Store,
    pub(crate) summary: Summary,
    pub(crate) text: Section,
    pub(crate) blocks: Section,
    pub(crate) table: Section,
    pub(crate) leads: Section,
    pub(crate) samples: Section,
    pub(crate) filter: Section,
    layout: Layout,
}

impl Index {
    /// Takes a store opened as [`KIND`](crate::KIND).
    pub fn from_store(store: Store) -> Result<Self, Error> {
        let summary = read_summary(&store)?;
        let (len, params) = (summary.text_len as usize, params_of(summary));
        Ok(Self {
            summary,
            text: sized::<u64>(&store, format::TEXT, Packed::words_for(len))?,
            blocks: sized::<Block>(&store, format::BLOCKS, Block::count_for(len))?,
            table: sized::<u32>(&store, format::TABLE, params.table_len())?,
            leads: sized::<u16>(&store, format::LEADS, params.lead_count(len))?,
            samples: sized::<u32>(&store, format::SAMPLES, params.sample_count(len))?,
            filter: sized::<u32>(&store, format::FILTER, params.filter_words(len))?,
            layout: Layout::new(read_contigs(&store)?, store.read(format::RUNS)?, len as u32)?,
            store,
        })
    }

    /// The contigs and the way from text positions to them.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The number of definite bases.
    pub fn text_len(&self) -> usize {
        self.summary.text_len as usize
    }

    /// What the index was built with.
    pub fn params(&self) -> Params {
        params_of(self.summary)
    }

    /// The file's format version.
    pub fn version(&self) -> u32 {
        self.store.version()
    }

    /// The file's size in bytes.
    pub fn size(&self) -> usize {
        self.store.size()
    }

    /// The name and size in bytes of each large part.
    pub fn parts(&self) -> [(&'static str, usize); 6] {
        [
            ("text", self.text),
            ("bwt", self.blocks),
            ("table", self.table),
            ("leads", self.leads),
            ("samples", self.samples),
            ("filter", self.filter),
        ]
        .map(|(name, section)| (name, section.bytes()))
    }

    /// Fails if anything read so far was damaged.
    pub fn status(&self) -> Result<(), Error> {
        self.store.status()
    }

    /// Checks every byte, once; later views skip their own checks.
    pub fn verify(&self) -> Result<(), Error> {
        self.store.verify()
    }

    /// Checks every byte if that is cheaper than going on block by block, with `seeds` more to search.
    pub fn verify_if_cheaper(&self, seeds: usize) -> Result<(), Error> {
        /// The blocks that a seed reads, if it is not part of a repeat.
        const BYTES_PER_SEED: usize = 16 << 10;
        let expected = || self.store.checked_bytes() + seeds * BYTES_PER_SEED;
        if !self.store.is_verified() && expected() >= self.size() / 8 {
            self.verify()?;
        }
        Ok(())
    }
}

fn params_of(summary: Summary) -> Params {
    Params {
        sa_sample: summary.sa_sample,
        table_depth: summary.table_depth,
    }
}

fn read_summary(store: &Store) -> Result<Summary, Error> {
    let is_sound = |summary: Summary| {
        let total: u128 = summary.base_counts.into_iter().map(u128::from).sum();
        summary.text_len <= MAX_TEXT_LEN as u64
            && summary.dollar_row <= summary.text_len
            && total == summary.text_len.into()
            && params_of(summary).is_valid()
    };
    match store.read(format::SUMMARY)? {
        &[summary] if is_sound(summary) => Ok(summary),
        _ => Err(Error::damaged("the summary gives impossible sizes")),
    }
}

fn sized<T: bytemuck::Pod>(store: &Store, id: u64, count: usize) -> Result<Section, Error> {
    let section = store.section::<T>(id)?;
    if section.bytes() != count * size_of::<T>() {
        return Err(Error::damaged(format!(
            "section {id} does not have the size that the summary gives"
        )));
    }
    Ok(section)
}

fn read_contigs(store: &Store) -> Result<Vec<Contig>, Error> {
    let lengths: &[u32] = store.read(format::LENGTHS)?;
    let names = str::from_utf8(store.read(format::NAMES)?).ok();
    let names = names
        .filter(|names| names.split_terminator('\n').count() == lengths.len())
        .ok_or_else(|| Error::damaged("the contigs' names do not fit their lengths"))?;
    let contigs = names.split_terminator('\n').zip(lengths);
    Ok(contigs
        .map(|(name, &len)| Contig {
            name: name.to_owned(),
            len,
        })
        .collect())
}
