//! The files that `abwt map` writes.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use abwt_mapper::pipeline::ReadsOutput;
use abwt_seqio::{OutputFile, check_distinct, is_gzip};

use super::Args;

pub struct Files {
    pub records: OutputFile,
    pub reads: Vec<ReadsOutput>,
    pub stats: Option<OutputFile>,
}

impl Files {
    /// Opens all of them, once it is clear that none is an input or another output.
    pub fn create(args: &Args) -> anyhow::Result<Self> {
        let mut copies = Vec::new();
        for (path, mapped) in [(&args.un, false), (&args.al, true)] {
            match path {
                Some(path) if args.is_paired() => {
                    copies.extend([0, 1].map(|mate| (mate_path(path, mate), mapped, mate)))
                }
                Some(path) => copies.push((path.clone(), mapped, 0)),
                None => {}
            }
        }
        let records = args.output.as_deref().unwrap_or(Path::new("-"));
        let inputs: Vec<&Path> = [&*args.reference, &args.reads]
            .into_iter()
            .chain(args.mates.as_deref())
            .collect();
        let others = copies
            .iter()
            .map(|copy| &*copy.0)
            .chain(args.stats.as_deref());
        check_distinct(&inputs, &others.chain([records]).collect::<Vec<_>>())?;

        let reads = copies.into_iter().map(|(path, mapped, mate)| {
            Ok(ReadsOutput {
                file: OutputFile::create(&path)?,
                gzip: is_gzip(&path),
                mapped,
                mate,
            })
        });
        Ok(Self {
            records: OutputFile::create(records)?,
            reads: reads.collect::<abwt_seqio::Result<_>>()?,
            stats: args.stats.as_deref().map(OutputFile::create).transpose()?,
        })
    }
}

/// Puts `_1` or `_2` before the extension, and before `.gz` and the extension under it.
fn mate_path(path: &Path, mate: usize) -> PathBuf {
    if path == Path::new("/dev/null") {
        return path.to_owned();
    }
    let plain = if is_gzip(path) {
        path.with_extension("")
    } else {
        path.to_owned()
    };
    let mut name = OsString::from(plain.file_stem().unwrap_or_default());
    name.push(format!("_{}", mate + 1));
    for extension in plain
        .extension()
        .into_iter()
        .chain(path.extension().filter(|_| is_gzip(path)))
    {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}
