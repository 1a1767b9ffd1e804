//! A genome as it is read, before it is indexed.

use abwt_dna::{Packed, PackedBuf, UNKNOWN, code};

use crate::layout::{Contig, MAX_CONTIG_LEN, Run};

/// The most A, C, G and T in one index: rows and the ends of reads must fit 32 bits.
pub const MAX_TEXT_LEN: usize = (1 << 32) - (1 << 21);

/// A limit of the index format that a genome passes.
#[derive(Debug, thiserror::Error)]
pub enum TooLong {
    /// See [`MAX_TEXT_LEN`].
    #[error(
        "the genome has at least {0} bases other than N, and an index holds {MAX_TEXT_LEN}; split it"
    )]
    Genome(usize),
    /// See [`MAX_CONTIG_LEN`].
    #[error("the contig has at least {0} bases, and SAM allows {MAX_CONTIG_LEN}; split it")]
    Contig(usize),
}

/// Contigs, the places of their runs of definite bases, and those runs joined into one text.
#[derive(Debug, Default)]
pub struct Genome {
    pub(crate) contigs: Vec<Contig>,
    pub(crate) runs: Vec<Run>,
    pub(crate) text: PackedBuf,
    /// Whether the last letter pushed was a definite base of the current contig.
    in_run: bool,
}

impl Genome {
    /// Starts a contig. Its name has no line break, and it must get at least one letter.
    pub fn begin_contig(&mut self, name: String) {
        self.contigs.push(Contig { name, len: 0 });
        self.in_run = false;
    }

    /// Adds letters to the contig last begun. Any but A, C, G, T and U is part of no hit.
    pub fn push(&mut self, mut letters: &[u8]) -> Result<(), TooLong> {
        let number = self
            .contigs
            .len()
            .checked_sub(1)
            .expect("a contig was begun");
        let contig = &mut self.contigs[number];
        if contig.len as usize + letters.len() > MAX_CONTIG_LEN {
            return Err(TooLong::Contig(contig.len as usize + letters.len()));
        }
        while let Some(&first) = letters.first() {
            let definite = code(first) != UNKNOWN;
            let len = letters
                .iter()
                .take_while(|&&l| (code(l) != UNKNOWN) == definite)
                .count();
            if definite {
                let start = self.text.view().len();
                if start + len > MAX_TEXT_LEN {
                    return Err(TooLong::Genome(start + len));
                }
                if !self.in_run {
                    self.runs.push(Run {
                        start: start as u32,
                        contig: number as u32,
                        offset: contig.len,
                    });
                }
                self.text.push_letters(&letters[..len]);
            }
            self.in_run = definite;
            contig.len += len as u32;
            letters = &letters[len..];
        }
        Ok(())
    }

    /// The contigs in order.
    pub fn contigs(&self) -> &[Contig] {
        &self.contigs
    }

    /// All definite bases.
    pub fn text(&self) -> Packed<'_> {
        self.text.view()
    }
}
