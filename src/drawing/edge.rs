use super::NodeId;
use super::baggage::Baggage;
use super::geometry::Point;
use super::label::{self, Label};
use super::style::{Marker, Pattern, Stroke};
use super::text::Text;

/// What an edge's points stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Routing {
    /// Corners, between which a diagonal is a flaw.
    Orthogonal,
    /// Corners, between which a diagonal is how such an edge is drawn.
    Slanted,
    /// They only steer a curve.
    Curved,
    /// It has none, and nothing is known of where it runs.
    Missing,
    /// They lead nowhere near its nodes.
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
    pub(crate) points: Vec<Point>,
    /// Whether the first and the last point are its ports even if they are off its nodes.
    pub(crate) ported: bool,
    pub(crate) routing: Routing,
    /// Whether a compaction has changed more than its place.
    pub(crate) redrawn: bool,
    /// The positions among the ports of its nodes.
    pub(crate) ports: [Option<u32>; 2],
    /// Places on the route that the file names, such as junctions. They stay on it.
    pub(crate) joints: Vec<Point>,
    pub(crate) stroke: Stroke,
    /// At the source and at the target. `None` leaves it to the direction of the graph.
    pub(crate) markers: Option<[Marker; 2]>,
    pub(crate) labels: Vec<Label>,
    /// The positions in `points` of the bends that a compaction added.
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
            points: Vec::new(),
            ported: false,
            routing: Routing::Orthogonal,
            redrawn: false,
            ports: [None; 2],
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
        self.points = points.into_iter().collect();
        self.ported = false;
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
        &self.points
    }

    /// The bends that [`compact`](crate::compact()) added.
    pub fn added_bends(&self) -> impl Iterator<Item = Point> {
        self.added_bends.iter().filter_map(|&position| self.points.get(position).copied())
    }

    /// The text shown beside the edge.
    pub fn label(&self) -> Option<&str> {
        label::main_text(&self.labels)
    }
}
