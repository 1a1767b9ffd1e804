//! Mapped files and anonymous memory, on huge pages where the system gives them.
#![allow(unsafe_code)]

use std::fs::File;
use std::io::{self, Write};

use memmap2::{Mmap, MmapMut};

/// Maps a whole file for reading.
pub(crate) fn map_file(file: &File) -> io::Result<Mmap> {
    // SAFETY: the bytes must not change while mapped. abwt never writes to a saved file; it
    // renames a new one over it, which leaves this mapping on the old one.
    let map = unsafe { Mmap::map(file) }?;
    #[cfg(target_os = "linux")]
    let _ = map.advise(memmap2::Advice::HugePage);
    Ok(map)
}

/// Page-aligned memory that a saved file is written to instead of a disk.
#[derive(Debug)]
pub struct Buffer {
    pub(crate) map: MmapMut,
    pub(crate) len: usize,
}

impl Buffer {
    /// Reserves `capacity` bytes, which cost nothing until written. Writing more copies the buffer.
    pub fn with_capacity(capacity: usize) -> io::Result<Self> {
        let map = MmapMut::map_anon(capacity.max(1))?;
        #[cfg(target_os = "linux")]
        let _ = map.advise(memmap2::Advice::HugePage);
        Ok(Self { map, len: 0 })
    }
}

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let end = self.len + bytes.len();
        if end > self.map.len() {
            let mut larger = Self::with_capacity(end.max(2 * self.map.len()))?;
            larger.write_all(&self.map[..self.len])?;
            *self = larger;
        }
        self.map[self.len..end].copy_from_slice(bytes);
        self.len = end;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
