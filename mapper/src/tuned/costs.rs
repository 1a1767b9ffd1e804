//! What the steps of search cost, and so what a plan is expected to.

use abwt_index::{Params, Sieve, View};

use super::plan::{MAX_PIECES, Plan};

/// How far ahead a branch looks to see how many mismatches it is about to be allowed.
pub(super) const LOOK_AHEAD: u32 = 2;

/// The cost of passing one row through a [`Sieve`].
const SIFTING: f64 = 0.02;

/// What the steps of search cost on one index, in units of one extension.
#[derive(Clone, Copy, Debug)]
pub(super) struct Costs {
    pub table_depth: u32,
    pub params: Params,
    pub text_len: f64,
    /// Locating one row and comparing it with the text.
    candidate: f64,
    /// By the mismatches that a branch has to spare, the widest range that it compares with the
    /// text rather than extends.
    pub narrow: [u32; MAX_PIECES],
}

impl Costs {
    pub fn of(view: &View<'_>) -> Self {
        // With s mismatches to spare, about this many extensions thin a range out.
        const EXTENSIONS: [f64; MAX_PIECES] = [2.0, 32.0, 128.0, 512.0, 2e3, 8e3, 3e4, 1e5, 5e5];
        let candidate = 0.4 * f64::from(view.params().sa_sample);
        Self {
            table_depth: view.params().table_depth,
            params: view.params(),
            text_len: view.text_len() as f64,
            candidate,
            narrow: EXTENSIONS.map(|extensions| ((extensions / candidate) as u32).max(1)),
        }
    }

    /// The expected cost of a plan on random text.
    pub fn estimate(&self, plan: &Plan) -> f64 {
        plan.first_pieces()
            .map(|piece| self.estimate_search(plan, piece))
            .sum()
    }

    fn estimate_search(&self, plan: &Plan, piece: u8) -> f64 {
        let (start, end) = (plan.start(piece), plan.len());
        // The strings still followed, by their mismatches, and the rows of each.
        let (mut strings, mut width) = ([0.0; MAX_PIECES], self.text_len);
        strings[0] = 1.0;
        let mut cost = 0.0;
        let verifying = |width: f64, at: u32, errors: usize| {
            let passing = Sieve::pass_rate(self.params, start..at, plan.mismatches - errors as u8);
            width.min(1.0) + width * (SIFTING + passing * self.candidate)
        };
        for at in start..end {
            let allowed = usize::from(plan.allowed(piece, at));
            if at - start >= self.table_depth {
                let soon = usize::from(plan.allowed(piece, at + LOOK_AHEAD));
                for (errors, count) in strings[..=allowed].iter_mut().enumerate() {
                    if *count > 0.0 && width <= self.narrow[soon - errors].into() {
                        cost += std::mem::take(count) * verifying(width, at, errors);
                    }
                    cost += *count;
                }
                if strings == [0.0; MAX_PIECES] {
                    return cost;
                }
            }
            for errors in (0..allowed).rev() {
                strings[errors + 1] += 3.0 * strings[errors];
            }
            width /= 4.0;
            if at + 1 == end.min(start + self.table_depth) {
                cost += strings.iter().sum::<f64>();
            }
        }
        let left = strings[..=plan.mismatches.into()].iter().enumerate();
        left.fold(cost, |cost, (errors, count)| {
            cost + count * verifying(width, end, errors)
        })
    }
}
