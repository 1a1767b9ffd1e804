//! A hash table of the genome's k-mers.

use std::ops::{ControlFlow, Range};

use abwt_dna::{Packed, prefetch, reverse_bases};
use abwt_store::Array;

use crate::naive::occurs_at;

/// The table of 14-mers takes 1 GiB.
const MAX_K: usize = 14;

/// How many positions ahead memory is prefetched.
const LOOKAHEAD: usize = 16;

/// Every position of a text, grouped by the k bases from it. A k-mer's code is its hash, so there
/// are no collisions, and the k-mers that start with a shorter pattern are adjacent.
pub struct KmerTable {
    k: usize,
    /// The positions of k-mer `h` are `positions[starts[h]..starts[h + 1]]`.
    starts: Array<u32>,
    positions: Array<u32>,
}

impl KmerTable {
    /// The memory that [`KmerTable::new`] takes for a text of `len` bases.
    pub fn bytes_needed(len: usize) -> u64 {
        4 * (len as u64 + (1 << (2 * k_for(len))))
    }

    /// Counts the k-mers, then distributes the positions. The text is padded with A.
    pub fn new(text: Packed) -> Self {
        let k = k_for(text.len());
        let mut starts = Array::<u32>::zeroed((1 << (2 * k)) + 1);
        let mut positions = Array::zeroed(text.len());
        let (slots, filled) = (&mut *starts, &mut *positions);
        for at in 0..text.len() {
            prefetch(slots, hash(text, at + LOOKAHEAD, k));
            slots[hash(text, at, k)] += 1;
        }
        let mut total = 0;
        for end in slots.iter_mut() {
            total += *end;
            *end = total;
        }
        for at in (0..text.len()).rev() {
            prefetch(slots, hash(text, at.saturating_sub(LOOKAHEAD), k));
            let start = &mut slots[hash(text, at, k)];
            *start -= 1;
            filled[*start as usize] = at as u32;
        }
        Self {
            k,
            starts,
            positions,
        }
    }

    /// Reports each start of `pattern` in the table's `text`. Of the pattern's k-mers that do not
    /// overlap, the rarest gives the candidates, which are compared with the text.
    pub fn search(
        &self,
        text: Packed,
        pattern: Packed,
        mut found: impl FnMut(u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let seed_len = self.k.min(pattern.len());
        let seeds = (0..=pattern.len() - seed_len).step_by(self.k);
        let seeds = seeds.map(|offset| (offset, self.slots(pattern, offset, seed_len)));
        let (offset, slots) = seeds
            .min_by_key(|(_, slots)| slots.len())
            .unwrap_or_default();
        let candidates = &self.positions[slots];
        for (i, &position) in candidates.iter().enumerate() {
            if let Some(&later) = candidates.get(i + LOOKAHEAD) {
                text.prefetch(later as usize);
            }
            if let Some(start) = (position as usize).checked_sub(offset)
                && occurs_at(text, start, pattern)
            {
                found(start as u32)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Where the positions of the `len` bases of `pattern` from `offset` lie.
    #[inline]
    fn slots(&self, pattern: Packed, offset: usize, len: usize) -> Range<usize> {
        let first = hash(pattern, offset, self.k);
        self.starts[first] as usize..self.starts[first + (1 << (2 * (self.k - len)))] as usize
    }
}

/// The greatest k with no more k-mers than positions.
fn k_for(len: usize) -> usize {
    (len.max(4).ilog2() as usize / 2).min(MAX_K)
}

#[inline(always)]
fn hash(bases: Packed, at: usize, k: usize) -> usize {
    (reverse_bases(bases.word(at)) >> (64 - 2 * k)) as usize
}
