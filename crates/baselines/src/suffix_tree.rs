//! The suffix tree of the genome.

use std::ops::ControlFlow;

use abwt_dna::{Packed, prefetch};
use abwt_store::Array;
use bytemuck::{Pod, Zeroable, cast_slice_mut};
use libsais::{LibsaisError, SuffixArrayConstruction};

use crate::naive::occurs_at;

/// An edge leads to a leaf if it has this bit, with the suffix's start in the others; otherwise to
/// the inner node of that number.
const LEAF: u32 = 1 << 31;

/// The number of the root. No edge leads to it, so it also stands for a missing one.
const ROOT: u32 = 0;

/// How many suffixes ahead memory is prefetched.
const LOOKAHEAD: usize = 32;

/// Why a suffix tree cannot be built.
#[derive(Debug, thiserror::Error)]
pub enum SuffixTreeError {
    /// Starts do not fit an edge.
    #[error("a suffix tree holds fewer than 2^31 bases, and the genome has {0}")]
    TooLong(usize),
    /// The suffix sorter failed.
    #[error("cannot sort the genome's suffixes: {0}")]
    Sort(#[from] LibsaisError),
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Inner {
    edges: [u32; 4],
    depth: u32,
    /// The start of the least suffix below. If that suffix ends at this node, no edge leads to it.
    least: u32,
}

/// A suffix tree with 24 bytes for each inner node and none for a leaf.
pub struct SuffixTree {
    nodes: Array<Inner>,
}

impl SuffixTree {
    /// The memory that [`SuffixTree::new`] takes for a text of `len` bases: three arrays, and nodes
    /// for three suffixes in four, which is a few more than genomes have.
    pub fn bytes_needed(len: usize) -> u64 {
        len as u64 * (9 + 3 * size_of::<Inner>() as u64 / 4)
    }

    /// Builds the tree in linear time, from the suffix array and the longest common prefixes.
    pub fn new(text: Packed) -> Result<Self, SuffixTreeError> {
        let len = text.len();
        if len >= LEAF as usize {
            return Err(SuffixTreeError::TooLong(len));
        }
        let mut codes = Array::<u8>::zeroed(len);
        codes
            .iter_mut()
            .zip(text.iter())
            .for_each(|(code, base)| *code = base);
        let (mut suffixes, mut shared) = (Array::<u32>::zeroed(len), Array::<u32>::zeroed(len));
        SuffixArrayConstruction::for_text(&codes)
            .in_borrowed_buffer::<i32>(cast_slice_mut(&mut suffixes))
            .single_threaded()
            .run()?
            .plcp_construction()
            .in_borrowed_buffer(cast_slice_mut(&mut shared))
            .single_threaded()
            .run()?;
        drop(codes);
        Ok(Self::from_sorted(text, &suffixes, &shared))
    }

    /// `shared[start]` is what that suffix has in common with the one before it in `suffixes`.
    fn from_sorted(text: Packed, suffixes: &[u32], shared: &[u32]) -> Self {
        let mut array = Array::<Inner>::zeroed(suffixes.len() + 1);
        let (nodes, mut count) = (&mut *array, 1);
        // The inner nodes above the last suffix, and the deepest of them.
        let (mut above, mut open) = (Vec::new(), ROOT as usize);
        for (rank, &start) in suffixes.iter().enumerate() {
            if let Some(&later) = suffixes.get(rank + LOOKAHEAD) {
                prefetch(shared, later as usize);
                text.prefetch(later as usize + 16);
            }
            let fork = suffixes
                .get(rank + 1)
                .map_or(0, |&next| shared[next as usize]);
            let (mut edge, mut least) = (LEAF | start, start);
            loop {
                if nodes[open].depth < fork {
                    above.push(std::mem::replace(&mut open, count));
                    nodes[open] = Inner {
                        edges: [ROOT; 4],
                        depth: fork,
                        least,
                    };
                    count += 1;
                }
                let at = (start + nodes[open].depth) as usize;
                if at < text.len() {
                    nodes[open].edges[usize::from(text.base(at))] = edge;
                }
                let Some(parent) = above.pop_if(|_| nodes[open].depth > fork) else {
                    break;
                };
                (edge, least, open) = (open as u32, nodes[open].least, parent);
            }
        }
        array.truncate(count);
        Self { nodes: array }
    }

    /// Reports each start of `pattern` in the tree's `text`. The descent reads only the first base
    /// of each edge; one comparison with the text then checks the rest.
    pub fn search(
        &self,
        text: Packed,
        pattern: Packed,
        mut found: impl FnMut(u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (nodes, mut edge) = (&*self.nodes, ROOT);
        let least = loop {
            if edge & LEAF != 0 {
                break edge & !LEAF;
            }
            let node = &nodes[edge as usize];
            if node.depth as usize >= pattern.len() {
                break node.least;
            }
            edge = node.edges[usize::from(pattern.base(node.depth as usize))];
            if edge == ROOT {
                return ControlFlow::Continue(());
            }
        };
        if !occurs_at(text, least as usize, pattern) {
            return ControlFlow::Continue(());
        }
        let (mut pending, mut next) = (Vec::new(), Some(edge));
        while let Some(edge) = next {
            if edge & LEAF != 0 {
                found(edge & !LEAF)?;
            } else {
                let node = &nodes[edge as usize];
                if (node.least + node.depth) as usize == text.len() {
                    found(node.least)?;
                }
                pending.extend(node.edges.into_iter().filter(|&edge| edge != ROOT));
            }
            next = pending.pop();
        }
        ControlFlow::Continue(())
    }
}
