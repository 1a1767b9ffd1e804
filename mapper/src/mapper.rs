//! Maps reads that are in memory: pack, search, select.

use std::ops::Range;
use std::time::Instant;

use abwt_automaton::Automaton;
use abwt_dna::Patterns;
use abwt_index::Index;

use crate::engine::{Engine, Searcher};
use crate::hits::{Hit, Hits};
use crate::paper::Published;
use crate::placement::Placer;
use crate::places::{Places, Sweep};
use crate::reserve::{Loan, Reserve};
use crate::tuned::Tuned;
use crate::{Error, Method, Options, Outcome, Phase, Stats, Strands};

/// The reads in a batch of the tuned method. A larger one leaves the cache, which costs more than
/// its trie saves.
pub const BATCH_SIZE: usize = 8192;

/// The text under a read's hits is prefetched this many reads before they are reported.
const REPORT_AHEAD: usize = 4;

/// An index and options, ready for any number of threads.
pub struct Mapper<'a> {
    pub(crate) index: &'a Index,
    pub(crate) options: Options,
    engine: Box<dyn Engine + 'a>,
    reserve: Reserve,
}

impl<'a> Mapper<'a> {
    /// Checks the options and prepares the method.
    pub fn new(index: &'a Index, options: Options) -> Result<Self, Error> {
        options.check()?;
        let engine: Box<dyn Engine> = match options.method {
            Method::Tuned => Box::new(Tuned { index, options }),
            _ => Box::new(Published::new(index, options)?),
        };
        Ok(Self {
            index,
            options,
            engine,
            reserve: Reserve::new(options.hit_reserve()),
        })
    }

    /// Makes the working memory of one thread.
    pub fn session(&self) -> Session<'_> {
        Session {
            mapper: self,
            searcher: self.engine.searcher(),
            patterns: Patterns::new(self.options.cpu),
            hits: Hits::default(),
            step: Hit::MAX_READS,
            stats: Stats::default(),
        }
    }

    /// Reads in a template: 1, or 2 for pairs.
    pub(crate) fn mates(&self) -> usize {
        1 + usize::from(self.options.fragments.is_some())
    }
}

/// A [`Mapper`] at work on one thread.
pub struct Session<'a> {
    mapper: &'a Mapper<'a>,
    searcher: Box<dyn Searcher + 'a>,
    patterns: Patterns,
    hits: Hits,
    /// The most reads in one search: even, and lowered when their hits do not fit.
    step: usize,
    /// The totals so far.
    pub stats: Stats,
}

impl<'a> Session<'a> {
    /// Maps reads `0..count` as one batch, and reports on each read or pair, by its number, in order.
    pub fn map<'r, E: From<Error>>(
        &mut self,
        count: usize,
        letters: impl Fn(usize) -> &'r [u8],
        report: impl FnMut(usize, &Outcome<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.map_with(None, count, letters, report)
    }

    /// Searches and locates only, with no bound on memory, and counts the hits. Pattern `2r` is
    /// read `r` and `2r + 1` its reverse complement; `automaton`, if given, is theirs.
    pub fn count_hits(
        &mut self,
        patterns: &Patterns,
        automaton: Option<&Automaton>,
    ) -> Result<usize, Error> {
        let index = self.mapper.index;
        index.verify()?;
        let mut sink = self
            .hits
            .sink(patterns, index.layout(), usize::MAX, u32::MAX);
        sink.automaton = automaton;
        let _ = self.searcher.search(&mut sink, &mut self.stats)?;
        Ok(self.hits.total())
    }

    /// [`Session::map`], perhaps with the automaton of both strands of all the reads.
    pub(crate) fn map_with<'r, E: From<Error>>(
        &mut self,
        automaton: Option<&Automaton>,
        count: usize,
        letters: impl Fn(usize) -> &'r [u8],
        mut report: impl FnMut(usize, &Outcome<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mapper, mates) = (self.mapper, self.mapper.mates());
        assert!(count.is_multiple_of(mates), "every pair has two reads");
        let budget = mapper
            .options
            .hit_budget
            .unwrap_or(Options::TOTAL_HIT_BUDGET);
        let mut clock = Instant::now();
        let seeds = count * (usize::from(mapper.options.mismatches) + 1);
        mapper.index.verify_if_cheaper(seeds).map_err(Error::from)?;
        self.stats.lap(Phase::Verify, &mut clock);

