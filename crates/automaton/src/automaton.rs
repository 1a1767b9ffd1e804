//! A prefix tree with its links: the automaton of Aho and Corasick (1975).

use std::ops::ControlFlow;
use std::sync::OnceLock;

use abwt_dna::Patterns;

use crate::dictionary::dictionary_depths;
use crate::failure::failure_depths;
use crate::links::Depths;
use crate::{Links, Node, Trie};

/// The prefix tree of a batch of patterns. Each kind of link is computed, for all nodes, when it
/// is first asked for.
///
/// ```
/// use abwt_automaton::{Automaton, Node};
/// use abwt_dna::{Patterns, code};
///
/// // Example 1 of Chen and Wu: f(ACA) = CA.
/// let mut patterns = Patterns::default();
/// for letters in ["ACAGA", "AG", "ACAGC", "CA"] {
///     patterns.push(letters.as_bytes());
/// }
/// let automaton = Automaton::new(&patterns);
/// let node = |label: &str| {
///     label.bytes().try_fold(Node::ROOT, |node, letter| automaton.trie().child(node, code(letter)))
/// };
/// assert_eq!(Some(automaton.failure().follow(node("ACA").unwrap())), node("CA"));
/// ```
pub struct Automaton {
    pub(crate) trie: Trie,
    pub(crate) failure: OnceLock<Depths>,
    pub(crate) dictionary: OnceLock<Depths>,
}

impl Automaton {
    /// Builds the prefix tree of the exact patterns; the others can have no hit.
    pub fn new(patterns: &Patterns) -> Self {
        Self {
            trie: Trie::new(patterns),
            failure: OnceLock::new(),
            dictionary: OnceLock::new(),
        }
    }

    /// Roughly the most memory that the automaton of these patterns takes, with its failure links
    /// or without.
    pub fn bytes_needed(patterns: &Patterns, links: bool) -> u64 {
        let exact = patterns.iter().filter(|pattern| pattern.is_exact());
        let (count, bases, longest) = exact.fold((0, 0, 0), |(count, bases, longest), pattern| {
            (count + 1, bases + pattern.len(), pattern.len().max(longest))
        });
        let link_bytes = 32 * count + bases * Depths::width_for(longest);
        (64 * count + bases / 4 + if links { link_bytes } else { 0 }) as u64
    }

    /// The prefix tree.
    pub fn trie(&self) -> &Trie {
        &self.trie
    }

    /// The failure function: from a node to its longest proper suffix that is a node.
    #[inline]
    pub fn failure(&self) -> Links<'_> {
        Links {
            trie: &self.trie,
            depths: self.failure.get_or_init(|| failure_depths(&self.trie)),
        }
    }

    /// From a node to its longest proper suffix that is a pattern, or else to the root.
    #[inline]
    pub fn dictionary(&self) -> Links<'_> {
        let depths = self
            .dictionary
            .get_or_init(|| dictionary_depths(self.failure()));
        Links {
            trie: &self.trie,
            depths,
        }
    }

    /// The state after one more base: failure links are followed until a node has that child.
    #[inline]
    pub fn step(&self, mut state: Node, base: u8) -> Node {
        loop {
            match self.trie.child(state, base) {
                Some(child) => return child,
                None if state == Node::ROOT => return state,
                None => state = self.failure().follow(state),
            }
        }
    }

    /// Reports the number and length of each pattern that ends in `state`, the longest first.
    #[inline]
    pub fn report<B>(
        &self,
        mut state: Node,
        mut found: impl FnMut(u32, u32) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        while state != Node::ROOT {
            for &pattern in self.trie.patterns(state) {
                found(pattern, state.depth)?;
            }
            state = self.dictionary().follow(state);
        }
        ControlFlow::Continue(())
    }
}
