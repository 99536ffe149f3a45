//! The ends of edges: which may slide, and how much room their markers and dashes need.

use rustc_hash::FxHashMap;

use super::Fitting;
use crate::drawing::{Edge, NodeId};
use crate::layout::Coord;

/// In pixels: the line that shows between two markers, and that which shows a dash and a gap.
const BETWEEN_MARKERS: f64 = 10.0;
const DASHES: f64 = 16.0;

/// The longest marker at the first node, among all edges between the two. People draw one relation as two opposite
/// edges on one route.
type Markers = FxHashMap<[NodeId; 2], f64>;

impl Fitting<'_> {
    /// Needs only the trace. Leaves each terminal with its room, and fixed if the file or a shape chose its place.
    pub(super) fn fit_ends(&mut self) {
        let (trace, drawing, care) = (self.trace, self.trace.drawing(), self.policy.care);
        let markers = care.details.then(|| self.markers());
        for (terminals, id) in self.layout.structure_mut().terminals.iter_mut().zip(&trace.edges) {
            let (edge, course) = (&drawing.edges[id.index()], &trace.courses[id.index()]);
            let rooms = markers.as_ref().map_or([0.0; 2], |markers| {
                rooms(edge, drawing.markers(edge).map(|marker| marker.length()), markers)
            });
            for (side, terminal) in terminals.iter_mut().enumerate() {
                let is_tied = edge.ports[side].is_some() || edge.tied_ends[side];
                let is_placed = trace.node_of(terminal.on).is_none() || is_tied;
                let is_shaped = care.details && !drawing.shown_ends(edge)[side].look.shape.is_boxy();
                // Its end lies off the node, or it bends inside it.
                let has_lead = if edge.path.has_given_ends() {
                    course.leads[side] != 1
                } else {
                    care.leads && course.leads[side] > 1
                };
                terminal.fixed = is_placed || is_shaped || has_lead || drawing.goes_on_unseen(edge, side);
                terminal.displaced = course.snapped && !is_placed && !has_lead;
                terminal.room = trace.precision.scale.units(rooms[side]) as Coord;
            }
        }
    }

    fn markers(&self) -> Markers {
        let (drawing, mut markers) = (self.trace.drawing(), Markers::default());
        for edge in &drawing.edges {
            let [source, target] = edge.ends;
            for (ends, marker) in [[source, target], [target, source]].into_iter().zip(drawing.markers(edge))
            {
                if marker.length() > 0.0 && source != target {
                    let longest = markers.entry(ends).or_default();
                    *longest = longest.max(marker.length());
                }
            }
        }
        markers
    }
}

/// In pixels, at the source and at the target. The line that must show is shared among the ends that have markers.
fn rooms(edge: &Edge, own: [f64; 2], markers: &Markers) -> [f64; 2] {
    let [source, target] = edge.ends;
    let length = |ends, own: f64| markers.get(&ends).map_or(own, |longest| longest.max(own));
    let lengths = [length([source, target], own[0]), length([target, source], own[1])];
    let marked = lengths.iter().filter(|&&length| length > 0.0).count();
    let line = match marked {
        _ if edge.is_dashed() => DASHES,
        2 => BETWEEN_MARKERS,
        _ => 0.0,
    };
    lengths.map(|length| match marked {
        0 => line / 2.0,
        _ if length > 0.0 => length + line / marked as f64,
        _ => 0.0,
    })
}
