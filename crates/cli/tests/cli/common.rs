//! A scratch folder to run the binary in, and seeded sequences.

use std::path::PathBuf;

use assert_cmd::Command;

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

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// The binary with arguments separated by spaces.
    pub fn command(&self, args: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_abwt"));
        command
            .current_dir(self.0.path())
            .args(args.split_whitespace());
        command
    }

    pub fn run(&self, args: &str) -> Run {
        let output = self.command(args).output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Run {
            code: output.status.code(),
            stdout,
            stderr,
        }
    }

    /// Runs a command that must succeed.
    pub fn ok(&self, args: &str) -> Run {
        let run = self.run(args);
        assert_eq!(run.code, Some(0), "abwt {args}: {}", run.stderr);
        run
    }

    /// Runs a command that must be refused with a message that has all of `words`.
    pub fn refused(&self, args: &str, words: &[&str]) {
        let run = self.run(args);
        assert!(
            matches!(run.code, Some(1 | 2)),
            "abwt {args} ended with {:?}: {}",
            run.code,
            run.stderr
        );
        for word in words {
            assert!(
                run.stderr.contains(word),
                "abwt {args}: no {word:?} in: {}",
                run.stderr
            );
        }
    }
}

impl Run {
    /// The fields of each line of output that is not a header.
    pub fn records(&self) -> Vec<Vec<&str>> {
        self.stdout
            .lines()
            .filter(|line| !line.starts_with('@'))
            .map(|line| line.split('\t').collect())
            .collect()
    }
}

/// Bases that depend only on `seed`.
pub fn random_bases(len: usize, seed: u64) -> String {
    let mut state = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1;
    let mut next = || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        char::from(b"ACGT"[(state >> 62) as usize])
    };
    (0..len).map(|_| next()).collect()
}

pub fn reverse_complement(bases: &str) -> String {
    bases
        .chars()
        .rev()
        .map(|base| {
            "ACGT"
                .find(base)
                .map_or('N', |code| char::from(b"TGCA"[code]))
        })
        .collect()
}

/// FASTQ with reads named r0, r1 and so on, whose qualities differ from base to base.
pub fn fastq<S: AsRef<str>>(reads: impl IntoIterator<Item = S>) -> String {
    let record = |(number, read): (usize, S)| {
        let qualities: String = ('A'..='J').cycle().take(read.as_ref().len()).collect();
        format!("@r{number}\n{}\n+\n{qualities}\n", read.as_ref())
    };
    reads.into_iter().enumerate().map(record).collect()
}
