//! Refuses a run that would overwrite its own input.

use std::ffi::OsString;
use std::fs::{File, Metadata};
use std::io;
use std::os::fd::AsFd;
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::path::Path;

use super::{directory, link_chain};
use crate::{Error, Result};

/// A device and inode: of the file or, with a name, of the directory where it will be.
type Identity = (u64, u64, Option<OsString>);

/// Fails if an output is also an input or another output, however their paths are spelled, or if
/// standard input is named twice. `-` is standard input or output; devices never conflict.
pub fn check_distinct(inputs: &[&Path], outputs: &[&Path]) -> Result<()> {
    if inputs.iter().filter(|path| path.as_os_str() == "-").count() > 1 {
        return Err(Error::new(
            "standard input",
            "it is named twice, and can be read only once",
        ));
    }
    let mut seen: Vec<_> = inputs
        .iter()
        .map(|path| (identity(path, io::stdin()), "input", path))
        .collect();
    for path in outputs {
        let own = identity(path, io::stdout());
        if let Some((_, role, other)) = seen.iter().find(|(id, ..)| own.is_some() && *id == own) {
            let name = path.to_string_lossy();
            let name = if name == "-" {
                "standard output"
            } else {
                &name
            };
            let cause = format!(
                "this output is the same file as the {role} {}",
                other.display()
            );
            return Err(Error::new(name, cause));
        }
        seen.push((own, "output", path));
    }
    Ok(())
}

fn identity(path: &Path, standard: impl AsFd) -> Option<Identity> {
    let existing = |metadata: Metadata| {
        let kind = metadata.file_type();
        (kind.is_file() || kind.is_fifo()).then(|| (metadata.dev(), metadata.ino(), None))
    };
    if path.as_os_str() == "-" {
        return existing(
            File::from(standard.as_fd().try_clone_to_owned().ok()?)
                .metadata()
                .ok()?,
        );
    }
    if let Ok(metadata) = path.metadata() {
        return existing(metadata);
    }
    let target = link_chain(path).last()?;
    let parent = directory(&target).metadata().ok()?;
    Some((parent.dev(), parent.ino(), Some(target.file_name()?.into())))
}
