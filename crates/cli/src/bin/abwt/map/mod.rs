//! `abwt map`.

mod args;
mod files;
mod summary;

use std::time::Instant;

use abwt_index::Index;
use abwt_index_builder::{is_saved, open, open_or_build};
use abwt_mapper::pipeline::{self, Input, Outputs};
use abwt_mapper::{Error, Mapper};
use abwt_seqio::{Encoder, Header, Source, gzip_member, is_gzip};
pub use args::Args;

use self::files::Files;
use crate::progress::{Reading, Stages};
use crate::threads::Threads;

pub fn run(args: &Args) -> anyhow::Result<()> {
    let started = Instant::now();
    let options = args.options().unwrap_or_else(|error| error.exit());
    // Whatever is wrong with a file shows before a genome is indexed.
    let Files {
        records,
        reads: copies,
        stats: stats_file,
    } = Files::create(args)?;
    let reference = Source::open(&args.reference)?;
    let reads = Source::open(&args.reads)?;
    let reading = Reading::new(&reads, if args.is_paired() { "pairs" } else { "reads" });
    let input = input(args, reads)?;

    let name = reference.name().to_owned();
    let explain = |error| match error {
        Error::Index(error) => anyhow::Error::new(error).context(name.clone()),
        error => error.into(),
    };
    let index = load(&args.threads, reference)?;
    let mapper = Mapper::new(&index, options).map_err(explain)?;
    let loading = started.elapsed();

    let mut encoder = Encoder::new(args.format(), &header(args, &index))?;
    if args.output.as_deref().is_some_and(is_gzip) {
        encoder.compress();
    }
    let mut outputs = Outputs::new(encoder, records, copies);
    let stats = pipeline::run(
        &mapper,
        input,
        &mut outputs,
        &args.settings(),
        &reading.start(),
    )
    .map_err(explain)?;
    if let Some(mut file) = stats_file {
        let mut json = summary::json(args, &stats, loading, started.elapsed()).into_bytes();
        if args.stats.as_deref().is_some_and(is_gzip) {
            gzip_member(&mut json);
        }
        file.put(&json)?;
        file.commit()?;
    }
    outputs.commit().map_err(explain)?;
    if !args.quiet {
        crate::tell(summary::text(args, &stats));
    }
    Ok(())
}

fn input(args: &Args, reads: Source) -> anyhow::Result<Input> {
    Ok(match &args.mates {
        Some(mates) => Input::paired(reads, Source::open(mates)?),
        None if args.interleaved => Input::interleaved(reads),
        None => Input::single(reads),
    }?)
}

/// Opens an index, or indexes FASTA in memory.
pub fn load(threads: &Threads, reference: Source) -> anyhow::Result<Index> {
    if is_saved(&reference) {
        return Ok(open(reference)?);
    }
    let stages = Stages::new("reading the genome");
    threads.install(|| {
        Ok(open_or_build(
            reference,
            &mut |warning| stages.warn(&warning),
            &|stage, done| stages.set(stage, done),
        )?)
    })
}

fn header(args: &Args, index: &Index) -> Header {
    let words: Vec<_> = std::env::args_os()
        .map(|word| word.to_string_lossy().into_owned())
        .collect();
    Header {
        contigs: index
            .layout()
            .contigs()
            .iter()
            .map(|contig| (contig.name.clone(), contig.len.into()))
            .collect(),
        read_group: args.read_group.clone(),
        command_line: words.join(" "),
    }
}
