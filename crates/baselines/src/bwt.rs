//! One read at a time against the BWT: section II.B of Chen and Wu.

use abwt_dna::Packed;
use abwt_index::{Rows, View};

/// The rows of `pattern`, by one step of backward search (Ferragina and Manzini 2000) for each
/// base. It stops at the first empty range.
#[inline(always)]
pub fn backward_search(view: &View, pattern: Packed) -> Rows {
    let mut rows = view.rows();
    for base in pattern.iter() {
        rows = view.extend(rows, base);
        if rows.is_empty() {
            break;
        }
    }
    rows
}
