//! What `abwt map` says about a run: the summary for people and MultiQC, and JSON for programs.

use std::time::Duration;

use abwt_mapper::{Phase, Stats};
use serde_json::{Map, Value, json};

use super::Args;

/// Below this share of mapped reads at `-v 0`, the user has probably not meant exact matching.
const FEW_MAPPED: f64 = 0.3;

pub fn text(args: &Args, stats: &Stats) -> String {
    let share = |count: u64| count as f64 / stats.reads.max(1) as f64;
    let mut lines = vec![format!("# reads processed: {}", stats.reads)];
    let mut counts = vec![
        ("reads with at least one reported alignment", stats.mapped),
        ("reads that failed to align", failed(stats)),
        (
            "reads with alignments suppressed due to -m",
            stats.suppressed,
        ),
    ];
    if args.is_paired() {
        counts.push(("pairs with a concordant alignment", stats.concordant));
    }
    lines.extend(
        counts
            .into_iter()
            .map(|(what, count)| format!("# {what}: {count} ({:.2}%)", 100.0 * share(count))),
    );
    if args.mismatches == 0
        && stats.reads > 0
        && share(stats.mapped + stats.suppressed) < FEW_MAPPED
    {
        lines.push("hint: few reads match exactly; -v 2 allows two mismatches".into());
    }
    lines.join("\n")
}

pub fn json(args: &Args, stats: &Stats, loading: Duration, total: Duration) -> String {
    let phases = Phase::ALL.map(|(phase, name)| (name, stats.time(phase)));
    let times = [("load", loading)]
        .into_iter()
        .chain(phases)
        .chain([("total", total)]);
    let seconds: Map<_, _> = times
        .map(|(name, time)| (name.into(), time.as_secs_f64().into()))
        .collect();
    let mut object = json!({
        "reads": stats.reads,
        "mapped": stats.mapped,
        "failed": failed(stats),
        "suppressed": stats.suppressed,
        "hits": stats.hits,
    });
    if args.is_paired() {
        object["concordant"] = stats.concordant.into();
    }
    for (&name, &count) in &stats.counters {
        object[name] = count.into();
    }
    object["seconds"] = Value::Object(seconds);
    format!("{object:#}\n")
}

fn failed(stats: &Stats) -> u64 {
    stats.reads - stats.mapped - stats.suppressed
}
