//! Cuts a stream of reads into batches.

use memchr::memchr_iter;

use super::batch::room;
use super::frame::{Lines, Stop, four_lines};
use super::{Layout, MAX_READ_LEN, ReadBatch, too_long};
use crate::input::{Role, Text};
use crate::{Error, Result, Source};

/// The most text held for one record, with the blank lines before it. The longest read fits with
/// its qualities, however they are wrapped.
const MAX_RECORD_BYTES: usize = 8 * MAX_READ_LEN;
/// Text is framed in steps that stay in the cache. What is left of the last one gets copied.
const STEP_RANGE: (usize, usize) = (1 << 9, 1 << 17);

/// Reads FASTA or FASTQ, batch by batch.
pub struct ReadReader {
    text: Text,
    layout: Option<Layout>,
    /// The layout assumed when the first line is no header.
    otherwise: Layout,
    interleaved: bool,
    ended: bool,
    /// Text that was read for the last batch and not used.
    leftover: Vec<u8>,
    /// The records and lines framed so far.
    records: u64,
    lines: u64,
}

impl ReadReader {
    /// Starts reading, and refuses a file that is evidently of another kind.
    pub fn new(source: Source) -> Result<Self> {
        Ok(Self {
            text: Text::new(source, Role::Reads)?,
            layout: None,
            otherwise: Layout::Fastq,
            interleaved: false,
            ended: false,
            leftover: Vec::new(),
            records: 0,
            lines: 0,
        })
    }

    /// Also accepts a file with one sequence on each line.
    pub(crate) fn accept_lines(&mut self) {
        self.otherwise = Layout::Lines;
    }

    /// Keeps mates together: every batch has an even length, and a last odd record is an error.
    pub fn set_interleaved(&mut self) {
        self.interleaved = true;
    }

    /// Replaces the batch's content with the next `max_reads` records, or fewer if the input ends
    /// or they pass `max_bytes`. The batch is empty only at the end. Call [`ReadBatch::check`] next.
    pub fn fill(
        &mut self,
        batch: &mut ReadBatch,
        max_reads: usize,
        max_bytes: usize,
    ) -> Result<()> {
        batch.reset(&self.text.name, self.records, self.lines, self.interleaved);
        let mut filled = self.leftover.len();
        room(&mut batch.buffer, 0, filled).copy_from_slice(&self.leftover);
        loop {
            self.frame_usual(batch, filled, max_reads, max_bytes);
            let count = batch.len();
            let is_whole = count > 0 && !(self.interleaved && count % 2 == 1);
            if is_whole && (count >= max_reads || batch.used > max_bytes) {
                break;
            }
            let text = &batch.buffer[..filled];
            let mut lines = Lines {
                text,
                complete: self.ended,
                at: batch.used,
                count: 0,
            };
            match lines.record(&mut self.layout, self.otherwise) {
                Ok(parts) if parts.raw.end() - batch.used <= MAX_RECORD_BYTES => {
                    batch.used = parts.raw.end();
                    batch.parts.push(parts);
                    self.records += 1;
                    self.lines += lines.count;
                }
                Err(Stop::End) if is_whole || count == 0 => break,
                Err(Stop::End) => {
                    let cause = "the last read has no mate: interleaved reads come in twos";
                    return Err(batch.error_at(count - 1, cause));
                }
                Err(Stop::Bad { at, cause }) => {
                    return Err(self.error_after(&text[batch.used..at], &cause));
                }
                Err(Stop::Incomplete) if filled - batch.used <= MAX_RECORD_BYTES => {
                    filled += self.read_more(batch, filled, max_reads.saturating_sub(count))?;
                }
                Ok(_) | Err(Stop::Incomplete) => return Err(self.oversized(&text[batch.used..])),
            }
        }
        batch.layout = self.layout.unwrap_or_default();
        self.leftover.clear();
        self.leftover
            .extend_from_slice(&batch.buffer[batch.used..filled]);
        Ok(())
    }

    /// Frames four-line FASTQ records for as long as there are any and the batch wants them.
    fn frame_usual(&mut self, batch: &mut ReadBatch, filled: usize, reads: usize, bytes: usize) {
        if self.layout != Some(Layout::Fastq) {
            return;
        }
        let (text, before) = (&batch.buffer[..filled], batch.parts.len());
        let mut at = batch.used;
        while batch.parts.len() < reads
            && at <= bytes
            && let Some(parts) = four_lines(text, at)
            && parts.raw.len as usize <= MAX_RECORD_BYTES
        {
            at = parts.raw.end();
            batch.parts.push(parts);
        }
        batch.used = at;
        let framed = (batch.parts.len() - before) as u64;
        self.records += framed;
        self.lines += 4 * framed;
    }

    fn read_more(&mut self, batch: &mut ReadBatch, filled: usize, wanted: usize) -> Result<usize> {
        let expected = wanted.saturating_mul(batch.used / batch.len().max(1));
        // Doubling keeps the repeated framing of a long record linear.
        let step = expected
            .clamp(STEP_RANGE.0, STEP_RANGE.1)
            .max(filled - batch.used);
        let read = self.text.read(room(&mut batch.buffer, filled, step));
        let len = read.map_err(|error| self.error_after(&[], &error.to_string()))?;
        self.ended = len == 0;
        Ok(len)
    }

    /// An error in the next record, which `skipped` precedes.
    #[cold]
    fn error_after(&self, skipped: &[u8], cause: &str) -> Error {
        let line = self.lines + memchr_iter(b'\n', skipped).count() as u64 + 1;
        Error::at_record(&self.text.name, self.records + 1, line, cause)
    }

    #[cold]
    fn oversized(&self, text: &[u8]) -> Error {
        let body = text
            .trim_ascii_start()
            .splitn(2, |&byte| byte == b'\n')
            .nth(1);
        let letters = body
            .unwrap_or_default()
            .iter()
            .filter(|byte| byte.is_ascii_alphabetic());
        let cause = match letters.count() > MAX_READ_LEN {
            true => too_long(),
            false => format!(
                "the record is over the limit of {MAX_RECORD_BYTES} bytes; is this FASTA or FASTQ?"
            ),
        };
        self.error_after(&[], &cause)
    }
}
