//! Built indexes against naive search.

use std::sync::Mutex;

use abwt_dna::{LETTERS, UNKNOWN, code};
use abwt_index::{FILTER_BASES, Genome, Index, Locator, Locus, Rows, View};
use abwt_index_builder::{BuildOptions, Error, build, build_to};
use proptest::prelude::*;
use proptest::sample::{Index as Pick, select};
use proptest::test_runner::RngSeed;

fn genome_of(contigs: &[impl AsRef<[u8]>]) -> Genome {
    let mut genome = Genome::default();
    for (number, letters) in contigs.iter().enumerate() {
        genome.begin_contig(format!("c{number}"));
        genome.push(letters.as_ref()).unwrap();
    }
    genome
}

fn index_of(contigs: &[impl AsRef<[u8]>], options: BuildOptions) -> Result<Index, Error> {
    build(&genome_of(contigs), &options, &|_, _| ())
}

/// Where the pattern of `len` bases that has these rows lies, in order.
fn loci(index: &Index, rows: Rows, len: usize) -> Vec<Locus> {
    let (view, mut locator, mut found) = (index.view(), Locator::default(), Vec::new());
    locator.push(&view, rows, len as u32, 0);
    while let chunk @ [_, ..] = locator.next_chunk(&view, |_| true) {
        found.extend(
            chunk
                .iter()
                .filter_map(|row| index.layout().locus(row.start, len)),
        );
    }
    found.sort();
    found
}

fn extended(view: &View, rows: Rows, bases: &[u8]) -> Rows {
    let extend = |rows, &base: &u8| view.extend(rows, base);
    bases.iter().fold(rows, extend)
}

fn naive_loci(contigs: &[Vec<u8>], pattern: &[u8]) -> Vec<Locus> {
    let mut found = Vec::new();
    for (contig, letters) in (0..).zip(contigs) {
        for (offset, window) in (0..).zip(letters.windows(pattern.len())) {
            if window
                .iter()
                .zip(pattern)
                .all(|(&l, &base)| code(l) == base)
            {
                found.push(Locus { contig, offset });
            }
        }
    }
    found
}

fn text_of(contigs: &[Vec<u8>]) -> Vec<u8> {
    let codes = contigs.iter().flatten().map(|&letter| code(letter));
    codes.filter(|&code| code != UNKNOWN).collect()
}

/// Tiny and long contigs of plain sequence, tandem repeats and runs of N.
fn contigs() -> impl Strategy<Value = Vec<Vec<u8>>> {
    let letters = |alphabet: &'static [u8], max| prop::collection::vec(select(alphabet), 1..max);
    let stretch = prop_oneof![
        letters(b"ACGT", 300),
        letters(b"ACGTacguNR", 12),
        (letters(b"ACGTN", 5), 1..80usize).prop_map(|(unit, copies)| unit.repeat(copies)),
    ];
    let contig = prop::collection::vec(stretch, 1..4).prop_map(|parts| parts.concat());
    prop::collection::vec(contig, 1..6).prop_filter("has a base", |all| !text_of(all).is_empty())
}

