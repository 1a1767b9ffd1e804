//! From a label to its node without a descent: a table, then a binary search of the branches.

use abwt_dna::{BASES_PER_WORD, prefetch};

use super::{Node, Trie};
use crate::label::{Label, common_bases};

/// A search for the first branch that is not before a label. It is taken in steps, each of which
/// starts loading what the next one reads, so that many searches can wait for memory at once.
#[derive(Clone, Copy)]
pub(crate) struct Lookup {
    key: u64,
    /// After [`Lookup::open`], the answer is in `low..=high`.
    low: u32,
    high: u32,
}

impl Lookup {
    #[inline(always)]
    pub fn new(trie: &Trie, label: Label) -> Self {
        let key = label.key();
        prefetch(&trie.buckets, trie.bucket(key));
        Self {
            key,
            low: 0,
            high: 0,
        }
    }

    /// Reads the table.
    #[inline(always)]
    pub fn open(&mut self, trie: &Trie) {
        let bucket = trie.bucket(self.key);
        (self.low, self.high) = (trie.buckets[bucket], trie.buckets[bucket + 1]);
        prefetch(&trie.keys, self.middle());
    }

    /// Halves the range by the keys alone, and says whether that may be possible again.
    #[inline(always)]
    pub fn halve(&mut self, trie: &Trie) -> bool {
        if self.low == self.high {
            return false;
        }
        let middle = self.middle();
        let key = trie.keys[middle];
        self.low = std::hint::select_unpredictable(key < self.key, middle as u32 + 1, self.low);
        self.high = std::hint::select_unpredictable(key > self.key, middle as u32, self.high);
        if key == self.key {
            prefetch(&trie.branches, middle);
            return false;
        }
        prefetch(&trie.keys, self.middle());
        self.low < self.high
    }

    /// Starts loading the bases that break a tie of keys.
    #[inline(always)]
    pub fn prefetch_bases(&self, trie: &Trie) {
        if self.low < self.high {
            prefetch(
                &trie.words,
                trie.branches[self.middle()].first_word as usize,
            );
        }
    }

    /// The length of the longest prefix of `label` that is a node.
    #[inline(always)]
    pub fn longest_prefix(self, trie: &Trie, label: Label) -> usize {
        let next = self.finish(trie, label);
        self.shared(trie, label, next)
            .max(self.shared(trie, label, next.wrapping_sub(1)))
    }

    #[inline(always)]
    fn finish(mut self, trie: &Trie, label: Label) -> u32 {
        while self.low < self.high {
            let middle = self.middle() as u32;
            let by_bases = || Label::whole(trie.bases(middle)).compare(label).1;
            if trie.keys[middle as usize]
                .cmp(&self.key)
                .then_with(by_bases)
                .is_lt()
            {
                self.low = middle + 1;
            } else {
                self.high = middle;
            }
        }
        self.low
    }

    /// The length of the prefix that `label` shares with `branch`; 0 if there is no such branch.
    #[inline(always)]
    fn shared(self, trie: &Trie, label: Label, branch: u32) -> usize {
        let Some(&key) = trie.keys.get(branch as usize).filter(|_| branch != 0) else {
            return 0;
        };
        let by_key = common_bases(key, self.key).min(label.len);
        if by_key == BASES_PER_WORD {
            Label::whole(trie.bases(branch)).compare(label).0
        } else if by_key <= trie.shortest {
            by_key
        } else {
            by_key.min(trie.branch(branch).len as usize)
        }
    }

    #[inline(always)]
    fn middle(self) -> usize {
        self.low.midpoint(self.high) as usize
    }
}

impl Trie {
    /// The node with this label.
    #[inline(always)]
    pub(crate) fn find(&self, label: Label) -> Option<Node> {
        let mut lookup = Lookup::new(self, label);
        lookup.open(self);
        let branch = lookup.finish(self, label);
        let found = lookup.shared(self, label, branch) == label.len;
        found.then_some(Node {
            branch,
            depth: label.len as u32,
        })
    }

    #[inline(always)]
    pub(super) fn bucket(&self, key: u64) -> usize {
        (key >> (64 - (self.buckets.len() - 1).trailing_zeros())) as usize
    }
}
