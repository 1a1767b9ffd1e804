//! An output: a file that is staged and then renamed, or a stream that is written in place.

use std::fs::{File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::os::fd::AsFd;
use std::path::Path;

use super::staging::Staging;
use super::{directory, link_chain};
use crate::{Error, Result};

/// Where results go. It has no buffer, so write in large pieces.
///
/// A regular file takes its name only in [`commit`](Self::commit). Until then an earlier file of
/// that name is untouched, and dropping this leaves nothing behind.
pub struct OutputFile {
    name: String,
    sink: Sink,
    staging: Option<Staging>,
}

enum Sink {
    File(File),
    /// Only when standard output cannot be duplicated: this one scans for line breaks.
    Stdout(io::Stdout),
}

impl OutputFile {
    /// Opens `path`, so that an unwritable one is found at once. `-` is standard output.
    pub fn create(path: &Path) -> Result<Self> {
        if path == Path::new("-") || path == Path::new("/dev/stdout") {
            return Ok(Self::stdout());
        }
        let name = path.display().to_string();
        let (file, staging) = open(path).map_err(|error| Error::io(&name, "create", &error))?;
        Ok(Self {
            name,
            sink: Sink::File(file),
            staging,
        })
    }

    /// Standard output.
    pub fn stdout() -> Self {
        let sink = match io::stdout().as_fd().try_clone_to_owned() {
            Ok(descriptor) => Sink::File(descriptor.into()),
            Err(_) => Sink::Stdout(io::stdout()),
        };
        Self {
            name: "standard output".into(),
            sink,
            staging: None,
        }
    }

    /// What messages call this output.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Writes all of `bytes`.
    pub fn put(&mut self, bytes: &[u8]) -> Result<()> {
        self.write_all(bytes)
            .map_err(|error| self.write_error(&error))
    }

    /// Waits until a regular file's content is on the disk, so that it survives a power cut.
    pub fn sync(&mut self) -> Result<()> {
        match (&self.sink, &self.staging) {
            (Sink::File(file), Some(_)) => file.sync_data().map_err(|e| self.write_error(&e)),
            _ => Ok(()),
        }
    }

    /// Gives the finished file its name.
    pub fn commit(mut self) -> Result<()> {
        let done = match (self.staging.take(), &self.sink) {
            (Some(staging), Sink::File(file)) => staging.publish(file),
            _ => self.flush(),
        };
        done.map_err(|error| self.write_error(&error))
    }

    /// The error for a failure met through [`Write`].
    pub fn write_error(&self, error: &io::Error) -> Error {
        Error::io(&self.name, "write", error)
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.sink {
            Sink::File(file) => file.write(bytes),
            Sink::Stdout(stdout) => stdout.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match &mut self.sink {
            Sink::File(_) => Ok(()),
            Sink::Stdout(stdout) => stdout.flush(),
        }
    }
}

fn open(path: &Path) -> io::Result<(File, Option<Staging>)> {
    let earlier = match path.metadata() {
        Ok(metadata) => Some(metadata),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    if let Some(metadata) = &earlier {
        if !metadata.is_file() || link_chain(path).any(|link| is_descriptor(&link)) {
            return Ok((OpenOptions::new().append(true).open(path)?, None));
        }
        // A rename would replace a write-protected file without complaint.
        rustix::fs::access(path, rustix::fs::Access::WRITE_OK)?;
    }
    let target = link_chain(path).last().unwrap_or_default();
    match target.as_os_str().as_encoded_bytes() {
        [] => return Err(ErrorKind::NotFound.into()),
        [.., b'/'] | [.., b'/', b'.'] => return Err(ErrorKind::IsADirectory.into()),
        _ => {}
    }
    let (file, staging) = Staging::create(target)?;
    if let Some(metadata) = earlier {
        // Some file systems have no permissions to keep.
        _ = file.set_permissions(metadata.permissions());
    }
    Ok((file, Some(staging)))
}

/// Whether `path` names an open descriptor, as `/dev/fd/3` does. Its holder would not see a rename.
fn is_descriptor(path: &Path) -> bool {
    let is_table = |dir: &Path| dir == Path::new("/dev/fd") || dir.starts_with("/proc");
    directory(path)
        .canonicalize()
        .is_ok_and(|dir| is_table(&dir))
}
