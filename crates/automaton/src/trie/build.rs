//! From patterns in alphabetical order to their prefix tree, in one pass.

use std::cmp::Ordering;

use abwt_dna::{Packed, Patterns};
use abwt_store::Array;

use super::{Branch, Trie};
use crate::label::Label;
use crate::sort::sorted_order;

/// Patterns whose bases are fetched from memory together.
const FETCHED_TOGETHER: usize = 64;

impl Trie {
    /// Builds the tree of the exact patterns; the others can have no hit and are left out.
    pub fn new(patterns: &Patterns) -> Self {
        Self::from_order(patterns, sorted_order(patterns)).expect("the patterns were just sorted")
    }

    /// Builds the tree if `order` is what [`sorted_order`] gives.
    pub(crate) fn from_order(patterns: &Patterns, order: Vec<u32>) -> Option<Self> {
        let exact = patterns.iter().filter(|pattern| pattern.is_exact());
        let (count, words) = exact.fold((0, 0), |(n, words), p| (n + 1, words + p.words().len()));
        if order.len() != count || order.iter().any(|&id| id as usize >= patterns.len()) {
            return None;
        }
        let mut builder = Builder::new(count, words);
        let mut last_id = 0;
        for (chunk, ids) in order.chunks(FETCHED_TOGETHER).enumerate() {
            ids.iter().for_each(|&id| patterns.prefetch(id as usize));
            for (i, &id) in ids.iter().enumerate() {
                let pattern = Some(patterns.get(id as usize)).filter(|p| p.is_exact())?;
                let last = Label::whole(builder.trie.bases(builder.last()));
                match last.compare(Label::whole(pattern.bases())) {
                    (fork, Ordering::Less) => {
                        builder
                            .trie
                            .groups
                            .push((chunk * FETCHED_TOGETHER + i) as u32);
                        builder.add(pattern.bases(), fork);
                    }
                    (_, Ordering::Equal) if last_id < id => {}
                    _ => return None,
                }
                last_id = id;
            }
        }
        Some(builder.finish(order))
    }
}

struct Builder {
    trie: Trie,
    words_used: usize,
    /// The branches that own the nodes of the last pattern, from the root down.
    path: Vec<u32>,
}

impl Builder {
    fn new(patterns: usize, words: usize) -> Self {
        let trie = Trie {
            branches: Array::zeroed(patterns + 1),
            stems: vec![0],
            words: Array::zeroed(words + 1),
            keys: Array::zeroed(patterns + 1),
            buckets: Array::zeroed((1 << patterns.max(2).ilog2()) + 1),
            order: Vec::new(),
            groups: vec![0],
            nodes: 1,
            shortest: usize::MAX,
            longest: 0,
        };
        Self {
            trie,
            words_used: 0,
            path: Vec::new(),
        }
    }

    fn last(&self) -> u32 {
        self.trie.stems.len() as u32 - 1
    }

    /// Adds a pattern that follows the last one and shares `fork` bases with it.
    fn add(&mut self, bases: Packed, fork: usize) {
        let (id, trie) = (self.last() + 1, &mut self.trie);
        while self
            .path
            .pop_if(|&mut branch| trie.fork_depth(branch) as usize >= fork)
            .is_some()
        {}
        let stem = self.path.last().copied().unwrap_or(0);
        self.path.push(id);
        trie.stems.push(stem);
        trie.branches[id as usize] = Branch {
            number_offset: (trie.nodes as u64 - 1).wrapping_sub(fork as u64),
            first_word: self.words_used as u32,
            len: bases.len() as u32,
            fork: fork as u32,
            lead: bases.base(fork).into(),
            first_offshoot: 0,
            next_offshoot: std::mem::replace(&mut trie.branches[stem as usize].first_offshoot, id),
        };
        trie.keys[id as usize] = Label::whole(bases).key();
        let words = self.words_used..self.words_used + bases.words().len();
        self.words_used = words.end;
        trie.words[words].copy_from_slice(bases.words());
        trie.nodes += bases.len() - fork;
        trie.shortest = trie.shortest.min(bases.len());
        trie.longest = trie.longest.max(bases.len());
    }

    fn finish(self, order: Vec<u32>) -> Trie {
        let mut trie = self.trie;
        trie.branches.truncate(trie.stems.len());
        trie.keys.truncate(trie.stems.len());
        trie.groups.push(order.len() as u32);
        trie.order = order;
        for at in 0..trie.keys.len() {
            let bucket = trie.bucket(trie.keys[at]);
            trie.buckets[bucket + 1] += 1;
        }
        let mut total = 0;
        for start in trie.buckets.iter_mut() {
            total += *start;
            *start = total;
        }
        trie
    }
}
