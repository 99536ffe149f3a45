use super::NodeId;
use super::baggage::Baggage;
use super::geometry::Point;
use super::label::{self, Label};
use super::style::{Arrowhead, Stroke};
use super::text::Text;

/// A connection and its route, with whatever else its file says about it.
#[derive(Clone, Debug)]
pub struct Edge {
    pub(crate) id: Option<Text>,
    pub(crate) ends: [NodeId; 2],
    pub(crate) points: Vec<Point>,
    /// Whether the first and the last point are its ports even if they are off its nodes.
    pub(crate) ported: bool,
    /// Whether the points only steer a curve.
    pub(crate) curved: bool,
    /// Whether a compaction has changed more than its place.
    pub(crate) redrawn: bool,
    /// The positions among the ports of its nodes.
    pub(crate) ports: [Option<u32>; 2],
    /// Places on the route that the file names, such as junctions. They stay on it.
    pub(crate) joints: Vec<Point>,
    pub(crate) stroke: Stroke,
    /// At the source and at the target. `None` leaves it to the direction of the graph.
    pub(crate) heads: Option<[Arrowhead; 2]>,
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
            curved: false,
            redrawn: false,
            ports: [None; 2],
            joints: Vec::new(),
            stroke: Stroke::default(),
            heads: None,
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
