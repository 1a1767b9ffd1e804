//! The last step of SA-IS: from the sorted LMS ends to all ends, in two passes.
//!
//! The bucket of a base holds the ends whose last base it is, type L before type S. A row's place
//! thus tells its type, and no bit of an entry is needed as a mark.

use std::array;
use std::ops::Range;

use abwt_dna::{Packed, differing};

/// How many rows ahead the text is prefetched.
const LOOKAHEAD: usize = 64;

/// Sorts all of `ends`, which starts with the sorted LMS ends: `lms_counts[base]` for each base.
pub(super) fn induce(
    text: Packed,
    ends: &mut [u32],
    lms_counts: [usize; 4],
    progress: impl Fn(f64),
) {
    let buckets = buckets(text);
    let lms_rows = |base: usize| buckets[base].end - lms_counts[base]..buckets[base].end;
    for base in (0..4).rev() {
        let from: usize = lms_counts[..base].iter().sum();
        ends.copy_within(from..from + lms_counts[base], lms_rows(base).start);
    }

    let mut heads = buckets.clone().map(|rows| rows.start);
    ends[0] = 0;
    extend::<true>(text, ends, 0..1, 0..4, &mut heads);
    for base in 0..4 {
        // A bucket's L rows grow while they are read.
        let mut row = buckets[base].start;
        while row < heads[base] {
            let rows = row..heads[base];
            row = rows.end;
            extend::<true>(text, ends, rows, base..4, &mut heads);
        }
        extend::<true>(text, ends, lms_rows(base), base..4, &mut heads);
        progress((base + 1) as f64 / 8.0);
    }

    let mut tails = buckets.clone().map(|rows| rows.end);
    for base in (0..4).rev() {
        let mut row = buckets[base].end;
        while row > tails[base] {
            let rows = tails[base]..row;
            row = rows.start;
            extend::<false>(text, ends, rows, 0..base + 1, &mut tails);
        }
        extend::<false>(text, ends, buckets[base].start..row, 0..base, &mut tails);
        progress((8 - base) as f64 / 8.0);
    }
    ends[0] = 0;
}

/// The rows of each base's bucket.
fn buckets(text: Packed) -> [Range<usize>; 4] {
    let count = |base: usize| {
        let word_of_base = base as u64 * (u64::MAX / 3);
        let others = |at: usize| {
            let mask = abwt_dna::low_bases(text.len() - at);
            (differing(text.word(at), word_of_base) & mask).count_ones() as usize
        };
        let words = (0..text.len()).step_by(abwt_dna::BASES_PER_WORD);
        text.len() - words.map(others).sum::<usize>()
    };
    let mut end = 1;
    array::from_fn(|base| {
        let start = end;
        end += count(base);
        start..end
    })
}

/// For each of `rows` whose next base in the text is `wanted`, puts the end one base longer at
/// that base's cursor. Rows and cursors both move up, or both down.
///
/// Other ends are written to row 0, which costs less than an unpredictable branch.
#[inline(always)]
fn extend<const UP: bool>(
    text: Packed,
    ends: &mut [u32],
    rows: Range<usize>,
    wanted: Range<usize>,
    cursors: &mut [usize; 4],
) {
    for step in 0..rows.len() {
        let (row, ahead) = if UP {
            (rows.start + step, rows.start + step + LOOKAHEAD)
        } else {
            let row = rows.end - 1 - step;
            (row, row.wrapping_sub(LOOKAHEAD))
        };
        if let Some(&end) = ends.get(ahead) {
            text.prefetch(end as usize);
        }
        let end = ends[row];
        if end as usize == text.len() {
            continue;
        }
        let base = usize::from(text.base(end as usize));
        let keep = usize::from(base.wrapping_sub(wanted.start) < wanted.len());
        let before = cursors[base];
        cursors[base] = if UP { before + keep } else { before - keep };
        ends[keep * if UP { before } else { before - 1 }] = end + 1;
    }
}
