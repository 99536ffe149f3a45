//! Adds to a traced layout all that a person would miss if it were lost, and puts the result back into the drawing.
//!
//! Each fitter turns one sort of thing into boxes, frames, riders, bonds, bounds and balances, so that a step knows none
//! of them. No fitter moves anything, and all that it adds holds in the layout as it is.

mod arrangement;
mod back;
mod charts;
mod ends;
mod finish;
mod frames;
mod labels;
mod notes;
mod pins;
mod rulers;
mod spacings;
mod symmetry;

pub(crate) use pins::UnknownPin;

use crate::drawing::{ContainerId, EdgeId, NodeId};
use crate::layout::{BoxId, FrameId, Layout, Object};
use crate::policy::{Notes, Policy};
use crate::trace::Trace;

/// What a slight box carries back into the drawing. Each is a position in its owner's list.
#[derive(Clone, Copy, Debug)]
enum Cargo {
    Label(EdgeId, usize),
    Joint(EdgeId, usize),
    Port(NodeId, usize),
}

pub(crate) struct Fitting<'a> {
    trace: &'a Trace<'a>,
    policy: &'a Policy,
    /// The trace's layout with more boxes and frames after its own.
    pub layout: Layout,
    cargo: Vec<(BoxId, Cargo)>,
    /// The captions and ports that stick out, each with its node.
    details: Vec<(BoxId, Object)>,
    /// The frames of containers that have no size of their own.
    implied: Vec<(FrameId, ContainerId)>,
}

type Fitter<'a> = fn(&mut Fitting<'a>);

impl<'a> Fitting<'a> {
    pub fn new(trace: &'a Trace<'a>, policy: &'a Policy) -> Result<Self, UnknownPin> {
        let (care, keep) = (policy.care, policy.keep);
        let fitters: [(bool, Fitter<'a>); 20] = [
            (true, Self::fit_ends),
            (care.details, Self::attach_to_nodes),
            (care.details, Self::attach_to_edges),
            (care.details, Self::fit_frames),
            (true, Self::stiffen_frames),
            (true, Self::imply_frames),
            (care.spacings, Self::keep_spacings),
            (care.notes != Notes::None, Self::tether_notes),
            (care.rulers, Self::keep_rulers),
            (true, Self::keep_tiers),
            (care.charts, Self::keep_charts_apart),
            (keep.rows, Self::keep_rows),
            (keep.direction, Self::keep_direction),
            (keep.lines, Self::keep_lines),
            (care.prices_lines, Self::price_lines),
            (keep.symmetry, Self::keep_symmetry),
            (keep.lines, Self::keep_frames_flush),
            (keep.symmetry, Self::keep_contents_centred),
            (keep.symmetry, Self::keep_sizes_equal),
            (keep.symmetry, Self::keep_rails_level),
        ];
        let mut fitting = Self {
            trace,
            policy,
            layout: trace.layout.clone(),
            cargo: Vec::new(),
            details: Vec::new(),
            implied: Vec::new(),
        };
        for (_, fitter) in fitters.into_iter().filter(|&(is_wanted, _)| is_wanted) {
            fitter(&mut fitting);
        }
        fitting.pin()?;
        Ok(fitting)
    }

    /// Whether it has boxes or frames that the validator did not see.
    pub fn has_more(&self) -> bool {
        self.layout.structure.has_slight_boxes || self.layout.frames.len() > self.trace.holders.len()
    }
}
