//! The settings of a run.

use std::num::NonZeroUsize;

use super::input::Shard;

/// How reads are prepared, batched and written.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// Threads in all, the calling one included.
    pub threads: NonZeroUsize,
    /// Reads or pairs in a batch, if not left to the method.
    pub batch_size: Option<NonZeroUsize>,
    /// The part of the reads to map.
    pub shard: Shard,
    /// Bases cut from the start and from the end of each read.
    pub trim: [usize; 2],
    /// The MAPQ of every hit, if fixed.
    pub mapq: Option<u8>,
    /// Whether unmapped reads get a record.
    pub unmapped_records: bool,
}
