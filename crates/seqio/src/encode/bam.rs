//! BAM before compression, as section 4.2 of the SAM specification lays it out.
//!
//! Records are written straight from their parts, with no allocation. Tests compare them with what
//! noodles makes of the same SAM.

use super::fields::{bases, mismatch_string, qualities};
use super::pen::{Encoded, Pen};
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

fn word(out: &mut Pen, value: u32) {
    out.put(&value.to_le_bytes());
}

fn string(out: &mut Pen, text: &[u8]) {
    out.put(text);
    out.byte(0);
}

pub(super) fn header(header: &Header, out: &mut Encoded) {
    let text = header.text();
    // A contig's entry is shorter than its line of the text.
    out.append(2 * text.len(), |out| {
        out.put(b"BAM\x01");
        word(out, text.len() as u32);
        out.put(text.as_bytes());
        word(out, header.contigs.len() as u32);
        for (name, len) in &header.contigs {
            word(out, name.len() as u32 + 1);
            string(out, name.as_bytes());
            word(out, *len as u32);
        }
    });
}

pub(super) fn encode(header: &Header, record: &Record, out: &mut Pen) {
    let len = record.seq.len() as u32;
    let mapped = record.is_mapped();
    word(out, 0);
    place(out, record.place);
    out.byte(record.name.len() as u8 + 1);
    out.byte(if mapped { record.mapq } else { 0 });
    for half in [
        bin(record.place, if mapped { len } else { 1 }),
        mapped.into(),
        record.flags,
    ] {
        out.put(&half.to_le_bytes());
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
        out.put(b"MDZ");
        mismatch_string(out, record);
        out.byte(0);
        integer_tag(out, *b"NH", record.hits);
    }
    if let Some(group) = &header.read_group {
        out.put(b"RGZ");
        string(out, group.id.as_bytes());
    }
    let size = out.written().len() as u32 - 4;
    out.written()[..4].copy_from_slice(&size.to_le_bytes());
}

fn place(out: &mut Pen, place: Option<Place>) {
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
fn sequence(out: &mut Pen, record: &Record) {
    let len = record.seq.len();
    let start = out.written().len();
    bases(out, record);
    out.byte(b'=');
    let letters = &mut out.written()[start..];
    for at in 0..len.div_ceil(2) {
        let code = |at: usize| CODES[usize::from(letters[at])];
        letters[at] = (code(2 * at) << 4) | code(2 * at + 1);
    }
    out.erase(len / 2 + 1);
    if let Some(qual) = record.qual {
        qualities(out, record, qual);
        for value in out.written().iter_mut().rev().take(len) {
            *value = value.wrapping_sub(b'!');
        }
    } else {
        out.take(len).fill(0xff);
    }
}

fn integer_tag(out: &mut Pen, [a, b]: [u8; 2], value: u64) {
    if let Ok(small) = u8::try_from(value) {
        out.put(&[a, b, b'C', small]);
    } else {
        out.put(&[a, b, b'I']);
        word(out, u32::try_from(value).unwrap_or(u32::MAX));
    }
}
