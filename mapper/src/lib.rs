//! Internal to abwt: the walks, reporting policy and batch pipeline.
