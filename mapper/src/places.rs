//! All hits of one read in text order, however many there are.

use std::ops::ControlFlow;

use abwt_dna::{Packed, Pattern};
use abwt_index::Layout;

use crate::MAX_MISMATCHES;
use crate::hits::Hit;
use crate::select::Candidates;

/// The hits of a read by position, then strand. They can be gone through any number of times.
#[derive(Clone, Copy)]
pub(crate) enum Places<'a> {
    Listed(&'a [Hit]),
    Swept(&'a Sweep<'a>),
}

/// A read with more hits than memory holds, which takes millions. It is compared with every position
/// of the text, again on each pass: slow, but in no memory at all.
pub(crate) struct Sweep<'a> {
    pub text: Packed<'a>,
    pub layout: &'a Layout,
    /// The read and its reverse complement.
    pub patterns: [Pattern<'a>; 2],
    pub mismatches: u8,
}

impl Sweep<'_> {
    /// The first hit from `*cursor`, which counts two strands for each position.
    fn next(&self, cursor: &mut usize) -> Option<Hit> {
        let room = &mut [0; MAX_MISMATCHES as usize][..self.mismatches.into()];
        while *cursor < 2 * self.text.len() {
            let (start, strand) = (*cursor / 2, *cursor % 2);
            *cursor += 1;
            let pattern = self.patterns[strand];
            if let Some(offsets) = pattern.mismatches(self.text, start, room)
                && !pattern.is_empty()
                && self.layout.locus(start as u32, pattern.len()).is_some()
            {
                return Some(Hit::new(strand as u32, start as u32, offsets.len() as u8));
            }
        }
        None
    }
}

impl<'a> Places<'a> {
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Hit> + 'a {
        let mut cursor = 0;
        std::iter::from_fn(move || match self {
            Self::Listed(hits) => hits.get(cursor).copied().inspect(|_| cursor += 1),
            Self::Swept(sweep) => sweep.next(&mut cursor),
        })
    }
}

impl Candidates for Places<'_> {
    type Item = Hit;

    #[inline]
    fn try_each<B>(&self, mut visit: impl FnMut(Hit, u8) -> ControlFlow<B>) -> ControlFlow<B> {
        self.iter().try_for_each(|hit| visit(hit, hit.mismatches()))
    }
}
