//! What must follow when nodes have moved.

use super::{Drawing, EdgeId, Node, NodeId, Point};

impl Node {
    pub(crate) fn shift(&mut self, by: Point) {
        self.centre = self.centre.map(|centre| centre.plus(by));
    }
}

impl Drawing {
    /// How far `node`, or the closed group that hides it, has moved since `earlier`.
    pub(crate) fn displacement(&self, earlier: &Self, node: NodeId) -> Point {
        let [before, after] =
            [earlier, self].map(|drawing| drawing[self.shown(node)].centre.unwrap_or_default());
        after.minus(before)
    }

    /// What a closed group hides moves with it, and what is ignored with the corner of its group.
    pub(crate) fn carry_unseen_nodes(&mut self, earlier: &Self) {
        for id in self.node_ids() {
            let by = if self[id].stand_in.is_some() {
                self.displacement(earlier, id)
            } else if let Some(group) = self.group_of(id).filter(|_| self[id].ignored) {
                let [before, after] =
                    [earlier, self].map(|drawing| drawing[group].bounds().unwrap_or_default());
                after.corner.minus(before.corner)
            } else {
                continue;
            };
            self.nodes[id.index()].shift(by);
        }
    }

    /// Moves an edge whole, once its nodes are in their places.
    pub(crate) fn shift_edge(&mut self, id: EdgeId, by: Point) {
        let edge = &mut self.edges[id.index()];
        edge.path.shift(by);
        edge.joints.iter_mut().for_each(|joint| *joint = joint.plus(by));
        for setting in edge.labels.iter_mut().filter_map(|label| label.setting.as_deref_mut()) {
            setting.bounds = setting.bounds.moved(by);
        }
        self.anchor_again(id);
    }
}
