//! Collapses equal reads, so that each sequence is searched once.

use crate::hits::Sink;

#[derive(Debug, Default)]
pub(super) struct Distinct {
    /// Open addressing. A slot is 0, or a read's number plus one under the top half of its hash.
    slots: Vec<u64>,
    reads: Vec<u32>,
}

impl Distinct {
    /// The first read of each sequence. The sink is told to give the others its hits.
    pub fn collapse(&mut self, sink: &mut Sink<'_>) -> &mut Vec<u32> {
        let patterns = sink.patterns;
        let strands = |read: usize| [patterns.get(2 * read), patterns.get(2 * read + 1)];
        let count = patterns.len() / 2;
        self.reads.clear();
        self.slots.clear();
        self.slots.resize((3 * count).next_power_of_two(), 0);
        let mask = self.slots.len() - 1;
        for read in 0..count {
            let [forward, reverse] = strands(read);
            let hash = if forward.is_empty() { reverse } else { forward }.fingerprint();
            let mut at = hash as usize & mask;
            loop {
                let slot = self.slots[at];
                if slot == 0 {
                    self.slots[at] = hash >> 32 << 32 | (read as u64 + 1);
                    self.reads.push(read as u32);
                    break;
                }
                let original = slot as u32 - 1;
                if slot >> 32 == hash >> 32 && strands(original as usize) == [forward, reverse] {
                    sink.share(read as u32, original);
                    break;
                }
                at = (at + 1) & mask;
            }
        }
        &mut self.reads
    }
}
