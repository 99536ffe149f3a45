//! Adds to a traced layout all that a person would miss if it were lost. Each file turns one kind of thing into
//! boxes, riders, bonds and bounds, so that a step knows none of them.

mod arrangement;
mod attachments;
mod frames;
mod notes;
mod rulers;

use super::Trace;
use crate::drawing::{ContainerId, EdgeId, NodeId};
use crate::layout::{Axis, BoxId, Coord, FrameId, Layout, Object, Side};
use crate::options::{Keep, Options, Ports};

/// An id that is to be pinned, and names no node with a place.
pub(crate) struct UnknownPin(pub String);

/// What a slight box carries back into the drawing. Each is a position in its owner's list.
#[derive(Clone, Copy, Debug)]
pub(super) enum Cargo {
    Label(EdgeId, usize),
    Joint(EdgeId, usize),
    Port(NodeId, usize),
}

pub(crate) struct Fitting<'a> {
    pub trace: Trace<'a>,
    /// The trace's layout with more boxes and frames after its own.
    pub layout: Layout,
    separation: Coord,
    pub(super) cargo: Vec<(BoxId, Cargo)>,
    /// The frames of containers that have no size of their own.
    pub(super) implied: Vec<(FrameId, ContainerId)>,
}

impl<'a> Fitting<'a> {
    pub fn new(trace: Trace<'a>, separation: Coord, options: &Options) -> Result<Self, UnknownPin> {
        let (layout, drawing, on_grid) = (trace.layout.clone(), trace.drawing, trace.gauge.on_grid);
        let mut fitting = Self { trace, layout, separation, cargo: Vec::new(), implied: Vec::new() };
        fitting.fit_terminals();
        if !fitting.trace.gauge.points {
            fitting.attach_to_nodes();
            fitting.attach_to_edges();
            fitting.fit_frames();
        }
        fitting.imply_frames();
        // Packing the components is what reshaping is asked to do, but a note is no component.
        if !on_grid && (drawing.on_screen || !options.reshape) {
            fitting.tether_notes();
        }
        if drawing.on_screen {
            fitting.keep_rulers();
        }
        let is_free = on_grid || options.ports == Ports::Slide || options.reshape;
        let keep = options.keep.unwrap_or(if is_free { Keep::NONE } else { Keep::ALL });
        if keep.rows {
            fitting.keep_rows();
        }
        if keep.direction {
            fitting.keep_direction();
        }
        fitting.pin(&options.pins)?;
        Ok(fitting)
    }

    /// Whether it has boxes or frames that the validator did not see.
    pub fn has_more(&self) -> bool {
        self.layout.boxes.len() > self.trace.nodes.len() || !self.implied.is_empty()
    }

    fn pin(&mut self, ids: &[String]) -> Result<(), UnknownPin> {
        for id in ids {
            let node = self.trace.drawing.find_node(id).ok_or_else(|| UnknownPin(id.clone()))?;
            let implied = self
                .implied
                .iter()
                .find(|&&(_, container)| self.trace.drawing.container(container).node == Some(node));
            let home = self.trace.home(node).or(implied.map(|&(frame, _)| Object::Frame(frame)));
            let home = home.ok_or_else(|| UnknownPin(id.clone()))?;
            for mark in [Side::Low, Side::High].into_iter().filter_map(|side| home.mark(side)) {
                let origin = *self.layout.structure_mut().origin.get_or_insert(mark);
                Axis::BOTH.into_iter().for_each(|axis| self.layout.bond(axis, [origin, mark]));
            }
        }
        Ok(())
    }
}
