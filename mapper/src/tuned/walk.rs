//! Walks the trie against the BWT, a level at a time, so that the cache misses of a level overlap.

use abwt_dna::{pipelined, pipelined_retain};
use abwt_index::{Rows, View};

use super::search::{Branch, Ends, Round};
use super::trie::{Seed, Trie};

/// A node with several seeds, `first..end` of the trie, below it.
#[derive(Clone, Copy, Debug)]
struct Fork {
    rows: Rows,
    first: u32,
    end: u32,
}

/// The nodes of the current level whose ranges are too wide to compare with the text.
#[derive(Debug, Default)]
pub(super) struct Walker {
    forks: Vec<Fork>,
    next_forks: Vec<Fork>,
    /// The nodes with one seed below them.
    paths: Vec<Seed>,
}

impl Walker {
    /// Follows each seed until its range is empty or narrow or its bases run out, and adds the
    /// branches that are left to `ends`.
    pub fn walk(&mut self, round: &Round<'_>, trie: &Trie, ends: &mut Vec<Branch>) {
        let (view, narrow) = (&round.view, round.costs.narrow[0]);
        let mut depth = view.params().table_reach();
        let mut ends = Ends::new(ends, trie.below.len());
        let mut first = 0;
        for node in trie.below.chunk_by(|a, b| a.meets(b, depth)) {
            let (rows, end) = (node[0].rows, first + node.len() as u32);
            match node {
                [seed] => self.paths.push(*seed),
                _ => self.forks.push(Fork { rows, first, end }),
            }
            first = end;
        }
        round.cpu.run(
            #[inline(always)]
            || {
                while !(self.paths.is_empty() && self.forks.is_empty()) {
                    self.step_paths(view, narrow, depth, &mut ends);
                    self.step_forks(view, narrow, depth, &trie.below, &mut ends);
                    depth += 1;
                }
            },
        );
    }

    /// Extends each path by its next base.
    #[inline(always)]
    fn step_paths(&mut self, view: &View<'_>, narrow: u32, depth: u32, ends: &mut Ends<'_>) {
        pipelined_retain(
            &mut self.paths,
            #[inline(always)]
            |seed| view.prefetch(seed.rows),
            #[inline(always)]
            |seed| {
                seed.rows = view.extend(seed.rows, seed.base(depth));
                seed.goes_on(seed.rows, depth + 1, narrow, ends)
            },
        );
    }

    /// Answers all children of each fork with one access, as the paper's firstAp and lastAp do.
    #[inline(always)]
    fn step_forks(
        &mut self,
        view: &View<'_>,
        narrow: u32,
        depth: u32,
        seeds: &[Seed],
        ends: &mut Ends<'_>,
    ) {
        pipelined(
            &self.forks,
            #[inline(always)]
            |fork| view.prefetch(fork.rows),
            #[inline(always)]
            |fork| {
                let children = view.extend_all(fork.rows);
                let mut first = fork.first;
                while first < fork.end
                    && !seeds[first as usize].goes_on(fork.rows, depth, narrow, ends)
                {
                    first += 1;
                }
                let below = &seeds[first as usize..fork.end as usize];
                for child in below.chunk_by(|a, b| a.base(depth) == b.base(depth)) {
                    let rows = children[usize::from(child[0].base(depth))];
                    let end = first + child.len() as u32;
                    if child.len() > 1 && rows.len() > narrow {
                        self.next_forks.push(Fork { rows, first, end });
                    } else {
                        for &(mut seed) in child {
                            seed.rows = rows;
                            if seed.goes_on(rows, depth + 1, narrow, ends) {
                                self.paths.push(seed);
                            }
                        }
                    }
                    first = end;
                }
            },
        );
        self.forks.clear();
        std::mem::swap(&mut self.forks, &mut self.next_forks);
    }
}
