//! Which sides of lanes move as one. A file may state only the sizes of its lanes, so they cannot leave their stack.

use super::{Holder, Trace};
use crate::drawing::Lane;
use crate::layout::{Axis, FrameId, Mark};
use crate::sorting::sort_by_key;

/// A lane in the frame that it divides.
#[derive(Clone, Copy)]
struct Stripe {
    parent: FrameId,
    /// The axis on which the lanes follow each other.
    across: Axis,
    frame: FrameId,
}

impl Trace<'_> {
    /// Each side of a lane, with the side of its parent or of the next lane that it stands against.
    pub fn lane_bonds(&self) -> Vec<(Axis, [Mark; 2])> {
        let mut bonds = Vec::new();
        for stack in self.stripes().chunk_by(|a, b| (a.parent, a.across) == (b.parent, b.across)) {
            let (across, [low, high]) = (stack[0].across, Mark::sides(stack[0].parent));
            let mut before = low;
            for [own_low, own_high] in stack.iter().map(|stripe| Mark::sides(stripe.frame)) {
                bonds.extend([[low, own_low], [high, own_high]].map(|pair| (across.other(), pair)));
                bonds.push((across, [std::mem::replace(&mut before, own_high), own_low]));
            }
            bonds.push((across, [before, high]));
        }
        bonds
    }

    /// By their parents, and in the order of each stack.
    fn stripes(&self) -> Vec<Stripe> {
        let drawing = self.drawing();
        let mut frame_of = vec![None; drawing.containers.len()];
        for (position, holder) in self.holders.iter().enumerate() {
            if let Holder::Container(id) = holder {
                frame_of[id.index()] = Some(FrameId::new(position));
            }
        }
        let each = drawing.containers().filter_map(|container| {
            let lane = drawing.containers[container.id.index()].lane?;
            Some(Stripe {
                parent: frame_of[container.parent?.index()]?,
                across: if lane == Lane::Row { Axis::Y } else { Axis::X },
                frame: frame_of[container.id.index()]?,
            })
        });
        let mut stripes: Vec<Stripe> = each.collect();
        sort_by_key(&mut stripes, |&Stripe { parent, across, frame }| {
            (parent, across == Axis::Y, self.layout.frames[frame.index()].on(across).lo)
        });
        stripes
    }
}
