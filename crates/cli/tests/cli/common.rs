//! A scratch folder to run the binary in, and seeded sequences.

use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Command, Output};

/// A folder that is the working directory of the commands run in it.
pub struct Scratch(tempfile::TempDir);

/// How a command ended.
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With `ref.fa`, in which contig `two` repeats part of `one`, and `reads.fq` from both strands.
    pub fn with_data() -> Self {
        let (scratch, one) = (Self::new(), genome());
        let two = random_bases(300, 2) + "NNNN" + &one[..400];
        scratch.write("ref.fa", format!(">one\n{one}\n>two\n{two}\n"));
        let read = |number: usize| match (number % 3, &one[3 * number..][..30 + number % 40]) {
            (0, read) => read.to_owned(),
            (1, read) => reverse_complement(read),
            (_, read) => with_mismatch(read, 9),
        };
        scratch.write("reads.fq", fastq((0..600).map(read)));
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> serde_json::Value {
        serde_json::from_slice(&self.read(name)).unwrap()
    }

    /// The names in the folder, sorted.
    pub fn files(&self) -> Vec<String> {
        let entries = self.0.path().read_dir().unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// The binary with arguments separated by spaces.
    pub fn command(&self, args: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_abwt"));
        command.current_dir(&self.0).args(args.split_whitespace());
        command
    }

    pub fn run(&self, args: &str) -> Run {
        self.command(args).output().unwrap().into()
    }

    /// Runs a line of Bash in which `abwt` is the binary.
    pub fn shell(&self, line: &str) -> Run {
        let mut bash = Command::new("bash");
        bash.current_dir(&self.0)
            .env("ABWT", env!("CARGO_BIN_EXE_abwt"))
            .args(["-c", &format!("abwt() {{ \"$ABWT\" \"$@\"; }}; {line}")]);
        bash.output().unwrap().into()
    }

    /// Runs a command that must succeed.
    #[track_caller]
    pub fn ok(&self, args: &str) -> Run {
        let run = self.run(args);
        assert_eq!(run.code, Some(0), "abwt {args}: {}", run.stderr);
        run
    }

    /// Runs a command that must be refused with a message that has all of `words`.
    #[track_caller]
    pub fn refused(&self, args: &str, words: &[&str]) {
        self.run(args).assert_refused(words);
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            code: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into(),
            stderr: String::from_utf8_lossy(&output.stderr).into(),
        }
    }
}

impl Run {
    /// The output without the line that holds the command.
    pub fn body(&self) -> Vec<&str> {
        let lines = self.stdout.lines();
        lines.filter(|line| !line.starts_with("@PG")).collect()
    }

    /// These columns, from 0, of each line that is not a header, joined by spaces.
    pub fn columns(&self, columns: &[usize]) -> Vec<String> {
        let cut = |line: &str| {
            let fields: Vec<_> = line.split('\t').collect();
            let wanted = columns.iter().filter_map(|&at| fields.get(at).copied());
            wanted.collect::<Vec<_>>().join(" ")
        };
        self.records().into_iter().map(cut).collect()
    }

    pub fn records(&self) -> Vec<&str> {
        let lines = self.stdout.lines();
        lines.filter(|line| !line.starts_with('@')).collect()
    }

    /// Status 2 is for the command line; any other fault gets status 1 and one line.
    #[track_caller]
    pub fn assert_refused(&self, words: &[&str]) {
        let Self { code, stderr, .. } = self;
        let errors = stderr.lines().filter(|line| !line.starts_with("warning"));
        assert!(
            *code == Some(2) || (*code == Some(1) && errors.count() == 1),
            "expected {words:?}, got status {code:?}: {stderr}"
        );
        for word in words {
            assert!(stderr.contains(word), "no {word:?} in: {stderr}");
        }
    }
}

/// Contig `one` of [`Scratch::with_data`].
pub fn genome() -> String {
    random_bases(2000, 1)
}

/// Bases that depend only on `seed`.
pub fn random_bases(len: usize, seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let bases = (0..len).map(|_| char::from(b"ACGT"[rng.usize(..4)]));
    bases.collect()
}

pub fn reverse_complement(bases: &str) -> String {
    let complement = |base| char::from(b"TGCAN"["ACGTN".find(base).unwrap()]);
    bases.chars().rev().map(complement).collect()
}

pub fn with_mismatch(bases: &str, at: usize) -> String {
    bases[..at].to_owned() + &reverse_complement(&bases[at..=at]) + &bases[at + 1..]
}

/// FASTQ with reads named r0, r1 and so on, whose qualities differ from base to base.
pub fn fastq<S: AsRef<str>>(reads: impl IntoIterator<Item = S>) -> String {
    let record = |(number, read): (usize, S)| {
        let qualities: String = ('@'..='I').cycle().take(read.as_ref().len()).collect();
        format!("@r{number}\n{}\n+\n{qualities}\n", read.as_ref())
    };
    reads.into_iter().enumerate().map(record).collect()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// All that `reader` gives.
pub fn drain(mut reader: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes).unwrap();
    bytes
}

pub fn gunzip(bytes: &[u8]) -> Vec<u8> {
    drain(flate2::read::MultiGzDecoder::new(bytes))
}
