//! Forward DAWG Matching.

use std::ops::ControlFlow;

use abwt_dna::Packed;

/// The initial state. No transition leads to it, so it also stands for a missing one.
const INITIAL: u32 = 0;

#[derive(Clone, Copy, Default)]
struct State {
    next: [u32; 4],
    /// The length of the longest path from the initial state.
    length: u32,
    suffix_link: u32,
}

/// The smallest suffix automaton of one pattern, also called its directed acyclic word graph.
///
/// ```
/// use abwt_baselines::Dawg;
/// use abwt_dna::PackedBuf;
/// use std::ops::ControlFlow;
///
/// let pattern = PackedBuf::from_iter([0, 1, 0]);
/// let mut starts = Vec::new();
/// let _ = Dawg::new(pattern.view()).search([0, 1, 0, 1, 0], |start| {
///     starts.push(start);
///     ControlFlow::Continue(())
/// });
/// assert_eq!(starts, [0, 2]);
/// ```
pub struct Dawg {
    states: Vec<State>,
    len: u32,
}

impl Dawg {
    /// Builds the automaton base by base, in linear time.
    pub fn new(pattern: Packed) -> Self {
        let mut dawg = Self {
            states: vec![State::default()],
            len: 0,
        };
        pattern
            .iter()
            .fold(INITIAL, |last, base| dawg.extend(last, base.into()));
        dawg
    }

    /// Reports each start of the pattern in `text`, by following the longest factor of the pattern
    /// that ends at each position. It takes each base of the text exactly once.
    pub fn search(
        &self,
        text: impl IntoIterator<Item = u8>,
        mut found: impl FnMut(u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (mut state, mut factor) = (INITIAL, 0);
        for (at, base) in text.into_iter().map(usize::from).enumerate() {
            while state != INITIAL && self.state(state).next[base] == INITIAL {
                state = self.state(state).suffix_link;
                factor = self.state(state).length;
            }
            state = self.state(state).next[base];
            factor += u32::from(state != INITIAL);
            if factor == self.len {
                found(at as u32 + 1 - self.len)?;
            }
        }
        ControlFlow::Continue(())
    }

    #[cfg(test)]
    pub(crate) fn states(&self) -> usize {
        self.states.len()
    }

    /// Appends `base` to the word that leads to `last`, and returns the longer word's state.
    fn extend(&mut self, last: u32, base: usize) -> u32 {
        self.len += 1;
        let new = self.add(State {
            length: self.len,
            ..State::default()
        });
        if let Some(from) = self.redirect(last, base, INITIAL, new) {
            let (old, length) = (self.state(from).next[base], self.state(from).length + 1);
            let mut link = old;
            if self.state(old).length != length {
                link = self.add(State {
                    length,
                    ..*self.state(old)
                });
                self.states[old as usize].suffix_link = link;
                self.redirect(from, base, old, link);
            }
            self.states[new as usize].suffix_link = link;
        }
        new
    }

    /// Along the suffix path of `from`, turns transitions on `base` from `old` to `new`. Returns the
    /// first state whose transition leads elsewhere.
    fn redirect(&mut self, mut from: u32, base: usize, old: u32, new: u32) -> Option<u32> {
        while self.state(from).next[base] == old {
            self.states[from as usize].next[base] = new;
            if from == INITIAL {
                return None;
            }
            from = self.state(from).suffix_link;
        }
        Some(from)
    }

    fn add(&mut self, state: State) -> u32 {
        self.states.push(state);
        self.states.len() as u32 - 1
    }

    #[inline(always)]
    fn state(&self, state: u32) -> &State {
        &self.states[state as usize]
    }
}
