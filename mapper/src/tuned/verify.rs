//! Locates narrow ranges and compares each place with the packed text.

use std::ops::ControlFlow;

use abwt_dna::{Pattern, WINDOW, differing, low_bases, pipelined};
use abwt_index::{Located, Locator, Sieve};

use super::search::{Branch, Round, Search};
use crate::MAX_MISMATCHES;
use crate::hits::Sink;

/// A stretch of a pattern that one load of the text is compared with.
#[derive(Clone, Copy, Debug)]
struct Window {
    bases: u64,
    mask: u64,
    offset: u32,
}

impl Window {
    #[inline(always)]
    fn new(pattern: Pattern<'_>, offset: usize, len: usize) -> Self {
        Self {
            bases: pattern.bases().window(offset),
            mask: low_bases(len),
            offset: offset as u32,
        }
    }
}

/// A branch, ready to be compared with many places.
#[derive(Clone, Copy, Debug)]
struct Probe {
    /// Two stretches that do not overlap. Nearly all false places fail on these alone.
    windows: [Window; 2],
    len: u32,
    search: u32,
    read: u32,
}

impl Probe {
    /// Lays the windows on the ends of the pattern that the branch has not matched.
    #[inline(always)]
    fn new(pattern: Pattern<'_>, search: Search, branch: Branch) -> Self {
        let (len, reach) = (pattern.len(), search.start + branch.depth());
        let first_len = len.min(WINDOW);
        let second_len = (len - first_len).min(WINDOW);
        let (left, right) = (search.start as usize, len - reach as usize);
        let on_left = if 2 * left < WINDOW {
            0
        } else if 2 * right < WINDOW {
            2
        } else {
            1
        };
        let first = if on_left == 0 {
            len - second_len - first_len
        } else {
            0
        };
        let second = if on_left == 2 {
            first_len
        } else {
            len - second_len
        };
        Self {
            windows: [
                Window::new(pattern, first, first_len),
                Window::new(pattern, second, second_len),
            ],
            len: len as u32,
            search: branch.search,
            read: search.pattern / 2,
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Verifier {
    branches: Vec<Branch>,
    probes: Vec<Probe>,
    passed: Vec<Located>,
}

impl Verifier {
    pub fn clear(&mut self) {
        self.branches.clear();
    }

    pub fn len(&self) -> usize {
        self.branches.len()
    }

    #[inline(always)]
    pub fn push(&mut self, branch: Branch) {
        self.branches.push(branch);
    }

    /// Gives the sink the hits among the rows of all branches pushed, and forgets those.
    pub fn run(
        &mut self,
        round: &Round<'_>,
        locator: &mut Locator,
        sink: &mut Sink<'_>,
    ) -> ControlFlow<()> {
        round.cpu.run(
            #[inline(always)]
            || {
                locator.clear();
                self.probes.clear();
                let mut longest = 0;
                for branch in self.branches.drain(..) {
                    let search = round.searches[branch.search as usize];
                    let pattern = round.patterns.get(search.pattern as usize);
                    let reach = search.start + branch.depth();
                    let matched = search.start..reach;
                    let spare = round.most - branch.errors();
                    let sieve = Sieve::new(round.view.params(), pattern.bases(), matched, spare);
                    let tag = self.probes.len() as u32;
                    locator.push_sieved(&round.view, branch.rows, reach, tag, sieve);
                    longest = longest.max(pattern.len());
                    self.probes.push(Probe::new(pattern, search, branch));
                }
                loop {
                    let places = locator.next_chunk(&round.view, |tag| {
                        sink.wants(self.probes[tag as usize].read)
                    });
                    if places.is_empty() {
                        return ControlFlow::Continue(());
                    }
                    for &place in by_windows(round, &self.probes, longest, places, &mut self.passed)
                    {
                        compare(round, &self.probes[place.tag as usize], place, sink)?;
                    }
                }
            },
        )
    }
}

/// The places whose windows have few enough mismatches. No probe is longer than `longest`.
#[inline(always)]
fn by_windows<'a>(
    round: &Round<'_>,
    probes: &[Probe],
    longest: usize,
    places: &[Located],
    passed: &'a mut Vec<Located>,
) -> &'a [Located] {
    if passed.len() < places.len() {
        passed.resize(places.len(), places[0]);
    }
    let (view, most, mut kept) = (round.view, u32::from(round.most), 0);
    let passed = &mut passed[..places.len()];
    pipelined(
        places,
        #[inline(always)]
        |place| {
            view.prefetch_text(place.start as usize);
            view.prefetch_text(place.start as usize + longest);
        },
        #[inline(always)]
        |&place| {
            let (probe, start) = (&probes[place.tag as usize], place.start as usize);
            let text = view.text_at(start, probe.len as usize);
            let differences = |window: &Window| {
                differing(text.window(start + window.offset as usize), window.bases) & window.mask
            };
            let mut both = differences(&probe.windows[0]);
            if longest > WINDOW {
                both |= differences(&probe.windows[1]) << 1;
            }
            passed[kept] = place;
            kept += usize::from(both.count_ones() <= most);
        },
    );
    &passed[..kept]
}

/// Compares the whole pattern, and reports a hit if it is this search's to report.
#[inline(always)]
fn compare(
    round: &Round<'_>,
    probe: &Probe,
    place: Located,
    sink: &mut Sink<'_>,
) -> ControlFlow<()> {
    let search = round.searches[probe.search as usize];
    let pattern = round.patterns.get(search.pattern as usize);
    let start = place.start;
    let text = round.view.text_at(start as usize, pattern.len());
    let room = &mut [0; MAX_MISMATCHES as usize][..round.most.into()];
    match pattern.mismatches(text, start as usize, room) {
        Some(offsets)
            if offsets.len() >= round.fewest.into()
                && round.plans[search.plan as usize].owner(offsets) == search.piece =>
        {
            sink.push(search.pattern, start, offsets.len() as u8)
        }
        _ => ControlFlow::Continue(()),
    }
}
