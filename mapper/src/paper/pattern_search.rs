//! `patternSearch`, the paper's aBWT: one access of L for each edge of the tree.

use std::ops::ControlFlow;

use abwt_automaton::Node;
use abwt_index::Rows;

use super::walk::Walk;

impl Walk<'_> {
    /// Reports the rows of each node at which patterns end. The comments give the listing's lines.
    ///
    /// Unlike the listing, this drops an empty range, and goes on below a node that it reports,
    /// since one pattern may extend another.
    #[inline(always)]
    pub fn pattern_search(
        &mut self,
        mut report: impl FnMut(Node, Rows) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        // 1-2. Each entry is a node, the base of its edge and its parent's rows. The root's edge is
        // empty and leaves all rows, so the stack starts with the root's children.
        let mut stack = Vec::new();
        self.push_children(&mut stack, Node::ROOT, self.l.view.rows());
        // 3-4.
        while let Some((v, base, segment)) = stack.pop() {
            // 5-6.
            let found = match self.g(v) {
                None => self.l.search(base, segment),
                Some(inner) => Some(self.l.search_i(base, segment, inner)),
            };
            let Some(found) = found else { continue };
            let rows = self.l.rows_of(base, found);
            // 9.
            if !self.trie.patterns(v).is_empty() {
                report(v, rows)?;
            }
            // 7-8 and 10.
            self.range_attach(v, found);
            self.push_children(&mut stack, v, rows);
        }
        ControlFlow::Continue(())
    }

    #[inline(always)]
    fn push_children(&mut self, stack: &mut Vec<(Node, u8, Rows)>, v: Node, rows: Rows) {
        let before = stack.len();
        for (base, child) in self.trie.children(v) {
            stack.push((child, base, rows));
        }
        let children = stack.len() - before;
        self.l.counters.count(children, children);
    }
}
