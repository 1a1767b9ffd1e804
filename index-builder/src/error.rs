//! Why an index cannot be built.

use abwt_index::Params;

/// Why an index cannot be built.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A FASTA file is unreadable, malformed or over a limit.
    #[error(transparent)]
    Read(#[from] abwt_seqio::Error),
    /// No contig of what is named has an A, C, G or T.
    #[error("{}: no sequence: there is no A, C, G or T", .0.replace(char::is_control, "?"))]
    NoSequence(String),
    /// A saved index does not open.
    #[error("{}: {cause}", .name.replace(char::is_control, "?"))]
    Saved {
        /// The file.
        name: String,
        /// What is wrong with it.
        cause: abwt_index::Error,
    },
    /// An option is outside its limits.
    #[error(
        "suffix-array sampling must be 1 to {} and table depth 1 to {}, not {} and {}",
        Params::MAX_SA_SAMPLE, Params::MAX_TABLE_DEPTH, .0.sa_sample, .0.table_depth
    )]
    Params(Params),
    /// The build would run out of memory, and has not started.
    #[error(
        "indexing {bases} bases needs at least {} of memory, and {} is available",
        size(*.needed), size(*.available)
    )]
    Memory {
        /// The definite bases read.
        bases: usize,
        /// Bytes at the peak of the build.
        needed: u64,
        /// Bytes that the system would give.
        available: u64,
    },
    /// The system refused an array of this many bytes.
    #[error("out of memory: cannot allocate {}", size(*.0))]
    Allocation(u64),
    /// libsais gave up.
    #[error("suffix sorting failed: {0}")]
    Sort(String),
    /// The output refused the index. The caller knows its name.
    #[error(transparent)]
    Write(#[from] std::io::Error),
    /// The index just built in memory does not open.
    #[error(transparent)]
    Index(#[from] abwt_index::Error),
}

impl Error {
    /// Keeps libsais' types out of this crate's interface.
    pub(crate) fn sort(error: libsais::LibsaisError) -> Self {
        Self::Sort(error.to_string())
    }
}

fn size(bytes: u64) -> String {
    match bytes >> 20 {
        mib @ ..1024 => format!("{mib} MiB"),
        mib => format!("{:.1} GiB", mib as f64 / 1024.0),
    }
}
