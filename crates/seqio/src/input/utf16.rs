//! UTF-16, as Windows tools save text, narrowed to UTF-8.

use std::io::{self, Cursor, Read};

use super::{Stream, take_head};

pub(super) struct Utf16 {
    input: Stream,
    unit: fn([u8; 2]) -> u16,
    decoded: Cursor<String>,
}

impl Utf16 {
    pub(super) fn new(input: Stream, unit: fn([u8; 2]) -> u16) -> Self {
        Self {
            input,
            unit,
            decoded: Cursor::default(),
        }
    }

    fn decode_more(&mut self) -> io::Result<()> {
        let mut bytes = take_head(&mut self.input, 1 << 14)?;
        let last = bytes.last_chunk().map(|&pair| (self.unit)(pair));
        if matches!(last, Some(0xd800..0xdc00)) {
            // Keep a surrogate pair together.
            bytes.extend(take_head(&mut self.input, 2)?);
        }
        let (pairs, []) = bytes.as_chunks() else {
            return Err(io::Error::other("the UTF-16 text is truncated"));
        };
        let chars = char::decode_utf16(pairs.iter().map(|&pair| (self.unit)(pair)));
        let text = chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER));
        self.decoded = Cursor::new(text.collect());
        Ok(())
    }
}

impl Read for Utf16 {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.decoded.position() == self.decoded.get_ref().len() as u64 {
            self.decode_more()?;
        }
        self.decoded.read(buffer)
    }
}
