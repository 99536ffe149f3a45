//! Which end of a nearly straight edge gives way, so that straightening it crowds no neighbour.

use std::cell::OnceCell;

use crate::drawing::{Drawing, EdgeId, NodeId, Point};

/// So many of a node's ports are looked at, which bounds the time.
const MOST_PORTS: usize = 64;

/// Where the edges of each node end. Few drawings need them, so they are found on first use.
#[derive(Default)]
pub(super) struct Ports(OnceCell<Vec<Vec<Point>>>);

impl Ports {
    pub fn is_target_more_crowded(&self, drawing: &Drawing, id: EdgeId) -> bool {
        let Some([start, end]) = ends(drawing, id) else { return false };
        let way = end.minus(start);
        let aside = if way.x.abs() < way.y.abs() { Point::new(way.x, 0.0) } else { Point::new(0.0, way.y) };
        let [source, target] = drawing[id].ends;
        self.room(drawing, target, end, end.minus(aside))
            < self.room(drawing, source, start, start.plus(aside))
    }

    /// The distance to the nearest port of `node` that a port comes nearer to by moving from `old` to `new`.
    fn room(&self, drawing: &Drawing, node: NodeId, old: Point, new: Point) -> f64 {
        let all = self.0.get_or_init(|| {
            let mut all = vec![Vec::new(); drawing.nodes.len()];
            for id in drawing.edge_ids() {
                let each = drawing[id].ends.into_iter().zip(ends(drawing, id).into_iter().flatten());
                each.for_each(|(node, port)| all[node.index()].push(port));
            }
            all
        });
        let approached =
            all[node.index()].iter().take(MOST_PORTS).filter(|port| port.distance(new) < port.distance(old));
        approached.map(|port| port.distance(new)).fold(f64::INFINITY, f64::min)
    }
}

fn ends(drawing: &Drawing, id: EdgeId) -> Option<[Point; 2]> {
    let points = drawing.between_ports(&drawing[id]);
    Some([*points.first()?, *points.last()?])
}
