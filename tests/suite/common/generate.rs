//! Seeded drawings for the tests and the benchmarks: random walks over a grid, which never touch by accident.

use std::collections::HashMap;
use std::fmt::Write;

use fastrand::Rng;
use orthopress::{Drawing, Edge, Format, Node, NodeId, Point, Size};

type Cell = (i32, i32);
const WAYS: [Cell; 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Node(usize),
    /// By an edge that runs straight through, along x or along y.
    Straight(usize),
    Full,
}

/// Nodes on cells, and edges as all the cells that they pass.
struct Sketch {
    nodes: Vec<Cell>,
    edges: Vec<([usize; 2], Vec<Cell>)>,
    cells: HashMap<Cell, Use>,
    taken_sides: Vec<[bool; 4]>,
    side: i32,
}

impl Sketch {
    fn new(random: &mut Rng, nodes: usize, crossings: bool) -> Self {
        let side = (3.2 * (nodes as f64).sqrt()) as i32 + 3;
        let mut sketch = Self {
            nodes: Vec::new(),
            edges: Vec::new(),
            cells: HashMap::new(),
            taken_sides: Vec::new(),
            side,
        };
        for _ in 0..400 * nodes {
            if sketch.nodes.len() >= nodes {
                break;
            }
            let cell = (random.i32(0..side), random.i32(0..side));
            if (sketch.nodes.is_empty() || random.u16(..3000) == 0) && !sketch.cells.contains_key(&cell) {
                sketch.add_node(cell);
            } else {
                sketch.walk(random, crossings);
            }
        }
        sketch
    }

    fn add_node(&mut self, cell: Cell) -> usize {
        self.cells.insert(cell, Use::Node(self.nodes.len()));
        self.nodes.push(cell);
        self.taken_sides.push([false; 4]);
        self.nodes.len() - 1
    }

    /// Walks from a node until it meets one, or ends on a new one. A walk that gets stuck leaves no trace.
    fn walk(&mut self, random: &mut Rng, crossings: bool) {
        let (source, first_way) = (random.usize(..self.nodes.len()), random.usize(..4));
        let (mut path, mut way) = (vec![self.nodes[source]], first_way);
        let mut passed = Vec::new();
        for left in (0..random.usize(1..14)).rev() {
            let last = path[path.len() - 1];
            let cell = (last.0 + WAYS[way].0, last.1 + WAYS[way].1);
            let outside = !(0..self.side).contains(&cell.0) || !(0..self.side).contains(&cell.1);
            if self.taken_sides[source][first_way] || outside || path[1..].contains(&cell) {
                return;
            }
            path.push(cell);
            let target = match self.cells.get(&cell).copied() {
                Some(Use::Node(node)) if !self.taken_sides[node][(way + 2) % 4] => node,
                // Most walks that meet no node are given up, so that there are many cycles.
                None if left == 0 && random.u8(..8) > 0 => return,
                None if left == 0 => self.add_node(cell),
                Some(Use::Straight(axis)) if crossings && axis != way % 2 => {
                    passed.push((cell, Use::Full));
                    continue;
                }
                None => {
                    let turn = [0, 0, 0, 0, 1, 3][random.usize(..6)];
                    passed.push((cell, if turn == 0 { Use::Straight(way % 2) } else { Use::Full }));
                    way = (way + turn) % 4;
                    continue;
                }
                _ => return,
            };
            self.taken_sides[source][first_way] = true;
            self.taken_sides[target][(way + 2) % 4] = true;
            self.cells.extend(passed);
            return self.edges.push(([source, target], path));
        }
    }

    /// The coordinates of the columns or the rows, each `gap` after the last.
    fn lines(&self, mut gap: impl FnMut() -> f64) -> Vec<f64> {
        let each = (0..=self.side).scan(0.0, |at, _| {
            *at += gap();
            Some(*at)
        });
        each.collect()
    }
}

fn way(from: Cell, to: Cell) -> Cell {
    ((to.0 - from.0).signum(), (to.1 - from.1).signum())
}

fn corners(path: &[Cell]) -> Vec<Cell> {
    let bends = path
        .windows(3)
        .filter(|cells| way(cells[0], cells[1]) != way(cells[1], cells[2]))
        .map(|cells| cells[1]);
    [path[0]].into_iter().chain(bends).chain([path[path.len() - 1]]).collect()
}

/// A planar drawing of about `nodes` points on the unit grid, with components, parallel edges and self-loops.
pub fn grid(seed: u64, nodes: usize) -> Drawing {
    let mut random = Rng::with_seed(seed);
    let sketch = Sketch::new(&mut random, nodes, false);
    let [xs, ys] = [(); 2].map(|()| sketch.lines(|| f64::from(random.u8(1..3))));
    let point = |&(x, y): &Cell| Point::new(xs[x as usize], ys[y as usize]);
    let mut drawing = Drawing::new();
    let node =
        |(index, cell): (usize, &Cell)| Node::new(&index.to_string(), point(cell), Size::new(0.4, 0.4));
    let ids: Vec<NodeId> =
        sketch.nodes.iter().enumerate().map(|entry| drawing.add_node(node(entry)).unwrap()).collect();
    for ([source, target], path) in &sketch.edges {
        drawing
            .add_edge(Edge::new(ids[*source], ids[*target]).through(corners(path).iter().map(point)))
            .unwrap();
    }
    drawing
}

