//! Byte tests on 16 lanes at once. Each test gives 0xff in the lanes that pass and 0 elsewhere.

use wide::u8x16;

/// The width of a block.
pub(crate) const LANES: usize = 16;
/// How far a buffer must extend past any range that is tested in it.
pub(crate) const PADDING: usize = 2 * LANES;

#[inline(always)]
fn equal(bytes: u8x16, byte: u8) -> u8x16 {
    bytes.simd_eq(u8x16::splat(byte))
}

/// A, C, G, T and N: the bases that need no normalising.
#[inline(always)]
pub(crate) fn plain_base(bytes: u8x16) -> u8x16 {
    let c_or_g = equal(bytes | u8x16::splat(4), b'G');
    equal(bytes, b'A') | c_or_g | equal(bytes, b'T') | equal(bytes, b'N')
}

/// `!` to `~`.
#[inline(always)]
pub(crate) fn visible(bytes: u8x16) -> u8x16 {
    let rank = bytes - u8x16::splat(b'!');
    rank.min(u8x16::splat(b'~' - b'!')).simd_eq(rank)
}

/// The bytes that SAM allows in a read name.
#[inline(always)]
pub(crate) fn name_byte(bytes: u8x16) -> u8x16 {
    visible(bytes) ^ equal(bytes, b'@')
}

/// The complement of each [`plain_base`].
#[inline(always)]
pub(crate) fn plain_complement(bytes: u8x16) -> u8x16 {
    let a_or_t = equal(bytes & u8x16::splat(2), 0) & u8x16::splat(b'A' ^ b'T');
    let c_or_g = equal(bytes | u8x16::splat(4), b'G') & u8x16::splat(b'C' ^ b'G');
    bytes ^ a_or_t ^ c_or_g
}

/// A bit for each of the [`PADDING`] bytes from `at`; `None` if the buffer ends first.
#[inline(always)]
fn bits(buffer: &[u8], at: usize, test: impl Fn(u8x16) -> u8x16) -> Option<u32> {
    let (blocks, _) = buffer.get(at..at + PADDING)?.as_chunks();
    let half = |index: usize| test(u8x16::new(blocks[index])).to_bitmask();
    Some(half(0) | (half(1) << LANES))
}

/// How many of the `len` bytes from `start` pass before one fails. The buffer is padded.
#[inline(always)]
pub(crate) fn run_length(
    buffer: &[u8],
    start: usize,
    len: usize,
    test: impl Fn(u8x16) -> u8x16 + Copy,
) -> usize {
    let mut done = 0;
    while done < len {
        let passed = bits(buffer, start + done, test).expect("the buffer is padded");
        if passed != u32::MAX {
            return len.min(done + passed.trailing_ones() as usize);
        }
        done += PADDING;
    }
    len
}

/// The first line break from `at`. One in the last [`PADDING`] bytes may be missed.
#[inline(always)]
pub(crate) fn line_end(text: &[u8], mut at: usize) -> Option<usize> {
    loop {
        let breaks = bits(text, at, |bytes| equal(bytes, b'\n'))?;
        if breaks != 0 {
            return Some(at + breaks.trailing_zeros() as usize);
        }
        at += PADDING;
    }
}

/// Puts `bases[start..]` in upper case if they all are A, C, G, T or N in either case, and says
/// whether they are. Otherwise it leaves them garbled.
#[inline(always)]
pub(crate) fn capitalize_plain(bases: &mut Vec<u8>, start: usize) -> bool {
    let end = bases.len();
    bases.extend_from_slice(&[b'N'; LANES]);
    let mut passed = u8x16::splat(0xff);
    for block in bases[start..].as_chunks_mut().0 {
        // Only a letter becomes a letter by this.
        let upper = u8x16::new(*block) & u8x16::splat(!0x20);
        passed &= plain_base(upper);
        *block = upper.to_array();
    }
    bases.truncate(end);
    passed.all()
}
