//! Writes a saved file in one pass.

use std::io::{self, Write};

use bytemuck::{Pod, bytes_of, cast_slice};

use crate::layout::{ALIGNMENT, BLOCK, END_MARKER, Entry, Footer, Header, Kind};

/// Whole, aligned huge pages are written at once, so that the page cache can hold and map them so.
const CHUNK: usize = 2 << 20;

/// Writes sections one after another. It buffers, and never seeks.
pub struct Writer<W> {
    out: W,
    pending: Vec<u8>,
    written: u64,
    checksums: Vec<u32>,
    table: Vec<Entry>,
}

impl<W: Write> Writer<W> {
    /// Starts a file of the given kind.
    pub fn new(out: W, kind: Kind) -> Self {
        let header = Header {
            magic: kind.magic,
            version: kind.version,
            zero: 0,
        };
        let pending = bytes_of(&header).to_vec();
        Self {
            out,
            pending,
            written: 0,
            checksums: Vec::new(),
            table: Vec::new(),
        }
    }

    /// Writes a whole section.
    pub fn section<T: Pod>(&mut self, id: u64, items: &[T]) -> io::Result<()> {
        self.begin(id)?;
        self.append(items)
    }

    /// Starts a section, to be filled by [`Writer::append`]. Each `id` is used once.
    pub fn begin(&mut self, id: u64) -> io::Result<()> {
        let offset = self.align()?;
        self.table.push(Entry {
            id,
            offset,
            bytes: 0,
        });
        Ok(())
    }

    /// Adds to the section last begun.
    pub fn append<T: Pod>(&mut self, items: &[T]) -> io::Result<()> {
        self.table.last_mut().expect("a section was begun").bytes += size_of_val(items) as u64;
        self.put(cast_slice(items))
    }

    /// Writes the table, the checksums and the footer, and gives the destination back.
    pub fn finish(mut self) -> io::Result<W> {
        let table_offset = self.align()?;
        let table = std::mem::take(&mut self.table);
        self.put(cast_slice(&table))?;
        self.write_pending()?;
        let footer = Footer {
            table_offset,
            checked_bytes: self.written,
            end_marker: END_MARKER,
        };
        self.out.write_all(cast_slice(&self.checksums))?;
        self.out.write_all(bytes_of(&footer))?;
        self.out.flush()?;
        Ok(self.out)
    }

    fn align(&mut self) -> io::Result<u64> {
        let padding = self.pending.len().wrapping_neg() % ALIGNMENT;
        self.put(&[0; ALIGNMENT][..padding])?;
        Ok(self.written + self.pending.len() as u64)
    }

    fn put(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        while let Some((head, rest)) = bytes.split_at_checked(CHUNK - self.pending.len()) {
            self.pending.extend_from_slice(head);
            self.write_pending()?;
            bytes = rest;
        }
        self.pending.extend_from_slice(bytes);
        Ok(())
    }

    fn write_pending(&mut self) -> io::Result<()> {
        self.checksums
            .extend(self.pending.chunks(BLOCK).map(crc32fast::hash));
        self.out.write_all(&self.pending)?;
        self.written += self.pending.len() as u64;
        self.pending.clear();
        Ok(())
    }
}
