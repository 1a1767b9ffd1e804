//! The reference of a run: a saved index, or FASTA to index in memory.

use abwt_index::{Index, KIND};
use abwt_seqio::Source;

use crate::{BuildOptions, Error, Progress, build, read_genome};

/// Whether `source` is one of abwt's saved files rather than text.
pub fn is_saved(source: &Source) -> bool {
    source.head().starts_with(b"ABWT")
}

/// Opens a saved index: in place if it is a regular file, and otherwise by reading it into memory.
pub fn open(source: Source) -> Result<Index, Error> {
    let name = source.name().to_owned();
    source
        .into_store(KIND)
        .and_then(Index::from_store)
        .map_err(|cause| Error::Saved { name, cause })
}

/// Opens a saved index, or indexes FASTA in memory with the default parameters.
pub fn open_or_build(
    source: Source,
    warn: &mut dyn FnMut(String),
    progress: Progress,
) -> Result<Index, Error> {
    if is_saved(&source) {
        return open(source);
    }
    build(
        &read_genome(vec![source], warn)?,
        &BuildOptions::default(),
        progress,
    )
}
