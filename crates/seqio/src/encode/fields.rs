//! The fields that the formats share.

use abwt_dna::complement;

use super::Record;
use crate::lanes::is_plain_base;

/// Appends a number in decimal.
#[inline(always)]
pub(super) fn number(out: &mut Vec<u8>, value: u64) {
    if value < 10 {
        out.push(b'0' + value as u8);
    } else if value < 1000 {
        // Whole words are copied and the excess cut off: a copy of varying length is a call.
        let (hundreds, rest) = (value as u32 / 100, value as u32 % 100);
        let digits = (hundreds | ((rest / 10) << 8) | ((rest % 10) << 16)) + 0x30_3030;
        let skipped = usize::from(hundreds == 0);
        let end = out.len() + 3 - skipped;
        out.extend_from_slice(&(digits >> (8 * skipped)).to_le_bytes());
        out.truncate(end);
    } else {
        large_number(out, value);
    }
}

fn large_number(out: &mut Vec<u8>, value: u64) {
    const EIGHT_DIGITS: u64 = 100_000_000;
    let digits = eight_digits(value % EIGHT_DIGITS);
    let mut skipped = 0;
    if value >= EIGHT_DIGITS {
        number(out, value / EIGHT_DIGITS);
    } else {
        skipped = digits.trailing_zeros() as usize / 8;
    }
    let end = out.len() + 8 - skipped;
    out.extend_from_slice(&((digits | 0x3030_3030_3030_3030) >> (8 * skipped)).to_le_bytes());
    out.truncate(end);
}

/// One digit in each byte, the first in the lowest. Each step halves all groups of digits at once,
/// dividing by 100 and then by 10 through multiplication.
#[inline(always)]
fn eight_digits(value: u64) -> u64 {
    let fours = (value / 10_000) | ((value % 10_000) << 32);
    let high = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = high | ((fours - 100 * high) << 16);
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    high | ((twos - 10 * high) << 8)
}

/// Appends the bases as they lie on the forward strand.
#[inline(always)]
pub(super) fn bases(out: &mut Vec<u8>, record: &Record) {
    if !record.is_reversed() {
        return out.extend_from_slice(record.seq);
    }
    let start = out.len();
    // A and T differ by 0x15, C and G by 0x04, and only C, G and N have bit 1; only N has bit 3.
    let turn = |base: u8| {
        base ^ if base & 2 == 0 {
            0x15
        } else {
            (!base >> 1) & 4
        }
    };
    if !reversed(out, record.seq, turn, is_plain_base) {
        out.truncate(start);
        out.extend(record.seq.iter().rev().map(|&base| complement(base)));
    }
}

/// Appends qualities in the order of [`bases`].
#[inline(always)]
pub(super) fn qualities(out: &mut Vec<u8>, record: &Record, qual: &[u8]) {
    if record.is_reversed() {
        reversed(out, qual, |value| value, |_| true);
    } else {
        out.extend_from_slice(qual);
    }
}

/// Appends `bytes` backwards through `map`, and returns whether all of them `pass`.
#[inline(always)]
fn reversed(
    out: &mut Vec<u8>,
    bytes: &[u8],
    map: impl Fn(u8) -> u8,
    pass: impl Fn(u8) -> bool,
) -> bool {
    const WIDTH: usize = 16;
    let Some(first) = bytes.first_chunk::<WIDTH>() else {
        out.extend(bytes.iter().rev().map(|&byte| map(byte)));
        return bytes.iter().all(|&byte| pass(byte));
    };
    let end = out.len() + bytes.len();
    let mut passed = true;
    let mut block = |out: &mut Vec<u8>, block: &[u8; WIDTH]| {
        passed &= block.iter().fold(true, |all, &byte| all & pass(byte));
        let turned: [u8; WIDTH] = std::array::from_fn(|lane| map(block[WIDTH - 1 - lane]));
        out.extend_from_slice(&turned);
    };
    for chunk in bytes[1..].as_rchunks().1.iter().rev() {
        block(out, chunk);
    }
    // The last block overlaps the one before it.
    out.truncate(end - WIDTH);
    block(out, first);
    passed
}

/// Appends the value of the MD tag.
#[inline(always)]
pub(super) fn mismatch_string(out: &mut Vec<u8>, record: &Record) {
    let mut done = 0;
    for mismatch in record.mismatches {
        number(out, u64::from(mismatch.offset - done));
        out.push(mismatch.reference);
        done = mismatch.offset + 1;
    }
    number(out, record.seq.len() as u64 - u64::from(done));
}
