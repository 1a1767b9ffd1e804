//! The worked examples of the literature, and the theorems of Ramos, Hulak and de Queiroz's
//! Isabelle development of Aho-Corasick as properties.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use abwt_dna::{LETTERS, Patterns, code};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Automaton, MotifError, Motifs, Node, Scanner};

fn automaton_of(words: &[impl AsRef<[u8]>]) -> Automaton {
    let mut patterns = Patterns::default();
    words.iter().for_each(|word| patterns.push(word.as_ref()));
    Automaton::new(&patterns)
}

fn label(automaton: &Automaton, node: Node) -> Vec<u8> {
    let bases = automaton
        .trie()
        .bases(node.branch)
        .iter()
        .take(node.depth as usize);
    bases.map(|base| LETTERS[usize::from(base)]).collect()
}

/// All nodes, depth first.
fn nodes(automaton: &Automaton) -> Vec<Node> {
    let (mut nodes, mut stack) = (Vec::new(), vec![Node::ROOT]);
    while let Some(node) = stack.pop() {
        nodes.push(node);
        stack.extend(automaton.trie().children(node).map(|(_, child)| child));
    }
    nodes
}

/// (pattern, start) in the order reported, from a text fed in pieces.
fn scan(mut scanner: Scanner, text: &[u8]) -> Vec<(u32, u64)> {
    let mut found = Vec::new();
    for piece in text.chunks(5) {
        let _ = scanner.feed(
            piece.iter().map(|&letter| code(letter)),
            |pattern, start| {
                found.push((pattern, start));
                ControlFlow::<()>::Continue(())
            },
        );
    }
    found
}

/// `ac-states`: the empty string and every prefix of a pattern.
fn states(words: &[Vec<u8>]) -> BTreeSet<&[u8]> {
    let prefixes = words
        .iter()
        .flat_map(|word| (1..=word.len()).map(|len| &word[..len]));
    prefixes.chain([&[][..]]).collect()
}

/// The longest suffix of `text` in `set`; for the states, `ac-state`.
fn longest_suffix<'a>(set: &BTreeSet<&[u8]>, text: &'a [u8]) -> &'a [u8] {
    (0..text.len())
        .map(|at| &text[at..])
        .find(|suffix| set.contains(suffix))
        .unwrap_or_default()
}

/// A text of short motifs repeated, and patterns cut from it with a random tail: they overlap,
/// nest and repeat, and some are longer than one key or than one byte can count.
fn words_and_text() -> impl Strategy<Value = (Vec<Vec<u8>>, Vec<u8>)> {
    let letters = |len| vec(prop::sample::select(&b"AAACGT"[..]), len);
    let text = vec((letters(1..7), 1..14usize), 1..16).prop_map(|runs| {
        runs.iter()
            .flat_map(|(unit, n)| unit.repeat(*n))
            .collect::<Vec<_>>()
    });
    let len = prop_oneof![8 => 0..8usize, 8 => 8..70usize, 1 => 250..300usize];
    (
        text,
        vec((any::<prop::sample::Index>(), len, letters(0..2)), 0..14),
    )
        .prop_map(|(text, cuts)| {
            let cut = |(at, len, tail): (prop::sample::Index, _, Vec<u8>)| {
                text[at.index(text.len())..]
                    .iter()
                    .copied()
                    .take(len)
                    .chain(tail)
                    .collect()
            };
            (cuts.into_iter().map(cut).collect(), text)
        })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn nodes_are_the_prefixes_in_order((words, _) in words_and_text()) {
        let automaton = automaton_of(&words);
        let nodes = nodes(&automaton);
        let labels: Vec<_> = nodes.iter().map(|&node| label(&automaton, node)).collect();
        prop_assert_eq!(labels, Vec::from_iter(states(&words)));
        prop_assert!(nodes.is_sorted());
        prop_assert!(nodes.iter().map(|&n| automaton.trie().number(n)).eq(0..automaton.trie().nodes()));
    }

    #[test]
    fn links_lead_to_the_longest_proper_suffixes((words, _) in words_and_text()) {
        let automaton = automaton_of(&words);
        let (states, whole) = (states(&words), words.iter().map(Vec::as_slice).collect());
        for &node in &nodes(&automaton)[1..] {
            let rest = &label(&automaton, node)[1..];
            let failure = automaton.failure().follow(node);
            prop_assert_eq!(label(&automaton, failure), longest_suffix(&states, rest));
            prop_assert_eq!(automaton.failure().follow_ahead(node), (failure > node).then_some(failure));
            let word = automaton.dictionary().follow(node);
            prop_assert_eq!(label(&automaton, word), longest_suffix(&whole, rest));
        }
    }

    #[test]
    fn the_state_is_the_longest_suffix_that_is_a_prefix((words, text) in words_and_text()) {
        let (automaton, states) = (automaton_of(&words), states(&words));
        let mut state = Node::ROOT;
        for (at, &letter) in text.iter().enumerate() {
            state = automaton.step(state, code(letter));
            prop_assert_eq!(label(&automaton, state), longest_suffix(&states, &text[..=at]));
        }
    }

    #[test]
    fn a_failure_step_is_the_canonical_step((words, _) in words_and_text()) {
        let (automaton, states) = (automaton_of(&words), states(&words));
        for node in nodes(&automaton) {
            for letter in LETTERS {
                let longer = [label(&automaton, node), vec![letter]].concat();
                let next = automaton.step(node, code(letter));
                prop_assert_eq!(label(&automaton, next), longest_suffix(&states, &longer));
            }
        }
    }

    #[test]
    fn the_reports_are_exactly_the_occurrences((words, mut text) in words_and_text(), gap: usize) {
        let gap = gap % text.len();
        text[gap] = b'N';
        let mut expected = Vec::new();
        for (pattern, word) in words.iter().enumerate().filter(|(_, word)| !word.is_empty()) {
            let starts = (0..text.len()).filter(|&at| text[at..].starts_with(word));
            expected.extend(starts.map(|at| (pattern as u32, at as u64)));
        }
        let automaton = automaton_of(&words);
        for scanner in [Scanner::new(&automaton), Scanner::without_table(&automaton)] {
            let mut found = scan(scanner, &text);
            found.sort_unstable();
            prop_assert_eq!(&found, &expected);
        }
    }
}

