//! Runs the mapper and keeps what it reports.

use abwt_dna::LETTERS;
use abwt_index::Index;
use abwt_mapper::{Error, Mapper, Options, Outcome, Placement};

use crate::oracle::Hit;

/// All that is reported for a read or a pair.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    pub hits: Vec<Hit>,
    pub pairs: Vec<[Hit; 2]>,
    pub apart: [Option<Hit>; 2],
    /// Whether the first hit or pair has no equal.
    pub unique: bool,
}

fn hit(placement: &Placement<'_>) -> Hit {
    let mut mismatches = Vec::new();
    placement.for_each_mismatch(|at, base| mismatches.push((at, LETTERS[usize::from(base)])));
    assert_eq!(mismatches.len(), usize::from(placement.mismatches));
    Hit {
        contig: placement.locus.contig as usize,
        offset: placement.locus.offset as usize,
        reverse: placement.reverse,
        mismatches,
    }
}

/// Maps `reads` in batches of `batch_size` reads or pairs.
pub fn map(
    index: &Index,
    options: Options,
    reads: &[impl AsRef<[u8]>],
    batch_size: usize,
) -> Vec<Report> {
    let mates = 1 + usize::from(options.fragments.is_some());
    let mapper = Mapper::new(index, options).unwrap();
    let mut session = mapper.session();
    let mut reports: Vec<(Report, u64)> = Vec::new();
    for batch in reads.chunks(mates * batch_size) {
        let first = reports.len();
        let note = |template, outcome: &Outcome<'_>| {
            let is_first = reports.len() == first + template;
            if is_first {
                reports.push(Default::default());
            }
            assert_eq!(reports.len(), first + template + 1);
            let (report, announced) = reports.last_mut().unwrap();
            match outcome {
                Outcome::Unmapped => assert!(is_first),
                Outcome::Hit(placement) => report.hits.push(hit(placement)),
                Outcome::Pair(mates) => report.pairs.push(mates.each_ref().map(hit)),
                Outcome::Apart(mates) => report.apart = mates.map(|mate| mate.as_ref().map(hit)),
            }
            if let Outcome::Hit(placement) | Outcome::Pair([placement, _]) = outcome {
                assert_eq!(placement.primary, is_first);
                report.unique |= is_first && placement.ties == 0;
                *announced = placement.reported;
            }
            Ok::<_, Error>(())
        };
        let letters = |read: usize| batch[read].as_ref();
        session.map(batch.len(), letters, note).unwrap();
    }
    assert_eq!(reports.len() * mates, reads.len());
    let counted = |(report, announced): (Report, u64)| {
        assert_eq!((report.hits.len() + report.pairs.len()) as u64, announced);
        report
    };
    reports.into_iter().map(counted).collect()
}
