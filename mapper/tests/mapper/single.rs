//! Single reads on the tuned path.

use std::num::NonZeroU64;

use abwt_index_builder::BuildOptions;
use abwt_mapper::{MAX_MISMATCHES, Options, Policy, Strands};

use crate::oracle::{self, assert_policy};
use crate::run::map;
use crate::world::{World, index_of};

/// Maps `reads`, compares each with the oracle, and gives the number of hits.
fn check(world: &mut World, options: Options, reads: &[Vec<u8>]) -> usize {
    let batch_size = world.pick(&[1, 7, 1000]);
    let reports = map(&world.index(), options, reads, batch_size);
    for (read, report) in reads.iter().zip(&reports) {
        println!("{} with {options:?}", read.escape_ascii());
        let all = oracle::hits(&world.contigs, read, options.mismatches, options.strands);
        assert_policy(options.policy, &all, &report.hits, |hit| {
            hit.mismatches.len()
        });
        if let Some(best) = report.hits.first().map(|hit| hit.mismatches.len()) {
            let equals = all.iter().filter(|hit| hit.mismatches.len() == best);
            assert_eq!(report.unique, equals.count() == 1);
        }
    }
    reports.iter().map(|report| report.hits.len()).sum()
}

#[test]
fn every_hit_is_found_for_every_number_of_mismatches() {
    for mismatches in 0..=MAX_MISMATCHES {
        let mut hits = 0;
        for seed in 0..16 {
            let mut world = World::new(100 * u64::from(mismatches) + seed);
            let (options, reads) = (world.options(mismatches), world.reads(40, mismatches));
            hits += check(&mut world, options, &reads);
        }
        assert!(hits > 1000);
    }
}

#[test]
fn every_policy_keeps_what_it_should() {
    for seed in 1000..1150 {
        let mut world = World::new(seed);
        let mismatches = world.pick(&[0, 0, 0, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 7, 8]);
        let options = Options {
            policy: world.policy(),
            ..world.options(mismatches)
        };
        let reads = world.reads(30, mismatches);
        check(&mut world, options, &reads);
    }
}

/// Here plans are no longer trivial, and ranges stay wide after the table.
#[test]
fn short_reads_lose_no_hit_in_a_larger_genome() {
    for mismatches in 0..=5 {
        let mut world = World::new(mismatches.into());
        let mut large = world.random(60_000);
        for _ in 0..400 {
            let mut copy = large[..120].to_vec();
            world.change(&mut copy, 8);
            large.extend(copy);
        }
        world.contigs = vec![large];
        let mut reads = Vec::new();
        for len in (12..30).step_by(2).chain([36, 50, 64, 100]) {
            reads.push(world.excerpt(len, mismatches.into()));
            reads.push(world.contigs[0][120 - len..120].to_vec());
        }
        let options = Options {
            strands: Default::default(),
            ..world.options(mismatches)
        };
        assert!(check(&mut world, options, &reads) > 1000);
    }
}

/// Pieces are just long enough to be screened, or just too short, and only one of them is exact.
#[test]
fn the_filter_loses_no_hit_with_a_mismatch_at_each_cut() {
    for mismatches in 0..=MAX_MISMATCHES {
        let mut world = World::new(mismatches.into());
        world.contigs = vec![world.random(1000)];
        let (index, pieces) = (
            index_of(&world.contigs, &BuildOptions::default()),
            usize::from(mismatches) + 1,
        );
        let mut reads = Vec::new();
        for len in (25 * pieces - 1..=27 * pieces).chain([80 * pieces + 1]) {
            for exact in 0..pieces {
                let mut read = world.excerpt(len, 0);
                for piece in (0..pieces).filter(|&piece| piece != exact) {
                    let ends = [len * piece / pieces, len * (piece + 1) / pieces - 1];
                    let at = world.pick(&ends);
                    read[at] = if read[at] == b'A' { b'C' } else { b'A' };
                }
                reads.push(read);
            }
        }
        for strands in [Strands::Both, Strands::Forward, Strands::Reverse] {
            let options = Options {
                strands,
                ..world.options(mismatches)
            };
            for (read, report) in reads.iter().zip(map(&index, options, &reads, 1000)) {
                let all = oracle::hits(&world.contigs, read, mismatches, strands);
                assert!(strands != Strands::Both || !all.is_empty());
                assert_policy(options.policy, &all, &report.hits, |hit| {
                    hit.mismatches.len()
                });
            }
        }
    }
}

#[test]
fn reads_with_more_hits_than_the_budget_lose_none() {
    for seed in 2000..2040 {
        let mut world = World::new(seed);
        let mismatches = world.rng.u8(..4);
        let options = Options {
            policy: world.policy(),
            hit_budget: Some(world.pick(&[1, 1, 50])),
            ..world.options(mismatches)
        };
        let reads = world.reads(20, mismatches);
        check(&mut world, options, &reads);
    }
}

#[test]
fn the_choice_among_ties_depends_on_neither_index_nor_batch_nor_cpu() {
    for seed in 3000..3080 {
        let mut world = World::new(seed);
        let mismatches = world.rng.u8(..3);
        let (policy, mut reads) = (world.policy(), world.reads(30, mismatches));
        let mut options = || Options {
            policy,
            strands: Default::default(),
            ..world.options(mismatches)
        };
        let options = [options(), options()];
        let together = map(&world.index(), options[0], &reads, 1000);
        reads.reverse();
        let mut alone = map(&world.index(), options[1], &reads, 1);
        alone.reverse();
        assert_eq!(together, alone, "seed {seed}");
    }
}

#[test]
fn the_choice_among_ties_favours_no_contig() {
    for copies in [2, 200] {
        let unit = World::new(1).random(1000);
        let index = index_of(&vec![&unit; copies], &BuildOptions::default());
        let policy = Policy {
            limit: Some(NonZeroU64::MIN),
            ..Policy::default()
        };
        let options = Options {
            policy,
            ..Options::default()
        };
        let reads: Vec<_> = unit.windows(30).collect();
        let reports = map(&index, options, &reads, 1000);
        let early = reports.iter().filter(|r| r.hits[0].contig < copies / 2);
        assert!((400..600).contains(&early.count()));
    }
}
