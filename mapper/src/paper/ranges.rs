//! From the rows that a search found to hits.

use std::ops::ControlFlow;

use abwt_index::{Locator, Rows, View};

use crate::hits::Sink;

/// Ranges that are located together.
const LOCATED_TOGETHER: usize = 1024;

/// Turns the rows of patterns into hits.
pub(super) struct Ranges<'a, 's> {
    view: View<'a>,
    pub sink: &'a mut Sink<'s>,
    locator: Locator,
    pending: usize,
}

impl<'a, 's> Ranges<'a, 's> {
    pub fn new(view: View<'a>, sink: &'a mut Sink<'s>) -> Self {
        Self {
            view,
            sink,
            locator: Locator::default(),
            pending: 0,
        }
    }

    #[inline(always)]
    pub fn push(&mut self, pattern: u32, rows: Rows) -> ControlFlow<()> {
        if !rows.is_empty() {
            let len = self.sink.patterns.get(pattern as usize).len();
            self.locator.push(&self.view, rows, len as u32, pattern);
            self.pending += 1;
        }
        if self.pending < LOCATED_TOGETHER {
            ControlFlow::Continue(())
        } else {
            self.locate()
        }
    }

    pub fn locate(&mut self) -> ControlFlow<()> {
        self.pending = 0;
        loop {
            let chunk = self
                .locator
                .next_chunk(&self.view, |pattern| self.sink.wants(pattern / 2));
            if chunk.is_empty() {
                return ControlFlow::Continue(());
            }
            for located in chunk {
                self.sink.push(located.tag, located.start, 0)?;
            }
        }
    }
}
