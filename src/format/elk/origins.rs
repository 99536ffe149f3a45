//! What coordinates count from. An option that was passed to the layout call leaves no trace but in the geometry.

use super::graph::{EdgeOrigin, End, Graph, Origins, ROOT};
use super::route::{Wiring, wirings};
use crate::drawing::Bounds;
use crate::format::error::ReadError;

use crate::tolerance::pixels::{ASTRAY, ON_NODE};

/// A text under one choice of origins.
pub(super) struct Reading<'a> {
    pub graph: Graph<'a>,
    pub wirings: Vec<Wiring<'a>>,
}

impl<'a> Reading<'a> {
    fn new(text: &'a str, origins: Origins) -> Result<Self, ReadError> {
        let graph = Graph::parse(text, origins)?;
        Ok(Self { wirings: wirings(&graph)?, graph })
    }

    /// The one in which most children lie in their parents and most edges end on their nodes; ELK's default if that
    /// does as well.
    pub fn likeliest(text: &'a str) -> Result<Self, ReadError> {
        let mut best = Self::new(text, Origins::default())?;
        let mut fewest = best.misfits();
        let is_flat = best
            .graph
            .shapes
            .iter()
            .all(|shape| shape.ports.is_empty() && shape.parent.is_none_or(|parent| parent == ROOT));
        let edges = [EdgeOrigin::Container, EdgeOrigin::Root, EdgeOrigin::Parent];
        let others = [false, true]
            .into_iter()
            .flat_map(|shapes_are_global| edges.map(|edges| Origins { shapes_are_global, edges }));
        for origins in others.skip(1) {
            if fewest == 0 || is_flat {
                break;
            }
            let other = Self::new(text, origins)?;
            let misfits = other.misfits();
            if misfits < fewest {
                (best, fewest) = (other, misfits);
            }
        }
        Ok(best)
    }

    /// The position of the first shape that is a node of the drawing. The root is one only if edges can end at it.
    pub fn first_node(&self) -> usize {
        let mut ends = self.wirings.iter().flat_map(|wiring| &wiring.routes).flat_map(|route| route.ends);
        usize::from(self.graph.shapes[ROOT].ports.is_empty() && !ends.any(|end| end.shape == ROOT))
    }

    /// What cannot be read counts as fitting. It is reported when it is read.
    fn misfits(&self) -> usize {
        let graph = &self.graph;
        let bounds = |shape, port| graph.bounds(End { shape, port }).unwrap_or_default();
        let sticks_out = |inner: Bounds, outer: Bounds, most: f64| {
            inner.corners().iter().any(|&corner| outer.nearest(corner).distance(corner) > most)
        };
        let shapes = graph.shapes.iter().enumerate().filter(|(_, shape)| !shape.is_ignored);
        let of_shapes = shapes.map(|(index, shape)| {
            let (own, parent) = (bounds(index, None), shape.parent.filter(|&parent| parent != ROOT));
            let ports = (0..shape.ports.len() as u32)
                .filter(|&port| sticks_out(bounds(index, Some(port)), own, 2.0 * ASTRAY));
            usize::from(parent.is_some_and(|parent| sticks_out(own, bounds(parent, None), ON_NODE)))
                + ports.count()
        });
        let routes = self
            .wirings
            .iter()
            .flat_map(|wiring| wiring.routes.iter().map(move |route| wiring.miss(graph, route)));
        of_shapes.sum::<usize>() + routes.flatten().filter(|&miss| miss > ON_NODE).count()
    }
}
