//! What `compact` tells a person when it is done.

use orthopress::{Axes, Method, Options, Problem, Report, Settings};

use super::input::Source;
use super::status::listed;

/// A result that keeps more than this share of the area has gained little.
const LITTLE_GAIN: f64 = 0.9;

pub fn summary(report: &Report, source: &Source, options: &Options) -> String {
    let Report { before, after, added_bends, removed_bends, straightened, flaws, .. } = report;
    let mut lines = vec![format!("before: {before}")];
    lines.push(if report.unchanged {
        "after:  unchanged, since there is almost nothing to gain or tidy".into()
    } else {
        format!("after:  {after} ({added_bends} added, {removed_bends} removed)")
    });
    lines.push(settings(report));
    let tidied = [
        (report.tidied.lines, "pair", "brought into line"),
        (report.tidied.jogs, "tiny jog", "removed"),
        (*straightened, "segment", "straightened"),
    ];
    let tidied = tidied.iter().filter(|(count, ..)| *count > 0);
    let tidied: Vec<_> =
        tidied.map(|&(count, noun, deed)| format!("{} {deed}", counted(count, noun))).collect();
    lines.extend((!tidied.is_empty()).then(|| format!("tidied: {}", tidied.join(", "))));
    lines.extend(mending(report, source, true));
    let is_listed =
        |flaw: &Problem| report.unmended.iter().any(|fault| fault.elements.first() == flaw.elements.first());
    let flaws: &Vec<Problem> = &flaws.iter().filter(|flaw| !is_listed(flaw)).cloned().collect();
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

/// What was mended, or would be, and what could not be.
pub fn mending(report: &Report, source: &Source, is_done: bool) -> Vec<String> {
    let lists =
        [(if is_done { "mended" } else { "to mend" }, &report.mended), ("not mended", &report.unmended)];
    let each = lists.into_iter().filter(|(_, faults)| !faults.is_empty()).map(|(title, faults)| {
        format!("{title}: {}\n  {}", counted(faults.len(), "fault"), listed(source, faults).join("\n  "))
    });
    each.collect()
}

/// Each as the flag that would set it.
fn settings(report: &Report) -> String {
    let Settings { kind, keep, direction, inferred, .. } = &report.settings;
    let values = [
        ("kind", Some(kind.to_string())),
        ("separation", Some(report.separation.to_string())),
        ("keep", Some(keep.to_string())),
        ("direction", direction.map(|direction| direction.to_string())),
    ];
    let list = |is_inferred: bool| {
        let own = values.iter().filter(|(name, _)| inferred.contains(name) == is_inferred);
        let own: Vec<_> =
            own.filter_map(|(name, value)| Some(format!("{name} {}", value.as_ref()?))).collect();
        (!own.is_empty())
            .then(|| format!("{}: {}", if is_inferred { "inferred" } else { "given" }, own.join(", ")))
    };
    [list(true), list(false)].into_iter().flatten().collect::<Vec<_>>().join("; ")
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
