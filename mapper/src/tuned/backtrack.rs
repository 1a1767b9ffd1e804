//! Extends wide ranges, with the mismatches that their plans allow, until they are narrow.

use std::ops::ControlFlow;

use abwt_dna::pipelined;
use abwt_index::Locator;

use super::costs::LOOK_AHEAD;
use super::sample::sample;
use super::search::{Branch, Round};
use super::verify::Verifier;
use crate::hits::Sink;

/// Branches that are extended together. Taking the newest first bounds the stack.
const WAVE: usize = 512;

#[derive(Debug, Default)]
pub(super) struct Backtracker {
    wide: Vec<Branch>,
    wave: Vec<Branch>,
    /// Wide ranges of exact hits of which the policy wants only some.
    surplus: Vec<Branch>,
    verifier: Verifier,
    locator: Locator,
}

impl Backtracker {
    /// Gives the sink every hit that lies below `branches`.
    pub fn finish(
        &mut self,
        round: &Round<'_>,
        branches: &[Branch],
        sink: &mut Sink<'_>,
    ) -> ControlFlow<()> {
        self.wide.clear();
        self.surplus.clear();
        self.verifier.clear();
        let mut given = branches.chunks(WAVE);
        loop {
            if self.wide.len() < WAVE
                && let Some(branches) = given.next()
            {
                round.cpu.run(
                    #[inline(always)]
                    || {
                        branches
                            .iter()
                            .for_each(|&branch| self.sort_out(round, branch))
                    },
                );
            } else if self.wide.is_empty() {
                break;
            } else {
                round.cpu.run(
                    #[inline(always)]
                    || self.extend_wave(round, sink),
                );
            }
            if self.verifier.len() >= WAVE {
                self.verifier.run(round, &mut self.locator, sink)?;
            }
        }
        self.verifier.run(round, &mut self.locator, sink)?;
        self.surplus
            .iter()
            .try_for_each(|&branch| sample(round, branch, &mut self.locator, sink))
    }

    /// Sends a branch on to the text or back to the BWT, whichever is cheaper.
    #[inline(always)]
    fn sort_out(&mut self, round: &Round<'_>, branch: Branch) {
        let width = branch.rows.len();
        if width <= round.costs.narrow[0] {
            return self.verifier.push(branch);
        }
        let search = round.searches[branch.search as usize];
        let plan = &round.plans[search.plan as usize];
        let at = search.start + branch.depth();
        let spare = plan.allowed(search.piece, at + LOOK_AHEAD) - branch.errors();
        if at < plan.len() && width > round.costs.narrow[usize::from(spare)] {
            self.wide.push(branch);
        } else if round.quota.is_some_and(|quota| width > quota) {
            self.surplus.push(branch);
        } else {
            self.verifier.push(branch);
        }
    }

    #[inline(always)]
    fn extend_wave(&mut self, round: &Round<'_>, sink: &Sink<'_>) {
        let mut wave = std::mem::take(&mut self.wave);
        wave.clear();
        wave.extend(self.wide.drain(self.wide.len().saturating_sub(WAVE)..));
        pipelined(
            &wave,
            #[inline(always)]
            |branch| round.view.prefetch(branch.rows),
            #[inline(always)]
            |&branch| self.extend(round, branch, sink),
        );
        self.wave = wave;
    }

    #[inline(always)]
    fn extend(&mut self, round: &Round<'_>, branch: Branch, sink: &Sink<'_>) {
        let search = round.searches[branch.search as usize];
        let pattern = round.patterns.get(search.pattern as usize);
        let at = search.start + branch.depth();
        let base = pattern.bases().base(at as usize);
        let is_known = pattern
            .unknown()
            .is_none_or(|marks| marks.base(at as usize) == 0);
        if branch.errors() < round.plans[search.plan as usize].allowed(search.piece, at) {
            if sink.wants(search.pattern / 2) {
                for (other, rows) in (0..).zip(round.view.extend_all(branch.rows)) {
                    if !rows.is_empty() {
                        self.sort_out(round, branch.child(rows, other != base || !is_known));
                    }
                }
            }
        } else if is_known {
            let rows = round.view.extend(branch.rows, base);
            if !rows.is_empty() {
                self.sort_out(round, branch.child(rows, false));
            }
        }
    }
}
