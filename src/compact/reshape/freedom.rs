//! What may be taken out. All else holds something that only a step knows how to keep.

use crate::compact::instance::Instance;
use crate::layout::{Bound, BoxId, Mark, Object, WireId};

/// A node with more wires seldom has a better place that all of them can reach.
const HIGHEST_DEGREE: usize = 4;

pub(crate) struct Freedom {
    /// Those that carry no rider, touch nothing, and join two different nodes.
    pub wires: Vec<WireId>,
    pub nodes: Vec<FreeNode>,
}

/// A node that is bonded to nothing and touches nothing, and whose wires are all free at its end.
pub(crate) struct FreeNode {
    pub body: BoxId,
    pub wires: Vec<WireId>,
    pub bounds: Vec<Bound>,
}

impl Freedom {
    pub fn new(instance: Instance) -> Self {
        let (structure, clearances) = (&instance.layout.structure, instance.clearances);
        let node = |index| Some(FreeNode { body: BoxId::new(index), wires: Vec::new(), bounds: Vec::new() });
        let (mut nodes, mut is_free): (Vec<_>, _) =
            ((0..structure.nodes).map(node).collect(), vec![true; structure.terminals.len()]);
        let body_of = |mark: Mark| if let Mark::Box(id, _) = mark { Some(id) } else { None };
        let balanced = structure.balances.iter().flat_map(|balance| balance.marks);
        let bonded = structure
            .bonds
            .iter()
            .flat_map(|bond| bond.marks)
            .chain(balanced)
            .filter_map(body_of)
            .map(Object::Box);
        let ridden =
            structure.riders.iter().flat_map(|rider| [Object::Wire(rider.wire), Object::Box(rider.body)]);
        for held in bonded.chain(ridden).chain(clearances.touching.iter().flatten().copied()) {
            match held {
                Object::Box(id) => drop(nodes.get_mut(id.index()).map(Option::take)),
                Object::Wire(id) => is_free[id.index()] = false,
                Object::Frame(_) => {}
            }
        }
        for (index, terminals) in structure.terminals.iter().enumerate() {
            is_free[index] &= terminals[0].on != terminals[1].on
                && terminals.iter().all(|end| end.on.index() < structure.nodes);
            for terminal in terminals {
                let Some(slot) = nodes.get_mut(terminal.on.index()) else { continue };
                slot.take_if(|_| terminal.fixed || !is_free[index]);
                slot.iter_mut().for_each(|node| node.wires.push(WireId::new(index)));
            }
        }
        for bound in &structure.bounds {
            for body in bound.marks.into_iter().filter_map(body_of) {
                nodes.get_mut(body.index()).into_iter().flatten().for_each(|node| node.bounds.push(*bound));
            }
        }
        Self {
            wires: (0..is_free.len()).filter(|&index| is_free[index]).map(WireId::new).collect(),
            nodes: nodes
                .into_iter()
                .flatten()
                .filter(|node| (1..=HIGHEST_DEGREE).contains(&node.wires.len()))
                .collect(),
        }
    }
}
