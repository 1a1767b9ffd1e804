//! From a genome and its sorted prefixes to an index file.

use std::io::{self, Write};

use abwt_dna::{Cpu, Packed, low_bases};
use abwt_store::Writer;

use crate::block::{Block, ROWS_PER_BLOCK};
use crate::format::{self, KIND, Summary};
use crate::{Genome, Params, filter};

/// Writes the index of `genome`. `ends` holds the lengths `0..=n` of the text's prefixes in row
/// order: `n` less the suffix array of the reversed text.
///
/// # Panics
/// If `params` is not valid or `ends` has another length.
pub fn write_index(
    genome: &Genome,
    params: Params,
    ends: &[u32],
    out: impl Write,
) -> io::Result<()> {
    let text = genome.text();
    assert!(params.is_valid() && ends.len() == text.len() + 1);
    let mut writer = Writer::new(out, KIND);

    writer.begin(format::NAMES)?;
    for contig in genome.contigs() {
        writer.append(contig.name.as_bytes())?;
        writer.append(b"\n")?;
    }
    let lengths: Vec<u32> = genome.contigs().iter().map(|contig| contig.len).collect();
    writer.section(format::LENGTHS, &lengths)?;
    writer.section(format::RUNS, &genome.runs)?;
    writer.section(format::TEXT, genome.text.padded_words())?;

    writer.begin(format::BLOCKS)?;
    let mut pass = RowPass::new(text, params, ends);
    for _ in 0..Block::count_for(text.len()) {
        let block = Cpu::detect().run(
            #[inline(always)]
            || pass.next_block(),
        );
        writer.append(&[block])?;
    }
    writer.section(format::LEADS, &pass.leads)?;
    let (summary, table) = pass.finish();
    writer.section(format::TABLE, &table)?;
    drop(table);

    writer.begin(format::SAMPLES)?;
    let sampling = Multiples::of(params.sa_sample);
    let mut samples = [0; 4096];
    for chunk in ends.chunks(samples.len()) {
        let mut count = 0;
        for &end in chunk {
            samples[count] = end;
            count += usize::from(sampling.contains(end));
        }
        writer.append(&samples[..count])?;
    }

    writer.begin(format::FILTER)?;
    if params.is_full() {
        writer.append(&Cpu::detect().run(
            #[inline(always)]
            || filter::build(text),
        ))?;
    }
    writer.section(format::SUMMARY, &[summary])?;
    writer.finish().map(drop)
}

/// A divisibility test by one multiplication (Lemire, Kaser and Kurz 2019).
#[derive(Clone, Copy)]
struct Multiples(u64);

impl Multiples {
    fn of(divisor: u32) -> Self {
        Self(u64::MAX / u64::from(divisor))
    }

    #[inline(always)]
    fn contains(self, number: u32) -> bool {
        u64::from(number).wrapping_mul(self.0.wrapping_add(1)) <= self.0
    }
}

/// One pass over the rows. The text around each prefix's end gives L, the slot and the lead.
struct RowPass<'a> {
    text: Packed<'a>,
    params: Params,
    ends: &'a [u32],
    row: usize,
    /// The counts of the next block.
    before: [u32; 4],
    dollar_row: usize,
    /// The rows seen in each slot, stored one slot up.
    table: Vec<u32>,
    leads: Vec<u16>,
}

impl<'a> RowPass<'a> {
    fn new(text: Packed<'a>, params: Params, ends: &'a [u32]) -> Self {
        Self {
            text,
            params,
            ends,
            row: 0,
            before: [0; 4],
            dollar_row: 0,
            table: vec![0; params.table_len()],
            leads: vec![0; params.lead_count(text.len())],
        }
    }

    #[inline(always)]
    fn next_block(&mut self) -> Block {
        let depth = self.params.table_depth as usize;
        let reach = self.params.table_reach() as usize;
        let sampling = Multiples::of(self.params.sa_sample);
        let rows = self.row..self.ends.len().min(self.row + ROWS_PER_BLOCK as usize);
        let mut block = Block {
            before: self.before,
            ..Block::EMPTY
        };
        for row in rows.clone().rev() {
            if let Some(&later) = self.ends.get(row + ROWS_PER_BLOCK as usize) {
                self.text.prefetch(later as usize);
            }
            let end = self.ends[row] as usize;
            let from_lead = match end.checked_sub(reach) {
                Some(start) => self.text.window(start),
                None => self.text.window(0) << (2 * (reach - end)),
            };
            if let Some(lead) = self.leads.get_mut(row) {
                *lead = from_lead as u16;
            }
            let around = from_lead >> (2 * (reach - depth));
            self.table[(around & low_bases(depth)) as usize + 1] += 1;
            // The text is zero past its end, which stores `$` as A.
            let base = u128::from(around >> (2 * depth));
            block.low = block.low << 1 | base & 1;
            block.high = block.high << 1 | base >> 1 & 1;
            block.sampled = block.sampled << 1 | u128::from(sampling.contains(end as u32));
            if end == self.text.len() {
                self.dollar_row = row;
            }
        }
        self.row = rows.end;
        self.before[0] += rows.len() as u32 - (block.low | block.high).count_ones();
        self.before[1] += (block.low & !block.high).count_ones();
        self.before[2] += (block.high & !block.low).count_ones();
        self.before[3] += block.sampled.count_ones();
        block
    }

    fn finish(mut self) -> (Summary, Vec<u32>) {
        for slot in 1..self.table.len() {
            self.table[slot] += self.table[slot - 1];
        }
        let [a_and_dollar, c, g, _] = self.before.map(u64::from);
        let summary = Summary {
            text_len: self.text.len() as u64,
            dollar_row: self.dollar_row as u64,
            base_counts: [
                a_and_dollar - 1,
                c,
                g,
                self.ends.len() as u64 - a_and_dollar - c - g,
            ],
            sa_sample: self.params.sa_sample,
            table_depth: self.params.table_depth,
        };
        (summary, self.table)
    }
}
