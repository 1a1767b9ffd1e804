//! Hits as bytes: SAM, BAM or Bowtie's text.

mod bam;
mod bowtie;
mod compress;
mod fields;
mod header;
mod record;
mod sam;

use abwt_dna::Cpu;

use crate::{Error, Result};
pub use compress::gzip_member;
pub use header::{Header, ReadGroup};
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
    cpu: Cpu,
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
            cpu: Cpu::detect(),
        })
    }

    /// The bytes that start the output.
    pub fn header(&self) -> Vec<u8> {
        let mut out = match self.format {
            Format::Sam => self.header.text().into_bytes(),
            Format::Bam => bam::header(&self.header),
            Format::Bowtie => Vec::new(),
        };
        self.seal(&mut out);
        out
    }

    /// Appends one record.
    pub fn encode(&self, record: &Record, out: &mut Vec<u8>) {
        match self.format {
            Format::Sam => self.cpu.run(
                #[inline(always)]
                || sam::encode(&self.header, record, out),
            ),
            Format::Bam => self.cpu.run(
                #[inline(always)]
                || bam::encode(&self.header, record, out),
            ),
            Format::Bowtie => bowtie::encode(&self.header, record, out),
        }
    }

    /// Turns a buffer of records into the bytes to write, which compresses BAM.
    pub fn seal(&self, out: &mut Vec<u8>) {
        if self.format == Format::Bam && !out.is_empty() {
            compress::bgzf_blocks(out);
        }
    }

    /// The bytes that end the output.
    pub fn trailer(&self) -> Vec<u8> {
        match self.format {
            Format::Bam => compress::bgzf_end(),
            Format::Sam | Format::Bowtie => Vec::new(),
        }
    }
}
