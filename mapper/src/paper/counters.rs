//! What the walks count as they run.

use crate::Stats;

/// The work of `abwt` or `iabwt`. An access is an edge tried by `abwt`, or a node expanded by
/// `iabwt`.
#[derive(Default)]
pub(super) struct Counters {
    /// Accesses of L, those that come up empty too.
    accesses: u64,
    /// Accesses at nodes with two or more child bases: what the paper's Table 3 seems to count.
    branch_accesses: u64,
    /// Symbols of L read by scans.
    pub symbols_scanned: u64,
    /// Attached ranges that the walk came to.
    pub range_hints_used: u64,
}

impl Counters {
    /// Counts `accesses` at a node with this many child bases.
    #[inline(always)]
    pub fn count(&mut self, accesses: usize, children: usize) {
        self.accesses += accesses as u64;
        self.branch_accesses += if children > 1 { accesses as u64 } else { 0 };
    }

    pub fn add_to(&self, stats: &mut Stats) {
        for (name, count) in [
            ("accesses", self.accesses),
            ("branch_accesses", self.branch_accesses),
            ("symbols_scanned", self.symbols_scanned),
            ("range_hints_used", self.range_hints_used),
        ] {
            *stats.counters.entry(name).or_default() += count;
        }
    }
}
