//! From outcomes to records: flags, mate fields and MAPQ.

use abwt_dna::LETTERS;
use abwt_seqio::{Mismatch, Place, Read, Record, flag, mate_name};

use super::Settings;
use super::input::Batch;
use super::output::Pending;
use crate::{MAX_MISMATCHES, Outcome, Placement};

/// The MAPQ of a hit that no other equals. Every other hit has 0.
const UNIQUE_MAPQ: u8 = 60;

/// The part of a read's bases or qualities that is mapped.
#[inline(always)]
pub(super) fn trimmed(letters: &[u8], [start, end]: [usize; 2]) -> &[u8] {
    letters
        .get(start..letters.len().saturating_sub(end))
        .unwrap_or_default()
}

/// Writes the records of one outcome, and with the first for a template its reads as they came.
#[inline]
pub(super) fn push(
    settings: &Settings,
    batch: &Batch,
    template: usize,
    outcome: &Outcome<'_>,
    out: &mut Pending<'_>,
) {
    let (mates, flags) = match outcome {
        Outcome::Unmapped => return push_single(settings, batch.read(template, 0), None, out),
        Outcome::Hit(hit) => return push_single(settings, batch.read(template, 0), Some(hit), out),
        Outcome::Pair([first, second]) => {
            ([Some(first), Some(second)], flag::PAIRED | flag::PROPER)
        }
        Outcome::Apart([first, second]) => ([first.as_ref(), second.as_ref()], flag::PAIRED),
    };
    push_pair(
        settings,
        [0, 1].map(|mate| batch.read(template, mate)),
        mates,
        flags,
        out,
    );
}

#[inline(always)]
fn push_single(
    settings: &Settings,
    read: Read<'_>,
    hit: Option<&Placement<'_>>,
    out: &mut Pending<'_>,
) {
    if hit.is_none_or(|hit| hit.primary) {
        out.push_read(read.raw, 0, hit.is_some());
    }
    push_record(settings, unplaced(settings, read), hit, out);
}

fn push_pair(
    settings: &Settings,
    reads: [Read<'_>; 2],
    hits: [Option<&Placement<'_>>; 2],
    flags: u16,
    out: &mut Pending<'_>,
) {
    let records = reads.map(|read| Record {
        name: mate_name(read.name),
        ..unplaced(settings, read)
    });
    let first_len = template_len(hits, records.map(|record| record.seq.len()));
    for (mate, own_flag, template_len) in [(0, flag::FIRST, first_len), (1, flag::LAST, -first_len)]
    {
        let (hit, other) = (hits[mate], hits[1 - mate]);
        if hit.is_none_or(|hit| hit.primary) {
            out.push_read(reads[mate].raw, mate, hit.or(other).is_some());
        }
        let mate_flag = match other {
            None => flag::MATE_UNMAPPED,
            Some(other) if other.reverse => flag::MATE_REVERSE,
            Some(_) => 0,
        };
        // An unmapped mate takes the other's place, so that sorting keeps the two together.
        let record = Record {
            flags: flags | own_flag | mate_flag,
            place: other.map(place),
            mate: other.or(hit).map(place),
            template_len,
            ..records[mate]
        };
        push_record(settings, record, hit, out);
    }
}

/// The first mate's TLEN: from the leftmost base to the rightmost, positive for the leftmost mate.
fn template_len(hits: [Option<&Placement<'_>>; 2], lens: [usize; 2]) -> i64 {
    let [Some(first), Some(second)] = hits else {
        return 0;
    };
    if first.locus.contig != second.locus.contig {
        return 0;
    }
    let starts = [first, second].map(|hit| i64::from(hit.locus.offset));
    let span =
        (starts[0] + lens[0] as i64).max(starts[1] + lens[1] as i64) - starts[0].min(starts[1]);
    if (starts[0], first.reverse) <= (starts[1], second.reverse) {
        span
    } else {
        -span
    }
}

#[inline(always)]
fn unplaced<'a>(settings: &Settings, read: Read<'a>) -> Record<'a> {
    Record {
        name: read.name,
        seq: trimmed(read.seq, settings.trim),
        qual: read.qual.map(|qual| trimmed(qual, settings.trim)),
        ..Record::default()
    }
}

#[inline(always)]
fn push_record(
    settings: &Settings,
    record: Record<'_>,
    hit: Option<&Placement<'_>>,
    out: &mut Pending<'_>,
) {
    let Some(hit) = hit else {
        if settings.unmapped_records {
            out.push_record(&Record {
                flags: record.flags | flag::UNMAPPED,
                ..record
            });
        }
        return;
    };
    let (mut mismatches, mut count) = ([Mismatch::default(); MAX_MISMATCHES as usize], 0);
    hit.for_each_mismatch(|offset, base| {
        mismatches[count] = Mismatch {
            offset: offset as u32,
            reference: LETTERS[usize::from(base)],
        };
        count += 1;
    });
    let strand = if hit.reverse { flag::REVERSE } else { 0 };
    out.push_record(&Record {
        flags: record.flags | strand | if hit.primary { 0 } else { flag::SECONDARY },
        place: Some(place(hit)),
        mapq: settings.mapq.unwrap_or(if hit.primary && hit.ties == 0 {
            UNIQUE_MAPQ
        } else {
            0
        }),
        mismatches: &mismatches[..count],
        hits: hit.reported,
        ties: hit.ties,
        ..record
    });
}

#[inline(always)]
fn place(hit: &Placement<'_>) -> Place {
    Place {
        contig: hit.locus.contig,
        position: hit.locus.offset,
    }
}
