//! A source as parsers see it: uncompressed, 8-bit, every line ended by one `\n`.

use std::io::{self, ErrorKind, Read};
use std::sync::Arc;

use memchr::memchr;

use super::utf16::Utf16;
use super::{Role, Source, Stream, compression, identify, put_back, take_head};
use crate::{Error, Result};

/// The UTF-8 byte-order mark. Joining files leaves one in front of a header in mid-file.
pub(crate) const BOM: &[u8] = b"\xef\xbb\xbf";

pub(crate) struct Text {
    pub(crate) name: Arc<str>,
    stream: Stream,
    /// The last byte read, before line endings were changed.
    last: u8,
    ended: bool,
    /// Held back until the text before it is parsed, so that the parser can say where it struck.
    failure: Option<io::Error>,
}

impl Text {
    pub(crate) fn new(source: Source, role: Role) -> Result<Self> {
        let name: Arc<str> = source.name().into();
        let (head, rest) = decode(source, role)
            .map_err(|error| Error::new(&name, format_args!("at the start: {error}")))?;
        if let Some(cause) = identify::wrong_file(&name, &head) {
            return Err(Error::new(&name, cause));
        }
        Ok(Self {
            name,
            stream: put_back(head, rest),
            last: b'\n',
            ended: false,
            failure: None,
        })
    }

    /// Fills `buffer`, unless the text ends or fails first. Returns 0 only at the end.
    pub(crate) fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut filled = 0;
        while filled < buffer.len() && !self.ended && self.failure.is_none() {
            match self.stream.read(&mut buffer[filled..]) {
                Ok(0) => {
                    self.ended = true;
                    buffer[filled] = b'\n';
                    filled += usize::from(!matches!(self.last, b'\n' | b'\r'));
                }
                Ok(len) => filled += self.unify_line_ends(&mut buffer[filled..][..len]),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => self.failure = Some(error),
            }
        }
        match &self.failure {
            Some(error) if filled == 0 => Err(io::Error::other(error.to_string())),
            _ => Ok(filled),
        }
    }

    /// Turns CR and CRLF into LF in place, and returns the new length.
    fn unify_line_ends(&mut self, bytes: &mut [u8]) -> usize {
        let mut from = usize::from(self.last == b'\r' && bytes[0] == b'\n');
        let mut to = 0;
        self.last = bytes[bytes.len() - 1];
        loop {
            let end = memchr(b'\r', &bytes[from..]).map_or(bytes.len(), |at| from + at);
            if from != to {
                bytes.copy_within(from..end, to);
            }
            to += end - from;
            if end == bytes.len() {
                return to;
            }
            from = end + 1 + usize::from(bytes.get(end + 1) == Some(&b'\n'));
            bytes[to] = b'\n';
            to += 1;
        }
    }
}

/// The start of the decoded text, and the rest.
fn decode(source: Source, role: Role) -> io::Result<(Vec<u8>, Stream)> {
    let mut stream = compression::decompress(Box::new(source.into_raw()), role)?;
    let mark = take_head(&mut stream, 2)?;
    stream = match mark[..] {
        [0xff, 0xfe] => Box::new(Utf16::new(stream, u16::from_le_bytes)),
        [0xfe, 0xff] => Box::new(Utf16::new(stream, u16::from_be_bytes)),
        _ => put_back(mark, stream),
    };
    let mut head = take_head(&mut stream, identify::HEAD_LEN)?;
    while head.starts_with(BOM) {
        head.drain(..BOM.len());
    }
    Ok((head, stream))
}
