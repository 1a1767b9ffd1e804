//! The eight columns of Bowtie 1.

use super::fields::{bases, number, qualities};
use super::{Header, Record, flag};

pub(super) fn encode(header: &Header, record: &Record, out: &mut Vec<u8>) {
    let Some(place) = record.place.filter(|_| record.is_mapped()) else {
        return;
    };
    out.extend_from_slice(record.name);
    match record.flags & (flag::FIRST | flag::LAST) {
        flag::FIRST => out.extend_from_slice(b"/1"),
        flag::LAST => out.extend_from_slice(b"/2"),
        _ => {}
    }
    out.extend_from_slice(if record.is_reversed() {
        b"\t-\t"
    } else {
        b"\t+\t"
    });
    out.extend_from_slice(header.contig_name(place));
    out.push(b'\t');
    number(out, place.position.into());
    out.push(b'\t');
    let seq_start = out.len();
    bases(out, record);
    out.push(b'\t');
    match record.qual {
        Some(qual) => qualities(out, record, qual),
        None => out.resize(out.len() + record.seq.len(), b'I'),
    }
    out.push(b'\t');
    number(out, record.ties);
    out.push(b'\t');
    // Offsets count from the read's 5' end, while both bases are those of the forward strand.
    let count = record.mismatches.len();
    for rank in 0..count {
        let turned = |index, len| {
            if record.is_reversed() {
                len - 1 - index
            } else {
                index
            }
        };
        let mismatch = record.mismatches[turned(rank, count)];
        let offset = mismatch.offset as usize;
        if rank > 0 {
            out.push(b',');
        }
        number(out, turned(offset, record.seq.len()) as u64);
        out.extend_from_slice(&[b':', mismatch.reference, b'>', out[seq_start + offset]]);
    }
    out.push(b'\n');
}
