//! Nodes that keep their coordinates.

use super::Fitting;
use crate::drawing::NodeId;
use crate::layout::{Axis, Object, Side};

/// An id that is to be pinned, and names no node with a place.
pub(crate) struct UnknownPin(pub String);

impl Fitting<'_> {
    /// Needs the implied frames. Leaves the first pinned node as the origin, and the others bonded to it.
    pub(super) fn pin(&mut self) -> Result<(), UnknownPin> {
        let drawing = self.trace.drawing();
        let named = self.policy.options.pins.iter().map(|id| {
            drawing.find_node(id).and_then(|node| self.place_of(node)).ok_or_else(|| UnknownPin(id.clone()))
        });
        let homes: Vec<Object> = named.collect::<Result<_, _>>()?;
        for mark in
            homes.into_iter().flat_map(|home| [Side::Low, Side::High].map(|side| home.mark(side))).flatten()
        {
            let origin = *self.layout.structure_mut().origin.get_or_insert(mark);
            Axis::BOTH.into_iter().for_each(|axis| self.layout.bond(axis, [origin, mark]));
        }
        Ok(())
    }

    fn place_of(&self, node: NodeId) -> Option<Object> {
        let mut implied = self.implied.iter();
        self.trace.home(node).or_else(|| {
            let &(frame, _) =
                implied.find(|&&(_, id)| self.trace.drawing().container(id).node == Some(node))?;
            Some(Object::Frame(frame))
        })
    }
}
