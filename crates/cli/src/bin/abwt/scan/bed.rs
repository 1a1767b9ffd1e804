//! Sites as BED6.

use std::path::Path;

use abwt_seqio::{OutputFile, gzip_member, is_gzip};

/// Lines are written in pieces of this many bytes.
const PIECE: usize = 64 << 10;

pub struct Bed {
    file: OutputFile,
    gzip: bool,
    pending: Vec<u8>,
}

impl Bed {
    pub fn create(path: &Path) -> abwt_seqio::Result<Self> {
        Ok(Self {
            file: OutputFile::create(path)?,
            gzip: is_gzip(path),
            pending: Vec::new(),
        })
    }

    pub fn push(
        &mut self,
        contig: &str,
        [start, end]: [u64; 2],
        name: &str,
        reverse: bool,
    ) -> abwt_seqio::Result<()> {
        let [mut first, mut second] = [itoa::Buffer::new(); 2];
        for field in [contig, first.format(start), second.format(end), name] {
            self.pending.extend_from_slice(field.as_bytes());
            self.pending.push(b'\t');
        }
        self.pending
            .extend_from_slice(if reverse { b"0\t-\n" } else { b"0\t+\n" });
        if self.pending.len() >= PIECE {
            self.flush()?;
        }
        Ok(())
    }

    pub fn commit(mut self) -> abwt_seqio::Result<()> {
        self.flush()?;
        self.file.commit()
    }

    fn flush(&mut self) -> abwt_seqio::Result<()> {
        if self.gzip {
            gzip_member(&mut self.pending);
        }
        self.file.put(&self.pending)?;
        self.pending.clear();
        Ok(())
    }
}
