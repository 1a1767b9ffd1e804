//! Internal to abwt: the tables and figures of the aBWT paper.
