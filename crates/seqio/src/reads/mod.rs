//! Reads, in batches. One thread at a time frames records; any thread then checks its own batch.

mod batch;
mod frame;
mod reader;

pub use batch::{Read, ReadBatch};
pub use reader::ReadReader;

/// The longest read name, which is the limit of SAM and BAM.
pub const MAX_NAME_LEN: usize = 254;
/// The longest read.
pub const MAX_READ_LEN: usize = 1_000_000;

/// A mate's name without its `/1` or `/2`.
#[inline]
pub fn mate_name(name: &[u8]) -> &[u8] {
    match name {
        [stem @ .., b'/', b'1' | b'2'] if !stem.is_empty() => stem,
        _ => name,
    }
}

/// How a file lays out its records.
#[derive(Clone, Copy, Default, PartialEq)]
enum Layout {
    #[default]
    Fastq,
    Fasta,
    /// One sequence on each line, for patterns.
    Lines,
}

/// A range of a batch's buffer. It is no longer than a record, so its length fits 32 bits.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
struct Span {
    start: usize,
    len: u32,
}

impl Span {
    #[inline(always)]
    fn new(start: usize, end: usize) -> Self {
        Self {
            start,
            len: (end - start) as u32,
        }
    }

    #[inline(always)]
    fn end(self) -> usize {
        self.start + self.len as usize
    }

    #[inline(always)]
    fn of(self, buffer: &[u8]) -> &[u8] {
        &buffer[self.start..self.end()]
    }
}

/// Where a record's parts lie. As framed, `name` is the whole header and the others may span
/// lines; checking narrows each, or points it at a clean copy.
#[derive(Clone, Copy)]
struct Parts {
    raw: Span,
    name: Span,
    seq: Span,
    qual: Span,
}

fn too_long() -> String {
    format!(
        "the sequence is over the limit of {MAX_READ_LEN} bases for a read; are the arguments swapped?"
    )
}
