//! The alphabetical order of a batch of patterns.

use abwt_dna::Patterns;
use abwt_store::Array;

use crate::label::Label;

/// With more buckets than this, distributing misses the cache on every write.
const MAX_BUCKET_BITS: u32 = 12;

/// The numbers of the exact patterns, by their bases and then by number.
pub(crate) fn sorted_order(patterns: &Patterns) -> Vec<u32> {
    let label = |id: u64| Label::whole(patterns.get(id as usize).bases());
    let exact = || (0..patterns.len() as u64).filter(|&id| patterns.get(id as usize).is_exact());
    let bits = (patterns.len() / 16).max(2).ilog2().min(MAX_BUCKET_BITS);
    let bucket = |key: u64| (key >> (64 - bits)) as usize;

    let mut ends = vec![0; 1 << bits];
    for id in exact() {
        ends[bucket(label(id).key())] += 1;
    }
    let mut total = 0;
    for end in &mut ends {
        total += std::mem::replace(end, total);
    }
    let mut items = Array::<[u64; 2]>::zeroed(total);
    for id in exact() {
        let key = label(id).key();
        let end = &mut ends[bucket(key)];
        items[*end] = [key, id];
        *end += 1;
    }

    let mut order = Vec::with_capacity(total);
    for end in ends {
        let items = &mut items[order.len()..end];
        items.sort_unstable_by_key(|&[key, _]| key);
        for tied in items.chunk_by_mut(|a, b| a[0] == b[0]) {
            tied.sort_unstable_by(|&[_, a], &[_, b]| label(a).compare(label(b)).1.then(a.cmp(&b)));
        }
        order.extend(items.iter().map(|&[_, id]| id as u32));
    }
    order
}
