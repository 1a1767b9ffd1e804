//! 128 rows of L with their rank counts, in one cache line.

use bytemuck::{Pod, Zeroable};

pub(crate) const ROWS_PER_BLOCK: u32 = 128;

/// Bit `i` of each plane is row `i` of the block. `$` is stored and counted as A.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(64))]
pub(crate) struct Block {
    /// The A, C and G in earlier rows, then the sampled ones among those rows. The rest are T.
    pub before: [u32; 4],
    /// The low bit of each base.
    pub low: u128,
    /// The high bit of each base.
    pub high: u128,
    /// Set where the row's position is among the samples.
    pub sampled: u128,
}

// The arithmetic wraps because a block may be damaged; its checksum then ends the run.
impl Block {
    pub const EMPTY: Self = Self {
        before: [0; 4],
        low: 0,
        high: 0,
        sampled: 0,
    };

    /// The blocks of a text of `len` bases: there is one for the row past the last too.
    pub fn count_for(len: usize) -> usize {
        (len + 1) / ROWS_PER_BLOCK as usize + 1
    }

    #[inline(always)]
    pub fn base(&self, row: u32) -> u8 {
        let at = row % ROWS_PER_BLOCK;
        (self.low >> at) as u8 & 1 | ((self.high >> at) as u8 & 1) << 1
    }

    /// How often `base` occurs above `row`.
    #[inline(always)]
    pub fn rank(&self, base: u8, row: u32) -> u32 {
        let flip = |bit: u8| (i128::from(bit & 1) - 1) as u128;
        let same = (self.low ^ flip(base)) & (self.high ^ flip(base >> 1));
        let before = std::hint::select_unpredictable(
            base == 3,
            self.t_before(row),
            self.before[usize::from(base & 3)],
        );
        before.wrapping_add((same & above(row)).count_ones())
    }

    /// How often each base occurs above `row`.
    #[inline(always)]
    pub fn ranks(&self, row: u32) -> [u32; 4] {
        let (low, high) = (self.low & above(row), self.high & above(row));
        let t = (low & high).count_ones();
        let (c, g) = (low.count_ones() - t, high.count_ones() - t);
        let a = row % ROWS_PER_BLOCK - c - g - t;
        [
            self.before[0].wrapping_add(a),
            self.before[1].wrapping_add(c),
            self.before[2].wrapping_add(g),
            self.t_before(row).wrapping_add(t),
        ]
    }

    /// How many rows above `row` are sampled.
    #[inline(always)]
    pub fn sample_rank(&self, row: u32) -> u32 {
        self.before[3].wrapping_add((self.sampled & above(row)).count_ones())
    }

    #[inline(always)]
    fn t_before(&self, row: u32) -> u32 {
        let [a, c, g, _] = self.before;
        (row - row % ROWS_PER_BLOCK)
            .wrapping_sub(a)
            .wrapping_sub(c)
            .wrapping_sub(g)
    }
}

/// The bits of the rows above `row` in its block.
#[inline(always)]
fn above(row: u32) -> u128 {
    // One load beats the two-word shift and its conditional moves.
    static MASKS: [u128; ROWS_PER_BLOCK as usize] = {
        let mut masks = [0; ROWS_PER_BLOCK as usize];
        let mut at = 0;
        while at < masks.len() {
            masks[at] = (1 << at) - 1;
            at += 1;
        }
        masks
    };
    MASKS[(row % ROWS_PER_BLOCK) as usize]
}
