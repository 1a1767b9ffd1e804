//! The paper's idea on today's hardware, where the cost is cache misses.
//!
//! Each distinct read is [`cut`] into searches by a [`plan`]. The exact start of every search that
//! passes the [`screen`] goes into one [`trie`], which the [`walk`] follows through the BWT;
//! [`backtrack`] goes on where a range is still wide, with mismatches; and [`verify`] compares the
//! few places left with the text.

mod backtrack;
mod costs;
mod cut;
mod distinct;
mod plan;
mod planner;
mod sample;
mod screen;
mod search;
pub mod stages;
mod trie;
mod variants;
mod verify;
mod walk;

use std::ops::ControlFlow;

use abwt_index::{Index, View};

use self::backtrack::Backtracker;
use self::costs::Costs;
use self::cut::Cutter;
use self::search::{Branch, Round};
use self::trie::Trie;
use self::variants::Variants;
use self::walk::Walker;
use crate::engine::{Engine, Searcher};
use crate::hits::Sink;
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
            reads: Vec::new(),
            stages: Stages::default(),
        })
    }
}

struct TunedSearcher<'a> {
    tuned: &'a Tuned<'a>,
    /// Those that are still to be searched.
    reads: Vec<u32>,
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
        let reads = &mut self.reads;
        reads.clear();
        reads.extend(0..sink.patterns.len() as u32 / 2);
        self.stages.cutter.distinct.reset(reads.len());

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
                reads.retain(|&read| !sink.is_shared(read) && u64::from(sink.count(read)) < enough);
            }
            fewest = most + 1;
        }
        Ok(ControlFlow::Continue(()))
    }
}

/// The working memory of every stage.
#[derive(Default)]
struct Stages {
    cutter: Cutter,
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
            || self.cutter.cut(view, &costs, most, reads, sink),
        );
        let Cutter {
            plans, searches, ..
        } = &mut self.cutter;
        let round = Round {
            view: *view,
            cpu: options.cpu,
            costs,
            patterns: sink.patterns,
            plans: plans.all(),
            searches: &searches.all,
            fewest,
            most,
            quota: if most == 0 {
                sample::quota(options)
            } else {
                None
            },
        };
        self.branches.clear();
        self.trie
            .build(&round, &mut searches.seeds, &mut self.branches);
        self.walker.walk(&round, &self.trie, &mut self.branches);
        self.backtracker.finish(&round, &self.branches, sink)?;

        self.variants.start(&round, &searches.inexact);
        while self.variants.next_wave(&round, &mut self.branches) {
            self.backtracker.finish(&round, &self.branches, sink)?;
        }
        ControlFlow::Continue(())
    }
}
