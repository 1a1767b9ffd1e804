//! From rows to text positions, many ranges at a time.

use abwt_dna::{BURST, pipelined};

use crate::{Rows, Sieve, View};

/// Ranges whose cache misses overlap.
const WAVE: usize = 512;

/// Samples are fetched at least this many ranges before they are read.
const AHEAD: usize = 8;

/// A chunk is handed over once it has this many rows, and a range adds at most as many at a time.
const CHUNK: u32 = 1024;

/// One located row.
#[derive(Clone, Copy, Debug)]
pub struct Located {
    /// The text position of the pattern. One before the text wraps to far past its end.
    pub start: u32,
    /// The tag of the range that the row came in.
    pub tag: u32,
}

impl Located {
    #[inline(always)]
    fn new(end: u32, reach: u32, tag: u32) -> Self {
        Self {
            start: end.wrapping_sub(reach),
            tag,
        }
    }
}

/// Rows that lie `steps` bases further along the text than those asked for.
#[derive(Clone, Copy, Debug)]
struct Job {
    rows: Rows,
    steps: u32,
    /// The bases from the pattern's start to where the rows asked for end.
    reach: u32,
    tag: u32,
    /// Passes all unless the index has leads, and so a sample for each row.
    sieve: Sieve,
}

/// A row that has passed its sieve.
#[derive(Clone, Copy, Debug)]
struct Sifted {
    row: u32,
    reach: u32,
    tag: u32,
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
    /// Those from here on have been fetched.
    fetched: usize,
    sifted: Vec<Sifted>,
    chunk: Vec<Located>,
}

impl Locator {
    /// Asks for the positions that lie `reach` bases before the ends of `rows`.
    #[inline(always)]
    pub fn push(&mut self, view: &View<'_>, rows: Rows, reach: u32, tag: u32) {
        self.push_sieved(view, rows, reach, tag, Sieve::default());
    }

    /// [`Locator::push`] for those `rows` that pass `sieve`.
    #[inline(always)]
    pub fn push_sieved(&mut self, view: &View<'_>, rows: Rows, reach: u32, tag: u32, sieve: Sieve) {
        let jobs = if view.params().is_full() {
            &mut self.sampled
        } else {
            &mut self.unstepped
        };
        jobs.push(Job {
            rows,
            steps: 0,
            reach,
            tag,
            sieve,
        });
        self.fetched = self.sampled.len();
    }

    /// Forgets all that was pushed.
    pub fn clear(&mut self) {
        self.unstepped.clear();
        self.sampled.clear();
    }

    /// The next rows; none when all are done. Ranges whose tag is not `wanted` are dropped.
    #[inline(always)]
    pub fn next_chunk(&mut self, view: &View<'_>, wanted: impl Fn(u32) -> bool) -> &[Located] {
        self.chunk.clear();
        while self.chunk.len() + self.sifted.len() < CHUNK as usize {
            let Some(job) = self.sampled.pop() else {
                if self.unstepped.is_empty() {
                    break;
                }
                self.step(view);
                self.fetched = self.sampled.len();
                continue;
            };
            if self.sampled.len() < self.fetched + AHEAD {
                self.prefetch(view);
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
            let (reach, tag) = (job.steps + job.reach, job.tag);
            if job.sieve.passes_all() {
                let samples = view.samples(now).iter();
                self.chunk
                    .extend(samples.map(|end| Located::new(*end, reach, tag)));
            } else {
                job.sieve.sift(view.leads(now), now.len() as usize, |at| {
                    let row = now.start + at as u32;
                    self.sifted.push(Sifted { row, reach, tag });
                });
            }
        }
        self.locate_sifted(view);
        &self.chunk
    }

    #[inline(always)]
    fn locate_sifted(&mut self, view: &View<'_>) {
        let only = |row: u32| Rows {
            start: row,
            end: row.wrapping_add(1),
        };
        pipelined(
            &self.sifted,
            #[inline(always)]
            |sifted| view.prefetch_samples(only(sifted.row)),
            #[inline(always)]
            |&Sifted { row, reach, tag }| {
                if let [end] = *view.samples(only(row)) {
                    self.chunk.push(Located::new(end, reach, tag));
                }
            },
        );
        self.sifted.clear();
    }

    #[inline(always)]
    fn prefetch(&mut self, view: &View<'_>) {
        let end = self.fetched.min(self.sampled.len());
        self.fetched = end.saturating_sub(BURST);
        for job in self.sampled[self.fetched..end].iter().rev() {
            if job.sieve.passes_all() {
                view.prefetch_samples(job.rows);
            } else {
                view.prefetch_first_leads(job.rows);
            }
        }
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
                    self.chunk
                        .push(Located::new(text_len, job.steps + job.reach, job.tag));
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
