//! Separate charts on one page keep their order, and stay out of each other's gaps.

use super::Fitting;
use crate::layout::{Axis, Components, FrameId, FrameRole, Mark, Side};
use crate::sorting::sort_by_key;

impl Fitting<'_> {
    /// Needs all that holds a chart together, and comes before the bonds between charts. Leaves an unseen frame around
    /// each chart, bound to the next one's on each axis.
    pub(super) fn keep_charts_apart(&mut self) {
        let (margin, touch) = (self.policy.separation / 4 + 1, self.trace.precision.touch());
        let hulls = Components::of(&self.layout, touch).apart(3 * margin + touch);
        if hulls.len() < 2 {
            return;
        }
        let mut frames: Vec<FrameId> =
            hulls.iter().map(|hull| self.layout.add_frame(hull.widened(margin), FrameRole::Unseen)).collect();
        let structure = self.layout.structure_mut();

        frames.iter().for_each(|frame| structure.paddings[frame.index()] = [[margin; 2]; 2]);
        for axis in Axis::BOTH {
            sort_by_key(&mut frames, |frame| self.layout.frames[frame.index()].on(axis).lo);
            for pair in frames.windows(2) {
                let [past, level] = [Side::High, Side::Low]
                    .map(|side| [Mark::Frame(pair[0], side), Mark::Frame(pair[1], Side::Low)]);
                // A chart that is beside the next one on the other axis need not also stay wholly before it.
                let [one, next] =
                    [pair[0], pair[1]].map(|frame| self.layout.frames[frame.index()].on(axis.other()));
                let is_before = self.layout.distance(past, axis) >= 0
                    && self.layout.distance(past, axis) >= one.gap(next);
                self.layout.bound(axis, if is_before { past } else { level }, 0);
            }
        }
    }
}
