//! The fixed parts of a saved file.

use bytemuck::{Pod, Zeroable};

/// Sections start on a cache line.
pub(crate) const ALIGNMENT: usize = 64;

/// Bytes under one checksum.
pub(crate) const BLOCK: usize = 4096;

pub(crate) const END_MARKER: [u8; 8] = *b"ABWT-END";

/// A type of saved file.
#[derive(Clone, Copy, Debug)]
pub struct Kind {
    /// The first eight bytes, which start with `ABWT`.
    pub magic: [u8; 8],
    /// The version that is written, and the newest that is read.
    pub version: u32,
    /// What messages call it.
    pub name: &'static str,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Header {
    pub magic: [u8; 8],
    pub version: u32,
    pub zero: u32,
}

/// A row of the section table.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Entry {
    pub id: u64,
    pub offset: u64,
    pub bytes: u64,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Footer {
    pub table_offset: u64,
    /// Where the table ends and the checksums start. They cover everything before.
    pub checked_bytes: u64,
    pub end_marker: [u8; 8],
}
