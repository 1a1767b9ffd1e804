//! Each matcher against a comparison of slices.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use abwt_dna::PackedBuf;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::{Dawg, KmerTable, SuffixTree, naive};

type Found<'a> = &'a mut dyn FnMut(u32) -> ControlFlow<()>;

fn starts(search: impl FnOnce(Found) -> ControlFlow<()>) -> Vec<u32> {
    let mut starts = Vec::new();
    let _ = search(&mut |start| {
        starts.push(start);
        ControlFlow::Continue(())
    });
    starts.sort_unstable();
    starts
}

fn codes(len: std::ops::Range<usize>) -> impl Strategy<Value = Vec<u8>> {
    vec(select(&[0, 0, 0, 1, 2, 3][..]), len)
}

fn pack(codes: &[u8]) -> PackedBuf {
    codes.iter().copied().collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn every_matcher_finds_exactly_the_occurrences(
        runs in vec((codes(1..5), 1..30usize), 1..8),
        cuts in vec((any::<Index>(), prop_oneof![1..6usize, 6..80usize], codes(0..2)), 10),
    ) {
        let genome: Vec<u8> = runs.iter().flat_map(|(unit, times)| unit.repeat(*times)).collect();
        let packed = pack(&genome);
        let text = packed.view();
        let (tree, table) = (SuffixTree::new(text).unwrap(), KmerTable::new(text));
        for (at, len, tail) in cuts {
            let cut = genome[at.index(genome.len())..].iter().copied().take(len);
            let word: Vec<u8> = cut.chain(tail).collect();
            let occurs = |&at: &u32| genome[at as usize..].starts_with(&word);
            let expected: Vec<u32> = (0..genome.len() as u32).filter(occurs).collect();
            let packed = pack(&word);
            let pattern = packed.view();
            prop_assert_eq!(&starts(|found| naive(text, pattern, found)), &expected);
            prop_assert_eq!(&starts(|found| tree.search(text, pattern, found)), &expected);
            prop_assert_eq!(&starts(|found| table.search(text, pattern, found)), &expected);
            prop_assert_eq!(&starts(|found| Dawg::new(pattern).search(text.iter(), found)), &expected);
        }
    }

    #[test]
    fn the_dawg_inspects_each_text_base_exactly_once(text in codes(0..200), word in codes(1..9)) {
        let mut inspections = 0;
        let counted = text.iter().copied().inspect(|_| inspections += 1);
        starts(|found| Dawg::new(pack(&word).view()).search(counted, found));
        prop_assert_eq!(inspections, text.len());
    }

    /// The smallest suffix automaton has a state for each set of places where a factor ends.
    #[test]
    fn the_dawg_is_the_smallest_suffix_automaton(word in codes(1..25)) {
        let ends = |factor: &[u8]| {
            (0..=word.len()).filter(|&end| word[..end].ends_with(factor)).collect::<Vec<_>>()
        };
        let factors = (0..=word.len()).flat_map(|end| (0..=end).map(move |start| start..end));
        let classes: BTreeSet<_> = factors.map(|factor| ends(&word[factor])).collect();
        prop_assert_eq!(Dawg::new(pack(&word).view()).states(), classes.len());
    }
}
