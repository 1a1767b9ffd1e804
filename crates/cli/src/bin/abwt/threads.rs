//! The `-p` option.

use std::num::NonZeroUsize;

use anyhow::Context;

/// More than any machine has cores, and few enough that their buffers fit in memory.
const MAX_THREADS: i64 = 1024;

#[derive(clap::Args)]
pub struct Threads {
    /// Threads in all [default: all cores]
    #[arg(short = 'p', long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    threads: Option<u16>,
}

impl Threads {
    pub fn count(&self) -> NonZeroUsize {
        let given = self
            .threads
            .and_then(|count| NonZeroUsize::new(count.into()));
        given
            .or_else(|| std::thread::available_parallelism().ok())
            .unwrap_or(NonZeroUsize::MIN)
    }

    /// Runs `work` with rayon limited to this many threads.
    pub fn install<T: Send>(
        &self,
        work: impl FnOnce() -> anyhow::Result<T> + Send,
    ) -> anyhow::Result<T> {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.count().get())
            .build();
        pool.context("cannot start threads; ask for fewer with -p")?
            .install(work)
    }
}
