//! Internal to abwt: the tables and figures of the aBWT paper.
//!
//! Each experiment runs on one thread and hands over a [`Row`] as soon as it is measured. As in the
//! paper, only the forward strand is searched, with one automaton over all the reads of a run.

mod chart;
mod error;
mod measure;
mod plan;
mod plot;
mod reads;
mod row;

pub use error::Error;
pub use measure::{construction, searches};
pub use plan::{Plan, Variant};
pub use plot::plot;
pub use reads::Reads;
pub use row::{Part, Row};
