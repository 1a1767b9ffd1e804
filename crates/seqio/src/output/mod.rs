//! Files that appear whole or not at all.

mod distinct;
mod file;
mod interrupt;
mod staging;

pub use distinct::check_distinct;
pub use file::OutputFile;
pub use interrupt::remove_temporaries_on_interrupt;

use std::path::{Path, PathBuf};

/// The directory that holds `path`.
fn directory(path: &Path) -> &Path {
    let parent = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

/// `path`, then each path that it leads to as a symbolic link. The last need not exist.
fn link_chain(path: &Path) -> impl Iterator<Item = PathBuf> {
    const MAX_LINKS: usize = 40;
    let follow = |link: &PathBuf| Some(directory(link).join(link.read_link().ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS)
}
