//! An input, opened once and read from start to end.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use abwt_store::{Kind, Store};

use super::{Stream, identify, take_head};
use crate::{Error, Result};

const HEAD_LEN: u64 = 16;

/// A file, a pipe or standard input, whose first bytes can be seen before a parser is chosen.
pub struct Source {
    name: String,
    head: Vec<u8>,
    rest: Counted,
    regular: Option<(Arc<File>, u64)>,
}

impl Source {
    /// Opens a path; `-` is standard input.
    pub fn open(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Self::from_reader("standard input", io::stdin());
        }
        let name = path.display().to_string();
        let refuse = |error| match identify::index_prefix(path) {
            Some(cause) => Error::new(&name, cause),
            None => Error::io(&name, "open", &error),
        };
        let file = Arc::new(File::open(path).map_err(refuse)?);
        let metadata = file.metadata().map_err(refuse)?;
        Ok(Self {
            regular: metadata.is_file().then(|| (file.clone(), metadata.len())),
            ..Self::from_reader(&name, file)?
        })
    }

    /// Wraps any reader; messages call it `name`.
    pub fn from_reader(name: &str, reader: impl Read + Send + 'static) -> Result<Self> {
        let mut rest = Counted {
            inner: Box::new(reader),
            count: Arc::default(),
        };
        let head = take_head(&mut rest, HEAD_LEN).map_err(|e| Error::io(name, "read", &e))?;
        Ok(Self {
            name: name.into(),
            head,
            rest,
            regular: None,
        })
    }

    /// What messages call this input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The first 16 raw bytes, or all of a shorter input.
    pub fn head(&self) -> &[u8] {
        &self.head
    }

    /// The size of a regular file.
    pub fn size(&self) -> Option<u64> {
        self.regular.as_ref().map(|&(_, size)| size)
    }

    /// A live count of the raw bytes read, for showing progress.
    pub fn consumed(&self) -> Arc<AtomicU64> {
        self.rest.count.clone()
    }

    /// The raw bytes, head included.
    pub fn into_raw(self) -> impl Read + Send + 'static {
        Cursor::new(self.head).chain(self.rest)
    }

    /// Opens a saved file: in place if it is a regular one, and otherwise by reading it into memory.
    pub fn into_store(self, kind: Kind) -> std::result::Result<Store, abwt_store::Error> {
        match &self.regular {
            _ if !self.head.starts_with(&kind.magic) => {
                Err(abwt_store::Error::WrongKind(kind.name))
            }
            Some((file, _)) => Store::from_file(file, kind),
            None => Store::from_reader(self.into_raw(), kind),
        }
    }
}

struct Counted {
    inner: Stream,
    count: Arc<AtomicU64>,
}

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.inner.read(buffer)?;
        self.count.fetch_add(len as u64, Ordering::Relaxed);
        Ok(len)
    }
}
