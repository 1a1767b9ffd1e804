//! Fits each published algorithm to the interface of a method.

use std::ops::ControlFlow;

use abwt_automaton::{Automaton, Scanner};
use abwt_baselines::{Dawg, KmerTable, SuffixTree, backward_search, naive, restart_trie};
use abwt_dna::{Packed, Patterns};
use abwt_index::Index;

use super::cost::{build_automaton, check_memory, check_time};
use super::ranges::Ranges;
use super::walk::Walk;
use crate::engine::{Engine, Searcher};
use crate::hits::Sink;
use crate::{Error, Method, Options, Stats};

/// Any method but `tuned`, ready for one reference.
pub(crate) struct Published<'a> {
    index: &'a Index,
    options: Options,
    algorithm: Algorithm,
}

enum Algorithm {
    /// All patterns at once, as an automaton.
    Together(Together),
    Bwt,
    Suffix(SuffixTree),
    Hash(KmerTable),
    Dawg,
    Naive,
}

#[derive(Clone, Copy)]
enum Together {
    PatternSearch,
    PS,
    AhoCorasick,
    Trie,
}

impl<'a> Published<'a> {
    pub fn new(index: &'a Index, options: Options) -> Result<Self, Error> {
        index.verify()?;
        let text = index.view().text();
        let fits =
            |what, bytes| check_memory(what, bytes, "use a method that needs only the index");
        let algorithm = match options.method {
            Method::Tuned => unreachable!("the tuned method has its own engine"),
            Method::Abwt => Algorithm::Together(Together::PatternSearch),
            Method::Iabwt => Algorithm::Together(Together::PS),
            Method::AhoCorasick => Algorithm::Together(Together::AhoCorasick),
            Method::Trie => Algorithm::Together(Together::Trie),
            Method::Bwt => Algorithm::Bwt,
            Method::Dawg => Algorithm::Dawg,
            Method::Naive => Algorithm::Naive,
            Method::Suffix => {
                fits("the suffix tree", SuffixTree::bytes_needed(text.len()))?;
                let tree = SuffixTree::new(text);
                Algorithm::Suffix(tree.map_err(|error| Error::Refused(error.to_string()))?)
            }
            Method::Hash => {
                fits("the hash table", KmerTable::bytes_needed(text.len()))?;
                Algorithm::Hash(KmerTable::new(text))
            }
        };
        Ok(Self {
            index,
            options,
            algorithm,
        })
    }

    #[inline(always)]
    fn run_automaton(
        &self,
        algorithm: Together,
        automaton: &Automaton,
        sink: &mut Sink<'_>,
        stats: &mut Stats,
    ) -> ControlFlow<()> {
        let (view, trie) = (self.index.view(), automaton.trie());
        match algorithm {
            Together::Trie => restart_trie(trie, view.text(), |id, start| sink.push(id, start, 0)),
            Together::AhoCorasick => Scanner::new(automaton)
                .feed(view.text().iter(), |id, start| {
                    sink.push(id, start as u32, 0)
                }),
            Together::PatternSearch | Together::PS => {
                let mut walk = Walk::new(automaton, view, !self.options.no_range_attach);
                let mut ranges = Ranges::new(view, sink);
                let report = |node, rows| {
                    trie.patterns(node)
                        .iter()
                        .try_for_each(|&id| ranges.push(id, rows))
                };
                match algorithm {
                    Together::PS => walk.p_s(report)?,
                    _ => walk.pattern_search(report)?,
                }
                ranges.locate()?;
                // A walk that was cut short is repeated, and so is not counted.
                walk.l.counters.add_to(stats);
                ControlFlow::Continue(())
            }
        }
    }

    #[inline(always)]
    fn one_at_a_time(&self, sink: &mut Sink<'_>) -> ControlFlow<()> {
        let (view, patterns) = (self.index.view(), sink.patterns);
        let (text, mut ranges) = (view.text(), Ranges::new(view, sink));
        for (id, pattern) in exact(patterns) {
            let found = |start| ranges.sink.push(id, start, 0);
            match &self.algorithm {
                Algorithm::Suffix(tree) => tree.search(text, pattern, found)?,
                Algorithm::Hash(table) => table.search(text, pattern, found)?,
                Algorithm::Dawg => Dawg::new(pattern).search(text.iter(), found)?,
                Algorithm::Naive => naive(text, pattern, found)?,
                _ => ranges.push(id, backward_search(&view, pattern))?,
            }
        }
        ranges.locate()
    }
}

impl Engine for Published<'_> {
    fn searcher(&self) -> Box<dyn Searcher + '_> {
        Box::new(self)
    }
}

impl Searcher for &Published<'_> {
    fn search(&mut self, sink: &mut Sink<'_>, stats: &mut Stats) -> Result<ControlFlow<()>, Error> {
        let Options {
            method,
            cpu,
            no_range_attach,
            ..
        } = self.options;
        check_time(method, sink.patterns, self.index.text_len())?;
        let Algorithm::Together(algorithm) = self.algorithm else {
            return Ok(cpu.run(
                #[inline(always)]
                || self.one_at_a_time(sink),
            ));
        };
        let built;
        let automaton = if let Some(prebuilt) = sink.automaton {
            prebuilt
        } else {
            let links = method != Method::Trie && !no_range_attach;
            built = build_automaton(sink.patterns, links)?;
            &built
        };
        Ok(cpu.run(
            #[inline(always)]
            || self.run_automaton(algorithm, automaton, sink, stats),
        ))
    }
}

#[inline(always)]
fn exact(patterns: &Patterns) -> impl Iterator<Item = (u32, Packed<'_>)> {
    let numbered = (0..).zip(patterns.iter());
    numbered
        .filter(|(_, pattern)| pattern.is_exact())
        .map(|(id, pattern)| (id, pattern.bases()))
}
