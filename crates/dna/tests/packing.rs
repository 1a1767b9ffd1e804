//! Packing against letter-by-letter coding, on the portable and the vector path.

use abwt_dna::{Cpu, PackedBuf, Pattern, Patterns, UNKNOWN, WINDOW, code, complement, low_bases};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn codes_of(pattern: Pattern<'_>) -> Vec<u8> {
    let is_unknown = |at| pattern.unknown().is_some_and(|marks| marks.base(at) == 1);
    (0..pattern.len())
        .map(|at| {
            if is_unknown(at) {
                UNKNOWN
            } else {
                pattern.bases().base(at)
            }
        })
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn both_strands_keep_every_letter(
        reads in prop::collection::vec("[ACGT]{0,140}|[ACGT]{0,70}[ -~][ACGT]{0,70}|[ACGTNUacgt]{0,99}", 1..6),
    ) {
        for cpu in [Cpu::PORTABLE, Cpu::detect()] {
            let mut patterns = Patterns::new(cpu);
            for read in &reads {
                patterns.push(read.as_bytes());
                patterns.push_reverse_complement();
            }
            for (i, read) in reads.iter().enumerate() {
                let forward: Vec<u8> = read.bytes().map(code).collect();
                let reverse: Vec<u8> = read.bytes().rev().map(complement).map(code).collect();
                let exact = !forward.is_empty() && !forward.contains(&UNKNOWN);
                prop_assert_eq!(patterns.get(2 * i).is_exact(), exact);
                prop_assert_eq!(codes_of(patterns.get(2 * i)), forward);
                prop_assert_eq!(codes_of(patterns.get(2 * i + 1)), reverse);
            }
        }
    }

    #[test]
    fn words_and_windows_start_anywhere(pieces in prop::collection::vec("[ACGT]{0,70}", 0..5)) {
        let mut packed = PackedBuf::default();
        for piece in &pieces {
            packed.push_letters(piece.as_bytes());
        }
        let codes: Vec<u8> = pieces.concat().bytes().map(code).collect();
        prop_assert_eq!(packed.view().iter().collect::<Vec<_>>(), codes.clone());
        for at in 0..codes.len() {
            let word = codes[at..].iter().take(32).rev().fold(0, |word, &c| word << 2 | u64::from(c));
            prop_assert_eq!(packed.view().word(at), word);
            prop_assert_eq!(packed.view().window(at) & low_bases(WINDOW), word & low_bases(WINDOW));
        }
    }
}
