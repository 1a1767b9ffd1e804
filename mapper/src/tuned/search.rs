//! What the stages of the tuned method pass to each other.

use abwt_dna::{Cpu, Patterns};
use abwt_index::{Rows, View};

use super::costs::Costs;
use super::plan::Plan;

/// One pattern, matched from the start of one piece of its plan to its end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Search {
    pub pattern: u32,
    /// Where the piece starts in the pattern.
    pub start: u32,
    pub plan: u32,
    pub piece: u8,
}

/// A string that a search has matched so far. The branches of one search have no row in common.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Branch {
    pub rows: Rows,
    pub search: u32,
    /// The string's length: a read has at most 2^28 bases. The top four bits are its mismatches.
    progress: u32,
}

impl Branch {
    #[inline(always)]
    pub fn new(rows: Rows, search: u32, depth: u32, errors: u8) -> Self {
        Self {
            rows,
            search,
            progress: depth | u32::from(errors) << 28,
        }
    }

    #[inline(always)]
    pub fn depth(self) -> u32 {
        self.progress & 0x0fff_ffff
    }

    #[inline(always)]
    pub fn errors(self) -> u8 {
        (self.progress >> 28) as u8
    }

    /// The branch one base longer.
    #[inline(always)]
    pub fn child(self, rows: Rows, mismatch: bool) -> Self {
        Self {
            rows,
            search: self.search,
            progress: self.progress + 1 + (u32::from(mismatch) << 28),
        }
    }
}

/// Adds the branches of seeds that end to a list, without a jump that is hard to predict.
pub(super) struct Ends<'a> {
    branches: &'a mut Vec<Branch>,
    len: usize,
}

impl<'a> Ends<'a> {
    /// Makes room for `most` more, and a spare one that takes what is written in vain.
    pub fn new(branches: &'a mut Vec<Branch>, most: usize) -> Self {
        let len = branches.len();
        branches.resize(len + most + 1, Branch::default());
        Self { branches, len }
    }

    /// Keeps `branch` if it is wanted and has rows.
    #[inline(always)]
    pub fn push_if(&mut self, is_wanted: bool, branch: Branch) {
        self.branches[self.len] = branch;
        self.len += usize::from(is_wanted & !branch.rows.is_empty());
    }
}

impl Drop for Ends<'_> {
    fn drop(&mut self) {
        self.branches.truncate(self.len);
    }
}

/// All that stays fixed while one set of searches runs.
pub(super) struct Round<'a> {
    pub view: View<'a>,
    pub cpu: Cpu,
    pub costs: Costs,
    pub patterns: &'a Patterns,
    pub plans: &'a [Plan],
    pub searches: &'a [Search],
    /// Hits with fewer mismatches are known from an earlier round.
    pub fewest: u8,
    pub most: u8,
    /// If set, a range of exact hits that is wider than this is only sampled.
    pub quota: Option<u32>,
}
