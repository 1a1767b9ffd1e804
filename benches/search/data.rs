//! The genome, its index and the reads.

use std::env;
use std::iter::repeat_with;
use std::path::Path;

use abwt_dna::{LETTERS, Patterns, UNKNOWN, code, complement};
use abwt_index::{Genome, Index, Locus};
use abwt_index_builder::{BuildOptions, build};
use abwt_mapper::{BATCH_SIZE, Error, Mapper, Options, Outcome};
use abwt_seqio::{FastaReader, ReadBatch, ReadReader, Source};
use fastrand::Rng;

/// The read's number, the place, and whether it is the reverse complement that matches.
pub type Hit = (usize, Locus, bool);

pub struct Data {
    /// Upper-case A, C, G, T and N.
    #[cfg_attr(not(target_os = "linux"), expect(dead_code))]
    pub contigs: Vec<Vec<u8>>,
    pub index: Index,
    /// Only those without N, which genedex cannot search for.
    pub reads: Sequences,
}

/// Sequences end to end in memory, as a parser leaves them.
#[derive(Default)]
pub struct Sequences {
    letters: Vec<u8>,
    ends: Vec<usize>,
}

impl Sequences {
    pub fn push(&mut self, letters: &[u8]) {
        self.letters.extend_from_slice(letters);
        self.ends.push(self.letters.len());
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, number: usize) -> &[u8] {
        let start = number.checked_sub(1).map_or(0, |last| self.ends[last]);
        &self.letters[start..self.ends[number]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len()).map(|number| self.get(number))
    }
}

impl Data {
    pub fn load() -> Self {
        let open = |variable| Some(Source::open(Path::new(&env::var_os(variable)?)).unwrap());
        let mut rng = Rng::with_seed(11);
        let contigs = match open("ABWT_BENCH_GENOME") {
            Some(source) => read_contigs(source).unwrap(),
            None => vec![repeat_with(|| letter(&mut rng)).take(20_000_000).collect()],
        };
        let reads = match open("ABWT_BENCH_READS") {
            Some(source) => read_reads(source).unwrap(),
            None => simulate_reads(&contigs, &mut rng),
        };
        let mut genome = Genome::default();
        for (number, letters) in contigs.iter().enumerate() {
            genome.begin_contig(number.to_string());
            genome.push(letters).unwrap();
        }
        let index = build(&genome, &BuildOptions::default(), &|_, _| ()).unwrap();
        index.verify().unwrap();
        Self {
            contigs,
            index,
            reads,
        }
    }

    /// Both strands of the reads, packed in batches.
    pub fn batches(&self) -> Vec<Patterns> {
        let pack = |first| {
            let mut patterns = Patterns::new(Options::default().cpu);
            for read in first..self.reads.len().min(first + BATCH_SIZE) {
                patterns.push(self.reads.get(read));
                patterns.push_reverse_complement();
            }
            patterns
        };
        (0..self.reads.len())
            .step_by(BATCH_SIZE)
            .map(pack)
            .collect()
    }

    /// All exact hits, from the letters on: packing, trie building, the walk and locating.
    pub fn search(&self) -> Vec<Hit> {
        let mapper = Mapper::new(&self.index, Options::default()).unwrap();
        let (mut session, mut hits) = (mapper.session(), Vec::new());
        for first in (0..self.reads.len()).step_by(BATCH_SIZE) {
            let count = BATCH_SIZE.min(self.reads.len() - first);
            let letters = |read| self.reads.get(first + read);
            let mapped = session.map::<Error>(count, letters, |read, outcome| {
                if let Outcome::Hit(hit) = outcome {
                    hits.push((first + read, hit.locus, hit.reverse));
                }
                Ok(())
            });
            mapped.unwrap();
        }
        hits
    }
}

pub fn reverse_complement(letters: &[u8]) -> Vec<u8> {
    letters.iter().rev().map(|&l| complement(l)).collect()
}

fn letter(rng: &mut Rng) -> u8 {
    LETTERS[rng.usize(..4)]
}

fn is_definite(letters: &[u8]) -> bool {
    !letters.is_empty() && letters.iter().all(|&letter| code(letter) != UNKNOWN)
}

fn read_contigs(source: Source) -> abwt_seqio::Result<Vec<Vec<u8>>> {
    let (mut reader, mut contigs) = (FastaReader::new(source)?, Vec::new());
    let plain = |&letter: &u8| *LETTERS.get(usize::from(code(letter))).unwrap_or(&b'N');
    while reader.next_contig()?.is_some() {
        let mut contig = Vec::new();
        while let Some(letters) = reader.next_bases()? {
            contig.extend(letters.iter().map(plain));
        }
        contigs.extend((!contig.is_empty()).then_some(contig));
    }
    Ok(contigs)
}

fn read_reads(source: Source) -> abwt_seqio::Result<Sequences> {
    let mut reader = ReadReader::new(source)?;
    let (mut batch, mut reads) = (ReadBatch::default(), Sequences::default());
    loop {
        reader.fill(&mut batch, BATCH_SIZE, 1 << 24)?;
        batch.check()?;
        if batch.is_empty() {
            return Ok(reads);
        }
        let all = (0..batch.len()).map(|read| batch.get(read).seq);
        all.filter(|seq| is_definite(seq))
            .for_each(|seq| reads.push(seq));
    }
}

/// Reads of 100 bases from both strands of the longest contig, with about 2% errors.
fn simulate_reads(contigs: &[Vec<u8>], rng: &mut Rng) -> Sequences {
    let contig = contigs.iter().max_by_key(|contig| contig.len()).unwrap();
    let mut reads = Sequences::default();
    for _ in 0..200_000 {
        let mut read = contig[rng.usize(..=contig.len() - 100)..][..100].to_vec();
        for base in &mut read {
            if rng.u32(..75) < 2 {
                *base = letter(rng);
            }
        }
        if rng.bool() {
            read = reverse_complement(&read);
        }
        if is_definite(&read) {
            reads.push(&read);
        }
    }
    reads
}
