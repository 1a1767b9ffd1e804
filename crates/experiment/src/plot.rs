//! What each experiment's plot shows.

use std::collections::BTreeSet;

use crate::chart::{Line, Panel, draw};
use crate::{Error, Part, Row};

/// The sizes of Tables 2 and 3 of Chen and Wu, for reads of 100 bp from rat chromosome 1.
const PAPER_SIZES: [usize; 5] = [30_000_000, 35_000_000, 40_000_000, 45_000_000, 50_000_000];
const PAPER_SECONDS: [f64; 5] = [51.9, 65.0, 83.0, 97.0, 113.0];
const PAPER_ABWT_MILLIONS: [f64; 5] = [47.856, 55.531, 63.120, 70.631, 78.062];
const PAPER_IABWT_MILLIONS: [f64; 5] = [19.105, 22.177, 25.261, 28.227, 31.204];

/// Draws the rows of one experiment as SVG, with a row of two panels for each read length.
pub fn plot(rows: &[Row]) -> Result<String, Error> {
    let sets: BTreeSet<_> = rows
        .iter()
        .map(|row| (&row.genome, row.read_length))
        .collect();
    let panels = sets.into_iter().map(|set| {
        panels(
            &rows
                .iter()
                .filter(|row| (&row.genome, row.read_length) == set)
                .collect::<Vec<_>>(),
        )
    });
    draw(&panels.collect::<Vec<_>>())
}

fn panels(rows: &[&Row]) -> [Panel; 2] {
    let Row {
        part,
        genome,
        read_length,
        ..
    } = rows[0];
    let panel = |what: &str, unit, lines| {
        let place = if *part == Part::Table2 {
            String::new()
        } else {
            format!("{genome}, ")
        };
        Panel {
            title: format!("{place}{read_length} bp: {what}"),
            unit,
            lines,
        }
    };
    let millions =
        |counter: usize| by_method(rows, |row| Some(row.counters[counter]? as f64 / 1e6));
    let construction = |row: &Row| row.trie_s.unwrap_or(0.0) + row.links_s.unwrap_or(0.0);
    match part {
        Part::Figure8 => [
            panel("search", "seconds", by_method(rows, |row| row.search_s)),
            panel(
                "search and automaton",
                "seconds",
                by_method(rows, |row| Some(row.search_s? + construction(row))),
            ),
        ],
        Part::Table2 => {
            let paper = || published(rows, "paper: automaton", PAPER_SECONDS);
            let trie = line(rows, "trie", |row| row.trie_s);
            let whole = line(rows, "trie and failure links", |row| {
                row.links_s.map(|_| construction(row))
            });
            [
                panel("prefix tree", "seconds", vec![trie, paper()]),
                panel("with failure links", "seconds", vec![whole, paper()]),
            ]
        }
        Part::Table3 => {
            let mut branching = millions(1);
            branching.push(published(rows, "paper: aBWT", PAPER_ABWT_MILLIONS));
            branching.push(published(rows, "paper: iaBWT", PAPER_IABWT_MILLIONS));
            [
                panel("accesses at branching nodes", "millions", branching),
                panel("all accesses", "millions", millions(0)),
            ]
        }
        Part::Scans => [
            panel("symbols scanned", "millions", millions(2)),
            panel("attached ranges used", "millions", millions(3)),
        ],
    }
}

fn by_method(rows: &[&Row], value: impl Fn(&Row) -> Option<f64>) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for Row { method, .. } in rows {
        if lines.iter().all(|line| line.name != *method) {
            lines.push(line(rows, method, |row| {
                value(row).filter(|_| row.method == *method)
            }));
        }
    }
    lines
}

fn line(rows: &[&Row], name: &str, value: impl Fn(&Row) -> Option<f64>) -> Line {
    let points = rows
        .iter()
        .filter_map(|row| Some((row.reads as f64 / 1e6, value(row)?)));
    Line {
        name: name.to_owned(),
        points: points.collect(),
        published: false,
    }
}

/// The paper's figures, at those of its sizes that were measured.
fn published(rows: &[&Row], name: &str, values: [f64; 5]) -> Line {
    let measured = |size| {
        rows.iter()
            .any(|row| (row.reads, row.read_length) == (size, 100))
    };
    let points = PAPER_SIZES
        .into_iter()
        .zip(values)
        .filter(|&(size, _)| measured(size));
    let points = points
        .map(|(size, value)| (size as f64 / 1e6, value))
        .collect();
    Line {
        name: name.to_owned(),
        points,
        published: true,
    }
}
