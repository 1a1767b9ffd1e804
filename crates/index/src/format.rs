//! The sections of an index file. `docs/formats.md` gives their bytes.

use abwt_store::Kind;
use bytemuck::{Pod, Zeroable};

/// The magic and version of an index file.
pub const KIND: Kind = Kind {
    magic: *b"ABWTINDX",
    version: 1,
    name: "index",
};

pub(crate) const SUMMARY: u64 = 1;
pub(crate) const NAMES: u64 = 2;
pub(crate) const LENGTHS: u64 = 3;
pub(crate) const RUNS: u64 = 4;
pub(crate) const TEXT: u64 = 5;
pub(crate) const BLOCKS: u64 = 6;
pub(crate) const TABLE: u64 = 7;
pub(crate) const SAMPLES: u64 = 8;
pub(crate) const LEADS: u64 = 9;
pub(crate) const FILTER: u64 = 10;

/// The numbers that the other sections are read with.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Summary {
    pub text_len: u64,
    /// The row of the whole text, where L holds `$`.
    pub dollar_row: u64,
    /// How often each base occurs.
    pub base_counts: [u64; 4],
    pub sa_sample: u32,
    pub table_depth: u32,
}
