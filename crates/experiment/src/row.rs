//! One measurement, as a line of a tab-separated table.

use std::fmt::{self, Display};
use std::str::FromStr;

use crate::Error;

/// What the walks count, in the order of [`Row::counters`].
pub(crate) const COUNTERS: [&str; 4] = [
    "accesses",
    "branch_accesses",
    "symbols_scanned",
    "range_hints_used",
];

/// A value that was not measured.
const MISSING: &str = "NA";

/// An experiment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Part {
    /// Search time against the number of reads.
    #[default]
    Figure8,
    /// The time to build the automaton.
    Table2,
    /// Accesses of the BWT.
    Table3,
    /// Symbols scanned with and without rangeAttach.
    Scans,
}

impl Part {
    const ALL: [Self; 4] = [Self::Figure8, Self::Table2, Self::Table3, Self::Scans];

    fn name(self) -> &'static str {
        ["figure8", "table2", "table3", "scans"][self as usize]
    }
}

/// One run at one size. It displays as a line under [`Row::header`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Row {
    pub(crate) part: Part,
    pub(crate) genome: String,
    pub(crate) read_length: usize,
    pub(crate) reads: usize,
    pub(crate) method: String,
    pub(crate) nodes: Option<u64>,
    /// Seconds to build a suffix tree or hash table of the genome.
    pub(crate) genome_s: Option<f64>,
    pub(crate) trie_s: Option<f64>,
    pub(crate) links_s: Option<f64>,
    pub(crate) search_s: Option<f64>,
    pub(crate) hits: Option<u64>,
    pub(crate) counters: [Option<u64>; 4],
    /// Why something was not run.
    pub(crate) note: String,
}

impl Row {
    /// The first line of a table, without its line break.
    pub fn header() -> String {
        let first = "experiment genome read_length reads method nodes genome_s trie_s links_s search_s hits";
        format!("{first} {} note", COUNTERS.join(" ")).replace(' ', "\t")
    }

    /// The rows of a table, which are all of one experiment.
    pub fn parse_table(table: &str) -> Result<Vec<Self>, Error> {
        let mut lines = (1..).zip(table.lines());
        lines
            .next()
            .filter(|(_, line)| *line == Self::header())
            .ok_or(Error::Table(1))?;
        let mut rows: Vec<Self> = Vec::new();
        for (number, line) in lines {
            let row = Self::parse(line)
                .filter(|row| rows.first().is_none_or(|first| first.part == row.part));
            rows.push(row.ok_or(Error::Table(number))?);
        }
        if rows.is_empty() {
            Err(Error::Table(2))
        } else {
            Ok(rows)
        }
    }

    fn parse(line: &str) -> Option<Self> {
        let mut fields = line.split('\t');
        let mut next = || fields.next();
        let name = next()?;
        Some(Self {
            part: Part::ALL.into_iter().find(|part| part.name() == name)?,
            genome: one_field(next()?),
            read_length: next()?.parse().ok()?,
            reads: next()?.parse().ok()?,
            method: one_field(next()?),
            nodes: optional(next()?)?,
            genome_s: seconds(next()?)?,
            trie_s: seconds(next()?)?,
            links_s: seconds(next()?)?,
            search_s: seconds(next()?)?,
            hits: optional(next()?)?,
            counters: [
                optional(next()?)?,
                optional(next()?)?,
                optional(next()?)?,
                optional(next()?)?,
            ],
            note: next().unwrap_or_default().to_owned(),
        })
    }
}

impl Display for Row {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = |value: Option<u64>| value.map_or(MISSING.into(), |count| count.to_string());
        let time =
            |value: Option<f64>| value.map_or(MISSING.into(), |seconds| format!("{seconds:.3}"));
        let mut fields = vec![self.part.name().to_owned(), one_field(&self.genome)];
        fields.extend([
            self.read_length.to_string(),
            self.reads.to_string(),
            self.method.clone(),
            count(self.nodes),
        ]);
        fields.extend([self.genome_s, self.trie_s, self.links_s, self.search_s].map(time));
        fields.push(count(self.hits));
        fields.extend(self.counters.map(count));
        fields.push(one_field(if self.note.is_empty() {
            "ok"
        } else {
            &self.note
        }));
        out.write_str(&fields.join("\t"))
    }
}

/// Text that can add neither a field nor a line.
pub(crate) fn one_field(text: &str) -> String {
    text.replace(char::is_control, "_")
}

/// `None` if the field is neither a value nor marked as missing.
fn optional<T: FromStr>(field: &str) -> Option<Option<T>> {
    if field == MISSING {
        Some(None)
    } else {
        field.parse().ok().map(Some)
    }
}

fn seconds(field: &str) -> Option<Option<f64>> {
    optional(field).filter(|value| value.is_none_or(|seconds| (0.0..1e9).contains(&seconds)))
}
