//! Prints where sequences occur in a genome, with up to one mismatch:
//!
//! ```sh
//! cargo run --example find -- examples/lambda.fa GGGCGGCGACCTCGCGGGTT
//! ```

use abwt::{Index, Options};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut args = std::env::args().skip(1);
    let reference = args.next().ok_or("usage: find REFERENCE SEQUENCE...")?;
    let sequences: Vec<String> = args.collect();

    let index = Index::open(reference)?;
    let names: Vec<&str> = index.contigs().map(|(name, _)| name).collect();
    for hit in index.map(&sequences, &Options::default().mismatches(1))? {
        let strand = if hit.reverse { '-' } else { '+' };
        println!(
            "{}\t{}\t{}\t{strand}\t{}",
            sequences[hit.read],
            names[hit.contig],
            hit.position + 1,
            hit.mismatches
        );
    }
    Ok(())
}
