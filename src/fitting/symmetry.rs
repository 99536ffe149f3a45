//! What stands in the middle stays there: a parent over its children, a node between two like it, a port on its side.

use super::Fitting;
use crate::layout::{Axis, BoxId, Coord, Heading, Mark, Object, Side, Span};
use crate::sorting::sort_by_key;

fn low(node: BoxId) -> Mark {
    Mark::Box(node, Side::Low)
}

impl Fitting<'_> {
    /// Needs the ends fitted. Leaves balances, and fixes the terminals that are in the middle of a side.
    pub(super) fn keep_symmetry(&mut self) {
        self.keep_parents_centred();
        Axis::BOTH.into_iter().for_each(|axis| self.keep_spacing_even(axis));
        self.keep_ports_centred();
    }

    fn is_unseen(&self, difference: Coord) -> bool {
        difference.abs() <= self.policy.sight.exact
    }

    fn keep_parents_centred(&mut self) {
        for mut row in self.rows(Span::middle, self.policy.sight.exact) {
            let axis = row.heading.axis().other();
            let centre = |object: &Object| self.layout.rect(*object).centre().on(axis);
            sort_by_key(&mut row.members, centre);
            let family = [row.members[0], row.parent, row.members[row.members.len() - 1]];
            let [first, parent, last] = family.each_ref().map(centre);
            if let [Object::Box(a), Object::Box(b), Object::Box(c)] = family
                && self.is_unseen(parent - first.midpoint(last))
            {
                self.layout.balance(axis, [a, b, c].map(low));
                // The ends of the row stay its ends.
                for pair in row.members.windows(2) {
                    if let Some((one, next)) = pair[0].mark(Side::Low).zip(pair[1].mark(Side::Low)) {
                        self.layout.bound(axis, [one, next], 0);
                    }
                }
            }
        }
    }

    /// Of three nodes that follow each other along `axis`, in line and equally long.
    fn keep_spacing_even(&mut self, axis: Axis) {
        let rect = |node: BoxId| self.layout.boxes[node.index()];
        let are_alike = |pair: &[BoxId; 2]| {
            let ([one, other], across) = (pair.map(rect), axis.other());
            let offsets = [
                one.on(across).middle() - other.on(across).middle(),
                one.on(across).lo - other.on(across).lo,
            ];
            self.is_unseen(one.on(axis).len() - other.on(axis).len())
                && offsets.into_iter().any(|by| self.is_unseen(by))
        };
        let pairs: Vec<_> =
            self.layout.neighbours(axis, self.policy.sight.exact).into_iter().filter(are_alike).collect();
        let gap = |[one, other]: [BoxId; 2]| rect(other).on(axis).lo - rect(one).on(axis).hi;
        let each = pairs.iter().filter_map(|&[first, middle]| {
            let &[from, last] = pairs.get(pairs.partition_point(|pair| pair[0] < middle))?;
            (from == middle && self.is_unseen(gap([first, middle]) - gap([middle, last])))
                .then_some([first, middle, last])
        });
        for nodes in each.collect::<Vec<_>>() {
            self.layout.balance(axis, nodes.map(low));
        }
    }

    fn keep_ports_centred(&mut self) {
        let trace = self.trace;
        for (wire, route) in trace.layout.routes.iter() {
            let (edge, last) = (&trace.drawing().edges[trace.edges[wire.index()].index()], route.len() - 1);
            for (side, port, next) in [(0, route[0], route[1]), (1, route[last], route[last - 1])] {
                let (axis, body) = (Heading::of(port, next).axis().other(), trace.layout.ends(wire)[side]);
                let Some(home) = trace.home(edge.ends[side]) else { continue };
                if !self.is_unseen(port.on(axis) - self.layout.rect(home).centre().on(axis)) {
                    continue;
                }
                self.layout.structure_mut().terminals[wire.index()][side].fixed = true;
                if let Object::Frame(frame) = home
                    && self.layout.boxes[body.index()].is_point()
                {
                    self.layout.balance(
                        axis,
                        [Mark::Frame(frame, Side::Low), low(body), Mark::Frame(frame, Side::High)],
                    );
                }
            }
        }
    }
}
