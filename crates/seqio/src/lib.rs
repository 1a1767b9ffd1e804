//! Internal to abwt: FASTA and FASTQ in; SAM, BAM and Bowtie text out.
//!
//! A [`Source`] is opened once and handed to a parser: [`ReadReader`], [`FastaReader`] or
//! [`read_patterns`]. All three see it through one layer that undoes compression, encodings and
//! line endings. An [`Encoder`] turns each [`Record`] into bytes for an [`OutputFile`].
//!
//! ```
//! use abwt_seqio::{ReadBatch, ReadReader, Source};
//!
//! let source = Source::from_reader("reads.fq", &b"@r1 first\nacgu\n+\nIIII\n"[..])?;
//! let mut batch = ReadBatch::default();
//! ReadReader::new(source)?.fill(&mut batch, 1000, 1 << 20)?;
//! batch.check()?;
//! assert_eq!(batch.get(0).name, b"r1");
//! assert_eq!(batch.get(0).seq, b"ACGT");
//! # Ok::<(), abwt_seqio::Error>(())
//! ```

mod contigs;
mod encode;
mod error;
mod input;
mod lanes;
mod output;
mod patterns;
mod reads;
mod reference;

pub use contigs::Contigs;
pub use encode::{
    Encoded, Encoder, Format, Header, Mismatch, Place, ReadGroup, Record, flag, gzip_member,
    has_extension, is_gzip,
};
pub use error::{Error, Result};
pub use input::Source;
pub use output::{OutputFile, check_distinct, remove_temporaries_on_interrupt};
pub use patterns::read_patterns;
pub use reads::{MAX_NAME_LEN, MAX_READ_LEN, Read, ReadBatch, ReadReader, mate_name};
pub use reference::FastaReader;