#[test]
fn example_1_has_these_failure_links() {
    let automaton = automaton_of(&["ACAGA", "AG", "ACAGC", "CA"]);
    let spell = |node| String::from_utf8(label(&automaton, node)).unwrap();
    let link = |node| {
        format!(
            "{}>{}",
            spell(node),
            spell(automaton.failure().follow(node))
        )
    };
    let links: Vec<_> = nodes(&automaton).into_iter().map(link).collect();
    assert_eq!(
        links.join(" "),
        "> A> AC>C ACA>CA ACAG>AG ACAGA>A ACAGC>C AG> C> CA>A"
    );
}

/// The dictionary {a, ab, bab, bc, bca, c, caa} on abccab, with A, C and G for a, b and c.
#[test]
fn the_classic_dictionary_reports_in_this_order() {
    let automaton = automaton_of(&["A", "AC", "CAC", "CG", "CGA", "G", "GAA"]);
    let expected = [(0, 0), (1, 0), (3, 1), (5, 2), (5, 3), (0, 4), (1, 4)];
    assert_eq!(scan(Scanner::new(&automaton), b"ACGGAC"), expected);
    assert_eq!(
        scan(Scanner::without_table(&automaton), b"ACGGAC"),
        expected
    );
}

#[test]
fn a_motif_matches_all_its_variants_on_both_strands() {
    let mut motifs = Motifs::default();
    motifs.push(b"GAnTC", true).unwrap();
    motifs.push(b"uuR", true).unwrap();
    motifs.push(b"TCA", false).unwrap();
    let found = scan(
        Scanner::new(&Automaton::new(motifs.patterns())),
        b"GACTCAAGANTCTTG",
    );
    let mut sites: Vec<_> = found
        .iter()
        .map(|&(p, start)| (start, motifs.origin(p)))
        .collect();
    sites.sort_unstable();
    let expected = [
        (0, (0, false)),
        (0, (0, true)),
        (3, (2, false)),
        (4, (1, true)),
        (12, (1, false)),
    ];
    assert_eq!(sites, expected);
}

#[test]
fn a_motif_with_too_many_variants_or_a_wrong_letter_is_refused() {
    assert_eq!(
        Motifs::default().push(&[b'N'; 200], true),
        Err(MotifError::TooAmbiguous)
    );
    assert_eq!(
        Motifs::default().push(b"GAXTC", true),
        Err(MotifError::Letter(b'X'))
    );
}
