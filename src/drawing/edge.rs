use super::NodeId;
use super::baggage::Baggage;
use super::geometry::Point;
use super::label::{self, Label};
use super::path::Path;
use super::style::{Marker, Pattern, Stroke};
use super::text::Text;

/// How an edge is drawn along its path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Routing {
    /// In straight segments, of which a diagonal one is a flaw.
    Orthogonal,
    /// In straight segments, which may be diagonal.
    Slanted,
    /// As a curve.
    Curved,
    /// It has no route: its path is only a stand-in for pictures.
    Missing,
    /// Its path leads nowhere near its nodes.
    Astray,
}

impl Routing {
    pub fn curved_if(is_curved: bool) -> Self {
        if is_curved { Self::Curved } else { Self::Orthogonal }
    }
}

/// A connection and its route, with whatever else its file says about it.
#[derive(Clone, Debug)]
pub struct Edge {
    pub(crate) id: Option<Text>,
    pub(crate) ends: [NodeId; 2],
    pub(crate) path: Path,
    pub(crate) routing: Routing,
    /// Whether the file keeps it out of the layout.
    pub(crate) is_ignored: bool,
    /// Whether a compaction has changed more than its place.
    pub(crate) redrawn: bool,
    /// The positions among the ports of its nodes.
    pub(crate) ports: [Option<u32>; 2],
    /// Whether the file ties each end to its place, with or without one of those ports.
    pub(crate) tied_ends: [bool; 2],
    /// Places on the route that the file names, such as junctions. They stay on it.
    pub(crate) joints: Vec<Point>,
    pub(crate) stroke: Stroke,
    /// At the source and at the target. `None` leaves it to the direction of the graph.
    pub(crate) markers: Option<[Marker; 2]>,
    pub(crate) labels: Vec<Label>,
    /// The positions in [`Self::points`] of the bends that a compaction added.
    pub(crate) added_bends: Vec<usize>,
    pub(crate) baggage: Baggage,
    /// In the file that it came from; 0 if none.
    pub(crate) line: u32,
}

impl Edge {
    /// An edge that runs straight from centre to centre.
    pub fn new(source: NodeId, target: NodeId) -> Self {
        Self {
            id: None,
            ends: [source, target],
            path: Path::default(),
            routing: Routing::Orthogonal,
            is_ignored: false,
            redrawn: false,
            ports: [None; 2],
            tied_ends: [false; 2],
            joints: Vec::new(),
            stroke: Stroke::default(),
            markers: None,
            labels: Vec::new(),
            added_bends: Vec::new(),
            baggage: Baggage::default(),
            line: 0,
        }
    }

    /// The same edge through `points`. A first or last point on its node is a port.
    #[must_use]
    pub fn through(mut self, points: impl IntoIterator<Item = Point>) -> Self {
        self.path = Path::between_centres(points.into_iter().collect());
        if matches!(self.routing, Routing::Missing | Routing::Astray) {
            self.routing = Routing::Orthogonal;
        }
        self.joints.clear();
        self.added_bends.clear();
        self
    }

    /// The same edge with a label.
    #[must_use]
    pub fn with_label(mut self, label: &str) -> Self {
        label::set_main_text(&mut self.labels, label);
        self
    }

    /// The same edge with just these labels.
    #[must_use]
    pub fn with_labels(self, labels: impl IntoIterator<Item = Label>) -> Self {
        Self { labels: labels.into_iter().collect(), ..self }
    }

    /// The same edge with an id.
    #[must_use]
    pub fn with_id(self, id: &str) -> Self {
        Self { id: Some(id.into()), ..self }
    }

    /// The same edge with these markers at its ends, whatever the direction of the graph.
    #[must_use]
    pub fn with_markers(self, source: Marker, target: Marker) -> Self {
        Self { markers: Some([source, target]), ..self }
    }

    /// The same edge with a dashed or a solid line.
    #[must_use]
    pub fn with_dashes(mut self, dashed: bool) -> Self {
        self.stroke.pattern = if dashed { Pattern::Dash } else { Pattern::Solid };
        self
    }

    /// The name that its file or its maker gave it.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// Whether its line has gaps.
    pub fn is_dashed(&self) -> bool {
        !matches!(self.stroke.pattern, Pattern::Solid | Pattern::Hidden)
    }

    /// All its labels, placed in the drawing's coordinates.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// Where the edge starts.
    pub fn source(&self) -> NodeId {
        self.ends[0]
    }

    /// Where the edge ends.
    pub fn target(&self) -> NodeId {
        self.ends[1]
    }

    /// The ports and bends that the edge passes between the centres of its nodes.
    pub fn points(&self) -> &[Point] {
        self.path.given()
    }

    /// False if its file leaves it without one. [`Drawing::route`](super::Drawing::route) then gives a straight line.
    pub fn has_route(&self) -> bool {
        self.routing != Routing::Missing
    }

    /// The bends that [`compact`](crate::compact()) added.
    pub fn added_bends(&self) -> impl Iterator<Item = Point> {
        self.added_bends.iter().filter_map(|&position| self.points().get(position).copied())
    }

    /// Whether it has the geometry of `other`, which is an earlier or a later state of it.
    pub(crate) fn is_placed_like(&self, other: &Self) -> bool {
        self.path == other.path && self.labels == other.labels
    }

    /// The text shown beside the edge.
    pub fn label(&self) -> Option<&str> {
        label::main_text(&self.labels)
    }
}
