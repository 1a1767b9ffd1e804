//! From letters to packed words: a vector kernel for clean reads and its safe twin for any.
#![allow(unsafe_code)]

use crate::{BASES_PER_WORD, Cpu, code};

/// Packs up to 32 letters. The second word has the low bit of each unknown base, which packs as A.
#[inline]
pub(crate) fn pack_any(letters: &[u8]) -> (u64, u64) {
    letters
        .iter()
        .rev()
        .fold((0, 0), |(bases, unknown), &letter| {
            let code = u64::from(code(letter));
            (bases << 2 | code & 3, unknown << 2 | code >> 2)
        })
}

/// Fills `words` from `letters` and says whether all were upper-case A, C, G or T.
/// If not, the words mean nothing.
#[inline(always)]
pub(crate) fn pack_clean(cpu: Cpu, letters: &[u8], words: &mut [u64]) -> bool {
    #[cfg(target_arch = "x86_64")]
    if cpu.is_vector() && letters.len() >= BASES_PER_WORD {
        // SAFETY: a vector `Cpu` proves AVX2.
        return pack_blocks(
            letters,
            words,
            #[inline(always)]
            |block| unsafe { avx2::pack(block) },
        );
    }
    let _ = cpu;
    pack_blocks(letters, words, pack_portable)
}

#[inline(always)]
fn pack_blocks(
    letters: &[u8],
    words: &mut [u64],
    pack: impl Fn(&[u8; BASES_PER_WORD]) -> (u64, bool),
) -> bool {
    let (blocks, tail) = letters.as_chunks();
    let mut all_clean = true;
    for (block, slot) in blocks.iter().zip(&mut *words) {
        let (word, clean) = pack(block);
        *slot = word;
        all_clean &= clean;
    }
    if !tail.is_empty() {
        let (word, clean) = if let Some(last) = letters.last_chunk() {
            let (word, clean) = pack(last);
            (word >> (2 * (BASES_PER_WORD - tail.len())), clean)
        } else {
            let mut block = [b'A'; BASES_PER_WORD];
            block[..tail.len()].copy_from_slice(tail);
            pack(&block)
        };
        words[blocks.len()] = word;
        all_clean &= clean;
    }
    all_clean
}

/// Eight letters at a time in a `u64`. Bits 1 to 3 of A, C, G and T give their codes.
#[inline(always)]
fn pack_portable(block: &[u8; BASES_PER_WORD]) -> (u64, bool) {
    const ONES: u64 = 0x0101_0101_0101_0101;
    let (mut word, mut wrong) = (0, 0);
    for (i, &eight) in block.as_chunks().0.iter().enumerate() {
        let letters = u64::from_le_bytes(eight);
        let codes = (letters >> 1 ^ letters >> 2) & (3 * ONES);
        // C, G and T lie 2, 6 and 2 + 6 + 11 letters after A.
        let (low, high) = (codes & ONES, codes >> 1 & ONES);
        wrong |= letters ^ (u64::from(b'A') * ONES + 2 * low + 6 * high + 11 * (low & high));
        let pairs = (codes | codes >> 6) & 0x000f_000f_000f_000f;
        let fours = (pairs | pairs >> 12) & 0x0000_00ff_0000_00ff;
        word |= ((fours | fours >> 24) & 0xffff) << (16 * i);
    }
    (word, wrong == 0)
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn pack(block: &[u8; 32]) -> (u64, bool) {
        let letters: __m256i = bytemuck::cast(*block);
        let shifted =
            _mm256_xor_si256(_mm256_srli_epi16(letters, 1), _mm256_srli_epi16(letters, 2));
        let codes = _mm256_and_si256(shifted, _mm256_set1_epi8(3));
        let spelled =
            _mm256_shuffle_epi8(_mm256_set1_epi32(i32::from_le_bytes(crate::LETTERS)), codes);
        let clean = _mm256_movemask_epi8(_mm256_cmpeq_epi8(spelled, letters)) == -1;
        let pairs = _mm256_maddubs_epi16(codes, _mm256_set1_epi16(0x0401));
        let fours = _mm256_madd_epi16(pairs, _mm256_set1_epi32(0x0010_0001));
        let bytes = _mm256_shuffle_epi8(fours, _mm256_set1_epi32(0x0c08_0400));
        let halves = _mm_unpacklo_epi32(
            _mm256_castsi256_si128(bytes),
            _mm256_extracti128_si256(bytes, 1),
        );
        (_mm_cvtsi128_si64(halves) as u64, clean)
    }
}
