//! Hits as bytes: SAM, BAM or Bowtie's text.

mod bam;
mod bowtie;
mod compress;
mod fields;
mod header;
mod pen;
mod record;
mod sam;

use crate::{Error, Result};
pub use compress::{gzip_member, has_extension, is_gzip};
pub use header::{Header, ReadGroup};
pub use pen::Encoded;
pub use record::{Mismatch, Place, Record, flag};

/// An output format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// SAM text.
    Sam,
    /// BAM.
    Bam,
    /// Bowtie 1's eight columns, which have no header and no unmapped reads.
    Bowtie,
}

/// Encodes records. An output is the header, any number of sealed buffers, and the trailer.
pub struct Encoder {
    format: Format,
    header: Header,
    is_compressed: bool,
}

impl Encoder {
    /// Fails if the format cannot hold one of the contigs.
    pub fn new(format: Format, header: &Header) -> Result<Self> {
        for (name, len) in &header.contigs {
            let refuse = |cause| Err(Error::new(format_args!("contig '{name}'"), cause));
            if name.is_empty() || name.contains(|c: char| c == ' ' || c.is_control()) {
                return refuse("the name is empty, or holds a space or a control character");
            }
            if format == Format::Bam && *len > bam::MAX_CONTIG_LEN {
                return refuse("BAM cannot hold a contig of 2^31 bases or more; write SAM");
            }
        }
        Ok(Self {
            format,
            header: header.clone(),
            is_compressed: format == Format::Bam,
        })
    }

    /// Compresses a text format too, as BGZF, which any reader of gzip takes.
    pub fn compress(&mut self) {
        self.is_compressed = true;
    }

    /// The bytes that start the output.
    pub fn header(&self) -> Vec<u8> {
        let mut out = Encoded::default();
        match self.format {
            Format::Sam => out.put(self.header.text().as_bytes()),
            Format::Bam => bam::header(&self.header, &mut out),
            Format::Bowtie => {}
        }
        self.seal(&mut out);
        out.bytes().to_vec()
    }

    /// Appends one record.
    #[inline]
    pub fn encode(&self, record: &Record, out: &mut Encoded) {
        let (header, limit) = (&self.header, self.size_limit(record));
        match self.format {
            Format::Sam => out.append(limit, |pen| sam::encode(header, record, pen)),
            Format::Bam => out.append(limit, |pen| bam::encode(header, record, pen)),
            Format::Bowtie => out.append(limit, |pen| bowtie::encode(header, record, pen)),
        }
    }

    /// The most bytes that a record takes in any format.
    #[inline(always)]
    fn size_limit(&self, record: &Record) -> usize {
        /// Separators, tag names, and every number at its longest.
        const FIXED: usize = 150;
        const PER_MISMATCH: usize = 15;
        let contig = |place: Option<Place>| place.map_or(0, |p| self.header.contig_name(p).len());
        let group = self
            .header
            .read_group
            .as_ref()
            .map_or(0, |group| group.id.len());
        let names = record.name.len() + contig(record.place) + contig(record.mate) + group;
        FIXED + names + 2 * record.seq.len() + PER_MISMATCH * record.mismatches.len()
    }

    /// Turns a buffer of records into the bytes to write.
    pub fn seal(&self, out: &mut Encoded) {
        if self.is_compressed && !out.bytes().is_empty() {
            let blocks = compress::bgzf_blocks(out.bytes());
            out.clear();
            out.put(&blocks);
        }
    }

    /// The bytes that end the output.
    pub fn trailer(&self) -> Vec<u8> {
        if self.is_compressed {
            compress::bgzf_end()
        } else {
            Vec::new()
        }
    }
}
