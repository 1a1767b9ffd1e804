//! Every method gives what `tuned` gives.

use abwt_index_builder::BuildOptions;
use abwt_mapper::{Error, Mapper, Method, Options, Policy, Strands};

use crate::run::map;
use crate::world::{World, index_of};

/// Each method, and those that attach ranges also without.
fn variants(options: Options) -> impl Iterator<Item = Options> {
    let all = Method::ALL.iter().map(|&(method, ..)| (method, false));
    let unattached = [(Method::Abwt, true), (Method::Iabwt, true)];
    all.chain(unattached)
        .map(move |(method, no_range_attach)| Options {
            method,
            no_range_attach,
            ..options
        })
}

/// What it shows, the contigs, the reads, and for each read its offsets on the forward strand.
type Case = (
    &'static str,
    &'static str,
    &'static str,
    &'static [&'static [usize]],
);

#[rustfmt::skip]
const CASES: &[Case] = &[
    ("the paper's search for aca", "acagaca", "aca", &[&[0, 4]]),
    ("the paper's Example 1", "CACAGACAGC", "ACAGA AG ACAGC CA", &[&[1], &[3, 7], &[5], &[0, 2, 6]]),
    ("the classic dictionary", "ACGGAC", "A AC CAC CG CGA G GAA",
        &[&[0, 4], &[0, 4], &[], &[1], &[], &[2, 3], &[]]),
    ("overlapping hits", "AAAAA", "AAA", &[&[0, 1, 2]]),
    ("duplicate reads", "GATTACA", "TTA TTA", &[&[2], &[2]]),
    ("a read that extends another", "GATTACAT", "AT ATT ATTAC", &[&[1, 6], &[1], &[1]]),
    ("the whole text, and more", "ACGT", "ACGT ACGTA AACGT", &[&[0], &[], &[]]),
    ("no hit over an N", "ACNGT", "CG CAG AC GT", &[&[], &[], &[0], &[3]]),
    ("no hit over a contig's end", "AAC GTT", "CG GT", &[&[], &[0]]),
    ("N in a read matches nothing", "AANAA", "ANA N", &[&[], &[]]),
    ("case and U", "acguACGT", "ACGU", &[&[0, 4]]),
];

#[test]
fn one_table_of_cases_holds_for_every_method() {
    let forward = Options {
        strands: Strands::Forward,
        ..Options::default()
    };
    for &(what, contigs, reads, expected) in CASES {
        let [contigs, reads] = [contigs, reads].map(|text| Vec::from_iter(text.split(' ')));
        let index = index_of(&contigs, &BuildOptions::default());
        for options in variants(forward) {
            let mut found = Vec::new();
            for report in map(&index, options, &reads, 100) {
                found.push(Vec::from_iter(report.hits.iter().map(|hit| hit.offset)));
                found.last_mut().unwrap().sort_unstable();
            }
            assert_eq!(found, expected, "{what}, {options:?}");
        }
    }
}

#[test]
fn every_method_reports_the_same_on_random_input() {
    for seed in 0..50 {
        let mut world = World::new(seed);
        let options = Options {
            policy: Policy {
                limit: None,
                ..world.policy()
            },
            hit_budget: world.pick(&[None, None, Some(200)]),
            ..world.options(0)
        };
        let (index, reads) = (world.index(), world.reads(80, 0));
        let expected = map(&index, options, &reads, 1000);
        for options in variants(options) {
            let found = map(&index, options, &reads, world.pick(&[9, 1000]));
            assert!(found == expected, "seed {seed}, {options:?}");
        }
    }
}

#[test]
fn attached_ranges_shorten_scans_and_leave_the_accesses() {
    let mut world = World::new(1);
    world.contigs = vec![world.random(20_000)];
    let index = world.index();
    let reads: Vec<_> = world.contigs[0].windows(20).step_by(7).collect();
    for method in [Method::Abwt, Method::Iabwt] {
        let [with, without] = [false, true].map(|no_range_attach| {
            let options = Options {
                method,
                no_range_attach,
                ..Options::default()
            };
            let mapper = Mapper::new(&index, options).unwrap();
            let mut session = mapper.session();
            let mapped = session.map(reads.len(), |read| reads[read], |_, _| Ok::<_, Error>(()));
            mapped.unwrap();
            session.stats.counters
        });
        assert_eq!(with["accesses"], without["accesses"]);
        assert_eq!(with["branch_accesses"], without["branch_accesses"]);
        assert!(with["symbols_scanned"] < without["symbols_scanned"]);
        assert!(with["range_hints_used"] > 0 && without["range_hints_used"] == 0);
    }
}

#[test]
fn a_method_that_would_need_days_says_so() {
    let index = index_of(&[World::new(1).random(4_000_000)], &BuildOptions::default());
    let options = Options {
        method: Method::Dawg,
        ..Options::default()
    };
    let mapper = Mapper::new(&index, options).unwrap();
    let result = mapper.session().map(1 << 20, |_| b"ACGT", |_, _| Ok(()));
    assert!(matches!(result, Err(Error::Refused(why)) if why.contains("would need about")));
}
