//! Links from nodes to suffixes of their labels, stored as lengths.

use abwt_store::Array;

use crate::{Node, Trie};

/// For each node, by number, the depth of the node that it links to.
pub(crate) struct Depths {
    /// Little-endian numbers of `width` bytes. None at all if every link goes to the root.
    bytes: Array<u8>,
    width: usize,
}

impl Depths {
    /// Links that all go to the root, and stay so.
    pub fn none() -> Self {
        Self {
            bytes: Array::zeroed(0),
            width: 1,
        }
    }

    /// Links that go to the root until they are set.
    pub fn new(trie: &Trie) -> Self {
        let width = Self::width_for(trie.lengths().1);
        Self {
            bytes: Array::zeroed(width * trie.nodes()),
            width,
        }
    }

    /// The bytes of one link, given the length of the longest pattern.
    pub fn width_for(longest: usize) -> usize {
        if longest <= 1 << u8::BITS { 1 } else { 4 }
    }

    /// The inverse of [`Depths::bytes`], if the size fits the tree.
    pub fn from_bytes(trie: &Trie, bytes: &[u8]) -> Option<Self> {
        let mut depths = if bytes.is_empty() {
            Self::none()
        } else {
            Self::new(trie)
        };
        (bytes.len() == depths.bytes.len()).then(|| {
            depths.bytes.copy_from_slice(bytes);
            depths
        })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    #[inline(always)]
    pub fn get(&self, number: usize) -> u32 {
        match self
            .bytes
            .get(number * self.width..(number + 1) * self.width)
        {
            Some(&[depth]) => depth.into(),
            Some(&[a, b, c, d]) => u32::from_le_bytes([a, b, c, d]),
            _ => 0,
        }
    }

    /// Sets the links of consecutive nodes.
    #[inline(always)]
    pub fn set(&mut self, first: usize, depths: &[u32]) {
        let bytes = &mut self.bytes[first * self.width..][..depths.len() * self.width];
        if self.width == 1 {
            bytes
                .iter_mut()
                .zip(depths)
                .for_each(|(byte, &depth)| *byte = depth as u8);
        } else {
            bytes.copy_from_slice(bytemuck::cast_slice(depths));
        }
    }
}

/// One link for each node of a [`Trie`]: its failure link, or its dictionary link.
///
/// A link always leads to a proper suffix of the node's label, whatever a saved file says: a
/// length that is too great or names no node leads to the root.
#[derive(Clone, Copy)]
pub struct Links<'a> {
    pub(crate) trie: &'a Trie,
    pub(crate) depths: &'a Depths,
}

impl Links<'_> {
    /// The node that `node` links to. The root links to itself.
    #[inline(always)]
    pub fn follow(self, node: Node) -> Node {
        match self.depth(node) {
            0 => Node::ROOT,
            depth => self
                .trie
                .find(self.trie.suffix(node, depth))
                .unwrap_or(Node::ROOT),
        }
    }

    /// The node that `node` links to, if a depth-first walk meets it after `node`.
    #[inline(always)]
    pub fn follow_ahead(self, node: Node) -> Option<Node> {
        let suffix = self.trie.suffix(node, self.depth(node));
        if suffix.compare(self.trie.suffix(node, node.depth)).1.is_le() {
            return None;
        }
        self.trie.find(suffix)
    }

    #[inline(always)]
    pub(crate) fn depth(self, node: Node) -> u32 {
        let depth = self.depths.get(self.trie.number(node));
        if depth < node.depth { depth } else { 0 }
    }
}
