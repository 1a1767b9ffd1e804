//! Every form that a file can take gives the result of the clean file.

use std::io::Write;

use crate::common::*;

/// A file that varies, and the command that reads it as `{}`.
const ROLES: [(&str, &str); 4] = [
    ("reads.fq", "map ref.fa {} -v 1"),
    ("reads.fa", "map ref.fa {} -v 1"),
    ("ref.fa", "map {} reads.fq -v 1"),
    ("reads.fa", "scan {} ref.fa"),
];

fn with_fasta_reads() -> Scratch {
    let scratch = Scratch::with_data();
    let fastq = scratch.text("reads.fq");
    let lines: Vec<_> = fastq.lines().collect();
    let record = |lines: &[&str]| format!(">{}\n{}\n", &lines[0][1..], lines[1]);
    scratch.write("reads.fa", String::from_iter(lines.chunks(4).map(record)));
    scratch
}

type Form = (&'static str, fn(&str) -> Vec<u8>);

fn assert_same_as_clean(forms: &[Form]) {
    let scratch = with_fasta_reads();
    for (file, command) in ROLES {
        let expected = scratch.ok(&command.replace("{}", file));
        assert!(expected.records().len() > 400);
        for (what, change) in forms {
            scratch.write("changed", change(&scratch.text(file)));
            let run = scratch.ok(&command.replace("{}", "changed"));
            assert!(
                run.body() == expected.body(),
                "{what} in {file} of {command}"
            );
        }
    }
}

/// Changes the header, the sequence and the `+` line of each record; `body` applies to qualities too.
fn edit(
    text: &str,
    header: fn(&str) -> String,
    bases: fn(&str) -> String,
    body: fn(&str) -> String,
) -> Vec<u8> {
    let period = if text.starts_with('@') { 4 } else { 2 };
    let line = |(number, line): (usize, &str)| match number % period {
        0 => header(line) + "\n",
        1 => body(&bases(line)) + "\n",
        2 => format!("+{}\n", &text.lines().nth(number - 2).unwrap()[1..]),
        _ => body(line) + "\n",
    };
    String::from_iter(text.lines().enumerate().map(line)).into()
}

fn wrap<const WIDTH: usize>(line: &str) -> String {
    String::from_utf8(Vec::from_iter(line.as_bytes().chunks(WIDTH)).join(&b'\n')).unwrap()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    let units = [0xfeff].into_iter().chain(text.encode_utf16());
    units.flat_map(bytes).collect()
}

#[test]
fn compression_is_told_by_content() {
    assert_same_as_clean(&[
        ("gzip", |text| gzip(text.as_bytes())),
        ("gzip members", |text| {
            text.as_bytes().chunks(999).flat_map(gzip).collect()
        }),
        ("BGZF", |text| {
            let mut writer = noodles_bgzf::io::Writer::new(Vec::new());
            writer.write_all(text.as_bytes()).unwrap();
            writer.finish().unwrap()
        }),
        ("zstd", |text| zstd::encode_all(text.as_bytes(), 1).unwrap()),
        ("bzip2", |text| {
            drain(bzip2::read::BzEncoder::new(
                text.as_bytes(),
                Default::default(),
            ))
        }),
        ("xz", |text| {
            drain(liblzma::read::XzEncoder::new(text.as_bytes(), 1))
        }),
    ]);
}

#[test]
fn text_may_come_from_any_editor() {
    assert_same_as_clean(&[
        ("CRLF", |text| text.replace('\n', "\r\n").into()),
        ("CR", |text| text.replace('\n', "\r").into()),
        ("byte-order mark", |text| format!("\u{feff}{text}").into()),
        ("UTF-16 LE", |text| utf16(text, u16::to_le_bytes)),
        ("UTF-16 BE", |text| utf16(text, u16::to_be_bytes)),
        ("no final newline", |text| text.trim_end().into()),
        ("blank lines", |text| {
            format!("\n{}", text.replace('\n', "\n\n")).into()
        }),
        ("trailing spaces", |text| text.replace('\n', "  \n").into()),
        ("description", |text| {
            edit(
                text,
                |h| format!("{h} größe 日本"),
                str::to_owned,
                str::to_owned,
            )
        }),
    ]);
}

/// The clean qualities start with `@`, and so does every line of them that is wrapped at 10.
#[test]
fn layout_and_spelling_do_not_matter() {
    assert_same_as_clean(&[
        ("width 1", |text| {
            edit(text, str::to_owned, str::to_owned, wrap::<1>)
        }),
        ("width 10", |text| {
            edit(text, str::to_owned, str::to_owned, wrap::<10>)
        }),
        ("tab", |text| {
            edit(text, |h| format!("{h}\tmore"), str::to_owned, str::to_owned)
        }),
        ("comments", |text| {
            text.replace('>', "; a comment\n>").into()
        }),
        ("lower case", |text| {
            edit(text, str::to_owned, str::to_lowercase, str::to_owned)
        }),
        ("U", |text| {
            edit(text, str::to_owned, |s| s.replace('T', "U"), str::to_owned)
        }),
    ]);
}

#[test]
fn any_input_may_be_a_stream() {
    let scratch = with_fasta_reads();
    scratch.ok("index ref.fa -o ref.abwt");
    scratch.ok("automaton reads.fq -o reads.auto");
    let saved = [
        ("ref.abwt", "map {} reads.fq"),
        ("reads.auto", "map ref.fa {} --method abwt"),
    ];
    for (file, command) in ROLES.into_iter().chain(saved) {
        let expected = scratch.ok(&command.replace("{}", file));
        let with = |source: &str| format!("abwt {}", command.replace("{}", source));
        for line in [
            format!("cat {file} | {}", with("-")),
            with(&format!("<(cat {file})")),
            format!(
                "rm -f fifo; mkfifo fifo; cat {file} > fifo & {}",
                with("fifo")
            ),
        ] {
            assert!(scratch.shell(&line).body() == expected.body(), "{line}");
        }
    }
}

#[test]
fn ambiguous_and_empty_reads_are_kept() {
    let scratch = Scratch::new();
    scratch.write("ref.fa", ">c\nGATTACAGGRCTTCCAAG\n");
    scratch.write(
        "reads.fq",
        fastq(["GATYACAG", "GAT.ACAG", "", "ACAGGRCT", "A"]),
    );
    let expected = [
        "0 GATYACAG NM:i:1",
        "0 GATNACAG NM:i:1",
        "4 *",
        "4 ACAGGRCT",
        "4 A",
    ];
    assert_eq!(
        scratch.ok("map ref.fa reads.fq -v 1").columns(&[1, 9, 11]),
        expected
    );

    scratch.write("none.fq", "");
    let run = scratch.ok("map ref.fa none.fq");
    assert!(run.stdout.contains("@SQ\tSN:c") && run.records().is_empty());
    assert_eq!(scratch.ok("scan none.fq ref.fa").stdout, "");
}

#[test]
fn contigs_keep_odd_names_and_empty_ones_are_skipped() {
    let (scratch, long) = (Scratch::new(), "x".repeat(5000));
    scratch.write(
        "ref.fa",
        format!(">HLA-A*01:01\nGATTACA\n>void\n>{long}\nGATTACA\n"),
    );
    scratch.write("reads.fa", ">r\nGATTACA\n");
    for (command, column) in [("map ref.fa reads.fa", 2), ("scan reads.fa ref.fa", 0)] {
        let run = scratch.ok(command);
        let mut contigs = run.columns(&[column]);
        contigs.sort();
        assert_eq!(contigs, ["HLA-A*01:01", &long]);
        assert!(
            run.stderr
                .contains("warning: ref.fa: line 3: contig 'void' is empty")
        );
        assert!(!run.stdout.contains("void"));
    }
}

#[test]
fn several_files_make_one_index() {
    let scratch = Scratch::with_data();
    let reference = scratch.text("ref.fa");
    let (one, two) = reference.split_at(reference.find(">two").unwrap());
    scratch.write("one.fa", one);
    scratch.write("two.fa.gz", gzip(two.as_bytes()));
    scratch.ok("index one.fa two.fa.gz -o parts.abwt -p 1");
    scratch.ok("index ref.fa -o whole.abwt -p 3");
    assert_eq!(scratch.read("parts.abwt"), scratch.read("whole.abwt"));
}
