//! The files that a run writes, and one thread's bytes for them.

use std::sync::{Mutex, PoisonError};

use abwt_seqio::{Encoded, Encoder, OutputFile, Record, gzip_member};

use super::turns::lock;
use crate::Error;

/// A file for reads as they came.
pub struct ReadsOutput {
    /// Where they go.
    pub file: OutputFile,
    /// Whether to compress them.
    pub gzip: bool,
    /// Whether it takes the reads with a reported hit, or the others.
    pub mapped: bool,
    /// The mate that it takes, 0 or 1.
    pub mate: usize,
}

/// What a [`ReadsOutput`] takes.
#[derive(Clone, Copy)]
struct Filter {
    gzip: bool,
    mapped: bool,
    mate: usize,
}

/// The files that a run writes.
pub struct Outputs {
    encoder: Encoder,
    filters: Vec<Filter>,
    /// The file of records, then one for each filter.
    files: Mutex<Vec<OutputFile>>,
}

impl Outputs {
    /// Records go to `records`, in the format of `encoder`.
    pub fn new(encoder: Encoder, records: OutputFile, reads: Vec<ReadsOutput>) -> Self {
        let (mut filters, mut files) = (Vec::new(), vec![records]);
        for ReadsOutput {
            file,
            gzip,
            mapped,
            mate,
        } in reads
        {
            filters.push(Filter { gzip, mapped, mate });
            files.push(file);
        }
        Self {
            encoder,
            filters,
            files: Mutex::new(files),
        }
    }

    /// Gives every file its name, the records last.
    pub fn commit(self) -> Result<(), Error> {
        let files = self
            .files
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner);
        Ok(files.into_iter().rev().try_for_each(OutputFile::commit)?)
    }

    pub(super) fn begin(&self) -> Result<(), Error> {
        Ok(lock(&self.files)[0].put(&self.encoder.header())?)
    }

    pub(super) fn end(&self) -> Result<(), Error> {
        let mut files = lock(&self.files);
        for (file, _) in files[1..]
            .iter_mut()
            .zip(&self.filters)
            .filter(|(_, filter)| filter.gzip)
        {
            // Without any member, a file that got no read would not be gzip.
            let mut empty = Vec::new();
            gzip_member(&mut empty);
            file.put(&empty)?;
        }
        Ok(files[0].put(&self.encoder.trailer())?)
    }
}

/// Bytes for each of the [`Outputs`] that wait for their turn.
pub(super) struct Pending<'a> {
    outputs: &'a Outputs,
    records: Encoded,
    reads: Vec<Vec<u8>>,
    read_bytes: usize,
}

impl<'a> Pending<'a> {
    pub fn new(outputs: &'a Outputs) -> Self {
        Self {
            outputs,
            records: Encoded::default(),
            reads: vec![Vec::new(); outputs.filters.len()],
            read_bytes: 0,
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.records.bytes().len() + self.read_bytes
    }

    #[inline]
    pub fn push_record(&mut self, record: &Record<'_>) {
        self.outputs.encoder.encode(record, &mut self.records);
    }

    #[inline]
    pub fn push_read(&mut self, raw: &[u8], mate: usize, mapped: bool) {
        for (buffer, filter) in self.reads.iter_mut().zip(&self.outputs.filters) {
            if (filter.mate, filter.mapped) == (mate, mapped) {
                buffer.extend_from_slice(raw);
                self.read_bytes += raw.len();
            }
        }
    }

    /// Compresses what needs it. Nothing may be pushed until it is written.
    pub fn seal(&mut self) {
        self.outputs.encoder.seal(&mut self.records);
        for (buffer, filter) in self.reads.iter_mut().zip(&self.outputs.filters) {
            if filter.gzip && !buffer.is_empty() {
                gzip_member(buffer);
            }
        }
    }

    pub fn write(&mut self) -> Result<(), Error> {
        let mut files = lock(&self.outputs.files);
        files[0].put(self.records.bytes())?;
        self.records.clear();
        for (buffer, file) in self.reads.iter_mut().zip(&mut files[1..]) {
            file.put(buffer)?;
            buffer.clear();
        }
        self.read_bytes = 0;
        Ok(())
    }
}
