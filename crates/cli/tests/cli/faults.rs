//! Full disks, closed pipes and killed jobs lose nothing and leave nothing behind.

use std::io::{Read, Write};
use std::process::{Child, Stdio};

use crate::common::*;

/// More than a pipe holds, so that writing it returns only once the reader is at work.
const MANY: usize = 20_000;

fn many_reads() -> String {
    fastq(vec![&genome()[500..560]; MANY])
}

/// Starts a command and gives it `input`, without ending that.
fn start(scratch: &Scratch, args: &str, input: &str) -> Child {
    let mut command = scratch.command(args);
    let command = command.stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let stdin = child.stdin.as_mut().unwrap();
    stdin.write_all(input.as_bytes()).unwrap();
    child
}

#[test]
fn a_signal_leaves_the_earlier_file_and_nothing_else() {
    let scratch = Scratch::with_data();
    scratch.write("out", "earlier");
    let jobs = [
        ("map ref.fa - -o out --un un.fq", many_reads()),
        ("index - -o out", format!(">c\n{}", genome().repeat(1000))),
    ];
    for signal in ["KILL", "INT", "TERM"] {
        for (command, input) in &jobs {
            let mut child = start(&scratch, command, input);
            scratch.shell(&format!("kill -{signal} {}", child.id()));
            // A shell that starts the tests in the background has them ignore SIGINT.
            scratch.shell(&format!("sleep 0.1; kill -TERM {}", child.id()));
            let _still_open = child.stdin.take();
            assert_eq!(child.wait().unwrap().code(), None);
            assert_eq!(scratch.text("out"), "earlier");
            let mut files = scratch.files();
            // Only where a file cannot be made without a name does SIGKILL leave a hidden one.
            files.retain(|name| !(signal == "KILL" && name.ends_with(".tmp")));
            assert_eq!(files, ["out", "reads.fq", "ref.fa"]);
            scratch.shell("rm -f .abwt-*.tmp");
        }
    }
}

#[test]
fn a_failed_run_leaves_the_earlier_file() {
    let scratch = Scratch::with_data();
    scratch.write("out", "earlier");
    scratch.write("cut.fq", many_reads() + "@last\nAC");
    scratch.refused("map ref.fa cut.fq -o out", &["record 20001"]);
    for command in [
        "map ref.fa reads.fq",
        "index ref.fa",
        "automaton reads.fq",
        "scan reads.fq ref.fa",
    ] {
        let run = scratch.shell(&format!("ulimit -f 4; abwt {command} -o out"));
        run.assert_refused(&["out: cannot write"]);
    }
    assert_eq!(scratch.text("out"), "earlier");
    assert_eq!(scratch.files(), ["cut.fq", "out", "reads.fq", "ref.fa"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let scratch = Scratch::with_data();
    scratch.refused(
        "map ref.fa reads.fq -o /dev/full",
        &["/dev/full", "No space"],
    );
    let run = scratch.shell("abwt map ref.fa reads.fq > /dev/full");
    run.assert_refused(&["standard output", "No space"]);
}

#[test]
fn an_unwritable_path_is_found_before_any_input_is_read() {
    let scratch = Scratch::new();
    for command in [
        "map absent absent -o",
        "map absent absent --un",
        "index absent -o",
    ] {
        scratch.refused(&format!("{command} no/out"), &["no/out: cannot create"]);
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let scratch = Scratch::with_data();
    scratch.write("many.fq", many_reads());
    for command in ["map ref.fa many.fq", "scan many.fq ref.fa"] {
        let mut command = scratch.command(command);
        let command = command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 9])
            .unwrap();
        let run = Run::from(child.wait_with_output().unwrap());
        assert_eq!((run.code, &*run.stderr), (Some(141), ""));
    }
}

#[test]
fn devices_and_fifos_are_written_in_place() {
    let scratch = Scratch::with_data();
    let expected = scratch.ok("map ref.fa reads.fq");
    assert_eq!(scratch.ok("map ref.fa reads.fq -o /dev/null").stdout, "");
    assert_eq!(
        scratch.ok("map ref.fa reads.fq -o /dev/stdout").body(),
        expected.body()
    );
    let run = scratch
        .shell("mkfifo fifo; cat fifo & abwt map ref.fa reads.fq -o fifo; wait; test -p fifo");
    assert_eq!((run.code, run.body()), (Some(0), expected.body()));
}

#[test]
fn replacing_an_index_does_not_disturb_a_run() {
    let scratch = Scratch::with_data();
    scratch.ok("index ref.fa -o ref.abwt");
    let command = "map ref.abwt - -o /dev/null --stats stats.json";
    let mut child = start(&scratch, command, &many_reads());
    scratch.write("other.fa", ">other\nACGT\n");
    scratch.ok("index other.fa -o ref.abwt");
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(many_reads().as_bytes()).unwrap();
    drop(stdin);
    assert!(child.wait().unwrap().success());
    assert_eq!(scratch.json("stats.json")["hits"], 2 * MANY);
}
