//! The paper's idea on today's hardware, where the cost is cache misses.
//!
//! Each distinct read is cut into searches by a [`plan`]. The exact start of every search goes into
//! one [`trie`], which the [`walk`] follows through the BWT; [`backtrack`] goes on where a range is
//! still wide, with mismatches; and [`verify`] compares the few places left with the text.

mod backtrack;
mod distinct;
mod plan;
mod sample;
mod search;
pub mod stages;
mod trie;
mod variants;
mod verify;
mod walk;

use std::ops::ControlFlow;

use abwt_dna::BASES_PER_WORD;
use abwt_index::{Index, View};

use self::backtrack::Backtracker;
use self::distinct::Distinct;
use self::plan::{Costs, Plans};
use self::search::{Branch, Round, Search};
use self::trie::{Seed, Trie};
use self::variants::Variants;
use self::walk::Walker;
use crate::hits::Sink;
use crate::method::{Engine, Searcher};
use crate::{Error, Options, Stats};

/// The most searches in one trie, which bounds the memory of a huge batch.
const MAX_SEARCHES: usize = 1 << 22;

pub(crate) struct Tuned<'a> {
    pub index: &'a Index,
    pub options: Options,
}

impl Engine for Tuned<'_> {
    fn searcher(&self) -> Box<dyn Searcher + '_> {
        Box::new(TunedSearcher {
            tuned: self,
            distinct: Distinct::default(),
            stages: Stages::default(),
        })
    }
}

struct TunedSearcher<'a> {
    tuned: &'a Tuned<'a>,
    distinct: Distinct,
    stages: Stages,
}

impl Searcher for TunedSearcher<'_> {
    fn search(&mut self, sink: &mut Sink<'_>, _: &mut Stats) -> Result<ControlFlow<()>, Error> {
        let Options {
            mismatches,
            policy,
            fragments,
            ..
        } = self.tuned.options;
        let view = self.tuned.index.view();
        let reads = self.distinct.collapse(sink);

        // With this many hits, no worse hit can change what is reported for a read.
        let settled_at = match (fragments, policy.suppress_above, policy.limit) {
            (Some(_), ..) => None,
            _ if policy.best_stratum => Some(1),
            (_, None, limit) => limit.map(u64::from),
            (_, Some(_), _) => None,
        };
        let mut fewest = 0;
        for most in if settled_at.is_some() { 0 } else { mismatches }..=mismatches {
            for reads in reads.chunks(MAX_SEARCHES / (2 * usize::from(most) + 2)) {
                if self
                    .stages
                    .run(&view, &self.tuned.options, [fewest, most], reads, sink)
                    .is_break()
                {
                    return Ok(ControlFlow::Break(()));
                }
            }
            if let Some(enough) = settled_at {
                reads.retain(|&read| u64::from(sink.count(read)) < enough);
            }
            fewest = most + 1;
        }
        Ok(ControlFlow::Continue(()))
    }
}

/// The working memory of every stage.
#[derive(Default)]
struct Stages {
    plans: Plans,
    searches: Vec<Search>,
    /// The searches that cannot start with an exact look-up in the table.
    inexact: Vec<u32>,
    trie: Trie,
    walker: Walker,
    variants: Variants,
    backtracker: Backtracker,
    branches: Vec<Branch>,
}

impl Stages {
    /// Finds the hits of `reads` that have from `fewest` to `most` mismatches.
    fn run(
        &mut self,
        view: &View<'_>,
        options: &Options,
        [fewest, most]: [u8; 2],
        reads: &[u32],
        sink: &mut Sink<'_>,
    ) -> ControlFlow<()> {
        let costs = Costs::of(view);
        options.cpu.run(
            #[inline(always)]
            || self.cut(&costs, most, reads, sink),
        );
        let round = Round {
            view: *view,
            cpu: options.cpu,
            costs,
            patterns: sink.patterns,
            plans: self.plans.all(),
            searches: &self.searches,
            fewest,
            most,
            quota: if most == 0 {
                sample::quota(options)
            } else {
                None
            },
        };
        self.branches.clear();
        self.trie.build(&round, &mut self.branches);
        self.walker.walk(&round, &self.trie, &mut self.branches);
        self.backtracker.finish(&round, &self.branches, sink)?;

        self.variants.start(&round, &self.inexact);
        while self.variants.next_wave(&round, &mut self.branches) {
            self.backtracker.finish(&round, &self.branches, sink)?;
        }
        ControlFlow::Continue(())
    }

    /// Cuts both strands of each read into searches, and puts those that start exactly in the trie.
    #[inline(always)]
    fn cut(&mut self, costs: &Costs, most: u8, reads: &[u32], sink: &Sink<'_>) {
        self.plans.trim();
        self.searches.clear();
        self.inexact.clear();
        for id in reads.iter().flat_map(|read| [2 * read, 2 * read + 1]) {
            let pattern = sink.patterns.get(id as usize);
            let unknown = pattern.unknown().map_or(0, |marks| {
                marks.words().iter().map(|w| w.count_ones()).sum()
            });
            if pattern.is_empty() || unknown > most.into() {
                continue;
            }
            let (plan_id, plan) = self.plans.get(costs, pattern.len() as u32, most);
            for piece in plan.first_pieces() {
                let search = self.searches.len() as u32;
                let (start, len) = (
                    plan.start(piece),
                    plan.piece_len(piece).min(BASES_PER_WORD as u32),
                );
                self.searches.push(Search {
                    pattern: id,
                    start,
                    plan: plan_id,
                    piece,
                });
                if unknown > 0 || len < costs.table_depth {
                    self.inexact.push(search);
                } else {
                    self.trie.seeds.push(Seed::new(
                        pattern.bases().word(start as usize),
                        len,
                        search,
                    ));
                }
            }
        }
    }
}
