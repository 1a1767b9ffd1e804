//! Under a limit on reported hits, locates only some of a repeat's exact hits.
//!
//! Which ones depends on the read and the order of rows alone, not on the index's parameters.

use std::ops::ControlFlow;

use abwt_index::{Locator, Rows};

use super::search::{Branch, Round};
use crate::Options;
use crate::hits::Sink;

/// Above any range that is compared with the text before the whole read is matched, and enough for
/// a fair choice between the strands.
const MIN_QUOTA: u64 = 64;

/// How many exact hits of each strand are enough, if not all are needed. Both strands' must fit the
/// smallest budget, or the choice would depend on the budget.
pub(super) fn quota(options: &Options) -> Option<u32> {
    let limit = options.policy.limit?.get().max(MIN_QUOTA);
    let needs_all = options.fragments.is_some() || options.policy.suppress_above.is_some();
    (!needs_all && limit <= Options::MIN_HIT_BUDGET as u64 / 4).then_some(limit as u32)
}

/// Reports a quota of the rows of a whole, exact pattern, from a row that the pattern chooses.
pub(super) fn sample(
    round: &Round<'_>,
    branch: Branch,
    locator: &mut Locator,
    sink: &mut Sink<'_>,
) -> ControlFlow<()> {
    let id = round.searches[branch.search as usize].pattern;
    let pattern = round.patterns.get(id as usize);
    let rows = round.view.without_padding(branch.rows, pattern.bases());
    let goal = sink.count(id / 2) + round.quota.unwrap_or(u32::MAX / 2);
    let middle = rows.start + (pattern.fingerprint() >> 32) as u32 % rows.len().max(1);
    locator.clear();
    for mut left in [
        Rows {
            start: middle,
            ..rows
        },
        Rows {
            end: middle,
            ..rows
        },
    ] {
        // A row that runs over a contig's end is no hit, so one helping may not be enough.
        while !left.is_empty() && sink.count(id / 2) < goal {
            let end = left.start + left.len().min(goal - sink.count(id / 2));
            locator.push(&round.view, Rows { end, ..left }, branch.depth(), 0);
            left.start = end;
            while let places @ [_, ..] = locator.next_chunk(&round.view, |_| true) {
                places
                    .iter()
                    .try_for_each(|place| sink.push(id, place.start, 0))?;
            }
        }
    }
    ControlFlow::Continue(())
}
