//! Fuzz targets for every parser and loader of abwt. `seeds/` holds a folder of inputs for each.

mod saved;
mod text;

use abwt_index::Contig;
use abwt_seqio::{Header, Source};

/// Says whether the bytes were accepted, and panics if they break a promise.
pub type Target = fn(&[u8]) -> bool;

/// Each target, with its name.
pub const TARGETS: [(&str, Target); 5] = [
    ("reads", text::reads_and_patterns),
    ("reference", text::reference),
    ("settings", text::read_group_or_table),
    ("index", saved::index),
    ("automaton", saved::automaton),
];

fn source(bytes: &[u8]) -> Source {
    Source::from_reader("input", std::io::Cursor::new(bytes.to_vec())).unwrap()
}

fn header(contigs: &[Contig]) -> Header {
    Header {
        contigs: contigs
            .iter()
            .map(|c| (c.name.clone(), c.len.into()))
            .collect(),
        ..Header::default()
    }
}
