//! Refusing work that would take too long or too much memory, before it starts.

use abwt_automaton::Automaton;
use abwt_dna::Patterns;
use abwt_store::available_memory;

use crate::{Error, Method};

/// The longest that one batch may be expected to take. A run has many batches.
const MAX_BATCH_SECONDS: f64 = 3600.0;

/// Less than this is not worth asking the system about.
const SMALL_BYTES: u64 = 256 << 20;

/// Refuses a batch for which a method that reads the whole genome would take over an hour.
pub(super) fn check_time(
    method: Method,
    patterns: &Patterns,
    text_len: usize,
) -> Result<(), Error> {
    let exact = patterns.iter().filter(|pattern| pattern.is_exact()).count() as f64;
    // Rough nanoseconds for each base of the genome.
    let per_base = match method {
        Method::Naive => 0.7 * exact,
        Method::Dawg => 8.0 * exact,
        Method::Trie => 100.0 * exact.max(1.0).log10(),
        _ => return Ok(()),
    };
    let seconds = per_base * text_len as f64 / 1e9;
    if seconds <= MAX_BATCH_SECONDS {
        return Ok(());
    }
    let time = match seconds / 3600.0 {
        hours @ ..48.0 => format!("{hours:.1} hours"),
        hours => format!("{:.0} days", hours / 24.0),
    };
    Err(Error::Refused(format!(
        "method {} would need about {time} for a batch of {} reads against {text_len} bases; \
         give it fewer reads, or use method tuned",
        method.name(),
        patterns.len() / 2,
    )))
}

/// Builds the automaton of a batch if it fits in memory, with its failure links if `links` are
/// going to be asked for.
pub fn build_automaton(patterns: &Patterns, links: bool) -> Result<Automaton, Error> {
    let what = format!("the automaton of a batch of {} reads", patterns.len() / 2);
    check_memory(
        &what,
        Automaton::bytes_needed(patterns, links),
        "take fewer reads at a time",
    )?;
    Ok(Automaton::new(patterns))
}

/// Refuses to build something that does not fit in memory. `remedy` completes the message.
pub(super) fn check_memory(what: &str, bytes: u64, remedy: &str) -> Result<(), Error> {
    let gib = |bytes: u64| bytes as f64 / f64::from(1 << 30);
    match (bytes > SMALL_BYTES).then(available_memory).flatten() {
        Some(available) if available < bytes => Err(Error::Refused(format!(
            "{what} needs about {:.1} GiB of memory and {:.1} GiB is available; {remedy}",
            gib(bytes),
            gib(available),
        ))),
        _ => Ok(()),
    }
}
