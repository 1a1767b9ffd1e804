//! Collapses equal reads, so that each sequence is searched once.

use crate::hits::Sink;

#[derive(Debug, Default)]
pub(super) struct Distinct {
    /// Open addressing. A slot is 0, or a read's number plus one under the top half of its hash.
    slots: Vec<u64>,
}

impl Distinct {
    /// Starts a batch of `reads` reads.
    pub fn reset(&mut self, reads: usize) {
        self.slots.clear();
        self.slots.resize((3 * reads).next_power_of_two(), 0);
    }

    /// Whether the read of pattern `id` is the first of its sequence to be asked about. If not, the
    /// sink is told to give it the hits of the first. `id` is the read's first pattern that is not empty.
    #[inline(always)]
    pub fn is_first(&mut self, id: u32, sink: &mut Sink<'_>) -> bool {
        let (patterns, read) = (sink.patterns, id / 2);
        let strands = |read: u32| [0, 1].map(|strand| patterns.get(2 * read as usize + strand));
        let hash = patterns.get(id as usize).fingerprint();
        let mut at = hash as usize;
        loop {
            at &= self.slots.len() - 1;
            let slot = self.slots[at];
            if slot == 0 {
                self.slots[at] = hash >> 32 << 32 | (u64::from(read) + 1);
                return true;
            }
            let first = slot as u32 - 1;
            if slot >> 32 == hash >> 32 && (first == read || strands(first) == strands(read)) {
                sink.share(read, first);
                return first == read;
            }
            at += 1;
        }
    }
}
