//! The eight columns of Bowtie 1.

use super::fields::{bases, qualities};
use super::pen::Pen;
use super::{Header, Record, flag};

pub(super) fn encode(header: &Header, record: &Record, out: &mut Pen) {
    let Some(place) = record.place.filter(|_| record.is_mapped()) else {
        return;
    };
    out.put(record.name);
    match record.flags & (flag::FIRST | flag::LAST) {
        flag::FIRST => out.put(b"/1"),
        flag::LAST => out.put(b"/2"),
        _ => {}
    }
    out.put(if record.is_reversed() {
        b"\t-\t"
    } else {
        b"\t+\t"
    });
    out.put(header.contig_name(place));
    out.byte(b'\t');
    out.number(place.position.into());
    out.byte(b'\t');
    let seq_start = out.written().len();
    bases(out, record);
    out.byte(b'\t');
    match record.qual {
        Some(qual) => qualities(out, record, qual),
        None => out.take(record.seq.len()).fill(b'I'),
    }
    out.byte(b'\t');
    out.number(record.ties);
    out.byte(b'\t');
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
            out.byte(b',');
        }
        out.number(turned(offset, record.seq.len()) as u64);
        let base = out.written()[seq_start + offset];
        out.put(&[b':', mismatch.reference, b'>', base]);
    }
    out.byte(b'\n');
}
