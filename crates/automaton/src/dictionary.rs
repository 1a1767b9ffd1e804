//! Dictionary links: from a node to the longest pattern that is a proper suffix of its label.

use crate::links::Depths;
use crate::{Links, Node};

/// Level by level, so that the link of a node's failure node is known before its own.
pub(crate) fn dictionary_depths(failure: Links) -> Depths {
    let trie = failure.trie;
    let (shortest, longest) = trie.lengths();
    if shortest >= longest {
        return Depths::none();
    }
    let mut depths = Depths::new(trie);
    let mut branches: Vec<u32> = (1..trie.branches() as u32).collect();
    for depth in shortest as u32 + 1..=longest as u32 {
        branches.retain(|&branch| trie.bases(branch).len() >= depth as usize);
        for &branch in branches
            .iter()
            .filter(|&&branch| trie.fork_depth(branch) < depth)
        {
            let node = Node { branch, depth };
            if failure.depth(node) as usize >= shortest {
                let suffix = failure.follow(node);
                let link = match trie.patterns(suffix) {
                    [] => depths.get(trie.number(suffix)),
                    _ => suffix.depth,
                };
                depths.set(trie.number(node), &[link]);
            }
        }
    }
    depths
}
