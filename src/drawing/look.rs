use super::label::{self, Label};
use super::shape::Shape;
use super::style::{Colour, Stroke};

/// All that is shown of a node or a container, but for its place.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Look {
    pub shape: Shape,
    pub fill: Option<Colour>,
    pub stroke: Stroke,
    pub labels: Vec<Label>,
}

impl Look {
    pub fn text(&self) -> Option<&str> {
        label::main_text(&self.labels)
    }
}
