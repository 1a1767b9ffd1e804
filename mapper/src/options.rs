//! What to search for and what to report.

use std::num::{NonZeroU64, NonZeroUsize};

use abwt_dna::Cpu;

use crate::{Error, Method};

/// The most mismatches that a hit can be allowed.
pub const MAX_MISMATCHES: u8 = 8;

/// What to search for and what to report.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// The most mismatches in a hit of one read.
    pub mismatches: u8,
    /// The strands that a read, or a pair's first mate, may lie on.
    pub strands: Strands,
    /// Which hits are reported.
    pub policy: Policy,
    /// If set, reads come in twos, as the mates of fragments of these lengths.
    pub fragments: Option<Fragments>,
    /// The algorithm.
    pub method: Method,
    /// Run `abwt` and `iabwt` without the failure function.
    pub no_range_attach: bool,
    /// The instructions to use.
    pub cpu: Cpu,
    /// The most hits that a session holds, if not the default for one thread. No result depends
    /// on it from [`Options::MIN_HIT_BUDGET`] up, nor at all without a `limit` in the policy.
    pub hit_budget: Option<usize>,
}

impl Options {
    /// See [`Options::hit_budget`].
    pub const MIN_HIT_BUDGET: usize = 1 << 18;
    /// The hits that all threads hold together, at 16 bytes each.
    pub(crate) const TOTAL_HIT_BUDGET: usize = 16 << 20;

    /// The [`Options::hit_budget`] that keeps this many sessions within the total.
    pub fn hit_budget_for(threads: NonZeroUsize) -> usize {
        (Self::TOTAL_HIT_BUDGET / threads).max(Self::MIN_HIT_BUDGET)
    }

    /// The hits that all sessions together may borrow: the total again, unless a test has set a
    /// budget below the minimum.
    pub(crate) fn hit_reserve(&self) -> usize {
        let budget = self.hit_budget.unwrap_or(usize::MAX);
        budget.min(Self::MIN_HIT_BUDGET) * (Self::TOTAL_HIT_BUDGET / Self::MIN_HIT_BUDGET)
    }

    /// Refuses options that contradict each other.
    pub fn check(&self) -> Result<(), Error> {
        Err(Error::Refused(match *self {
            Self { mismatches, .. } if mismatches > MAX_MISMATCHES => {
                format!("{mismatches} mismatches is more than the limit of {MAX_MISMATCHES}")
            }
            Self {
                mismatches: 1..,
                method,
                ..
            } if method != Method::Tuned => {
                format!(
                    "--method {} finds only exact hits; use -v 0 or --method tuned",
                    method.name()
                )
            }
            Self {
                fragments: Some(Fragments { min, max }),
                ..
            } if min > max => {
                format!("the shortest fragment (-I {min}) is longer than the longest (-X {max})")
            }
            _ => return Ok(()),
        }))
    }
}

/// The strands of the reference to search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strands {
    /// Both.
    #[default]
    Both,
    /// Only the strand that the reference gives.
    Forward,
    /// Only its reverse complement.
    Reverse,
}

/// Which of a read's hits, or a pair's concordant placements, are reported. The fields apply in order.
#[derive(Clone, Copy, Debug, Default)]
pub struct Policy {
    /// Keep only those with the fewest mismatches.
    pub best_stratum: bool,
    /// Report none if there are more than this.
    pub suppress_above: Option<NonZeroU64>,
    /// Report at most this many, fewest mismatches first.
    pub limit: Option<NonZeroU64>,
}

/// The lengths of a concordant pair's fragment, both ends included.
#[derive(Clone, Copy, Debug)]
pub struct Fragments {
    /// The shortest.
    pub min: u32,
    /// The longest.
    pub max: u32,
}
