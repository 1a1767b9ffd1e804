//! Finds every place where each of many DNA reads occurs in a genome.
//!
//! Load an [`Index`] once, then map any number of batches of reads against it, from any number of
//! threads. A batch of some thousands of reads is much faster, per read, than a single one.
//!
//! ```
//! use abwt::{Index, Options};
//!
//! let index = Index::from_sequences([("chr1", "GATTACAGATTTCA")])?;
//! let hits = index.map(&["GATTACA"], &Options::default().mismatches(1))?;
//!
//! let found: Vec<_> = hits.iter().map(|hit| (hit.position, hit.mismatches)).collect();
//! assert_eq!(found, [(0, 0), (7, 1)]);
//! # Ok::<(), abwt::Error>(())
//! ```
//!
//! A hit is a place where the whole read, or its reverse complement, has at most the allowed number
//! of mismatches. Case is ignored, U is T, and any other letter in a read is a mismatch. No hit
//! covers an N of the reference or crosses the end of a contig.
//!
//! This crate is the whole public interface. The `abwt-*` crates behind it change without notice.

mod error;
mod index;
mod options;

pub use error::{Error, ErrorKind};
pub use index::{Hit, Index};
pub use options::{Options, Strands};
