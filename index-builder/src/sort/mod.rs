//! The suffix array of the reversed text, as the lengths of the text's prefixes.
//!
//! A suffix of the reversed text is a prefix of the text read backwards. Both sorters name it by
//! its *end*, the prefix's length, so end 0 is the sentinel `$` and always takes row 0.

mod induce;
mod lms;
mod narrow;
mod wide;

use abwt_dna::Packed;
use abwt_store::Array;

use crate::array::zeroed;
use crate::{Error, Progress};

/// A way to sort. Both take linear time on any text and give the same array.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Sorter {
    /// libsais, whose entries are signed.
    Narrow,
    /// Unsigned entries, for any text that an index can hold.
    Wide,
}

impl Sorter {
    pub(crate) fn for_text(len: usize) -> Self {
        if len < i32::MAX as usize {
            Self::Narrow
        } else {
            Self::Wide
        }
    }

    /// The bytes held while sorting, beside the text and the result.
    pub(crate) fn working_bytes(self, len: usize) -> u64 {
        match self {
            Self::Narrow => len as u64,
            Self::Wide => len as u64 / 4,
        }
    }

    /// The ends `0..=text.len()` in row order. Progress runs from 0 to 1.
    pub(crate) fn sort(self, text: Packed, progress: Progress) -> Result<Array<u32>, Error> {
        let mut ends = zeroed(text.len() + 1)?;
        match self {
            Self::Narrow => narrow::sort(text, &mut ends, progress)?,
            Self::Wide => wide::sort(text, &mut ends, progress)?,
        }
        Ok(ends)
    }
}

#[cfg(test)]
mod tests {
    use abwt_dna::PackedBuf;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn check(codes: &[u8]) {
        let mut expected: Vec<u32> = (0..=codes.len() as u32).collect();
        let backwards = |end: u32| codes[..end as usize].iter().rev();
        expected.sort_by(|&a, &b| backwards(a).cmp(backwards(b)));
        let text: PackedBuf = codes.iter().copied().collect();
        for sorter in [Sorter::Narrow, Sorter::Wide] {
            let ends = sorter.sort(text.view(), &|_, _| ()).unwrap();
            assert_eq!(*ends, *expected, "{sorter:?} on {codes:?}");
        }
    }

    #[test]
    fn every_short_text_sorts_as_naively() {
        for len in 1..=6 {
            for bits in 0..1u32 << (2 * len) {
                let codes: Vec<u8> = (0..len).map(|at| (bits >> (2 * at)) as u8 & 3).collect();
                check(&codes);
            }
        }
    }

    #[test]
    fn a_fibonacci_word_sorts_as_naively() {
        let (mut shorter, mut word) = (vec![1], vec![1, 0]);
        while word.len() < 3000 {
            let longer = [word.as_slice(), &shorter].concat();
            shorter = std::mem::replace(&mut word, longer);
        }
        check(&word);
    }

    /// Copies of a unit made of runs, some too long for the table of short LMS substrings.
    fn tandem() -> impl Strategy<Value = Vec<u8>> {
        let run = (0..4u8, prop_oneof![4 => 1..3usize, 1 => 1..70usize]);
        (prop::collection::vec(run, 1..20), 1..6usize).prop_map(|(runs, copies)| {
            let unit = runs.into_iter().flat_map(|(base, len)| vec![base; len]);
            unit.collect::<Vec<_>>().repeat(copies)
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn random_texts_sort_as_naively(codes in prop::collection::vec(0..4u8, 1..2000)) {
            check(&codes);
        }

        #[test]
        fn repeats_sort_as_naively(parts in prop::collection::vec(tandem(), 1..5)) {
            check(&parts.concat());
        }
    }
}
