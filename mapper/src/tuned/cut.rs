//! Cuts both strands of each read into searches.

use abwt_dna::{BASES_PER_WORD, Pattern};
use abwt_index::View;

use super::costs::Costs;
use super::distinct::Distinct;
use super::plan::Plan;
use super::planner::Plans;
use super::screen::{Piece, screen};
use super::search::Search;
use super::trie::Seed;
use crate::hits::Sink;

#[derive(Debug, Default)]
pub(super) struct Cutter {
    pub plans: Plans,
    pub searches: Searches,
    pub distinct: Distinct,
    pieces: Vec<Piece>,
}

#[derive(Debug, Default)]
pub(super) struct Searches {
    pub all: Vec<Search>,
    /// The starts of those that begin with an exact look-up in the table.
    pub seeds: Vec<Seed>,
    /// The numbers of the others.
    pub inexact: Vec<u32>,
}

impl Cutter {
    /// Lists the searches that find all hits of `reads` with up to `most` mismatches.
    #[inline(always)]
    pub fn cut(
        &mut self,
        view: &View<'_>,
        costs: &Costs,
        most: u8,
        reads: &[u32],
        sink: &mut Sink<'_>,
    ) {
        let Self {
            plans,
            searches,
            distinct,
            pieces,
        } = self;
        let patterns = sink.patterns;
        plans.trim();
        searches.all.clear();
        searches.inexact.clear();
        pieces.clear();
        for &read in reads {
            let is_wanted = |id: u32| !patterns.get(id as usize).is_empty();
            let id = 2 * read + u32::from(!is_wanted(2 * read));
            let pattern = patterns.get(id as usize);
            if pattern.is_empty() || pattern.unknown_count() > most.into() {
                continue;
            }
            let plan = plans.get(costs, pattern.len() as u32, most);
            let strands = 1 | u8::from(is_wanted(id ^ 1)) << 1;
            if plan.1.is_screened && pattern.is_exact() {
                for number in 0..most + 1 {
                    pieces.push(Piece::new(id, number, strands, plan.1.shared(number)));
                }
                continue;
            }
            if !distinct.is_first(id, sink) {
                continue;
            }
            for id in [id, id ^ 1].into_iter().take(strands.count_ones() as usize) {
                for piece in plan.1.first_pieces() {
                    searches.add(costs, id, patterns.get(id as usize), plan, piece);
                }
            }
        }

        screen(view, patterns, pieces);
        let mut known = (u32::MAX, false);
        for piece in pieces {
            if known.0 != piece.pattern {
                known = (piece.pattern, distinct.is_first(piece.pattern, sink));
            }
            let mut strands = if known.1 { piece.strands } else { 0 };
            while strands != 0 {
                let is_mirror = strands & 1 == 0;
                strands &= strands - 1;
                let id = piece.pattern ^ u32::from(is_mirror);
                let pattern = patterns.get(id as usize);
                let plan = plans.get(costs, pattern.len() as u32, most);
                let number =
                    std::hint::select_unpredictable(is_mirror, most - piece.number, piece.number);
                searches.add(costs, id, pattern, plan, number);
            }
        }
    }
}

impl Searches {
    #[inline(always)]
    fn add(&mut self, costs: &Costs, id: u32, pattern: Pattern<'_>, plan: (u32, &Plan), piece: u8) {
        let search = self.all.len() as u32;
        let start = plan.1.start(piece);
        let len = plan.1.piece_len(piece).min(BASES_PER_WORD as u32);
        self.all.push(Search {
            pattern: id,
            start,
            plan: plan.0,
            piece,
        });
        if pattern.is_exact() && len >= costs.table_depth {
            let bases = pattern.bases().word(start as usize);
            self.seeds.push(Seed::new(bases, len, search));
        } else {
            self.inexact.push(search);
        }
    }
}
