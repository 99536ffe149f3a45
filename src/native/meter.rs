//! Progress on a terminal. In a pipe, indicatif draws nothing.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::cli::host::{Meter, Work};

/// A run that is over sooner shows nothing.
const QUIET: Duration = Duration::from_millis(300);

pub(super) struct Bar(ProgressBar);

impl Bar {
    pub fn new(work: Work) -> Self {
        let (bar, template) = match work {
            Work::Files(count) => {
                (ProgressBar::new(count as u64), "{wide_bar} {pos}/{len} files, {eta} left".into())
            }
            Work::Steps(activity) => {
                (ProgressBar::new_spinner(), format!("{{spinner}} {activity} for {{elapsed}}{{msg}}"))
            }
            Work::Opaque(activity) => {
                (ProgressBar::new_spinner(), format!("{{spinner}} {activity} for {{elapsed}}"))
            }
        };
        let style = ProgressStyle::with_template(&template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = bar.with_style(style).with_finish(ProgressFinish::AndClear);
        if let Work::Opaque(_) = work {
            bar.enable_steady_tick(QUIET);
        }
        Self(bar)
    }
}

impl Meter for Bar {
    fn advance(&self, remark: &str) {
        if self.0.length().is_some() || self.0.elapsed() > QUIET {
            self.0.set_message(remark.to_owned());
            self.0.inc(1);
        }
    }
}
