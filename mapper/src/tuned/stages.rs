//! The trie and the walk of exact search, one at a time, for the benchmarks.

use abwt_dna::{Cpu, Patterns};
use abwt_index::{Index, View};

use super::costs::Costs;
use super::cut::Cutter;
use super::search::{Branch, Round};
use super::trie::Trie;
use super::walk::Walker;
use crate::hits::Hits;

/// The working memory of both stages.
#[derive(Default)]
pub struct TrieWalk {
    hits: Hits,
    cutter: Cutter,
    trie: Trie,
    walker: Walker,
    branches: Vec<Branch>,
}

impl TrieWalk {
    /// Builds the trie of both strands of all reads.
    pub fn build(&mut self, index: &Index, patterns: &Patterns) {
        let view = &index.view();
        let round = exact(view, patterns);
        let mut sink = self.hits.sink(patterns, index.layout(), 0, 0);
        self.cutter.distinct.reset(patterns.len() / 2);
        let reads: Vec<u32> = (0..patterns.len() as u32 / 2).collect();
        round.cpu.run(
            #[inline(always)]
            || self.cutter.cut(view, &round.costs, 0, &reads, &mut sink),
        );
        self.branches.clear();
        self.trie
            .build(&round, &mut self.cutter.searches.seeds, &mut self.branches);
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
