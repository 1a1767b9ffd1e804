//! The trie of a batch's seeds, as a sorted array: a node is a run of seeds and a depth.

use abwt_dna::{low_bases, reverse_bases};

/// Up to 32 bases that a search must match exactly, at least as many as the table's depth.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Seed {
    /// Zero past `len`.
    pub bases: u64,
    pub len: u32,
    pub search: u32,
}

impl Seed {
    #[inline(always)]
    pub fn new(bases: u64, len: u32, search: u32) -> Self {
        Self {
            bases: bases & low_bases(len as usize),
            len,
            search,
        }
    }

    #[inline(always)]
    pub fn base(self, depth: u32) -> u8 {
        (self.bases >> (2 * depth)) as u8 & 3
    }
}

#[derive(Debug, Default)]
pub(super) struct Trie {
    pub seeds: Vec<Seed>,
    spare: Vec<Seed>,
    offsets: Vec<u32>,
}

impl Trie {
    pub fn clear(&mut self) {
        self.seeds.clear();
    }

    #[inline(always)]
    pub fn push(&mut self, seed: Seed) {
        self.seeds.push(seed);
    }

    /// Builds the nodes at the table's depth by a radix sort on their slots. The table stands in
    /// for the levels above, and is then read in ascending order.
    pub fn sort(&mut self, table_depth: u32) {
        let bits = 2 * table_depth;
        let passes = bits.div_ceil(self.seeds.len().max(1).ilog2().clamp(6, 12));
        let width = bits.div_ceil(passes);
        self.spare.resize(self.seeds.len(), Seed::default());
        for shift in (0..bits).step_by(width as usize) {
            let mask = (1 << width.min(bits - shift)) - 1;
            let digit = |seed: &Seed| (seed.bases >> shift) as usize & mask;
            self.offsets.clear();
            self.offsets.resize(mask + 1, 0);
            let offsets = &mut self.offsets[..=mask];
            for seed in &self.seeds {
                offsets[digit(seed)] += 1;
            }
            let mut start = 0;
            for offset in offsets.iter_mut() {
                start += std::mem::replace(offset, start);
            }
            for seed in &self.seeds {
                let offset = &mut offsets[digit(seed)];
                self.spare[*offset as usize] = *seed;
                *offset += 1;
            }
            std::mem::swap(&mut self.seeds, &mut self.spare);
        }
    }
}

/// Builds the levels below a node, which the walk asks for only if it goes there. Afterwards the
/// seeds that end at a node come first in it, followed by its children in order.
pub(super) fn sort_below(node: &mut [Seed]) {
    node.sort_unstable_by_key(|seed| (reverse_bases(seed.bases), seed.len));
}
