//! The flow network of a [`Program`]: an unknown is a node, a link is an arc, and a shift is a potential.

use super::program::{Program, RIGID, Shift, Weight};

/// One direction of a link. Its distance is `gap + shift[head] − shift[tail]`.
#[derive(Clone, Copy, Default)]
pub(super) struct Arc {
    pub head: u32,
    pub gap: Shift,
    /// Whether more flow fits along this arc, and along its twin.
    pub open: [bool; 2],
}

/// The part of an arc that a search does not read. It is kept apart so that more arcs fit in the cache.
#[derive(Clone, Copy, Default)]
struct Pipe {
    /// The position of the other direction.
    twin: u32,
    /// How much more flow fits.
    room: Weight,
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
    pipes: Vec<Pipe>,
    /// Where the arcs of each node start, and where the last end.
    starts: Vec<u32>,
}

impl Network {
    pub fn load(&mut self, program: &Program) {
        self.nodes.clear();
        self.nodes.extend(program.pulls.iter().map(|&excess| Node { shift: 0, excess }));
        self.arcs.resize(2 * program.links.len(), Arc::default());
        self.pipes.resize(self.arcs.len(), Pipe::default());
        // A counting sort: each entry starts as the end of its node's arcs, and counts down to their start.
        self.starts.clear();
        self.starts.resize(self.nodes.len() + 1, 0);
        program
            .links
            .iter()
            .flat_map(|link| [link.from, link.to])
            .for_each(|end| self.starts[end.index()] += 1);
        for node in 1..self.starts.len() {
            self.starts[node] += self.starts[node - 1];
        }
        for link in &program.links {
            let (tail, head) = (link.from.index(), link.to.index());
            // A link that is stretched pulls with its whole weight, which fills it in one direction.
            let tension = link.weight.unwrap_or(0) * link.gap.signum();
            let room = link.weight.map_or([RIGID, 0], |weight| [weight + tension, weight - tension]);
            self.nodes[tail].excess += tension;
            self.nodes[head].excess -= tension;
            let [forward, backward] = [tail, head].map(|node| {
                self.starts[node] -= 1;
                self.starts[node]
            });
            let open = room.map(|room| room > 0);
            self.arcs[forward as usize] = Arc { head: head as u32, gap: link.gap, open };
            self.arcs[backward as usize] =
                Arc { head: tail as u32, gap: -link.gap, open: [open[1], open[0]] };
            self.pipes[forward as usize] = Pipe { twin: backward, room: room[0] };
            self.pipes[backward as usize] = Pipe { twin: forward, room: room[1] };
        }
    }

    /// The positions of the arcs that leave `node`.
    pub fn arcs_of(&self, node: usize) -> std::ops::Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }

    /// Moves the excess of `tail`, which may be negative, along its arc at `position`, as far as there is room.
    pub fn send(&mut self, tail: usize, position: usize) {
        let pair = [position, self.pipes[position].twin as usize];
        let [along, back] = pair.map(|position| self.pipes[position].room);
        let amount = self.nodes[tail].excess.clamp(-back, along);
        let room = [along - amount, back + amount];
        for (side, position) in pair.into_iter().enumerate() {
            self.pipes[position].room = room[side];
            self.arcs[position].open = [room[side] > 0, room[1 - side] > 0];
        }
        self.nodes[tail].excess -= amount;
        self.nodes[self.arcs[position].head as usize].excess += amount;
    }
}
