use super::geometry::{Point, Size};
use super::label::{self, Label, Setting};
use super::shape::Shape;
use super::style::{Colour, Stroke};
use super::symbol::Symbol;

/// All that is shown of a node or a container, but for its place.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Look {
    pub shape: Shape,
    pub symbol: Symbol,
    pub fill: Option<Colour>,
    pub stroke: Stroke,
    pub labels: Vec<Label>,
    /// The lines between its compartments, by their distance from its top.
    pub dividers: Vec<f64>,
}

impl Look {
    pub fn text(&self) -> Option<&str> {
        label::main_text(&self.labels)
    }

    /// Of the labels that have a place.
    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.labels.iter().filter_map(|label| label.setting.as_deref())
    }

    /// Keeps each label with its anchor.
    pub(super) fn resize(&mut self, old: Size, new: Size) {
        let growth = Point::new(new.width - old.width, new.height - old.height);
        for setting in self.labels.iter_mut().filter_map(|label| label.setting.as_deref_mut()) {
            let across = if setting.spans { 0.0 } else { setting.anchor.x * growth.x };
            setting.bounds = setting.bounds.moved(Point::new(across, setting.anchor.y * growth.y));
            if setting.spans {
                setting.bounds.size.width = new.width;
            }
        }
    }
}
