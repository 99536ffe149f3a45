//! What an author sees at a second look: frames that end together, contents in the middle of their frame, frames of one
//! size, and the level rails of a fork.

use super::Fitting;
use crate::drawing::Lane;
use crate::layout::{Axis, BoxId, Coord, FrameId, Heading, Mark, Rect, Role, Side, WireId, held_pairs};
use crate::sorting::{sort, sort_by_key};

/// Contents are centred if they are off the middle by no more than one part in so many of their frame.
const CENTRED_WITHIN: Coord = 20;

impl Fitting<'_> {
    /// Needs all frames. Leaves bounds by which stacked frames can only get more flush.
    pub(super) fn keep_frames_flush(&mut self) {
        for axis in Axis::BOTH {
            for line in self.layout.ragged_sides(axis, self.policy.sight) {
                let [one, other] = line.marks;
                self.layout.bound(axis, [one, other], -line.offset.abs());
                self.layout.bound(axis, [other, one], -line.offset.abs());
            }
        }
    }

    /// Needs the frames fitted. Leaves a balance between the margins on both sides of centred contents.
    pub(super) fn keep_contents_centred(&mut self) {
        for members in self.memberships().chunk_by(|a, b| a.0 == b.0) {
            let (frame, nodes): (_, Vec<BoxId>) =
                (members[0].0, members.iter().map(|&(_, node)| node).collect());

            // Along a lane things stand where the flow has got to.
            let along = self.lane_of(frame).map(|lane| if lane == Lane::Row { Axis::X } else { Axis::Y });
            for axis in Axis::BOTH.into_iter().filter(|&axis| Some(axis) != along) {
                self.centre(axis, frame, &nodes);
            }
        }
    }

    fn lane_of(&self, frame: FrameId) -> Option<Lane> {
        self.container_of(frame).and_then(|container| container.lane)
    }

    /// Each frame with each node that it is drawn around, in order.
    fn memberships(&self) -> Vec<(FrameId, BoxId)> {
        let nodes: Vec<BoxId> = self.layout.nodes().map(|(node, _)| node).collect();
        let held = held_pairs(&self.trace.layout.frames, self.layout.node_rects());
        let mut found: Vec<_> =
            held.into_iter().map(|(frame, node)| (FrameId::new(frame), nodes[node])).collect();
        sort(&mut found);
        found
    }

    fn centre(&mut self, axis: Axis, frame: FrameId, nodes: &[BoxId]) {
        let marks = |side: Side| nodes.iter().map(move |&node| Mark::Box(node, side));
        let place = |mark: &Mark| self.layout.position(*mark, axis);
        let Some((first, last)) = marks(Side::Low).min_by_key(place).zip(marks(Side::High).max_by_key(place))
        else {
            return;
        };
        let margins = [[Mark::Frame(frame, Side::Low), first], [last, Mark::Frame(frame, Side::High)]];
        let [before, after] = margins.map(|margin| self.layout.distance(margin, axis));
        if CENTRED_WITHIN * (before - after).abs() <= 2 * self.layout.frames[frame.index()].on(axis).len() {
            self.layout.equalize(axis, margins);
            marks(Side::Low).for_each(|mark| self.layout.bound(axis, [first, mark], 0));
            marks(Side::High).for_each(|mark| self.layout.bound(axis, [mark, last], 0));
        }
    }

    /// Needs only the trace. Leaves a balance between the sides of each two groups that have one size.
    pub(super) fn keep_sizes_equal(&mut self) {
        let size =
            |frame: &FrameId| Axis::BOTH.map(|axis| self.trace.layout.frames[frame.index()].on(axis).len());
        let mut frames: Vec<FrameId> = (0..self.trace.holders.len())
            .map(FrameId::new)
            .filter(|&frame| self.lane_of(frame).is_none())
            .collect();
        sort_by_key(&mut frames, size);
        let twins: Vec<[FrameId; 2]> =
            frames.windows(2).map(|two| [two[0], two[1]]).filter(|[a, b]| size(a) == size(b)).collect();
        for (pair, axis) in twins.into_iter().flat_map(|pair| Axis::BOTH.map(|axis| (pair, axis))) {
            self.layout.equalize(axis, pair.map(Mark::sides));
        }
    }

    /// Needs only the trace. Leaves a point that rides on the middle of each Z that is level with another at the same
    /// node, and those points bonded.
    pub(super) fn keep_rails_level(&mut self) {
        let mut rails: Vec<((BoxId, Axis, Coord), WireId, Rect)> = Vec::new();
        for (wire, route) in self.trace.layout.routes.iter() {
            if let [start, first, second, end] = *route
                && Heading::of(start, first) == Heading::of(second, end)
            {
                let axis = Heading::of(start, first).axis();
                let ends = self.layout.ends(wire);
                rails.extend(
                    ends.map(|node| ((node, axis, first.on(axis)), wire, Rect::between(first, second))),
                );
            }
        }
        sort_by_key(&mut rails, |&(key, wire, _)| (key, wire));
        let apart = rails.windows(2).filter(|two| two[0].0 == two[1].0 && two[0].2.gap(two[1].2) > 0);
        for two in apart {
            let marks = [two[0], two[1]].map(|(_, wire, rail)| {
                let knot = self.layout.add_box(Rect::at(rail.centre()), Role::Knot);
                self.ride(knot, wire);
                Mark::Box(knot, Side::Low)
            });
            self.layout.bond(two[0].0.1, marks);
        }
    }
}
