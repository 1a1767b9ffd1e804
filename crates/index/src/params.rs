//! The two trades of size against speed.

use abwt_dna::Packed;

use crate::block::Block;
use crate::filter;
use crate::leads::LEAD_BASES;

/// How much an index stores beside the BWT. No hit depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Params {
    /// The position of every `sa_sample`-th prefix of the text is stored.
    pub sa_sample: u32,
    /// The rows of every string of this many bases are stored.
    pub table_depth: u32,
}

impl Params {
    /// The largest `sa_sample`; the smallest is 1.
    pub const MAX_SA_SAMPLE: u32 = 256;
    /// The largest `table_depth`; the smallest is 1.
    pub const MAX_TABLE_DEPTH: u32 = 14;

    /// The default for a text of `len` bases: a table of at most 2 bytes a base, and a full suffix
    /// array while that is under 2 GiB.
    pub fn for_text(len: usize) -> Self {
        Self {
            sa_sample: len.div_ceil(1 << 29).next_power_of_two().min(4) as u32,
            table_depth: ((len / 2).max(4).ilog2() / 2).min(Self::MAX_TABLE_DEPTH),
        }
    }

    /// Whether both numbers are within their limits.
    pub fn is_valid(self) -> bool {
        (1..=Self::MAX_SA_SAMPLE).contains(&self.sa_sample)
            && (1..=Self::MAX_TABLE_DEPTH).contains(&self.table_depth)
    }

    /// The bytes of the index of a text of `len` bases, without the contigs' names and runs.
    pub fn file_size(self, len: usize) -> usize {
        let arrays = 8 * Packed::words_for(len)
            + size_of::<Block>() * Block::count_for(len)
            + 2 * self.lead_count(len)
            + 4 * (self.table_len() + self.sample_count(len) + self.filter_words(len));
        arrays + arrays / 1024 + 1024
    }

    /// Whether the suffix array is full. Only an index that spends memory on that has leads and a
    /// filter too.
    #[inline(always)]
    pub fn is_full(self) -> bool {
        self.sa_sample == 1
    }

    /// The most bases that the table and the leads match.
    #[inline(always)]
    pub fn table_reach(self) -> u32 {
        self.table_depth + if self.is_full() { LEAD_BASES } else { 0 }
    }

    /// The bytes that [`write_index`](crate::write_index) holds for a text of `len` bases.
    pub fn writing_bytes(self, len: usize) -> usize {
        4 * self.table_len() + 2 * self.lead_count(len)
    }

    pub(crate) fn lead_count(self, len: usize) -> usize {
        usize::from(self.is_full()) * (len + 1)
    }

    pub(crate) fn filter_words(self, len: usize) -> usize {
        usize::from(self.is_full()) * filter::words_for(len)
    }

    pub(crate) fn table_len(self) -> usize {
        (1 << (2 * self.table_depth)) + 1
    }

    pub(crate) fn sample_count(self, len: usize) -> usize {
        len / self.sa_sample as usize + 1
    }
}
