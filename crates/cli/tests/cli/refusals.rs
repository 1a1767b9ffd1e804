//! Bad input ends the run with one message that names the file, the place and the cause.

use crate::common::*;

const AS_READS: [&str; 3] = ["map ref.fa bad", "scan bad ref.fa", "automaton bad -o out"];
const AS_REFERENCE: [&str; 3] = ["map bad reads.fq", "scan reads.fq bad", "index bad -o out"];

#[track_caller]
fn assert_refused(commands: &[&str], content: impl AsRef<[u8]>, words: &[&str]) {
    let scratch = Scratch::with_data();
    scratch.write("bad", content);
    for command in commands {
        scratch.refused(command, &[&["bad: "], words].concat());
        assert!(!scratch.path("out").exists());
    }
}

#[test]
fn damaged_records() {
    for (last, cause) in [
        ("@r\nACGT\n", "truncated"),
        ("@r\nACGT\n+\nII", "truncated"),
        ("@r\nACGT\n+\nIIIII\n", "differ in length"),
        ("@r\nACGT\n+\nIII\n@s\nA\n+\nI\n", "differ in length"),
        ("@r\nACGT\n+\nII I\n", "outside '!' to '~'"),
        ("@r\nACGT\n+\nII\x7fI\n", "outside '!' to '~'"),
        ("@r\nAC-T\n+\nIIII\n", "not a nucleotide"),
        ("r\nACGT\n+\nIIII\n", "expected '@'"),
    ] {
        let reads = fastq(["ACGT"; 2]) + last;
        assert_refused(&AS_READS, reads, &["record 3 (line 9)", cause]);
    }
}

#[test]
fn damaged_archives() {
    let fasta = format!(">long\n{}\n", genome());
    let (archive, commands) = (gzip(fasta.as_bytes()), [AS_READS, AS_REFERENCE].concat());
    let end = archive.len();
    assert_refused(
        &commands,
        &archive[..end - 99],
        &["line", "gzip", "truncated"],
    );
    assert_refused(
        &commands,
        &archive[..end - 1],
        &["line", "gzip", "truncated"],
    );
    let mut wrong_crc = archive;
    wrong_crc[end - 8] ^= 1;
    assert_refused(&commands, wrong_crc, &["line", "gzip", "damaged"]);
    let archive = zstd::encode_all(fasta.as_bytes(), 1).unwrap();
    assert_refused(
        &commands,
        &archive[..archive.len() - 5],
        &["zstd", "truncated"],
    );
}

#[test]
fn wrong_files() {
    let commands = [AS_READS, AS_REFERENCE].concat();
    let mut tar = vec![0; 1024];
    tar[..6].copy_from_slice(b"ref.fa");
    tar[257..262].copy_from_slice(b"ustar");
    assert_refused(&commands, gzip(&tar), &["tar archive"]);
    assert_refused(&commands, ">p\nMKVLAAGEF\n", &["line", "protein"]);
    assert_refused(&commands, [1, 0, 0, 0, 9, 9, 9, 9], &["Bowtie index"]);
    assert_refused(&AS_REFERENCE, fastq(["ACGT"]), &["swapped"]);
    assert_refused(&AS_REFERENCE, "", &["no sequence"]);
    assert_refused(&AS_REFERENCE, ">only a name\n", &["no sequence"]);

    let scratch = Scratch::with_data();
    scratch.write("ref.fa.bwt", [7, 0, 0, 0, 0, 0, 0, 0]);
    scratch.refused("map ref.fa.bwt reads.fq", &["ref.fa.bwt", "BWA"]);
    scratch.write("old.1.ebwt", "");
    scratch.refused("map old reads.fq", &["old", "Bowtie", "abwt index"]);
    scratch.ok("index ref.fa -o ref.abwt");
    scratch.refused("map reads.fq ref.abwt", &["ref.abwt", "swapped"]);
    scratch.refused("inspect ref.fa", &["ref.fa", "not an abwt index"]);
    scratch.refused("map ref.fa missing.fq", &["missing.fq", "cannot open"]);
}

#[test]
fn conflicts() {
    let twice = ">a\nACGT\n>a again\nACGT\n";
    assert_refused(
        &AS_REFERENCE,
        twice,
        &["line 3", "duplicate contig name 'a'"],
    );
    let mates = ["map ref.fa reads.fq bad"];
    assert_refused(&mates, fastq(["ACGT"; 601]), &["record 601", "no mate"]);
    let renamed = fastq(["ACGT"; 600]).replace("@r7\n", "@other\n");
    assert_refused(&mates, renamed, &["record 8", "'other'", "'r7'"]);
    assert_refused(
        &["map ref.fa bad --interleaved"],
        fastq(["A"]),
        &["no mate"],
    );

    let scratch = Scratch::with_data();
    let before = [scratch.read("ref.fa"), scratch.read("reads.fq")];
    for command in [
        "map ref.fa reads.fq -o ./reads.fq",
        "map ref.fa reads.fq --un reads.fq",
        "map ref.fa reads.fq --stats ref.fa",
        "map ref.fa reads.fq --un same --al same",
        "index ref.fa -o ref.fa",
        "automaton reads.fq -o reads.fq",
        "scan reads.fq ref.fa -o ref.fa",
    ] {
        scratch.refused(command, &["same file"]);
    }
    assert_eq!([scratch.read("ref.fa"), scratch.read("reads.fq")], before);
}

#[test]
fn limits() {
    let name = format!(">{}\nACGT\n", "n".repeat(255));
    assert_refused(&AS_READS, name, &["record 1", "254"]);
    let read = format!(">long\n{}\n", "A".repeat(1_000_001));
    assert_refused(&AS_READS, read, &["record 1", "1000000"]);
    assert_refused(
        &["scan bad ref.fa"],
        "N".repeat(20),
        &["pattern 1", "IUPAC"],
    );
}

#[test]
fn an_endless_line_is_refused_before_it_ends() {
    let scratch = Scratch::with_data();
    let endless = "{ printf '>'; tr '\\0' A < /dev/zero; } 2> /dev/null";
    let block = gzip(&vec![b'A'; 10_000_000]);
    scratch.write("bomb.gz", [gzip(b">"), block.repeat(1000)].concat());
    for command in [AS_READS, AS_REFERENCE].concat() {
        let line = format!("{endless} | abwt {}", command.replace("bad", "-"));
        scratch
            .shell(&line)
            .assert_refused(&["standard input", "limit"]);
        scratch.refused(&command.replace("bad", "bomb.gz"), &["bomb.gz", "limit"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_genome_that_cannot_fit_is_refused_with_the_size_needed() {
    let scratch = Scratch::new();
    let megabase = gzip(random_bases(1 << 20, 1).as_bytes());
    scratch.write(
        "big.fa.gz",
        [gzip(b">big\n"), megabase.repeat(100)].concat(),
    );
    let run = scratch.shell("ulimit -v 400000; abwt index big.fa.gz -o big.abwt -p 1");
    run.assert_refused(&["104857600 bases needs at least", "MiB"]);
}
