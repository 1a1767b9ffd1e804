//! A batch of reads, held as the text they came in.

use std::fmt::Display;
use std::sync::Arc;

use abwt_dna::{Cpu, normalize};
use memchr::memchr_iter;

use super::{Layout, MAX_NAME_LEN, MAX_READ_LEN, Parts, Span, too_long};
use crate::error::{not_a_base, show};
use crate::input::BOM;
use crate::lanes::{PADDING, capitalize_plain, name_byte, plain_base, run_length, visible};
use crate::{Error, Result};

/// One read of a checked batch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Read<'a> {
    /// The header up to its first white space, always a valid QNAME: `_` stands for each byte that
    /// SAM forbids, and a read without a name has the number of its record (or pair).
    pub name: &'a [u8],
    /// Upper-case IUPAC codes, with T for U and N for `.`.
    pub seq: &'a [u8],
    /// One value for each base; `None` from FASTA.
    pub qual: Option<&'a [u8]>,
    /// The record as it came, each line ended by `\n`.
    pub raw: &'a [u8],
}

/// Consecutive reads of one file. Reuse it: its memory is kept.
#[derive(Default)]
pub struct ReadBatch {
    /// The input text, then clean copies of the parts that needed one, then padding.
    pub(super) buffer: Vec<u8>,
    /// The length of the input text.
    pub(super) used: usize,
    pub(super) parts: Vec<Parts>,
    pub(super) layout: Layout,
    /// The length of the clean copies.
    copied: usize,
    scratch: Vec<u8>,
    file: Arc<str>,
    records_before: u64,
    lines_before: u64,
    interleaved: bool,
}

impl ReadBatch {
    /// The number of reads.
    #[inline]
    pub fn len(&self) -> usize {
        self.parts.len()
    }

    /// Whether there are no reads.
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// The bytes of input text held.
    pub fn bytes(&self) -> usize {
        self.used
    }

    /// Read `index`. Only `raw` is meaningful before [`check`](Self::check) has passed.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Read<'_> {
        let parts = &self.parts[index];
        Read {
            name: parts.name.of(&self.buffer),
            seq: parts.seq.of(&self.buffer),
            qual: (self.layout == Layout::Fastq).then(|| parts.qual.of(&self.buffer)),
            raw: parts.raw.of(&self.buffer),
        }
    }

    /// An error that names the file, record and line of read `index`.
    #[cold]
    pub fn error_at(&self, index: usize, cause: impl Display) -> Error {
        let before = &self.buffer[..self.parts[index].raw.start];
        let line = self.lines_before + memchr_iter(b'\n', before).count() as u64 + 1;
        Error::at_record(
            &self.file,
            self.records_before + index as u64 + 1,
            line,
            cause,
        )
    }

    /// Validates and normalises every read.
    pub fn check(&mut self) -> Result<()> {
        let cpu = Cpu::detect();
        let mut index = 0;
        loop {
            index += cpu.run(
                #[inline(always)]
                || accept_clean(&self.buffer, &mut self.parts[index..]),
            );
            if index == self.len() {
                return Ok(());
            }
            self.clean(index)
                .map_err(|cause| self.error_at(index, cause))?;
            index += 1;
        }
    }

    /// Whether the reads came one to a line, without names.
    pub(crate) fn is_nameless(&self) -> bool {
        self.layout == Layout::Lines
    }

    pub(super) fn reset(&mut self, file: &Arc<str>, records: u64, lines: u64, interleaved: bool) {
        self.parts.clear();
        (self.used, self.copied) = (0, 0);
        self.file = file.clone();
        (self.records_before, self.lines_before) = (records, lines);
        self.interleaved = interleaved;
    }

    /// Points a record's parts at clean copies, or gives the reason why there can be none.
    fn clean(&mut self, index: usize) -> Cleaned {
        let Parts {
            raw,
            name,
            seq,
            qual,
        } = self.parts[index];
        let number = self.records_before + index as u64;
        let number = (number >> u8::from(self.interleaved)) + 1;
        self.scratch.clear();
        clean_name(name.of(&self.buffer), number, &mut self.scratch)?;
        let name_len = self.scratch.len();
        clean_bases(seq.of(&self.buffer), self.layout, &mut self.scratch)?;
        let qual_offset = self.scratch.len();
        clean_qualities(qual.of(&self.buffer), &mut self.scratch)?;
        let len = self.scratch.len();

        let start = self.used + self.copied;
        room(&mut self.buffer, start, len).copy_from_slice(&self.scratch);
        self.copied += len;
        self.parts[index] = Parts {
            raw,
            name: Span::new(start, start + name_len),
            seq: Span::new(start + name_len, start + qual_offset),
            qual: Span::new(start + qual_offset, start + len),
        };
        Ok(())
    }
}

