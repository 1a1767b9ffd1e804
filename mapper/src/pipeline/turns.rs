//! Lets batches write in the order in which they were read.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::Error;

/// Locks a mutex even if its holder panicked; that panic ends the run when its thread is joined.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Default)]
pub(super) struct Turns {
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    /// The batch that may write.
    current: u64,
    stopped: bool,
    error: Option<Error>,
}

impl Turns {
    pub fn is_turn_of(&self, batch: u64) -> bool {
        lock(&self.state).current == batch
    }

    /// Waits for the batch's turn; false if the run stops first.
    pub fn wait(&self, batch: u64) -> bool {
        let state = self.changed.wait_while(lock(&self.state), |state| {
            state.current != batch && !state.stopped
        });
        !state.unwrap_or_else(PoisonError::into_inner).stopped
    }

    pub fn pass(&self) {
        lock(&self.state).current += 1;
        self.changed.notify_all();
    }

    pub fn stop(&self) {
        lock(&self.state).stopped = true;
        self.changed.notify_all();
    }

    /// Stops the run. The first error is the one that is kept.
    pub fn fail(&self, error: Error) {
        lock(&self.state).error.get_or_insert(error);
        self.stop();
    }

    pub fn into_result(self) -> Result<(), Error> {
        lock(&self.state).error.take().map_or(Ok(()), Err)
    }
}
