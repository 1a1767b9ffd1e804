//! Saved indexes and automata: every released version opens, and a damaged file is never believed.

use crate::common::*;

/// Written by the release that introduced format version 1. They must never be made again.
const INDEX_V1: &[u8] = include_bytes!("../fixtures/v1.abwt");
const SAMPLED_INDEX_V1: &[u8] = include_bytes!("../fixtures/v1-sampled.abwt");
const AUTOMATON_V1: &[u8] = include_bytes!("../fixtures/v1.auto");

/// With the files that the fixtures were made from.
fn with_fixtures() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("ref.fa", include_bytes!("../fixtures/ref.fa"));
    scratch.write("reads.fq", include_bytes!("../fixtures/reads.fq"));
    scratch.write("v1.auto", AUTOMATON_V1);
    scratch
}

/// Each fixture, and a command that uses all of it as `bad`.
const USES: [(&[u8], &str); 2] = [
    (INDEX_V1, "map bad reads.fq -v 1"),
    (AUTOMATON_V1, "map ref.fa bad --method aho-corasick"),
];

#[test]
fn a_version_1_index_opens_whole() {
    assert_opens_whole(INDEX_V1, "sa_sample\t1");
    assert_opens_whole(SAMPLED_INDEX_V1, "sa_sample\t2");
}

fn assert_opens_whole(index: &[u8], sampling: &str) {
    let scratch = with_fixtures();
    scratch.write("v1.abwt", index);
    let facts = scratch.ok("inspect v1.abwt --verify").stdout;
    for fact in [
        "format_version\t1",
        sampling,
        "verified\tyes",
        "contig\tall-N\t4",
    ] {
        assert!(facts.lines().any(|line| line == fact), "{fact}");
    }
    for flags in ["", "-v 2", "--method iabwt", "--method naive"] {
        let [saved, fresh] =
            ["v1.abwt", "ref.fa"].map(|index| scratch.ok(&format!("map {index} reads.fq {flags}")));
        assert_eq!(saved.body(), fresh.body());
        assert!(saved.stdout.contains("NH:i:2"));
    }
}

#[test]
fn a_version_1_automaton_opens_whole() {
    let scratch = with_fixtures();
    for flags in [
        "--method abwt",
        "--method iabwt",
        "--method aho-corasick",
        "-v 1",
    ] {
        let [saved, fresh] =
            ["v1.auto", "reads.fq"].map(|reads| scratch.ok(&format!("map ref.fa {reads} {flags}")));
        assert_eq!(saved.body(), fresh.body());
    }
}

#[test]
fn one_automaton_maps_against_any_genome_with_any_options() {
    let scratch = Scratch::with_data();
    scratch.write(
        "other.fa",
        format!(">other\n{}\n", reverse_complement(&genome()[700..])),
    );
    scratch.ok("automaton reads.fq -o reads.auto --batch-size 250");
    for genome in ["ref.fa", "other.fa"] {
        for flags in [
            "",
            "--norc",
            "-5 3",
            "--shard 2/3",
            "-m 1 --no-range-attach",
        ] {
            let [saved, fresh] = ["reads.auto --method iabwt", "reads.fq"]
                .map(|reads| scratch.ok(&format!("map {genome} {reads} {flags}")));
            assert_eq!(saved.body(), fresh.body(), "{genome} {flags}");
        }
    }
}

#[test]
fn a_cut_flipped_or_newer_file_is_refused() {
    let scratch = with_fixtures();
    for (file, command) in USES {
        for at in (16..file.len()).step_by(37) {
            scratch.write("bad", &file[..at]);
            scratch.refused(command, &["bad: ", "truncated"]);
            let mut flipped = file.to_vec();
            flipped[at] ^= 1 << (at % 8);
            scratch.write("bad", flipped);
            scratch.refused(command, &["bad: ", "damaged"]);
        }
        scratch.write("bad", [&file[..8], &[99], &file[9..]].concat());
        scratch.refused(command, &["bad: ", "version 99", "upgrade"]);
    }
}

/// A few reads check only the blocks that they use, so damage elsewhere may pass, and changes nothing.
#[test]
fn damage_in_a_large_index_is_refused_or_harmless() {
    let (scratch, genome) = (Scratch::new(), random_bases(200_000, 3));
    scratch.write("ref.fa", format!(">c\n{genome}\n"));
    scratch.write(
        "reads.fq",
        fastq([0, 1, 2].map(|n| &genome[n * 60_000..][..40])),
    );
    scratch.ok("index ref.fa -o ref.abwt");
    let (expected, index) = (
        scratch.ok("map ref.abwt reads.fq"),
        scratch.read("ref.abwt"),
    );
    let (mut passed, mut refused) = (0, 0);
    for start in (64..index.len() - 20_000).step_by(16_384) {
        let mut damaged = index.clone();
        damaged[start..][..16_384]
            .iter_mut()
            .step_by(3)
            .for_each(|byte| *byte ^= 0x10);
        scratch.write("bad", damaged);
        let run = scratch.run("map bad reads.fq");
        if run.code == Some(0) {
            assert_eq!(run.body(), expected.body());
            passed += 1;
        } else {
            run.assert_refused(&["bad: damaged"]);
            assert!(run.records().is_empty());
            refused += 1;
        }
        scratch.refused("inspect bad --verify", &["bad: damaged", "at byte"]);
    }
    assert!(passed > 0 && refused > 0);
}

/// The checksum is made to fit, so only the loader's own checks stand in the way.
#[test]
fn an_absurd_number_anywhere_is_no_crash() {
    let scratch = with_fixtures();
    for (file, command) in USES {
        let (checksum_at, mut refused) = (file.len() - 28, 0);
        assert!(checksum_at <= 4096);
        for at in (8..file.len() - 8).step_by(8) {
            let mut bad = file.to_vec();
            bad[at..at + 8].copy_from_slice(&(u64::MAX >> (at / 8 % 3 * 15)).to_le_bytes());
            let mut crc = flate2::Crc::new();
            crc.update(&bad[..checksum_at]);
            bad[checksum_at..][..4].copy_from_slice(&crc.sum().to_le_bytes());
            scratch.write("bad", bad);
            let run = scratch.run(command);
            if run.code != Some(0) {
                run.assert_refused(&["bad: "]);
                refused += 1;
            }
        }
        assert!(refused > 20);
    }
}