/// Passes over the records that can be used where they lie, and returns their number.
#[inline(always)]
fn accept_clean(buffer: &[u8], records: &mut [Parts]) -> usize {
    for (
        index,
        Parts {
            name, seq, qual, ..
        },
    ) in records.iter_mut().enumerate()
    {
        let name_len = run_length(buffer, name.start, name.len as usize, name_byte);
        let is_clean = (1..=MAX_NAME_LEN).contains(&name_len)
            && matches!(buffer[name.start + name_len], b'\n' | b' ' | b'\t')
            && seq.len as usize <= MAX_READ_LEN
            && run_length(buffer, seq.start, seq.len as usize, plain_base) == seq.len as usize
            && run_length(buffer, qual.start, qual.len as usize, visible) == qual.len as usize;
        if !is_clean {
            return index;
        }
        name.len = name_len as u32;
    }
    records.len()
}

type Cleaned = std::result::Result<(), String>;

fn clean_name(header: &[u8], number: u64, out: &mut Vec<u8>) -> Cleaned {
    let mut words = header.trim_ascii_start().split(u8::is_ascii_whitespace);
    match words.next().unwrap_or_default() {
        [] => out.extend(number.to_string().bytes()),
        name if name.len() > MAX_NAME_LEN => {
            let len = name.len();
            return Err(format!(
                "the name has {len} bytes, over the limit of {MAX_NAME_LEN}"
            ));
        }
        name => out.extend(name.iter().map(|&b| {
            if b.is_ascii_graphic() && b != b'@' {
                b
            } else {
                b'_'
            }
        })),
    }
    Ok(())
}

/// The lines of a part, trimmed as the framing trimmed them.
fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut start = 0;
    memchr_iter(b'\n', text)
        .chain([text.len()])
        .map(move |end| {
            let line = &text[start..end];
            start = end + 1;
            line.strip_prefix(BOM).unwrap_or(line).trim_ascii()
        })
}

fn clean_bases(text: &[u8], layout: Layout, out: &mut Vec<u8>) -> Cleaned {
    let start = out.len();
    let is_fasta = layout == Layout::Fasta;
    for line in lines(text).filter(|line| !(is_fasta && line.starts_with(b";"))) {
        let line_start = out.len();
        out.extend_from_slice(line);
        if capitalize_plain(out, line_start) {
            continue;
        }
        out.truncate(line_start);
        for &byte in line
            .iter()
            .filter(|byte| !(is_fasta && byte.is_ascii_whitespace()))
        {
            out.push(normalize(byte).ok_or_else(|| not_a_base(byte))?);
        }
    }
    if out.len() - start > MAX_READ_LEN {
        Err(too_long())
    } else {
        Ok(())
    }
}

fn clean_qualities(text: &[u8], out: &mut Vec<u8>) -> Cleaned {
    for line in lines(text) {
        if let Some(&byte) = line.iter().find(|byte| !byte.is_ascii_graphic()) {
            return Err(format!(
                "the quality holds {}, outside '!' to '~'",
                show(byte)
            ));
        }
        out.extend_from_slice(line);
    }
    Ok(())
}

/// `len` bytes of `buffer` from `start`, with padding after them. A buffer keeps its length from
/// batch to batch, so it is zeroed only once.
pub(super) fn room(buffer: &mut Vec<u8>, start: usize, len: usize) -> &mut [u8] {
    if buffer.len() < start + len + PADDING {
        buffer.resize(start + len + PADDING, 0);
    }
    &mut buffer[start..][..len]
}
