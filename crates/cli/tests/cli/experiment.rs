//! `abwt experiment`.

use crate::common::*;

#[test]
fn table_3_counts_the_accesses_of_a_small_tree() {
    let scratch = Scratch::new();
    scratch.write("ref.fa", ">c\nACAGATT\n");
    scratch.write("reads.fq", fastq(["ACAGA", "AG", "ACAGC", "CA", "ANA"]));
    // The root, A and ACAG fork. Nine edges are tried, and six nodes expanded.
    let run = scratch.ok("experiment table3 ref.fa reads.fq --sizes 4");
    let expected = ["abwt-no-attach 3 9 6", "iabwt-no-attach 3 6 3"];
    assert_eq!(run.columns(&[4, 10, 11, 12])[1..], expected);
    scratch.refused(
        "experiment table3 ref.fa reads.fq --sizes 5",
        &["reads.fq", "only 4"],
    );
}

#[test]
fn every_method_counts_the_hits_of_each_duplicate() {
    let scratch = Scratch::with_data();
    scratch.write("reads.fq", fastq([&genome()[500..540]; 3]));
    let run = scratch.ok("experiment figure8 ref.fa reads.fq --sizes 3");
    assert_eq!(run.columns(&[10])[1..], ["3"; 6]);
}

#[test]
fn each_experiment_writes_a_table_that_plots_again() {
    let scratch = Scratch::with_data();
    for (experiment, methods) in [("figure8 ref.fa", 6), ("scans ref.fa", 4), ("table2", 1)] {
        let run = scratch.ok(&format!(
            "experiment {experiment} reads.fq --sizes 200,0.6k --plot a.svg"
        ));
        assert_eq!(run.columns(&[15])[1..], vec!["ok"; 2 * methods]);
        scratch.write("table.tsv", run.stdout);
        scratch.ok("experiment plot table.tsv -o b.svg");
        assert!(
            ["a.svg", "b.svg"]
                .iter()
                .all(|plot| scratch.text(plot).contains("<polyline"))
        );
    }
    scratch.refused("experiment plot reads.fq", &["reads.fq", "line 1"]);
}

#[test]
fn a_name_adds_no_field_and_no_markup() {
    let scratch = Scratch::with_data();
    let run = scratch.shell(
        r"cp ref.fa $'<b>\t.fa'; abwt experiment scans '<b>'*.fa reads.fq --sizes 9 --plot p.svg",
    );
    assert!(
        run.stdout
            .lines()
            .all(|line| line.split('\t').count() == 16)
    );
    let plot = scratch.text("p.svg");
    assert!(plot.contains("&lt;b&gt;") && !plot.contains("<b>"));
}
