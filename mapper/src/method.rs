//! The one interface of all search algorithms: a batch of patterns in, hits out.

use std::ops::ControlFlow;

use abwt_index::Index;

use crate::hits::Sink;
use crate::tuned::Tuned;
use crate::{Error, Options, Stats};

/// A search algorithm. All find the same hits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// The trie walk for today's hardware, and the only one that allows mismatches.
    #[default]
    Tuned,
}

impl Method {
    /// Every method, with its name on the command line and a line about it.
    pub const ALL: &[(Self, &str, &str)] = &[(
        Self::Tuned,
        "tuned",
        "The fast trie walk; the only method for -v above 0",
    )];

    /// The method's name on the command line.
    pub fn name(self) -> &'static str {
        Self::ALL
            .iter()
            .find(|entry| entry.0 == self)
            .expect("every method is listed")
            .1
    }

    /// The reads in a batch, if the method does not leave that to the pipeline.
    pub(crate) fn batch_size(self) -> Option<usize> {
        match self {
            Self::Tuned => None,
        }
    }

    /// Does the work that all batches share.
    pub(crate) fn prepare<'a>(
        self,
        index: &'a Index,
        options: Options,
    ) -> Result<Box<dyn Engine + 'a>, Error> {
        match self {
            Self::Tuned => Ok(Box::new(Tuned { index, options })),
        }
    }
}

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
