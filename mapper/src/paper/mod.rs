//! The algorithms of Chen and Wu as published, and those they are compared with, as methods.
//!
//! | In the paper | Here |
//! |---|---|
//! | patternSearch (aBWT), pS (iaBWT) | [`pattern_search`], [`p_s`] |
//! | search, searchI, firstAp, lastAp | [`scan`] |
//! | rangeAttach, g | [`range_attach`] |

mod cost;
mod counters;
mod engine;
mod p_s;
mod pattern_search;
mod range_attach;
mod ranges;
mod scan;
mod walk;

pub use cost::build_automaton;
pub(crate) use engine::Published;
