use std::io::Read;

use abwt_seqio::{
    Encoded, Encoder, Format, Header, Mismatch, Place, ReadGroup, Record, flag, gzip_member,
};
use noodles_sam::alignment::io::Write;
use proptest::prelude::*;

use crate::{bases, normal, seeded};

fn header() -> Header {
    Header {
        contigs: vec![("one".into(), 1 << 29), ("HLA-A*01:01".into(), 1 << 29)],
        read_group: Some(r"@RG\tID:g\tSM:s".parse().unwrap()),
        command_line: "abwt map 'a\tb\n@SQ'".into(),
    }
}

fn encode(format: Format, record: &Record) -> Vec<u8> {
    let encoder = Encoder::new(format, &header()).unwrap();
    let mut body = Encoded::default();
    encoder.encode(record, &mut body);
    encoder.seal(&mut body);
    [encoder.header(), body.bytes().to_vec(), encoder.trailer()].concat()
}

fn inflate(bytes: &[u8]) -> Vec<u8> {
    let mut out = Vec::new();
    flate2::read::MultiGzDecoder::new(bytes)
        .read_to_end(&mut out)
        .unwrap();
    out
}

fn bam_by_noodles(sam: &[u8]) -> Vec<u8> {
    let mut reader = noodles_sam::io::Reader::new(sam);
    let header = reader.read_header().unwrap();
    let mut writer = noodles_bam::io::Writer::from(Vec::new());
    writer.write_header(&header).unwrap();
    for record in reader.record_bufs(&header) {
        writer
            .write_alignment_record(&header, &record.unwrap())
            .unwrap();
    }
    writer.into_inner()
}

fn place() -> impl Strategy<Value = Place> {
    let position = prop_oneof![0..300u32, 16_300..16_400u32, 0..500_000_000u32];
    (0..2u32, position).prop_map(|(contig, position)| Place { contig, position })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn bam_is_what_noodles_makes_of_the_sam(
        seq in bases(),
        qual in prop::option::of("[!-)+-~]{150}"),
        flags in 0..0x200u16,
        place in place(),
        mate in prop::option::of(place()),
        (mapq, hits, template_len) in (0..=255u8, prop_oneof![1..256u64, 65_536..1u64 << 32], -999..999i64),
    ) {
        let seq = normal(&seq);
        let flags = if seq.is_empty() { flags | flag::UNMAPPED } else { flags };
        let offsets = (0..seq.len() as u32).step_by(17);
        let mismatches: Vec<_> = offsets.map(|offset| Mismatch { offset, reference: b'G' }).collect();
        let record = Record {
            name: b"read",
            seq: seq.as_bytes(),
            qual: qual.as_ref().map(|qual| &qual.as_bytes()[..seq.len()]),
            flags,
            place: (flags & flag::UNMAPPED == 0).then_some(place).or(mate),
            mapq,
            mismatches: &mismatches,
            hits,
            ties: 0,
            mate,
            template_len: if mate.is_some() { template_len } else { 0 },
        };
        let expected = bam_by_noodles(&encode(Format::Sam, &record));
        prop_assert_eq!(inflate(&encode(Format::Bam, &record)), expected);
    }

    #[test]
    fn a_reverse_hit_is_written_on_the_forward_strand(seq in bases(), qual in "[!-~]{150}") {
        let (seq, qual) = (normal(&seq), &qual[..seq.len()]);
        let record = Record {
            seq: seq.as_bytes(),
            qual: Some(qual.as_bytes()),
            flags: flag::REVERSE,
            place: Some(Place { contig: 0, position: 0 }),
            ..Record::default()
        };
        let line = String::from_utf8(encode(Format::Bowtie, &record)).unwrap();
        let fields: Vec<_> = line.split('\t').collect();
        let turn = |base| b"TGCAYRSWMKVHDBN"["ACGTRYSWKMBDHVN".find(base).unwrap()];
        prop_assert!(fields[4].bytes().eq(seq.chars().rev().map(turn)));
        prop_assert!(fields[5].bytes().eq(qual.bytes().rev()));
    }
}

/// The Bowtie line is what Bowtie 1.3.1 prints for this read.
#[test]
fn mismatches_are_placed_as_each_format_defines() {
    let record = Record {
        name: b"r",
        seq: b"TATCTATCGGCAAGCAACGT",
        flags: flag::REVERSE,
        place: Some(Place {
            contig: 0,
            position: 0,
        }),
        mapq: 42,
        mismatches: &[(7, b'A'), (17, b'C')]
            .map(|(offset, reference)| Mismatch { offset, reference }),
        hits: 1,
        ..Record::default()
    };
    let text = |format| {
        String::from_utf8(encode(format, &record))
            .unwrap()
            .replace('\t', " ")
    };
    let bowtie = "r - one 0 ACGTTGCTTGCCGATAGATA IIIIIIIIIIIIIIIIIIII 0 2:C>A,12:A>T\n";
    assert_eq!(text(Format::Bowtie), bowtie);
    let sam = "r 16 one 1 42 20M * 0 0 ACGTTGCTTGCCGATAGATA * NM:i:2 MD:Z:7A9C2 NH:i:1 RG:Z:g";
    assert_eq!(text(Format::Sam).lines().skip(5).collect::<Vec<_>>(), [sam]);
}

#[test]
fn a_read_group_cannot_add_a_line() {
    for text in [
        "ID:a",
        r"@RG\tSM:a",
        "@RG\tID:a\n@SQ",
        r"@RG\tID:",
        r"@RG\tID:a\tID:b",
        r"@RG\tID:a\t",
    ] {
        assert!(text.parse::<ReadGroup>().is_err(), "{text}");
    }
}

#[test]
fn only_sam_holds_a_contig_of_two_to_the_31_bases() {
    let header = Header {
        contigs: vec![("big".into(), 1 << 31)],
        ..Header::default()
    };
    assert!(Encoder::new(Format::Sam, &header).is_ok());
    assert!(Encoder::new(Format::Bam, &header).is_err());
}

#[test]
fn gzip_members_can_be_joined() {
    let mut members = [b"AC".to_vec(), Vec::new(), b"GT".to_vec()];
    members.iter_mut().for_each(gzip_member);
    assert_eq!(inflate(&members.concat()), b"ACGT");
}
