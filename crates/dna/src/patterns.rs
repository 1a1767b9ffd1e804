//! A batch of packed search strings.

use crate::pack::{pack_any, pack_clean};
use crate::pattern::words_of;
use crate::{BASES_PER_WORD, Cpu, Pattern, prefetch, reverse_bases};

/// The words that are zeroed at a time, ahead of their use.
const GROWTH: usize = 64;

/// Where a pattern's words lie.
#[derive(Clone, Copy, Debug)]
struct Span {
    start: u32,
    /// As in [`Pattern`].
    shape: u32,
}

/// Many patterns, each on one strand, packed one after another.
#[derive(Clone, Debug)]
pub struct Patterns {
    /// Each pattern starts a word and is zero past its end. At least one word is not in use.
    words: Vec<u64>,
    used: usize,
    spans: Vec<Span>,
    cpu: Cpu,
}

impl Default for Patterns {
    fn default() -> Self {
        Self::new(Cpu::detect())
    }
}

impl Patterns {
    /// An empty batch that packs with the instructions of `cpu`.
    pub fn new(cpu: Cpu) -> Self {
        Self {
            words: vec![0],
            used: 0,
            spans: Vec::new(),
            cpu,
        }
    }

    /// Empties the batch and keeps its memory.
    pub fn clear(&mut self) {
        self.used = 0;
        self.spans.clear();
    }

    /// The number of patterns.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// Whether there is no pattern.
    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    /// Pattern number `id`, counted in the order of pushing.
    #[inline(always)]
    pub fn get(&self, id: usize) -> Pattern<'_> {
        let span = self.spans[id];
        Pattern {
            words: &self.words[span.start as usize..],
            shape: span.shape,
        }
    }

    /// Starts loading the bases of pattern `id` into the cache.
    #[inline(always)]
    pub fn prefetch(&self, id: usize) {
        prefetch(&self.words, self.spans[id].start as usize);
    }

    /// All patterns in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Pattern<'_>> {
        (0..self.len()).map(|id| self.get(id))
    }

    /// Appends a pattern. Case is ignored, U is T and any other letter is unknown.
    ///
    /// # Panics
    /// If the pattern has 2^31 bases or the batch passes 32 GiB.
    #[inline(always)]
    pub fn push(&mut self, letters: &[u8]) {
        let mut shape = u32::try_from(2 * letters.len()).expect("a pattern has under 2^31 bases");
        let (cpu, count) = (self.cpu, letters.len().div_ceil(BASES_PER_WORD));
        if !pack_clean(cpu, letters, self.room(count).1) {
            shape |= u32::from(pack_unclean(letters, self.room(2 * count).1));
        }
        self.close(shape);
    }

    /// Appends the reverse complement of the last pattern.
    #[inline(always)]
    pub fn push_reverse_complement(&mut self) {
        let Span { start, shape } = *self.spans.last().expect("a pattern to reverse");
        let len = (shape >> 1) as usize;
        let count = len.div_ceil(BASES_PER_WORD);
        let (earlier, room) = self.room(words_of(shape));
        let ((bases, marks), room) = (
            earlier[start as usize..].split_at(count),
            room.split_at_mut(count),
        );
        reverse_into(room.0, bases, len, u64::MAX);
        reverse_into(room.1, marks, len, 0);
        self.close(shape);
    }

    /// Appends a copy of a pattern of another batch.
    #[inline]
    pub fn push_copy(&mut self, pattern: Pattern<'_>) {
        let words = pattern.words();
        self.room(words.len()).1.copy_from_slice(words);
        self.close(pattern.shape);
    }

    /// Appends a pattern that has no hit.
    #[inline]
    pub fn push_empty(&mut self) {
        self.close(0);
    }

    /// Makes pattern `id` one that has no hit.
    #[inline]
    pub fn make_empty(&mut self, id: usize) {
        self.spans[id].shape = 0;
    }

    /// The words in use, and `count` more for the next pattern.
    #[inline(always)]
    fn room(&mut self, count: usize) -> (&[u64], &mut [u64]) {
        if self.words.len() <= self.used + count {
            self.words.resize(self.used + count + GROWTH, 0);
        }
        let (earlier, rest) = self.words.split_at_mut(self.used);
        (earlier, &mut rest[..count])
    }

    #[inline(always)]
    fn close(&mut self, shape: u32) {
        let start = u32::try_from(self.used).expect("a batch of patterns is under 32 GiB");
        self.used += words_of(shape);
        self.spans.push(Span { start, shape });
    }
}

/// Packs the bases of `letters`, then their unknown marks, and says whether there is any mark.
#[cold]
fn pack_unclean(letters: &[u8], words: &mut [u64]) -> bool {
    let (bases, marks) = words.split_at_mut(words.len() / 2);
    for (at, chunk) in letters.chunks(BASES_PER_WORD).enumerate() {
        (bases[at], marks[at]) = pack_any(chunk);
    }
    marks.iter().any(|&word| word != 0)
}

/// Fills `to` with the `len` bases of `from` in reverse order, each XORed with `flip`.
#[inline(always)]
fn reverse_into(to: &mut [u64], from: &[u64], len: usize, flip: u64) {
    let padding = 2 * (len.wrapping_neg() % BASES_PER_WORD);
    let mut later = 0;
    for (slot, &word) in to.iter_mut().rev().zip(from) {
        let turned = reverse_bases(word) ^ flip;
        *slot = turned >> padding | later << 1 << (63 - padding);
        later = turned;
    }
}
