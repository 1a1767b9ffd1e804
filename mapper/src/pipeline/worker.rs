//! One thread's loop: read a batch, map it, write it in its turn.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::input::{Batch, Input};
use super::output::{Outputs, Pending};
use super::pace::Pace;
use super::turns::{Turns, lock};
use super::{Settings, records};
use crate::{Error, Mapper, Phase, Session, Stats};

/// The batch whose turn it is writes in pieces of this size, which are still in the cache.
const PIECE: usize = 256 << 10;

/// What all threads of a run use.
pub(super) struct Shared<'a> {
    pub mapper: &'a Mapper<'a>,
    pub settings: &'a Settings,
    pub progress: &'a (dyn Fn(u64) + Sync),
    pub outputs: &'a Outputs,
    pub input: Mutex<Input>,
    pub pace: Pace,
    pub turns: Turns,
}

/// Why a thread leaves its loop early.
enum Stop {
    Failed(Error),
    /// Another thread failed.
    Overtaken,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(super) struct Worker<'a> {
    shared: &'a Shared<'a>,
    session: Session<'a>,
    batch: Batch,
    writer: Writer<'a>,
}

impl<'a> Worker<'a> {
    pub fn new(shared: &'a Shared<'a>) -> Self {
        let writer = Writer {
            shared,
            pending: Pending::new(shared.outputs),
            next_look: PIECE,
            written: 0,
            waited: Duration::ZERO,
            writing: Duration::ZERO,
        };
        Self {
            shared,
            session: shared.mapper.session(),
            batch: Batch::default(),
            writer,
        }
    }

    pub fn run(mut self) -> Stats {
        loop {
            match self.next_batch() {
                Ok(true) => {}
                Ok(false) | Err(Stop::Overtaken) => break,
                Err(Stop::Failed(error)) => {
                    // Waiting lets an error earlier in the input be the one that is reported.
                    self.shared.turns.wait(self.batch.number);
                    self.shared.turns.fail(error);
                    break;
                }
            }
        }
        let mut stats = std::mem::take(&mut self.session.stats);
        stats.reassign(Phase::Format, Some(Phase::Write), self.writer.writing);
        stats.reassign(Phase::Format, None, self.writer.waited);
        stats
    }

    /// Does one batch, and says whether there was one.
    fn next_batch(&mut self) -> Result<bool, Stop> {
        let Self {
            shared,
            session,
            batch,
            writer,
        } = self;
        let mut input = lock(&shared.input);
        let mut clock = Instant::now();
        let (templates, bytes) = shared.pace.next();
        if !input.fill(batch, shared.settings.shard, templates, bytes)? {
            return Ok(false);
        }
        drop(input);
        batch.check()?;
        let automaton = batch.automaton()?;
        session.stats.lap(Phase::Parse, &mut clock);

        let (batch, paired) = (&*batch, shared.mapper.mates() - 1);
        let (started, waited, written) = (clock, writer.waited, writer.written);
        session.map_with(
            automaton.as_ref(),
            batch.templates() << paired,
            #[inline(always)]
            |read| {
                records::trimmed(
                    batch.read(read >> paired, read & paired).seq,
                    shared.settings.trim,
                )
            },
            |template, outcome| {
                records::push(
                    shared.settings,
                    batch,
                    template,
                    outcome,
                    &mut writer.pending,
                );
                writer.flush_when_due(batch.number)
            },
        )?;
        clock = Instant::now();
        writer.flush(batch.number)?;
        shared.turns.pass();
        session.stats.lap(Phase::Format, &mut clock);

        let busy = (clock - started).saturating_sub(writer.waited - waited);
        shared
            .pace
            .adjust(batch.templates(), busy, writer.written - written);
        (shared.progress)(batch.templates() as u64);
        Ok(true)
    }
}

impl Drop for Worker<'_> {
    /// The others would wait for ever for the turn of a thread that panicked.
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.shared.turns.stop();
        }
    }
}

/// Holds a batch's output until its turn, within a bound.
struct Writer<'a> {
    shared: &'a Shared<'a>,
    pending: Pending<'a>,
    /// The length of `pending` at which to look whether it is this batch's turn.
    next_look: usize,
    written: usize,
    waited: Duration,
    writing: Duration,
}

impl Writer<'_> {
    #[inline(always)]
    fn flush_when_due(&mut self, batch: u64) -> Result<(), Stop> {
        if self.pending.len() < self.next_look {
            return Ok(());
        }
        if self.pending.len() >= self.shared.pace.held_bytes || self.shared.turns.is_turn_of(batch)
        {
            return self.flush(batch);
        }
        self.next_look = self.pending.len() + PIECE;
        Ok(())
    }

    fn flush(&mut self, batch: u64) -> Result<(), Stop> {
        self.written += self.pending.len();
        self.pending.seal();
        let sealed = Instant::now();
        let is_running = self.shared.turns.wait(batch);
        let waited = sealed.elapsed();
        if !is_running {
            return Err(Stop::Overtaken);
        }
        self.pending.write()?;
        self.next_look = PIECE;
        self.waited += waited;
        self.writing += sealed.elapsed() - waited;
        Ok(())
    }
}
