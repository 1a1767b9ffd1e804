//! abwt's search, stage by stage and as a whole.

use std::hint::black_box;
use std::iter::repeat_with;
use std::time::Instant;

use abwt_dna::{Cpu, pipelined};
use abwt_index::{Locator, Rows, View};
use abwt_mapper::stages::TrieWalk;
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput};
use fastrand::Rng;

use crate::data::Data;

/// Enough random rows that a pass does not find the last one's lines in the cache.
const ROWS: usize = 1 << 20;

/// Benchmarks that report their speed in `items` a second.
pub fn group<'a>(
    criterion: &'a mut Criterion,
    name: &str,
    items: usize,
) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(items as u64));
    group.sampling_mode(SamplingMode::Flat);
    group
}

/// Ranges of one row each.
fn random_rows(view: &View<'_>) -> Vec<Rows> {
    let mut rng = Rng::with_seed(11);
    let starts = repeat_with(|| rng.u32(..view.rows().end)).take(ROWS);
    let range = |start| Rows {
        start,
        end: start + 1,
    };
    starts.map(range).collect()
}

/// The ranks of all four bases at random rows.
pub fn rank(criterion: &mut Criterion, data: &Data) {
    let view = data.index.view();
    let ranges = random_rows(&view);
    let mut group = group(criterion, "rank", ROWS);
    for (name, cpu) in [("detected", Cpu::detect()), ("portable", Cpu::PORTABLE)] {
        let pass = || {
            cpu.run(
                #[inline(always)]
                || {
                    pipelined(
                        &ranges,
                        #[inline(always)]
                        |&rows| view.prefetch(rows),
                        #[inline(always)]
                        |rows| _ = black_box(view.ranks(rows.start)),
                    );
                },
            );
        };
        group.bench_function(name, |bencher| bencher.iter(pass));
    }
}

/// Building the trie of each batch of packed reads, and walking it until its ranges are narrow.
pub fn trie_and_walk(criterion: &mut Criterion, data: &Data) {
    let (view, batches) = (data.index.view(), data.batches());
    let mut group = group(criterion, "trie", data.reads.len());
    let mut stages = TrieWalk::default();
    group.bench_function("build", |bencher| {
        bencher.iter(|| {
            batches
                .iter()
                .for_each(|batch| stages.build(&data.index, batch))
        });
    });
    let mut walk_only = |batch| {
        stages.build(&data.index, batch);
        let start = Instant::now();
        black_box(stages.walk(&view, batch));
        start.elapsed()
    };
    group.bench_function("walk", |bencher| {
        bencher.iter_custom(|passes| (0..passes).flat_map(|_| &batches).map(&mut walk_only).sum());
    });
}

/// The text positions of random rows.
pub fn locate(criterion: &mut Criterion, data: &Data) {
    let view = data.index.view();
    let (ranges, mut locator) = (random_rows(&view), Locator::default());
    let mut pass = || {
        Cpu::detect().run(
            #[inline(always)]
            || {
                for &rows in &ranges {
                    locator.push(&view, rows, 0, 0);
                }
                while !black_box(locator.next_chunk(&view, |_| true)).is_empty() {}
            },
        );
    };
    group(criterion, "locate", ROWS).bench_function("rows", |bencher| bencher.iter(&mut pass));
}

pub fn whole_search(criterion: &mut Criterion, data: &Data) {
    group(criterion, "search", data.reads.len())
        .bench_function("abwt", |bencher| bencher.iter(|| data.search()));
}
