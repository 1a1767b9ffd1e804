//! Why an experiment stops.

/// Why an experiment stops.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// Reads cannot be read, or rows cannot be written.
    #[error(transparent)]
    File(#[from] abwt_seqio::Error),
    /// A search failed.
    #[error(transparent)]
    Search(#[from] abwt_mapper::Error),
    /// A file has fewer usable reads than a size asks for.
    #[error(
        "{file}: {wanted} reads are asked for, and it has only {found} without N; give smaller sizes"
    )]
    TooFewReads {
        /// The file.
        file: String,
        /// The greatest size.
        wanted: usize,
        /// The reads in the file.
        found: usize,
    },
    /// Two methods found different numbers of hits for the same reads.
    #[error(
        "{method} found {found} hits where another method found {expected}; this is a bug in abwt"
    )]
    Disagreement {
        /// The later method.
        method: String,
        /// Its hits.
        found: u64,
        /// The hits of the first method.
        expected: u64,
    },
    /// A table to plot is not one that an experiment wrote. The caller knows its name.
    #[error("line {0}: not a row of a table from `abwt experiment`")]
    Table(usize),
    /// The plotting library failed.
    #[error("cannot draw the plot: {0}")]
    Plot(String),
}
