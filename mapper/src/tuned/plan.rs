//! Where to cut a read so that no hit is lost and few places are tried.
//!
//! A plan is a suffix filter (Kärkkäinen and Na 2007). Cut a read into K + 1 pieces. However K
//! mismatches fall, there is a piece `i` such that, for every `j`, pieces `i..=j` hold at most
//! `j - i` of them. So one search starts at each piece, runs to the end of the read, and may make
//! one more mismatch with each piece that it enters. That needs only one direction of the BWT.
//!
//! Long reads get equal pieces, and their ranges are narrow after the first, as in pigeonhole
//! seeding. Short reads get the cuts with the least estimated cost. Pieces may be empty, which
//! gives a search mismatches from its first base on.

use std::collections::HashMap;

use abwt_index::{FILTER_BASES, Params, Sieve, View};

use crate::MAX_MISMATCHES;

const MAX_PIECES: usize = MAX_MISMATCHES as usize + 1;

/// The most plans that are kept; a read of any further length is cheap to plan or rare.
const MAX_CACHED: usize = 1 << 16;

/// How far ahead a branch looks to see how many mismatches it is about to be allowed.
pub(super) const LOOK_AHEAD: u32 = 2;

/// The cost of passing one row through a [`Sieve`].
const SIFTING: f64 = 0.02;

/// What the steps of search cost on one index, in units of one extension.
#[derive(Clone, Copy, Debug)]
pub(super) struct Costs {
    pub table_depth: u32,
    params: Params,
    text_len: f64,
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
    fn estimate(&self, plan: &Plan) -> f64 {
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
                    if width <= self.narrow[soon - errors].into() {
                        cost += std::mem::take(count) * verifying(width, at, errors);
                    }
                    cost += *count;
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

/// The cuts for one read length and one number of mismatches.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    /// The start of each piece, then the read's length to the end of the array.
    cuts: [u32; MAX_PIECES + 1],
    mismatches: u8,
    /// A bit for each piece that starts a search. A piece after an empty one does not: the empty
    /// one's search starts at the same base and allows more.
    first_pieces: u16,
    /// Whether the index has a filter, and every piece is long enough to ask it about.
    pub is_screened: bool,
}

impl Plan {
    fn new(cuts: [u32; MAX_PIECES + 1], mismatches: u8) -> Self {
        let starts = |&piece: &usize| piece == 0 || cuts[piece - 1] < cuts[piece];
        let first_pieces = (0..=usize::from(mismatches))
            .filter(starts)
            .map(|piece| 1 << piece)
            .sum();
        Self {
            cuts,
            mismatches,
            first_pieces,
            is_screened: false,
        }
    }

    /// Groups of `group` pieces of which only the last is not empty, spread evenly.
    fn even(len: u32, mismatches: u8, group: u32) -> Self {
        let pieces = u32::from(mismatches) + 1;
        let cut =
            |piece| (u64::from(len) * u64::from(piece / group * group) / u64::from(pieces)) as u32;
        Self::new(
            std::array::from_fn(|piece| {
                if piece < pieces as usize {
                    cut(piece as u32)
                } else {
                    len
                }
            }),
            mismatches,
        )
    }

    fn choose(costs: &Costs, len: u32, mismatches: u8) -> Self {
        let pieces = u32::from(mismatches) + 1;
        if pieces == 1 || f64::from(len / pieces) >= costs.text_len.max(1.0).log(4.0) + 1.0 {
            let mut plan = Self::even(len, mismatches, 1);
            plan.is_screened = costs.params.is_full()
                && (0..=mismatches)
                    .map(|piece| plan.shared(piece))
                    .all(|[start, end]| start + FILTER_BASES <= end);
            return plan;
        }
        let optima = (1..=pieces).map(|group| Self::even(len, mismatches, group).improve(costs));
        optima
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .expect("there is a piece")
            .1
    }

