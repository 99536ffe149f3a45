//! Why a file changes, in one line.

use std::path::Path;

use orthopress::{Format, Problem, ProblemKind, Report};

use super::formats::Medium;
use super::summary::counted;

/// Such as `2 slanted flows, 1 covered label, 18% smaller`.
pub fn of_change(path: &Path, report: &Report) -> String {
    let mut reasons = faults(path, &report.mended);
    let tidied = [
        (report.tidied.lines, "pair", "out of line"),
        (report.tidied.jogs, "tiny jog", ""),
        (report.straightened, "segment", "askew"),
    ];
    let tidied = tidied.into_iter().filter(|&(count, ..)| count > 0);
    reasons.extend(
        tidied.map(|(count, noun, state)| format!("{} {state}", counted(count, noun)).trim_end().into()),
    );
    let percent_less =
        |before: f64, after: f64| (before > 0.0).then(|| (100.0 * (1.0 - after / before)).round());
    match (
        percent_less(report.before.area, report.after.area),
        percent_less(report.before.length, report.after.length),
    ) {
        (Some(less @ 1.0..), _) => reasons.push(format!("{less}% smaller")),
        (Some(less @ ..=-1.0), _) => reasons.push(format!("{}% larger", -less)),
        (_, Some(less @ 1.0..)) => reasons.push(format!("{less}% shorter {}s", word_for_edge(path))),
        _ if reasons.is_empty() => reasons.push("shapes move".into()),
        _ => {}
    }
    reasons.join(", ")
}

/// How many there are of each kind, the most frequent first.
fn faults(path: &Path, faults: &[Problem]) -> Vec<String> {
    let mut counts: Vec<(ProblemKind, usize)> = Vec::new();
    for fault in faults {
        match counts.iter_mut().find(|(kind, _)| *kind == fault.kind) {
            Some((_, count)) => *count += 1,
            None => counts.push((fault.kind, 1)),
        }
    }
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let each = counts.into_iter().map(|(kind, count)| {
        let (noun, rest) = words(kind);
        format!("{}{rest}", counted(count, &noun.replace("edge", word_for_edge(path))))
    });
    each.collect()
}

fn word_for_edge(path: &Path) -> &'static str {
    if Medium::of(path) == Some(Medium::File(Format::Bpmn)) { "flow" } else { "edge" }
}

/// The noun for one fault, and what follows it.
fn words(kind: ProblemKind) -> (&'static str, &'static str) {
    match kind {
        ProblemKind::NotOrthogonal => ("slanted edge", ""),
        ProblemKind::BadRoute => ("edge", " doubling back"),
        ProblemKind::NodesOverlap => ("overlap", " of shapes"),
        ProblemKind::EdgeThroughNode => ("edge", " through a shape"),
        ProblemKind::EdgesOverlap => ("edge", " along another"),
        ProblemKind::ClusterBorder => ("element", " on a border"),
        ProblemKind::OffGrid => ("shape", " off the grid"),
        ProblemKind::NoRoute => ("edge", " without a route"),
        ProblemKind::LooseEnd | ProblemKind::Astray => ("loose end", ""),
        ProblemKind::CrampedNodes => ("cramped gap", ""),
        ProblemKind::CrampedEdge => ("cramped edge", ""),
        ProblemKind::CoveredLabel => ("covered label", ""),
        ProblemKind::BrokenWord => ("broken word", ""),
        ProblemKind::Detour => ("detour", ""),
        ProblemKind::MissedTip => ("missed tip", ""),
        ProblemKind::OffHost => ("loose boundary event", ""),
        ProblemKind::Crossing => ("needless crossing", ""),
        _ => ("other fault", ""),
    }
}
