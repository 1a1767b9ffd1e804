//! Finds where one record starts and ends.

use memchr::memchr;

use super::{Layout, Parts, Span};
use crate::error::show;
use crate::input::BOM;
use crate::lanes::line_end;

/// Why there is no next record.
pub(super) enum Stop {
    /// More text is needed to tell.
    Incomplete,
    End,
    /// `at` is where the record starts.
    Bad {
        at: usize,
        cause: String,
    },
}

/// The usual FASTQ record: four lines from `start`, with as many qualities as bases.
/// It accepts only what [`Lines::record`] would frame in the same way.
#[inline(always)]
pub(super) fn four_lines(text: &[u8], start: usize) -> Option<Parts> {
    if *text.get(start)? != b'@' {
        return None;
    }
    let seq = line_end(text, start)? + 1;
    let plus = line_end(text, seq)? + 1;
    let qual = match text.get(plus..plus + 2)? {
        b"+\n" => plus + 2,
        [b'+', _] => line_end(text, plus)? + 1,
        _ => return None,
    };
    let end = qual + (plus - seq);
    if line_end(text, qual)? + 1 != end {
        return None;
    }
    let is_bare = text[seq].is_ascii_alphabetic()
        && text[qual].is_ascii_graphic()
        && text[plus - 2] > b' '
        && text[end - 2] > b' ';
    is_bare.then(|| Parts {
        raw: Span::new(start, end),
        name: Span::new(start + 1, seq - 1),
        seq: Span::new(seq, plus - 1),
        qual: Span::new(qual, end - 1),
    })
}

/// A cursor over whole lines.
pub(super) struct Lines<'a> {
    pub(super) text: &'a [u8],
    /// Whether `text` reaches the end of the file.
    pub(super) complete: bool,
    pub(super) at: usize,
    /// The lines passed.
    pub(super) count: u64,
}

impl Lines<'_> {
    /// The next line without the white space around it; `None` at the end of the file.
    #[inline]
    fn next(&mut self) -> Result<Option<Span>, Stop> {
        let rest = &self.text[self.at..];
        let near = line_end(rest, 0);
        let Some(len) = near.or_else(|| memchr(b'\n', rest)) else {
            return if self.complete {
                Ok(None)
            } else {
                Err(Stop::Incomplete)
            };
        };
        let line = rest[..len]
            .strip_prefix(BOM)
            .unwrap_or(&rest[..len])
            .trim_ascii_start();
        let start = self.at + len - line.len();
        self.at += len + 1;
        self.count += 1;
        Ok(Some(Span::new(start, start + line.trim_ascii_end().len())))
    }

    fn first_byte(&self, line: Span) -> Option<u8> {
        line.of(self.text).first().copied()
    }

    /// The next line that is neither blank nor a comment.
    fn header(&mut self) -> Result<Span, Stop> {
        loop {
            let line = self.next()?.ok_or(Stop::End)?;
            if !matches!(self.first_byte(line), None | Some(b';')) {
                return Ok(line);
            }
        }
    }

    /// Frames any record. The first one settles the layout, which is `otherwise` if it has no header.
    pub(super) fn record(
        &mut self,
        layout: &mut Option<Layout>,
        otherwise: Layout,
    ) -> Result<Parts, Stop> {
        let header = self.header()?;
        let start = header.start;
        let marker = self.text[start];
        let is_first = layout.is_none();
        let layout = *layout.get_or_insert(match marker {
            b'@' => Layout::Fastq,
            b'>' => Layout::Fasta,
            _ => otherwise,
        });
        let (name, (seq, qual)) = match (layout, marker) {
            (Layout::Lines, _) => (Span::default(), (header, Span::default())),
            (Layout::Fasta, b'>') => (Span::new(start + 1, header.end()), self.fasta_body()?),
            (Layout::Fastq, b'@') => (Span::new(start + 1, header.end()), self.fastq_body(start)?),
            _ => {
                let expected = match is_first {
                    true => "not FASTA or FASTQ: expected '>' or '@'",
                    false => "expected '@' to start a FASTQ record",
                };
                return Err(bad(start, format!("{expected}, found {}", show(marker))));
            }
        };
        Ok(Parts {
            raw: Span::new(start, self.at),
            name,
            seq,
            qual,
        })
    }

    fn fasta_body(&mut self) -> Result<(Span, Span), Stop> {
        let mut seq = Span::new(self.at, self.at);
        let mut kept = (self.at, self.count);
        // The usual header is seen without finding its end.
        while self.text.get(self.at) != Some(&b'>') {
            let Some(line) = self.next()? else { break };
            match self.first_byte(line) {
                Some(b'>') => break,
                Some(_) => {
                    seq = Span::new(seq.start, line.end());
                    kept = (self.at, self.count);
                }
                None => {}
            }
        }
        (self.at, self.count) = kept;
        Ok((seq, Span::default()))
    }

    fn fastq_body(&mut self, start: usize) -> Result<(Span, Span), Stop> {
        let mut seq = Span::new(self.at, self.at);
        let mut bases = 0;
        loop {
            let Some(line) = self.next()? else {
                return Err(bad(
                    start,
                    "truncated: the file ends before the '+' line".into(),
                ));
            };
            match self.first_byte(line) {
                Some(b'+') => break,
                Some(b'@') => return Err(bad(start, "the record has no '+' line".into())),
                _ => seq = Span::new(seq.start, line.end()),
            }
            bases += line.len as usize;
        }
        if bases == 0 {
            // The empty quality line belongs to the record, if it is there.
            let before = (self.at, self.count);
            if self.next()?.is_some_and(|line| line.len > 0) {
                (self.at, self.count) = before;
            }
        }
        Ok((seq, self.qualities(start, bases)?))
    }

    /// Qualities may wrap, and a line of them may start with `@`, so only their number ends them.
    fn qualities(&mut self, start: usize, bases: usize) -> Result<Span, Stop> {
        let mut qual = Span::new(self.at, self.at);
        let mut found = 0;
        // Should the count go wrong, a later line that starts with `@` was the next header.
        let mut before_header = None;
        let mut ended = false;
        while found < bases && !ended {
            let is_later = self.at > qual.start;
            if let Some(line) = self.next()? {
                if is_later && self.first_byte(line) == Some(b'@') {
                    before_header.get_or_insert(found);
                }
                found += line.len as usize;
                qual = Span::new(qual.start, line.end());
            } else {
                ended = true;
            }
        }
        if found == bases {
            return Ok(qual);
        }
        let fault = match ended && before_header.is_none() {
            true => "truncated",
            false => "sequence and quality differ in length",
        };
        let found = before_header.unwrap_or(found);
        Err(bad(
            start,
            format!("{fault}: {bases} bases but {found} quality values"),
        ))
    }
}

#[cold]
fn bad(at: usize, cause: String) -> Stop {
    Stop::Bad { at, cause }
}
