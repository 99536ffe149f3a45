//! Putting a layout together. Whatever is added here holds in the layout as it is.

use std::sync::Arc;

use super::{
    Axis, Balance, Bond, Bound, BoxId, Coord, FrameId, FrameRole, IntPoint, Layout, Mark, Object, Rect, Role,
    Side, Structure, Terminal, WireId,
};

impl Layout {
    pub fn structure_mut(&mut self) -> &mut Structure {
        Arc::make_mut(&mut self.structure)
    }

    pub fn add_box(&mut self, rect: Rect, role: Role) -> BoxId {
        let structure = self.structure_mut();
        structure.roles.push(role);
        structure.has_slight_boxes |= !matches!(role, Role::Node(_));
        self.boxes.push(rect);
        BoxId::new(self.boxes.len() - 1)
    }

    pub fn add_frame(&mut self, rect: Rect, role: FrameRole) -> FrameId {
        self.structure_mut().frame_roles.push(role);
        self.frames.push(rect);
        self.structure_mut().paddings.push(Default::default());
        FrameId::new(self.frames.len() - 1)
    }

    pub fn add_wire(&mut self, route: &[IntPoint], terminals: [Terminal; 2]) -> WireId {
        route.iter().for_each(|&at| self.routes.extend(at));
        self.routes.close();
        self.structure_mut().terminals.push(terminals);
        WireId::new(self.structure.terminals.len() - 1)
    }

    pub fn bond(&mut self, axis: Axis, marks: [Mark; 2]) {
        self.structure_mut().bonds.push(Bond { axis, marks });
    }

    /// The second mark stays `least` beyond the first, or as far as it is if that is less.
    pub fn bound(&mut self, axis: Axis, marks: [Mark; 2], least: Coord) {
        let least = least.min(self.distance(marks, axis));
        self.structure_mut().bounds.push(Bound { axis, marks, least });
    }

    /// The distance from the first mark to the second shrinks by no more than `slack`.
    pub fn limit(&mut self, axis: Axis, marks: [Mark; 2], slack: Coord) {
        self.bound(axis, marks, self.distance(marks, axis) - slack);
    }

    /// The second mark stays midway between the others.
    pub fn balance(&mut self, axis: Axis, [first, middle, last]: [Mark; 3]) {
        self.equalize(axis, [[first, middle], [middle, last]]);
    }

    pub fn equalize(&mut self, axis: Axis, gaps: [[Mark; 2]; 2]) {
        self.structure_mut().balances.push(Balance { axis, gaps });
    }

    /// Makes `body` move with `holder`. On a frame it moves with the nearest side, and is free to slide along that.
    pub fn fasten(&mut self, body: BoxId, holder: Object) {
        let own = Mark::Box(body, Side::Low);
        match holder {
            Object::Box(other) => {
                Axis::BOTH.into_iter().for_each(|axis| self.bond(axis, [own, Mark::Box(other, Side::Low)]))
            }
            Object::Frame(frame) => {
                let sides = Axis::BOTH.into_iter().flat_map(|axis| [(axis, Side::Low), (axis, Side::High)]);
                let nearest = sides.min_by_key(|&(axis, side)| {
                    let line = self.position(Mark::Frame(frame, side), axis);
                    (self.boxes[body.index()].on(axis).middle() - line).abs()
                });
                let Some((axis, side)) = nearest else { return };
                self.bond(axis, [own, Mark::Frame(frame, side)]);
                for axis in Axis::BOTH {
                    self.bound(axis, [Mark::Frame(frame, Side::Low), own], 0);
                    self.bound(axis, [Mark::Box(body, Side::High), Mark::Frame(frame, Side::High)], 0);
                }
            }
            Object::Wire(_) => {}
        }
    }
}
