//! An open saved file.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;

use bytemuck::{Pod, cast_slice, pod_read_unaligned};
use memmap2::Mmap;

use crate::checks::Checks;
use crate::layout::{ALIGNMENT, BLOCK, END_MARKER, Entry, Footer, Header, Kind};
use crate::{Buffer, Error, memory};

/// An open saved file whose header and section table have been checked.
#[derive(Debug)]
pub struct Store {
    map: Mmap,
    len: usize,
    version: u32,
    /// Sorted by id; every entry is aligned and lies under the checksums.
    table: Vec<Entry>,
    checks: Checks,
}

/// The place of a section in its [`Store`].
#[derive(Clone, Copy, Debug)]
pub struct Section {
    offset: usize,
    bytes: usize,
}

impl Section {
    /// The section's size in bytes.
    pub fn bytes(self) -> usize {
        self.bytes
    }
}

impl Store {
    /// Maps a regular file.
    pub fn from_file(file: &File, kind: Kind) -> Result<Self, Error> {
        let map = memory::map_file(file)?;
        let len = map.len();
        Self::new(map, len, kind)
    }

    /// Reads a stream into memory.
    pub fn from_reader(mut reader: impl Read, kind: Kind) -> Result<Self, Error> {
        let mut buffer = Buffer::with_capacity(1 << 16)?;
        io::copy(&mut reader, &mut buffer)?;
        Self::from_buffer(buffer, kind)
    }

    /// Opens what was written to memory.
    pub fn from_buffer(buffer: Buffer, kind: Kind) -> Result<Self, Error> {
        Self::new(buffer.map.make_read_only()?, buffer.len, kind)
    }

    fn new(map: Mmap, len: usize, kind: Kind) -> Result<Self, Error> {
        let file = &map[..len];
        let version = read_version(file, kind)?;
        let table = find_table(file)?;
        let checks = Checks::new(table.end);
        checks.compare(file, 0..size_of::<Header>());
        checks.compare(file, table.clone());
        checks.status()?;
        let table = read_table(file, table)?;
        Ok(Self {
            map,
            len,
            version,
            table,
            checks,
        })
    }

    /// The file's format version.
    pub fn version(&self) -> u32 {
        self.version
    }

    /// The file's size in bytes.
    pub fn size(&self) -> usize {
        self.len
    }

    /// Finds a section that is an array of `T`.
    pub fn section<T: Pod>(&self, id: u64) -> Result<Section, Error> {
        let at = self.table.binary_search_by_key(&id, |entry| entry.id);
        let entry =
            self.table[at.map_err(|_| Error::damaged(format!("section {id} is missing")))?];
        if !(entry.bytes as usize).is_multiple_of(size_of::<T>()) {
            return Err(Error::damaged(format!("section {id} ends inside an item")));
        }
        Ok(Section {
            offset: entry.offset as usize,
            bytes: entry.bytes as usize,
        })
    }

    /// A section's items, checked against their checksums.
    pub fn read<T: Pod>(&self, id: u64) -> Result<&[T], Error> {
        let section = self.section::<T>(id)?;
        self.check(section, 0..section.bytes);
        self.status()?;
        Ok(self.unchecked(section))
    }

    /// A section's items, which may be damaged. The caller passes what it reads to
    /// [`Store::check`] and asks for the [`Store::status`] before it trusts a result.
    #[inline]
    pub fn unchecked<T: Pod>(&self, section: Section) -> &[T] {
        cast_slice(&self.map[section.offset..][..section.bytes])
    }

    /// Checks these bytes of a section, unless that has been done.
    #[cold]
    pub fn check(&self, section: Section, bytes: Range<usize>) {
        let end = bytes.end.min(section.bytes);
        self.checks.compare(
            &self.map,
            section.offset + bytes.start.min(end)..section.offset + end,
        );
    }

    /// Fails if any check so far has.
    pub fn status(&self) -> Result<(), Error> {
        self.checks.status()
    }

    /// Checks every byte, once. Threads that call this at the same time share the work.
    pub fn verify(&self) -> Result<(), Error> {
        self.checks.compare_all(&self.map);
        self.status()
    }

    /// About how many bytes have been checked.
    pub fn checked_bytes(&self) -> usize {
        self.checks.progress()
    }

    /// Whether [`Store::verify`] has run, so that [`Store::check`] is no longer needed.
    #[inline]
    pub fn is_verified(&self) -> bool {
        self.checks.is_complete()
    }
}

fn read_version(file: &[u8], kind: Kind) -> Result<u32, Error> {
    if !file.starts_with(&kind.magic) {
        return Err(Error::WrongKind(kind.name));
    }
    let header = file
        .get(..size_of::<Header>())
        .ok_or(Error::Truncated(file.len() as u64))?;
    match pod_read_unaligned::<Header>(header).version {
        0 => Err(Error::damaged("the header gives format version 0")),
        found if found > kind.version => Err(Error::Newer {
            found,
            known: kind.version,
        }),
        version => Ok(version),
    }
}

/// The bytes of the section table. The footer has no checksum: a changed `checked_bytes` no longer
/// fits the file's size, and a changed `table_offset` no longer fits the table's entries.
fn find_table(file: &[u8]) -> Result<Range<usize>, Error> {
    let truncated = || Error::Truncated(file.len() as u64);
    let footer_at = file
        .len()
        .checked_sub(size_of::<Footer>())
        .ok_or_else(truncated)?;
    let Footer {
        table_offset,
        checked_bytes,
        end_marker,
    } = pod_read_unaligned(&file[footer_at..]);
    if end_marker != END_MARKER {
        return Err(truncated());
    }
    let checksum_bytes = 4 * checked_bytes.div_ceil(BLOCK as u64);
    let fits = checked_bytes.checked_add(checksum_bytes) == Some(footer_at as u64)
        && table_offset <= checked_bytes
        && table_offset.is_multiple_of(ALIGNMENT as u64)
        && (checked_bytes - table_offset).is_multiple_of(size_of::<Entry>() as u64);
    if !fits {
        return Err(Error::damaged(
            "the sizes in the footer do not fit the file",
        ));
    }
    Ok(table_offset as usize..checked_bytes as usize)
}

/// The table's entries by id. In the file they follow one another, from the header to the table.
fn read_table(file: &[u8], table: Range<usize>) -> Result<Vec<Entry>, Error> {
    let misfit = || Error::damaged("the section table does not fit the file");
    let entries: &[Entry] = cast_slice(&file[table.clone()]);
    let mut next = ALIGNMENT as u64;
    for entry in entries {
        if entry.offset != next || entry.bytes > (table.start as u64).saturating_sub(next) {
            return Err(misfit());
        }
        next = (next + entry.bytes).next_multiple_of(ALIGNMENT as u64);
    }
    if next != table.start as u64 {
        return Err(misfit());
    }
    let mut entries = entries.to_vec();
    entries.sort_unstable_by_key(|entry| entry.id);
    Ok(entries)
}
