//! What the two walks share.

use abwt_automaton::{Automaton, Node, Trie};
use abwt_index::View;

use super::counters::Counters;
use super::range_attach::Attached;
use super::scan::{Appearances, Column};

/// One depth-first walk of an automaton against L.
pub(super) struct Walk<'a> {
    pub trie: &'a Trie,
    pub l: Column<'a>,
    /// `None` for a walk without the failure function.
    attached: Option<Attached<'a>>,
}

impl<'a> Walk<'a> {
    pub fn new(automaton: &'a Automaton, view: View<'a>, range_attach: bool) -> Self {
        Self {
            trie: automaton.trie(),
            l: Column {
                view,
                counters: Counters::default(),
            },
            attached: range_attach.then(|| Attached::new(automaton)),
        }
    }

    /// `g(v)`, if it is available.
    #[inline(always)]
    pub fn g(&mut self, v: Node) -> Option<Appearances> {
        let inner = self.attached.as_mut()?.take(v)?;
        self.l.counters.range_hints_used += 1;
        Some(inner)
    }

    /// [`Attached::range_attach`], in a walk with the failure function.
    #[inline(always)]
    pub fn range_attach(&mut self, v: Node, found: Appearances) {
        if let Some(attached) = &mut self.attached {
            attached.range_attach(v, found);
        }
    }
}
