//! The trie and the walk of exact search, one at a time, for the benchmarks.

use abwt_dna::{BASES_PER_WORD, Cpu, Patterns};
use abwt_index::View;

use super::plan::Costs;
use super::search::{Branch, Round};
use super::trie::{Seed, Trie};
use super::walk::Walker;

/// The working memory of both stages.
#[derive(Default)]
pub struct TrieWalk {
    trie: Trie,
    walker: Walker,
    branches: Vec<Branch>,
}

impl TrieWalk {
    /// Builds the trie of the patterns that are at least as long as the table is deep.
    pub fn build(&mut self, view: &View<'_>, patterns: &Patterns) {
        let depth = view.params().table_depth;
        self.trie.clear();
        for (search, pattern) in (0..).zip(patterns.iter()) {
            let len = pattern.len().min(BASES_PER_WORD) as u32;
            if len >= depth {
                let seed = Seed::new(pattern.bases().word(0), len, search);
                self.trie.push(seed);
            }
        }
        self.trie.sort(depth);
    }

    /// Walks the trie last built, and returns how many patterns are left to compare with the text.
    pub fn walk(&mut self, view: &View<'_>, patterns: &Patterns) -> usize {
        let round = Round {
            view: *view,
            cpu: Cpu::detect(),
            costs: Costs::of(view),
            patterns,
            plans: &[],
            searches: &[],
            fewest: 0,
            most: 0,
            quota: None,
        };
        self.branches.clear();
        self.walker.walk(&round, &mut self.trie, &mut self.branches);
        self.branches.len()
    }
}
