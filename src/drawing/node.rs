use super::baggage::Baggage;
use super::geometry::{Bounds, Point, Size};
use super::label::{self, Label};
use super::look::Look;
use super::port::Port;
use super::shape::Shape;
use super::text::Text;
use super::{ContainerId, EdgeId, NodeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Host {
    /// It is on the border of this node.
    Node(NodeId),
    /// It is the point at which another edge meets this one.
    Edge(EdgeId),
}

/// A box or a point, with whatever else its file says about it.
#[derive(Clone, Debug, Default)]
pub struct Node {
    pub(crate) id: Text,
    pub(crate) centre: Option<Point>,
    pub(crate) size: Option<Size>,
    pub(crate) look: Look,
    /// The innermost container that holds it.
    pub(crate) parent: Option<ContainerId>,
    /// The container that it is the face of.
    pub(crate) inside: Option<ContainerId>,
    /// The outermost closed group that hides it.
    pub(crate) stand_in: Option<NodeId>,
    pub(crate) ports: Vec<Port>,
    /// Nodes of a lower tier come wholly before it along the direction of flow.
    pub(crate) tier: Option<i32>,
    /// Whether it is no part of the layout, and keeps its place in its container.
    pub(crate) ignored: bool,
    /// Whether it keeps its size, so that what lies in it or on it moves with it as one.
    pub(crate) is_rigid: bool,
    /// What it sits on, and may overlap.
    pub(crate) host: Option<Host>,
    /// The gap that the file asks other nodes to keep from it.
    pub(crate) spacing: f32,
    pub(crate) baggage: Baggage,
    /// In the file that it came from; 0 if none.
    pub(crate) line: u32,
}

impl Node {
    /// A box around `centre`; with a size of zero, a point.
    pub fn new(id: &str, centre: Point, size: Size) -> Self {
        Self { id: id.into(), centre: Some(centre), size: Some(size), ..Self::default() }
    }

    /// The same node with a label.
    #[must_use]
    pub fn with_label(mut self, label: &str) -> Self {
        label::set_main_text(&mut self.look.labels, label);
        self
    }

    /// The same node with just these labels.
    #[must_use]
    pub fn with_labels(mut self, labels: impl IntoIterator<Item = Label>) -> Self {
        self.look.labels = labels.into_iter().collect();
        self
    }

    /// The same node with another outline.
    #[must_use]
    pub fn with_shape(mut self, shape: Shape) -> Self {
        self.look.shape = shape;
        self
    }

    /// The same node with just these ports.
    #[must_use]
    pub fn with_ports(self, ports: impl IntoIterator<Item = Port>) -> Self {
        Self { ports: ports.into_iter().collect(), ..self }
    }

    /// The same node in another place, or of another size.
    #[must_use]
    pub fn with_bounds(mut self, bounds: Bounds) -> Self {
        self.place(bounds);
        self
    }

    /// The name by which the file, and [`diff`](crate::diff()), know this node.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// `None` in a graph that has not been laid out.
    pub fn centre(&self) -> Option<Point> {
        self.centre
    }

    /// Zero where the file gives none.
    pub fn size(&self) -> Size {
        self.size.unwrap_or_default()
    }

    /// The text shown on the node.
    pub fn label(&self) -> Option<&str> {
        self.look.text()
    }

    /// All its labels, placed from its top left corner.
    pub fn labels(&self) -> &[Label] {
        &self.look.labels
    }

    /// Its outline.
    pub fn shape(&self) -> Shape {
        self.look.shape
    }

    /// The named places at which its edges may end.
    pub fn ports(&self) -> &[Port] {
        &self.ports
    }

    /// The innermost group or lane that holds it.
    pub fn parent(&self) -> Option<ContainerId> {
        self.parent
    }

    /// `None` in a graph that has not been laid out.
    pub fn bounds(&self) -> Option<Bounds> {
        Some(Bounds::around(self.centre?, self.size()))
    }

    /// The boxes of its labels, its ports and their labels, from its top left corner.
    pub(crate) fn details(&self) -> impl Iterator<Item = Bounds> {
        self.look.settings().map(|setting| setting.bounds).chain(self.ports.iter().flat_map(Port::boxes))
    }

    /// Whether it has the geometry of `other`, which is an earlier or a later state of it.
    pub(crate) fn is_placed_like(&self, other: &Self) -> bool {
        self.bounds() == other.bounds() && self.details().eq(other.details())
    }

    pub(crate) fn place(&mut self, bounds: Bounds) {
        self.look.resize(self.size(), bounds.size);
        self.centre = Some(bounds.centre());
        self.size = Some(bounds.size);
    }

    /// Whether `point` is in the box, or near enough to be a port.
    pub(crate) fn touches(&self, point: Point) -> bool {
        self.centre.is_some_and(|centre| {
            let (offset, half) = (point.minus(centre), self.size().half());
            (offset.x.abs() - half.x).max(offset.y.abs() - half.y) <= self.size().port_slack()
        })
    }
}
