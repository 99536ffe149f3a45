//! The rows of siblings, the direction of flow, and neighbours in line.

use super::Fitting;
use crate::layout::{Axis, BoxId, Coord, Heading, Line, Mark, Object, Side, SoftBond, Span};
use crate::partition::Partition;
use crate::sorting::sort;
use crate::trace::Holder;

/// Neighbours of one node that stand in a row on one side of it.
pub(super) struct Row {
    pub parent: Object,
    /// From the parent to the row.
    pub heading: Heading,
    pub members: Vec<Object>,
}

impl Fitting<'_> {
    /// Each has two members or more, whose `line` is within `slack` of the next one's.
    pub(super) fn rows(&self, line: fn(Span) -> Coord, slack: Coord) -> Vec<Row> {
        let (layout, touch, mut siblings) = (&self.layout, self.trace.precision.touch(), Vec::new());
        let is_group = |end: &Object| matches!(*end, Object::Frame(id) if matches!(self.trace.holders[id.index()], Holder::Container(_)));
        let links = self.trace.links().into_iter().filter(|link| !link.iter().any(is_group));
        for [parent, child] in links.flat_map(|[a, b]| [[a, b], [b, a]]) {
            for heading in
                Heading::ALL.into_iter().filter(|&way| layout.lies_past([parent, child], way, touch))
            {
                siblings.push(((parent, heading), line(layout.rect(child).on(heading.axis())), child));
            }
        }
        sort(&mut siblings);
        siblings.dedup();
        let rows = siblings.chunk_by(|a, b| a.0 == b.0 && b.1 - a.1 <= slack).filter(|row| row.len() > 1);
        let each = rows.map(|row| {
            let (parent, heading) = row[0].0;
            Row { parent, heading, members: row.iter().map(|&(.., member)| member).collect() }
        });
        each.collect()
    }

    /// Needs only the trace. Leaves the members of each row bonded.
    pub(super) fn keep_rows(&mut self) {
        for row in self.rows(Span::middle, self.trace.precision.touch()) {
            // A frame's centre stays in its row only if both its sides do.
            let marks =
                row.members.iter().flat_map(|member| [Side::Low, Side::High].map(|side| member.mark(side)));
            let marks: Vec<_> = marks.flatten().collect();
            self.bond_all(row.heading.axis(), &marks);
            for &member in row.members.iter().filter(|_| self.policy.care.sides_of_rows) {
                self.keep_past([row.parent, member], row.heading, 0);
            }
        }
    }

    fn bond_all(&mut self, axis: Axis, marks: &[Mark]) {
        marks.windows(2).for_each(|two| self.layout.bond(axis, [two[0], two[1]]));
    }

    /// The neighbours that are in line, and not just nearly so.
    fn exact_lines(&self, axis: Axis) -> Vec<Line> {
        let sight = self.policy.sight;
        self.layout.lines(axis, sight).into_iter().filter(|line| line.offset.abs() <= sight.exact).collect()
    }

    fn keep_past(&mut self, [first, second]: [Object; 2], heading: Heading, gap: Coord) {
        let [before, after] = if heading.sign() > 0 { [first, second] } else { [second, first] };
        if let Some(marks) = before.mark(Side::High).zip(after.mark(Side::Low)) {
            self.layout.bound(heading.axis(), marks.into(), gap);
        }
    }

    /// Needs the spacings. Leaves a bound for each edge that goes with the flow.
    pub(super) fn keep_direction(&mut self) {
        let (links, touch) = (self.trace.links(), self.trace.precision.touch());
        for heading in self.policy.flow.iter().map(|&way| Heading::from(way)) {
            for &link in &links {
                if self.layout.lies_past(link, heading, touch) {
                    self.keep_past(link, heading, self.layout.structure.spacing(link).on(heading.axis()));
                }
            }
        }
    }

    /// Needs all frames. Leaves a soft bond between neighbours that are in line.
    pub(super) fn price_lines(&mut self) {
        for axis in Axis::BOTH {
            self.keep_main_lines(axis);
            for line in self.exact_lines(axis) {
                let bond =
                    SoftBond { axis, marks: line.marks, distance: self.layout.distance(line.marks, axis) };
                self.layout.structure_mut().soft_bonds.push(bond);
            }
        }
    }

    /// Bonds each chain of linked nodes that are centred on one line, if that leads through the tip of a shape. An edge
    /// cannot slide off a tip, so a step in such a chain would show.
    fn keep_main_lines(&mut self, axis: Axis) {
        let middle = |body: BoxId| self.layout.boxes[body.index()].on(axis).middle();
        let level = self.trace.links().into_iter().filter_map(|link| match link {
            [Object::Box(a), Object::Box(b)] if (middle(a) - middle(b)).abs() <= self.policy.sight.exact => {
                Some([a, b])
            }
            _ => None,
        });
        let level: Vec<[BoxId; 2]> = level.collect();
        let mut chains = Partition::new(self.layout.boxes.len());
        level.iter().for_each(|[a, b]| _ = chains.join(a.index(), b.index()));
        let has_tips = |body: &BoxId| {
            self.trace.node_of(*body).is_some_and(|node| !self.trace.drawing()[node].look.shape.is_boxy())
        };
        let mut is_main = vec![false; self.layout.boxes.len()];
        level
            .iter()
            .flatten()
            .copied()
            .filter(has_tips)
            .for_each(|body| is_main[chains.root(body.index())] = true);
        for link in level.into_iter().filter(|link| is_main[chains.root(link[0].index())]) {
            self.layout.bond(axis, link.map(|body| Mark::Box(body, Side::Low)));
        }
    }

    /// A frame that an edge joins to a node in line with its centre, or nearly so, stays centred on that line.
    fn keep_frames_in_line_with_nodes(&mut self) {
        for link in self.trace.links() {
            let ([Object::Frame(frame), Object::Box(node)] | [Object::Box(node), Object::Frame(frame)]) =
                link
            else {
                continue;
            };
            let [one, other] = link.map(|end| self.layout.rect(end).centre());
            for axis in Axis::BOTH
                .into_iter()
                .filter(|&axis| (one.on(axis) - other.on(axis)).abs() <= self.policy.sight.near)
            {
                self.layout.balance(
                    axis,
                    [
                        Mark::Frame(frame, Side::Low),
                        Mark::Box(node, Side::Low),
                        Mark::Frame(frame, Side::High),
                    ],
                );
            }
        }
    }

    /// Needs all frames. Leaves bonded the neighbours that are in line, and the siblings that are flush.
    pub(super) fn keep_lines(&mut self) {
        for axis in Axis::BOTH {
            for line in self.exact_lines(axis) {
                self.layout.bond(axis, line.marks);
            }
        }
        self.keep_frames_in_line_with_nodes();
        for row in self.rows(|span| span.lo, self.policy.sight.exact) {
            let marks: Vec<_> = row.members.iter().filter_map(|member| member.mark(Side::Low)).collect();
            self.bond_all(row.heading.axis(), &marks);
        }
    }
}
