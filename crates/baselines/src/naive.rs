//! Each pattern at each position.

use std::ops::ControlFlow;

use abwt_dna::{BASES_PER_WORD, Packed, WINDOW, low_bases};

/// Reports each start of `pattern` in `text`, comparing a word of bases at a time. O(nm / 32).
pub fn naive(
    text: Packed,
    pattern: Packed,
    mut found: impl FnMut(u32) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let (head, mask) = (pattern.word(0), low_bases(pattern.len().min(WINDOW)));
    for start in 0..(text.len() + 1).saturating_sub(pattern.len()) {
        if (text.window(start) ^ head) & mask == 0 && occurs_at(text, start, pattern) {
            found(start as u32)?;
        }
    }
    ControlFlow::Continue(())
}

/// Whether all of `pattern` lies in `text` at `start`.
#[inline]
pub(crate) fn occurs_at(text: Packed, start: usize, pattern: Packed) -> bool {
    let agrees = |at| text.word(start + at) & low_bases(pattern.len() - at) == pattern.word(at);
    start + pattern.len() <= text.len() && (0..pattern.len()).step_by(BASES_PER_WORD).all(agrees)
}
