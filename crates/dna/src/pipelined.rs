//! Loops whose cache misses overlap.

/// Memory is fetched at least this many items ahead of the work.
const AHEAD: usize = 16;

/// Items are fetched this many at a time. A prefetch waits for its address to be translated, and those
/// waits overlap only when little else lies between them.
pub const BURST: usize = 32;

/// Calls `work` on each item in order, and `fetch` on it several items earlier, so that the cache
/// misses that `fetch` starts overlap with each other and with the work.
#[inline(always)]
pub fn pipelined<T>(items: &[T], fetch: impl Fn(&T), mut work: impl FnMut(&T)) {
    let (first, later) = items.split_at(AHEAD.min(items.len()));
    let mut later = later.chunks(BURST);
    for item in first {
        fetch(item);
    }
    for now in items.chunks(BURST) {
        for item in later.next().unwrap_or_default() {
            fetch(item);
        }
        for item in now {
            work(item);
        }
    }
}

/// [`pipelined`], keeping the items for which `work` says so. Nothing branches on its answer, which
/// is often a coin toss.
#[inline(always)]
pub fn pipelined_retain<T: Copy>(
    items: &mut Vec<T>,
    fetch: impl Fn(&T),
    mut work: impl FnMut(&mut T) -> bool,
) {
    let (slice, mut fetched, mut kept) = (&mut items[..], 0, 0);
    for first in (0..slice.len()).step_by(BURST) {
        let end = slice.len().min(first + BURST + AHEAD);
        for item in &slice[std::mem::replace(&mut fetched, end)..end] {
            fetch(item);
        }
        for at in first..slice.len().min(first + BURST) {
            let mut item = slice[at];
            let is_kept = work(&mut item);
            slice[kept] = item;
            kept += usize::from(is_kept);
        }
    }
    items.truncate(kept);
}
