//! The flow network of a program: an unknown is a node, a link is an arc, and a shift is a potential.

use super::program::{RIGID, Shift, Terms, Weight};
use crate::frontier::Frontier;

/// One direction of a link. Its distance is `gap + shift[head] − shift[tail]`.
#[derive(Clone, Copy, Default)]
pub(super) struct Arc {
    pub head: u32,
    pub gap: Shift,
    /// Whether more flow fits along this arc, and along its twin.
    pub open: [bool; 2],
}

#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    pub shift: Shift,
    /// The pull that no arc has taken up yet.
    pub excess: Weight,
}

/// Invariant: an arc with room has a distance of at least 0. So the shifts always obey the constraints, and
/// are optimal once no node has an excess.
#[derive(Default)]
pub(super) struct Network {
    pub nodes: Vec<Node>,
    pub arcs: Vec<Arc>,
    /// For each arc the position of its other direction, and how much more flow fits. A search reads neither, so they
    /// are kept apart, and more arcs fit in the cache.
    twins: Vec<u32>,
    rooms: Vec<Weight>,
    /// Where the arcs of each node start, and where the last end.
    starts: Vec<u32>,
    /// For each link, the position of its arc from `from` to `to`.
    forward: Vec<u32>,
}

impl Network {
    pub fn with_room(unknowns: usize, links: usize) -> Self {
        Self {
            nodes: Vec::with_capacity(unknowns),
            arcs: Vec::with_capacity(2 * links),
            twins: Vec::with_capacity(2 * links),
            rooms: Vec::with_capacity(2 * links),
            starts: Vec::with_capacity(unknowns + 1),
            forward: Vec::with_capacity(links),
        }
    }

    /// Takes the links of `program` as arcs. They have no room until [`Self::fill`] is called.
    pub fn connect(&mut self, program: &impl Terms) {
        // A counting sort: each entry starts as the end of its node's arcs, and counts down to their start.
        self.starts.clear();
        self.starts.resize(program.pulls().len() + 1, 0);
        program.links().flat_map(|link| [link.from, link.to]).for_each(|end| self.starts[end.index()] += 1);
        for node in 1..self.starts.len() {
            self.starts[node] += self.starts[node - 1];
        }
        let arcs = self.starts[self.starts.len() - 1] as usize;
        fit(&mut self.arcs, arcs);
        fit(&mut self.twins, arcs);
        fit(&mut self.rooms, arcs);
        self.forward.clear();
        for link in program.links() {
            let (tail, head) = (link.from.index(), link.to.index());
            let [forward, backward] = [tail, head].map(|node| {
                self.starts[node] -= 1;
                self.starts[node]
            });
            let open = [false; 2];
            self.arcs[forward as usize] = Arc { head: head as u32, gap: link.gap, open };
            self.arcs[backward as usize] = Arc { head: tail as u32, gap: -link.gap, open };
            self.twins[forward as usize] = backward;
            self.twins[backward as usize] = forward;
            self.forward.push(forward);
        }
    }

    /// Starts at `shifts`, which obey the constraints. A link of no distance gets its entry of `tensions`, if any.
    pub fn fill(&mut self, program: &impl Terms, shifts: &[Shift], tensions: &[Weight]) {
        self.nodes.clear();
        self.nodes.extend(shifts.iter().zip(program.pulls()).map(|(&shift, &excess)| Node { shift, excess }));
        for (index, link) in program.links().enumerate() {
            let weight = link.weight().unwrap_or(0);
            let tension = match link.distance(shifts) {
                0 => tensions.get(index).copied().unwrap_or(0),
                // A link that is stretched pulls with its whole weight, which fills it in one direction.
                distance => weight * distance.signum(),
            };
            self.nodes[link.from.index()].excess += tension;
            self.nodes[link.to.index()].excess -= tension;
            let room = [link.weight().unwrap_or(RIGID) + tension, weight - tension];
            self.set_room(self.forward[index] as usize, room);
        }
    }

    /// How hard each link of the last program pulls its ends together. `program` begins with those links.
    pub fn tensions(&self, program: &impl Terms) -> Vec<Weight> {
        let back = |forward: u32| self.rooms[self.twins[forward as usize] as usize];
        let links = program.links().zip(&self.forward);
        links.map(|(link, &forward)| link.weight().unwrap_or(0) - back(forward)).collect()
    }

    /// Lowers `shifts` as little as makes them obey the constraints of `program`.
    pub fn lower(&self, program: &impl Terms, shifts: &mut [Shift]) {
        let mut is_support = vec![false; self.arcs.len()];
        let mut sunk = Frontier::default();
        for (link, &forward) in program.links().zip(&self.forward) {
            if link.weight().is_none() {
                is_support[self.twins[forward as usize] as usize] = true;
                sunk.extend(
                    (link.distance(shifts) < 0).then(|| (shifts[link.to.index()], link.to.index() as u32)),
                );
            }
        }
        // No constraint has a gap below 0, so this is Dijkstra's search.
        while let Some((shift, node)) = sunk.pop() {
            for position in self.arcs_of(node as usize).filter(|&position| is_support[position]) {
                let Arc { head, gap, .. } = self.arcs[position];
                if shift - gap < shifts[head as usize] {
                    shifts[head as usize] = shift - gap;
                    sunk.push(shift - gap, head);
                }
            }
        }
    }

    /// The positions of the arcs that leave `node`.
    pub fn arcs_of(&self, node: usize) -> std::ops::Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }

    /// Moves the excess of `tail`, which may be negative, along its arc at `position`, as far as there is room.
    pub fn send(&mut self, tail: usize, position: usize) {
        let (twin, along) = (self.twins[position], self.rooms[position]);
        let back = self.rooms[twin as usize];
        let amount = self.nodes[tail].excess.clamp(-back, along);
        self.set_room(position, [along - amount, back + amount]);
        self.nodes[tail].excess -= amount;
        self.nodes[self.arcs[position].head as usize].excess += amount;
    }

    /// `room` is that of the arc at `position`, and that of its twin.
    fn set_room(&mut self, position: usize, room: [Weight; 2]) {
        for (side, position) in [position, self.twins[position] as usize].into_iter().enumerate() {
            self.rooms[position] = room[side];
            self.arcs[position].open = [room[side] > 0, room[1 - side] > 0];
        }
    }
}

/// Resizes without room to spare: these arrays are most of the memory that a large drawing takes.
fn fit<T: Clone + Default>(array: &mut Vec<T>, len: usize) {
    array.reserve_exact(len.saturating_sub(array.len()));
    array.resize(len, T::default());
}
