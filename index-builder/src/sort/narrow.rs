//! Texts under 2^31 bases: libsais on the reversed text, one byte a base.

use abwt_dna::Packed;
use libsais::SuffixArrayConstruction;
use rayon::prelude::*;

use crate::array::zeroed;
use crate::{Error, Progress};

pub(super) fn sort(text: Packed, ends: &mut [u32], progress: Progress) -> Result<(), Error> {
    progress("sorting suffixes", 0.0);
    let len = text.len();
    let mut reversed = zeroed::<u8>(len)?;
    reversed
        .par_iter_mut()
        .enumerate()
        .for_each(|(at, code)| *code = text.base(len - 1 - at));
    // libsais leaves out the sentinel's row.
    let rows = &mut ends[1..];
    SuffixArrayConstruction::for_text(&reversed)
        .in_borrowed_buffer::<i32>(bytemuck::cast_slice_mut(rows))
        .single_threaded()
        .run()
        .map_err(Error::sort)?;
    rows.par_iter_mut().for_each(|at| *at = len as u32 - *at);
    Ok(())
}
