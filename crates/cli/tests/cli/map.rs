//! What `abwt map` writes for single reads.

use crate::common::*;

/// One genome, and reads that occur once, once reversed with a mismatch, twice and never.
fn tiny() -> Scratch {
    let scratch = Scratch::new();
    scratch.write(
        "ref.fa",
        ">c1 first\nGATTACAGGCTTCCAAGCGT\n>n\nNNN\n>c2\nCCAAGCGTA\n",
    );
    scratch.write(
        "reads.fq",
        fastq(["gauuacag", "AAGCATGT", "CCAAGCGT", "CCCCCCCC"]),
    );
    scratch
}

#[test]
fn sam_records_have_every_field() {
    let run = tiny().ok("map ref.fa reads.fq -v 1 -k 1");
    let lines: Vec<_> = run
        .body()
        .iter()
        .map(|line| line.replace('\t', " "))
        .collect();
    assert_eq!(
        lines[1..4],
        ["@SQ SN:c1 LN:20", "@SQ SN:n LN:3", "@SQ SN:c2 LN:9"]
    );
    assert_eq!(
        lines[4],
        "r0 0 c1 1 60 8M * 0 0 GATTACAG @ABCDEFG NM:i:0 MD:Z:8 NH:i:1"
    );
    assert_eq!(
        lines[5],
        "r1 16 c1 5 60 8M * 0 0 ACATGCTT GFEDCBA@ NM:i:1 MD:Z:3G4 NH:i:1"
    );
    assert_eq!(run.columns(&[0, 1, 4, 13])[2], "r2 0 0 NH:i:1");
    assert_eq!(lines[7..], ["r3 4 * 0 0 * * 0 0 CCCCCCCC @ABCDEFG"]);
}

#[test]
fn further_hits_are_secondary_and_a_palindrome_hits_both_strands() {
    let scratch = tiny();
    let run = scratch.ok("map ref.fa reads.fq --no-unal");
    let expected = ["r0 0 60 NH:i:1", "r2 0 0 NH:i:2", "r2 256 0 NH:i:2"];
    assert_eq!(run.columns(&[0, 1, 4, 13]), expected);
    scratch.write("site.fa", ">site\nGAATTC\n");
    let mut flags = scratch.ok("map site.fa site.fa").columns(&[1, 10]);
    flags.sort();
    assert!(flags == ["0 *", "272 *"] || flags == ["16 *", "256 *"]);
}

#[test]
fn bowtie_format_has_eight_columns() {
    let run = tiny().ok("map ref.fa reads.fq -v 1 -m 1 --format bowtie");
    let expected = [
        "r0\t+\tc1\t0\tGATTACAG\t@ABCDEFG\t0\t",
        "r1\t-\tc1\t4\tACATGCTT\tGFEDCBA@\t0\t4:G>T",
    ];
    assert_eq!(run.body(), expected);
}

#[test]
fn the_summary_and_the_statistics_count_each_read_once() {
    let scratch = tiny();
    let run = scratch.ok("map ref.fa reads.fq -v 1 -m 1 --stats stats.json");
    let summary = "# reads processed: 4\n\
        # reads with at least one reported alignment: 2 (50.00%)\n\
        # reads that failed to align: 1 (25.00%)\n\
        # reads with alignments suppressed due to -m: 1 (25.00%)\n";
    assert_eq!(run.stderr, summary);
    let stats = scratch.json("stats.json");
    assert_eq!(
        [&stats["reads"], &stats["mapped"], &stats["hits"]],
        [4, 2, 2]
    );
    assert!(stats["seconds"]["search"].is_f64());

    scratch.ok("map ref.fa reads.fq --method iabwt --stats stats.json");
    for counter in [
        "accesses",
        "branch_accesses",
        "symbols_scanned",
        "range_hints_used",
    ] {
        assert!(scratch.json("stats.json")[counter].is_u64());
    }
    assert!(
        scratch
            .ok("map ref.fa reads.fq --nofw")
            .stderr
            .contains("-v 2")
    );
    assert_eq!(scratch.ok("map ref.fa reads.fq --quiet").stderr, "");
}

#[test]
fn strands_trimming_mapq_and_read_group_apply() {
    let scratch = tiny();
    let names = |flags| {
        let run = scratch.ok(&format!("map ref.fa reads.fq -v 1 -k 1 --no-unal {flags}"));
        run.columns(&[0])
    };
    assert_eq!(names("--norc"), ["r0", "r2"]);
    assert_eq!(names("--nofw"), ["r1"]);
    assert!(names("-5 4 -3 40").is_empty());

    let run = scratch.ok(r"map ref.fa reads.fq -5 1 -3 2 --mapq 7 -R @RG\tID:x\tSM:y");
    assert_eq!(
        run.columns(&[3, 4, 5, 9, 10, 14])[0],
        "2 7 5M ATTAC ABCDE RG:Z:x"
    );
    assert!(run.body().contains(&"@RG\tID:x\tSM:y"));
}

