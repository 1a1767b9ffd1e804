//! Motifs with IUPAC codes, expanded into plain patterns.

use abwt_dna::{Patterns, normalize};

/// The most bases that one motif may expand to, over all its variants: 4^10 variants of 16 bases.
const MAX_MOTIF_BASES: u64 = 1 << 24;

/// The most bases that expansion may add to all motifs together.
const MAX_ADDED_BASES: u64 = 1 << 28;

/// Why a motif cannot be searched for. The caller knows its name and place.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum MotifError {
    /// A letter is no IUPAC code.
    #[error("'{}' is not a nucleotide code", .0.escape_ascii())]
    Letter(u8),
    /// The motif has too many variants.
    #[error(
        "its IUPAC codes expand to more than {MAX_MOTIF_BASES} bases; \
         use fewer ambiguous positions, or search for its parts"
    )]
    TooAmbiguous,
    /// The motifs so far have too many variants.
    #[error(
        "the IUPAC codes of the patterns up to here expand to more than {MAX_ADDED_BASES} bases; \
         split the patterns over several runs"
    )]
    TooMany,
}

/// A set of motifs as the plain patterns that match them.
#[derive(Default)]
pub struct Motifs {
    /// Each variant of a motif, then its reverse complement or an empty pattern.
    patterns: Patterns,
    /// The motif of each variant.
    owners: Vec<u32>,
    count: u32,
    added_bases: u64,
}

impl Motifs {
    /// Adds a motif, and its reverse complement if `both_strands`. An empty one has no site.
    pub fn push(&mut self, letters: &[u8], both_strands: bool) -> Result<(), MotifError> {
        let choices = letters.iter().map(|&letter| bases_of(letter));
        let choices = choices.collect::<Result<Vec<_>, _>>()?;
        let len = letters.len() as u64;
        let variants = choices
            .iter()
            .fold(1, |n: u64, c| n.saturating_mul(c.len() as u64));
        if variants > 1 && variants.saturating_mul(len) > MAX_MOTIF_BASES {
            return Err(MotifError::TooAmbiguous);
        }
        self.added_bases += (variants - 1) * len;
        if self.added_bases > MAX_ADDED_BASES {
            return Err(MotifError::TooMany);
        }
        let mut variant = vec![0; letters.len()];
        for mut digits in 0..variants as usize {
            for (letter, bases) in variant.iter_mut().zip(&choices) {
                *letter = bases[digits % bases.len()];
                digits /= bases.len();
            }
            self.patterns.push(&variant);
            if both_strands {
                self.patterns.push_reverse_complement();
            } else {
                self.patterns.push_empty();
            }
            self.owners.push(self.count);
        }
        self.count += 1;
        Ok(())
    }

    /// The plain patterns.
    pub fn patterns(&self) -> &Patterns {
        &self.patterns
    }

    /// The number of the motif that a plain pattern matches, and whether on the reverse strand.
    #[inline]
    pub fn origin(&self, pattern: u32) -> (usize, bool) {
        (self.owners[pattern as usize / 2] as usize, pattern % 2 == 1)
    }
}

fn bases_of(letter: u8) -> Result<&'static [u8], MotifError> {
    Ok(match normalize(letter).ok_or(MotifError::Letter(letter))? {
        b'A' => b"A",
        b'C' => b"C",
        b'G' => b"G",
        b'T' => b"T",
        b'R' => b"AG",
        b'Y' => b"CT",
        b'K' => b"GT",
        b'M' => b"AC",
        b'S' => b"CG",
        b'W' => b"AT",
        b'B' => b"CGT",
        b'D' => b"AGT",
        b'H' => b"ACT",
        b'V' => b"ACG",
        _ => b"ACGT",
    })
}
