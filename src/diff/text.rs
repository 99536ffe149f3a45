//! A diff as a person reads it: changes of meaning first, and then the geometry in sum.

use std::fmt;

use super::Diff;
use super::change::{Change, ChangeKind};
use super::options::Match;
use super::side::Side;
use crate::format::Weight;
use crate::sorting::sort_by_key;
use crate::trace::brief;

/// More changes of geometry than this are only counted.
const LISTED_MOVES: usize = 8;

impl Diff<'_> {
    /// Changes of meaning, then details, then geometry.
    pub(crate) fn by_importance(&self) -> Vec<&Change> {
        let mut changes: Vec<&Change> = self.changes.iter().collect();
        sort_by_key(&mut changes, |change| (change.is_of_geometry(), change.weight == Weight::Detail));
        changes
    }

    /// Such as `2 changes of meaning; 3 moved, 1 rerouted; nodes matched by id`.
    pub fn summary(&self) -> String {
        let count = |is_counted: &dyn Fn(&Change) -> bool| {
            self.changes.iter().filter(|change| is_counted(change)).count()
        };
        let of_weight = |weight| count(&|change| !change.is_of_geometry() && change.weight == weight);
        let mut parts = vec![match of_weight(Weight::Meaning) {
            0 => "no change of meaning".into(),
            1 => "1 change of meaning".into(),
            many => format!("{many} changes of meaning"),
        }];
        parts.extend(
            Some(of_weight(Weight::Detail))
                .filter(|&some| some > 0)
                .map(|some| format!("{some} of style or data")),
        );
        let kinds = [
            (ChangeKind::Moved, "moved"),
            (ChangeKind::Resized, "resized"),
            (ChangeKind::Rerouted, "rerouted"),
        ];
        let geometry = kinds.map(|(kind, word)| (count(&|change| change.kind == kind), word));
        let geometry: Vec<_> = geometry
            .iter()
            .filter(|(some, _)| *some > 0)
            .map(|(some, word)| format!("{some} {word}"))
            .collect();
        parts.extend((!geometry.is_empty()).then(|| geometry.join(", ")));
        parts.push(format!(
            "nodes matched by {}",
            if self.matched_by == Match::Label { "label" } else { "id" }
        ));
        parts.join("; ")
    }
}

/// Each metric as its name, its two values, and the change in percent.
pub(crate) fn metric_rows([old, new]: &[Side; 2]) -> impl Iterator<Item = [String; 4]> + use<> {
    old.metrics.named().zip(new.metrics.named()).map(|((name, before), (_, after))| {
        let percent = (after / before - 1.0) * 100.0;
        let is_seen = percent.is_finite() && percent.abs() >= 0.05;
        let change = if is_seen { format!("{percent:+.1}%") } else { String::new() };
        [name.replace('_', " "), brief(before).to_string(), brief(after).to_string(), change]
    })
}

/// Nothing if the drawings are the same, as with diff(1). The alternate form, `{:#}`, lists every move.
impl fmt::Display for Diff<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.same {
            return Ok(());
        }
        let moves = self.changes.iter().filter(|change| change.is_of_geometry()).count();
        let lists_moves = f.alternate() || moves <= LISTED_MOVES;
        for change in
            self.by_importance().into_iter().filter(|change| lists_moves || !change.is_of_geometry())
        {
            writeln!(f, "{change:#}")?;
        }
        writeln!(f, "{}\n", self.summary())?;
        metric_rows(&self.planes[0].sides).try_for_each(|[name, before, after, change]| {
            writeln!(f, "{}", format!("{name:<11}{before:>12} → {after:<12}{change:>8}").trim_end())
        })
    }
}
