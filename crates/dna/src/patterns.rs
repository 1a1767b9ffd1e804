//! A batch of packed search strings.

use crate::pack::{pack_any, pack_clean};
use crate::{BASES_PER_WORD, Cpu, Pattern, low_bases, prefetch, reverse_bases};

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
    /// Each pattern starts a word and is zero past its end. The last word is the spare one.
    words: Vec<u64>,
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
            spans: Vec::new(),
            cpu,
        }
    }

    /// Empties the batch and keeps its memory.
    pub fn clear(&mut self) {
        self.words.clear();
        self.words.push(0);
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
        let start = self.open();
        if !pack_clean(self.cpu, letters, &mut self.words) {
            shape |= u32::from(self.pack_unclean(letters, start));
        }
        self.close(start, shape);
    }

    /// Appends the reverse complement of the last pattern.
    #[inline(always)]
    pub fn push_reverse_complement(&mut self) {
        let span = *self.spans.last().expect("a pattern to reverse");
        let len = (span.shape >> 1) as usize;
        let start = self.open();
        self.push_reversed(span.start as usize, len, u64::MAX);
        if span.shape & 1 == 1 {
            self.push_reversed(span.start as usize + len.div_ceil(BASES_PER_WORD), len, 0);
        }
        self.close(start, span.shape);
    }

    /// Appends a copy of a pattern of another batch.
    #[inline]
    pub fn push_copy(&mut self, pattern: Pattern<'_>) {
        let start = self.open();
        self.words.extend_from_slice(pattern.words());
        self.close(start, pattern.shape);
    }

    /// Appends a pattern that has no hit.
    #[inline]
    pub fn push_empty(&mut self) {
        let start = self.open();
        self.close(start, 0);
    }

    /// Makes pattern `id` one that has no hit.
    #[inline]
    pub fn make_empty(&mut self, id: usize) {
        self.spans[id].shape = 0;
    }

    #[inline(always)]
    fn open(&mut self) -> usize {
        self.words.pop();
        self.words.len()
    }

    #[inline(always)]
    fn close(&mut self, start: usize, shape: u32) {
        self.words.push(0);
        let start = u32::try_from(start).expect("a batch of patterns is under 32 GiB");
        self.spans.push(Span { start, shape });
    }

    /// Packs `letters` anew from word `start`, and says whether unknown marks follow.
    #[cold]
    fn pack_unclean(&mut self, letters: &[u8], start: usize) -> bool {
        let marks = self.words.len();
        for (i, chunk) in letters.chunks(BASES_PER_WORD).enumerate() {
            let (bases, unknown) = pack_any(chunk);
            self.words[start + i] = bases;
            self.words.push(unknown);
        }
        let any_unknown = self.words[marks..].iter().any(|&word| word != 0);
        if !any_unknown {
            self.words.truncate(marks);
        }
        any_unknown
    }

    /// Appends the `len` bases from word `from` in reverse order, each XORed with `flip`.
    #[inline(always)]
    fn push_reversed(&mut self, from: usize, len: usize, flip: u64) {
        let count = len.div_ceil(BASES_PER_WORD);
        let padding = count * BASES_PER_WORD - len;
        for i in (0..count).rev() {
            let lower = if i == 0 { 0 } else { self.words[from + i - 1] };
            let both = u128::from(self.words[from + i]) << 64 | u128::from(lower);
            let word = reverse_bases((both << (2 * padding % 64) >> 64) as u64) ^ flip;
            self.words.push(if i == 0 {
                word & low_bases(BASES_PER_WORD - padding)
            } else {
                word
            });
        }
    }
}
