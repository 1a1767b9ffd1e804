//! Byte tests over fixed-width blocks, without branches, so that the compiler vectorises them.

/// The width of a block. A buffer must extend this far past any range that is tested in it.
pub(crate) const LANES: usize = 32;

/// Whether a base needs no normalising and has an arithmetic complement.
#[inline(always)]
pub(crate) fn is_plain_base(byte: u8) -> bool {
    // Written with `min`, because a chain of `==` becomes a bit test, which is not vectorised.
    let distance = (byte ^ b'A').min((byte & !4) ^ b'C');
    distance.min(byte ^ b'T').min(byte ^ b'N') == 0
}

/// Whether a byte lies in `!`..=`~`.
#[inline(always)]
pub(crate) fn is_visible(byte: u8) -> bool {
    byte.wrapping_sub(b'!') <= b'~' - b'!'
}

#[inline(always)]
fn block(buffer: &[u8], at: usize) -> &[u8; LANES] {
    buffer[at..].first_chunk().expect("buffers are padded")
}

/// Whether the `len` bytes from `start` all pass.
#[inline(always)]
pub(crate) fn all(buffer: &[u8], start: usize, len: usize, pass: impl Fn(u8) -> bool) -> bool {
    /// A window on this selects the first lanes of a block.
    static KEEP: [[u8; LANES]; 2] = [[0xff; LANES], [0; LANES]];
    let mut failed = 0;
    let mut done = 0;
    while done < len && failed == 0 {
        let keep = block(KEEP.as_flattened(), LANES.saturating_sub(len - done));
        let bytes = block(buffer, start + done);
        let mut any = false;
        for lane in 0..LANES {
            any |= !pass(bytes[lane]) & (keep[lane] != 0);
        }
        failed = u8::from(any);
        done += LANES;
    }
    failed == 0
}

/// How many of the `len` bytes from `start` pass before one fails.
#[inline(always)]
pub(crate) fn run_length(
    buffer: &[u8],
    start: usize,
    len: usize,
    pass: impl Fn(u8) -> bool,
) -> usize {
    let mut done = 0;
    while done < len {
        let bytes = block(buffer, start + done);
        let mut first = u8::MAX;
        for (lane, &byte) in bytes.iter().enumerate() {
            first = first.min(lane as u8 | u8::from(pass(byte)).wrapping_neg());
        }
        if first != u8::MAX {
            return len.min(done + usize::from(first));
        }
        done += LANES;
    }
    len
}
