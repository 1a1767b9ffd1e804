//! Internal to abwt: the DNA alphabet and 2-bit packed sequences.
