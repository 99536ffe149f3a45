//! Judges a compaction by comparing all pairs, with none of the crate's geometry.

use std::collections::BTreeMap;

use orthopress::{Drawing, Format, Point};

const NOISE: f64 = 1e-4;

/// The least and the greatest x and y.
pub type Rect = [[f64; 2]; 2];

fn gap(a: Rect, b: Rect) -> f64 {
    (0..2).map(|axis| (a[axis][0] - b[axis][1]).max(b[axis][0] - a[axis][1])).fold(f64::MIN, f64::max)
}

fn span(a: Point, b: Point) -> Rect {
    [[a.x.min(b.x), a.x.max(b.x)], [a.y.min(b.y), a.y.max(b.y)]]
}

/// 0 to 3, in quarter turns from +x.
fn heading(a: Point, b: Point) -> usize {
    let (dx, dy) = (b.x - a.x, b.y - a.y);
    assert!(dx.abs().min(dy.abs()) < NOISE && dx.abs().max(dy.abs()) > NOISE, "{a} to {b} is not orthogonal");
    if dx.abs() > dy.abs() { 2 * usize::from(dx < 0.0) } else { 1 + 2 * usize::from(dy < 0.0) }
}

/// The rectangles of the clusters, from the GML.
pub fn clusters(drawing: &Drawing) -> Vec<Rect> {
    let text = orthopress::write(drawing, Format::Gml).text.replace("rootcluster", "root");
    let each = text.split("cluster [").skip(1).map(|cluster| {
        let value = |key: &str| {
            cluster.split_whitespace().skip_while(|word| *word != key).nth(1).unwrap().parse::<f64>().unwrap()
        };
        [[value("x"), value("x") + value("width")], [value("y"), value("y") + value("height")]]
    });
    each.collect()
}

/// Nodes are owners from 0, then come the edges, then the clusters.
struct Geometry {
    boxes: Vec<Rect>,
    /// Of the edges and the clusters.
    routes: Vec<Vec<Point>>,
    ends: Vec<[usize; 2]>,
    frames: Vec<Rect>,
}

