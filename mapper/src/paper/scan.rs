//! The scans of L: `search` and `searchI` for one base, `firstAp` and `lastAp` for several.

use abwt_index::{Rows, View};

use super::counters::Counters;

/// Two rows at which L holds some base, `first <= last`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Appearances {
    pub first: u32,
    pub last: u32,
}

/// Something for each base, or nothing. As `B_v`, it tells which bases label a node's children.
pub(super) type PerBase<T> = [Option<T>; 4];

/// The column L, read one symbol at a time.
pub(super) struct Column<'a> {
    pub view: View<'a>,
    pub counters: Counters,
}

impl Column<'_> {
    /// `search(α, [a, b])`: the first and last appearance of `base` in `rows`.
    #[inline(always)]
    pub fn search(&mut self, base: u8, rows: Rows) -> Option<Appearances> {
        let first = self.find(base, rows.start..rows.end)?;
        let last = self.find(base, (first + 1..rows.end).rev());
        Some(Appearances {
            first,
            last: last.unwrap_or(first),
        })
    }

    /// `searchI(α, [a, b], g(v))`: as [`Column::search`], scanning only the flanks of `inner`.
    #[inline(always)]
    pub fn search_i(&mut self, base: u8, rows: Rows, inner: Appearances) -> Appearances {
        let first = self.find(base, rows.start..inner.first);
        let last = self.find(base, (inner.last + 1..rows.end).rev());
        Appearances {
            first: first.unwrap_or(inner.first),
            last: last.unwrap_or(inner.last),
        }
    }

    /// `firstAp(v)`: the first appearance in `rows` of each `wanted` base, in one scan. Only if all
    /// have an attached range may the scan stop at the largest attached start.
    #[inline(always)]
    pub fn first_ap(
        &mut self,
        rows: Rows,
        wanted: [bool; 4],
        inner: &PerBase<Appearances>,
    ) -> PerBase<u32> {
        let mut firsts = inner.map(|inner| inner.map(|inner| inner.first));
        let limit = |base: usize| {
            if wanted[base] {
                firsts[base].unwrap_or(rows.end)
            } else {
                0
            }
        };
        let end = limit(0).max(limit(1)).max(limit(2)).max(limit(3));
        self.find_each(wanted, rows.start..end, &mut firsts);
        firsts
    }

    /// `lastAp(v)`: the last appearance of each base that has a first one, in one scan backwards.
    /// It stops at the smallest attached end; a first appearance stands in for a missing one.
    #[inline(always)]
    pub fn last_ap(
        &mut self,
        rows: Rows,
        firsts: &PerBase<u32>,
        inner: &PerBase<Appearances>,
    ) -> PerBase<u32> {
        let mut lasts = std::array::from_fn(|base| inner[base].map(|g| g.last).or(firsts[base]));
        let start = lasts
            .iter()
            .flatten()
            .fold(rows.end, |start, &row| start.min(row + 1));
        self.find_each(
            firsts.map(|first| first.is_some()),
            (start..rows.end).rev(),
            &mut lasts,
        );
        lasts
    }

    /// From appearances in L to the rows of F with the same ranks: formulas (2) and (3).
    #[inline(always)]
    pub fn rows_of(&self, base: u8, found: Appearances) -> Rows {
        let rows = self.view.extend(
            Rows {
                start: found.first,
                end: found.last + 1,
            },
            base,
        );
        self.view.prefetch(rows);
        // Wrong counts in an index must not send a scan through billions of rows.
        let last = self.view.rows().end;
        Rows {
            start: rows.start.min(last),
            end: rows.end.min(last),
        }
    }

    #[inline(always)]
    fn find(&mut self, base: u8, mut scan: impl Iterator<Item = u32>) -> Option<u32> {
        loop {
            let row = scan.next()?;
            if self.read(row) == Some(base) {
                return Some(row);
            }
        }
    }

    /// Notes where the scan first meets each wanted base, and stops once it has met them all.
    #[inline(always)]
    fn find_each(
        &mut self,
        mut wanted: [bool; 4],
        scan: impl Iterator<Item = u32>,
        found: &mut PerBase<u32>,
    ) {
        let mut missing = wanted.iter().filter(|&&wanted| wanted).count();
        for row in scan {
            if let Some(base) = self.read(row).map(usize::from)
                && std::mem::take(&mut wanted[base])
            {
                found[base] = Some(row);
                missing -= 1;
                if missing == 0 {
                    break;
                }
            }
        }
    }

    #[inline(always)]
    fn read(&mut self, row: u32) -> Option<u8> {
        self.counters.symbols_scanned += 1;
        self.view.symbol(row)
    }
}
