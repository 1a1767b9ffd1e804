//! The parsers of text, with the decompression and decoding in front of them.

use abwt_experiment::{Row, plot};
use abwt_index_builder::{BuildOptions, build, read_genome};
use abwt_seqio::{
    Encoder, Format, Header, MAX_NAME_LEN, ReadBatch, ReadGroup, ReadReader, read_patterns,
};

use crate::source;

/// A small archive can hold more text than is worth the time.
const ENOUGH: usize = 1 << 16;

/// The name, bases and qualities of each read, if the file is accepted and small.
fn parse(bytes: &[u8], batch_size: usize) -> Option<Vec<[Vec<u8>; 3]>> {
    let (mut reader, mut batch) = (ReadReader::new(source(bytes)).ok()?, ReadBatch::default());
    let mut reads = Vec::new();
    while reads.len() < ENOUGH {
        reader.fill(&mut batch, batch_size, usize::MAX).ok()?;
        if batch.is_empty() {
            return Some(reads);
        }
        batch.check().ok()?;
        for read in (0..batch.len()).map(|at| batch.get(at)) {
            let qual = read.qual.unwrap_or_default();
            assert!((1..=MAX_NAME_LEN).contains(&read.name.len()) && !read.name.contains(&b'@'));
            assert!(read.name.iter().chain(qual).all(u8::is_ascii_graphic));
            assert!(read.seq.iter().all(|b| b"ACGTRYKMBVDHSWN".contains(b)));
            assert!(read.qual.is_none() || qual.len() == read.seq.len());
            reads.push([read.name, read.seq, qual].map(Vec::from));
        }
    }
    None
}

/// Reads are fit for SAM, do not depend on the batch size, and are the same when read as patterns.
pub fn reads_and_patterns(bytes: &[u8]) -> bool {
    let (reads, patterns) = (parse(bytes, 1), read_patterns(source(bytes)));
    assert_eq!(reads, parse(bytes, 64));
    let Some(reads) = reads else {
        return patterns.is_ok();
    };
    let patterns = patterns.unwrap();
    assert!(
        patterns
            .iter()
            .map(|p| &p.1)
            .eq(reads.iter().map(|r| &r[1]))
    );
    true
}

/// A reference that is accepted can be indexed, and its contigs can be named in BAM.
pub fn reference(bytes: &[u8]) -> bool {
    let Ok(genome) = read_genome(vec![source(bytes)], &mut drop) else {
        return false;
    };
    let header = crate::header(genome.contigs());
    Encoder::new(Format::Bam, &header).unwrap();
    if genome.text().len() < 100 {
        let index = build(&genome, &BuildOptions::default(), &|_, _| ()).unwrap();
        assert_eq!(index.layout().contigs(), genome.contigs());
    }
    true
}

/// A read group is one line of the header, and an experiment's table can be plotted.
pub fn read_group_or_table(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    if let Ok(group) = text.parse::<ReadGroup>() {
        let header = Header {
            read_group: Some(group),
            ..Header::default()
        };
        let lines = Encoder::new(Format::Sam, &header).unwrap().header();
        assert_eq!(lines.iter().filter(|b| b"\r\n".contains(b)).count(), 3);
        return true;
    }
    Row::parse_table(&text).is_ok_and(|rows| plot(&rows).is_ok())
}
