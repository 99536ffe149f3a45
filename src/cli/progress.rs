//! Progress on a terminal. In a pipe, indicatif draws nothing.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use orthopress::Progress;

/// A run that is over sooner shows nothing.
const QUIET: Duration = Duration::from_millis(300);

fn styled(bar: ProgressBar, template: &str) -> ProgressBar {
    let bar = bar
        .with_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()));
    bar.with_finish(indicatif::ProgressFinish::AndClear)
}

/// Shows the steps of one compaction until it is dropped.
pub fn steps(shown: bool) -> impl Fn(Progress) + Sync {
    let bar = shown.then(|| styled(ProgressBar::new_spinner(), "{spinner} compacting for {elapsed}: {msg}"));
    move |progress| {
        if let Some(bar) = bar.as_ref().filter(|bar| bar.elapsed() > QUIET) {
            bar.set_message(format!("{:.1}% of the length is left", 100.0 * progress.length));
            bar.tick();
        }
    }
}

/// Spins until it is dropped.
pub fn busy(activity: &'static str) -> ProgressBar {
    let bar = styled(ProgressBar::new_spinner(), "{spinner} {msg} for {elapsed}").with_message(activity);
    bar.enable_steady_tick(QUIET);
    bar
}

pub fn files(count: usize, shown: bool) -> ProgressBar {
    if shown {
        styled(ProgressBar::new(count as u64), "{wide_bar} {pos}/{len} files, {eta} left")
    } else {
        ProgressBar::hidden()
    }
}
