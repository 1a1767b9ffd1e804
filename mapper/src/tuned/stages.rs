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
        for (search, pattern) in (0..).zip(patterns.iter()) {
            let len = pattern.len().min(BASES_PER_WORD) as u32;
            if len >= view.params().table_depth {
                let seed = Seed::new(pattern.bases().word(0), len, search);
                self.trie.seeds.push(seed);
            }
        }
        self.branches.clear();
        self.trie.build(&exact(view, patterns), &mut self.branches);
    }

    /// Walks the trie last built, and returns how many patterns are left to compare with the text.
    pub fn walk(&mut self, view: &View<'_>, patterns: &Patterns) -> usize {
        self.walker
            .walk(&exact(view, patterns), &self.trie, &mut self.branches);
        self.branches.len()
    }
}

fn exact<'a>(view: &View<'a>, patterns: &'a Patterns) -> Round<'a> {
    Round {
        view: *view,
        cpu: Cpu::detect(),
        costs: Costs::of(view),
        patterns,
        plans: &[],
        searches: &[],
        fewest: 0,
        most: 0,
        quota: None,
    }
}
