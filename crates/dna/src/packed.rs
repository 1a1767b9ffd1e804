//! Sequences of 2-bit bases: base `i` is bits `2 * (i % 32)` and up of word `i / 32`.

use crate::pack::pack_any;
use crate::{BASES_PER_WORD, low_bases, prefetch};

/// Bases that one unaligned load yields, wherever in a byte the first of them lies.
pub const WINDOW: usize = 29;

/// A borrowed packed sequence.
#[derive(Clone, Copy, Debug)]
pub struct Packed<'a> {
    /// May go on past the last base, with any content.
    words: &'a [u64],
    len: usize,
}

impl<'a> Packed<'a> {
    /// The first `len` bases of `words`, which must hold [`Packed::words_for`]`(len)` words.
    #[inline(always)]
    pub fn new(words: &'a [u64], len: usize) -> Self {
        debug_assert!(words.len() >= Self::words_for(len));
        Self { words, len }
    }

    /// The words behind `len` bases: one is spare, so that any base can start a whole word.
    #[inline(always)]
    pub const fn words_for(len: usize) -> usize {
        len.div_ceil(BASES_PER_WORD) + 1
    }

    /// The number of bases.
    #[inline(always)]
    pub fn len(self) -> usize {
        self.len
    }

    /// Whether there is no base.
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.len == 0
    }

    /// The words that hold bases, without the spare one.
    #[inline(always)]
    pub fn words(self) -> &'a [u64] {
        &self.words[..self.len.div_ceil(BASES_PER_WORD)]
    }

    /// The code of base `at`.
    #[inline(always)]
    pub fn base(self, at: usize) -> u8 {
        debug_assert!(at < self.len);
        (self.words[at / BASES_PER_WORD] >> (2 * (at % BASES_PER_WORD))) as u8 & 3
    }

    /// The 32 bases from `at`, with zeros past the end.
    #[inline(always)]
    pub fn word(self, at: usize) -> u64 {
        if at >= self.len {
            return 0;
        }
        let pair = &self.words[at / BASES_PER_WORD..][..2];
        let both = u128::from(pair[0]) | u128::from(pair[1]) << 64;
        (both >> (2 * (at % BASES_PER_WORD))) as u64 & low_bases(self.len - at)
    }

    /// The words from the one that holds base `start`, one more than `len` bases fill; `None` if
    /// those bases run past the end.
    #[inline(always)]
    pub(crate) fn words_under(self, start: usize, len: usize) -> Option<&'a [u64]> {
        (start + len <= self.len)
            .then(|| &self.words[start / BASES_PER_WORD..][..Self::words_for(len)])
    }

    /// The [`WINDOW`] bases from `at`, in one load. The caller masks the result: anything may
    /// follow those bases or the end of the sequence.
    #[inline(always)]
    pub fn window(self, at: usize) -> u64 {
        let bytes: &[u8] = bytemuck::cast_slice(self.words);
        match bytes.get(at / 4..at / 4 + 8).and_then(|b| b.first_chunk()) {
            Some(&chunk) => u64::from_le_bytes(chunk) >> (2 * (at % 4)),
            None => 0,
        }
    }

    /// Starts loading base `at` into the cache.
    #[inline(always)]
    pub fn prefetch(self, at: usize) {
        prefetch(bytemuck::cast_slice::<u64, u8>(self.words), at / 4);
    }

    /// The codes of all bases.
    pub fn iter(self) -> impl DoubleEndedIterator<Item = u8> + ExactSizeIterator + 'a {
        (0..self.len).map(move |at| self.base(at))
    }
}

/// A growing packed sequence.
#[derive(Clone, Debug)]
pub struct PackedBuf {
    /// Always `Packed::words_for(len)` words, zero past the last base.
    words: Vec<u64>,
    len: usize,
}

impl Default for PackedBuf {
    fn default() -> Self {
        Self {
            words: vec![0],
            len: 0,
        }
    }
}

impl PackedBuf {
    /// Appends the first `count` bases of `word`, at most 32.
    #[inline]
    pub fn push_word(&mut self, word: u64, count: usize) {
        if count == 0 {
            return;
        }
        let (at, used) = (self.len / BASES_PER_WORD, self.len % BASES_PER_WORD);
        self.len += count;
        if self.words.len() < Packed::words_for(self.len) {
            self.words.push(0);
        }
        let both = u128::from(word & low_bases(count)) << (2 * used);
        self.words[at] |= both as u64;
        self.words[at + 1] = (both >> 64) as u64;
    }

    /// Appends letters, every one of which is a definite base.
    pub fn push_letters(&mut self, letters: &[u8]) {
        for chunk in letters.chunks(BASES_PER_WORD) {
            self.push_word(pack_any(chunk).0, chunk.len());
        }
    }

    /// The sequence so far.
    #[inline]
    pub fn view(&self) -> Packed<'_> {
        Packed::new(&self.words, self.len)
    }

    /// All words, the spare one included.
    pub fn padded_words(&self) -> &[u64] {
        &self.words
    }
}

impl FromIterator<u8> for PackedBuf {
    /// Packs base codes.
    fn from_iter<I: IntoIterator<Item = u8>>(codes: I) -> Self {
        let mut packed = Self::default();
        for code in codes {
            packed.push_word(code.into(), 1);
        }
        packed
    }
}
