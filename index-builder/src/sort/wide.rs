//! Texts of 2^31 bases and more: SA-IS (Nong, Zhang and Chan 2011) with unsigned entries.
//!
//! Only the top level is ours. At most every second suffix is an LMS suffix, so the reduced
//! problem fits libsais' signed entries, and its text and its result both fit in the final array.

use abwt_dna::Packed;
use libsais::SuffixArrayConstruction;
use rayon::prelude::*;

use super::{induce, lms};
use crate::array::zeroed;
use crate::{Error, Progress};

pub(super) fn sort(text: Packed, ends: &mut [u32], progress: Progress) -> Result<(), Error> {
    progress("naming substrings", 0.0);
    let count = lms::write_reduced_text(text, ends);

    progress("sorting a sample of suffixes", 0.1);
    let (free, reduced) = ends.split_at_mut(ends.len() - count);
    sort_reduced(reduced, free)?;

    progress("placing the sample", 0.7);
    // The reduced text runs from the last LMS end to the first.
    let mut slots = reduced.iter_mut().rev();
    let mut lms_counts = [0; 4];
    lms::for_each_end(text, |end| {
        lms_counts[usize::from(text.base(end - 1))] += 1;
        *slots.next().expect("one slot for each LMS end") = end as u32;
    });
    free[..count]
        .par_iter_mut()
        .for_each(|at| *at = reduced[*at as usize]);

    // A copy on huge pages, since inducing reads the text at random.
    let mut words = zeroed(Packed::words_for(text.len()))?;
    words[..text.words().len()].copy_from_slice(text.words());
    let text = Packed::new(&words, text.len());
    induce::induce(text, ends, lms_counts, |done| {
        progress("inducing all suffixes", 0.8 + 0.2 * done);
    });
    Ok(())
}

/// Writes the suffix array of `reduced` to the start of `free`, whose rest is working space.
fn sort_reduced(reduced: &mut [u32], free: &mut [u32]) -> Result<(), Error> {
    if reduced.is_empty() {
        return Ok(());
    }
    let usable = free.len().min(i32::MAX as usize);
    SuffixArrayConstruction::for_text_mut(bytemuck::cast_slice_mut::<u32, i32>(reduced))
        .in_borrowed_buffer::<i32>(bytemuck::cast_slice_mut(&mut free[..usable]))
        .single_threaded()
        .run()
        .map_err(Error::sort)?;
    Ok(())
}
