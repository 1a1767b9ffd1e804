//! SAM records.

use super::fields::{bases, mismatch_string, qualities};
use super::pen::Pen;
use super::{Header, Record, flag};

#[inline(always)]
pub(super) fn encode(header: &Header, record: &Record, out: &mut Pen) {
    out.put(record.name);
    if record.flags == flag::UNMAPPED && record.place.is_none() && record.mate.is_none() {
        out.put(b"\t4\t*\t0\t0\t*\t*\t0\t0\t");
    } else {
        place_fields(header, record, out);
        mate_fields(header, record, out);
    }
    if record.seq.is_empty() {
        out.byte(b'*');
    }
    bases(out, record);
    out.byte(b'\t');
    match record.qual {
        Some(qual) if !qual.is_empty() => qualities(out, record, qual),
        _ => out.byte(b'*'),
    }
    if record.is_mapped() {
        out.put(b"\tNM:i:");
        out.number(record.mismatches.len() as u64);
        out.put(b"\tMD:Z:");
        mismatch_string(out, record);
        out.put(b"\tNH:i:");
        out.number(record.hits);
    }
    if let Some(group) = &header.read_group {
        out.put(b"\tRG:Z:");
        out.put(group.id.as_bytes());
    }
    out.byte(b'\n');
}

/// FLAG to CIGAR, with the tabs around them.
#[inline(always)]
fn place_fields(header: &Header, record: &Record, out: &mut Pen) {
    out.byte(b'\t');
    out.number(record.flags.into());
    if let Some(place) = record.place {
        out.byte(b'\t');
        out.put(header.contig_name(place));
        out.byte(b'\t');
        out.number(u64::from(place.position) + 1);
        out.byte(b'\t');
    } else {
        out.put(b"\t*\t0\t");
    }
    if record.is_mapped() {
        out.number(record.mapq.into());
        out.byte(b'\t');
        out.number(record.seq.len() as u64);
        out.put(b"M\t");
    } else {
        out.put(b"0\t*\t");
    }
}

/// RNEXT, PNEXT and TLEN, each followed by a tab.
#[inline(always)]
fn mate_fields(header: &Header, record: &Record, out: &mut Pen) {
    let Some(mate) = record.mate else {
        return out.put(b"*\t0\t0\t");
    };
    if record
        .place
        .is_some_and(|place| place.contig == mate.contig)
    {
        out.byte(b'=');
    } else {
        out.put(header.contig_name(mate));
    }
    out.byte(b'\t');
    out.number(u64::from(mate.position) + 1);
    out.byte(b'\t');
    if record.template_len < 0 {
        out.byte(b'-');
    }
    out.number(record.template_len.unsigned_abs());
    out.byte(b'\t');
}
