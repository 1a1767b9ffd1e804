//! BAM before compression, as section 4.2 of the SAM specification lays it out.
//!
//! Records are written straight from their parts, with no allocation. Tests compare them with what
//! noodles makes of the same SAM.

use super::fields::{bases, mismatch_string, qualities};
use super::{Header, Place, Record};

/// Positions are signed 32-bit numbers.
pub(super) const MAX_CONTIG_LEN: u64 = i32::MAX as u64;

/// The 4-bit code of each base.
const CODES: [u8; 256] = {
    let mut codes = [15; 256];
    let mut code = 0;
    while code < 16 {
        codes[b"=ACMGRSVTWYHKDBN"[code] as usize] = code as u8;
        code += 1;
    }
    codes
};

fn word(out: &mut Vec<u8>, value: u32) {
    out.extend_from_slice(&value.to_le_bytes());
}

fn string(out: &mut Vec<u8>, text: &[u8]) {
    out.extend_from_slice(text);
    out.push(0);
}

pub(super) fn header(header: &Header) -> Vec<u8> {
    let text = header.text();
    let mut out = b"BAM\x01".to_vec();
    word(&mut out, text.len() as u32);
    out.extend_from_slice(text.as_bytes());
    word(&mut out, header.contigs.len() as u32);
    for (name, len) in &header.contigs {
        word(&mut out, name.len() as u32 + 1);
        string(&mut out, name.as_bytes());
        word(&mut out, *len as u32);
    }
    out
}

#[inline(always)]
pub(super) fn encode(header: &Header, record: &Record, out: &mut Vec<u8>) {
    let start = out.len();
    let len = record.seq.len() as u32;
    let mapped = record.is_mapped();
    word(out, 0);
    place(out, record.place);
    out.push(record.name.len() as u8 + 1);
    out.push(if mapped { record.mapq } else { 0 });
    for half in [
        bin(record.place, if mapped { len } else { 1 }),
        mapped.into(),
        record.flags,
    ] {
        out.extend_from_slice(&half.to_le_bytes());
    }
    word(out, len);
    place(out, record.mate);
    word(out, record.template_len as u32);
    string(out, record.name);
    if mapped {
        word(out, len << 4);
    }
    sequence(out, record);
    if mapped {
        integer_tag(out, *b"NM", record.mismatches.len() as u64);
        out.extend_from_slice(b"MDZ");
        mismatch_string(out, record);
        out.push(0);
        integer_tag(out, *b"NH", record.hits);
    }
    if let Some(group) = &header.read_group {
        out.extend_from_slice(b"RGZ");
        string(out, group.id.as_bytes());
    }
    let size = (out.len() - start - 4) as u32;
    out[start..][..4].copy_from_slice(&size.to_le_bytes());
}

fn place(out: &mut Vec<u8>, place: Option<Place>) {
    word(out, place.map_or(u32::MAX, |place| place.contig));
    word(out, place.map_or(u32::MAX, |place| place.position));
}

/// The smallest bin of the BAI scheme that holds `len` bases from `place`.
fn bin(place: Option<Place>, len: u32) -> u16 {
    const UNPLACED: u16 = 4680;
    let Some(Place { position, .. }) = place else {
        return UNPLACED;
    };
    let last = position + len.max(1) - 1;
    let levels = [(14, 4681), (17, 585), (20, 73), (23, 9), (26, 1)];
    let level = levels
        .into_iter()
        .find(|(shift, _)| position >> shift == last >> shift);
    level.map_or(0, |(shift, first)| (first + (position >> shift)) as u16)
}

/// The bases, two to a byte, and the qualities.
#[inline(always)]
fn sequence(out: &mut Vec<u8>, record: &Record) {
    let start = out.len();
    let packed_len = record.seq.len().div_ceil(2);
    out.resize(start + packed_len, 0);
    bases(out, record);
    out.push(b'=');
    let (packed, letters) = out[start..].split_at_mut(packed_len);
    for (byte, &[high, low]) in packed.iter_mut().zip(letters.as_chunks().0) {
        *byte = (CODES[usize::from(high)] << 4) | CODES[usize::from(low)];
    }
    let start = start + packed_len;
    out.truncate(start);
    match record.qual {
        Some(qual) => {
            qualities(out, record, qual);
            out[start..]
                .iter_mut()
                .for_each(|value| *value = value.wrapping_sub(b'!'));
        }
        None => out.resize(start + record.seq.len(), 0xff),
    }
}

fn integer_tag(out: &mut Vec<u8>, [a, b]: [u8; 2], value: u64) {
    if let Ok(small) = u8::try_from(value) {
        out.extend_from_slice(&[a, b, b'C', small]);
    } else {
        out.extend_from_slice(&[a, b, b'I']);
        word(out, u32::try_from(value).unwrap_or(u32::MAX));
    }
}
