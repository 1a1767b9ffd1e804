//! LMS substrings and their names: the reduced text of SA-IS.
//!
//! An end is of type S if it sorts before the end one base shorter, otherwise of type L. It is LMS
//! if it is S and the end one base longer is L. Its substring reads backwards from its last base
//! to the last base of the previous LMS end, or to the sentinel.
//!
//! Over four letters few distinct substrings exist, so one scan collects them and a comparison
//! sort names them. That saves the two passes of random access that SA-IS usually spends here.

use std::collections::HashMap;
use std::ops::Range;

use abwt_dna::{BASES_PER_WORD, Packed, low_bases};
use rayon::prelude::*;

/// Substrings of up to this many bases are found in a table; longer ones are hashed.
const TABLE_BASES: usize = 10;

/// Visits the LMS ends in increasing order.
pub(super) fn for_each_end(text: Packed, mut visit: impl FnMut(usize)) {
    let (mut last_base, mut last_is_s) = (0, false);
    for (first, &word) in (0..).step_by(BASES_PER_WORD).zip(text.words()) {
        // Gathered as bits, because a branch on each base would be unpredictable.
        let mut found = 0u32;
        for i in 0..BASES_PER_WORD.min(text.len() - first) {
            let base = word >> (2 * i) & 3;
            let is_s = base < last_base + u64::from(last_is_s);
            found |= u32::from(last_is_s & !is_s) << i;
            (last_base, last_is_s) = (base, is_s);
        }
        while found != 0 {
            visit(first + found.trailing_zeros() as usize);
            found &= found - 1;
        }
    }
}

/// Fills the tail of `array` with the name of each LMS substring, from the last LMS end to the
/// first, and returns how many there are. Names are in the order of their substrings.
pub(super) fn write_reduced_text(text: Packed, array: &mut [u32]) -> usize {
    let mut substrings = Substrings::new(text);
    let (mut slot, mut previous) = (array.len(), 0);
    for_each_end(text, |end| {
        slot -= 1;
        array[slot] = substrings.id(previous..end);
        previous = end;
    });
    let names = substrings.names();
    let reduced = &mut array[slot..];
    reduced
        .par_iter_mut()
        .for_each(|id| *id = names[*id as usize]);
    reduced.len()
}

/// The distinct LMS substrings, each given by the two LMS ends that bound it.
struct Substrings<'a> {
    text: Packed<'a>,
    /// By id. Id 0 is the first substring, the only one that reaches the sentinel.
    distinct: Vec<Range<usize>>,
    /// Ids by packed bases under a leading 1 bit; 0 for a substring not yet seen.
    short: Vec<u32>,
    /// Ids by length and packed bases.
    long: HashMap<Vec<u64>, u32>,
}

impl<'a> Substrings<'a> {
    fn new(text: Packed<'a>) -> Self {
        Self {
            text,
            distinct: Vec::new(),
            short: vec![0; 2 << (2 * TABLE_BASES.min(text.len()))],
            long: HashMap::new(),
        }
    }

    fn id(&mut self, ends: Range<usize>) -> u32 {
        if ends.start == 0 {
            self.distinct.push(ends);
            return 0;
        }
        let bases = ends.start - 1..ends.end;
        let word = |at| self.text.word(at) & low_bases(ends.end - at);
        let id = if bases.len() <= TABLE_BASES {
            &mut self.short[1 << (2 * bases.len()) | word(bases.start) as usize]
        } else {
            let len = bases.len() as u64;
            let key = bases.step_by(BASES_PER_WORD).map(word).chain([len]);
            self.long.entry(key.collect()).or_default()
        };
        if *id == 0 {
            *id = self.distinct.len() as u32;
            self.distinct.push(ends);
        }
        *id
    }

    /// The rank of each id's substring.
    fn names(self) -> Vec<u32> {
        // Where a substring stops and another goes on with the same bases, the first is at an S
        // and the second at an L, which sorts before it. So a stop is above every base.
        let symbols = |id: u32| {
            let ends = &self.distinct[id as usize];
            let bases = (ends.start.saturating_sub(1)..ends.end).rev();
            let stop = if ends.start == 0 { 0 } else { u8::MAX };
            bases.map(|at| self.text.base(at) + 1).chain([stop])
        };
        let mut ids: Vec<u32> = (0..self.distinct.len() as u32).collect();
        ids.par_sort_unstable_by(|&a, &b| symbols(a).cmp(symbols(b)));
        let mut names = vec![0; ids.len()];
        for (name, id) in (0..).zip(ids) {
            names[id as usize] = name;
        }
        names
    }
}
