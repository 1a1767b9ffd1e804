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

    /// The number of unknown bases.
    #[inline(always)]
    pub fn unknown_count(self) -> u32 {
        let marks = self.unknown().map_or(&[][..], Packed::words);
        marks.iter().map(|word| word.count_ones()).sum()
    }

    /// The offsets of the mismatches when the pattern lies at position `start`, if it fits in the
    /// text and they fit in `room`. An unknown base is a mismatch.
    #[inline(always)]
    pub fn mismatches<'r>(
        self,
        text: Packed<'_>,
        start: usize,
        room: &'r mut [u32],
    ) -> Option<&'r [u32]> {
        let (bases, marks) = self.words().split_at(self.len().div_ceil(BASES_PER_WORD));
        let under = text.words_under(start, self.len())?;
        let (shift, mut count) = (2 * (start % BASES_PER_WORD), 0);
        for (at, (&word, pair)) in bases.iter().zip(under.windows(2)).enumerate() {
            let first = at * BASES_PER_WORD;
            let text = pair[0] >> shift | pair[1] << 1 << (63 - shift);
            let bits = differing(word, text) | marks.get(at).unwrap_or(&0);
            let mut bits = bits & low_bases(self.len() - first);
            while bits != 0 {
                *room.get_mut(count)? = first as u32 + bits.trailing_zeros() / 2;
                count += 1;
                bits &= bits - 1;
            }
        }
        Some(&room[..count])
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
        &self.words[..words_of(self.shape)]
    }
}

/// The words that a pattern of this shape takes.
#[inline(always)]
pub(crate) fn words_of(shape: u32) -> usize {
    ((shape >> 1) as usize).div_ceil(BASES_PER_WORD) << (shape & 1)
}

impl PartialEq for Pattern<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.words() == other.words()
    }
}
