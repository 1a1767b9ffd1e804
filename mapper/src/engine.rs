//! The one interface of all search algorithms: a batch of patterns in, hits out.

use std::ops::ControlFlow;

use crate::hits::Sink;
use crate::{Error, Stats};

/// A method that is ready for one reference, shared by all threads.
pub(crate) trait Engine: Sync {
    /// Makes the working memory of one thread.
    fn searcher(&self) -> Box<dyn Searcher + '_>;
}

/// A method at work on one thread.
pub(crate) trait Searcher {
    /// Gives the sink each hit of its patterns once, in any order. Breaks when the sink does; the
    /// search is then repeated with fewer reads.
    fn search(&mut self, sink: &mut Sink<'_>, stats: &mut Stats) -> Result<ControlFlow<()>, Error>;
}
