//! What the reader notes of a JSON text: where each object stands, and what its coordinates count from.

use std::collections::BTreeSet;
use std::ops::Range;

use super::origins::Reading;
use super::route::Route;
use crate::drawing::{Drawing, Point, Text};
use crate::format::Warnings;
use crate::format::record::FileRecord;

#[derive(Debug)]
pub(super) struct Document {
    /// The root first, and a parent before its children.
    pub shapes: Vec<ShapePlace>,
    /// The position of the first shape that is a node of the drawing.
    pub first_node: usize,
    pub edges: Vec<EdgePlace>,
    /// Its keys that no attribute and no type of the drawing holds.
    unplaced: BTreeSet<Text>,
}

#[derive(Debug)]
pub(super) struct ShapePlace {
    pub span: Range<usize>,
    pub parent: Option<usize>,
    pub corner: Point,
    is_global: bool,
}

#[derive(Debug)]
pub(super) struct EdgePlace {
    pub span: Range<usize>,
    /// One for each edge of the drawing that it has become.
    pub routes: Vec<Route>,
    /// The shape from whose corner its points count.
    pub origin: Option<usize>,
}

impl ShapePlace {
    /// What its children, ports and labels count from, if it is at `corner`.
    pub fn origin(&self, corner: Point) -> Point {
        if self.is_global { Point::default() } else { corner }
    }
}

impl Document {
    pub fn new(reading: &Reading, unplaced: BTreeSet<Text>) -> Self {
        let shapes = reading.graph.shapes.iter().map(|shape| ShapePlace {
            span: shape.object.whole.span(),
            parent: shape.parent,
            corner: shape.corner,
            is_global: shape.is_global,
        });
        let edges = reading.graph.edges.iter().zip(&reading.wirings).map(|((edge, _), wiring)| EdgePlace {
            span: edge.whole.span(),
            routes: wiring.routes.clone(),
            origin: wiring.origin,
        });
        Self { shapes: shapes.collect(), first_node: reading.first_node(), edges: edges.collect(), unplaced }
    }

    pub fn of(drawing: &Drawing) -> Option<&Self> {
        FileRecord::of(drawing).notes.open()
    }
}

pub(crate) fn warn_of_losses(drawing: &Drawing, warnings: &mut Warnings) {
    let unplaced = Document::of(drawing).into_iter().flat_map(|document| &document.unplaced);
    warnings.extend(unplaced.map(|key| format!("only ELK's JSON has a place for `{key}`")));
}
