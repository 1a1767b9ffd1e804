use std::io::Write;

use abwt_seqio::{FastaReader, Result, Source};
use proptest::prelude::*;

use crate::{bases, normal, seeded, source, style};

fn contigs(source: Source) -> Result<Vec<(String, String)>> {
    let mut reader = FastaReader::new(source)?;
    let mut all = Vec::new();
    while let Some(name) = reader.next_contig()? {
        let mut seq = String::new();
        while let Some(bases) = reader.next_bases()? {
            seq += str::from_utf8(bases).unwrap();
        }
        all.push((name, seq));
    }
    Ok(all)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_style_reads_as_the_clean_file(
        records in prop::collection::vec(
            ("[a-z][!-~]{0,30}", "([ \t][ -~é]{0,20})?(\n;[ -~]{0,9})?", bases(), 1..600usize),
            0..8,
        ),
        style in style(),
    ) {
        let texts = records.iter().map(|(name, rest, seq, copies)| {
            format!(">{name}{rest}\n{}", style.wrap(&seq.repeat(*copies)))
        });
        let found = contigs(style.source(texts)).unwrap();
        let expected = records.iter().map(|(name, _, seq, n)| (name.clone(), normal(seq).repeat(*n)));
        prop_assert!(found.into_iter().eq(expected));
    }
}

#[test]
fn a_header_may_straddle_two_reads_of_the_file() {
    for len in (1 << 16) - 12..1 << 16 {
        let found = contigs(source(
            format!(">a\n{}\n\u{feff}>b c\nx-\n", "A".repeat(len)),
            999,
        ));
        assert_eq!(
            found.unwrap(),
            [("a".into(), "A".repeat(len)), ("b".into(), "NN".into())]
        );
    }
}

#[test]
fn an_error_names_its_line() {
    let text = format!(">a\n;b\n{}AC>c\nAC\n", "ACGT\n".repeat(30_000));
    let message = contigs(source(text, usize::MAX)).unwrap_err().to_string();
    assert!(
        message.starts_with("in: line 30003: '>' is not a nucleotide"),
        "{message}"
    );
}

#[test]
fn bgzf_cut_between_blocks_is_refused() {
    let mut writer = noodles_bgzf::io::Writer::new(Vec::new());
    writer.write_all(b">a\nACGT\n").unwrap();
    let whole = writer.finish().unwrap();
    assert_eq!(contigs(source(&whole[..], 5)).unwrap().len(), 1);
    let error = contigs(source(&whole[..whole.len() - 28], 5)).unwrap_err();
    assert!(error.to_string().contains("truncated"), "{error}");
}
