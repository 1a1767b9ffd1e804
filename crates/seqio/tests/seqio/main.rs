//! Seeded property tests: any way of writing a file reads as the clean file, and what is encoded
//! reads back through noodles.

mod encode;
mod output;
mod reads;
mod reference;

use std::io::{self, Cursor, Read};

use abwt_seqio::Source;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Yields a few bytes at a time, as a pipe may.
struct Trickle(Cursor<Vec<u8>>, usize);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

fn source(bytes: impl Into<Vec<u8>>, step: usize) -> Source {
    Source::from_reader("in", Trickle(Cursor::new(bytes.into()), step)).unwrap()
}

/// One way of writing a file.
#[derive(Clone, Debug)]
struct Style {
    width: usize,
    line_end: &'static str,
    padding: &'static str,
    gap: &'static str,
    final_break: bool,
    utf16: bool,
    step: usize,
}

prop_compose! {
    fn style()(
        width in prop_oneof![Just(usize::MAX), 1..90usize],
        line_end in prop::sample::select(&["\n", "\n", "\r\n", "\r"][..]),
        padding in prop::sample::select(&["", "", " \t"][..]),
        gap in prop::sample::select(&["", "", "\n \n", "\u{feff}"][..]),
        final_break: bool,
        utf16 in prop::bool::weighted(0.2),
        step in prop_oneof![Just(usize::MAX), 1..40usize],
    ) -> Style {
        Style { width, line_end, padding, gap, final_break, utf16, step }
    }
}

impl Style {
    fn wrap(&self, text: &str) -> String {
        let lines: Vec<_> = text.as_bytes().chunks(self.width).collect();
        String::from_utf8(lines.join(&b'\n')).unwrap()
    }

    fn source(&self, records: impl Iterator<Item = String>) -> Source {
        let text: String = records
            .map(|record| format!("{}{record}\n", self.gap))
            .collect();
        let text = text
            .strip_suffix('\n')
            .filter(|_| !self.final_break)
            .unwrap_or(&text);
        let text = text.replace('\n', &format!("{}{}", self.padding, self.line_end));
        if self.utf16 {
            let units = [0xfeff].into_iter().chain(text.encode_utf16());
            return source(
                units.flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
                self.step,
            );
        }
        source(text, self.step)
    }
}

fn bases() -> impl Strategy<Value = String> {
    prop_oneof![
        "[ACGT]{0,150}",
        "[ACGTNacgtn]{0,70}",
        "[ACGTURYSWKMBDHVNacgturyswkmbdhvn.]{0,40}"
    ]
}

fn normal(bases: &str) -> String {
    bases.to_uppercase().replace('U', "T").replace('.', "N")
}