impl Geometry {
    /// Every edge must list its two ends among its points.
    fn new(drawing: &Drawing, points: bool) -> Self {
        let each = drawing.nodes().iter().map(|node| {
            let (centre, size, half) = (node.centre().unwrap(), node.size(), if points { 0.0 } else { 0.5 });
            [(centre.x, size.width), (centre.y, size.height)]
                .map(|(middle, side)| [middle - half * side, middle + half * side])
        });
        let boxes: Vec<Rect> = each.collect();
        let ends: Vec<_> =
            drawing.edges().iter().map(|edge| [edge.source().index(), edge.target().index()]).collect();
        let mut routes = Vec::new();
        for (edge, ends) in drawing.edges().iter().zip(&ends) {
            let centre = |end: usize| drawing.nodes()[ends[end]].centre().unwrap();
            let mut route =
                if edge.points().is_empty() { vec![centre(0), centre(1)] } else { edge.points().to_vec() };
            for node in ends {
                let way = heading(route[0], route[1]);
                *(if way.is_multiple_of(2) { &mut route[0].x } else { &mut route[0].y }) =
                    boxes[*node][way % 2][usize::from(way < 2)];
                assert!(gap(boxes[*node], span(route[0], route[0])) < NOISE, "a port is off its node");
                route.reverse();
            }
            routes.push(route);
        }
        let frames = clusters(drawing);
        routes.extend(frames.iter().map(|[x, y]| {
            [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)].map(|(i, j)| Point::new(x[i], y[j])).to_vec()
        }));
        Self { boxes, routes, ends, frames }
    }

    fn length(&self) -> f64 {
        let segments = self.routes[..self.ends.len()].iter().flat_map(|route| route.windows(2));
        segments.map(|ends| (ends[0].x - ends[1].x).abs() + (ends[0].y - ends[1].y).abs()).sum()
    }

    fn windings(&self) -> Vec<i32> {
        let turn = |corner: &[Point]| {
            if (heading(corner[0], corner[1]) + 1) % 4 == heading(corner[1], corner[2]) { 1 } else { -1 }
        };
        self.routes.iter().map(|route| route.windows(3).map(turn).sum()).collect()
    }

    /// Each end of each edge as its node, its side, and its edge, in order along the sides.
    fn stars(&self) -> Vec<(usize, usize, usize)> {
        let mut all = Vec::new();
        for (edge, (route, ends)) in self.routes.iter().zip(&self.ends).enumerate() {
            for (node, port, next) in
                [(ends[0], route[0], route[1]), (ends[1], route[route.len() - 1], route[route.len() - 2])]
            {
                let side = heading(port, next);
                all.push((
                    node,
                    side,
                    (1e4 * if side.is_multiple_of(2) { port.y } else { port.x }) as i64,
                    edge,
                ));
            }
        }
        all.sort_unstable();
        all.into_iter().map(|(node, side, _, edge)| (node, side, edge)).collect()
    }

    fn memberships(&self) -> Vec<bool> {
        self.frames
            .iter()
            .flat_map(|&frame| {
                self.boxes.iter().chain(&self.frames).map(move |&other| gap(frame, other) < 0.0)
            })
            .collect()
    }

    /// The least distance of each two owners, and along each route the owners that cross it.
    fn contacts(&self) -> (BTreeMap<[usize; 2], f64>, Vec<[usize; 2]>) {
        let mut parts: Vec<_> =
            self.boxes.iter().enumerate().map(|(node, &rect)| (node, rect, None, vec![node])).collect();
        for (index, route) in self.routes.iter().enumerate() {
            for (position, ends) in route.windows(2).enumerate() {
                let ported = self
                    .ends
                    .get(index)
                    .into_iter()
                    .flat_map(|nodes| [(nodes[0], 0), (nodes[1], route.len() - 2)]);
                let ports = ported.filter(|&(_, at)| at == position).map(|(node, _)| node).collect();
                parts.push((
                    self.boxes.len() + index,
                    span(ends[0], ends[1]),
                    Some(heading(ends[0], ends[1])),
                    ports,
                ));
            }
        }
        let (mut distances, mut crossings) = (BTreeMap::new(), Vec::new());
        for (first, (owner, rect, way, ports)) in parts.iter().enumerate() {
            let mut met = Vec::new();
            for (second, (other, other_rect, other_way, other_ports)) in parts.iter().enumerate() {
                let distance = gap(*rect, *other_rect);
                let at_one_node = ports.iter().any(|node| other_ports.contains(node));
                match way.zip(*other_way) {
                    Some((way, across)) if way % 2 != across % 2 && distance < -NOISE => {
                        met.push((
                            (1e4 * other_rect[way % 2][0]) as i64 * if way < 2 { 1 } else { -1 },
                            *other,
                        ));
                    }
                    Some((way, across)) if way % 2 != across % 2 => {}
                    _ if first >= second || (at_one_node && distance.abs() < NOISE && *way != *other_way) => {
                    }
                    _ if at_one_node
                        && distance.abs() < NOISE
                        && gap(self.boxes[ports[0]], self.boxes[ports[0]]) == 0.0 => {}
                    _ => drop(
                        distances
                            .entry([*owner, *other])
                            .and_modify(|least| *least = distance.min(*least))
                            .or_insert(distance),
                    ),
                }
            }
            met.sort_unstable();
            crossings.extend(met.into_iter().map(|(_, other)| [*owner, other]));
        }
        (distances, crossings)
    }
}

/// Panics unless `after` is a legal compaction of `before`. With a `separation` of 1, nodes are points.
pub fn assert_legal(before: &Drawing, after: &Drawing, separation: f64) {
    let [old, new] = [before, after].map(|drawing| Geometry::new(drawing, separation == 1.0));
    assert!(new.length() <= old.length() + NOISE, "longer: {} → {}", old.length(), new.length());
    assert_eq!(old.windings(), new.windings(), "windings");
    assert_eq!(old.stars(), new.stars(), "embedding");
    assert_eq!(old.memberships(), new.memberships(), "clusters");
    let ((had, crossed), (has, crosses)) = (old.contacts(), new.contacts());
    assert_eq!(crossed, crosses, "crossings");
    for (pair, distance) in has {
        let usual = if pair[0] == pair[1] { separation / 2.0 } else { separation };
        let needed = had.get(&pair).map_or(usual, |had| had.min(usual));
        assert!(distance >= needed - NOISE, "{pair:?} are {distance} apart, and need {needed}");
    }
}
