//! Loops whose cache misses overlap.

/// How many items ahead of the work memory is fetched.
const AHEAD: usize = 24;

/// Calls `work` on each item in order, and `fetch` on it several items earlier, so that the cache
/// misses that `fetch` starts overlap with each other and with the work.
#[inline(always)]
pub fn pipelined<T>(items: &[T], fetch: impl Fn(&T), mut work: impl FnMut(&T)) {
    for item in items.iter().take(AHEAD) {
        fetch(item);
    }
    for (i, item) in items.iter().enumerate() {
        if let Some(later) = items.get(i + AHEAD) {
            fetch(later);
        }
        work(item);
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
    let (slice, mut kept) = (&mut items[..], 0);
    for item in slice.iter().take(AHEAD) {
        fetch(item);
    }
    for at in 0..slice.len() {
        if let Some(later) = slice.get(at + AHEAD) {
            fetch(later);
        }
        let mut item = slice[at];
        let is_kept = work(&mut item);
        slice[kept] = item;
        kept += usize::from(is_kept);
    }
    items.truncate(kept);
}
