//! The rows of siblings, and the direction of flow.

use super::Fitting;
use crate::drawing::Direction;
use crate::layout::{Heading, Object, Side};
use crate::sorting::sort;
use crate::trace::Holder;

/// "Most edges" are this share of at least so many.
const MOST: f64 = 2.0 / 3.0;
const FEWEST: usize = 3;

impl Fitting<'_> {
    /// What each edge that is no loop joins.
    fn links(&self) -> Vec<[Object; 2]> {
        let edges = self.trace.drawing.edges.iter();
        let ends =
            edges.filter_map(|edge| Some([self.trace.home(edge.source())?, self.trace.home(edge.target())?]));
        ends.filter(|[source, target]| source != target).collect()
    }

    /// Whether the second object lies wholly past the first.
    fn points(&self, link: [Object; 2], heading: Heading) -> bool {
        let [from, to] = link.map(|end| self.layout.rect(end).on(heading.axis()));
        let gap = if heading.sign() > 0 { to.lo - from.hi } else { from.lo - to.hi };
        gap >= -self.trace.gauge.touch() && from != to
    }

    pub(super) fn keep_rows(&mut self) {
        let mut siblings = Vec::new();
        let is_group = |end: &Object| matches!(*end, Object::Frame(id) if matches!(self.trace.holders[id.index()], Holder::Container(_)));
        let links = self.links().into_iter().filter(|link| !link.iter().any(is_group));
        for [parent, child] in links.flat_map(|[a, b]| [[a, b], [b, a]]) {
            for heading in Heading::ALL.into_iter().filter(|&heading| self.points([parent, child], heading)) {
                siblings.push((parent, heading, self.layout.rect(child).centre().on(heading.axis()), child));
            }
        }
        sort(&mut siblings);
        for pair in siblings.windows(2) {
            let [(parent, heading, line, one), (other_parent, other_heading, other_line, other)] =
                [pair[0], pair[1]];
            let in_row = (parent, heading) == (other_parent, other_heading)
                && other_line - line <= self.trace.gauge.touch();
            // A frame's centre stays in its row only if both its sides do.
            let marks =
                [one, other].into_iter().flat_map(|end| [Side::Low, Side::High].map(|side| end.mark(side)));
            let marks: Vec<_> = marks.flatten().filter(|_| in_row && one != other).collect();
            marks.windows(2).for_each(|two| self.layout.bond(heading.axis(), [two[0], two[1]]));
        }
    }

    pub(super) fn keep_direction(&mut self) {
        let links = self.links();
        let asked = self.trace.drawing.direction.map(|direction| match direction {
            Direction::Right => Heading::PlusX,
            Direction::Down => Heading::PlusY,
            Direction::Left => Heading::MinusX,
            Direction::Up => Heading::MinusY,
        });
        for heading in Heading::ALL {
            let along: Vec<_> = links.iter().copied().filter(|&link| self.points(link, heading)).collect();
            let are_most = along.len() >= FEWEST && along.len() as f64 >= MOST * links.len() as f64;
            for [source, target] in along.into_iter().filter(|_| are_most || asked == Some(heading)) {
                let [before, after] = if heading.sign() > 0 { [source, target] } else { [target, source] };
                if let Some((end, start)) = before.mark(Side::High).zip(after.mark(Side::Low)) {
                    self.layout.bound(heading.axis(), [end, start], 0);
                }
            }
        }
    }
}
