//! Help, completions, and advice after a mistake.

use crate::common::*;

#[test]
fn every_command_has_an_example() {
    for command in [
        "",
        "index",
        "map",
        "automaton",
        "scan",
        "experiment",
        "inspect",
        "completions",
    ] {
        let help = Scratch::new().ok(&format!("{command} --help")).stdout;
        assert!(help.contains("\nExample"), "{command}");
    }
}

#[test]
fn bash_completes_an_option() {
    let line = "abwt completions bash > script; . ./script; \
        COMP_WORDS=(abwt map --stra) COMP_CWORD=2; _abwt abwt --stra map; echo $COMPREPLY";
    assert_eq!(Scratch::new().shell(line).stdout, "--strata\n");
}

#[test]
fn a_flag_of_bowtie_gets_advice() {
    let scratch = Scratch::with_data();
    for (flags, advice) in [
        ("-n 2", "-v K"),
        ("-l28", "-v K"),
        ("-e 70", "-v K"),
        ("-x genome", "first argument"),
        ("-1 a.fq -2 b.fq", "as arguments"),
        ("-M 1", "-k 1"),
        ("--chunkmbs=200", "leave it out"),
    ] {
        scratch.refused(&format!("map ref.fa reads.fq {flags}"), &["Bowtie", advice]);
    }
    let same = scratch.ok("map ref.fa reads.fq -S -q -a --best");
    assert_eq!(same.body(), scratch.ok("map ref.fa reads.fq").body());
}

#[test]
fn a_wrong_value_is_answered_with_the_right_ones() {
    for (flags, advice) in [
        ("-v 9", "0..=8"),
        ("-k 0", "at least 1"),
        ("--shard 0/2", "I/N"),
        ("-R x", "@RG"),
    ] {
        Scratch::new().refused(&format!("map a b {flags}"), &[advice]);
    }
}
