use super::baggage::Baggage;
use super::geometry::{Bounds, Point, Size};
use super::label;
use super::look::Look;
use super::port::Port;
use super::text::Text;
use super::{ContainerId, NodeId};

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

    pub(crate) fn bounds(&self) -> Option<Bounds> {
        Some(Bounds::around(self.centre?, self.size()))
    }

    pub(crate) fn place(&mut self, bounds: Bounds) {
        self.look.resize(self.size(), bounds.size);
        (self.centre, self.size) = (Some(bounds.centre()), Some(bounds.size));
    }

    /// Whether `point` is in the box, or near enough to be a port.
    pub(crate) fn touches(&self, point: Point) -> bool {
        self.centre.is_some_and(|centre| {
            let (offset, half) = (point.minus(centre), self.size().half());
            (offset.x.abs() - half.x).max(offset.y.abs() - half.y) <= self.size().port_slack()
        })
    }
}
