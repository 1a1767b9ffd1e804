//! Walks the trie against the BWT, a level at a time, so that the cache misses of a level overlap.

use abwt_dna::{low_bases, pipelined};
use abwt_index::{Rows, View};

use super::search::{Branch, Round};
use super::trie::{Seed, Trie, sort_below};

const AHEAD: usize = 24;

/// A node with several seeds, `first..end` of the trie, below it.
#[derive(Clone, Copy, Debug)]
struct Fork {
    rows: Rows,
    first: u32,
    end: u32,
}

/// A node with one seed below it.
#[derive(Clone, Copy, Debug, Default)]
struct Path {
    rows: Rows,
    seed: Seed,
}

/// The nodes of the current level whose ranges are too wide to compare with the text.
#[derive(Debug, Default)]
pub(super) struct Walker {
    forks: Vec<Fork>,
    next_forks: Vec<Fork>,
    paths: Vec<Path>,
}

impl Walker {
    /// Follows each seed until its range is empty or narrow or its bases run out, and gives the
    /// branches that are left.
    pub fn walk(&mut self, round: &Round<'_>, trie: &mut Trie, ends: &mut Vec<Branch>) {
        let (view, narrow) = (&round.view, round.costs.narrow[0]);
        let mut depth = round.costs.table_depth;
        // Every seed leaves at most one branch, and the spare one takes what is written in vain.
        ends.resize(trie.seeds.len() + 1, Branch::default());
        let mut ends = Ends {
            branches: ends,
            len: 0,
        };
        round.cpu.run(
            #[inline(always)]
            || {
                self.enter(view, narrow, &mut trie.seeds, &mut ends);
                while !(self.paths.is_empty() && self.forks.is_empty()) {
                    self.step_paths(view, narrow, depth, &mut ends);
                    self.step_forks(view, narrow, depth, &trie.seeds, &mut ends);
                    depth += 1;
                }
            },
        );
        ends.branches.truncate(ends.len);
    }

    /// Goes from the root to the table's depth in one look-up for each node there.
    #[inline(always)]
    fn enter(&mut self, view: &View<'_>, narrow: u32, seeds: &mut [Seed], ends: &mut Ends<'_>) {
        let depth = view.params().table_depth;
        let mask = low_bases(depth as usize);
        self.paths.resize(seeds.len() + 1, Path::default());
        let (mut first, mut paths) = (0, 0);
        while let Some(&seed) = seeds.get(first) {
            let mut end = first;
            loop {
                if let Some(later) = seeds.get(end + AHEAD) {
                    view.prefetch_lookup(later.bases, depth as usize);
                }
                end += 1;
                if seeds
                    .get(end)
                    .is_none_or(|next| (next.bases ^ seed.bases) & mask != 0)
                {
                    break;
                }
            }
            let rows = view.lookup(seed.bases, depth as usize);
            if end == first + 1 {
                self.paths[paths] = Path { rows, seed };
                paths += usize::from(ends.unless_wide(rows, seed, depth, narrow));
            } else if rows.len() > narrow {
                sort_below(&mut seeds[first..end]);
                self.forks.push(Fork {
                    rows,
                    first: first as u32,
                    end: end as u32,
                });
            } else {
                seeds[first..end]
                    .iter()
                    .for_each(|&seed| ends.push(rows, seed, depth));
            }
            first = end;
        }
        self.paths.truncate(paths);
    }

    /// Extends each path by its next base. Whether it lives is a coin toss, so nothing branches on it.
    #[inline(always)]
    fn step_paths(&mut self, view: &View<'_>, narrow: u32, depth: u32, ends: &mut Ends<'_>) {
        let paths = &mut self.paths[..];
        paths
            .iter()
            .take(AHEAD)
            .for_each(|path| view.prefetch(path.rows));
        let mut kept = 0;
        for at in 0..paths.len() {
            if let Some(later) = paths.get(at + AHEAD) {
                view.prefetch(later.rows);
            }
            let Path { rows, seed } = paths[at];
            let rows = view.extend(rows, seed.base(depth));
            paths[kept] = Path { rows, seed };
            kept += usize::from(ends.unless_wide(rows, seed, depth + 1, narrow));
        }
        self.paths.truncate(kept);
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
                while first < fork.end && seeds[first as usize].len == depth {
                    ends.push(fork.rows, seeds[first as usize], depth);
                    first += 1;
                }
                let below = &seeds[first as usize..fork.end as usize];
                for child in below.chunk_by(|a, b| a.base(depth) == b.base(depth)) {
                    let (seed, end) = (child[0], first + child.len() as u32);
                    let rows = children[usize::from(seed.base(depth))];
                    if child.len() == 1 {
                        if ends.unless_wide(rows, seed, depth + 1, narrow) {
                            self.paths.push(Path { rows, seed });
                        }
                    } else if rows.len() > narrow {
                        self.next_forks.push(Fork { rows, first, end });
                    } else {
                        child
                            .iter()
                            .for_each(|&seed| ends.push(rows, seed, depth + 1));
                    }
                    first = end;
                }
            },
        );
        self.forks.clear();
        std::mem::swap(&mut self.forks, &mut self.next_forks);
    }
}

/// The seeds that have left the walk with rows.
struct Ends<'a> {
    branches: &'a mut Vec<Branch>,
    len: usize,
}

impl Ends<'_> {
    #[inline(always)]
    fn push(&mut self, rows: Rows, seed: Seed, depth: u32) {
        self.unless_wide(rows, seed, depth, u32::MAX);
    }

    /// Takes the seed out of the walk, or else answers that it goes on.
    #[inline(always)]
    fn unless_wide(&mut self, rows: Rows, seed: Seed, depth: u32, narrow: u32) -> bool {
        let goes_on = (rows.len() > narrow) & (depth < seed.len);
        self.branches[self.len] = Branch::new(rows, seed.search, depth, 0);
        self.len += usize::from(!goes_on & !rows.is_empty());
        goes_on
    }
}
