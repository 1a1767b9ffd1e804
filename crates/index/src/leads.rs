//! The table's second level: eight more bases of a search for about one cache miss.
//!
//! A row's *lead* is the eight bases before those that give its slot in the table. The rows of a slot
//! are sorted by their leads, so a longer string is looked up by its end, and then by its start.

use std::hint::select_unpredictable;

use abwt_dna::{low_bases, prefetch};

use crate::Rows;

/// The bases in a lead.
pub(crate) const LEAD_BASES: u32 = 8;

/// The leads in a cache line.
const LINE: u32 = 32;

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
