//! A node without edges follows what it stood beside.

use super::Fitting;
use crate::layout::{Axis, BoxId, Contact, Coord, Mark, Object, Side};
use crate::partition::Partition;
use crate::policy::Notes;
use crate::sorting::sort;

/// In separations: how far a note looks for a neighbour, and then again if it has found none.
const REACHES: [Coord; 3] = [2, 8, 32];
/// In separations: what a note keeps from the graph, so that it does not look like a part of it.
const ALOOF: f64 = 1.5;

impl Fitting<'_> {
    /// Needs only the trace. Leaves each note bound to a neighbour, or riding on an edge. These tethers grow as a
    /// shortest spanning tree from the graph, so that a legend follows as one.
    pub(super) fn tether_notes(&mut self) {
        let (trace, drawing) = (self.trace, self.trace.drawing());
        let mut is_note = vec![false; trace.layout.boxes.len()];
        for (body, node) in trace.layout.nodes().filter_map(|(body, _)| Some((body, trace.node_of(body)?))) {
            let has_words = drawing[node].label().is_some_and(|text| text.contains(char::is_alphabetic));
            let is_meant = self.policy.care.notes == Notes::All || (has_words && !drawing.edges.is_empty());
            is_note[body.index()] = is_meant && drawing[node].host.is_none();
        }
        for end in drawing.edges.iter().flat_map(|edge| edge.ends) {
            if let Some(Object::Box(body)) = trace.home(end) {
                is_note[body.index()] = false;
            }
        }
        let graph = is_note.len();
        let set = |object: Object| match object {
            Object::Box(id) if is_note.get(id.index()) == Some(&true) => id.index(),
            _ => graph,
        };
        let (mut sets, mut untethered) =
            (Partition::new(graph + 1), is_note.iter().filter(|&&is_note| is_note).count());
        for reach in REACHES.map(|factor| factor * self.policy.separation) {
            if untethered == 0 {
                break;
            }
            for (_, [a, b]) in self.neighbours(reach, |a, b| set(a) != set(b)) {
                let (Object::Box(note), other) = (if set(a) == graph { (b, a) } else { (a, b) }) else {
                    continue;
                };
                if sets.join(set(a), set(b)) {
                    let aloof = if set(other) == graph { ALOOF } else { 0.0 };
                    self.tether(note, other, (aloof * self.policy.separation as f64) as Coord);
                    untethered -= 1;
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
                Object::Wire(_) if 2 * distance > self.policy.separation => return,
                Object::Wire(_) => 2 * distance,
                _ => distance,
            };
            pairs.extend(wanted(a.owner, b.owner).then_some((distance.max(0), [a.owner, b.owner])));
        });
        sort(&mut pairs);
        pairs
    }

    /// Where the two are level they stay so. Where there is a gap, it may only narrow, down to `least`.
    fn tether(&mut self, note: BoxId, other: Object, least: Coord) {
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
                    self.layout.bound(axis, [from, to], least);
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
