//! From a path to plain text: every form a file can take is undone here, for all parsers.

mod compression;
mod identify;
mod source;
mod text;
mod utf16;

use std::io::{self, Cursor, Read};

pub use source::Source;
pub(crate) use text::{BOM, Text};

type Stream = Box<dyn Read + Send>;

/// What a file is read for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Reads,
    Reference,
}

/// The first `len` bytes of a stream, or all of a shorter one.
fn take_head(stream: &mut impl Read, len: u64) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    stream.take(len).read_to_end(&mut head)?;
    Ok(head)
}

fn put_back(head: Vec<u8>, rest: Stream) -> Stream {
    Box::new(Cursor::new(head).chain(rest))
}
