//! A Bloom filter of the text's 25-mers, which answers for both strands with one cache miss.
//!
//! A 25-mer and its reverse complement share a pair of words. The smaller of the two uses the first
//! word, and since 25 is odd they are never equal.

use abwt_dna::{BASES_PER_WORD, Packed, low_bases, prefetch, reverse_bases};
use abwt_store::Array;

/// The bases that the filter is asked about at a time.
pub const FILTER_BASES: u32 = 25;

/// The bases of the text for each pair of words. At one byte a base, about 4% of absent strings pass.
const BASES_PER_PAIR: usize = 8;

/// The strings whose cache misses overlap while the filter is built.
const WAVE: usize = 32;

/// The place of one string in the filter.
#[derive(Clone, Copy, Debug, Default)]
pub struct Question {
    /// The string's word. Its reverse complement has the other one of the pair.
    word: u32,
    bits: u32,
}

impl Question {
    /// For the first [`FILTER_BASES`] of `bases`, in a filter of `words` words.
    #[inline(always)]
    pub(crate) fn new(bases: u64, words: usize) -> Self {
        const LEN: usize = FILTER_BASES as usize;
        let forward = bases & low_bases(LEN);
        let reverse = reverse_bases(!bases) >> (2 * (BASES_PER_WORD - LEN));
        let product = u128::from(forward.min(reverse)) * 0x9e37_79b9_7f4a_7c15;
        let hash = product as u64 ^ (product >> 64) as u64;
        let pair = ((hash >> 32) * (words / 2) as u64) >> 32;
        let bit = |field: u32| 1 << (hash >> (5 * field) & 31);
        Self {
            word: 2 * pair as u32 + u32::from(reverse < forward),
            bits: bit(0) | bit(1) | bit(2),
        }
    }

    #[inline(always)]
    pub(crate) fn word(self) -> usize {
        self.word as usize
    }

    /// Bit 0 says whether the text may hold the string, and bit 1 its reverse complement.
    #[inline(always)]
    pub(crate) fn answer(self, filter: &[u32]) -> u8 {
        let passes = |word: usize| u8::from(!filter[word] & self.bits == 0);
        passes(self.word()) | passes(self.word() ^ 1) << 1
    }
}

/// The words in the filter of a text of `len` bases.
pub(crate) fn words_for(len: usize) -> usize {
    2 * (len / BASES_PER_PAIR + 1)
}

#[inline(always)]
pub(crate) fn build(text: Packed<'_>) -> Array<u32> {
    let mut filter = Array::zeroed(words_for(text.len()));
    let words = &mut *filter;
    // A default question sets no bit.
    let mut held = [Question::default(); WAVE];
    for start in 0..(text.len() + 1).saturating_sub(FILTER_BASES as usize) {
        let next = Question::new(text.window(start), words.len());
        prefetch(words, next.word());
        let due = std::mem::replace(&mut held[start % WAVE], next);
        words[due.word()] |= due.bits;
    }
    for due in held {
        words[due.word()] |= due.bits;
    }
    filter
}
