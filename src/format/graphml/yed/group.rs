//! What a group's realizer says of its inside.

use super::{realizer, table};
use crate::drawing::{ContainerId, Drawing, Insets};
use crate::format::assemble::Assembler;
use crate::format::insets::spare_room;
use crate::format::xml::Element;

pub(crate) fn read_groups(parts: &mut Assembler) {
    for id in (0..parts.drawing.containers.len()).map(ContainerId::new) {
        let container = &mut parts.drawing.containers[id.index()];
        let Some(record) = container.node().map(|node| &parts.nodes[node.index()]) else { continue };
        let Some(realizer) = realizer::find(&record.attributes, "Geometry") else { continue };
        container.closed =
            record.markup.as_ref().and_then(|node| node.get("yfiles.foldertype")) == Some("folder");
        container.has_preview = container.closed
            && realizer
                .child("State")
                .is_some_and(|state| state.get("innerGraphDisplayEnabled") == Some("true"));
        container.padding = realizer::insets(realizer);
        if !container.closed {
            table::read(&mut parts.drawing, id, realizer);
        }
    }
}

/// What a compaction has made of each container.
pub(crate) struct Groups {
    spare: Vec<Option<Insets>>,
    lanes: Vec<Vec<ContainerId>>,
}

impl Groups {
    pub fn new(drawing: &Drawing) -> Self {
        let mut lanes = vec![Vec::new(); drawing.containers.len()];
        for lane in drawing.containers().filter(|view| drawing.containers[view.id.index()].lane.is_some()) {
            let table = drawing.outward(lane.parent).find(|id| drawing.containers[id.index()].lane.is_none());
            table.into_iter().for_each(|table| lanes[table.index()].push(lane.id));
        }
        Self { spare: if drawing.is_changed() { spare_room(drawing) } else { Vec::new() }, lanes }
    }

    pub(super) fn write(&self, drawing: &Drawing, id: ContainerId, realizer: &mut Element) {
        let Some(&Some(spare)) = self.spare.get(id.index()).filter(|_| drawing.is_open(id)) else { return };
        let headers = table::write(drawing, id, &self.lanes[id.index()], realizer);
        let Some(insets) = realizer.child_mut("BorderInsets") else { return };
        for ((side, room), header) in Insets::SIDES.into_iter().zip(spare.sides()).zip(headers.sides()) {
            let room = (room - header).max(0.0);
            insets.set_real(side, room.round());
            insets.set_real(&format!("{side}F"), room);
        }
    }
}