        let mut done = 0;
        while done < count {
            let reads = done..count.min(done + self.step);
            self.pack(reads.clone(), &letters);
            self.stats.lap(Phase::Pack, &mut clock);
            // A large batch that was asked for must not be split for a few hits a read.
            let whole = automaton.filter(|_| reads.len() == count);
            let mut listed = self.search(budget.max(2 * reads.len()), whole)?;
            let mut loan = None;
            if !listed && reads.len() == mates {
                loan = self.search_on_loan(budget)?;
                listed = loan.is_some();
            }
            self.stats.lap(Phase::Search, &mut clock);
            if !listed && reads.len() > mates {
                self.step = (reads.len() / 8).max(1).next_multiple_of(mates);
                continue;
            }
            if listed && self.hits.len() < budget / 4 {
                self.step = (2 * self.step).min(Hit::MAX_READS);
            }
            self.report(listed, |template, outcome| {
                report(done / mates + template, outcome)
            })?;
            if loan.is_some() {
                self.hits = Hits::default();
            }
            self.stats.lap(Phase::Format, &mut clock);
            done = reads.end;
        }
        Ok(())
    }

    fn pack<'r>(&mut self, reads: Range<usize>, letters: &impl Fn(usize) -> &'r [u8]) {
        let (options, mates) = (self.mapper.options, self.mapper.mates());
        let patterns = &mut self.patterns;
        patterns.clear();
        options.cpu.run(
            #[inline(always)]
            || {
                for read in reads {
                    let letters = letters(read);
                    patterns.push(if letters.len() > options.mismatches.into() {
                        letters
                    } else {
                        &[]
                    });
                    patterns.push_reverse_complement();
                    if options.strands != Strands::Both {
                        // A second mate lies on the other strand from the first.
                        let forward = (options.strands == Strands::Forward) == (read % mates == 0);
                        patterns.make_empty(patterns.len() - if forward { 1 } else { 2 });
                    }
                }
            },
        );
    }

    /// Searches for the packed reads, and says whether their hits fit the budget.
    fn search(&mut self, budget: usize, automaton: Option<&Automaton>) -> Result<bool, Error> {
        let Mapper { index, options, .. } = self.mapper;
        let enough = match (options.policy.suppress_above, options.fragments) {
            (Some(allowed), None) => allowed
                .get()
                .saturating_add(1)
                .try_into()
                .unwrap_or(u32::MAX),
            _ => u32::MAX,
        };
        let mut sink = self
            .hits
            .sink(&self.patterns, index.layout(), budget, enough);
        sink.automaton = automaton;
        let listed = self
            .searcher
            .search(&mut sink, &mut self.stats)?
            .is_continue();
        if listed {
            self.hits.sort();
        }
        index.status()?;
        Ok(listed)
    }

    /// Searches again with ever more borrowed room, and gives the loan in which the hits fit.
    fn search_on_loan(&mut self, mut tried: usize) -> Result<Option<Loan<'a>>, Error> {
        while let Some(loan) = self.mapper.reserve.more_than(tried) {
            if self.search(loan.hits, None)? {
                return Ok(Some(loan));
            }
            (tried, self.hits) = (loan.hits, Hits::default());
        }
        Ok(None)
    }

    /// Reports on the packed reads. If their hits are not `listed`, they are one template.
    fn report<E: From<Error>>(
        &mut self,
        listed: bool,
        mut report: impl FnMut(usize, &Outcome<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let Mapper { index, options, .. } = self.mapper;
        let (view, layout, patterns) = (index.view(), index.layout(), &self.patterns);
        let mut sweeps = Vec::new();
        if !listed {
            index.verify().map_err(Error::from)?;
            sweeps.extend((0..patterns.len() / 2).map(|read| Sweep {
                text: view.text(),
                layout,
                patterns: [patterns.get(2 * read), patterns.get(2 * read + 1)],
                mismatches: options.mismatches,
            }));
        }
        let places = |read| {
            if listed {
                Places::Listed(self.hits.of(read))
            } else {
                Places::Swept(&sweeps[read])
            }
        };
        let placer = Placer {
            view: &view,
            layout,
            patterns,
            policy: options.policy,
        };
        let (reads, mates) = (patterns.len() / 2, self.mapper.mates());
        for template in 0..reads / mates {
            if listed && options.mismatches > 0 {
                for read in (mates * (template + REPORT_AHEAD)..reads).take(mates) {
                    placer.prefetch(read, self.hits.of(read));
                }
            }
            let report = |outcome: &Outcome<'_>| report(template, outcome);
            match options.fragments {
                None => placer.single(template, places(template), &mut self.stats, report)?,
                Some(fragments) => {
                    let first = 2 * template;
                    placer.pair(
                        first,
                        [places(first), places(first + 1)],
                        fragments,
                        &mut self.stats,
                        report,
                    )?;
                }
            }
        }
        Ok(())
    }
}
