//! The trie of a batch's seeds, as a sorted array: a node is a run of seeds and a depth.
//!
//! The index's table stands in for the top levels. Most seeds have few rows or none below it and
//! leave at once, still in the order of their reads. Only the others are sorted.

use abwt_dna::{low_bases, pipelined_retain, reverse_bases};
use abwt_index::{Rows, View};

use super::search::{Branch, Ends, Round};

/// Up to 32 bases that a search must match exactly, at least as many as the table's depth.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Seed {
    /// Zero past `len`.
    bases: u64,
    pub len: u32,
    search: u32,
    /// Those of the bases matched so far.
    pub rows: Rows,
}

impl Seed {
    #[inline(always)]
    pub fn new(bases: u64, len: u32, search: u32) -> Self {
        Self {
            bases: bases & low_bases(len as usize),
            len,
            search,
            rows: Rows::default(),
        }
    }

    #[inline(always)]
    pub fn base(&self, depth: u32) -> u8 {
        (self.bases >> (2 * depth)) as u8 & 3
    }

    /// Whether two seeds have the same node at `depth`.
    #[inline(always)]
    pub fn meets(&self, other: &Self, depth: u32) -> bool {
        (self.bases ^ other.bases) & low_bases(depth as usize) == 0
    }

    /// Says whether a seed with these `rows` at `depth` goes on, and otherwise ends it.
    #[inline(always)]
    pub fn goes_on(&self, rows: Rows, depth: u32, narrow: u32, ends: &mut Ends<'_>) -> bool {
        let goes_on = (rows.len() > narrow) & (depth < self.len);
        ends.push_if(!goes_on, Branch::new(rows, self.search, depth, 0));
        goes_on
    }
}

#[derive(Debug, Default)]
pub(super) struct Trie {
    /// The seeds that are still wide below the table, sorted. Those that end at a node come first
    /// in it, followed by its children in order.
    pub below: Vec<Seed>,
}

impl Trie {
    /// Moves all `seeds` through the table, to `ends` or to [`Trie::below`].
    pub fn build(&mut self, round: &Round<'_>, seeds: &mut Vec<Seed>, ends: &mut Vec<Branch>) {
        let (view, narrow) = (&round.view, round.costs.narrow[0]);
        let mut ends = Ends::new(ends, seeds.len());
        self.below.clear();
        round.cpu.run(
            #[inline(always)]
            || {
                Self::look_up(view, seeds);
                while !seeds.is_empty() {
                    self.narrow_by_leads(view, seeds, narrow, &mut ends);
                }
            },
        );
        // Reversed, the bases compare as strings do.
        let reverse = |seeds: &mut [Seed]| {
            for seed in seeds {
                seed.bases = reverse_bases(seed.bases);
            }
        };
        reverse(&mut self.below);
        self.below
            .sort_unstable_by_key(|seed| (seed.bases, seed.len));
        reverse(&mut self.below);
    }

    #[inline(always)]
    fn look_up(view: &View<'_>, seeds: &mut Vec<Seed>) {
        let (depth, reach) = (view.params().table_depth, view.params().table_reach());
        let slot = |seed: &Seed| seed.bases >> (2 * (seed.len.min(reach) - depth));
        pipelined_retain(
            seeds,
            #[inline(always)]
            |seed| view.prefetch_lookup(slot(seed), depth as usize),
            #[inline(always)]
            |seed| {
                seed.rows = view.lookup(slot(seed), depth as usize);
                !seed.rows.is_empty()
            },
        );
    }

    /// One step of each seed's search among the leads of its slot. Most need only one.
    #[inline(always)]
    fn narrow_by_leads(
        &mut self,
        view: &View<'_>,
        seeds: &mut Vec<Seed>,
        narrow: u32,
        ends: &mut Ends<'_>,
    ) {
        let reach = view.params().table_reach();
        pipelined_retain(
            seeds,
            #[inline(always)]
            |seed| view.prefetch_leads(seed.rows),
            #[inline(always)]
            |seed| {
                let depth = seed.len.min(reach);
                let (rows, is_done) = view.narrow(seed.rows, seed.bases, depth as usize);
                seed.rows = rows;
                let rows = std::hint::select_unpredictable(is_done, seed.rows, Rows::default());
                if seed.goes_on(rows, depth, narrow, ends) {
                    self.below.push(*seed);
                }
                !is_done
            },
        );
    }
}
