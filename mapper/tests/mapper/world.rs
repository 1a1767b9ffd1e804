//! Random genomes, reads and options, rich in what goes wrong: repeats, N, ends and tiny contigs.

use std::num::NonZeroU64;

use abwt_dna::Cpu;
use abwt_index::{Genome, Index};
use abwt_index_builder::{BuildOptions, build};
use abwt_mapper::{Options, Policy, Strands};
use fastrand::Rng;

use crate::oracle::reverse_complement;

pub struct World {
    pub rng: Rng,
    pub contigs: Vec<Vec<u8>>,
}

impl World {
    pub fn new(seed: u64) -> Self {
        let mut world = Self {
            rng: Rng::with_seed(seed),
            contigs: vec![b"A".to_vec()],
        };
        let (count, stretches) = world.pick(&[(1, 12), (1, 1), (4, 6), (30, 1)]);
        for _ in 0..count {
            world.contigs.push(Vec::new());
            for _ in 0..world.rng.usize(1..=stretches) {
                let stretch = world.stretch();
                world.contigs.last_mut().unwrap().extend(stretch);
            }
        }
        world.rng.shuffle(&mut world.contigs);
        world
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    pub fn random(&mut self, len: usize) -> Vec<u8> {
        (0..len).map(|_| self.pick(b"ACGT")).collect()
    }

    fn stretch(&mut self) -> Vec<u8> {
        let longest = self.pick(&[4, 60, 400]);
        let len = self.rng.usize(1..longest);
        match self.rng.u8(..8) {
            0 => vec![self.pick(b"NNnR"); len.min(9)],
            1 => vec![self.pick(b"AAT"); len],
            2 => {
                let period = self.rng.usize(2..9);
                self.random(period).into_iter().cycle().take(len).collect()
            }
            3 | 4 => self.excerpt(len, 3),
            _ => self.random(len),
        }
    }

    /// Up to `len` letters of either strand with up to `changes` changes. Like the index's text, they
    /// may run over contig ends and skip N.
    pub fn excerpt(&mut self, len: usize, changes: usize) -> Vec<u8> {
        let mut text = self.contigs.concat();
        if self.rng.bool() {
            text.retain(|letter| b"ACGT".contains(letter));
        }
        let last = text.len().saturating_sub(len);
        let anywhere = self.rng.usize(..=last);
        let start = self.pick(&[0, last, anywhere, anywhere, anywhere, anywhere]);
        let mut letters: Vec<u8> = text[start..].iter().copied().take(len).collect();
        self.change(&mut letters, changes);
        if self.rng.bool() {
            reverse_complement(&letters)
        } else {
            letters
        }
    }

    pub fn change(&mut self, letters: &mut [u8], most: usize) {
        for _ in 0..self.rng.usize(..=most).min(letters.len()) {
            letters[self.rng.usize(..letters.len())] = self.pick(b"ACGTACGTACGTacguNY");
        }
    }

    pub fn reads(&mut self, count: usize, mismatches: u8) -> Vec<Vec<u8>> {
        let mut reads: Vec<Vec<u8>> = Vec::new();
        while reads.len() < count {
            let longest = self.pick(&[12, 34, 34, 70, 200]);
            // A read of under 2K bases hits nearly everywhere, which is slow to check.
            let floor = usize::from(self.rng.u8(..20) > 0) * 2 * usize::from(mismatches);
            let len = floor + self.rng.usize(..longest);
            let read = match (self.rng.u8(..12), reads.last()) {
                (0, _) => self.random(len),
                (1, Some(last)) => last.clone(),
                (2, Some(last)) => last[..len.min(last.len())].to_vec(),
                (3, _) => [vec![b'A'; len % 9], self.contigs[0].clone()].concat(),
                _ => self.excerpt(len, usize::from(mismatches) + 1),
            };
            reads.push(read);
        }
        reads
    }

    /// An index with random parameters.
    pub fn index(&mut self) -> Index {
        let options = BuildOptions {
            sa_sample: Some(self.pick(&[1, 1, 2, 3, 4, 32])),
            table_depth: self.rng.bool().then(|| self.rng.u32(1..=8)),
            ..BuildOptions::default()
        };
        index_of(&self.contigs, &options)
    }

    /// Options that report all hits, on the portable or the vector path.
    pub fn options(&mut self, mismatches: u8) -> Options {
        use Strands::{Both, Forward, Reverse};
        Options {
            mismatches,
            strands: self.pick(&[Both, Both, Both, Forward, Reverse]),
            cpu: self.pick(&[Cpu::PORTABLE, Cpu::detect()]),
            ..Options::default()
        }
    }

    pub fn policy(&mut self) -> Policy {
        Policy {
            best_stratum: self.rng.bool(),
            suppress_above: NonZeroU64::new(self.pick(&[0, 0, 0, 1, 3, 100])),
            limit: NonZeroU64::new(self.pick(&[0, 1, 2, 20, 70])),
        }
    }
}

pub fn index_of(contigs: &[impl AsRef<[u8]>], options: &BuildOptions) -> Index {
    let mut genome = Genome::default();
    for (number, letters) in contigs.iter().enumerate() {
        genome.begin_contig(format!("c{number}"));
        genome.push(letters.as_ref()).unwrap();
    }
    build(&genome, options, &|_, _| ()).unwrap()
}