/// Boxes of mixed sizes with crossings, bundles of edges on one side, gaps below 20, and two nested clusters.
pub fn boxes(seed: u64, nodes: usize) -> Drawing {
    let mut random = Rng::with_seed(seed);
    let sketch = Sketch::new(&mut random, nodes, true);
    let [xs, ys] = [(); 2].map(|()| sketch.lines(|| 37.0 + 60.0 * random.f64().powi(2)));
    let centre = |(x, y): Cell| Point::new(xs[x as usize], ys[y as usize]);
    let sizes: Vec<_> = sketch
        .nodes
        .iter()
        .map(|_| Size::new(f64::from(random.u8(16..33)), f64::from(random.u8(16..33))))
        .collect();
    let mut drawing = Drawing::new();
    drawing.set_directed(true);
    let node = |index: usize| {
        Node::new(&index.to_string(), centre(sketch.nodes[index]), sizes[index])
            .with_label(&format!("n{index}"))
    };
    let ids: Vec<NodeId> = (0..sizes.len()).map(|index| drawing.add_node(node(index)).unwrap()).collect();
    for ([source, target], path) in &sketch.edges {
        let cells = corners(path);
        let bundles: [&[f64]; 5] = [&[0.0], &[0.0], &[4.5], &[-6.0, 3.0], &[-7.0, -6.3, 5.0]];
        for offset in bundles[random.usize(..bundles.len())] {
            // Each segment moves to its left by the offset.
            let route = (0..cells.len()).map(|position| {
                let segments = cells[position.saturating_sub(1)..cells.len().min(position + 2)].windows(2);
                segments.map(|ends| way(ends[0], ends[1])).fold(centre(cells[position]), |point, (dx, dy)| {
                    Point::new(point.x + offset * f64::from(dy), point.y - offset * f64::from(dx))
                })
            });
            drawing.add_edge(Edge::new(ids[*source], ids[*target]).through(route)).unwrap();
        }
    }
    with_clusters(&drawing, &sketch, [&xs, &ys])
}

/// The borders run between the lines of the grid.
fn with_clusters(drawing: &Drawing, sketch: &Sketch, lines: [&[f64]; 2]) -> Drawing {
    let mut text = orthopress::write(drawing, Format::Gml).text + "rootcluster [";
    let middle = sketch.side as usize / 2;
    for (id, reach) in
        [(1, middle.min(4) - 1), (2, middle.min(4) - 2)].into_iter().filter(|&(_, reach)| reach > 0)
    {
        let [[x, right], [y, bottom]] =
            lines.map(|at| [middle - reach, middle + reach].map(|line| (at[line] + at[line + 1]) / 2.0));
        write!(text, " cluster [ id {id} graphics [ x {x} y {y} width {} height {} ]", right - x, bottom - y)
            .unwrap();
    }
    text += &" ]".repeat(text.matches("cluster [").count());
    orthopress::read(text.as_bytes()).unwrap().0
}

/// Whatever the validator lets through of random elements in a small square: boxes that touch each other and
/// borders, boxes without width or height, ports on corners, and edges that cross themselves.
pub fn cramped(seed: u64) -> Drawing {
    let mut random = Rng::with_seed(seed);
    let text = |graph: &str, clusters: &str| format!("graph [ {graph} ] rootcluster [ {clusters} ]");
    let read = |graph: &str, clusters: &str| orthopress::read(text(graph, clusters).as_bytes()).unwrap().0;
    let (mut graph, mut clusters, mut nodes) = (String::new(), String::new(), Vec::new());
    for attempt in 0..70 {
        let [x, y, other] = [(); 3].map(|()| 5 * random.i32(0..30));
        let [w, h] = [(); 2].map(|()| 10 * random.i32(0..4));
        let (mut more_graph, mut more_clusters) = (graph.clone(), clusters.clone());
        if attempt < 8 {
            write!(more_graph, "node [ id {} graphics [ x {x} y {y} w {w} h {h} ] ]", nodes.len()).unwrap();
        } else if attempt < 11 {
            write!(more_clusters, "cluster [ graphics [ x {x} y {y} width {} height {other} ] ]", 3 * w)
                .unwrap();
        } else {
            let ends = [(); 2].map(|()| random.usize(..nodes.len()));
            let [(ax, ay), (bx, by)] = ends.map(|end| {
                let (x, y, w, h) = nodes[end];
                (x + w / 2 * random.i32(-2..=2) / 2, y + h / 2 * random.i32(-2..=2) / 2)
            });
            let routes: [&[Cell]; 4] = [
                &[(bx, ay)],
                &[(x, ay), (x, by)],
                &[(ax, y), (bx, y)],
                &[(x, ay), (x, y), (other, y), (other, by)],
            ];
            let points = [&[(ax, ay)], routes[random.usize(..4)], &[(bx, by)]].concat();
            let line: String = points.iter().map(|(x, y)| format!("point [ x {x} y {y} ]")).collect();
            write!(more_graph, "edge [ source {} target {} graphics [ Line [ {line} ] ] ]", ends[0], ends[1])
                .unwrap();
        }
        if orthopress::validate(&read(&more_graph, &more_clusters), orthopress::Rules::Orthogonal).valid {
            nodes.extend((attempt < 8).then_some((x, y, w, h)));
            (graph, clusters) = (more_graph, more_clusters);
        }
    }
    read(&graph, &clusters)
}
