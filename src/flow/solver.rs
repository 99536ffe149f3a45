use std::hint::select_unpredictable;
use std::iter::from_fn;
use std::mem::take;

use super::network::Network;
use super::program::{Program, Shift, Terms, Weight};
use crate::frontier::Frontier;

/// A way to solve programs.
pub(crate) trait Solve {
    /// The shift of each unknown after at most `most_rounds`. No round raises the cost, so a result that is cut short
    /// still obeys the constraints and is no worse than the start.
    fn solve(&mut self, program: &Program, most_rounds: usize) -> &[Shift];

    /// Solves the last program again, after constraints were added to its links. It goes on from the nearest shifts
    /// that obey them, with all the flow that still fits.
    fn resume(&mut self, program: &Program, most_rounds: usize) -> &[Shift];
}

/// An exact primal-dual solver that starts from the layout as it is.
///
/// Each round is one Dijkstra search from all nodes that lack flow. It shifts the nodes so that every excess
/// has a path of tight arcs to a lack, and then one pass in reverse order sends all excess down those paths
/// together. Where few nodes have an excess and many a lack, the round runs backward instead, since a pass
/// gathers well but scatters badly.
///
/// No crate that we know of solves this dual with whole numbers from given potentials, and that start is what
/// makes late steps cheap. The tests check it against a simplex for linear programs.
#[derive(Default)]
pub(crate) struct Solver {
    network: Network,
    /// For each node its distance in the search plus its shift, signed: one number to read for each arc.
    levels: Vec<Shift>,
    /// The nodes in the order in which the search settled them, and the place of each in that order.
    settled: Vec<u32>,
    places: Vec<u32>,
    /// Nodes beyond the radius, with their distances: those found since the queue last ran dry, and the others.
    reached: Vec<(Shift, u32)>,
    heap: Frontier,
    shifts: Vec<Shift>,
}

const UNSETTLED: u32 = u32::MAX;

impl Solve for Solver {
    fn solve(&mut self, program: &Program, most_rounds: usize) -> &[Shift] {
        self.start(program, most_rounds)
    }

    fn resume(&mut self, program: &Program, most_rounds: usize) -> &[Shift] {
        self.go_on(program, most_rounds)
    }
}

impl Solver {
    pub(super) fn with_room(program: &impl Terms) -> Self {
        let unknowns = program.pulls().len();
        Self {
            network: Network::with_room(unknowns, program.links().count()),
            levels: Vec::with_capacity(unknowns),
            shifts: Vec::with_capacity(unknowns),
            ..Self::default()
        }
    }

    pub(super) fn start(&mut self, program: &impl Terms, most_rounds: usize) -> &[Shift] {
        self.shifts.clear();
        self.shifts.resize(program.pulls().len(), 0);
        self.network.connect(program);
        self.network.fill(program, &self.shifts, &[]);
        self.run(most_rounds)
    }

    pub(super) fn go_on(&mut self, program: &impl Terms, most_rounds: usize) -> &[Shift] {
        let tensions = self.network.tensions(program);
        self.network.connect(program);
        self.network.lower(program, &mut self.shifts);
        self.network.fill(program, &self.shifts, &tensions);
        self.run(most_rounds)
    }

    fn run(&mut self, most_rounds: usize) -> &[Shift] {
        for _ in 0..most_rounds {
            let (mut excesses, mut lacks) = (0, 0);
            for node in &self.network.nodes {
                excesses += usize::from(node.excess > 0);
                lacks += usize::from(node.excess < 0);
            }
            let advanced = excesses > 0
                && if excesses >= lacks { self.round::<1>(excesses) } else { self.round::<-1>(lacks) };
            if !advanced {
                break;
            }
        }
        self.shifts.clear();
        self.shifts.extend(self.network.nodes.iter().map(|node| node.shift));
        &self.shifts
    }

    /// With a `SIGN` of -1, lacks travel in place of excesses. False if the cost has no minimum.
    fn round<const SIGN: Weight>(&mut self, senders: usize) -> bool {
        let Some(radius) = self.search::<SIGN>(senders) else { return false };
        if radius > 0 {
            for &node in &self.settled {
                self.network.nodes[node as usize].shift = SIGN * (self.levels[node as usize] - radius);
            }
        }
        for place in (0..self.settled.len()).rev() {
            self.pass_on::<SIGN>(self.settled[place] as usize);
        }
        true
    }

    /// Settles nodes by their distance to a receiver until all `senders` are, and returns the last distance.
    fn search<const SIGN: Weight>(&mut self, mut senders: usize) -> Option<Shift> {
        let Self { network, levels, settled, places, reached, heap, .. } = self;
        let nodes = network.nodes.as_slice();
        heap.clear();
        // Whether an arc improves a distance cannot be predicted. So each is written down, and counted only if it does.
        settled.resize(nodes.len() + 1, 0);
        levels.resize(nodes.len(), 0);
        places.clear();
        places.resize(nodes.len(), UNSETTLED);
        let (levels, queue) = (levels.as_mut_slice(), settled.as_mut_slice());
        let (mut queued, mut waiting) = (0, 0);
        for ((index, node), level) in (0..).zip(nodes).zip(&mut *levels) {
            let receives = SIGN * node.excess < 0;
            *level = select_unpredictable(receives, SIGN * node.shift, Shift::MAX);
            queue[queued] = index;
            queued += usize::from(receives);
        }

        let (mut place, mut radius) = (0, 0);
        while senders > 0 {
            // Most arcs are tight, and the queue spares them the heap.
            if place == queued {
                let holds = |&(distance, node): &(Shift, u32)| {
                    distance + SIGN * nodes[node as usize].shift == levels[node as usize]
                };
                heap.extend(reached[..take(&mut waiting)].iter().copied().filter(holds));
                (radius, queue[queued]) = from_fn(|| heap.pop()).find(holds)?;
                queued += 1;
            }
            let node = queue[place] as usize;
            places[node] = place as u32;
            place += 1;
            senders -= usize::from(SIGN * nodes[node].excess > 0);
            let (own_level, arcs) = (levels[node], &network.arcs[network.arcs_of(node)]);
            if reached.len() < waiting + arcs.len() {
                reached.resize(waiting + arcs.len(), Default::default());
            }
            let reached = reached.as_mut_slice();
            for arc in arcs {
                let (neighbour, level) = (arc.head as usize, own_level - SIGN * arc.gap);
                let improves = arc.open[usize::from(SIGN > 0)] & (level < levels[neighbour]);
                levels[neighbour] = select_unpredictable(improves, level, levels[neighbour]);
                let distance = level - SIGN * nodes[neighbour].shift;
                (queue[queued], reached[waiting]) = (arc.head, (distance, arc.head));
                queued += usize::from(improves & (distance == radius));
                waiting += usize::from(improves & (distance != radius));
            }
        }
        settled.truncate(place);
        Some(radius)
    }

    /// Sends the excess of `node` along tight arcs to nodes that were settled earlier, as far as there is room.
    fn pass_on<const SIGN: Weight>(&mut self, node: usize) {
        let network = &mut self.network;
        for position in network.arcs_of(node) {
            let (own, arc) = (network.nodes[node], network.arcs[position]);
            if SIGN * own.excess <= 0 {
                return;
            }
            let neighbour = arc.head as usize;
            let tight = arc.gap + network.nodes[neighbour].shift == own.shift;
            if arc.open[usize::from(SIGN < 0)] & tight & (self.places[neighbour] < self.places[node]) {
                network.send(node, position);
            }
        }
    }
}
