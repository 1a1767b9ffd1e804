//! Why a saved file cannot be used.

/// Why a saved file cannot be used. The message does not name the file: the caller knows it.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The operating system refused.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The file is something else.
    #[error("not an abwt {0}")]
    WrongKind(&'static str),
    /// The file comes from a later release.
    #[error("format version {found} is newer than this abwt reads (up to {known}); upgrade abwt")]
    Newer {
        /// The file's version.
        found: u32,
        /// The newest version that this build reads.
        known: u32,
    },
    /// The footer is missing.
    #[error("truncated or damaged: no end marker at byte {0}; copy or build the file again")]
    Truncated(u64),
    /// A checksum fails, or the content contradicts itself.
    #[error("damaged: {0}; copy or build the file again")]
    Damaged(String),
}

impl Error {
    /// An [`Error::Damaged`] that gives the place and the cause.
    pub fn damaged(what: impl Into<String>) -> Self {
        Self::Damaged(what.into())
    }
}
