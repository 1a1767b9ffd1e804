//! What a run did, and where its time went.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

/// A stage that every batch passes through.
#[derive(Clone, Copy, Debug)]
pub enum Phase {
    /// Reading, inflating and parsing.
    Parse,
    /// Checking the index's checksums.
    Verify,
    /// Packing reads into patterns.
    Pack,
    /// Building the trie, walking it and locating.
    Search,
    /// Selecting, formatting and compressing.
    Format,
    /// Writing.
    Write,
}

impl Phase {
    /// Each phase in order, with its name.
    pub const ALL: [(Self, &str); 6] = [
        (Self::Parse, "parse"),
        (Self::Verify, "verify"),
        (Self::Pack, "pack"),
        (Self::Search, "search"),
        (Self::Format, "format"),
        (Self::Write, "write"),
    ];
}

/// The totals of a run. A pair counts as one read, and a concordant placement as one hit.
#[derive(Clone, Debug, Default)]
pub struct Stats {
    /// Reads processed.
    pub reads: u64,
    /// Reads with a reported hit.
    pub mapped: u64,
    /// Reads with more hits than the policy allows.
    pub suppressed: u64,
    /// Pairs, among the mapped, with a concordant placement.
    pub concordant: u64,
    /// Hits reported.
    pub hits: u64,
    /// What the method counted, by name.
    pub counters: BTreeMap<&'static str, u64>,
    times: [Duration; Phase::ALL.len()],
}

impl Stats {
    /// The time in `phase`, summed over threads.
    pub fn time(&self, phase: Phase) -> Duration {
        self.times[phase as usize]
    }

    /// Charges `phase` with the time since `clock`, and restarts the clock.
    pub(crate) fn lap(&mut self, phase: Phase, clock: &mut Instant) {
        let started = std::mem::replace(clock, Instant::now());
        self.times[phase as usize] += *clock - started;
    }

    /// Moves time that was charged to one phase to another, or to none.
    pub(crate) fn reassign(&mut self, from: Phase, to: Option<Phase>, time: Duration) {
        self.times[from as usize] = self.time(from).saturating_sub(time);
        if let Some(to) = to {
            self.times[to as usize] += time;
        }
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.reads += other.reads;
        self.mapped += other.mapped;
        self.suppressed += other.suppressed;
        self.concordant += other.concordant;
        self.hits += other.hits;
        for (name, count) in &other.counters {
            *self.counters.entry(name).or_default() += count;
        }
        for (time, more) in self.times.iter_mut().zip(other.times) {
            *time += more;
        }
    }
}
