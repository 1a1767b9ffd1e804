//! `abwt inspect`.

use std::fmt::Write;
use std::path::PathBuf;

use abwt_index::Index;
use abwt_seqio::{OutputFile, Source};
use anyhow::Context;

#[derive(clap::Args)]
#[command(
    after_help = "Each line is a key and its values, separated by tabs.\n\nExample:\n  abwt inspect genome.abwt --verify"
)]
pub struct Args {
    /// An index made by `abwt index`
    index: PathBuf,
    /// Check every byte against its checksum
    #[arg(long)]
    verify: bool,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let source = Source::open(&args.index)?;
    let name = source.name().to_owned();
    let index = abwt_index_builder::open(source)?;
    if args.verify {
        index.verify().context(name)?;
    }
    Ok(OutputFile::stdout().put(describe(&index, args.verify)?.as_bytes())?)
}

fn describe(index: &Index, verified: bool) -> Result<String, std::fmt::Error> {
    let (contigs, params) = (index.layout().contigs(), index.params());
    let mut text = String::new();
    writeln!(text, "format_version\t{}", index.version())?;
    writeln!(text, "contigs\t{}", contigs.len())?;
    writeln!(
        text,
        "bases\t{}",
        contigs
            .iter()
            .map(|contig| u64::from(contig.len))
            .sum::<u64>()
    )?;
    writeln!(text, "acgt_bases\t{}", index.text_len())?;
    writeln!(text, "sa_sample\t{}", params.sa_sample)?;
    writeln!(text, "table_depth\t{}", params.table_depth)?;
    writeln!(text, "file_bytes\t{}", index.size())?;
    for (part, bytes) in index.parts() {
        writeln!(text, "{part}_bytes\t{bytes}")?;
    }
    writeln!(text, "verified\t{}", if verified { "yes" } else { "no" })?;
    for contig in contigs {
        writeln!(text, "contig\t{}\t{}", contig.name, contig.len)?;
    }
    Ok(text)
}
