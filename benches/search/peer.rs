//! The same search by genedex, at its fastest settings and with abwt's suffix-array sampling.

use std::cell::LazyCell;

use abwt_index::Locus;
use criterion::Criterion;
use genedex::text_with_rank_support::{Block64, FlatTextWithRankSupport};
use genedex::{FmIndexConfig, FmIndexFlat64, alphabet};

use crate::data::{Data, Hit, Sequences, reverse_complement};
use crate::stages::group;

const TABLE_DEPTH: usize = 12;

struct Peer {
    index: FmIndexFlat64<i32>,
    /// Each read and then its reverse complement, made before the clock starts.
    queries: Sequences,
}

impl Peer {
    fn new(data: &Data) -> Self {
        let index = FmIndexConfig::<i32, FlatTextWithRankSupport<i32, Block64>>::new()
            .suffix_array_sampling_rate(data.index.params().sa_sample as usize)
            .lookup_table_depth(TABLE_DEPTH)
            .construct_index(&data.contigs, alphabet::ascii_dna_with_n());
        let mut queries = Sequences::default();
        for read in data.reads.iter() {
            queries.push(read);
            queries.push(&reverse_complement(read));
        }
        Self { index, queries }
    }

    fn search(&self) -> Vec<Hit> {
        let mut hits = Vec::new();
        for (query, found) in self.index.locate_many(self.queries.iter()).enumerate() {
            hits.extend(found.map(|hit| {
                let (contig, offset) = (hit.text_id as u32, hit.position as u32);
                (query / 2, Locus { contig, offset }, query % 2 == 1)
            }));
        }
        hits
    }
}

pub fn genedex(criterion: &mut Criterion, data: &Data) {
    // Built only if the command line selects this benchmark.
    let peer = LazyCell::new(|| {
        let peer = Peer::new(data);
        let (mut ours, mut theirs) = (data.search(), peer.search());
        ours.sort_unstable();
        theirs.sort_unstable();
        assert!(ours == theirs, "abwt and genedex find different hits");
        let (hits, reads) = (ours.len(), data.reads.len());
        println!("abwt and genedex find the same {hits} hits of {reads} reads");
        peer
    });
    group(criterion, "search", data.reads.len()).bench_function("genedex", |bencher| {
        let peer = &*peer;
        bencher.iter(|| peer.search());
    });
}
