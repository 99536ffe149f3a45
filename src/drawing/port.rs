use super::geometry::Bounds;
use super::label::Label;
use super::text::Text;

/// A named place on a node at which edges end. An edge keeps to it, wherever else it is taken.
#[derive(Clone, Debug, Default)]
pub struct Port {
    pub(crate) id: Text,
    pub(crate) bounds: Bounds,
    pub(crate) labels: Vec<Label>,
    /// Whether it keeps its distance from the corner of a group, too, when that changes size.
    pub(crate) fixed: bool,
}

impl Port {
    /// `bounds` count from the top left corner of the node. They may stick out, and may have no size.
    pub fn new(id: &str, bounds: Bounds) -> Self {
        Self { id: id.into(), bounds, ..Self::default() }
    }

    /// The same port with just these labels.
    #[must_use]
    pub fn with_labels(self, labels: impl IntoIterator<Item = Label>) -> Self {
        Self { labels: labels.into_iter().collect(), ..self }
    }

    /// The name by which edges know it.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// From the top left corner of its node.
    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// Placed from the port's own corner.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// Its own and those of its labels, from the corner of its node.
    pub(crate) fn boxes(&self) -> impl Iterator<Item = Bounds> {
        let labels = self.labels.iter().filter_map(Label::bounds);
        labels.map(|label| label.moved(self.bounds.corner)).chain([self.bounds])
    }
}
