//! One `u64` of 2-bit bases, the first of them lowest.

/// Bases in one `u64`.
pub const BASES_PER_WORD: usize = 32;

/// The low bit of every base.
const LOW_BITS: u64 = 0x5555_5555_5555_5555;

/// A mask of the first `count` bases of a word; all of it from 32 up.
#[inline(always)]
pub fn low_bases(count: usize) -> u64 {
    if count >= BASES_PER_WORD {
        u64::MAX
    } else {
        (1 << (2 * count)) - 1
    }
}

/// The low bit of every base in which two words differ.
#[inline(always)]
pub fn differing(a: u64, b: u64) -> u64 {
    let bits = a ^ b;
    (bits | bits >> 1) & LOW_BITS
}

/// The 32 bases of a word in reverse order.
#[inline(always)]
pub fn reverse_bases(word: u64) -> u64 {
    const NIBBLES: u64 = 0x0f0f_0f0f_0f0f_0f0f;
    const PAIRS: u64 = 0x3333_3333_3333_3333;
    let word = word.swap_bytes();
    let word = (word & NIBBLES) << 4 | word >> 4 & NIBBLES;
    (word & PAIRS) << 2 | word >> 2 & PAIRS
}
