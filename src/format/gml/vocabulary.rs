//! The keys that have a meaning, with the spelling, type and order that they get whatever the file chose.

use crate::format::record::{Attributes, Value};

/// The list that a key stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Context {
    File,
    Graph,
    Node,
    NodeGraphics,
    Edge,
    EdgeGraphics,
    Line,
    Point,
    Anchor,
    Cluster,
    ClusterGraphics,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ValueType {
    Any,
    Int,
    Real,
    Text,
    List(Context),
}

/// A node's id, where GML needs a number in its place.
pub(super) const ORIGINAL_ID: &str = "originalId";
/// Wraps an attribute whose name or type GML lacks: `graphmlData [ name "a b" value 1 ]`.
pub(super) const WRAPPER: &str = "graphmlData";

impl Context {
    #[rustfmt::skip]
    fn words(self) -> &'static [(&'static str, ValueType)] {
        use ValueType::{Any, Int, List, Real, Text};
        match self {
            Self::File => &[
                ("Creator", Text), ("Version", Any), ("graph", List(Self::Graph)), ("rootcluster", List(Self::Cluster)),
                ("label", Text),
            ],
            Self::Graph => &[
                ("node", List(Self::Node)), ("edge", List(Self::Edge)), ("directed", Int), ("multigraph", Int),
                ("label", Text),
            ],
            Self::Node => &[
                ("id", Any), (ORIGINAL_ID, Any), ("template", Text), ("label", Text), ("weight", Int), ("type", Any),
                ("graphics", List(Self::NodeGraphics)), ("LabelGraphics", Any), ("isGroup", Int), ("gid", Any),
            ],
            Self::NodeGraphics => &[
                ("x", Real), ("y", Real), ("w", Real), ("h", Real), ("z", Real), ("label", List(Self::Point)),
                ("fill", Any), ("fillbg", Any), ("outline", Any), ("pattern", Any), ("stipple", Any),
                ("lineWidth", Real), ("type", Any),
            ],
            Self::Edge => &[
                ("id", Any), ("source", Any), ("target", Any), ("generalization", Int), ("label", Text),
                ("weight", Real), ("intWeight", Int), ("subgraph", Int), ("graphics", List(Self::EdgeGraphics)),
                ("edgeAnchor", List(Self::Anchor)), ("LabelGraphics", Any),
            ],
            Self::EdgeGraphics => &[
                ("type", Any), ("arrow", Any), ("stipple", Any), ("lineWidth", Real), ("Line", List(Self::Line)),
                ("fill", Any),
            ],
            Self::Line => &[("point", List(Self::Point))],
            Self::Point => &[("x", Real), ("y", Real), ("z", Real)],
            Self::Anchor => &[("xSource", Real), ("ySource", Real), ("xTarget", Real), ("yTarget", Real)],
            Self::Cluster => &[
                ("id", Int), ("template", Text), ("label", Text), ("graphics", List(Self::ClusterGraphics)),
                ("cluster", List(Self::Cluster)), ("vertex", Any),
            ],
            Self::ClusterGraphics => &[
                ("x", Real), ("y", Real), ("width", Real), ("height", Real), ("fill", Any), ("fillbg", Any),
                ("pattern", Any), ("color", Any), ("lineWidth", Real), ("stipple", Any), ("style", Any),
            ],
            Self::Unknown => &[],
        }
    }

    /// The rank, the proper spelling and the kind of a key in any letter case. Unknown keys rank last.
    pub(super) fn look_up(self, key: &str) -> (usize, &str, ValueType) {
        let words = self.words();
        match words.iter().position(|(word, _)| word.eq_ignore_ascii_case(key)) {
            Some(rank) => (rank, words[rank].0, words[rank].1),
            None => (words.len(), key, ValueType::Any),
        }
    }

    /// Room for most lists of an element.
    pub(super) fn usual_length(self) -> usize {
        if matches!(self, Self::Node | Self::NodeGraphics | Self::Edge | Self::EdgeGraphics) {
            self.words().len()
        } else {
            0
        }
    }

    /// The context inside a list named `key`.
    pub(crate) fn inside(self, key: &str) -> Self {
        self.look_up(key).2.context()
    }

    /// Puts known keys first, in their order, and leaves the others in theirs.
    pub(super) fn sort(self, list: &mut Attributes) {
        list.0.sort_by_cached_key(|(key, _)| self.look_up(key).0);
    }

    /// Sorts `list` and every list inside.
    pub(crate) fn sort_all(self, list: &mut Attributes) {
        self.sort(list);
        for (key, value) in &mut list.0 {
            if let Value::List(inner) = value {
                self.inside(key).sort_all(inner);
            }
        }
    }

    /// Whether `key` with this value, written as it is, would be read back as something else.
    pub(super) fn is_taken(self, key: &str, value: &Value) -> bool {
        let structural = match self {
            Self::File => key == "graph",
            Self::Graph => matches!(key, "node" | "edge" | "directed"),
            Self::Node => matches!(key, "id" | ORIGINAL_ID | "gid"),
            Self::Edge => matches!(key, "id" | "source" | "target"),
            _ => false,
        };
        let (_, spelling, kind) = self.look_up(key);
        structural || spelling != key || (matches!(kind, ValueType::List(_)) && value.as_list().is_none())
    }
}

impl ValueType {
    pub fn context(self) -> Context {
        if let Self::List(context) = self { context } else { Context::Unknown }
    }

    /// `value` as this kind, if that loses nothing.
    pub fn coerce(self, value: Value) -> Value {
        const EXACT: f64 = (1u64 << 53) as f64;
        match (self, value) {
            (Self::Real, Value::Int(whole)) if (whole as f64).abs() < EXACT => Value::Real(whole as f64),
            (Self::Int, Value::Real(real)) if real.fract() == 0.0 && real.abs() < EXACT => {
                Value::Int(real as i64)
            }
            (Self::Text, value @ (Value::Int(_) | Value::Real(_))) => {
                value.spelled().map_or(value, Value::Text)
            }
            (_, value) => value,
        }
    }
}
