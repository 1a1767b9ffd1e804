//! Pairs, against the product of their mates' hits.

use std::collections::BTreeSet;

use abwt_index_builder::BuildOptions;
use abwt_mapper::{Fragments, Options, Policy, Strands};

use crate::oracle::{self, Hit, assert_policy, reverse_complement};
use crate::run::{Report, map};
use crate::world::{World, index_of};

fn is_concordant(hits: [&Hit; 2], lens: [usize; 2], fragments: Fragments) -> bool {
    let (forward, reverse) = if hits[0].reverse { (1, 0) } else { (0, 1) };
    let end = |mate: usize| hits[mate].offset + lens[mate];
    hits[0].contig == hits[1].contig
        && hits[0].reverse != hits[1].reverse
        && hits[forward].offset <= hits[reverse].offset
        && end(forward) <= end(reverse)
        && (fragments.min..=fragments.max).contains(&((end(reverse) - hits[forward].offset) as u32))
}

fn check(contigs: &[Vec<u8>], options: Options, mates: &[Vec<u8>], report: &Report) {
    let strands = match options.strands {
        Strands::Both => [Strands::Both; 2],
        Strands::Forward => [Strands::Forward, Strands::Reverse],
        Strands::Reverse => [Strands::Reverse, Strands::Forward],
    };
    let own = [0, 1].map(|at| oracle::hits(contigs, &mates[at], options.mismatches, strands[at]));
    let lens = [mates[0].len(), mates[1].len()];
    let product = own[0]
        .iter()
        .flat_map(|a| own[1].iter().map(move |b| [a, b]));
    let all: BTreeSet<_> = product
        .filter(|&hits| is_concordant(hits, lens, options.fragments.unwrap()))
        .map(|hits| hits.map(Hit::clone))
        .collect();
    assert_policy(options.policy, &all, &report.pairs, |[a, b]| {
        a.mismatches.len() + b.mismatches.len()
    });
    if !all.is_empty() {
        return assert_eq!(report.apart, [None, None]);
    }
    let one = Policy {
        limit: 1.try_into().ok(),
        ..options.policy
    };
    for (own, apart) in own.iter().zip(&report.apart) {
        assert_policy(one, own, apart.as_slice(), |hit| hit.mismatches.len());
    }
}

#[test]
fn every_concordant_pair_is_found_under_every_policy() {
    let mut found = 0;
    for seed in 0..80 {
        let mut world = World::new(seed);
        let mismatches = world.pick(&[0, 0, 1, 2, 3, 5, 8]);
        let min = world.pick(&[0, 0, 60]);
        let options = Options {
            fragments: Some(Fragments {
                min,
                max: min + world.pick(&[0, 50, 1000]),
            }),
            policy: world.policy(),
            hit_budget: world.pick(&[None, None, Some(30), Some(1)]),
            ..world.options(mismatches)
        };
        let mut reads = Vec::new();
        for _ in 0..12 {
            let anything = world.rng.usize(..200);
            let len = world.pick(&[60, 110, anything]);
            let fragment = world.excerpt(len, 2 * usize::from(mismatches) + 1);
            for mut mate in [fragment.clone(), reverse_complement(&fragment)] {
                mate.truncate(3 * usize::from(mismatches) + world.rng.usize(5..50));
                reads.push(mate);
            }
        }
        let reports = map(&world.index(), options, &reads, 5);
        for (mates, report) in reads.chunks(2).zip(&reports) {
            check(&world.contigs, options, mates, report);
            found += report.pairs.len();
        }
    }
    assert!(found > 1000);
}

/// Trying the 10^11 combinations would not end.
#[test]
fn two_repetitive_mates_with_one_pair_are_not_multiplied() {
    let genome = [vec![b'A'; 300_000], vec![b'C'; 300_000]].concat();
    let options = Options {
        fragments: Some(Fragments { min: 0, max: 40 }),
        ..Options::default()
    };
    let index = index_of(&[genome], &BuildOptions::default());
    let reports = map(&index, options, &[[b'A'; 20], [b'G'; 20]], 1);
    let offsets = |pair: &[Hit; 2]| [pair[0].offset, pair[1].offset];
    let found: Vec<_> = reports[0].pairs.iter().map(offsets).collect();
    assert_eq!(found, [[299_980, 300_000]]);
}
