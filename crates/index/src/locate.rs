//! From rows to text positions, many ranges at a time.

use abwt_dna::pipelined;

use crate::{Rows, Sieve, View};

/// Ranges whose cache misses overlap.
const WAVE: usize = 512;

/// A chunk is handed over once it has this many rows, and a range adds at most as many at a time.
const CHUNK: u32 = 1024;

/// One located row.
#[derive(Clone, Copy, Debug)]
pub struct Located {
    /// The length of the row's prefix: the text position just past the pattern.
    pub end: u32,
    /// The tag of the range that the row came in.
    pub tag: u32,
}

/// Rows that lie `steps` bases further along the text than those asked for.
#[derive(Clone, Copy, Debug)]
struct Job {
    rows: Rows,
    steps: u32,
    tag: u32,
    /// Passes all unless the index has leads, and so a sample for each row.
    sieve: Sieve,
}

/// Locates ranges in chunks of bounded size, in no promised order.
///
/// Each occurrence meets exactly one sampled position within `sa_sample` steps, and the samples of
/// a range are adjacent. So a whole range is stepped at once, splitting by the next base, and each
/// step yields one slice of samples (as in FMtree, Cheng et al. 2018).
#[derive(Debug, Default)]
pub struct Locator {
    unstepped: Vec<Job>,
    wave: Vec<Job>,
    /// Here `rows` are sample numbers.
    sampled: Vec<Job>,
    chunk: Vec<Located>,
}

impl Locator {
    /// Asks for the positions of `rows`.
    #[inline(always)]
    pub fn push(&mut self, view: &View<'_>, rows: Rows, tag: u32) {
        self.push_sieved(view, rows, tag, Sieve::default());
    }

    /// Asks for the positions of those `rows` that pass `sieve`.
    #[inline(always)]
    pub fn push_sieved(&mut self, view: &View<'_>, rows: Rows, tag: u32, sieve: Sieve) {
        let jobs = if view.params().sa_sample == 1 {
            &mut self.sampled
        } else {
            &mut self.unstepped
        };
        jobs.push(Job {
            rows,
            steps: 0,
            tag,
            sieve,
        });
    }

    /// Forgets all that was pushed.
    pub fn clear(&mut self) {
        self.unstepped.clear();
        self.sampled.clear();
    }

    /// The next rows; none when all are done. Ranges whose tag is not `wanted` are dropped.
    #[inline(always)]
    pub fn next_chunk(&mut self, view: &View<'_>, wanted: impl Fn(u32) -> bool) -> &[Located] {
        const AHEAD: usize = 16;
        self.chunk.clear();
        while self.chunk.len() < CHUNK as usize {
            let Some(job) = self.sampled.pop() else {
                if self.unstepped.is_empty() {
                    break;
                }
                self.step(view);
                continue;
            };
            if let Some(later) = self.sampled.get(self.sampled.len().wrapping_sub(AHEAD)) {
                view.prefetch_samples(later.rows);
                if !later.sieve.passes_all() {
                    view.prefetch_first_leads(later.rows);
                }
            }
            let mut now = job.rows;
            if now.len() > CHUNK {
                if !wanted(job.tag) {
                    continue;
                }
                now.end = now.start + CHUNK;
                self.sampled.push(Job {
                    rows: Rows {
                        start: now.end,
                        ..job.rows
                    },
                    ..job
                });
            }
            let locate = |&end: &u32| Located {
                end: end.wrapping_sub(job.steps),
                tag: job.tag,
            };
            let samples = view.samples(now).iter();
            if job.sieve.passes_all() {
                self.chunk.extend(samples.map(locate));
            } else {
                for (end, &lead) in samples.zip(view.leads(now)) {
                    if job.sieve.passes(lead) {
                        self.chunk.push(locate(end));
                    }
                }
            }
        }
        &self.chunk
    }

    /// Takes the samples of the newest ranges and moves the rest one base on.
    #[inline(always)]
    fn step(&mut self, view: &View<'_>) {
        let (sa_sample, text_len) = (view.params().sa_sample, view.text_len() as u32);
        let unsampled_tail = text_len % sa_sample;
        self.wave.clear();
        self.wave.extend(
            self.unstepped
                .drain(self.unstepped.len().saturating_sub(WAVE)..),
        );
        pipelined(
            &self.wave,
            #[inline(always)]
            |job| view.prefetch(job.rows),
            #[inline(always)]
            |&job| {
                let numbers = view.sampled(job.rows);
                if !numbers.is_empty() {
                    self.sampled.push(Job {
                        rows: numbers,
                        ..job
                    });
                }
                // Past the last sample, an occurrence runs into the end of the text instead.
                if (job.rows.start..job.rows.end).contains(&view.dollar_row())
                    && job.steps < unsampled_tail
                {
                    self.chunk.push(Located {
                        end: text_len - job.steps,
                        tag: job.tag,
                    });
                }
                let steps = job.steps + 1;
                if steps == sa_sample || numbers.len() == job.rows.len() {
                    return;
                }
                if job.rows.len() > 1 {
                    for rows in view.extend_all(job.rows) {
                        if !rows.is_empty() {
                            self.unstepped.push(Job { rows, steps, ..job });
                        }
                    }
                } else if let Some(base) = view.symbol(job.rows.start) {
                    self.unstepped.push(Job {
                        rows: view.extend(job.rows, base),
                        steps,
                        ..job
                    });
                }
            },
        );
    }
}
