//! The table's second level: eight more bases of a search for about one cache miss.
//!
//! A row's *lead* is the eight bases before those that give its slot in the table. The rows of a slot
//! are sorted by their leads, so a longer string is looked up by its end, and then by its start.

use std::hint::select_unpredictable;
use std::ops::Range;

use abwt_dna::{Packed, low_bases, prefetch};
use wide::{i16x8, u16x8};

use crate::{Params, Rows};

/// The bases in a lead.
pub(crate) const LEAD_BASES: u32 = 8;

/// The leads in a cache line.
const LINE: u32 = 32;

/// The leads that a [`Sieve`] compares at once.
const LANES: usize = 8;

/// The leads that end in some string.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wanted {
    first: u16,
    last: u16,
}

impl Wanted {
    /// Those that end in the first `len` bases of `word`.
    #[inline(always)]
    pub fn new(word: u64, len: usize) -> Self {
        let free = LEAD_BASES as usize - len;
        let first = (word << (2 * free)) as u16;
        Self {
            first,
            last: first | low_bases(free) as u16,
        }
    }
}

/// Tells from its lead that a row is no hit, which spares locating it and reading the text.
/// The default passes every row.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sieve {
    bases: u16,
    mask: u16,
    spare: u8,
}

impl Sieve {
    /// For the rows of the part `matched` of a pattern, which may have `spare` mismatches before it.
    #[inline(always)]
    pub fn new(params: Params, pattern: Packed<'_>, matched: Range<u32>, spare: u8) -> Self {
        let known = Self::known(params, matched.clone());
        if known.len() <= spare.into() {
            return Self::default();
        }
        let shift = 2 * (known.start + params.table_reach() - matched.end);
        Self {
            bases: (pattern.window(known.start as usize) << shift) as u16,
            mask: (low_bases(known.len()) << shift) as u16,
            spare,
        }
    }

    /// The share of the rows of a random text that such a sieve passes.
    pub fn pass_rate(params: Params, matched: Range<u32>, spare: u8) -> f64 {
        let bases = Self::known(params, matched).len() as u32;
        let (mut strings, mut passing) = (1, 1);
        for errors in 0..bases.min(spare.into()) {
            strings = strings * 3 * (bases - errors) / (errors + 1);
            passing += strings;
        }
        f64::from(passing) / f64::from(1 << (2 * bases))
    }

    /// The bases before the part `matched` of a pattern that the leads of its rows hold.
    #[inline(always)]
    fn known(params: Params, matched: Range<u32>) -> Range<u32> {
        let before = |bases| matched.end.saturating_sub(bases);
        before(params.table_reach())..before(params.table_depth).min(matched.start)
    }

    #[inline(always)]
    pub(crate) fn passes_all(self) -> bool {
        self.mask == 0
    }

    /// Calls `pass` with the number of each of the first `count` `leads` that passes.
    #[inline(always)]
    pub(crate) fn sift(self, leads: &[u16], count: usize, mut pass: impl FnMut(usize)) {
        for first in (0..count).step_by(LANES) {
            let rest = leads.get(first..).unwrap_or_default();
            let block = rest.first_chunk().copied().unwrap_or_else(|| {
                std::array::from_fn(|lane| rest.get(lane).copied().unwrap_or(0))
            });
            let mut lanes = self.passing(block) & ((1 << (count - first).min(LANES)) - 1);
            while lanes != 0 {
                pass(first + lanes.trailing_zeros() as usize);
                lanes &= lanes - 1;
            }
        }
    }

    /// A bit for each lead that passes.
    #[inline(always)]
    fn passing(self, leads: [u16; LANES]) -> u32 {
        let splat = u16x8::splat;
        let bits = (u16x8::new(leads) ^ splat(self.bases)) & splat(self.mask);
        let bases = (bits | bits >> 1) & splat(0x5555);
        let pairs = (bases + (bases >> 2)) & splat(0x3333);
        // The product's top four bits add up all four counts.
        let counts: i16x8 = bytemuck::cast((pairs * splat(0x1111)) >> 12);
        counts
            .simd_lt(i16x8::splat(i16::from(self.spare) + 1))
            .to_bitmask()
    }
}

/// The first row of the cache line that [`narrow`] compares: the one in the middle of `rows`.
#[inline(always)]
fn middle_line(rows: Rows) -> u32 {
    (rows.start + rows.len() / 2) / LINE * LINE
}

#[inline(always)]
pub(crate) fn prefetch_middle(leads: &[u16], rows: Rows) {
    prefetch(leads, middle_line(rows) as usize);
}

#[inline(always)]
pub(crate) fn prefetch_start(leads: &[u16], rows: Rows) {
    prefetch(leads, rows.start as usize);
    prefetch(leads, rows.start.wrapping_add(LINE).min(rows.end) as usize);
}

/// One step of a binary search: fewer `rows`, among which are all the wanted ones, and whether
/// only those are left.
#[inline(always)]
pub(crate) fn narrow(leads: &[u16], rows: Rows, wanted: Wanted) -> (Rows, bool) {
    let at = middle_line(rows);
    let line = leads.get(at as usize..).and_then(<[u16]>::first_chunk);
    let Some::<&[u16; LINE as usize]>(line) = line else {
        return (search(leads, rows, wanted), true);
    };
    let (from, to) = (rows.start.max(at), rows.end.min(at + LINE));
    let (skipped, count) = ((from - at) as u16, to.saturating_sub(from) as u16);
    let (mut below, mut through) = (0, 0);
    for (lane, &lead) in (0_u16..).zip(line) {
        let is_inside = lane.wrapping_sub(skipped) < count;
        below += u16::from(is_inside & (lead < wanted.first));
        through += u16::from(is_inside & (lead <= wanted.last));
    }
    // A bound that lies at an edge of the line may lie beyond it, unless the rows end there.
    let is_bound =
        |lanes| ((lanes > 0) | (from == rows.start)) & ((lanes < count) | (to == rows.end));
    let is_done = is_bound(below) & is_bound(through);
    if !is_done & (below == 0) & (through == count) {
        return (search(leads, rows, wanted), true);
    }
    let rows = Rows {
        start: select_unpredictable(below > 0, from + u32::from(below), rows.start),
        end: select_unpredictable(through < count, from + u32::from(through), rows.end),
    };
    (rows, is_done)
}

/// The whole search at once, for a repeat: its leads are mostly in the cache.
fn search(leads: &[u16], rows: Rows, wanted: Wanted) -> Rows {
    let leads = leads.get(rows.start as usize..rows.end as usize);
    let leads = leads.unwrap_or_default();
    Rows {
        start: rows.start + leads.partition_point(|&lead| lead < wanted.first) as u32,
        end: rows.start + leads.partition_point(|&lead| lead <= wanted.last) as u32,
    }
}
