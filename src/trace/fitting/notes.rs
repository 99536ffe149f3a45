//! A node without edges follows what it stood beside.

use super::Fitting;
use crate::layout::{Axis, BoxId, Contact, Coord, Mark, Object, Side};
use crate::partition::Partition;
use crate::sorting::sort;

impl Fitting<'_> {
    /// Tethers grow as a shortest spanning tree from the graph, so that a legend follows as one.
    pub(super) fn tether_notes(&mut self) {
        let (trace, drawing) = (&self.trace, self.trace.drawing);
        let mut is_note = vec![true; trace.nodes.len()];
        for end in drawing.edges.iter().flat_map(|edge| edge.ends).filter_map(|end| trace.home(end)) {
            if let Object::Box(id) = end
                && let Some(is_note) = is_note.get_mut(id.index())
            {
                *is_note = false;
            }
        }
        // A program puts such a node where it happens to have room; only a text can have been put there to be read.
        for (is_note, node) in is_note.iter_mut().zip(&trace.nodes) {
            let has_words =
                drawing.nodes[node.index()].label().is_some_and(|text| text.contains(char::is_alphabetic));
            *is_note &= drawing.on_screen || (has_words && !drawing.edges.is_empty());
        }
        let graph = is_note.len();
        let set = |object: Object| match object {
            Object::Box(id) if is_note.get(id.index()) == Some(&true) => id.index(),
            _ => graph,
        };
        let (mut sets, mut loose) =
            (Partition::new(graph + 1), is_note.iter().filter(|&&is_note| is_note).count());
        for reach in [2, 8, 32].map(|factor| factor * self.separation) {
            if loose == 0 {
                break;
            }
            for (_, [a, b]) in self.neighbours(reach, |a, b| set(a) != set(b)) {
                let (Object::Box(note), other) = (if set(a) == graph { (b, a) } else { (a, b) }) else {
                    continue;
                };
                if sets.join(set(a), set(b)) {
                    self.tether(note, other);
                    loose -= 1;
                }
            }
        }
    }

    /// The `wanted` pairs within `reach`, nearest first. A frame is no neighbour of what it holds, and an edge only
    /// of what stands close to it.
    fn neighbours(&self, reach: Coord, wanted: impl Fn(Object, Object) -> bool) -> Vec<(Coord, [Object; 2])> {
        let (layout, mut pairs) = (&self.trace.layout, Vec::new());
        // If there are too many pairs to see all, the notes that are left out stay free.
        let _ = layout.contacts(reach, |a, b, contact| {
            let Contact::Near(distance) = contact else { return };
            let distance = match b.owner {
                Object::Frame(id) if layout.frames[id.index()].holds(a.rect) => return,
                Object::Wire(_) if 2 * distance > self.separation => return,
                Object::Wire(_) => 2 * distance,
                _ => distance,
            };
            pairs.extend(wanted(a.owner, b.owner).then_some((distance.max(0), [a.owner, b.owner])));
        });
        sort(&mut pairs);
        pairs
    }

    /// Where the two are level they stay so. Where there is a gap, it may only narrow.
    fn tether(&mut self, note: BoxId, other: Object) {
        let own = |side| Mark::Box(note, side);
        let (Some(low), Some(high)) = (other.mark(Side::Low), other.mark(Side::High)) else {
            if let Object::Wire(wire) = other {
                self.ride(note, wire);
            }
            return;
        };
        for axis in Axis::BOTH {
            let mut gaps = [[own(Side::High), low], [high, own(Side::Low)]].into_iter();
            match gaps.find(|&gap| self.layout.distance(gap, axis) >= 0) {
                Some([from, to]) => {
                    self.layout.bound(axis, [from, to], 0);
                    self.layout.bound(axis, [to, from], 0);
                }
                None => {
                    self.layout.bond(axis, [own(Side::Low), low]);
                    self.layout.bound(axis, [own(Side::High), high], 0);
                }
            }
        }
    }
}
