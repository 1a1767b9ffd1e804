//! The size of the next batch. No result depends on it.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use crate::BATCH_SIZE;

/// Small, so that a few thousand costly reads are still shared between threads.
const FIRST: usize = 256;
const SMALLEST: usize = 8;
const LARGEST_BYTES: usize = 8 << 20;
/// A batch that takes longer leaves other threads idle at the end of the input.
const LONGEST: Duration = Duration::from_millis(250);

/// The output that all threads together may hold while they wait for their turns.
const HELD_IN_ALL: usize = 128 << 20;

pub(super) struct Pace {
    templates: AtomicUsize,
    is_fixed: bool,
    /// The output that one thread may hold.
    pub held_bytes: usize,
}

impl Pace {
    pub fn new(fixed: Option<usize>, threads: usize) -> Self {
        Self {
            templates: AtomicUsize::new(fixed.unwrap_or(FIRST)),
            is_fixed: fixed.is_some(),
            held_bytes: (HELD_IN_ALL / threads).clamp(4 << 20, 32 << 20),
        }
    }

    /// The most reads or pairs, and the most bytes of input, in the next batch.
    pub fn next(&self) -> (usize, usize) {
        (
            self.templates.load(Ordering::Relaxed),
            if self.is_fixed {
                usize::MAX
            } else {
                LARGEST_BYTES
            },
        )
    }

    /// Aims the next batches at the limits on time and output, from one that has just been done.
    pub fn adjust(&self, templates: usize, time: Duration, output_bytes: usize) {
        if !self.is_fixed && templates > 0 {
            let load = time
                .div_duration_f64(LONGEST)
                .max(2.0 * output_bytes as f64 / self.held_bytes as f64);
            let next = (templates as f64 / load.max(0.25)) as usize;
            self.templates
                .store(next.clamp(SMALLEST, BATCH_SIZE), Ordering::Relaxed);
        }
    }
}
