//! What `compact` tells a person when it is done.

use orthopress::{Axes, Method, Options, Report};

use super::input::Source;
use super::status::listed;

/// A result that keeps more than this share of the area has gained little.
const LITTLE_GAIN: f64 = 0.9;

pub fn summary(report: &Report, source: &Source, options: &Options) -> String {
    let Report { before, after, added_bends, removed_bends, separation, straightened, flaws, .. } = report;
    let mut lines = vec![
        format!("before: {before}"),
        format!("after:  {after} ({added_bends} added, {removed_bends} removed), separation {separation}"),
    ];
    if *straightened > 0 {
        lines.push(format!("straightened: {}", counted(*straightened, "segment")));
    }
    if !flaws.is_empty() {
        lines.push(format!(
            "left as found: {}\n  {}",
            counted(flaws.len(), "flaw"),
            listed(source, flaws).join("\n  ")
        ));
    }
    let could_reshape = !options.reshape && options.method == Method::Ff && options.axes == Axes::Both;
    if could_reshape && after.length > 0.0 && after.area > LITTLE_GAIN * before.area {
        lines.push(
            "hint: the drawing's shape is what holds it; `--reshape` lets edges take other sides and routes"
                .into(),
        );
    }
    lines.join("\n")
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
