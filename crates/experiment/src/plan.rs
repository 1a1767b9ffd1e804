//! What an experiment runs.

use abwt_mapper::Method;

use crate::{Part, Reads, Row};

/// A method, with or without the failure function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variant {
    pub(crate) method: Method,
    pub(crate) range_attach: bool,
}

impl Variant {
    /// The paper's five methods and `tuned`, and the paper's two without rangeAttach.
    pub fn all() -> [Self; 8] {
        use Method::{Abwt, Bwt, Hash, Iabwt, Suffix, Tuned};
        let plain = |method| Self {
            method,
            range_attach: false,
        };
        let attaching = |method| Self {
            method,
            range_attach: true,
        };
        [
            plain(Hash),
            plain(Suffix),
            plain(Bwt),
            attaching(Abwt),
            attaching(Iabwt),
            plain(Abwt),
            plain(Iabwt),
            plain(Tuned),
        ]
    }

    /// Those that an experiment runs unless told otherwise.
    pub fn defaults(part: Part) -> Vec<Self> {
        let is_default = |variant: &Self| match part {
            Part::Figure8 => variant.range_attach == variant.method.uses_automaton(),
            Part::Table2 => false,
            Part::Table3 => variant.method.uses_automaton() && !variant.range_attach,
            Part::Scans => variant.method.uses_automaton(),
        };
        Self::all().into_iter().filter(is_default).collect()
    }

    /// The name in tables and on the command line.
    pub fn name(self) -> &'static str {
        match (self.method, self.range_attach) {
            (Method::Abwt, false) => "abwt-no-attach",
            (Method::Iabwt, false) => "iabwt-no-attach",
            (method, _) => method.name(),
        }
    }
}

/// What to run.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The experiment, which labels the rows.
    pub part: Part,
    /// The numbers of reads, rising, none of them 0.
    pub sizes: Vec<usize>,
    /// The methods to search with.
    pub variants: Vec<Variant>,
    /// A run is left out if the one before it, scaled to its size, took more seconds than this.
    pub time_limit: f64,
}

impl Plan {
    /// `pace` is the seconds for each read in the run before.
    pub(crate) fn check_time(&self, pace: f64, size: usize) -> Result<(), abwt_mapper::Error> {
        let expected = pace * size as f64;
        if expected > self.time_limit {
            let cause = format!("would take about {expected:.0} s, over the time limit");
            return Err(abwt_mapper::Error::Refused(cause));
        }
        Ok(())
    }

    pub(crate) fn row(&self, reads: &Reads, size: usize) -> Row {
        Row {
            part: self.part,
            read_length: reads.length(),
            reads: size,
            ..Row::default()
        }
    }
}
