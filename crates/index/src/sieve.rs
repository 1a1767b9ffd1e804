//! Rejects rows by their leads, before they are located.

use std::ops::Range;

use abwt_dna::{Packed, low_bases};
use wide::{i16x8, u16x8};

use crate::Params;

/// The leads that a [`Sieve`] compares at once.
const LANES: usize = 8;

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