#[test]
fn reads_are_copied_as_they_came() {
    let scratch = tiny();
    scratch.ok("map ref.fa reads.fq -m 1 --al al.fq --un un.fq.gz");
    let reads = scratch.read("reads.fq");
    let (mapped, others) = reads.split_at(reads.len() / 4);
    assert_eq!(scratch.read("al.fq"), mapped);
    assert_eq!(gunzip(&scratch.read("un.fq.gz")), others);
}

#[test]
fn the_output_name_chooses_the_format() {
    let scratch = tiny();
    scratch.ok("map ref.fa reads.fq -o out.sam.gz");
    assert!(gunzip(&scratch.read("out.sam.gz")).ends_with(b"CCCCCCCC\t@ABCDEFG\n"));
    scratch.ok("map ref.fa reads.fq -o out.SAM.GZ --stats stats.json.gz");
    assert!(gunzip(&scratch.read("out.SAM.GZ")).starts_with(b"@HD"));
    assert!(gunzip(&scratch.read("stats.json.gz")).starts_with(b"{"));
    scratch.refused("map ref.fa reads.fq -o out.bam.gz", &["compressed already"]);
    scratch.refused("map ref.fa reads.fq -o out.cram", &["CRAM", ".bam"]);
    scratch.ok("map ref.fa reads.fq -o out.bam");
    assert!(gunzip(&scratch.read("out.bam")).starts_with(b"BAM\x01"));
    scratch.ok("map ref.fa reads.fq -o out.bam --format sam");
    assert!(scratch.read("out.bam").starts_with(b"@HD"));
}

#[test]
fn output_is_the_same_for_any_threads_batches_index_and_cpu() {
    let scratch = Scratch::with_data();
    scratch.ok("index ref.fa -o ref.abwt --sa-sample 5");
    for flags in ["", "-v 2", "-v 1 -k 1"] {
        let expected = scratch.ok(&format!("map ref.fa reads.fq -p 1 {flags}"));
        assert!(expected.records().len() >= 600);
        for more in ["-p 3", "-p 4 --batch-size 1", "-p 2 --batch-size 77"] {
            let run = scratch.ok(&format!("map ref.abwt reads.fq {flags} {more}"));
            assert_eq!(run.body(), expected.body());
        }
        let run = scratch.shell(&format!("ABWT_PORTABLE=1 abwt map ref.fa reads.fq {flags}"));
        assert_eq!(run.body(), expected.body());
    }
}

#[test]
fn every_method_writes_the_same_records() {
    let scratch = Scratch::with_data();
    let expected = scratch.ok("map ref.fa reads.fq");
    for &(_, method, _) in abwt_mapper::Method::ALL {
        let run = scratch.ok(&format!(
            "map ref.fa reads.fq --method {method} --batch-size 250"
        ));
        assert_eq!(run.body(), expected.body(), "{method}");
    }
    scratch.refused(
        "map ref.fa reads.fq --method abwt -v 1",
        &["--method tuned"],
    );
}

#[test]
fn shards_together_are_one_run() {
    let scratch = Scratch::with_data();
    let runs = ["1/1", "1/3", "2/3", "3/3"].map(|shard| {
        scratch.ok(&format!(
            "map ref.fa reads.fq -v 1 --batch-size 50 --shard {shard}"
        ))
    });
    assert!(
        runs[1..]
            .iter()
            .all(|run| run.stderr.contains("processed: 200\n"))
    );
    let [mut whole, mut parts] =
        [&runs[..1], &runs[1..]].map(|runs| Vec::from_iter(runs.iter().flat_map(Run::records)));
    whole.sort_unstable();
    parts.sort_unstable();
    assert_eq!(whole, parts);
}

#[test]
fn no_name_or_path_adds_a_field_or_a_line() {
    let scratch = tiny();
    scratch.write(
        "a\tb\nc.fq",
        "@r@1\u{e9}\x01\tXX:Z:y\nGATTACAG\n+\nIIIIIIII\n",
    );
    let run: Run = scratch
        .command("map ref.fa")
        .arg("a\tb\nc.fq")
        .output()
        .unwrap()
        .into();
    let fields = run.stdout.lines().map(|line| line.split('\t').count());
    assert_eq!(Vec::from_iter(fields), [4, 3, 3, 3, 5, 14]);
    assert_eq!(run.columns(&[0]), ["r_1___"]);
}
