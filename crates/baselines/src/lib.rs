//! Internal to abwt: the string matchers that aBWT is compared with.
//!
//! Each takes a packed text and patterns that are not empty, and hands every occurrence to a
//! callback that may stop the search.

mod bwt;
mod dawg;
mod hash;
mod naive;
mod suffix_tree;
#[cfg(test)]
mod tests;
mod trie;

pub use bwt::backward_search;
pub use dawg::Dawg;
pub use hash::KmerTable;
pub use naive::naive;
pub use suffix_tree::{SuffixTree, SuffixTreeError};
pub use trie::restart_trie;
