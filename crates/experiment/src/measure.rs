//! The timed and counted runs.

use std::time::Instant;

use abwt_automaton::Automaton;
use abwt_dna::Patterns;
use abwt_index::Index;
use abwt_mapper::{BATCH_SIZE, Mapper, Method, Options, build_automaton};

use crate::row::COUNTERS;
use crate::{Error, Plan, Reads, Row, Variant};

/// Takes each row as soon as it is measured.
type Report<'a> = &'a mut dyn FnMut(Row) -> Result<(), Error>;

/// Table 2: the time to build the prefix tree, and then its failure links, at each size.
pub fn construction(plan: &Plan, reads: &Reads, report: Report) -> Result<(), Error> {
    let mut pace = 0.0;
    for &size in &plan.sizes {
        let mut row = Row {
            genome: "NA".into(),
            method: "automaton".into(),
            ..plan.row(reads, size)
        };
        let patterns = &reads.sample(size, size)[0];
        let too_slow = plan.check_time(pace, size).err();
        let built = Built::new(patterns, too_slow.is_none()).or_else(|refusal| {
            row.note = not_run(&refusal);
            Built::new(patterns, false)
        });
        if let Ok(built) = built {
            built.describe(&mut row, true);
            pace = built.links_s.map_or(pace, |seconds| seconds / size as f64);
        }
        row.note = too_slow.as_ref().map_or(row.note, not_run);
        report(row)?;
    }
    Ok(())
}

/// Figure 8, Table 3 and the scans: each method at each size of each set of reads.
pub fn searches(
    plan: &Plan,
    (genome, index): (&str, &Index),
    read_sets: impl Iterator<Item = Result<Reads, Error>>,
    report: Report,
) -> Result<(), Error> {
    index.verify().map_err(abwt_mapper::Error::from)?;
    let mut runners: Vec<_> = plan
        .variants
        .iter()
        .map(|&variant| Runner::new(index, variant))
        .collect();
    for reads in read_sets {
        let reads = reads?;
        runners.iter_mut().for_each(|runner| runner.pace = 0.0);
        for &size in &plan.sizes {
            let due = |runner: &&Runner| plan.check_time(runner.pace, size).is_ok();
            let links = runners
                .iter()
                .filter(due)
                .any(|runner| runner.variant.range_attach);
            let mut run = Run {
                reads: &reads,
                size,
                whole: reads.sample(size, size),
                links,
                built: None,
            };
            let mut first_hits = None;
            for runner in &mut runners {
                let mut row = Row {
                    genome: genome.into(),
                    method: runner.variant.name().into(),
                    ..plan.row(&reads, size)
                };
                match plan
                    .check_time(runner.pace, size)
                    .and_then(|()| runner.measure(&mut run, &mut row))
                {
                    Err(refusal @ abwt_mapper::Error::Refused(_)) => row.note = not_run(&refusal),
                    result => result?,
                }
                first_hits = first_hits.or(row.hits);
                if let Some((found, expected)) = row.hits.zip(first_hits).filter(|(a, b)| a != b) {
                    return Err(Error::Disagreement {
                        method: row.method,
                        found,
                        expected,
                    });
                }
                report(row)?;
            }
        }
    }
    Ok(())
}

/// The reads of one size, and their automaton once a method has asked for it.
struct Run<'a> {
    reads: &'a Reads,
    size: usize,
    whole: Vec<Patterns>,
    links: bool,
    built: Option<Built>,
}

/// A variant that is ready for the genome, or the reason why it cannot be.
struct Runner<'a> {
    variant: Variant,
    mapper: Result<Mapper<'a>, String>,
    genome_s: f64,
    /// Seconds for each read in the last run.
    pace: f64,
}

impl<'a> Runner<'a> {
    fn new(index: &'a Index, variant: Variant) -> Self {
        let options = Options {
            method: variant.method,
            no_range_attach: !variant.range_attach,
            ..Options::default()
        };
        let (mapper, genome_s) =
            timed(|| Mapper::new(index, options).map_err(|error| error.to_string()));
        Self {
            variant,
            mapper,
            genome_s,
            pace: 0.0,
        }
    }

    fn measure(&mut self, run: &mut Run, row: &mut Row) -> Result<(), abwt_mapper::Error> {
        let mapper = self
            .mapper
            .as_ref()
            .map_err(|cause| abwt_mapper::Error::Refused(cause.clone()))?;
        let Variant {
            method,
            range_attach,
        } = self.variant;
        if method.uses_automaton() && run.built.is_none() {
            run.built = Some(Built::new(&run.whole[0], run.links)?);
        }
        let built = run.built.as_ref().filter(|_| method.uses_automaton());
        let small = (method == Method::Tuned).then(|| run.reads.sample(run.size, BATCH_SIZE));
        let mut session = mapper.session();
        let (hits, seconds) = timed(|| {
            let batches = small.as_ref().unwrap_or(&run.whole).iter();
            batches
                .map(|batch| session.count_hits(batch, built.map(|built| &built.automaton)))
                .sum::<Result<usize, _>>()
        });
        if let Some(built) = built {
            built.describe(row, range_attach);
        }
        (row.hits, row.search_s) = (Some(hits? as u64), Some(seconds));
        row.genome_s = matches!(method, Method::Suffix | Method::Hash).then_some(self.genome_s);
        row.counters = COUNTERS.map(|name| session.stats.counters.get(name).copied());
        self.pace = seconds / run.size as f64;
        Ok(())
    }
}

/// An automaton and the time that it took.
struct Built {
    automaton: Automaton,
    trie_s: f64,
    links_s: Option<f64>,
}

impl Built {
    fn new(patterns: &Patterns, links: bool) -> Result<Self, abwt_mapper::Error> {
        let (automaton, trie_s) = timed(|| build_automaton(patterns, links));
        let automaton = automaton?;
        let links_s = links.then(|| timed(|| automaton.failure()).1);
        Ok(Self {
            automaton,
            trie_s,
            links_s,
        })
    }

    fn describe(&self, row: &mut Row, with_links: bool) {
        row.nodes = Some(self.automaton.trie().nodes() as u64);
        (row.trie_s, row.links_s) = (Some(self.trie_s), self.links_s.filter(|_| with_links));
    }
}

fn not_run(cause: &abwt_mapper::Error) -> String {
    format!("not run: {cause}")
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}
