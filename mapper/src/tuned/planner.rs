//! Chooses the plan for each read length.
//!
//! Long reads get equal pieces, and their ranges are narrow after the first, as in pigeonhole
//! seeding. Short reads get the cuts with the least estimated cost.

use std::collections::HashMap;

use abwt_index::FILTER_BASES;

use super::costs::Costs;
use super::plan::Plan;

/// The most plans that are kept; a read of any further length is cheap to plan or rare.
const MAX_CACHED: usize = 1 << 16;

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
            self.plans.push(choose(costs, len, mismatches));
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

fn choose(costs: &Costs, len: u32, mismatches: u8) -> Plan {
    let pieces = u32::from(mismatches) + 1;
    if pieces == 1 || f64::from(len / pieces) >= costs.text_len.max(1.0).log(4.0) + 1.0 {
        let mut plan = Plan::even(len, mismatches, 1);
        plan.is_screened = costs.params.is_full()
            && (0..=mismatches)
                .map(|piece| plan.shared(piece))
                .all(|[start, end]| start + FILTER_BASES <= end);
        return plan;
    }
    let optima = (1..=pieces).map(|group| improve(costs, Plan::even(len, mismatches, group)));
    cheapest(optima).expect("there is a piece").1
}

/// Moves on to the best neighbour for as long as that lowers the cost.
fn improve(costs: &Costs, mut plan: Plan) -> (f64, Plan) {
    let mut cost = costs.estimate(&plan);
    loop {
        match cheapest(plan.neighbours().map(|plan| (costs.estimate(&plan), plan))) {
            Some(best) if best.0 < 0.99 * cost => (cost, plan) = best,
            _ => return (cost, plan),
        }
    }
}

fn cheapest(plans: impl Iterator<Item = (f64, Plan)>) -> Option<(f64, Plan)> {
    plans.min_by(|a, b| a.0.total_cmp(&b.0))
}
