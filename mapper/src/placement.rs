//! From the hits of a read or a pair to what is reported for it.

use std::convert::Infallible;
use std::num::NonZeroU64;

use abwt_dna::{Pattern, Patterns};
use abwt_index::{Layout, Locus, View};

use crate::hits::Hit;
use crate::pairs::Concordant;
use crate::places::Places;
use crate::select::{Standing, Verdict, select};
use crate::{Fragments, MAX_MISMATCHES, Policy, Stats};

/// The most hits whose text is on its way into the cache at once.
const PREFETCHED: usize = 16;

/// One reported hit.
#[derive(Clone, Copy, Debug)]
pub struct Placement<'a> {
    /// The leftmost reference base.
    pub locus: Locus,
    /// Whether the read's reverse complement is what matches.
    pub reverse: bool,
    /// The number of mismatches.
    pub mismatches: u8,
    /// Whether this is the first that is reported for its read or pair, and one of the best.
    pub primary: bool,
    /// How many are reported for its read or pair.
    pub reported: u64,
    /// How many others are known to be as good. A limit may end the search before all are, but not
    /// before the first.
    pub ties: u64,
    pattern: Pattern<'a>,
    start: u32,
    view: &'a View<'a>,
}

impl Placement<'_> {
    /// Calls `visit` with the offset from `locus` and the reference's base code at each mismatch.
    #[inline]
    pub fn for_each_mismatch(&self, mut visit: impl FnMut(usize, u8)) {
        if self.mismatches > 0 {
            let start = self.start as usize;
            let text = self.view.text_at(start, self.pattern.len());
            let room = &mut [0; MAX_MISMATCHES as usize];
            for &offset in self
                .pattern
                .mismatches(text, start, room)
                .unwrap_or_default()
            {
                visit(offset as usize, text.base(start + offset as usize));
            }
        }
    }
}

