//! What the library searches for and reports.

use std::num::NonZeroU64;

/// The strands of the reference to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strands {
    /// Both.
    Both,
    /// Only the strand that the reference gives (`--norc`).
    Forward,
    /// Only its reverse complement (`--nofw`).
    Reverse,
}

/// What to search for and report. The default is every exact hit on both strands.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options(pub(crate) abwt_mapper::Options);

impl Options {
    /// Allows up to `count` mismatches in a hit (`-v`). Mapping fails if that is more than 8.
    pub fn mismatches(mut self, count: u8) -> Self {
        self.0.mismatches = count;
        self
    }

    /// Searches only these strands.
    pub fn strands(mut self, strands: Strands) -> Self {
        self.0.strands = match strands {
            Strands::Both => abwt_mapper::Strands::Both,
            Strands::Forward => abwt_mapper::Strands::Forward,
            Strands::Reverse => abwt_mapper::Strands::Reverse,
        };
        self
    }

    /// Keeps only a read's hits with the fewest mismatches (`--strata`).
    pub fn best_stratum(mut self, only: bool) -> Self {
        self.0.policy.best_stratum = only;
        self
    }

    /// Reports nothing for a read that keeps more than `hits` (`-m`).
    pub fn suppress_above(mut self, hits: NonZeroU64) -> Self {
        self.0.policy.suppress_above = Some(hits);
        self
    }

    /// Reports at most `hits` for a read, fewest mismatches first (`-k`).
    pub fn limit(mut self, hits: NonZeroU64) -> Self {
        self.0.policy.limit = Some(hits);
        self
    }
}
