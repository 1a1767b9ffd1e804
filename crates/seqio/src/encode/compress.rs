//! Compression of whole buffers. The pieces can be made on any thread and then joined.

use std::io::Write;
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use noodles_bgzf::io::writer::{Builder, CompressionLevel};

/// Compression takes most of a run that uses it. This is the lowest level with adaptive Huffman
/// codes, which DNA needs; higher ones gain little on reads.
const LEVEL: u8 = 2;
const IN_MEMORY: &str = "writing to memory cannot fail";

/// Whether the name of an output asks for it to be compressed.
pub fn is_gzip(path: &Path) -> bool {
    has_extension(path, "gz")
}

/// Whether a name ends in a dot and `wanted`, in either case.
pub fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

/// Replaces `data` by one gzip member that holds it.
pub fn gzip_member(data: &mut Vec<u8>) {
    let out = Vec::with_capacity(data.len() / 2);
    let mut encoder = GzEncoder::new(out, Compression::new(LEVEL.into()));
    encoder.write_all(data).expect(IN_MEMORY);
    data.clear();
    data.extend(encoder.finish().expect(IN_MEMORY));
}

/// `data` as BGZF blocks, without the end marker.
pub(super) fn bgzf_blocks(data: &[u8]) -> Vec<u8> {
    let builder =
        Builder::default().set_compression_level(CompressionLevel::new(LEVEL).unwrap_or_default());
    let mut writer = builder.build_from_writer(Vec::with_capacity(data.len() / 2));
    writer
        .write_all(data)
        .and_then(|()| writer.flush())
        .expect(IN_MEMORY);
    writer.into_inner()
}

pub(super) fn bgzf_end() -> Vec<u8> {
    noodles_bgzf::io::Writer::new(Vec::new())
        .finish()
        .expect(IN_MEMORY)
}
