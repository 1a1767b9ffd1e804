//! One packed search string, and its comparison with a text.

use crate::{BASES_PER_WORD, Packed, differing, low_bases};

/// One of [`Patterns`](crate::Patterns).
#[derive(Clone, Copy, Debug)]
pub struct Pattern<'a> {
    pub(crate) words: &'a [u64],
    /// Twice the length, plus one if words that mark unknown bases follow those of the bases.
    pub(crate) shape: u32,
}

impl<'a> Pattern<'a> {
    /// The number of bases.
    #[inline(always)]
    pub fn len(self) -> usize {
        (self.shape >> 1) as usize
    }

    /// Whether there is no base.
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// Whether the pattern can have an exact hit: it is not empty and has no unknown base.
    #[inline(always)]
    pub fn is_exact(self) -> bool {
        self.shape != 0 && self.shape & 1 == 0
    }

    /// The bases. An unknown one has an arbitrary code.
    #[inline(always)]
    pub fn bases(self) -> Packed<'a> {
        Packed::new(self.words, self.len())
    }

    /// If any base is unknown, a sequence with code 1 at those and 0 elsewhere.
    #[inline(always)]
    pub fn unknown(self) -> Option<Packed<'a>> {
        (self.shape & 1 == 1).then(|| {
            Packed::new(
                &self.words[self.len().div_ceil(BASES_PER_WORD)..],
                self.len(),
            )
        })
    }

    /// The low bit of each of the 32 bases from `at` that is unknown or is not the base of `text`
    /// under it, when the pattern lies at position `start`.
    #[inline(always)]
    pub fn mismatches_at(self, at: usize, text: Packed<'_>, start: usize) -> u64 {
        let unknown = self.unknown().map_or(0, |marks| marks.word(at));
        (differing(self.bases().word(at), text.word(start + at)) | unknown)
            & low_bases(self.len() - at)
    }

    /// The number of mismatches when the pattern lies at position `start`, if at most `limit`.
    #[inline(always)]
    pub fn distance(self, text: Packed<'_>, start: usize, limit: u8) -> Option<u8> {
        let (mut count, mut at) = (0, 0);
        while at < self.len() {
            count += self.mismatches_at(at, text, start).count_ones();
            if count > limit.into() {
                return None;
            }
            at += BASES_PER_WORD;
        }
        Some(count as u8)
    }

    /// Calls `visit` with the offset of each mismatch when the pattern lies at position `start`.
    #[inline(always)]
    pub fn for_each_mismatch(self, text: Packed<'_>, start: usize, mut visit: impl FnMut(usize)) {
        for at in (0..self.len()).step_by(BASES_PER_WORD) {
            let mut bits = self.mismatches_at(at, text, start);
            while bits != 0 {
                visit(at + bits.trailing_zeros() as usize / 2);
                bits &= bits - 1;
            }
        }
    }

    /// A hash of the sequence alone. It breaks ties between hits, so it must never change.
    #[inline(always)]
    pub fn fingerprint(self) -> u64 {
        self.words()
            .iter()
            .fold(self.shape.into(), |hash: u64, &word| {
                let product =
                    u128::from(hash ^ word ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
                product as u64 ^ (product >> 64) as u64
            })
    }

    /// The words of the bases, then those of the unknown marks, if any.
    #[inline(always)]
    pub fn words(self) -> &'a [u64] {
        &self.words[..self.len().div_ceil(BASES_PER_WORD) << (self.shape & 1)]
    }
}

impl PartialEq for Pattern<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.words() == other.words()
    }
}
