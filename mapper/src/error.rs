//! Why a run stops.

/// Why a run stops.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The index turned out to be damaged. The caller knows its name.
    #[error(transparent)]
    Index(#[from] abwt_index::Error),
    /// Reads cannot be read, or results cannot be written.
    #[error(transparent)]
    File(#[from] abwt_seqio::Error),
    /// The reads are a saved automaton that cannot be used.
    #[error("{name}: {cause}")]
    Automaton {
        /// The file.
        name: String,
        /// What is wrong with it.
        cause: abwt_store::Error,
    },
    /// The system gives no more threads.
    #[error("cannot start a thread: {0}; ask for fewer")]
    Thread(std::io::Error),
    /// The options contradict each other, or ask a method for more than it can do.
    #[error("{0}")]
    Refused(String),
}
