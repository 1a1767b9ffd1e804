//! Streams the contigs of a reference.

use std::fmt::Display;

use abwt_dna::normalize;
use memchr::{memchr, memchr_iter, memchr3};

use crate::error::{not_a_base, show};
use crate::input::{BOM, Role, Text};
use crate::lanes::capitalize_plain;
use crate::{Error, Result, Source};

/// The longest header or comment. Lines of sequence have no limit.
const MAX_HEADER_LEN: usize = 1 << 20;
const STEP: usize = 1 << 16;

/// Reads FASTA in constant memory.
pub struct FastaReader {
    text: Text,
    /// `buffer[at..]` is read and not yet parsed.
    buffer: Vec<u8>,
    at: usize,
    /// The line of `at`, and whether only white space precedes `at` on it.
    line: u64,
    at_line_start: bool,
    /// The line of the current contig's header; 0 before the first.
    header_line: u64,
    bases: Vec<u8>,
    /// Whether `bases` have only been looked at, and are still to be given out.
    is_peeked: bool,
}

impl FastaReader {
    /// Starts reading, and refuses a file that is evidently of another kind.
    pub fn new(source: Source) -> Result<Self> {
        Ok(Self {
            text: Text::new(source, Role::Reference)?,
            buffer: Vec::new(),
            at: 0,
            line: 1,
            at_line_start: true,
            header_line: 0,
            bases: Vec::new(),
            is_peeked: false,
        })
    }

    /// Moves to the next contig and returns its name: the first word of its header.
    pub fn next_contig(&mut self) -> Result<Option<String>> {
        while self.next_bases()?.is_some() {}
        if self.at == self.buffer.len() {
            return Ok(None);
        }
        self.header_line = self.line;
        let start = self.take_line()?;
        let header = self.buffer[start + 1..self.at].trim_ascii_start();
        let word = header
            .split(u8::is_ascii_whitespace)
            .next()
            .unwrap_or_default();
        contig_name(word)
            .map(Some)
            .map_err(|cause| self.error_here(cause))
    }

    /// The next stretch of the current contig, never empty, as upper-case IUPAC codes with T for U
    /// and N for `.`, `-` and X. `None` at the contig's end.
    pub fn next_bases(&mut self) -> Result<Option<&[u8]>> {
        if !std::mem::take(&mut self.is_peeked) {
            self.bases.clear();
        }
        while self.bases.is_empty() {
            if self.buffer.len() - self.at < BOM.len() {
                self.read_more()?;
            }
            match &self.buffer[self.at..] {
                [] => return Ok(None),
                [b'>', ..] if self.at_line_start => return Ok(None),
                [b';', ..] if self.at_line_start => _ = self.take_line()?,
                rest if self.at_line_start && rest.starts_with(BOM) => self.at += BOM.len(),
                rest => {
                    let others = memchr3(b'>', b';', BOM[0], &rest[1..]);
                    self.take_bases(others.map_or(rest.len(), |len| len + 1))?;
                }
            }
        }
        Ok(Some(&self.bases))
    }

    /// Whether the current contig has bases left.
    pub(crate) fn has_bases(&mut self) -> Result<bool> {
        self.is_peeked = self.next_bases()?.is_some();
        Ok(self.is_peeked)
    }

    pub(crate) fn file(&self) -> &str {
        &self.text.name
    }

    /// An error that names the file and the line of the current contig's header.
    pub fn error_here(&self, cause: impl Display) -> Error {
        Error::at_line(&self.text.name, self.header_line.max(1), cause)
    }

    fn error(&self, cause: impl Display) -> Error {
        Error::at_line(&self.text.name, self.line, cause)
    }

    fn read_more(&mut self) -> Result<()> {
        self.buffer.drain(..self.at);
        self.at = 0;
        let kept = self.buffer.len();
        self.buffer.resize(kept + STEP, 0);
        let read = self.text.read(&mut self.buffer[kept..]);
        self.buffer.truncate(kept + read.as_ref().unwrap_or(&0));
        read.map(drop).map_err(|error| self.error(error))
    }

    /// Passes a header or comment, and returns where it starts. Text always ends with a line break.
    fn take_line(&mut self) -> Result<usize> {
        loop {
            let rest = &self.buffer[self.at..];
            let end = memchr(b'\n', rest);
            if end.unwrap_or(rest.len()) > MAX_HEADER_LEN {
                let cause = format!("a header is over the limit of {MAX_HEADER_LEN} bytes");
                return Err(self.error(cause));
            }
            if let Some(len) = end {
                let start = self.at;
                self.at += len + 1;
                self.line += 1;
                return Ok(start);
            }
            self.read_more()?;
        }
    }

    /// Passes `len` bytes that hold no header or comment, and leaves their bases in `bases`.
    fn take_bases(&mut self, len: usize) -> Result<()> {
        let text = &self.buffer[self.at..][..len];
        let (lines, is_plain) = join_lines(text, &mut self.bases);
        if !is_plain || self.header_line == 0 {
            self.bases.clear();
            for (at, &byte) in text.iter().enumerate() {
                match reference_base(byte) {
                    Some(base) if self.header_line > 0 => self.bases.push(base),
                    _ if byte.is_ascii_whitespace() => {}
                    _ => return Err(self.misplaced(&text[..at], byte)),
                }
            }
        }
        let blank = text
            .iter()
            .rposition(|&b| b == b'\n' || !b.is_ascii_whitespace());
        self.at_line_start = blank.map_or(self.at_line_start, |at| text[at] == b'\n');
        self.line += lines;
        self.at += len;
        Ok(())
    }

    #[cold]
    fn misplaced(&self, before: &[u8], byte: u8) -> Error {
        let cause = match (self.header_line, byte) {
            (0, b'@') => {
                "this is FASTQ, and a reference is FASTA; are the arguments swapped?".into()
            }
            (0, _) => format!("not FASTA: expected '>', found {}", show(byte)),
            _ => not_a_base(byte),
        };
        let line = self.line + memchr_iter(b'\n', before).count() as u64;
        Error::at_line(&self.text.name, line, cause)
    }
}

/// Appends `text` in upper case without its line breaks. Returns their number, and whether that
/// was all the normalising needed.
fn join_lines(text: &[u8], out: &mut Vec<u8>) -> (u64, bool) {
    let (mut start, mut lines) = (0, 0);
    for end in memchr_iter(b'\n', text) {
        out.extend_from_slice(&text[start..end]);
        start = end + 1;
        lines += 1;
    }
    out.extend_from_slice(&text[start..]);
    (lines, capitalize_plain(out, 0))
}

/// Masking tools write X, and consensus sequences have gaps.
#[inline]
fn reference_base(byte: u8) -> Option<u8> {
    normalize(byte).or(matches!(byte, b'X' | b'x' | b'-').then_some(b'N'))
}

fn contig_name(word: &[u8]) -> std::result::Result<String, &'static str> {
    match str::from_utf8(word) {
        Ok("") => Err("the contig has no name"),
        Ok("*" | "=") => Err("SAM does not allow '*' or '=' as a contig name"),
        Ok(name) if name.contains(char::is_control) => {
            Err("the contig name holds a control character")
        }
        Ok(name) => Ok(name.into()),
        Err(_) => Err("the contig name is not ASCII or UTF-8; save the file as UTF-8"),
    }
}
