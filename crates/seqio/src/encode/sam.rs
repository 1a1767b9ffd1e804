//! SAM records.

use super::fields::{bases, mismatch_string, number, qualities};
use super::{Header, Record};

#[inline(always)]
pub(super) fn encode(header: &Header, record: &Record, out: &mut Vec<u8>) {
    out.extend_from_slice(record.name);
    out.push(b'\t');
    number(out, record.flags.into());
    if let Some(place) = record.place {
        out.push(b'\t');
        out.extend_from_slice(header.contig_name(place));
        out.push(b'\t');
        number(out, u64::from(place.position) + 1);
        out.push(b'\t');
    } else {
        out.extend_from_slice(b"\t*\t0\t");
    }
    if record.is_mapped() {
        number(out, record.mapq.into());
        out.push(b'\t');
        number(out, record.seq.len() as u64);
        out.extend_from_slice(b"M\t");
    } else {
        out.extend_from_slice(b"0\t*\t");
    }
    mate_fields(header, record, out);
    if record.seq.is_empty() {
        out.push(b'*');
    }
    bases(out, record);
    out.push(b'\t');
    match record.qual {
        Some(qual) if !qual.is_empty() => qualities(out, record, qual),
        _ => out.push(b'*'),
    }
    if record.is_mapped() {
        out.extend_from_slice(b"\tNM:i:");
        number(out, record.mismatches.len() as u64);
        out.extend_from_slice(b"\tMD:Z:");
        mismatch_string(out, record);
        out.extend_from_slice(b"\tNH:i:");
        number(out, record.hits);
    }
    if let Some(group) = &header.read_group {
        out.extend_from_slice(b"\tRG:Z:");
        out.extend_from_slice(group.id.as_bytes());
    }
    out.push(b'\n');
}

/// RNEXT, PNEXT and TLEN, each followed by a tab.
#[inline(always)]
fn mate_fields(header: &Header, record: &Record, out: &mut Vec<u8>) {
    let Some(mate) = record.mate else {
        return out.extend_from_slice(b"*\t0\t0\t");
    };
    if record
        .place
        .is_some_and(|place| place.contig == mate.contig)
    {
        out.push(b'=');
    } else {
        out.extend_from_slice(header.contig_name(mate));
    }
    out.push(b'\t');
    number(out, u64::from(mate.position) + 1);
    out.push(b'\t');
    if record.template_len < 0 {
        out.push(b'-');
    }
    number(out, record.template_len.unsigned_abs());
    out.push(b'\t');
}
