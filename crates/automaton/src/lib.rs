//! Internal to abwt: the prefix-tree automaton of a set of reads.
//!
//! `docs/paper.md` explains the design, and `docs/formats.md` gives the saved bytes.

mod automaton;
mod dictionary;
mod failure;
mod label;
mod links;
mod motifs;
mod saved;
mod scanner;
mod sort;
#[cfg(test)]
mod tests;
mod trie;

pub use automaton::Automaton;
pub use links::Links;
pub use motifs::{MotifError, Motifs};
pub use saved::{KIND, Saved, SavedWriter};
pub use scanner::Scanner;
pub use trie::{Node, Trie};
