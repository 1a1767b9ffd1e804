//! The library's one error type.

use std::fmt;

/// Why an index cannot be loaded or reads cannot be mapped. It displays as one line that names the
/// file, the place and the cause, as far as there are any.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file cannot be opened, or the system refuses something else.
    Io,
    /// A reference or a read is malformed, of the wrong kind or over a limit.
    Input,
    /// A saved index is damaged or cut short.
    Damaged,
    /// A saved index comes from a later release.
    Version,
    /// The genome cannot be indexed in the memory available.
    Memory,
    /// An option is outside its limits.
    Options,
}

impl Error {
    /// What the error is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        let message = message.to_string();
        Self { kind, message }
    }

    pub(crate) fn reading(error: abwt_seqio::Error) -> Self {
        let kind = if error.is_io() {
            ErrorKind::Io
        } else {
            ErrorKind::Input
        };
        Self::new(kind, error)
    }

    pub(crate) fn loading(error: abwt_index_builder::Error) -> Self {
        use abwt_index_builder::Error::{Allocation, Memory, NoSequence, Read, Saved};
        let kind = match error {
            Read(error) => return Self::reading(error),
            NoSequence(_) => ErrorKind::Input,
            Saved { ref cause, .. } => kind_of(cause),
            Memory { .. } | Allocation(_) => ErrorKind::Memory,
            _ => ErrorKind::Io,
        };
        Self::new(kind, error)
    }

    /// `index` is the name of the index.
    pub(crate) fn mapping(error: abwt_mapper::Error, index: &str) -> Self {
        match error {
            abwt_mapper::Error::Index(cause) => {
                Self::new(kind_of(&cause), format_args!("{index}: {cause}"))
            }
            abwt_mapper::Error::Refused(cause) => Self::new(ErrorKind::Options, cause),
            error => Self::new(ErrorKind::Io, error),
        }
    }
}

fn kind_of(error: &abwt_index::Error) -> ErrorKind {
    match error {
        abwt_index::Error::Io(_) => ErrorKind::Io,
        abwt_index::Error::WrongKind(_) => ErrorKind::Input,
        abwt_index::Error::Newer { .. } => ErrorKind::Version,
        _ => ErrorKind::Damaged,
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
