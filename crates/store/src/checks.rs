//! Which blocks have been checked, and the first that failed.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};

use crate::Error;
use crate::layout::BLOCK;

/// Blocks that a thread takes at a time when all are checked.
const STRIDE: usize = 512;

#[derive(Debug)]
pub(crate) struct Checks {
    /// The length of the part of the file that is under checksums; they follow it.
    checked_bytes: usize,
    /// A bit for each block that has been compared. A failure is recorded before its bit is set.
    compared: Vec<AtomicU64>,
    /// The bits that are set there.
    count: AtomicUsize,
    all_compared: AtomicBool,
    next_stride: AtomicUsize,
    failed: OnceLock<usize>,
}

impl Checks {
    pub fn new(checked_bytes: usize) -> Self {
        let words = checked_bytes.div_ceil(BLOCK).div_ceil(64);
        Self {
            checked_bytes,
            compared: (0..words).map(|_| AtomicU64::new(0)).collect(),
            count: AtomicUsize::new(0),
            all_compared: AtomicBool::new(false),
            next_stride: AtomicUsize::new(0),
            failed: OnceLock::new(),
        }
    }

    #[inline]
    pub fn is_complete(&self) -> bool {
        self.all_compared.load(Acquire)
    }

    /// The bytes compared so far.
    pub fn progress(&self) -> usize {
        self.count.load(Relaxed) * BLOCK
    }

    /// Compares the blocks under `bytes` with their checksums, unless that has been done.
    pub fn compare(&self, file: &[u8], bytes: Range<usize>) {
        let (body, checksums) = file.split_at(self.checked_bytes);
        for block in bytes.start / BLOCK..bytes.end.min(body.len()).div_ceil(BLOCK) {
            let (word, bit) = (&self.compared[block / 64], 1 << (block % 64));
            if word.load(Acquire) & bit == 0 {
                let content = &body[block * BLOCK..body.len().min((block + 1) * BLOCK)];
                if crc32fast::hash(content).to_le_bytes() != checksums[4 * block..][..4] {
                    let _ = self.failed.set(block);
                }
                if word.fetch_or(bit, Release) & bit == 0 {
                    self.count.fetch_add(1, Relaxed);
                }
            }
        }
    }

    /// Compares every block. Threads that call this at once share the work.
    pub fn compare_all(&self, file: &[u8]) {
        if self.is_complete() {
            return;
        }
        loop {
            let start = self.next_stride.fetch_add(1, Release) * STRIDE * BLOCK;
            if start >= self.checked_bytes {
                break;
            }
            self.compare(file, start..start + STRIDE * BLOCK);
        }
        // Other threads may still be inside their strides.
        self.compare(file, 0..self.checked_bytes);
        self.all_compared.store(true, Release);
    }

    pub fn status(&self) -> Result<(), Error> {
        match self.failed.get() {
            None => Ok(()),
            Some(block) => Err(Error::damaged(format!(
                "wrong checksum for the block at byte {}",
                block * BLOCK
            ))),
        }
    }
}
