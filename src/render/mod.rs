//! SVG and HTML. Elements come in the order of the file, one to a line, so that pictures diff as text.

mod arrow;
mod chart;
mod comparison;
mod layers;
mod legibility;
mod lettering;
mod page;
mod painter;
mod preview;
mod problems;
mod shape;
mod sheet;
mod stage;
mod symbol;
mod view;

pub(crate) use chart::{Curve, Sample, chart};
pub(crate) use comparison::comparison;
pub(crate) use page::page;
use painter::Painter;
pub(crate) use problems::problems;
use sheet::Sheet;
use view::View;

use crate::drawing::{Drawing, Named};

/// One drawing, which [`read`](crate::read) can read back.
pub(crate) fn picture(drawing: &Drawing) -> String {
    let (view, mut sheet) = (View::new(drawing), Sheet::default());
    let layers = layers::plain(Painter { drawing, view }, "", &mut sheet);
    let mut root = sheet.picture(view.size, "", layers);
    // The version of the `data-` attributes.
    sheet::set(&mut root, "data-orthopress", "1");
    sheet::set(&mut root, "data-directed", if drawing.directed { "1" } else { "" });
    sheet::set(&mut root, "data-vocabulary", drawing.vocabulary.name());
    format!("{root}\n")
}
