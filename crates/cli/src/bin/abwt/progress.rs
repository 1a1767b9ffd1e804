//! Progress bars on standard error, drawn only if that is a terminal and cleared when dropped.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use abwt_seqio::Source;
use indicatif::{HumanCount, ProgressBar, ProgressFinish, ProgressStyle};

const STEPS: u64 = 1000;

fn bar(length: Option<u64>) -> ProgressBar {
    let template = match length {
        Some(_) => "{msg:28} [{bar:30}] {percent:>3}%  {elapsed}",
        None => "{msg:28} {elapsed}",
    };
    let style = ProgressStyle::with_template(template)
        .expect("the templates are valid")
        .progress_chars("=> ");
    let bar = length.map_or_else(ProgressBar::no_length, ProgressBar::new);
    let bar = bar.with_style(style).with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}

/// Work in named stages, of which a fraction is known to be done.
pub struct Stages(ProgressBar);

impl Stages {
    pub fn new(first: &'static str) -> Self {
        Self(bar(Some(STEPS)).with_message(first))
    }

    pub fn set(&self, stage: &str, done: f64) {
        self.0.set_message(stage.to_owned());
        self.0.set_position((done * STEPS as f64) as u64);
    }

    pub fn warn(&self, warning: &str) {
        self.0
            .suspend(|| crate::tell(format_args!("warning: {warning}")));
    }
}

/// Work that goes through a file, counted in items.
pub struct Reading {
    size: Option<u64>,
    consumed: Arc<AtomicU64>,
    unit: &'static str,
}

impl Reading {
    /// Call this before the source is handed to its parser.
    pub fn new(source: &Source, unit: &'static str) -> Self {
        Self {
            size: source.size(),
            consumed: source.consumed(),
            unit,
        }
    }

    /// Shows the bar for as long as the result lives. Call that with each number of items done.
    pub fn start(self) -> impl Fn(u64) + Sync {
        let (bar, done) = (bar(self.size), AtomicU64::new(0));
        move |items| {
            let done = done.fetch_add(items, Ordering::Relaxed) + items;
            bar.set_message(format!("{} {}", HumanCount(done), self.unit));
            bar.set_position(self.consumed.load(Ordering::Relaxed));
        }
    }
}
