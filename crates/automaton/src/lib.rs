//! Internal to abwt: the prefix-tree automaton of a set of reads.
