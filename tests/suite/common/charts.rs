//! Diagrams that are built in code: composed ones at random, and regular ones of any size.

use fastrand::Rng;
use orthopress::{Bounds, Drawing, Edge, Label, Lane, Marker, Node, NodeId, Point, Shape, Size};

type Xy = (f64, f64);

/// A drawing under construction. Nodes are 60 × 30 and edges end in an arrow, unless they say otherwise.
#[derive(Default)]
pub struct Chart(pub Drawing);

impl Chart {
    pub fn node(&mut self, (x, y): Xy) -> NodeId {
        self.sized((x, y), (60.0, 30.0))
    }

    pub fn sized(&mut self, (x, y): Xy, (width, height): Xy) -> NodeId {
        let id = format!("n{}", self.0.nodes().len());
        self.0.add_node(Node::new(&id, Point::new(x, y), Size::new(width, height))).unwrap()
    }

    pub fn arrow(source: NodeId, target: NodeId, bends: &[Xy]) -> Edge {
        let points = bends.iter().map(|&(x, y)| Point::new(x, y));
        Edge::new(source, target).with_markers(Marker::None, Marker::Notched).through(points)
    }

    pub fn edge(&mut self, source: NodeId, target: NodeId, bends: &[Xy]) {
        self.0.add_edge(Self::arrow(source, target, bends)).unwrap();
    }

    /// Straight, with a label beside its middle.
    pub fn labelled_edge(&mut self, source: NodeId, target: NodeId) {
        let [from, to] = [source, target].map(|end| centre(&self.0, end));
        let place = Bounds::new((from.x + to.x) / 2.0 + 4.0, (from.y + to.y) / 2.0 - 22.0, 30.0, 18.0);
        self.0.add_edge(Self::arrow(source, target, &[]).with_labels([Label::placed("yes", place)])).unwrap();
    }

    pub fn group(&mut self, bounds: Bounds, members: &[NodeId]) -> NodeId {
        let id = format!("g{}", self.0.nodes().len());
        let title = Label::placed("group", Bounds::new(0.0, 0.0, 50.0, 18.0));
        let node =
            self.0.add_node(Node::new(&id, bounds.centre(), bounds.size).with_labels([title])).unwrap();
        let group = self.0.add_group(node).unwrap();
        members.iter().for_each(|&member| self.0.set_parent(member, Some(group)).unwrap());
        node
    }
}

pub fn centre(drawing: &Drawing, node: NodeId) -> Point {
    drawing.nodes()[node.index()].centre().unwrap()
}

/// Nodes in the cells of a table with uneven rows and columns, joined to their neighbours by straight edges, Ls and Zs.
pub fn flowchart(seed: u64) -> Drawing {
    let (mut random, mut chart) = (Rng::with_seed(seed), Chart::default());
    let (columns, rows) = (random.usize(2..7), random.usize(2..7));
    let mut lines = |count: usize| {
        let steps = (0..count).map(|_| f64::from(random.u8(13..26)) * 10.0);
        steps.scan(0.0, |at, step| Some(std::mem::replace(at, *at + step))).collect::<Vec<f64>>()
    };
    let (xs, ys) = (lines(columns), lines(rows));
    let cells = (0..rows * columns).map(|cell| {
        let size = [(60.0, 30.0), (60.0, 30.0), (80.0, 40.0), (40.0, 40.0)][random.usize(..4)];
        (cell < 2 || random.u8(..5) > 0).then(|| chart.sized((xs[cell % columns], ys[cell / columns]), size))
    });
    let cells: Vec<Option<NodeId>> = cells.collect();
    for (cell, &node) in cells.iter().enumerate() {
        let (Some(node), column, row) = (node, cell % columns, cell / columns) else { continue };
        let at = |right: usize, down: usize| {
            cells.get(cell + right + down * columns).filter(|_| column + right < columns).copied().flatten()
        };
        match (at(1, 0), at(0, 1), at(1, 1), random.u8(..6)) {
            (None, _, Some(next), _) => chart.edge(node, next, &[(xs[column + 1], ys[row])]),
            (Some(next), .., 0) => chart.labelled_edge(node, next),
            (Some(next), .., 1..4) => chart.edge(node, next, &[]),
            (_, None, Some(next), _) => {
                let middle = (ys[row] + ys[row + 1]) / 2.0;
                chart.edge(node, next, &[(xs[column], middle), (xs[column + 1], middle)]);
            }
            _ => {}
        }
        at(0, 1).filter(|_| random.u8(..3) > 0).into_iter().for_each(|next| chart.edge(node, next, &[]));
    }
    for node in chart.0.node_ids().filter(|_| random.u8(..6) == 0) {
        let shaped = chart.0.nodes()[node.index()].clone().with_shape(Shape::Diamond);
        chart.0.replace_node(node, shaped).unwrap();
    }
    chart.0
}

/// A copy with its nodes and edges in the given orders, and with other ids.
pub fn reordered(
    drawing: &Drawing,
    nodes: &[usize],
    edges: &[usize],
    mut map: impl FnMut(Point) -> Point,
) -> Drawing {
    let (mut copy, mut ids) = (Drawing::new(), vec![None; drawing.nodes().len()]);
    for &index in nodes {
        let node = &drawing.nodes()[index];
        let moved = Node::new(&format!("m{}", copy.nodes().len()), map(node.centre().unwrap()), node.size());
        ids[index] = copy.add_node(moved.with_shape(node.shape())).ok();
    }
    for edge in edges.iter().map(|&index| &drawing.edges()[index]) {
        let [source, target] = [edge.source(), edge.target()].map(|end| ids[end.index()].unwrap());
        let labels = edge.labels().iter().map(|label| {
            let bounds = label.bounds().unwrap();
            let corner = map(bounds.corner);
            Label::placed(
                label.text(),
                Bounds::new(corner.x, corner.y, bounds.size.width, bounds.size.height),
            )
        });
        let (labels, [from, to]) = (labels.collect::<Vec<_>>(), drawing.markers(edge));
        let points = edge.points().iter().map(|&point| map(point));
        copy.add_edge(Edge::new(source, target).with_markers(from, to).with_labels(labels).through(points))
            .unwrap();
    }
    copy
}

