//! The steps of search: table look-up, rank and extension.

use std::ops::Range;

use abwt_dna::{BASES_PER_WORD, Packed, low_bases, prefetch};
use abwt_store::Section;

use crate::block::{Block, ROWS_PER_BLOCK};
use crate::leads::{self, Wanted};
use crate::{Index, Params, Question, Rows};

/// An [`Index`] with its arrays at hand.
///
/// On a damaged index no method panics or reads out of bounds, and no range grows by extension,
/// so every search ends; [`Index::status`] then tells that its result is void.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    index: &'a Index,
    /// Whether blocks of the file must be checked as they are read.
    lazy: bool,
    text: Packed<'a>,
    blocks: &'a [Block],
    table: &'a [u32],
    leads: &'a [u16],
    samples: &'a [u32],
    filter: &'a [u32],
    first_rows: [u32; 4],
    dollar_row: u32,
    params: Params,
}

impl Index {
    /// The operations of search. Ask for the [`Index::status`] before trusting what they gave.
    pub fn view(&self) -> View<'_> {
        View::new(self)
    }
}

impl<'a> View<'a> {
    fn new(index: &'a Index) -> Self {
        let [a, c, g, _] = index.summary.base_counts.map(|count| count as u32);
        Self {
            index,
            lazy: !index.store.is_verified(),
            text: Packed::new(index.store.unchecked(index.text), index.text_len()),
            blocks: index.store.unchecked(index.blocks),
            table: index.store.unchecked(index.table),
            leads: index.store.unchecked(index.leads),
            samples: index.store.unchecked(index.samples),
            filter: index.store.unchecked(index.filter),
            first_rows: [1, 1 + a, 1 + a + c, 1 + a + c + g],
            dollar_row: index.summary.dollar_row as u32,
            params: index.params(),
        }
    }

    /// What the index was built with.
    #[inline(always)]
    pub fn params(&self) -> Params {
        self.params
    }

    /// The number of definite bases.
    #[inline(always)]
    pub fn text_len(&self) -> usize {
        self.text.len()
    }

