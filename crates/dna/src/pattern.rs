//! One packed search string, and its comparison with a text.

use crate::{BASES_PER_WORD, Packed, differing};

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

    /// Visits each word of the pattern as it lies at position `start` of `text`, with the low bit of
    /// each base that is unknown or differs. `None` if `visit` stops it, or the text ends first.
    #[inline(always)]
    fn compare(
        self,
        text: Packed<'_>,
        start: usize,
        mut visit: impl FnMut(usize, u64) -> Option<()>,
    ) -> Option<()> {
        let (bases, marks) = self.words().split_at(self.len().div_ceil(BASES_PER_WORD));
        let under = text.words_under(start, self.len())?;
        let shift = 2 * (start % BASES_PER_WORD);
        let last_mask = u64::MAX >> (2 * (self.len().wrapping_neg() % BASES_PER_WORD));
        for (at, (&word, pair)) in bases.iter().zip(under.windows(2)).enumerate() {
            let text = pair[0] >> shift | pair[1] << 1 << (63 - shift);
            let bits = differing(word, text) | marks.get(at).unwrap_or(&0);
            visit(
                at,
                bits & if at + 1 == bases.len() {
                    last_mask
                } else {
                    u64::MAX
                },
            )?;
        }
        Some(())
    }

    /// The number of mismatches when the pattern lies at position `start`, if it fits in the text
    /// and they are at most `limit`.
    #[inline(always)]
    pub fn distance(self, text: Packed<'_>, start: usize, limit: u8) -> Option<u8> {
        let mut count = 0;
        self.compare(
            text,
            start,
            #[inline(always)]
            |_, bits| {
                count += bits.count_ones();
                (count <= limit.into()).then_some(())
            },
        )?;
        Some(count as u8)
    }

    /// Calls `visit` with the offset of each mismatch when the pattern lies at position `start`.
    #[inline(always)]
    pub fn for_each_mismatch(self, text: Packed<'_>, start: usize, mut visit: impl FnMut(usize)) {
        self.compare(
            text,
            start,
            #[inline(always)]
            |at, mut bits| {
                while bits != 0 {
                    visit(at * BASES_PER_WORD + bits.trailing_zeros() as usize / 2);
                    bits &= bits - 1;
                }
                Some(())
            },
        );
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