pub fn in_order(count: usize) -> Vec<usize> {
    (0..count).collect()
}

/// Makes about so many nodes.
type Maker = fn(usize) -> Drawing;

pub const SHAPES: [(&str, Maker); 8] = [
    ("mesh", |count| mesh(count, false)),
    ("labels", |count| mesh(count, true)),
    ("chain", chain),
    ("groups", groups),
    ("deep", deep),
    ("lanes", lanes),
    ("notes", notes),
    ("trunk", trunk),
];

/// The column and the row of each of `count` cells in a square, and its width.
fn square(count: usize) -> (impl Iterator<Item = Xy>, usize) {
    let side = count.isqrt().max(1);
    ((0..count).map(move |cell| ((cell % side) as f64, (cell / side) as f64)), side)
}

fn mesh(count: usize, labelled: bool) -> Drawing {
    let (mut chart, mut random, (cells, side)) = (Chart::default(), Rng::with_seed(1), square(count));
    let nodes: Vec<_> = cells.map(|(column, row)| chart.node((200.0 * column, 150.0 * row))).collect();
    for cell in 0..count {
        let earlier = [cell.checked_sub(1).filter(|_| cell % side > 0), cell.checked_sub(side)];
        for other in earlier.into_iter().flatten().filter(|_| random.u8(..4) > 0) {
            if labelled {
                chart.labelled_edge(nodes[other], nodes[cell])
            } else {
                chart.edge(nodes[other], nodes[cell], &[])
            }
        }
    }
    chart.0
}

fn chain(count: usize) -> Drawing {
    let mut chart = Chart::default();
    let nodes: Vec<_> = (0..count).map(|row| chart.node((0.0, 160.0 * row as f64))).collect();
    nodes.windows(2).for_each(|two| chart.labelled_edge(two[0], two[1]));
    chart.0
}

fn groups(count: usize) -> Drawing {
    let (mut chart, mut last) = (Chart::default(), None);
    for (column, row) in square(count / 3).0 {
        let (x, y) = (520.0 * column, 280.0 * row);
        let pair = [chart.node((x + 90.0, y + 90.0)), chart.node((x + 290.0, y + 90.0))];
        chart.group(Bounds::new(x, y, 380.0, 170.0), &pair);
        chart.edge(pair[0], pair[1], &[]);
        last.replace(pair[1])
            .filter(|_| column > 0.0)
            .into_iter()
            .for_each(|last| chart.edge(last, pair[0], &[]));
    }
    chart.0
}

fn deep(count: usize) -> Drawing {
    const DEPTH: u8 = 25;
    let mut chart = Chart::default();
    for (column, row) in square((count / usize::from(2 * DEPTH)).max(1)).0 {
        let (x, y, mut inner) = (7000.0 * column, 3500.0 * row, None);
        for level in (0..DEPTH).map(f64::from) {
            let node = chart.node((x + 170.0 * level, y));
            let bounds = Bounds::new(
                x - 70.0 - 50.0 * level,
                y - 60.0 - 60.0 * level,
                140.0 + 220.0 * level,
                120.0 + 120.0 * level,
            );
            let group = chart
                .group(bounds, &[node].into_iter().chain(inner.map(|(_, group)| group)).collect::<Vec<_>>());
            inner.replace((node, group)).into_iter().for_each(|(last, _)| chart.edge(last, node, &[]));
        }
    }
    chart.0
}

fn lanes(count: usize) -> Drawing {
    const LANES: usize = 8;
    let (mut chart, each) = (Chart::default(), (count / LANES).max(1));
    let width = 190.0 * each as f64 + 100.0;
    let pool = chart.group(Bounds::new(0.0, -30.0, width, 180.0 * LANES as f64 + 30.0), &[]);
    let (pool, mut above) = (chart.0.add_group(pool).unwrap(), Vec::new());
    for top in (0..LANES).map(|row| 180.0 * row as f64) {
        let lane = chart
            .0
            .add_lane(pool, Lane::Row, &format!("lane{top}"), Bounds::new(0.0, top, width, 180.0), [])
            .unwrap();
        let row: Vec<_> =
            (0..each).map(|column| chart.node((120.0 + 190.0 * column as f64, top + 90.0))).collect();
        row.iter().for_each(|&node| chart.0.set_parent(node, Some(lane)).unwrap());
        row.windows(2).for_each(|two| chart.edge(two[0], two[1], &[]));
        above.iter().zip(&row).step_by(3).for_each(|(&from, &to)| chart.edge(from, to, &[]));
        above = row;
    }
    chart.0
}

fn notes(count: usize) -> Drawing {
    let (mut chart, mut random) = (Chart(chain(2)), Rng::with_seed(1));
    for (column, row) in square(count).0 {
        chart.node((
            200.0 + 150.0 * column + f64::from(random.u8(..30)),
            110.0 * row + f64::from(random.u8(..30)),
        ));
    }
    chart.0
}

fn trunk(count: usize) -> Drawing {
    let mut chart = Chart::default();
    let middle = 75.0 * (count - 1) as f64;
    let parent = chart.node((middle, 0.0));
    for x in (0..count).map(|column| 150.0 * column as f64) {
        let child = chart.node((x, 280.0));
        chart.edge(parent, child, &[(middle, 140.0), (x, 140.0)]);
    }
    chart.0
}
