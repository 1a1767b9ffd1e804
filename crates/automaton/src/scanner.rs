//! One pass of an automaton over a text.

use std::collections::VecDeque;
use std::ops::ControlFlow;

use crate::{Automaton, Node};

/// An automaton with up to this many nodes gets a table of its steps, at 24 bytes a node.
const MAX_TABLE_NODES: usize = 1 << 23;

/// Marks a step into a state in which some pattern ends.
const REPORTS: u32 = 1 << 31;

/// Finds every occurrence of an automaton's patterns, reading each base of the text once.
pub struct Scanner<'a> {
    automaton: &'a Automaton,
    table: Option<Table>,
    state: Node,
    /// Bases read since the text began.
    read: u64,
}

/// [`Automaton::step`] for each node and base, by node number.
struct Table {
    steps: Vec<[u32; 4]>,
    nodes: Vec<Node>,
}

impl<'a> Scanner<'a> {
    /// A scanner at the start of a text.
    pub fn new(automaton: &'a Automaton) -> Self {
        let small = automaton.trie().nodes() <= MAX_TABLE_NODES;
        Self {
            table: small.then(|| Table::new(automaton)),
            ..Self::without_table(automaton)
        }
    }

    pub(crate) fn without_table(automaton: &'a Automaton) -> Self {
        Self {
            automaton,
            table: None,
            state: Node::ROOT,
            read: 0,
        }
    }

    /// Starts another text.
    pub fn restart(&mut self) {
        (self.state, self.read) = (Node::ROOT, 0);
    }

    /// Reads the next base codes of the text, and reports the number and the start of each pattern
    /// that ends among them. No pattern matches a code above 3.
    #[inline]
    pub fn feed<B>(
        &mut self,
        codes: impl IntoIterator<Item = u8>,
        mut found: impl FnMut(u32, u64) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let automaton = self.automaton;
        let mut report = |state: Node, end: u64| {
            automaton.report(state, |pattern, len| found(pattern, end - u64::from(len)))
        };
        let Some(Table { steps, nodes }) = &self.table else {
            for code in codes {
                self.state = if code < 4 {
                    automaton.step(self.state, code)
                } else {
                    Node::ROOT
                };
                self.read += 1;
                report(self.state, self.read)?;
            }
            return ControlFlow::Continue(());
        };
        let (mut number, mut read) = (automaton.trie().number(self.state), self.read);
        for code in codes {
            let step = steps[number].get(usize::from(code)).copied().unwrap_or(0);
            number = (step & !REPORTS) as usize;
            read += 1;
            if step & REPORTS != 0 {
                report(nodes[number], read)?;
            }
        }
        (self.state, self.read) = (nodes[number], read);
        ControlFlow::Continue(())
    }
}

impl Table {
    /// Breadth first: a node steps as its failure node does, except to its own children.
    fn new(automaton: &Automaton) -> Self {
        let trie = automaton.trie();
        let mut steps = vec![[0; 4]; trie.nodes()];
        let mut nodes = vec![Node::ROOT; trie.nodes()];
        let mut queue = VecDeque::from([Node::ROOT]);
        while let Some(node) = queue.pop_front() {
            let mut row = steps[trie.number(automaton.failure().follow(node))];
            for (base, child) in trie.children(node) {
                let reports = automaton
                    .report(child, |_, _| ControlFlow::Break(()))
                    .is_break();
                row[usize::from(base)] =
                    trie.number(child) as u32 | if reports { REPORTS } else { 0 };
                queue.push_back(child);
            }
            (steps[trie.number(node)], nodes[trie.number(node)]) = (row, node);
        }
        Self { steps, nodes }
    }
}
