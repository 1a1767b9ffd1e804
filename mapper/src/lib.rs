//! Internal to abwt: the walks, reporting policy and batch pipeline.
//!
//! Data flows one way. The [`pipeline`] reads a batch and hands it to a [`Session`], which packs
//! it, has a method fill a sink with hits, and selects from those what the policy reports.

mod engine;
mod error;
mod hits;
mod mapper;
mod method;
mod options;
mod pairs;
mod paper;
pub mod pipeline;
mod placement;
mod places;
mod reserve;
mod select;
mod stats;
mod tuned;

pub use error::Error;
pub use mapper::{BATCH_SIZE, Mapper, Session};
pub use method::Method;
pub use options::{Fragments, MAX_MISMATCHES, Options, Policy, Strands};
pub use paper::build_automaton;
pub use placement::{Outcome, Placement};
pub use stats::{Phase, Stats};
#[doc(hidden)]
pub use tuned::stages;
