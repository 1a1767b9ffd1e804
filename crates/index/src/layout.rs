//! From positions in the text to positions in contigs.

use abwt_store::Error;
use bytemuck::{Pod, Zeroable};

/// The most letters in one contig, which is SAM's limit.
pub const MAX_CONTIG_LEN: usize = (1 << 31) - 1;

/// One sequence of the reference.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contig {
    /// The FASTA header up to the first whitespace.
    pub name: String,
    /// The number of letters, N included.
    pub len: u32,
}

/// A position in a contig. Loci sort like their positions in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Locus {
    /// The contig's number, from 0.
    pub contig: u32,
    /// The offset in the contig, from 0.
    pub offset: u32,
}

/// A stretch of definite bases. It ends in the text where the next one starts.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Run {
    pub start: u32,
    pub contig: u32,
    pub offset: u32,
}

/// The contigs, and where the text's runs lie in them.
#[derive(Debug)]
pub struct Layout {
    contigs: Vec<Contig>,
    /// In order, and closed by one that starts at the end of the text.
    runs: Vec<Run>,
    /// The run that holds position `i << shift`, which spares a search over all runs.
    guide: Vec<u32>,
    shift: u32,
}

impl Layout {
    /// Refuses runs that do not tile the text, in order and inside their contigs.
    pub(crate) fn new(contigs: Vec<Contig>, runs: &[Run], text_len: u32) -> Result<Self, Error> {
        let mut runs = runs.to_vec();
        runs.push(Run {
            start: text_len,
            contig: u32::MAX,
            offset: 0,
        });
        let fits = |run: Run, next: Run| {
            let end = run.offset.checked_add(next.start.checked_sub(run.start)?)?;
            let inside = run.offset < end && end <= contigs.get(run.contig as usize)?.len;
            Some(inside && (run.contig, end) < (next.contig, next.offset))
        };
        let is_sound = |contig: &Contig| {
            (1..=MAX_CONTIG_LEN).contains(&(contig.len as usize))
                && !contig.name.is_empty()
                && !contig.name.bytes().any(|byte| byte <= b' ')
        };
        if runs[0].start != 0
            || !runs
                .windows(2)
                .all(|pair| fits(pair[0], pair[1]) == Some(true))
            || !contigs.iter().all(is_sound)
        {
            return Err(Error::damaged("the contigs do not fit the sequence"));
        }

        let shift = (text_len as usize / (8 * runs.len())).max(16).ilog2();
        let mut run = 0;
        let guide = (0..u64::from(text_len))
            .step_by(1 << shift)
            .map(|position| {
                while u64::from(runs[run + 1].start) <= position {
                    run += 1;
                }
                run as u32
            });
        Ok(Self {
            contigs,
            guide: guide.collect(),
            runs,
            shift,
        })
    }

    /// The contigs in order.
    pub fn contigs(&self) -> &[Contig] {
        &self.contigs
    }

    /// Where the `len` bases from text position `start` lie; `None` if they are not all in one run.
    #[inline]
    pub fn locus(&self, start: u32, len: usize) -> Option<Locus> {
        let mut at = *self.guide.get((start >> self.shift) as usize)? as usize;
        while self.runs.get(at + 1)?.start <= start {
            at += 1;
        }
        let run = self.runs[at];
        (len <= (self.runs[at + 1].start - start) as usize).then(|| Locus {
            contig: run.contig,
            offset: run.offset + (start - run.start),
        })
    }
}