    /// The whole text.
    pub fn text(&self) -> Packed<'a> {
        self.text_at(0, self.text.len())
    }

    /// The text, of which only the `len` bases from `start` may be relied on.
    #[inline(always)]
    pub fn text_at(&self, start: usize, len: usize) -> Packed<'a> {
        self.check::<u64>(
            self.index.text,
            start / BASES_PER_WORD..(start + len).div_ceil(BASES_PER_WORD),
        );
        self.text
    }

    /// Starts loading the text at `position`.
    #[inline(always)]
    pub fn prefetch_text(&self, position: usize) {
        self.text.prefetch(position);
    }

    /// All rows: those of the empty pattern.
    #[inline(always)]
    pub fn rows(&self) -> Rows {
        Rows {
            start: 0,
            end: self.text.len() as u32 + 1,
        }
    }

    /// The row where L holds `$`.
    #[inline(always)]
    pub fn dollar_row(&self) -> u32 {
        self.dollar_row
    }

    /// The first row whose prefix ends in `base`: the start of its segment of F.
    #[inline(always)]
    pub fn first_row(&self, base: u8) -> u32 {
        self.first_rows[usize::from(base & 3)]
    }

    /// L at `row`; `None` for `$`.
    #[inline(always)]
    pub fn symbol(&self, row: u32) -> Option<u8> {
        (row != self.dollar_row).then(|| self.block(row).base(row))
    }

    /// How often `base` occurs in L above `row`.
    #[inline(always)]
    pub fn rank(&self, base: u8, row: u32) -> u32 {
        let dollar = (base == 0) & (row > self.dollar_row);
        self.block(row).rank(base, row).wrapping_sub(dollar.into())
    }

    /// How often each base occurs in L above `row`.
    #[inline(always)]
    pub fn ranks(&self, row: u32) -> [u32; 4] {
        let mut ranks = self.block(row).ranks(row);
        ranks[0] = ranks[0].wrapping_sub((row > self.dollar_row).into());
        ranks
    }

    /// From the rows of a pattern to those of the pattern followed by `base`.
    #[inline(always)]
    pub fn extend(&self, rows: Rows, base: u8) -> Rows {
        let (above, through) = (self.rank(base, rows.start), self.rank(base, rows.end));
        self.child(base, above, through.wrapping_sub(above).min(rows.len()))
    }

    /// [`View::extend`] for all four bases, from the same one or two cache lines.
    #[inline(always)]
    pub fn extend_all(&self, rows: Rows) -> [Rows; 4] {
        let (above, through) = (self.ranks(rows.start), self.ranks(rows.end));
        let count = |base: usize| through[base].wrapping_sub(above[base]);
        let wide = |base| u64::from(count(base));
        if wide(0) + wide(1) + wide(2) + wide(3) > rows.len().into() {
            return [Rows::default(); 4];
        }
        let child = |base: u8| self.child(base, above[usize::from(base)], count(base.into()));
        [child(0), child(1), child(2), child(3)]
    }

    /// Starts loading what extending `rows` reads.
    #[inline(always)]
    pub fn prefetch(&self, rows: Rows) {
        prefetch(self.blocks, (rows.start / ROWS_PER_BLOCK) as usize);
        prefetch(self.blocks, (rows.end / ROWS_PER_BLOCK) as usize);
    }

    /// The rows of the first `len` bases of `word`, for `len` up to the table's depth.
    ///
    /// The table reads the text as if A's came before it, so the range may begin with rows whose
    /// prefixes are shorter than the pattern, and so may its extensions. Such a row locates to a
    /// start before the text.
    #[inline(always)]
    pub fn lookup(&self, word: u64, len: usize) -> Rows {
        let slots = self.slots(word, len);
        self.check::<u32>(self.index.table, slots.start..slots.start + 1);
        self.check::<u32>(self.index.table, slots.end..slots.end + 1);
        Rows {
            start: self.table[slots.start],
            end: self.table[slots.end].min(self.rows().end),
        }
    }

    /// Goes from the rows of the last bases of a string, as many as the table is deep, towards those
    /// of the whole string: the first `len` bases of `word`, up to [`Params::table_reach`]. Call it
    /// with the rows that it gives until it says that they are the string's.
    #[inline(always)]
    pub fn narrow(&self, rows: Rows, word: u64, len: usize) -> (Rows, bool) {
        match len - self.params.table_depth as usize {
            0 => (rows, true),
            more => {
                self.check::<u16>(self.index.leads, rows.start as usize..rows.end as usize);
                leads::narrow(self.leads, rows, Wanted::new(word, more))
            }
        }
    }

    /// Starts loading what [`View::narrow`] reads.
    #[inline(always)]
    pub fn prefetch_leads(&self, rows: Rows) {
        if !self.leads.is_empty() {
            leads::prefetch_middle(self.leads, rows);
        }
    }

    /// The `rows` of `pattern` without those that only the A's before the text put there, given
    /// that the table was used as far as it reaches.
    pub fn without_padding(&self, rows: Rows, pattern: Packed<'_>) -> Rows {
        let text = self.text_at(0, pattern.len());
        let leading = pattern.iter().take(self.params.table_reach() as usize);
        let padded = (1..=leading.take_while(|&base| base == 0).count()).filter(|&padding| {
            let rest = (padding..pattern.len()).map(|at| pattern.base(at));
            rest.eq(text.iter().take(pattern.len() - padding))
        });
        Rows {
            start: rows.start.wrapping_add(padded.count() as u32),
            ..rows
        }
    }

    /// Starts loading what [`View::lookup`] reads.
    #[inline(always)]
    pub fn prefetch_lookup(&self, word: u64, len: usize) {
        let slots = self.slots(word, len);
        prefetch(self.table, slots.start);
        prefetch(self.table, slots.end);
    }

    /// The question to the filter about the first [`FILTER_BASES`](crate::FILTER_BASES) of `bases`.
    /// Only an index that [is full](Params::is_full) has a filter.
    #[inline(always)]
    pub fn question(&self, bases: u64) -> Question {
        Question::new(bases, self.filter.len())
    }

    /// Starts loading what [`View::answer`] reads.
    #[inline(always)]
    pub fn prefetch_answer(&self, question: Question) {
        prefetch(self.filter, question.word());
    }

    /// Bit 0 is clear if the text does not hold the string, and bit 1 if it does not hold its
    /// reverse complement.
    #[inline(always)]
    pub fn answer(&self, question: Question) -> u8 {
        self.check::<u32>(self.index.filter, question.word()..question.word() + 1);
        question.answer(self.filter)
    }

    /// The numbers of the samples that belong to `rows`.
    #[inline(always)]
    pub(crate) fn sampled(&self, rows: Rows) -> Rows {
        let rank = |row| self.block(row).sample_rank(row);
        let start = rank(rows.start);
        let count = rank(rows.end).wrapping_sub(start).min(rows.len());
        Rows {
            start,
            end: start.wrapping_add(count),
        }
    }

    /// The prefix lengths with these sample numbers.
    #[inline(always)]
    pub(crate) fn samples(&self, numbers: Rows) -> &'a [u32] {
        let numbers = numbers.start as usize..numbers.end as usize;
        self.check::<u32>(self.index.samples, numbers.clone());
        self.samples.get(numbers).unwrap_or_default()
    }

    /// The leads from the first of `rows` on, of which only those of `rows` may be relied on.
    #[inline(always)]
    pub(crate) fn leads(&self, rows: Rows) -> &'a [u16] {
        let rows = rows.start as usize..rows.end as usize;
        self.check::<u16>(self.index.leads, rows.clone());
        self.leads.get(rows.start..).unwrap_or_default()
    }

    #[inline(always)]
    pub(crate) fn prefetch_first_leads(&self, rows: Rows) {
        leads::prefetch_start(self.leads, rows);
    }

    #[inline(always)]
    pub(crate) fn prefetch_samples(&self, numbers: Rows) {
        prefetch(self.samples, numbers.start as usize);
        prefetch(
            self.samples,
            numbers
                .end
                .min(numbers.start.wrapping_add(17))
                .wrapping_sub(1) as usize,
        );
    }

    #[inline(always)]
    fn child(&self, base: u8, above: u32, count: u32) -> Rows {
        let start = self.first_row(base).wrapping_add(above);
        Rows {
            start,
            end: start.wrapping_add(count),
        }
    }

    /// A string's last base is the most significant in its slot, so the longer strings that end in
    /// a shorter one have adjacent slots.
    #[inline(always)]
    fn slots(&self, word: u64, len: usize) -> Range<usize> {
        let shift = 2 * (self.params.table_depth as usize - len);
        let string = (word & low_bases(len)) as usize;
        string << shift..(string + 1) << shift
    }

    #[inline(always)]
    fn block(&self, row: u32) -> &'a Block {
        let at = (row / ROWS_PER_BLOCK) as usize;
        self.check::<Block>(self.index.blocks, at..at + 1);
        self.blocks.get(at).unwrap_or(&Block::EMPTY)
    }

    #[inline(always)]
    fn check<T>(&self, section: Section, items: Range<usize>) {
        if self.lazy {
            self.index.store.check(
                section,
                items.start * size_of::<T>()..items.end * size_of::<T>(),
            );
        }
    }
}
