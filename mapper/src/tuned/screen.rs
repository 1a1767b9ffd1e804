//! Drops the searches whose first piece the index's filter knows to be absent from the text.
//!
//! One question covers both strands, for about a tenth of the cost of looking them up. It nearly
//! always rules out the wrong strand, and the right one too if it meets an error in the read.

use abwt_dna::{Patterns, pipelined_retain};
use abwt_index::{FILTER_BASES, Question, View};

/// Another round of questions follows if the last one dropped at least one piece in this many.
const WORTHWHILE: usize = 8;

/// A piece of a pattern, and its mirror image on the read's other strand.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub pattern: u32,
    pub number: u8,
    /// Bit 0 is set while the piece may be in the text, and bit 1 while its mirror image may.
    pub strands: u8,
    /// The bases that the two share lie from `start`, and those before `end` are still to be asked about.
    start: u32,
    end: u32,
    question: Question,
}

impl Piece {
    #[inline(always)]
    pub fn new(pattern: u32, number: u8, strands: u8, [start, end]: [u32; 2]) -> Self {
        Self {
            pattern,
            number,
            strands,
            start,
            end,
            question: Question::default(),
        }
    }
}

/// Keeps the `pieces` that may be in the text. It asks about each from its end, where a sequencer
/// errs most, for as long as that pays.
#[inline(always)]
pub(super) fn screen(view: &View<'_>, patterns: &Patterns, pieces: &mut Vec<Piece>) {
    loop {
        let (before, mut unfinished) = (pieces.len(), 0);
        // Apart from the hashing, the loop that waits for memory is short enough to overlap its waits.
        for piece in &mut *pieces {
            piece.end = piece.end.saturating_sub(FILTER_BASES).max(piece.start);
            let bases = patterns.get(piece.pattern as usize).bases();
            piece.question = view.question(bases.window(piece.end as usize));
        }
        pipelined_retain(
            pieces,
            #[inline(always)]
            |piece| view.prefetch_answer(piece.question),
            #[inline(always)]
            |piece| {
                piece.strands &= view.answer(piece.question);
                let is_kept = piece.strands != 0;
                unfinished += usize::from(is_kept & (piece.end - piece.start > FILTER_BASES / 4));
                is_kept
            },
        );
        if 2 * unfinished <= pieces.len() || WORTHWHILE * (before - pieces.len()) < before {
            return;
        }
    }
}
