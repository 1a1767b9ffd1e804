//! The fields that the formats share.

use abwt_dna::complement;
use wide::u8x16;

use super::Record;
use super::pen::Pen;
use crate::lanes::{LANES, plain_base, plain_complement};

/// Writes the bases as they lie on the forward strand.
#[inline(always)]
pub(super) fn bases(out: &mut Pen, record: &Record) {
    let to = out.take(record.seq.len());
    if record.is_reversed() {
        reverse_complement(to, record.seq);
    } else {
        to.copy_from_slice(record.seq);
    }
}

/// Writes qualities in the order of [`bases`].
#[inline(always)]
pub(super) fn qualities(out: &mut Pen, record: &Record, qual: &[u8]) {
    let to = out.take(qual.len());
    if !record.is_reversed() {
        to.copy_from_slice(qual);
    } else if !reverse_blocks(to, qual, |block| block) {
        to.copy_from_slice(qual);
        to.reverse();
    }
}

fn reverse_complement(to: &mut [u8], seq: &[u8]) {
    let mut plain = u8x16::splat(0xff);
    let is_done = reverse_blocks(to, seq, |block| {
        plain &= plain_base(block);
        plain_complement(block)
    });
    if !(is_done && plain.all()) {
        for (to, &base) in to.iter_mut().zip(seq.iter().rev()) {
            *to = complement(base);
        }
    }
}

/// Copies `from` backwards through `map`, unless it is less than a block.
#[inline(always)]
fn reverse_blocks(to: &mut [u8], from: &[u8], mut map: impl FnMut(u8x16) -> u8x16) -> bool {
    let Some(&first) = from.first_chunk() else {
        return false;
    };
    let turn = |block| u8x16::new(u128::from_be_bytes(block).to_le_bytes());
    for (to, &from) in to
        .as_chunks_mut()
        .0
        .iter_mut()
        .zip(from.as_rchunks().1.iter().rev())
    {
        *to = map(turn(from)).to_array();
    }
    // The last block overlaps the one before it.
    to[from.len() - LANES..].copy_from_slice(map(turn(first)).as_array());
    true
}

/// Writes the value of the MD tag.
#[inline(always)]
pub(super) fn mismatch_string(out: &mut Pen, record: &Record) {
    let mut done = 0;
    for mismatch in record.mismatches {
        out.number(u64::from(mismatch.offset - done));
        out.byte(mismatch.reference);
        done = mismatch.offset + 1;
    }
    out.number(record.seq.len() as u64 - u64::from(done));
}
