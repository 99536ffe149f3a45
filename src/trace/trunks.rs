//! Many edges that leave one port together. Each would touch all the others, so only one gets a wire where they
//! share their way, and the others branch off at junctions that ride on it.
//!
//! ```text
//!          ┌─┐
//!          └┬┘
//!   ┌───•───•───•───┐
//!  ┌┴┐ ┌┴┐     ┌┴┐ ┌┴┐
//! ```

use std::collections::BTreeMap;

use super::course::{Branch, from_side};
use super::route::{Outcome, Tracer};
use super::{Portion, Trace};
use crate::drawing::EdgeId;
use crate::layout::{Coord, Heading, IntPoint, Rect, Rider, Seat, length};
use crate::sorting::sort_by_key;

/// So few edges on one port are cheap to compare in pairs, and stay whole wires.
const FEW: usize = 8;

/// An edge as seen from the port that it shares.
struct Member {
    edge: EdgeId,
    side: usize,
    route: Vec<IntPoint>,
}

#[derive(Default)]
pub(super) struct Branches(BTreeMap<EdgeId, Branch>);

impl Branches {
    /// An edge is in one trunk at most.
    pub fn find(trace: &mut Trace, edges: &[EdgeId], tracer: &mut Tracer) -> Self {
        let (mut branches, mut taken) = (Self::default(), vec![false; trace.drawing().edges.len()]);
        for mut members in members_by_port(trace, edges, tracer).into_values() {
            members.retain(|member| !taken[member.edge.index()]);
            if members.len() > FEW {
                members.iter().for_each(|member| taken[member.edge.index()] = true);
                branches.add(members);
            }
        }
        branches
    }

    /// In this order each shares most with the one before it, and the one that goes straight on longest comes first.
    fn add(&mut self, mut members: Vec<Member>) {
        let moves = |ends: &[IntPoint]| (Heading::of(ends[0], ends[1]), -ends[0].distance(ends[1]));
        sort_by_key(&mut members, |member| member.route.windows(2).map(moves).collect::<Vec<_>>());
        // Those whose wires make up the way of the last one, each with the length at which its wire begins.
        let mut hosts: Vec<(&Member, Coord)> = Vec::new();
        for member in &members {
            let fork = hosts.last().and_then(|(last, _)| fork(&last.route, &member.route));
            let Some((shared, route)) = fork else {
                hosts = vec![(member, 0)];
                continue;
            };
            hosts.retain(|&(_, start)| start < shared);
            if let Some((host, _)) = hosts.last() {
                let route = from_side(&route, member.side);
                self.0.insert(
                    member.edge,
                    Branch { host: host.edge, host_side: host.side, side: member.side, route },
                );
            }
            hosts.push((member, shared));
        }
    }

    pub fn of(&self, edge: EdgeId) -> Option<&Branch> {
        self.0.get(&edge)
    }

    /// Makes each junction a rider, now that all wires are laid.
    pub fn seat(&self, trace: &mut Trace) {
        let trunks = trace.portions.iter().filter_map(|portion| match portion {
            Portion::Shared(trunk) => Some(*trunk),
            _ => None,
        });
        let each = trunks.filter_map(|trunk| {
            let wire = trace.portions(trunk.host).iter().find_map(Portion::wire)?;
            let (route, junction) = (
                from_side(trace.layout.routes.get(wire), trunk.host_side),
                trace.layout.boxes[trunk.junction.index()],
            );
            let ends = route.windows(2).find(|ends| Rect::between(ends[0], ends[1]).holds(junction))?;
            let along = Heading::of(ends[0], ends[1]).axis();
            Some(Rider { body: trunk.junction, wire, along, foot: IntPoint::default(), seat: Seat::Anywhere })
        });
        let riders: Vec<Rider> = each.collect();
        trace.layout.structure_mut().riders.extend(riders);
    }
}

/// The orthogonal edges at nodes that have many.
fn members_by_port(
    trace: &mut Trace,
    edges: &[EdgeId],
    tracer: &mut Tracer,
) -> BTreeMap<IntPoint, Vec<Member>> {
    let drawing = trace.drawing.clone();
    let (mut degrees, mut ports) = (vec![0; drawing.nodes.len()], BTreeMap::<_, Vec<_>>::new());
    drawing.edges.iter().flat_map(|edge| edge.ends).for_each(|end| degrees[end.index()] += 1);
    for (id, edge) in edges.iter().map(|&id| (id, &drawing.edges[id.index()])) {
        for side in
            (0..2).filter(|&side| degrees[edge.ends[side].index()] > FEW && edge.source() != edge.target())
        {
            let targets = trace.targets(edge).1;
            if tracer.trace(edge, targets) == Outcome::Pliable && tracer.faults.is_empty() {
                let route = from_side(&tracer.route, side);
                ports.entry(route[0]).or_default().push(Member { edge: id, side, route });
            }
        }
    }
    ports
}

/// How far `route` follows `host` from their common start, and its corners from there on. `None` if it shares
/// nothing, or never turns off.
fn fork(host: &[IntPoint], route: &[IntPoint]) -> Option<(Coord, Vec<IntPoint>)> {
    let mut corner = host.iter().zip(route).take_while(|(a, b)| a == b).count().checked_sub(1)?;
    let [theirs, own] =
        [host.get(corner + 1)?, route.get(corner + 1)?].map(|&to| Heading::of(route[corner], to));
    corner += usize::from(theirs == own);
    let shared = length(&route[..=corner]);
    (corner > 0 && corner + 1 < route.len()).then(|| (shared, route[corner..].to_vec()))
}
