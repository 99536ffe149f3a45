use super::geometry::Bounds;
use super::label::Label;
use super::text::Text;

/// A named place on a node at which edges end. An edge keeps to it, wherever else it is taken.
#[derive(Clone, Debug, Default)]
pub(crate) struct Port {
    pub id: Text,
    /// From the least corner of its node. It may stick out, and may have no size.
    pub bounds: Bounds,
    /// Placed from the port's own corner.
    pub labels: Vec<Label>,
}

impl Port {
    /// Its own and those of its labels, from the corner of its node.
    pub fn boxes(&self) -> impl Iterator<Item = Bounds> {
        self.labels
            .iter()
            .filter_map(Label::bounds)
            .map(|label| label.moved(self.bounds.corner))
            .chain([self.bounds])
    }
}
