//! `rangeAttach` and the attached ranges `g`.
//!
//! P(f(v)) is a suffix of P(v). So in the index of the reversed genome the rows of v's parent lie
//! inside those of f(v)'s parent, and the appearances found for v's edge are inner bounds for the
//! edge into f(v). The same holds level by level up both paths.

use abwt_automaton::{Automaton, Links, Node, Trie};
use abwt_store::Array;

use super::scan::Appearances;

/// The ranges attached to one branch of the tree. They are attached and used from its shallowest
/// node down, so they form a queue, and memory is spent only on nodes that get a range.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct Queue {
    /// The depth down to which each node has a range or is past needing one; 0 if none is.
    depth: u32,
    /// Numbers of [`Entry`]s; `head` is 0 for an empty queue.
    head: u32,
    tail: u32,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    range: Appearances,
    next: u32,
}

/// The function `g`, for one depth-first walk of an automaton.
pub(super) struct Attached<'a> {
    trie: &'a Trie,
    failure: Links<'a>,
    queues: Array<Queue>,
    /// The first is unused.
    entries: Vec<Entry>,
    /// By depth, what was found for each edge on the way to the current node.
    path: Vec<Appearances>,
}

impl<'a> Attached<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        Self {
            trie: automaton.trie(),
            failure: automaton.failure(),
            queues: Array::zeroed(automaton.trie().branches()),
            entries: vec![Entry::default()],
            path: Vec::new(),
        }
    }

    /// `g(v)`. The walk asks once for each node that it tries, a parent before its children.
    #[inline(always)]
    pub fn take(&mut self, v: Node) -> Option<Appearances> {
        let queue = &mut self.queues[v.branch as usize];
        if queue.head == 0 {
            queue.depth = v.depth;
            return None;
        }
        let entry = self.entries[queue.head as usize];
        queue.head = entry.next;
        Some(entry.range)
    }

    /// `rangeAttach(v, f(v))`, for the node `v` that the walk has come to by the edge with `found`.
    ///
    /// The walk meets nodes in their order, so the marked ones are those up to `v`. From u = f(v)
    /// upwards, each node gets the range of its counterpart above `v`, until one is marked or has a
    /// range already.
    #[inline(always)]
    pub fn range_attach(&mut self, v: Node, found: Appearances) {
        self.path.truncate(v.depth as usize - 1);
        self.path.push(found);
        // A range is only a hint, so none is lost but time when the entries' numbers run out.
        let has_room = self.entries.len() + self.path.len() < u32::MAX as usize;
        let Some(mut u) = self.failure.follow_ahead(v).filter(|_| has_room) else {
            return;
        };
        let counterparts = &self.path[(v.depth - u.depth) as usize..];
        while u > v {
            let queue = &mut self.queues[u.branch as usize];
            let had_range = queue.depth != 0;
            let done = if had_range {
                queue.depth
            } else {
                self.trie.fork_depth(u.branch)
            };
            for &range in counterparts
                .get(done as usize..u.depth as usize)
                .unwrap_or_default()
            {
                let entry = self.entries.len() as u32;
                self.entries.push(Entry { range, next: 0 });
                match queue.head {
                    0 => queue.head = entry,
                    _ => self.entries[queue.tail as usize].next = entry,
                }
                (queue.tail, queue.depth) = (entry, u.depth);
            }
            if had_range {
                break;
            }
            u = self.trie.fork(u.branch);
        }
    }
}
