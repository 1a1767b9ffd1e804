//! The search algorithms by name.

/// A search algorithm. All find the same hits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// The trie walk for today's hardware, and the only one that allows mismatches.
    #[default]
    Tuned,
    /// Chen and Wu's patternSearch.
    Abwt,
    /// Chen and Wu's pS.
    Iabwt,
    /// Backward search, one read at a time.
    Bwt,
    /// A suffix tree of the genome.
    Suffix,
    /// A hash table of the genome's k-mers.
    Hash,
    /// The automaton of the reads, run over the genome.
    AhoCorasick,
    /// The prefix tree of the reads, restarted at each position of the genome.
    Trie,
    /// Forward DAWG Matching.
    Dawg,
    /// Each read at each position.
    Naive,
}

impl Method {
    /// Every method, with its name on the command line and a line about it.
    #[rustfmt::skip]
    pub const ALL: &[(Self, &str, &str)] = &[
        (Self::Tuned, "tuned", "The fast trie walk; the only method for -v above 0"),
        (Self::Abwt, "abwt", "The paper's patternSearch: one scan of the BWT for each edge"),
        (Self::Iabwt, "iabwt", "The paper's pS: one scan for all the children of a node"),
        (Self::Bwt, "bwt", "Backward search, one read at a time"),
        (Self::Suffix, "suffix", "A suffix tree of the genome"),
        (Self::Hash, "hash", "A hash table of the genome's k-mers"),
        (Self::AhoCorasick, "aho-corasick", "One pass over the genome for each batch of reads"),
        (Self::Trie, "trie", "The reads' prefix tree, restarted at each position of the genome"),
        (Self::Dawg, "dawg", "Forward DAWG Matching: one pass over the genome for each read"),
        (Self::Naive, "naive", "Each read at each position"),
    ];

    /// The method's name on the command line.
    pub fn name(self) -> &'static str {
        Self::ALL
            .iter()
            .find(|entry| entry.0 == self)
            .expect("every method is listed")
            .1
    }

    /// The reads in a batch, if the method does not leave that to the pipeline.
    pub(crate) fn batch_size(self) -> Option<usize> {
        match self {
            Self::Tuned | Self::Bwt | Self::Suffix | Self::Hash => None,
            Self::Abwt | Self::Iabwt => Some(1 << 18),
            // The first two read the genome once a batch. The others judge a run by its first.
            Self::AhoCorasick | Self::Trie | Self::Dawg | Self::Naive => Some(1 << 20),
        }
    }

    /// Whether the method searches with the automaton of a batch of reads.
    pub fn uses_automaton(self) -> bool {
        matches!(
            self,
            Self::Abwt | Self::Iabwt | Self::AhoCorasick | Self::Trie
        )
    }
}