/// One result for a read or a pair. `Hit` and `Pair` come once for each placement.
#[derive(Clone, Copy, Debug)]
pub enum Outcome<'a> {
    /// A single read has no hit, or too many.
    Unmapped,
    /// A hit of a single read.
    Hit(Placement<'a>),
    /// A concordant placement of the first and second mate.
    Pair([Placement<'a>; 2]),
    /// No concordant placement is reported. If there was none, each mate has its own best hit, if any.
    Apart([Option<Placement<'a>>; 2]),
}

/// Applies the policy to the reads of one search.
pub(crate) struct Placer<'a> {
    pub view: &'a View<'a>,
    pub layout: &'a Layout,
    pub patterns: &'a Patterns,
    pub policy: Policy,
}

impl<'a> Placer<'a> {
    /// Starts loading the text from which the mismatches of `hits` will be listed, if they are few.
    #[inline]
    pub fn prefetch(&self, read: usize, hits: &[Hit]) {
        if hits.len() > PREFETCHED {
            return;
        }
        for hit in hits.iter().filter(|hit| hit.mismatches() > 0) {
            let start = hit.start() as usize;
            self.view.prefetch_text(start);
            self.view.prefetch_text(start + self.searched(read).len());
        }
    }

    #[inline]
    pub fn single<E>(
        &self,
        read: usize,
        places: Places<'_>,
        stats: &mut Stats,
        mut report: impl FnMut(&Outcome<'a>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut place = |hit, standing| {
            stats.hits += 1;
            report(&Outcome::Hit(self.placement(read, hit, standing)))
        };
        // Most reads have no hit or one, which leaves a policy nothing to decide.
        let verdict = match places {
            Places::Listed([]) => Verdict::NoCandidate,
            Places::Listed(&[hit]) => {
                place(
                    hit,
                    Standing {
                        primary: true,
                        reported: 1,
                        ties: 0,
                    },
                )?;
                Verdict::Reported
            }
            Places::Listed(hits)
                if hits.len() > PREFETCHED && hits.iter().any(|hit| hit.mismatches() > 0) =>
            {
                self.many(read, places, place)?
            }
            _ => select(self.policy, &places, || self.fingerprint(read), place)?,
        };
        count(stats, verdict);
        if verdict == Verdict::Reported {
            Ok(())
        } else {
            report(&Outcome::Unmapped)
        }
    }

    /// Selects among many hits, and holds each back while its text is fetched.
    fn many<E>(
        &self,
        read: usize,
        places: Places<'_>,
        mut place: impl FnMut(Hit, Standing) -> Result<(), E>,
    ) -> Result<Verdict, E> {
        let mut held = Vec::with_capacity(PREFETCHED);
        let mut release = |held: &mut Vec<_>| {
            held.drain(..)
                .try_for_each(|(hit, standing)| place(hit, standing))
        };
        let verdict = select(
            self.policy,
            &places,
            || self.fingerprint(read),
            |hit, standing| {
                self.prefetch(read, &[hit]);
                held.push((hit, standing));
                if held.len() == PREFETCHED {
                    release(&mut held)?;
                }
                Ok(())
            },
        )?;
        release(&mut held).map(|()| verdict)
    }

    /// The mates are reads `first` and `first + 1`.
    pub fn pair<E>(
        &self,
        first: usize,
        mates: [Places<'_>; 2],
        fragments: Fragments,
        stats: &mut Stats,
        mut report: impl FnMut(&Outcome<'a>) -> Result<(), E>,
    ) -> Result<(), E> {
        let lens = [0, 1].map(|mate| self.searched(first + mate).len());
        let concordant = Concordant {
            mates,
            lens,
            layout: self.layout,
            fragments,
        };
        let fingerprint = || self.fingerprint(first) ^ self.fingerprint(first + 1).rotate_left(32);
        let mut verdict = select(self.policy, &concordant, fingerprint, |hits, standing| {
            stats.hits += 1;
            report(&Outcome::Pair([0, 1].map(|mate| {
                self.placement(first + mate, hits[mate], standing)
            })))
        })?;
        match verdict {
            Verdict::Reported => stats.concordant += 1,
            Verdict::Suppressed => report(&Outcome::Apart([None, None]))?,
            Verdict::NoCandidate => {
                let [a, b] = [0, 1].map(|mate| self.best_alone(first + mate, mates[mate]));
                stats.hits += u64::from(a.0.is_some()) + u64::from(b.0.is_some());
                verdict = if a.1 == Verdict::Reported || b.1 == Verdict::NoCandidate {
                    a.1
                } else {
                    b.1
                };
                report(&Outcome::Apart([a.0, b.0]))?;
            }
        }
        count(stats, verdict);
        Ok(())
    }

    fn best_alone(&self, read: usize, places: Places<'_>) -> (Option<Placement<'a>>, Verdict) {
        let policy = Policy {
            limit: Some(NonZeroU64::MIN),
            ..self.policy
        };
        let mut best = None;
        let Ok(verdict) = select(
            policy,
            &places,
            || self.fingerprint(read),
            |hit, standing| {
                best = Some(self.placement(read, hit, standing));
                Ok::<_, Infallible>(())
            },
        );
        (best, verdict)
    }

    #[inline]
    fn placement(&self, read: usize, hit: Hit, standing: Standing) -> Placement<'a> {
        let Standing {
            primary,
            reported,
            ties,
        } = standing;
        Placement {
            locus: self
                .layout
                .locus(hit.start(), 1)
                .expect("a hit lies inside a run"),
            reverse: hit.is_reverse(),
            mismatches: hit.mismatches(),
            primary,
            reported,
            ties,
            pattern: self.patterns.get(2 * read + usize::from(hit.is_reverse())),
            start: hit.start(),
            view: self.view,
        }
    }

    /// The read's first pattern that is not empty.
    fn searched(&self, read: usize) -> Pattern<'a> {
        let forward = self.patterns.get(2 * read);
        if forward.is_empty() {
            self.patterns.get(2 * read + 1)
        } else {
            forward
        }
    }

    fn fingerprint(&self, read: usize) -> u64 {
        self.searched(read).fingerprint()
    }
}

#[inline]
fn count(stats: &mut Stats, verdict: Verdict) {
    stats.reads += 1;
    stats.mapped += u64::from(verdict == Verdict::Reported);
    stats.suppressed += u64::from(verdict == Verdict::Suppressed);
}
