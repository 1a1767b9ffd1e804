//! The steps of a build: check that it fits, sort, write.

use std::io::{self, Write};

use abwt_index::{Genome, Index, KIND, Params, write_index};
use abwt_store::{Buffer, Store, available_memory};

use crate::sort::Sorter;
use crate::{Error, Progress};

/// Roughly the share of a build's time that sorting takes.
const SORTING: f64 = 0.8;

/// What to build. `None` chooses from the genome's size.
#[derive(Clone, Copy, Debug, Default)]
pub struct BuildOptions {
    /// See [`Params::sa_sample`].
    pub sa_sample: Option<u32>,
    /// See [`Params::table_depth`].
    pub table_depth: Option<u32>,
    /// Sorts a small genome as one of 2^31 bases or more is sorted. The index is the same.
    pub force_wide: bool,
}

/// Writes the index of `genome` to `out`.
pub fn build_to(
    genome: &Genome,
    options: &BuildOptions,
    out: impl Write,
    progress: Progress,
) -> Result<(), Error> {
    let plan = Plan::new(genome, options)?;
    plan.check_memory(0)?;
    plan.run(out, progress)
}

/// Builds the index of `genome` in memory.
pub fn build(genome: &Genome, options: &BuildOptions, progress: Progress) -> Result<Index, Error> {
    let plan = Plan::new(genome, options)?;
    // Room for each contig's name, length and a few runs, so that the buffer seldom has to grow.
    let contigs = genome.contigs().iter().map(|contig| contig.name.len() + 64);
    let size = plan.file_size() + contigs.sum::<usize>() + (1 << 20);
    plan.check_memory(size as u64)?;
    let mut buffer = Buffer::with_capacity(size).map_err(|_| Error::Allocation(size as u64))?;
    plan.run(&mut buffer, progress)?;
    Ok(Index::from_store(Store::from_buffer(buffer, KIND)?)?)
}

struct Plan<'a> {
    genome: &'a Genome,
    params: Params,
    sorter: Sorter,
}

impl<'a> Plan<'a> {
    fn new(genome: &'a Genome, options: &BuildOptions) -> Result<Self, Error> {
        let len = genome.text().len();
        if len == 0 {
            return Err(Error::NoSequence("the genome".into()));
        }
        let default = Params::for_text(len);
        let params = Params {
            sa_sample: options.sa_sample.unwrap_or(default.sa_sample),
            table_depth: options.table_depth.unwrap_or(default.table_depth),
        };
        if !params.is_valid() {
            return Err(Error::Params(params));
        }
        let sorter = if options.force_wide {
            Sorter::Wide
        } else {
            Sorter::for_text(len)
        };
        Ok(Self {
            genome,
            params,
            sorter,
        })
    }

    fn file_size(&self) -> usize {
        self.params.file_size(self.genome.text().len())
    }

    /// `output_bytes` is the memory that the written index will take.
    fn check_memory(&self, output_bytes: u64) -> Result<(), Error> {
        let bases = self.genome.text().len();
        let text = bases as u64 / 4;
        let writing = self.params.writing_bytes(bases) as u64 + output_bytes;
        let needed = text + 4 * bases as u64 + self.sorter.working_bytes(bases).max(writing);
        // The text is in memory already.
        match available_memory().map(|free| free + text) {
            Some(available) if available < needed => Err(Error::Memory {
                bases,
                needed,
                available,
            }),
            _ => Ok(()),
        }
    }

    fn run(&self, out: impl Write, progress: Progress) -> Result<(), Error> {
        let sorting = |stage: &str, done: f64| progress(stage, SORTING * done);
        let ends = self.sorter.sort(self.genome.text(), &sorting)?;
        let writing = |done: f64| progress("writing the index", SORTING + (1.0 - SORTING) * done);
        let out = Reporting {
            out,
            written: 0,
            report: |bytes| writing((bytes as f64 / self.file_size() as f64).min(1.0)),
        };
        writing(0.0);
        write_index(self.genome, self.params, &ends, out)?;
        writing(1.0);
        Ok(())
    }
}

/// Reports the bytes written so far, after each 16 MiB.
struct Reporting<W, F> {
    out: W,
    written: usize,
    report: F,
}

impl<W: Write, F: Fn(usize)> Write for Reporting<W, F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let before = self.written;
        self.written += self.out.write(bytes)?;
        if before >> 24 != self.written >> 24 {
            (self.report)(self.written);
        }
        Ok(self.written - before)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
