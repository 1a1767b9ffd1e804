//! What a hit is and what a policy keeps, stated on plain letters.

use std::collections::BTreeSet;
use std::fmt::Debug;

use abwt_mapper::{Policy, Strands};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hit {
    pub contig: usize,
    pub offset: usize,
    pub reverse: bool,
    /// The offset and the reference's letter at each mismatch.
    pub mismatches: Vec<(usize, u8)>,
}

fn normal(letter: u8) -> u8 {
    match letter.to_ascii_uppercase() {
        b'U' => b'T',
        base @ (b'A' | b'C' | b'G' | b'T') => base,
        _ => b'N',
    }
}

pub fn reverse_complement(letters: &[u8]) -> Vec<u8> {
    let complement = |&letter| match normal(letter) {
        b'A' => b'T',
        b'C' => b'G',
        b'G' => b'C',
        b'T' => b'A',
        other => other,
    };
    letters.iter().rev().map(complement).collect()
}

pub fn hits(contigs: &[Vec<u8>], read: &[u8], most: u8, strands: Strands) -> BTreeSet<Hit> {
    let (mut hits, most) = (BTreeSet::new(), usize::from(most));
    let forward = read.iter().copied().map(normal).collect();
    for (reverse, read) in [(false, forward), (true, reverse_complement(read))] {
        if read.len() <= most || strands == [Strands::Reverse, Strands::Forward][reverse as usize] {
            continue;
        }
        for (contig, letters) in contigs.iter().enumerate() {
            let letters: Vec<u8> = letters.iter().copied().map(normal).collect();
            for (offset, window) in letters.windows(read.len()).enumerate() {
                let differing = (0..read.len()).filter(|&at| window[at] != read[at]);
                if differing.clone().nth(most).is_none() && !window.contains(&b'N') {
                    hits.insert(Hit {
                        contig,
                        offset,
                        reverse,
                        mismatches: differing.map(|at| (at, window[at])).collect(),
                    });
                }
            }
        }
    }
    hits
}

/// Asserts that `reported` is a choice from `all` that the policy allows, fewest mismatches first.
pub fn assert_policy<T: Ord + Debug>(
    policy: Policy,
    all: &BTreeSet<T>,
    reported: &[T],
    mismatches: impl Fn(&T) -> usize,
) {
    let mut due: Vec<usize> = all.iter().map(&mismatches).collect();
    due.sort_unstable();
    if policy.best_stratum {
        due.truncate(due.partition_point(|&count| count == due[0]));
    }
    if policy
        .suppress_above
        .is_some_and(|most| due.len() as u64 > most.get())
    {
        due.clear();
    }
    due.truncate(policy.limit.map_or(usize::MAX, |k| k.get() as usize));
    assert_eq!(reported.iter().map(mismatches).collect::<Vec<_>>(), due);
    assert_eq!(reported.iter().find(|hit| !all.contains(hit)), None);
    assert_eq!(BTreeSet::from_iter(reported).len(), reported.len());
}
