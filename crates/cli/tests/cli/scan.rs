//! `abwt scan`.

use crate::common::*;

#[test]
fn sites_are_bed_on_both_strands_and_never_over_an_n() {
    let scratch = Scratch::new();
    scratch.write("genome.fa", ">a\nccGACTCgaNtcGGA\n>b\nTCCGGT\n");
    scratch.write("motifs.fa", ">HinfI site\nGANTC\n>m\nACCG\n");
    let expected = [
        "a\t2\t7\tHinfI\t0\t+",
        "a\t2\t7\tHinfI\t0\t-",
        "b\t2\t6\tm\t0\t-",
    ];
    let run = scratch.ok("scan motifs.fa genome.fa");
    let mut sites = run.body();
    sites.sort_unstable();
    assert_eq!(sites, expected);
    assert_eq!(
        scratch.ok("scan motifs.fa genome.fa --norc").body(),
        expected[..1]
    );
}

#[test]
fn bare_patterns_are_found_where_a_naive_search_finds_them() {
    let (scratch, genome) = (Scratch::new(), random_bases(150_000, 4));
    scratch.write("genome.fa", format!(">c\n{genome}\n"));
    scratch.write("motifs", "GRCGYC\nCG\nACGT\n");
    let fits = |(code, base): (char, char)| match code {
        'R' => "AG".contains(base),
        'Y' => "CT".contains(base),
        _ => code == base,
    };
    let mut expected = Vec::new();
    for motif in scratch.text("motifs").lines() {
        let starts = 0..=genome.len() - motif.len();
        let starts = starts.filter(|&at| motif.chars().zip(genome[at..].chars()).all(fits));
        expected.extend(starts.map(|at| format!("{at} {motif}")));
    }
    let mut found = scratch.ok("scan motifs genome.fa --norc").columns(&[1, 3]);
    found.sort();
    expected.sort();
    assert!(found == expected && found.len() > 1000);
}

#[test]
fn an_output_named_gz_is_compressed() {
    let scratch = Scratch::new();
    scratch.write("genome.fa", format!(">c\n{}\n", random_bases(150_000, 5)));
    scratch.write("motifs", "AC\nG\n");
    scratch.ok("scan motifs genome.fa -o sites.bed.gz");
    let plain = scratch.ok("scan motifs genome.fa").stdout;
    assert!(gunzip(&scratch.read("sites.bed.gz")) == plain.as_bytes());
}
