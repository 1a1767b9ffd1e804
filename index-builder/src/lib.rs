//! Internal to abwt: from a genome to its index.
