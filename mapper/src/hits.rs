//! The hits of one batch, collected in any order and handed out by read.

use std::ops::ControlFlow;

use abwt_automaton::Automaton;
use abwt_dna::Patterns;
use abwt_index::Layout;

/// From the top: 27 bits of read, 32 of text position, 1 of strand, 4 of mismatches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Hit(u64);

impl Hit {
    /// The most reads in one search.
    pub const MAX_READS: usize = 1 << 27;

    /// Pattern `2r` is read `r`, and `2r + 1` its reverse complement.
    #[inline(always)]
    pub fn new(pattern: u32, start: u32, mismatches: u8) -> Self {
        let (read, strand) = (u64::from(pattern / 2), u64::from(pattern % 2));
        Self(read << 37 | u64::from(start) << 5 | strand << 4 | u64::from(mismatches))
    }

    #[inline(always)]
    fn read(self) -> usize {
        (self.0 >> 37) as usize
    }

    #[inline(always)]
    pub fn start(self) -> u32 {
        (self.0 >> 5) as u32
    }

    #[inline(always)]
    pub fn is_reverse(self) -> bool {
        self.0 & 16 != 0
    }

    #[inline(always)]
    pub fn mismatches(self) -> u8 {
        self.0 as u8 & 15
    }
}

/// The memory behind a [`Sink`], which outlives the batch.
#[derive(Debug, Default)]
pub(crate) struct Hits {
    found: Vec<Hit>,
    /// `found` by read, position and strand.
    sorted: Vec<Hit>,
    /// Each read's number of hits; once sorted, where they end.
    counts: Vec<u32>,
    /// The read whose hits stand for each read's.
    same_as: Vec<u32>,
}

impl Hits {
    /// Starts a batch. The sink holds `budget` hits, and stops taking a read's at `enough`.
    pub fn sink<'a>(
        &'a mut self,
        patterns: &'a Patterns,
        layout: &'a Layout,
        budget: usize,
        enough: u32,
    ) -> Sink<'a> {
        let reads = patterns.len() / 2;
        self.found.clear();
        self.counts.clear();
        self.counts.resize(reads, 0);
        self.same_as.clear();
        self.same_as.extend(0..reads as u32);
        Sink {
            hits: self,
            patterns,
            automaton: None,
            layout,
            budget,
            enough,
        }
    }

    pub fn len(&self) -> usize {
        self.found.len()
    }

    /// The hits of all reads before sorting, those that equal reads share counted for each.
    pub fn total(&self) -> usize {
        let count = |&read: &u32| self.counts[read as usize] as usize;
        self.same_as.iter().map(count).sum()
    }

    /// Ends the batch, so that [`Hits::of`] can be asked.
    pub fn sort(&mut self) {
        let mut start = 0;
        for count in &mut self.counts {
            start += std::mem::replace(count, start);
        }
        self.sorted.resize(self.found.len(), Hit::default());
        for &hit in &self.found {
            let next = &mut self.counts[hit.read()];
            self.sorted[*next as usize] = hit;
            *next += 1;
        }
        for hits in self.sorted.chunk_by_mut(|a, b| a.read() == b.read()) {
            hits.sort_unstable();
        }
    }

    /// The hits of a read by position, then strand.
    #[inline]
    pub fn of(&self, read: usize) -> &[Hit] {
        let read = self.same_as[read] as usize;
        let start = read.checked_sub(1).map_or(0, |before| self.counts[before]);
        &self.sorted[start as usize..self.counts[read] as usize]
    }
}

/// Takes matches in the text and keeps those that are hits.
pub(crate) struct Sink<'a> {
    hits: &'a mut Hits,
    /// What to search for. A strand that is not wanted is an empty pattern.
    pub patterns: &'a Patterns,
    /// The automaton of the patterns, if it exists already. It may have strands that are not wanted.
    pub automaton: Option<&'a Automaton>,
    layout: &'a Layout,
    budget: usize,
    enough: u32,
}

impl Sink<'_> {
    /// Takes a match, unless it runs over an N or a contig's end. Breaks when the sink is full.
    #[inline(always)]
    pub fn push(&mut self, pattern: u32, start: u32, mismatches: u8) -> ControlFlow<()> {
        let len = self.patterns.get(pattern as usize).len();
        if len > 0 && self.wants(pattern / 2) && self.layout.locus(start, len).is_some() {
            if self.hits.found.len() >= self.budget {
                return ControlFlow::Break(());
            }
            self.hits.counts[pattern as usize / 2] += 1;
            self.hits.found.push(Hit::new(pattern, start, mismatches));
        }
        ControlFlow::Continue(())
    }

    /// Whether one more hit could change what is reported for `read`.
    #[inline(always)]
    pub fn wants(&self, read: u32) -> bool {
        self.count(read) < self.enough
    }

    /// The hits of `read` so far.
    #[inline(always)]
    pub fn count(&self, read: u32) -> u32 {
        self.hits.counts[read as usize]
    }

    /// Whether `read` gets the hits of another.
    #[inline(always)]
    pub fn is_shared(&self, read: u32) -> bool {
        self.hits.same_as[read as usize] != read
    }

    /// Gives `read` the hits of `original`, which has the same patterns.
    #[inline(always)]
    pub fn share(&mut self, read: u32, original: u32) {
        self.hits.same_as[read as usize] = original;
    }
}
