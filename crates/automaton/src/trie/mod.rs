//! The prefix tree `pt(R)`, with compressed paths.

mod build;
mod lookup;

use abwt_dna::Packed;
use abwt_store::Array;
use bytemuck::{Pod, Zeroable};

use crate::label::Label;

pub(crate) use lookup::Lookup;

/// A node: the first `depth` bases of `branch`, the first branch that starts with them.
/// Nodes compare in the order in which a depth-first walk meets them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Node {
    /// The rank, from 1, of a distinct pattern in alphabetical order; 0 for the root.
    pub branch: u32,
    /// The length of the node's label.
    pub depth: u32,
}

impl Node {
    /// The node of the empty string.
    pub const ROOT: Self = Self {
        branch: 0,
        depth: 0,
    };
}

/// A distinct pattern. It owns the nodes at depths `fork + 1..=len`, which no earlier one has.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Branch {
    /// A node's number is this plus its depth, modulo 2^64.
    number_offset: u64,
    first_word: u32,
    len: u32,
    /// The length of the prefix shared with the branch before.
    fork: u32,
    /// The base at `fork`, which labels the edge into the first node.
    lead: u32,
    /// The branches that fork from this one form a list, by rising `fork` and then falling
    /// `lead`. The root's branch, 0, ends it.
    first_offshoot: u32,
    next_offshoot: u32,
}

/// The prefix tree of a batch of patterns: one record for each distinct pattern, none for a base.
pub struct Trie {
    /// In alphabetical order. The first is the empty string, and owns the root.
    branches: Array<Branch>,
    /// The branch that each one forks from.
    stems: Vec<u32>,
    /// The bases of the branches, each starting a word.
    words: Array<u64>,
    /// The [`Label::key`] of each branch.
    keys: Array<u64>,
    /// For each value of a key's top bits, the first branch whose key has that value or more.
    buckets: Array<u32>,
    /// The pattern numbers of branch `b` are `order[groups[b]..groups[b + 1]]`.
    order: Vec<u32>,
    groups: Vec<u32>,
    nodes: usize,
    shortest: usize,
    longest: usize,
}

impl Trie {
    /// The number of nodes, the root included.
    pub fn nodes(&self) -> usize {
        self.nodes
    }

    /// The number of branches, the root's included.
    pub fn branches(&self) -> usize {
        self.branches.len()
    }

    /// The node's rank in depth-first order.
    #[inline(always)]
    pub(crate) fn number(&self, node: Node) -> usize {
        self.branch(node.branch)
            .number_offset
            .wrapping_add(node.depth.into()) as usize
    }

    /// The node that `branch` forks from: the parent of its shallowest node.
    #[inline(always)]
    pub fn fork(&self, branch: u32) -> Node {
        Node {
            branch: self.stems[branch as usize],
            depth: self.fork_depth(branch),
        }
    }

    /// The depth of [`Trie::fork`].
    #[inline(always)]
    pub fn fork_depth(&self, branch: u32) -> u32 {
        self.branch(branch).fork
    }

    /// The numbers of the patterns that the node spells: the paper's children labelled `$`.
    #[inline(always)]
    pub fn patterns(&self, node: Node) -> &[u32] {
        if node.depth != self.branch(node.branch).len {
            return &[];
        }
        let at = node.branch as usize;
        &self.order[self.groups[at] as usize..self.groups[at + 1] as usize]
    }

    /// The node's children and the bases that lead to them, from T down to A.
    #[inline(always)]
    pub fn children(&self, node: Node) -> impl Iterator<Item = (u8, Node)> {
        let (own, depth) = (self.branch(node.branch), node.depth + 1);
        let mut offshoot = own.first_offshoot;
        let mut straight_on = node.depth < own.len;
        std::iter::from_fn(
            #[inline(always)]
            move || {
                while offshoot != 0 && self.branch(offshoot).fork <= node.depth {
                    let (branch, record) = (offshoot, self.branch(offshoot));
                    offshoot = record.next_offshoot;
                    if record.fork == node.depth {
                        return Some((record.lead as u8, Node { branch, depth }));
                    }
                }
                let base = || self.bases(node.branch).base(node.depth as usize);
                std::mem::take(&mut straight_on).then(|| (base(), Node { depth, ..node }))
            },
        )
    }

    /// The child that `base` leads to.
    #[inline(always)]
    pub fn child(&self, node: Node, base: u8) -> Option<Node> {
        let (found, child) = self.children(node).find(|&(found, _)| found <= base)?;
        (found == base).then_some(child)
    }

    /// The distinct pattern of a branch. A node's label is a prefix of it.
    #[inline(always)]
    pub fn bases(&self, branch: u32) -> Packed<'_> {
        let branch = self.branch(branch);
        Packed::new(
            &self.words[branch.first_word as usize..],
            branch.len as usize,
        )
    }

    /// The last `len` bases of the node's label.
    #[inline(always)]
    pub(crate) fn suffix(&self, node: Node, len: u32) -> Label<'_> {
        Label::new(
            self.bases(node.branch),
            (node.depth - len) as usize,
            node.depth as usize,
        )
    }

    /// The lengths of the shortest and the longest pattern.
    pub(crate) fn lengths(&self) -> (usize, usize) {
        (self.shortest, self.longest)
    }

    pub(crate) fn keys(&self) -> &[u64] {
        &self.keys
    }

    /// The numbers of the exact patterns, in alphabetical order.
    pub(crate) fn order(&self) -> &[u32] {
        &self.order
    }

    #[inline(always)]
    fn branch(&self, branch: u32) -> &Branch {
        &self.branches[branch as usize]
    }
}
