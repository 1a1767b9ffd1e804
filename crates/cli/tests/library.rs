//! The public library, as a program of another author would use it.

use std::num::NonZeroU64;

use abwt::{ErrorKind, Index, Options, Strands};

const INDEX_V1: &[u8] = include_bytes!("fixtures/v1.abwt");

#[test]
fn each_option_selects_its_hits() {
    let index = Index::from_sequences([("a", "CCGATTACAGG"), ("b", "TGTAATCNGATTTCA")]).unwrap();
    assert_eq!(index.contigs().collect::<Vec<_>>(), [("a", 11), ("b", 15)]);
    let found = |options: Options| {
        let hits = index.map(&["CCCCCCC", "gattaca"], &options).unwrap();
        assert!(hits.iter().all(|hit| hit.read == 1));
        let hits = hits.iter();
        let mut hits: Vec<_> = hits
            .map(|hit| (hit.mismatches, hit.contig, hit.position, hit.reverse))
            .collect();
        hits.sort_unstable();
        hits
    };
    let all = [(0, 0, 2, false), (0, 1, 0, true), (1, 1, 8, false)];
    let (one, two) = (
        Options::default().mismatches(1),
        NonZeroU64::new(2).unwrap(),
    );
    assert_eq!(found(Options::default()), all[..2]);
    assert_eq!(found(one.clone()), all);
    assert_eq!(found(one.clone().strands(Strands::Reverse)), all[1..2]);
    assert_eq!(found(one.clone().best_stratum(true)), all[..2]);
    assert_eq!(found(one.clone().limit(two)), all[..2]);
    assert_eq!(found(one.suppress_above(two)), []);
}

#[test]
fn errors_tell_their_kind() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("reference");
    assert_eq!(Index::open(&path).unwrap_err().kind(), ErrorKind::Io);
    let newer = [&INDEX_V1[..8], &[99], &INDEX_V1[9..]].concat();
    for (bytes, kind) in [
        (&b">a\nAC!T\n"[..], ErrorKind::Input),
        (&INDEX_V1[..1000], ErrorKind::Damaged),
        (&newer, ErrorKind::Version),
    ] {
        std::fs::write(&path, bytes).unwrap();
        let error = Index::open(&path).unwrap_err();
        assert_eq!(error.kind(), kind);
        assert!(error.to_string().contains("reference: "));
    }
    std::fs::write(&path, INDEX_V1).unwrap();
    let (index, too_many) = (
        Index::open(&path).unwrap(),
        Options::default().mismatches(9),
    );
    let error = index.map(&["ACGT"], &too_many).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Options);
}
