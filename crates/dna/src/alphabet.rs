//! Letters and their codes.

/// The letter of each base code. A base's complement is `3 - code`.
pub const LETTERS: [u8; 4] = *b"ACGT";

/// The code of every letter that is not one definite base.
pub const UNKNOWN: u8 = 4;

const IUPAC: &[u8; 15] = b"ACGTRYKMBVDHSWN";
const IUPAC_COMPLEMENTS: &[u8; 15] = b"TGCAYRMKVBHDSWN";

/// Maps both cases of each IUPAC letter to its entry in `images`, U as T and `.` as N.
const fn table(images: &[u8; 15], other: u8) -> [u8; 256] {
    let mut table = [other; 256];
    let mut i = 0;
    while i < IUPAC.len() {
        table[IUPAC[i] as usize] = images[i];
        table[IUPAC[i].to_ascii_lowercase() as usize] = images[i];
        i += 1;
    }
    table[b'U' as usize] = table[b'T' as usize];
    table[b'u' as usize] = table[b'T' as usize];
    table[b'.' as usize] = table[b'N' as usize];
    table
}

static CODES: [u8; 256] = table(&[0, 1, 2, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4], UNKNOWN);
static NORMAL: [u8; 256] = table(IUPAC, 0);
static COMPLEMENTS: [u8; 256] = table(IUPAC_COMPLEMENTS, b'N');

/// 0 to 3 for A, C, G and T or U in either case; [`UNKNOWN`] for any other byte.
#[inline]
pub fn code(letter: u8) -> u8 {
    CODES[usize::from(letter)]
}

/// The upper-case IUPAC letter, with T for U and N for `.`; `None` if the byte is no nucleotide.
#[inline]
pub fn normalize(letter: u8) -> Option<u8> {
    Some(NORMAL[usize::from(letter)]).filter(|&normal| normal != 0)
}

/// The upper-case IUPAC complement; N if the byte is no nucleotide.
#[inline]
pub fn complement(letter: u8) -> u8 {
    COMPLEMENTS[usize::from(letter)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_and_uracil_are_ignored() {
        assert_eq!(b"AcgTuUNr.".map(code), [0, 1, 2, 3, 3, 3, 4, 4, 4]);
        assert_eq!(b"ur.".map(normalize), b"TRN".map(Some));
        assert_eq!(normalize(b'E'), None);
    }

    #[test]
    fn complements_pair_up() {
        assert_eq!(&b"aCRKBDSWu".map(complement), b"TGYMVHSWA");
        for &letter in IUPAC {
            assert_eq!(complement(complement(letter)), letter);
        }
    }
}
