//! The temporary file behind an output.

use std::fs::{File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempPath};

use super::directory;
use super::interrupt::Watch;

/// A file on its way to `target`.
pub(super) struct Staging {
    target: PathBuf,
    /// `None` while the file has no name, so that not even SIGKILL leaves it behind.
    temporary: Option<Temporary>,
}

type Temporary = (TempPath, Watch);

impl Staging {
    pub(super) fn create(target: PathBuf) -> io::Result<(File, Self)> {
        match unnamed::create(directory(&target)) {
            Some(file) => Ok((
                file,
                Self {
                    target,
                    temporary: None,
                },
            )),
            None => Self::create_named(target),
        }
    }

    fn create_named(target: PathBuf) -> io::Result<(File, Self)> {
        let open = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        let (file, temporary) = beside(&target, open)?;
        Ok((
            file,
            Self {
                target,
                temporary: Some(temporary),
            },
        ))
    }

    /// Replaces the target in one step. Whoever has the earlier file open keeps it.
    pub(super) fn publish(self, file: &File) -> io::Result<()> {
        let (path, _watch) = match self.temporary {
            Some(temporary) => {
                // A network file system reports a full disk only when a descriptor is closed or
                // synced, and `File` drops the result of closing.
                file.sync_data()?;
                temporary
            }
            None => beside(&self.target, |path| unnamed::link(file, path))?.1,
        };
        Ok(path.persist(&self.target)?)
    }
}

/// Makes something under a fresh hidden name in the directory of `target`.
fn beside<T>(target: &Path, make: impl Fn(&Path) -> io::Result<T>) -> io::Result<(T, Temporary)> {
    let made = Builder::new()
        .prefix(".abwt-")
        .suffix(".tmp")
        .make_in(directory(target), make)?;
    let (value, path) = made.into_parts();
    let watch = Watch::new(&path);
    Ok((value, (path, watch)))
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    use super::{File, Path, io};

    fn proc_path(file: &File) -> String {
        format!("/proc/self/fd/{}", file.as_raw_fd())
    }

    /// `None` if the file system has no unnamed files, or one could not be linked later.
    pub(super) fn create(directory: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = rustix::fs::open(directory, flags, Mode::from(0o666))
            .ok()?
            .into();
        Path::new(&proc_path(&file)).exists().then_some(file)
    }

    pub(super) fn link(file: &File, path: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(
            CWD,
            proc_path(file),
            CWD,
            path,
            AtFlags::SYMLINK_FOLLOW,
        )?)
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use super::{File, Path, io};

    pub(super) fn create(_: &Path) -> Option<File> {
        None
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;
    use std::os::unix::process::ExitStatusExt;
    use std::process::Command;

    use super::*;

    #[test]
    fn a_named_temporary_is_removed_or_renamed() {
        let dir = tempfile::tempdir().unwrap();
        let target = dir.path().join("out");
        drop(Staging::create_named(target.clone()).unwrap());
        let (mut file, staging) = Staging::create_named(target.clone()).unwrap();
        file.write_all(b"done").unwrap();
        staging.publish(&file).unwrap();
        assert_eq!(std::fs::read(target).unwrap(), b"done");
        assert_eq!(dir.path().read_dir().unwrap().count(), 1);
    }

    /// Runs itself again as a child, which signals itself.
    #[test]
    fn a_signal_removes_a_named_temporary() {
        const TARGET: &str = "ABWT_TEST_SIGNAL_TARGET";
        if let Some(target) = std::env::var_os(TARGET) {
            crate::remove_temporaries_on_interrupt();
            let _staged = Staging::create_named(target.into()).unwrap();
            rustix::process::kill_process(rustix::process::getpid(), rustix::process::Signal::TERM)
                .unwrap();
            std::thread::sleep(std::time::Duration::from_secs(60));
            return;
        }
        let dir = tempfile::tempdir().unwrap();
        let mut child = Command::new(std::env::current_exe().unwrap());
        child
            .arg("a_signal_removes")
            .env(TARGET, dir.path().join("out"));
        assert_eq!(child.output().unwrap().status.signal(), Some(libc::SIGTERM));
        assert_eq!(dir.path().read_dir().unwrap().count(), 0);
    }
}
