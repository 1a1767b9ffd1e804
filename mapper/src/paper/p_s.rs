//! `pS`, the paper's iaBWT: one access of L for all the children of a node.

use std::ops::ControlFlow;

use abwt_automaton::Node;
use abwt_index::Rows;

use super::scan::Appearances;
use super::walk::Walk;

impl Walk<'_> {
    /// Reports the rows of each node at which patterns end. The comments give the listing's lines.
    ///
    /// Unlike the listing, this drops an empty range, and includes the failure function.
    #[inline(always)]
    pub fn p_s(
        &mut self,
        mut report: impl FnMut(Node, Rows) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        // 1-2. Each entry is a node, its own rows, and what was found for its edge.
        let mut stack = vec![(Node::ROOT, self.l.view.rows(), None)];
        // 3-4.
        while let Some((v, rows, found)) = stack.pop() {
            // 5 and 7.
            if !self.trie.patterns(v).is_empty() {
                report(v, rows)?;
            }
            if let Some(found) = found {
                self.range_attach(v, found);
            }
            // 6 and 8. `wanted` is the Boolean array B.
            let (mut children, mut wanted, mut inner) = ([Node::ROOT; 4], [false; 4], [None; 4]);
            let mut count = 0;
            for (base, child) in self.trie.children(v) {
                let base = usize::from(base);
                (children[base], wanted[base], inner[base]) = (child, true, self.g(child));
                count += 1;
            }
            if count == 0 {
                continue;
            }
            self.l.counters.count(1, count);
            // 9-10.
            let firsts = self.l.first_ap(rows, wanted, &inner);
            let lasts = self.l.last_ap(rows, &firsts, &inner);
            // 11-12.
            for base in (0..4).rev() {
                if let (Some(first), Some(last)) = (firsts[base], lasts[base]) {
                    let found = Appearances { first, last };
                    stack.push((
                        children[base],
                        self.l.rows_of(base as u8, found),
                        Some(found),
                    ));
                }
            }
        }
        ControlFlow::Continue(())
    }
}
