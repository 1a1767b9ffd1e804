//! The rules for the contigs of a genome, which may come in several files.

use std::collections::HashMap;

use crate::{FastaReader, Result};

/// The contigs of one genome so far.
#[derive(Debug, Default)]
pub struct Contigs {
    /// The number of each one's file.
    seen: HashMap<String, usize>,
    finished_files: Vec<String>,
    file_has_sequence: bool,
}

impl Contigs {
    /// Moves `reader` to its next contig that is not empty, and tells `warn` of those that are.
    /// Refuses a name that recurs, and a file without sequence: most likely a failed download.
    pub fn next(
        &mut self,
        reader: &mut FastaReader,
        warn: &mut dyn FnMut(String),
    ) -> Result<Option<String>> {
        while let Some(name) = reader.next_contig()? {
            if !reader.has_bases()? {
                let cause = format_args!("contig '{name}' is empty and is skipped");
                warn(reader.error_here(cause).to_string());
                continue;
            }
            if let Some(file) = self.seen.insert(name.clone(), self.finished_files.len()) {
                let first = self.finished_files.get(file).map_or(reader.file(), |f| f);
                let cause = format_args!("duplicate contig name '{name}', first used in {first}");
                return Err(reader.error_here(cause));
            }
            self.file_has_sequence = true;
            return Ok(Some(name));
        }
        if !std::mem::take(&mut self.file_has_sequence) {
            return Err(reader.error_here("the reference has no sequence"));
        }
        self.finished_files.push(reader.file().to_owned());
        Ok(None)
    }
}
