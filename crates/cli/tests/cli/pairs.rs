//! What `abwt map` writes for pairs.

use crate::common::*;

/// Pairs that are concordant, concordant the other way round, too far apart, half mapped and unmapped.
fn with_pairs() -> Scratch {
    let (scratch, genome) = (Scratch::with_data(), genome());
    let forward = |at: usize| genome[at..at + 30].to_owned();
    let reverse = |at| reverse_complement(&forward(at));
    let foreign = random_bases(30, 9);
    let pairs = [
        [forward(500), reverse(670)],
        [reverse(800), forward(700)],
        [forward(500), reverse(1900)],
        [foreign.clone(), reverse(600)],
        [foreign.clone(), foreign],
    ];
    let record =
        |pair: usize, mate: usize| format!(">p{pair}/{} text\n{}\n", mate + 1, pairs[pair][mate]);
    for (file, mates) in [("1.fa", 0..1), ("2.fa", 1..2), ("both.fa", 0..2)] {
        let records = (0..5).flat_map(|pair| mates.clone().map(move |mate| record(pair, mate)));
        scratch.write(file, String::from_iter(records));
    }
    scratch
}

#[test]
fn flags_mate_fields_and_lengths_are_right() {
    let expected = [
        "p0 99 one 501 = 671 200",
        "p0 147 one 671 = 501 -200",
        "p1 83 one 801 = 701 -130",
        "p1 163 one 701 = 801 130",
        "p2 97 one 501 = 1901 1430",
        "p2 145 one 1901 = 501 -1430",
        "p3 101 one 601 = 601 0",
        "p3 153 one 601 = 601 0",
        "p4 77 * 0 * 0 0",
        "p4 141 * 0 * 0 0",
    ];
    let scratch = with_pairs();
    for reads in [
        "1.fa 2.fa",
        "both.fa --interleaved",
        "both.fa --interleaved --batch-size 1",
    ] {
        let run = scratch.ok(&format!("map ref.fa {reads}"));
        assert_eq!(run.columns(&[0, 1, 2, 3, 6, 7, 8]), expected);
        assert!(run.stderr.contains("processed: 5\n"));
    }
}

#[test]
fn both_limits_of_the_fragment_are_included() {
    let scratch = with_pairs();
    for (limits, count) in [
        ("-I 130 -X 200", 2),
        ("-I 131 -X 199", 0),
        ("-X 1430", 3),
        ("-I 130 -X 200 -5 4 -3 2", 2),
        ("-I 131 -X 199 -5 4", 0),
    ] {
        scratch.ok(&format!("map ref.fa 1.fa 2.fa {limits} --stats stats.json"));
        assert_eq!(scratch.json("stats.json")["concordant"], count);
    }
    scratch.refused("map ref.fa 1.fa 2.fa -I 9 -X 8", &["-I 9", "-X 8"]);
}

#[test]
fn copies_and_shards_keep_mates_together() {
    let scratch = with_pairs();
    let run = scratch.ok("map ref.fa both.fa --interleaved --shard 1/2 --un un.fa.gz --al al.fa");
    assert_eq!(run.columns(&[0]), ["p0", "p0", "p2", "p2", "p4", "p4"]);
    assert!(gunzip(&scratch.read("un_2.fa.gz")).starts_with(b">p4/2 text\n"));
    assert_eq!(scratch.text("al_1.fa").lines().count(), 4);
}
