//! Stretches of packed bases, and their alphabetical order.

use std::cmp::Ordering;

use abwt_dna::{BASES_PER_WORD, Packed, low_bases, reverse_bases};

/// A stretch of a packed sequence.
#[derive(Clone, Copy)]
pub(crate) struct Label<'a> {
    bases: Packed<'a>,
    start: usize,
    pub len: usize,
}

impl<'a> Label<'a> {
    #[inline(always)]
    pub fn new(bases: Packed<'a>, start: usize, end: usize) -> Self {
        Self {
            bases,
            start,
            len: end - start,
        }
    }

    #[inline(always)]
    pub fn whole(bases: Packed<'a>) -> Self {
        Self::new(bases, 0, bases.len())
    }

    #[inline(always)]
    fn word(self, at: usize) -> u64 {
        self.bases.word(self.start + at) & low_bases(self.len - at)
    }

    /// The first 32 bases, the first of them highest, padded with A. Keys never contradict
    /// alphabetical order, but different labels can tie.
    #[inline(always)]
    pub fn key(self) -> u64 {
        reverse_bases(self.word(0))
    }

    /// The length of the common prefix, and the alphabetical order.
    #[inline]
    pub fn compare(self, other: Label) -> (usize, Ordering) {
        let shorter = self.len.min(other.len);
        for at in (0..shorter).step_by(BASES_PER_WORD) {
            let (ours, theirs) = (self.word(at), other.word(at));
            let difference = (ours ^ theirs) & low_bases(shorter - at);
            if difference != 0 {
                let bit = difference.trailing_zeros() & !1;
                return (
                    at + bit as usize / 2,
                    (ours >> bit & 3).cmp(&(theirs >> bit & 3)),
                );
            }
        }
        (shorter, self.len.cmp(&other.len))
    }
}

/// The number of leading bases in which two keys agree.
#[inline(always)]
pub(crate) fn common_bases(a: u64, b: u64) -> usize {
    (a ^ b).leading_zeros() as usize / 2
}
