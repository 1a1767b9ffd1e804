//! The failure function, computed pattern by pattern.
//!
//! The usual breadth-first construction follows earlier links, one cache miss after another. Here
//! each start `s >= 1` in a pattern gets its *reach*: where the longest node label that begins at
//! `s` ends. The link of the node at depth `d` is then the suffix from the first start whose reach
//! is `d` or more. No reach depends on another, so thousands are looked up at a time.

use abwt_dna::{Cpu, prefetch};
use abwt_store::Array;

use crate::label::{Label, common_bases};
use crate::links::Depths;
use crate::trie::Lookup;
use crate::{Node, Trie};

/// Starts that are looked up together.
const GROUP: usize = 2048;

/// How many starts ahead the table is prefetched.
const LOOKAHEAD: usize = 32;

/// The table of 15-mers takes 1 GiB.
const MAX_K: usize = 15;

pub(crate) fn failure_depths(trie: &Trie) -> Depths {
    Cpu::detect().run(
        #[inline(always)]
        || {
            let table = PrefixTable::new(trie);
            let mut depths = Depths::new(trie);
            let mut group = Group::default();
            for branch in 1..trie.branches() as u32 {
                group.add(trie, branch, table.k);
                if group.kmers.len() >= GROUP || branch as usize + 1 == trie.branches() {
                    group.match_shallow(trie, &table);
                    group.match_deep(trie);
                    group.drain_into(trie, &mut depths);
                }
            }
            depths
        },
    )
}

/// For each k-mer, the length of its longest prefix that is a node. With about 16 k-mers for each
/// pattern, it settles most starts by one read.
struct PrefixTable {
    k: usize,
    lengths: Array<u8>,
}

impl PrefixTable {
    #[inline(always)]
    fn new(trie: &Trie) -> Self {
        let k = (trie.branches().ilog2().div_ceil(2) as usize + 2).min(MAX_K);
        let shift = 64 - 2 * k;
        let mut lengths = Array::<u8>::zeroed(1 << (2 * k));
        // A k-mer shares most with one of the two branches that it sorts between.
        for (branch, &key) in trie.keys().iter().enumerate() {
            let len = trie.bases(branch as u32).len().min(k);
            let next = trie.keys().get(branch + 1);
            let end = next.map_or(lengths.len(), |&next| (next >> shift) as usize);
            for kmer in (key >> shift) as usize..end {
                let shared = |key: u64| common_bases((kmer as u64) << shift, key);
                lengths[kmer] = shared(key)
                    .min(len)
                    .max(next.map_or(0, |&next| shared(next)))
                    as u8;
            }
        }
        Self { k, lengths }
    }
}

/// A start that matches k bases, and perhaps more.
struct Deep {
    lookup: Lookup,
    branch: u32,
    start: u32,
    /// The start's place in its [`Group`].
    at: usize,
}

/// The starts of some branches, one branch after another.
#[derive(Default)]
struct Group {
    branches: Vec<u32>,
    /// The k-mer at each start, padded with A.
    kmers: Vec<u32>,
    /// The length of the longest node label at each start. It may count padding.
    matched: Vec<u32>,
    deep: Vec<Deep>,
    scratch: Vec<u32>,
}

impl Group {
    #[inline(always)]
    fn add(&mut self, trie: &Trie, branch: u32, k: usize) {
        let (bases, first) = (trie.bases(branch), self.kmers.len());
        self.branches.push(branch);
        self.kmers.resize(first + bases.len(), 0);
        let mut kmer = 0;
        for (slot, base) in self.kmers[first..].iter_mut().zip(bases.iter()).rev() {
            kmer = kmer >> 2 | u32::from(base) << (2 * k - 2);
            *slot = kmer;
        }
    }

    #[inline(always)]
    fn match_shallow(&mut self, trie: &Trie, table: &PrefixTable) {
        let lengths = &*table.lengths;
        self.matched
            .extend(self.kmers.iter().enumerate().map(|(at, &kmer)| {
                if let Some(&later) = self.kmers.get(at + LOOKAHEAD) {
                    prefetch(lengths, later as usize);
                }
                u32::from(lengths[kmer as usize])
            }));
        let mut first = 0;
        for &branch in &self.branches {
            let bases = trie.bases(branch);
            // Gathered without a branch: which starts are deep cannot be predicted.
            self.scratch.resize(bases.len(), 0);
            let mut count = 0;
            for start in 1..bases.len().saturating_sub(table.k) {
                self.scratch[count] = start as u32;
                count += usize::from(self.matched[first + start] as usize == table.k);
            }
            for &start in &self.scratch[..count] {
                let lookup = Lookup::new(trie, Label::new(bases, start as usize, bases.len()));
                self.deep.push(Deep {
                    lookup,
                    branch,
                    start,
                    at: first + start as usize,
                });
            }
            first += bases.len();
        }
    }

    #[inline(always)]
    fn match_deep(&mut self, trie: &Trie) {
        self.deep.iter_mut().for_each(|deep| deep.lookup.open(trie));
        let active = &mut self.scratch;
        active.clear();
        active.extend(0..self.deep.len() as u32);
        while !active.is_empty() {
            let mut kept = 0;
            for at in 0..active.len() {
                active[kept] = active[at];
                kept += usize::from(self.deep[active[at] as usize].lookup.halve(trie));
            }
            active.truncate(kept);
        }
        self.deep
            .iter()
            .for_each(|deep| deep.lookup.prefetch_bases(trie));
        // Once a start reaches its pattern's end, later ones cannot matter. Skipping them keeps a
        // periodic pattern from taking quadratic time.
        let mut settled = 0;
        for Deep {
            lookup,
            branch,
            start,
            at,
        } in self.deep.drain(..)
        {
            if branch != settled {
                let bases = trie.bases(branch);
                let rest = Label::new(bases, start as usize, bases.len());
                let matched = lookup.longest_prefix(trie, rest);
                self.matched[at] = matched as u32;
                if matched == rest.len {
                    settled = branch;
                }
            }
        }
    }

    #[inline(always)]
    fn drain_into(&mut self, trie: &Trie, depths: &mut Depths) {
        let mut matched = &self.matched[..];
        for branch in self.branches.drain(..) {
            let (len, fork) = (trie.bases(branch).len(), trie.fork_depth(branch));
            // By depth: first the earliest start with that reach, then the link.
            let by_depth = &mut self.scratch;
            by_depth.clear();
            by_depth.resize(len + 1, u32::MAX);
            for start in (1..len).rev() {
                by_depth[len.min(start + matched[start] as usize)] = start as u32;
            }
            let mut earliest = u32::MAX;
            for (depth, entry) in by_depth.iter_mut().enumerate().rev() {
                earliest = earliest.min(*entry);
                *entry = (depth as u32).saturating_sub(earliest);
            }
            let first = Node {
                branch,
                depth: fork + 1,
            };
            depths.set(trie.number(first), &by_depth[first.depth as usize..]);
            matched = &matched[len..];
        }
        self.kmers.clear();
        self.matched.clear();
    }
}
