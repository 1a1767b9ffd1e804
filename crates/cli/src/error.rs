//! The library's one error type.

use std::fmt;

/// Why an index cannot be loaded or reads cannot be mapped. It displays as one line that names the
/// file, the place and the cause, as far as there are any.
#[derive(Debug)]
pub struct Error(String);

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self(message.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
