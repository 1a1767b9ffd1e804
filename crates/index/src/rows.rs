//! A range of rows.

/// The rows `start..end`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rows {
    /// The first row.
    pub start: u32,
    /// The row after the last.
    pub end: u32,
}

impl Rows {
    /// The number of rows.
    #[inline(always)]
    pub fn len(self) -> u32 {
        self.end.saturating_sub(self.start)
    }

    /// Whether there is no row.
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.end <= self.start
    }
}
