//! The library's index, and mapping against it.

use std::path::Path;

use abwt_index_builder::{BuildOptions, build, open_or_build, read_genome};
use abwt_mapper::{BATCH_SIZE, Mapper, Outcome};
use abwt_seqio::{MAX_READ_LEN, Source};

use crate::{Error, ErrorKind, Options};

/// One place where a read occurs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Hit {
    /// The read's place in the batch.
    pub read: usize,
    /// The contig's place in [`Index::contigs`].
    pub contig: usize,
    /// The leftmost base in the contig, from 0.
    pub position: u64,
    /// Whether it is the read's reverse complement that matches.
    pub reverse: bool,
    /// The number of mismatches.
    pub mismatches: u8,
}

/// The index of a genome.
#[derive(Debug)]
pub struct Index {
    inner: abwt_index::Index,
    name: String,
}

impl Index {
    /// Opens a file made by `abwt index`, or indexes a FASTA file, plain or compressed, in memory.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let source = Source::open(path.as_ref()).map_err(Error::reading)?;
        let name = source.name().to_owned();
        let inner = open_or_build(source, &mut drop, &|_, _| ()).map_err(Error::loading)?;
        Ok(Self { inner, name })
    }

    /// Indexes contigs, each a name and its IUPAC letters, in memory.
    pub fn from_sequences<N: AsRef<str>, S: AsRef<[u8]>>(
        contigs: impl IntoIterator<Item = (N, S)>,
    ) -> Result<Self, Error> {
        let mut fasta = Vec::new();
        for (name, letters) in contigs {
            let (name, letters) = (name.as_ref(), letters.as_ref());
            if name.contains(char::is_whitespace)
                || letters.is_empty()
                || !letters.iter().all(u8::is_ascii_alphabetic)
            {
                return Err(Error::new(
                    ErrorKind::Input,
                    format_args!(
                        "contig {name:?}: expected a name without spaces, and letters only"
                    ),
                ));
            }
            fasta.extend(
                [b">", name.as_bytes(), b"\n", letters, b"\n"]
                    .into_iter()
                    .flatten(),
            );
        }
        let name = String::from("the sequences");
        let source =
            Source::from_reader(&name, std::io::Cursor::new(fasta)).map_err(Error::reading)?;
        let genome = read_genome(vec![source], &mut drop).map_err(Error::loading)?;
        let inner = build(&genome, &BuildOptions::default(), &|_, _| ()).map_err(Error::loading)?;
        Ok(Self { inner, name })
    }

    /// The name and length of each contig, in the reference's order. Empty ones are left out.
    pub fn contigs(&self) -> impl ExactSizeIterator<Item = (&str, u64)> {
        self.inner
            .layout()
            .contigs()
            .iter()
            .map(|contig| (contig.name.as_str(), contig.len.into()))
    }

    /// The hits of `reads`, in the order of the reads and for each read fewest mismatches first.
    pub fn map<R: AsRef<[u8]>>(&self, reads: &[R], options: &Options) -> Result<Vec<Hit>, Error> {
        let mut hits = Vec::new();
        self.map_each(reads, options, |hit| hits.push(hit))?;
        Ok(hits)
    }

    /// Like [`Index::map`], but hands over each hit in turn, so memory does not grow with their number.
    pub fn map_each<R: AsRef<[u8]>>(
        &self,
        reads: &[R],
        options: &Options,
        mut take: impl FnMut(Hit),
    ) -> Result<(), Error> {
        if let Some(read) = reads
            .iter()
            .position(|read| read.as_ref().len() > MAX_READ_LEN)
        {
            return Err(Error::new(
                ErrorKind::Input,
                format_args!("read {read} is over the limit of {MAX_READ_LEN} bases"),
            ));
        }
        let explain = |error| Error::mapping(error, &self.name);
        let mapper = Mapper::new(&self.inner, options.0).map_err(explain)?;
        let mut session = mapper.session();
        for (first, batch) in (0..).step_by(BATCH_SIZE).zip(reads.chunks(BATCH_SIZE)) {
            let report = |read, outcome: &Outcome<'_>| {
                if let Outcome::Hit(hit) = outcome {
                    take(Hit {
                        read: first + read,
                        contig: hit.locus.contig as usize,
                        position: hit.locus.offset.into(),
                        reverse: hit.reverse,
                        mismatches: hit.mismatches,
                    });
                }
                Ok(())
            };
            session
                .map(batch.len(), |read| batch[read].as_ref(), report)
                .map_err(explain)?;
        }
        Ok(())
    }
}
