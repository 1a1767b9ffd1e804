//! Room for hits that the threads of a run lend each other, for the odd read with very many.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

pub(crate) struct Reserve {
    size: usize,
    lent: AtomicUsize,
}

/// Room for `hits`, which goes back when this is dropped.
pub(crate) struct Loan<'a> {
    reserve: &'a Reserve,
    pub hits: usize,
}

impl Reserve {
    pub fn new(size: usize) -> Self {
        Self {
            size,
            lent: AtomicUsize::new(0),
        }
    }

    /// Room for several times as many hits as `tried`, if that is free. It never waits, since a
    /// borrower may itself be waiting for this thread's batch to be written.
    pub fn more_than(&self, tried: usize) -> Option<Loan<'_>> {
        let hits = tried.saturating_mul(4).min(self.size);
        let take = |lent: usize| (hits > tried && lent + hits <= self.size).then(|| lent + hits);
        self.lent.fetch_update(Relaxed, Relaxed, take).ok()?;
        Some(Loan {
            reserve: self,
            hits,
        })
    }
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        self.reserve.lent.fetch_sub(self.hits, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn loans_never_pass_the_size_and_come_back() {
        let reserve = Reserve::new(100);
        let loan = reserve.more_than(20).unwrap();
        assert_eq!(loan.hits, 80);
        assert!(reserve.more_than(6).is_none());
        drop(loan);
        assert_eq!(reserve.more_than(80).unwrap().hits, 100);
        assert!(reserve.more_than(100).is_none());
    }
}
