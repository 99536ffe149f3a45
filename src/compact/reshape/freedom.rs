//! What may be taken out. All else holds something that only a step knows how to keep.

use crate::compact::instance::Instance;
use crate::layout::{Axis, Bound, BoxId, Mark, Object, Rect, Rider, Seat, Side, WireId};

/// A node with more wires seldom has a better place that all of them can reach.
const HIGHEST_DEGREE: usize = 4;

pub(crate) struct Freedom {
    pub wires: Vec<FreeWire>,
    pub nodes: Vec<FreeNode>,
    /// Whether a route may turn back that did not.
    pub turns_back: bool,
}

/// A wire between two different nodes that touches nothing but its own ports and labels.
#[derive(Clone)]
pub(crate) struct FreeWire {
    pub id: WireId,
    /// Each with the bounds that it is in.
    pub labels: Vec<(Rider, Vec<Bound>)>,
}

/// A node that is bonded on one axis at most and touches nothing, and whose wires are all free at its end and have no labels.
pub(crate) struct FreeNode {
    pub body: BoxId,
    pub wires: Vec<WireId>,
    pub bounds: Vec<Bound>,
    /// How many soft bonds it is in.
    pub lines: usize,
    /// The axis on which it is bonded, so that it can only move along its row.
    pub bonded: Option<Axis>,
}

fn body_of(mark: Mark) -> Option<BoxId> {
    if let Mark::Box(id, _) = mark { Some(id) } else { None }
}

impl Freedom {
    pub fn new(instance: Instance) -> Self {
        let structure = &instance.layout.structure;
        let mut bounds = vec![Vec::new(); instance.layout.boxes.len()];
        for bound in &structure.bounds {
            bound.marks.into_iter().filter_map(body_of).for_each(|body| bounds[body.index()].push(*bound));
        }
        let mut is_held = vec![false; bounds.len()];
        let balanced = structure.balances.iter().flat_map(|balance| balance.gaps).flatten();
        balanced.filter_map(body_of).for_each(|body| is_held[body.index()] = true);
        let mut bonded = vec![None; bounds.len()];
        for bond in &structure.bonds {
            for body in bond.marks.into_iter().filter_map(body_of).map(BoxId::index) {
                is_held[body] |= *bonded[body].get_or_insert(bond.axis) != bond.axis
                    || structure.node(BoxId::new(body)).is_none();
            }
        }
        let wires = free_wires(instance, &is_held, &bounds);
        let nodes = free_nodes(instance, &wires, is_held, bounds, &bonded);
        Self {
            wires: wires.into_iter().flatten().collect(),
            nodes,
            turns_back: !instance.policy.keep.straight,
        }
    }
}

/// By the position of a wire. `is_held` and `bounds` are by that of a box.
fn free_wires(instance: Instance, is_held: &[bool], bounds: &[Vec<Bound>]) -> Vec<Option<FreeWire>> {
    let (layout, structure) = (instance.layout, &instance.layout.structure);
    let each = layout.routes.iter().map(|(id, route)| {
        let [source, target] = layout.ends(id);
        let stays_straight = instance.policy.keep.straight && route.len() == 2;
        (source != target
            && [source, target].into_iter().all(|end| structure.node(end).is_some())
            && !stays_straight)
            .then_some(FreeWire { id, labels: Vec::new() })
    });
    let mut wires: Vec<_> = each.collect();
    let mut carriers = vec![None; layout.boxes.len()];
    for rider in &structure.riders {
        let (body, slot) = (rider.body.index(), &mut wires[rider.wire.index()]);
        slot.take_if(|_| {
            structure.node(rider.body).is_some() || is_held[body] || rider.seat == Seat::Anywhere
        });
        slot.iter_mut().for_each(|wire| wire.labels.push((*rider, bounds[body].clone())));
        carriers[body] = Some(rider.wire);
    }
    let is_own = |body: BoxId, wire: WireId| {
        let route = layout.routes.get(wire);
        let is_port = |side: usize, at| {
            structure.terminals[wire.index()][side].fixed
                && layout.boxes[body.index()].gap(Rect::at(at)) <= instance.clearances.touch
        };
        carriers[body.index()] == Some(wire)
            || (structure.node(body).is_none()
                && (is_port(0, route[0]) || is_port(1, route[route.len() - 1])))
    };
    for &pair in &instance.clearances.touching {
        if !matches!(pair, [Object::Box(body), Object::Wire(wire)] if is_own(body, wire)) {
            let held = pair.into_iter().filter_map(|object| match object {
                Object::Box(body) => carriers[body.index()],
                Object::Wire(wire) => Some(wire),
                Object::Frame(_) => None,
            });
            held.for_each(|wire| wires[wire.index()] = None);
        }
    }
    wires
}

fn free_nodes(
    instance: Instance,
    wires: &[Option<FreeWire>],
    mut is_held: Vec<bool>,
    bounds: Vec<Vec<Bound>>,
    bonded: &[Option<Axis>],
) -> Vec<FreeNode> {
    let structure = &instance.layout.structure;
    let touching =
        instance.clearances.touching.iter().flatten().filter_map(|object| body_of(object.mark(Side::Low)?));
    touching
        .chain(structure.riders.iter().map(|rider| rider.body))
        .for_each(|body| is_held[body.index()] = true);
    let each = bounds.into_iter().enumerate();
    let mut nodes: Vec<_> = each
        .map(|(index, bounds)| FreeNode {
            body: BoxId::new(index),
            wires: Vec::new(),
            bounds,
            lines: 0,
            bonded: bonded[index],
        })
        .collect();
    for (index, (terminals, wire)) in structure.terminals.iter().zip(wires).enumerate() {
        for terminal in terminals {
            is_held[terminal.on.index()] |=
                terminal.fixed || !wire.as_ref().is_some_and(|wire| wire.labels.is_empty());
            nodes[terminal.on.index()].wires.push(WireId::new(index));
        }
    }
    for body in structure.soft_bonds.iter().flat_map(|bond| bond.marks).filter_map(body_of) {
        nodes[body.index()].lines += 1;
    }
    nodes.retain(|node| structure.node(node.body).is_some());
    nodes.retain(|node| !is_held[node.body.index()] && (1..=HIGHEST_DEGREE).contains(&node.wires.len()));
    nodes
}
