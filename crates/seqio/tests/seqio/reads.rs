use abwt_seqio::{MAX_READ_LEN, ReadBatch, ReadReader, Result, Source, mate_name, read_patterns};
use proptest::prelude::*;

use crate::{bases, normal, seeded, source, style};

type Owned = (String, String, Option<String>);

fn read_all(source: Source, max_reads: usize, max_bytes: usize) -> Result<Vec<Owned>> {
    let text = |bytes: &[u8]| String::from_utf8(bytes.into()).unwrap();
    let mut reader = ReadReader::new(source)?;
    let (mut batch, mut all) = (ReadBatch::default(), Vec::new());
    loop {
        reader.fill(&mut batch, max_reads, max_bytes)?;
        if batch.is_empty() {
            return Ok(all);
        }
        assert!(batch.len() <= max_reads);
        batch.check()?;
        let reads = (0..batch.len()).map(|index| batch.get(index));
        all.extend(reads.map(|read| (text(read.name), text(read.seq), read.qual.map(text))));
    }
}

fn read(text: impl Into<Vec<u8>>) -> Result<Vec<Owned>> {
    read_all(source(text, usize::MAX), 3, usize::MAX)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_style_reads_as_the_clean_file(
        records in prop::collection::vec(
            ("[!-?A-~]{1,70}", "([ \t][ -~é😀]{0,20})?", bases(), "[!-~@+]{150}", any::<bool>()),
            0..25,
        ),
        style in style(),
        fasta: bool,
        max_reads in 1..30usize,
        max_bytes in 0..4000usize,
    ) {
        let texts = records.iter().map(|(name, rest, seq, qual, repeat)| {
            let (wrapped, qual) = (style.wrap(seq), style.wrap(&qual[..seq.len()]));
            match (fasta, repeat) {
                (true, true) => format!(">{name}{rest}\n;note\n{wrapped}"),
                (true, false) => format!(">{name}{rest}\n{wrapped}"),
                (false, true) => format!("@{name}{rest}\n{wrapped}\n+{name}\n{qual}"),
                (false, false) => format!("@{name}{rest}\n{wrapped}\n+\n{qual}"),
            }
        });
        let expected: Vec<Owned> = records.iter().map(|(name, _, seq, qual, _)| {
            (name.clone(), normal(seq), (!fasta).then(|| qual[..seq.len()].into()))
        }).collect();
        prop_assert_eq!(read_all(style.source(texts), max_reads, max_bytes).unwrap(), expected);
    }
}

#[test]
fn every_byte_is_judged_in_every_lane() {
    for byte in (0..=255).filter(|byte| !b"\n\r".contains(byte)) {
        for at in [0, 1, 15, 16, 31, 32, 39] {
            let with = |fill| [vec![fill; at], vec![byte], vec![fill; 39 - at]].concat();
            let record = |name: &[u8], seq: &[u8], qual: &[u8]| {
                let text = [b"@", name, b"\n", seq, b"\n+\n", qual, b"\n"].concat();
                read([b"@first\nA\n+\nI\n".to_vec(), text.repeat(2)].concat())
            };
            let is_base = b"ACGTURYSWKMBDHVN.".contains(&byte.to_ascii_uppercase());
            assert_eq!(
                record(b"r", &with(b'A'), &[b'I'; 40]).is_ok(),
                is_base,
                "{byte} {at}"
            );
            assert_eq!(
                record(b"r", &[b'A'; 40], &with(b'I')).is_ok(),
                byte.is_ascii_graphic()
            );
            let name = record(&with(b'r'), b"A", b"I").unwrap().remove(1).0;
            assert!(
                name.bytes()
                    .all(|byte| byte.is_ascii_graphic() && byte != b'@'),
                "{name}"
            );
        }
    }
}

#[test]
fn fastq_cut_inside_a_record_is_refused() {
    let record = "@r\nACGT\n+\nIIII\n";
    let text = record.repeat(8);
    for len in 0..text.len() {
        let is_whole = len % record.len() == 0 || (len + 1) % record.len() == 0;
        assert_eq!(read(&text[..len]).is_ok(), is_whole, "cut at {len}");
    }
}

#[test]
fn an_error_names_its_record_and_line_in_a_later_batch() {
    let good = "@r\nAC\nGT\n+\nIIII\n\n".repeat(3) + &"@r\nACGT\n+\nIIII\n".repeat(7);
    for bad in ["@r\nAC!T\n+\nIIII\n", "@r\nACGT\n+\nIIIII\n"] {
        let message = read(format!("{good}\n{bad}")).unwrap_err().to_string();
        assert!(
            message.starts_with("in: record 11 (line 48): "),
            "{message}"
        );
    }
}

#[test]
fn names_become_valid() {
    let reads = read(">\nA\n>@a\nA\n> é b\nA\n").unwrap();
    assert_eq!(
        reads.into_iter().map(|read| read.0).collect::<Vec<_>>(),
        ["1", "_a", "__"]
    );
    for (name, stem) in [("a/1", "a"), ("a/2", "a"), ("a/3", "a/3"), ("/1", "/1")] {
        assert_eq!(mate_name(name.as_bytes()), stem.as_bytes());
    }
}

#[test]
fn limits_are_exact() {
    let record = |name, len| format!(">{}\n{}\n", "n".repeat(name), "A".repeat(len));
    assert_eq!(
        read(record(254, MAX_READ_LEN)).unwrap()[0].1.len(),
        MAX_READ_LEN
    );
    assert!(
        read(record(255, 1))
            .unwrap_err()
            .to_string()
            .contains("limit of 254")
    );
    let error = read(record(1, MAX_READ_LEN + 1)).unwrap_err();
    assert!(error.to_string().contains("limit of 1000000"));
}

#[test]
fn interleaved_batches_hold_whole_pairs_as_they_came() {
    let mut reader = ReadReader::new(source(">\nac\ngu\n>\nA\n>c\nA\n", 1)).unwrap();
    reader.set_interleaved();
    let mut batch = ReadBatch::default();
    reader.fill(&mut batch, 1, 0).unwrap();
    batch.check().unwrap();
    assert_eq!((batch.len(), batch.get(0).raw), (2, &b">\nac\ngu\n"[..]));
    assert_eq!(batch.get(0).name, batch.get(1).name);
    let message = reader.fill(&mut batch, 1, 0).unwrap_err().to_string();
    assert!(
        message.contains("record 3 (line 6): the last read has no mate"),
        "{message}"
    );
}

#[test]
fn a_bare_pattern_is_its_own_name() {
    let patterns = read_patterns(source("gantc\r\n\n ABWT", 3)).unwrap();
    assert_eq!(
        patterns,
        ["GANTC", "ABWT"].map(|site| (site.into(), site.into()))
    );
}
