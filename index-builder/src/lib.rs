//! Internal to abwt: from FASTA files to a genome, its suffix array and its index.
//!
//! Parallel steps run in rayon's current pool. The index does not depend on the number of threads.

mod array;
mod build;
mod error;
mod open;
mod read;
mod sort;

pub use build::{BuildOptions, build, build_to};
pub use error::Error;
pub use open::{is_saved, open, open_or_build};
pub use read::read_genome;

/// Told the current stage and the fraction of the whole build that is done.
pub type Progress<'a> = &'a (dyn Fn(&str, f64) + Sync);
