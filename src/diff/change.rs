use std::fmt;

use serde::Serialize;

use crate::drawing::Point;
use crate::format::Weight;

/// One difference in one element.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The sort of element.
    pub element: ElementKind,
    /// The id of a node or a cluster; for an edge, `source → target`.
    pub id: String,
    /// As a person knows it: by its label in quotes, with its id too where the label does not tell it apart.
    pub name: String,
    /// What happened to it.
    pub kind: ChangeKind,
    /// Which of its properties has changed, such as `type` or `shape`; or `label`, if just that has moved.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub property: Option<String>,
    /// The old label, place, size or value, if there was one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    /// The new one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
    /// How far it moved, beyond the translation of the whole drawing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub by: Option<Point>,
    /// The bends that an edge gained, where they are in the second drawing.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub added_bends: Vec<Point>,
    /// The bends that an edge lost, where they were in the first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub removed_bends: Vec<Point>,
    #[serde(skip)]
    pub(crate) weight: Weight,
    /// `None` for an element that no plane shows.
    #[serde(skip)]
    pub(crate) site: Option<Site>,
}

/// The position of a plane, and of a pair among its bodies or its edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Site {
    pub plane: usize,
    pub pair: usize,
}

/// What a [`Change`] is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ElementKind {
    /// Also a group node.
    Node,
    /// An edge.
    Edge,
    /// One of OGDF's clusters.
    Cluster,
    /// A part of the file that is not drawn, such as a process, a message, or the graph itself.
    Model,
}

/// What a [`Change`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ChangeKind {
    /// It is only in the second drawing.
    Added,
    /// It is only in the first.
    Removed,
    /// The centre of a node or a cluster is elsewhere.
    Moved,
    /// A node or a cluster has another size.
    Resized,
    /// An edge takes another way.
    Rerouted,
    /// The label is another.
    Relabelled,
    /// A [property](Change::property) has another value.
    Changed,
}

/// A longer value is cut short in a line, around the place where it differs.
const LONGEST_VALUE: usize = 120;

impl Change {
    pub(super) fn new(element: ElementKind, id: &str, name: String, kind: ChangeKind) -> Self {
        Self {
            element,
            id: id.into(),
            name,
            kind,
            property: None,
            from: None,
            to: None,
            by: None,
            added_bends: Vec::new(),
            removed_bends: Vec::new(),
            weight: Weight::Meaning,
            site: None,
        }
    }

    pub(super) fn with_values(self, [from, to]: [Option<String>; 2]) -> Self {
        Self { from, to, ..self }
    }

    /// Whether only a place, a size or a route is another.
    pub fn is_of_geometry(&self) -> bool {
        matches!(self.kind, ChangeKind::Moved | ChangeKind::Resized | ChangeKind::Rerouted)
    }

    /// The old value and the new, as a line shows them.
    fn values(&self) -> Option<[String; 2]> {
        let [old, new] = [&self.from, &self.to].map(|value| value.as_deref().unwrap_or_default().chars());
        let shared = old.zip(new).take_while(|(old, new)| old == new).count();
        let show = |value: &str| {
            let is_long = value.chars().count() > LONGEST_VALUE;
            let start = if is_long { shared.saturating_sub(LONGEST_VALUE / 4) } else { 0 };
            let part: String = value.chars().skip(start).take(LONGEST_VALUE).collect();
            let [before, after] = [start > 0, value.chars().count() > start + LONGEST_VALUE]
                .map(|cut| if cut { "…" } else { "" });
            let quote = if self.kind == ChangeKind::Relabelled { "\"" } else { "" };
            format!("{quote}{before}{part}{after}{quote}")
        };
        let values = [&self.from, &self.to].map(|value| value.as_deref().map_or("(none)".into(), show));
        (self.from.is_some() || self.to.is_some()).then_some(values)
    }
}

/// By its id. The alternate form, `{:#}`, is by its name and with its old and new values.
impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [kind, element] =
            [format!("{:?}", self.kind), format!("{:?}", self.element)].map(|word| word.to_lowercase());
        write!(f, "{kind} ")?;
        self.property.iter().try_for_each(|property| write!(f, "{property} of "))?;
        write!(f, "{element} {}", if f.alternate() { &self.name } else { &self.id })?;
        if let Some(by) = self.by {
            write!(f, " by {}", by.brief())?;
        }
        if let Some([old, new]) = self.values().filter(|_| f.alternate()) {
            write!(f, ": {old} → {new}")?;
        }
        for (verb, bends) in [("gained", &self.added_bends), ("lost", &self.removed_bends)] {
            if !bends.is_empty() {
                write!(f, ", {verb} bends at")?;
                bends.iter().try_for_each(|bend| write!(f, " {}", bend.brief()))?;
            }
        }
        Ok(())
    }
}
