//! Starts the searches that may mismatch within the table's depth, by looking up every string that
//! they allow there. That is one cache miss a string, where backtracking would take one a base.

use abwt_dna::{low_bases, pipelined};

use super::search::{Branch, Ends, Round};

/// Strings that are looked up together.
const WAVE: usize = 4096;

/// A search's first bases, with substitutions before `from` only.
#[derive(Clone, Copy, Debug)]
struct Variant {
    bases: u32,
    search: u32,
    len: u8,
    from: u8,
    errors: u8,
}

#[derive(Debug, Default)]
pub(super) struct Variants {
    /// Variants whose further substitutions are still to be listed.
    open: Vec<Variant>,
    wave: Vec<Variant>,
}

impl Variants {
    pub fn start(&mut self, round: &Round<'_>, searches: &[u32]) {
        self.open.clear();
        self.open.extend(searches.iter().map(|&id| {
            let search = round.searches[id as usize];
            let pattern = round.patterns.get(search.pattern as usize);
            let len = round
                .costs
                .table_depth
                .min(pattern.len() as u32 - search.start);
            let bases = pattern.bases().word(search.start as usize) & low_bases(len as usize);
            Variant {
                bases: bases as u32,
                search: id,
                len: len as u8,
                from: 0,
                errors: 0,
            }
        }));
    }

    /// Replaces `branches` with those of the next strings, and says whether there were any left.
    pub fn next_wave(&mut self, round: &Round<'_>, branches: &mut Vec<Branch>) -> bool {
        self.wave.clear();
        while self.wave.len() < WAVE
            && let Some(variant) = self.open.pop()
        {
            self.expand(round, variant);
        }
        branches.clear();
        let mut ends = Ends::new(branches, self.wave.len());
        pipelined(
            &self.wave,
            |variant| {
                round
                    .view
                    .prefetch_lookup(variant.bases.into(), variant.len.into())
            },
            |variant| {
                let rows = round.view.lookup(variant.bases.into(), variant.len.into());
                let depth = variant.len.into();
                ends.push_if(
                    true,
                    Branch::new(rows, variant.search, depth, variant.errors),
                );
            },
        );
        !self.wave.is_empty()
    }

    /// Lists `variant` itself, and opens each with one more substitution.
    #[inline(always)]
    fn expand(&mut self, round: &Round<'_>, variant: Variant) {
        let search = round.searches[variant.search as usize];
        let plan = &round.plans[search.plan as usize];
        let marks = round.patterns.get(search.pattern as usize).unknown();
        let unknown = marks.map_or(0, |marks| marks.word(search.start as usize));
        let errors = variant.errors + 1;
        let is_last = unknown == 0
            && errors >= plan.allowed(search.piece, search.start + u32::from(variant.len) - 1);
        let children = if is_last {
            &mut self.wave
        } else {
            &mut self.open
        };
        for at in variant.from..variant.len {
            // An unknown base mismatches all four, so no string passes it without a substitution.
            let is_unknown = unknown >> (2 * at) & 1 == 1;
            if errors <= plan.allowed(search.piece, search.start + u32::from(at)) {
                for change in u32::from(!is_unknown)..4 {
                    children.push(Variant {
                        bases: variant.bases ^ change << (2 * at),
                        from: at + 1,
                        errors,
                        ..variant
                    });
                }
            }
            if is_unknown {
                return;
            }
        }
        self.wave.push(variant);
    }
}
