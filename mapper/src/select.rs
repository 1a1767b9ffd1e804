//! The reporting policy: strata, then suppression, then the limit.

use std::ops::{ControlFlow, Range};

use crate::{MAX_MISMATCHES, Policy};

/// A pair has the mismatches of both mates.
const STRATA: usize = 2 * MAX_MISMATCHES as usize + 1;

/// The hits of a read or the concordant placements of a pair. They are visited rather than listed,
/// because there may be more than memory holds.
pub(crate) trait Candidates {
    type Item: Copy;

    /// Visits each with its mismatches, always in the same order, which no method or batch affects.
    fn try_each<B>(&self, visit: impl FnMut(Self::Item, u8) -> ControlFlow<B>) -> ControlFlow<B>;
}

/// How a reported candidate stands among the others.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Standing {
    pub primary: bool,
    /// The number reported.
    pub reported: u64,
    /// The number of others known to have as many mismatches.
    pub ties: u64,
}

/// What became of a read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Reported,
    Suppressed,
    NoCandidate,
}

/// Reports what `policy` keeps, fewest mismatches first. Where ties must be broken, for the primary
/// and at the limit, the stratum is entered at a place given by `fingerprint` and read cyclically.
#[inline]
pub(crate) fn select<C: Candidates, E>(
    policy: Policy,
    candidates: &C,
    fingerprint: impl Fn() -> u64,
    mut report: impl FnMut(C::Item, Standing) -> Result<(), E>,
) -> Result<Verdict, E> {
    let allowed = policy.suppress_above.map_or(u64::MAX, u64::from);
    let (mut sizes, mut total, mut best) = ([0_u64; STRATA], 0, STRATA);
    let _ = candidates.try_each(|_, mismatches| {
        sizes[usize::from(mismatches)] += 1;
        total += 1;
        best = best.min(mismatches.into());
        let settled = if policy.best_stratum { sizes[0] } else { total } > allowed;
        if settled {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    if total == 0 {
        return Ok(Verdict::NoCandidate);
    }
    let reportable = if policy.best_stratum {
        sizes[best]
    } else {
        total
    };
    if reportable > allowed {
        return Ok(Verdict::Suppressed);
    }

    let reported = reportable.min(policy.limit.map_or(u64::MAX, u64::from));
    let mut left = reported;
    for (stratum, &size) in sizes
        .iter()
        .enumerate()
        .skip(best)
        .filter(|&(_, &size)| size > 0)
    {
        let taken = size.min(left);
        let first = if size > 1 && (stratum == best || taken < size) {
            fingerprint() % size
        } else {
            0
        };
        for part in [
            first..size.min(first + taken),
            0..(first + taken).saturating_sub(size),
        ] {
            visit_part(candidates, stratum, part, |item| {
                let primary = left == reported;
                left -= 1;
                report(
                    item,
                    Standing {
                        primary,
                        reported,
                        ties: size - 1,
                    },
                )
            })?;
        }
        if left == 0 {
            break;
        }
    }
    Ok(Verdict::Reported)
}

/// Visits the candidates whose numbers within `stratum` lie in `part`.
#[inline]
fn visit_part<C: Candidates, E>(
    candidates: &C,
    stratum: usize,
    part: Range<u64>,
    mut visit: impl FnMut(C::Item) -> Result<(), E>,
) -> Result<(), E> {
    if part.is_empty() {
        return Ok(());
    }
    let mut seen = 0;
    let end = candidates.try_each(|item, mismatches| {
        if usize::from(mismatches) == stratum {
            seen += 1;
            let result = if seen > part.start {
                visit(item)
            } else {
                Ok(())
            };
            if result.is_err() || seen == part.end {
                return ControlFlow::Break(result);
            }
        }
        ControlFlow::Continue(())
    });
    end.break_value().unwrap_or(Ok(()))
}