    /// Moves runs of cuts by one base for as long as that lowers the cost.
    fn improve(mut self, costs: &Costs) -> (f64, Self) {
        let mut cost = costs.estimate(&self);
        let last = usize::from(self.mismatches);
        loop {
            let runs = (1..=last).flat_map(|from| (from..=last).map(move |to| from..=to));
            let neighbours = runs
                .flat_map(|run| [(run.clone(), -1), (run, 1)])
                .filter_map(|(run, shift)| {
                    let mut cuts = self.cuts;
                    cuts[run]
                        .iter_mut()
                        .for_each(|cut| *cut = cut.wrapping_add_signed(shift));
                    (cuts.is_sorted() && cuts[last] < self.len())
                        .then(|| Self::new(cuts, self.mismatches))
                });
            match neighbours
                .map(|plan| (costs.estimate(&plan), plan))
                .min_by(|a, b| a.0.total_cmp(&b.0))
            {
                Some(best) if best.0 < 0.99 * cost => (cost, self) = best,
                _ => return (cost, self),
            }
        }
    }

    #[inline(always)]
    pub fn len(&self) -> u32 {
        self.cuts[MAX_PIECES]
    }

    #[inline(always)]
    pub fn start(&self, piece: u8) -> u32 {
        self.cuts[usize::from(piece)]
    }

    #[inline(always)]
    pub fn piece_len(&self, piece: u8) -> u32 {
        self.start(piece + 1) - self.start(piece)
    }

    /// The start and end of the bases that `piece` shares with its mirror image: the piece that is
    /// as far from the end of the other strand.
    #[inline(always)]
    pub fn shared(&self, piece: u8) -> [u32; 2] {
        let mirror = self.mismatches - piece;
        [
            self.start(piece).max(self.len() - self.start(mirror + 1)),
            self.start(piece + 1).min(self.len() - self.start(mirror)),
        ]
    }

    /// The pieces at which a search starts.
    #[inline(always)]
    pub fn first_pieces(&self) -> impl Iterator<Item = u8> + use<> {
        let mut left = self.first_pieces;
        std::iter::from_fn(move || {
            let piece = (left != 0).then(|| left.trailing_zeros() as u8)?;
            left &= left - 1;
            Some(piece)
        })
    }

    /// The piece that holds base `at`; the last one for any base past the end.
    #[inline(always)]
    fn piece_of(&self, at: u32) -> u8 {
        let cuts = &self.cuts[1..=usize::from(self.mismatches)];
        cuts.iter().map(|&cut| u8::from(cut <= at)).sum()
    }

    /// The mismatches that the search from `piece` may have made, base `at` included.
    #[inline(always)]
    pub fn allowed(&self, piece: u8, at: u32) -> u8 {
        self.piece_of(at) - piece
    }

    /// The one search that reports a hit with mismatches at these offsets, in ascending order, though
    /// others may come upon it too: the first that is sure to find it.
    ///
    /// With g(i) the mismatches before piece i, less i, the search from i is sure to find the hit
    /// when g is smaller at every later cut. The first such i is the last at which g is greatest.
    #[inline(always)]
    pub fn owner(&self, offsets: &[u32]) -> u8 {
        let (mut owner, mut greatest) = (0, 0);
        for (before, &offset) in offsets.iter().enumerate() {
            let next_piece = self.piece_of(offset) + 1;
            let g = before as i32 + 1 - i32::from(next_piece);
            if g >= greatest {
                (owner, greatest) = (next_piece, g);
            }
        }
        owner
    }
}

/// The plans made so far, for one index.
#[derive(Debug, Default)]
pub(super) struct Plans {
    plans: Vec<Plan>,
    ids: HashMap<(u32, u8), u32>,
    /// The last one asked for, which the next read nearly always wants again.
    last: u32,
}

impl Plans {
    /// The plan for `len` bases, which must be more than `mismatches`, and its place in [`Plans::all`].
    #[inline(always)]
    pub fn get(&mut self, costs: &Costs, len: u32, mismatches: u8) -> (u32, &Plan) {
        let is_wanted = |plan: &Plan| plan.len() == len && plan.mismatches == mismatches;
        if !self.plans.get(self.last as usize).is_some_and(is_wanted) {
            self.find(costs, len, mismatches);
        }
        (self.last, &self.plans[self.last as usize])
    }

    fn find(&mut self, costs: &Costs, len: u32, mismatches: u8) {
        self.last = *self.ids.entry((len, mismatches)).or_insert_with(|| {
            self.plans.push(Plan::choose(costs, len, mismatches));
            self.plans.len() as u32 - 1
        });
    }

    /// Forgets the plans if reads of very many lengths have piled them up.
    pub fn trim(&mut self) {
        if self.plans.len() > MAX_CACHED {
            *self = Self::default();
        }
    }

    pub fn all(&self) -> &[Plan] {
        &self.plans
    }
}
