//! Internal to abwt: the FM-index of the reversed genome.
