//! The crate's one error type.

use std::fmt::Display;
use std::io;

/// The result of reading or writing.
pub type Result<T> = std::result::Result<T, Error>;

/// A failure to read or write. It displays as one line with the file, the place and the cause.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    io: Option<io::ErrorKind>,
}

impl Error {
    /// Whether the reader of an output went away, as `head` does.
    pub fn is_broken_pipe(&self) -> bool {
        self.io == Some(io::ErrorKind::BrokenPipe)
    }

    /// Whether the system refused, rather than the content being wrong.
    pub fn is_io(&self) -> bool {
        self.io.is_some()
    }

    /// Control characters in a path or a name are escaped, so the message stays one line.
    pub(crate) fn new(subject: impl Display, cause: impl Display) -> Self {
        let mut message = String::new();
        for c in format!("{subject}: {cause}").chars() {
            if c.is_control() {
                message.extend(c.escape_default());
            } else {
                message.push(c);
            }
        }
        Self { message, io: None }
    }

    pub(crate) fn at_line(file: &str, line: u64, cause: impl Display) -> Self {
        Self::new(file, format_args!("line {line}: {cause}"))
    }

    pub(crate) fn at_record(file: &str, record: u64, line: u64, cause: impl Display) -> Self {
        Self::new(file, format_args!("record {record} (line {line}): {cause}"))
    }

    /// `action` completes "cannot ...".
    pub(crate) fn io(file: impl Display, action: &str, error: &io::Error) -> Self {
        Self {
            io: Some(error.kind()),
            ..Self::new(file, format_args!("cannot {action}: {error}"))
        }
    }
}

/// A byte as a message shows it.
pub(crate) fn show(byte: u8) -> String {
    match byte {
        b' ' => "a space".into(),
        b'\t' => "a tab".into(),
        b'!'..=b'~' => format!("'{}'", char::from(byte)),
        _ => format!("byte 0x{byte:02X}"),
    }
}

/// The cause to give for a byte that has no place in a sequence.
pub(crate) fn not_a_base(byte: u8) -> String {
    let hint = match byte.to_ascii_uppercase() {
        b'E' | b'F' | b'I' | b'L' | b'P' | b'Q' | b'*' => {
            "; this looks like protein, and abwt needs DNA or RNA"
        }
        b'>' | b'@' => "; were two files joined without a line break between them?",
        b'0'..=b'3' => "; numbered lines and colour space are not supported",
        _ => "",
    };
    format!("{} is not a nucleotide code{hint}", show(byte))
}