fn options() -> impl Strategy<Value = BuildOptions> {
    let sa_sample = prop::option::of(prop_oneof![1..6u32, 1..=256u32]);
    (sa_sample, prop::option::of(1..8u32), any::<bool>()).prop_map(
        |(sa_sample, table_depth, force_wide)| BuildOptions {
            sa_sample,
            table_depth,
            force_wide,
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn both_sorters_write_the_same_file(contigs in contigs(), options in options()) {
        let [narrow, wide] = [false, true].map(|force_wide| {
            let (options, mut file) = (BuildOptions { force_wide, ..options }, Vec::new());
            build_to(&genome_of(&contigs), &options, &mut file, &|_, _| ()).unwrap();
            file
        });
        prop_assert_eq!(narrow, wide);
    }

    #[test]
    fn the_filter_passes_every_string_of_the_text_on_its_strand(contigs in contigs()) {
        let index = index_of(&contigs, BuildOptions::default()).unwrap();
        let view = index.view();
        let answer = |bases| view.answer(view.question(bases));
        for string in text_of(&contigs).windows(FILTER_BASES as usize) {
            let forward = string.iter().rfold(0, |word, &base| word << 2 | u64::from(base));
            let reverse = string.iter().fold(0, |word, &base| word << 2 | u64::from(3 - base));
            prop_assert_eq!((answer(forward) & 1, answer(reverse) & 2), (1, 2));
        }
    }

    #[test]
    fn symbols_and_ranks_are_those_of_a_naive_bwt(contigs in contigs(), options in options()) {
        let (index, text) = (index_of(&contigs, options).unwrap(), text_of(&contigs));
        let view = index.view();
        let mut ends: Vec<usize> = (0..=text.len()).collect();
        ends.sort_by(|&a, &b| text[..a].iter().rev().cmp(text[..b].iter().rev()));
        let mut counts = [0; 4];
        for (row, end) in (0..).zip(ends) {
            prop_assert_eq!(view.ranks(row), counts);
            prop_assert_eq!([0, 1, 2, 3].map(|base| view.rank(base, row)), counts);
            prop_assert_eq!(view.symbol(row), text.get(end).copied());
            if let Some(&base) = text.get(end) {
                counts[usize::from(base)] += 1;
            }
        }
        prop_assert_eq!(view.ranks(view.rows().end), counts);
    }

    #[test]
    fn search_finds_what_a_scan_finds(
        contigs in contigs(),
        options in options(),
        picks in prop::collection::vec((any::<Pick>(), 0..24usize, 0..4u8), 20),
    ) {
        let (index, text) = (index_of(&contigs, options).unwrap(), text_of(&contigs));
        let view = index.view();
        for (start, len, last) in picks {
            // A piece of the text, which may span contigs, and a base that may not follow it.
            let piece = text[start.index(text.len())..].iter().take(len);
            let pattern: Vec<u8> = piece.copied().chain([last]).collect();
            let expected = naive_loci(&contigs, &pattern);

            let parent = extended(&view, view.rows(), &pattern[..pattern.len() - 1]);
            for rows in [view.extend(parent, last), view.extend_all(parent)[usize::from(last)]] {
                prop_assert_eq!(&loci(&index, rows, pattern.len()), &expected);
            }

            let depth = pattern.len().min(index.params().table_depth as usize);
            let (head, tail) = pattern.split_at(depth);
            let word = head.iter().rfold(0, |word, &base| word << 2 | u64::from(base));
            let rows = extended(&view, view.lookup(word, depth), tail);
            prop_assert_eq!(&loci(&index, rows, pattern.len()), &expected);
        }
        prop_assert!(index.verify().is_ok());
    }
}

/// The worked example of Chen and Wu, whose string is its own reverse.
#[test]
fn the_bwt_of_acagaca() {
    let index = index_of(&["acagaca"], BuildOptions::default()).unwrap();
    let view = index.view();
    let letter = |row| view.symbol(row).map_or(b'$', |b| LETTERS[usize::from(b)]);
    assert_eq!((0..8).map(letter).collect::<Vec<_>>(), b"ACG$CAAA");
    let aca = loci(&index, extended(&view, view.rows(), &[0, 1, 0]), 3);
    assert_eq!(aca, [0, 4].map(|offset| Locus { contig: 0, offset }));
}

#[test]
fn a_genome_of_only_n_and_bad_options_are_refused() {
    let empty = index_of(&["NNNN"], BuildOptions::default());
    assert!(matches!(empty, Err(Error::NoSequence(_))));
    let options = BuildOptions {
        sa_sample: Some(0),
        ..BuildOptions::default()
    };
    assert!(matches!(
        index_of(&["ACGT"], options),
        Err(Error::Params(_))
    ));
}

#[test]
fn a_full_output_is_an_error() {
    let (genome, mut out) = (genome_of(&["ACGT"]), [0; 100]);
    let result = build_to(&genome, &BuildOptions::default(), &mut out[..], &|_, _| ());
    assert!(matches!(result, Err(Error::Write(_))));
}

#[test]
fn progress_rises_from_zero_to_one() {
    for force_wide in [false, true] {
        let options = BuildOptions {
            force_wide,
            ..BuildOptions::default()
        };
        let seen = Mutex::new(Vec::new());
        let record = |_: &str, done| seen.lock().unwrap().push(done);
        build(&genome_of(&["GATTACA".repeat(9)]), &options, &record).unwrap();
        let seen = seen.into_inner().unwrap();
        assert!(seen.is_sorted() && seen[0] == 0.0 && seen[seen.len() - 1] == 1.0);
    }
}
