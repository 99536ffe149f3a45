//! What a file asks for between its nodes: wider gaps than the separation, and tiers along the flow.

use std::collections::BTreeMap;

use super::Fitting;
use crate::drawing::Direction;
use crate::drawing::Point;
use crate::layout::{Coord, Heading, IntPoint, Object, Side, Spacing};
use crate::sorting::sort;

impl Fitting<'_> {
    /// Needs the captions and ports. Leaves each node's spacing, its container's and its own, if any is above the separation.
    pub(super) fn keep_spacings(&mut self) {
        let (drawing, scale) = (self.trace.drawing(), self.trace.precision.scale);
        let each = self.trace.homed_nodes().into_iter().map(|(home, node)| {
            let node = &drawing.nodes[node.index()];
            let stated =
                node.parent.and_then(|id| drawing.containers[id.index()].spacing).or(drawing.spacing);
            let among = stated
                .map_or(IntPoint::default(), |gaps| scale.int_point(Point::new(gaps.width, gaps.height)));
            (home, Spacing { among, own: scale.units(node.spacing.into()) as Coord })
        });
        let mut spacings: BTreeMap<_, _> = each.collect();
        let details =
            self.details.iter().filter(|(_, home)| drawing.spaces_details && matches!(home, Object::Box(_)));
        for &(detail, home) in details {
            spacings.extend(spacings.get(&home).map(|&gaps| (Object::Box(detail), gaps)));
        }
        let kept = |object: &Object| {
            if self.layout.structure.is_slight(*object) { 0 } else { self.policy.separation }
        };
        if spacings.iter().any(|(object, gaps)| gaps.among.x.max(gaps.among.y).max(gaps.own) > kept(object)) {
            self.layout.structure_mut().spacings = spacings;
        }
    }

    /// Needs the spacings. Leaves each tier of a container bound behind its last node, and the next tier before that.
    pub(super) fn keep_tiers(&mut self) {
        let drawing = self.trace.drawing();
        if drawing.nodes.iter().all(|node| node.tier.is_none()) {
            return;
        }
        let heading = Heading::from(self.policy.flow.first().copied().unwrap_or(Direction::Right));
        let tiered = self.trace.homed_nodes().into_iter().filter_map(|(home, id)| {
            let node = &drawing.nodes[id.index()];
            // From here on, lower coordinates come first.
            Some((
                (node.parent, i64::from(node.tier?) * heading.sign()),
                self.layout.rect(home).on(heading.axis()).hi,
                home,
            ))
        });
        let mut tiered: Vec<_> = tiered.collect();
        sort(&mut tiered);
        let tiers: Vec<_> = tiered.chunk_by(|a, b| a.0 == b.0).collect();
        for two in tiers.windows(2).filter(|two| two[0][0].0.0 == two[1][0].0.0) {
            let last = two[0][two[0].len() - 1].2;
            two[0]
                .iter()
                .for_each(|&(.., home)| self.keep_before([(home, Side::High), (last, Side::High)], heading));
            two[1]
                .iter()
                .for_each(|&(.., home)| self.keep_before([(last, Side::High), (home, Side::Low)], heading));
        }
    }

    fn keep_before(&mut self, [(first, from), (second, to)]: [(Object, Side); 2], heading: Heading) {
        let spacing =
            self.layout.structure.spacing([first, second]).on(heading.axis()).max(self.policy.separation);
        if let Some(marks) = first.mark(from).zip(second.mark(to)) {
            self.layout.bound(heading.axis(), marks.into(), if from == to { 0 } else { spacing });
        }
    }
}
