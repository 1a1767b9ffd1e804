//! The loaders of saved files, and mapping with what they accept.

use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::LazyLock;

use abwt_index::Index;
use abwt_index_builder::{open, open_or_build};
use abwt_mapper::pipeline::{self, Input, Outputs, Settings, Shard};
use abwt_mapper::{Error, Mapper, Method, Options, Policy};
use abwt_seqio::{Encoder, Format, OutputFile};

use crate::source;

/// What the seeds were made from.
const REFERENCE: &[u8] = include_bytes!("../seeds/reference/plain.fa");
const READS: &[u8] = include_bytes!("../seeds/reads/plain.fq");

/// Gives a file of one block its right checksum, so that a change gets as far as the loader.
fn resealed(bytes: &[u8]) -> Vec<u8> {
    const CHECKSUM_AND_FOOTER: usize = 4 + 24;
    let mut file = bytes.to_vec();
    if let Some(end) = file.len().checked_sub(CHECKSUM_AND_FOOTER) {
        file[end..end + 4].copy_from_slice(&crc32fast::hash(&bytes[..end]).to_le_bytes());
    }
    file
}

pub fn index(bytes: &[u8]) -> bool {
    let Ok(index) = open(source(&resealed(bytes))) else {
        return false;
    };
    let one = Policy {
        limit: 1.try_into().ok(),
        ..Policy::default()
    };
    let runs = [
        (Method::Tuned, 0, one),
        (Method::Tuned, 2, Policy::default()),
        (Method::Iabwt, 0, one),
    ];
    runs.into_iter().all(|(method, mismatches, policy)| {
        let options = Options {
            method,
            mismatches,
            policy,
            ..Options::default()
        };
        map(&index, READS, options).is_ok()
    })
}

pub fn automaton(bytes: &[u8]) -> bool {
    static INDEX: LazyLock<Index> =
        LazyLock::new(|| open_or_build(source(REFERENCE), &mut drop, &|_, _| ()).unwrap());
    let file = resealed(bytes);
    let methods = [Method::Abwt, Method::Iabwt, Method::AhoCorasick];
    methods.into_iter().all(|method| {
        let options = Options {
            method,
            ..Options::default()
        };
        map(&INDEX, &file, options).is_ok()
    })
}

fn map(index: &Index, reads: &[u8], options: Options) -> Result<(), Error> {
    let header = crate::header(index.layout().contigs());
    let records = OutputFile::create(Path::new("/dev/null"))?;
    let mut outputs = Outputs::new(Encoder::new(Format::Sam, &header)?, records, Vec::new());
    let settings = Settings {
        threads: NonZeroUsize::MIN,
        batch_size: None,
        shard: Shard::WHOLE,
        trim: [0, 0],
        mapq: None,
        unmapped_records: true,
    };
    let (mapper, input) = (Mapper::new(index, options)?, Input::single(source(reads))?);
    pipeline::run(&mapper, input, &mut outputs, &settings, &drop).map(drop)
}
