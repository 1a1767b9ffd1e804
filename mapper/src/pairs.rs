//! The concordant placements of two mates.

use std::collections::VecDeque;
use std::ops::ControlFlow;

use abwt_index::Layout;

use crate::Fragments;
use crate::hits::Hit;
use crate::places::Places;
use crate::select::Candidates;

/// Two mates are concordant when they lie on opposite strands of one contig, the reverse one
/// neither starts nor ends before the forward one, and their fragment's length is allowed.
pub(crate) struct Concordant<'a> {
    pub mates: [Places<'a>; 2],
    pub lens: [usize; 2],
    pub layout: &'a Layout,
    pub fragments: Fragments,
}

impl Concordant<'_> {
    /// The hits of one mate on one strand, each with a coordinate in which N runs keep their length
    /// and contigs lie further apart than any fragment is long.
    fn strand(&self, mate: usize, reverse: bool) -> impl Iterator<Item = (i64, Hit)> {
        let hits = self.mates[mate]
            .iter()
            .filter(move |hit| hit.is_reverse() == reverse);
        hits.filter_map(|hit| {
            let locus = self.layout.locus(hit.start(), 1)?;
            Some((i64::from(locus.contig) << 33 | i64::from(locus.offset), hit))
        })
    }

    /// A merge of two sorted lists, so the cost is that of the hits plus the pairs, not their product.
    fn join<B>(
        &self,
        forward: usize,
        visit: &mut impl FnMut([Hit; 2], u8) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (forward_len, reverse_len) = (self.lens[forward] as i64, self.lens[1 - forward] as i64);
        let nearest = reverse_len.max(forward_len).max(self.fragments.min.into()) - reverse_len;
        let furthest = i64::from(self.fragments.max) - reverse_len;
        let mut coming = self.strand(1 - forward, true).peekable();
        let mut window: VecDeque<(i64, Hit)> = VecDeque::new();
        for (start, hit) in self.strand(forward, false) {
            while window.front().is_some_and(|&(at, _)| at < start + nearest) {
                window.pop_front();
            }
            while let Some(next) = coming.next_if(|&(at, _)| at <= start + furthest) {
                if next.0 >= start + nearest {
                    window.push_back(next);
                }
            }
            for &(_, other) in &window {
                let pair = if forward == 0 {
                    [hit, other]
                } else {
                    [other, hit]
                };
                visit(pair, hit.mismatches() + other.mismatches())?;
            }
        }
        ControlFlow::Continue(())
    }
}

impl Candidates for Concordant<'_> {
    /// The first mate's hit, then the second's.
    type Item = [Hit; 2];

    fn try_each<B>(&self, mut visit: impl FnMut([Hit; 2], u8) -> ControlFlow<B>) -> ControlFlow<B> {
        self.join(0, &mut visit)?;
        self.join(1, &mut visit)
    }
}
