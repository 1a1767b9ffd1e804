//! Where to cut a read so that no hit is lost and few places are tried.
//!
//! A plan is a suffix filter (Kärkkäinen and Na 2007). Cut a read into K + 1 pieces. However K
//! mismatches fall, there is a piece `i` such that, for every `j`, pieces `i..=j` hold at most
//! `j - i` of them. So one search starts at each piece, runs to the end of the read, and may make
//! one more mismatch with each piece that it enters. That needs only one direction of the BWT.
//!
//! Pieces may be empty, which gives a search mismatches from its first base on.

use crate::MAX_MISMATCHES;

pub(super) const MAX_PIECES: usize = MAX_MISMATCHES as usize + 1;

/// The cuts for one read length and one number of mismatches.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    /// The start of each piece, then the read's length to the end of the array.
    cuts: [u32; MAX_PIECES + 1],
    pub mismatches: u8,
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
    pub fn even(len: u32, mismatches: u8, group: u32) -> Self {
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

    /// The plans that have one run of cuts moved by one base.
    pub fn neighbours(self) -> impl Iterator<Item = Self> {
        let last = usize::from(self.mismatches);
        let runs = (1..=last).flat_map(move |from| (from..=last).map(move |to| from..=to));
        runs.flat_map(|run| [(run.clone(), -1), (run, 1)])
            .filter_map(move |(run, shift)| {
                let mut cuts = self.cuts;
                for cut in &mut cuts[run] {
                    *cut = cut.wrapping_add_signed(shift);
                }
                (cuts.is_sorted() && cuts[last] < self.len())
                    .then(|| Self::new(cuts, self.mismatches))
            })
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
