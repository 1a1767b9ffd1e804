//! Internal to abwt: the FM-index (Ferragina and Manzini 2000) of the reversed genome.
//!
//! The *text* is the genome's runs of A, C, G and T, joined without separators. Each *row* stands
//! for one prefix of the text, and rows are sorted by their prefixes read backwards. So the rows
//! whose prefixes end in a pattern are adjacent, L holds the base that follows each prefix, and
//! reading a pattern from left to right is backward search in the BWT of the reversed text.

mod block;
mod filter;
mod format;
mod genome;
mod index;
mod layout;
mod leads;
mod locate;
mod params;
mod rows;
mod sieve;
mod view;
mod write;

pub use abwt_store::Error;
pub use filter::{FILTER_BASES, Question};
pub use format::KIND;
pub use genome::{Genome, MAX_TEXT_LEN, TooLong};
pub use index::Index;
pub use layout::{Contig, Layout, Locus, MAX_CONTIG_LEN};
pub use locate::{Located, Locator};
pub use params::Params;
pub use rows::Rows;
pub use sieve::Sieve;
pub use view::View;
pub use write::write_index;
