//! The prefix tree of the patterns without its links.

use std::ops::ControlFlow;

use abwt_automaton::{Node, Trie};
use abwt_dna::Packed;

/// Descends from the root anew at each position of `text`, and reports the number and the start of
/// each pattern met. O(nm) for a longest pattern of m bases.
pub fn restart_trie(
    trie: &Trie,
    text: Packed,
    mut found: impl FnMut(u32, u32) -> ControlFlow<()>,
) -> ControlFlow<()> {
    for start in 0..text.len() {
        let mut node = Node::ROOT;
        for at in start..text.len() {
            let Some(child) = trie.child(node, text.base(at)) else {
                break;
            };
            node = child;
            for &pattern in trie.patterns(node) {
                found(pattern, start as u32)?;
            }
        }
    }
    ControlFlow::Continue(())
}
