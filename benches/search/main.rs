//! The stages of exact search in memory, on one thread, and the whole of it beside genedex.
//!
//! `cargo bench -p abwt-benches` uses a seeded random genome and reads from it. For real data, set
//! `ABWT_BENCH_GENOME` to a FASTA file and `ABWT_BENCH_READS` to a FASTA or FASTQ file.

mod data;
#[cfg(target_os = "linux")]
mod peer;
mod stages;

use std::time::Duration;

use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    let data = data::Data::load();
    stages::rank(&mut criterion, &data);
    stages::trie_and_walk(&mut criterion, &data);
    stages::locate(&mut criterion, &data);
    stages::whole_search(&mut criterion, &data);
    #[cfg(target_os = "linux")]
    peer::genedex(&mut criterion, &data);
    criterion.final_summary();
}
