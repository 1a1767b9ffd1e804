//! Streams reads through a [`Mapper`] on any number of threads, with results in input order.
//!
//! Every thread does all stages for one batch at a time. Only cutting the input into batches and
//! writing are serial, and the other threads work meanwhile. Memory is one batch for each thread.

mod input;
mod output;
mod pace;
mod records;
mod saved;
mod settings;
mod turns;
mod worker;

use std::sync::Mutex;
use std::thread;

pub use input::{Input, Shard};
pub use output::{Outputs, ReadsOutput};
pub use saved::{SavedTotals, save_automaton};
pub use settings::Settings;

use self::pace::Pace;
use self::turns::Turns;
use self::worker::{Shared, Worker};
use crate::{Error, Mapper, Stats};

/// Maps all of `input` into `outputs`, which are complete afterwards but not committed.
/// `progress` is told the number of reads or pairs in each batch that is done.
pub fn run(
    mapper: &Mapper<'_>,
    mut input: Input,
    outputs: &mut Outputs,
    settings: &Settings,
    progress: &(dyn Fn(u64) + Sync),
) -> Result<Stats, Error> {
    outputs.begin()?;
    // A saved automaton holds whole reads, in the batches that it was built with.
    let as_saved =
        settings.trim == [0, 0] && settings.shard.count == 1 && settings.batch_size.is_none();
    input
        .saved
        .take_if(|_| !(as_saved && mapper.options.method.uses_automaton()));
    let batch_size = settings
        .batch_size
        .map(usize::from)
        .or(mapper.options.method.batch_size());
    let shared = Shared {
        mapper,
        settings,
        progress,
        outputs,
        input: Mutex::new(input),
        pace: Pace::new(batch_size, settings.threads.get()),
        turns: Turns::default(),
    };
    let stats = thread::scope(|scope| {
        let work = || Worker::new(&shared).run();
        let spawned =
            (1..settings.threads.get()).map(|_| thread::Builder::new().spawn_scoped(scope, work));
        let helpers: Vec<_> = spawned
            .map_while(|thread| {
                thread
                    .map_err(|error| shared.turns.fail(Error::Thread(error)))
                    .ok()
            })
            .collect();
        let mut stats = work();
        for helper in helpers {
            stats.add(
                &helper
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            );
        }
        stats
    });
    shared.turns.into_result()?;
    outputs.end()?;
    Ok(stats)
}
