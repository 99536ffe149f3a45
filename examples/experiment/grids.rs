//! Planar graphs of degree at most 4 that grow inside their own drawing, so that they need no layout program.
//!
//! Before each step a free row and column is put between any two that are used. A new node or edge then always has room.

use std::collections::{BTreeSet, HashMap, HashSet};

use fastrand::Rng;
use orthopress::{BuildError, Drawing, Edge, Node, Point, Size};

type Cell = [i32; 2];
const WAYS: [Cell; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
/// A layout program would give a new edge no more bends than this.
const MOST_BENDS: usize = 2;
/// How often a step is tried for each node, since it may find no room.
const TRIES: usize = 20;

#[derive(Clone, Copy)]
pub enum Family {
    /// Connected, with 1.3 edges a node, as the Rome graphs are.
    Sparse,
    /// A tree, and a tenth more edges.
    QuasiTree,
    /// With 1.4 edges a node.
    Biconnected,
}

impl Family {
    pub const ALL: [Self; 3] = [Self::Sparse, Self::QuasiTree, Self::Biconnected];

    pub fn name(self) -> &'static str {
        ["Rome-like", "quasi-trees", "biconnected"][self as usize]
    }

    pub fn drawing(self, nodes: usize, seed: u64) -> Result<Drawing, BuildError> {
        let mut random = Rng::with_seed(seed + 1000 * nodes as u64);
        let edges_a_node = [1.3, 1.1, 1.4][self as usize];
        let mut sketch = Sketch::square();
        for _ in 0..TRIES * nodes {
            let is_grown = sketch.nodes.len() >= nodes;
            let lacks_edges = (sketch.edges.len() as f64) < edges_a_node * sketch.nodes.len() as f64;
            if is_grown && !lacks_edges {
                break;
            }
            sketch.space_out(2);
            match (self, is_grown || (lacks_edges && random.bool())) {
                (_, true) => sketch.add_chord(&mut random),
                (Self::Biconnected, _) => sketch.split_edge(&mut random),
                (Self::Sparse, _) if random.bool() => sketch.split_edge(&mut random),
                _ => sketch.add_leaf(&mut random),
            }
        }
        sketch.space_out(1);
        sketch.drawing()
    }
}

struct Sketch {
    nodes: Vec<Cell>,
    /// The corners of each, from node to node.
    edges: Vec<Vec<Cell>>,
}

fn step(cell: Cell, way: Cell) -> Cell {
    [cell[0] + way[0], cell[1] + way[1]]
}

fn way(from: Cell, to: Cell) -> Cell {
    [0, 1].map(|axis| (to[axis] - from[axis]).signum())
}

impl Sketch {
    fn square() -> Self {
        let nodes = vec![[0, 0], [1, 0], [1, 1], [0, 1]];
        Self { edges: (0..4).map(|side| vec![nodes[side], nodes[(side + 1) % 4]]).collect(), nodes }
    }

    /// Puts the rows and columns that are used `apart`, in their order.
    fn space_out(&mut self, apart: i32) {
        for axis in [0, 1] {
            let used: BTreeSet<i32> = self.edges.iter().flatten().map(|cell| cell[axis]).collect();
            let places: HashMap<i32, i32> = used.into_iter().zip((1..).map(|rank| rank * apart)).collect();
            self.edges
                .iter_mut()
                .flatten()
                .chain(&mut self.nodes)
                .for_each(|cell| cell[axis] = places[&cell[axis]]);
        }
    }

    fn taken(&self) -> HashSet<Cell> {
        let segments = self.edges.iter().flat_map(|corners| corners.windows(2));
        let cells = segments.flat_map(|ends| {
            std::iter::successors(Some(ends[0]), |&cell| {
                (cell != ends[1]).then(|| step(cell, way(ends[0], ends[1])))
            })
        });
        cells.collect()
    }

    fn add_leaf(&mut self, random: &mut Rng) {
        let parent = self.nodes[random.usize(..self.nodes.len())];
        let leaf = step(parent, WAYS[random.usize(..4)]);
        if !self.taken().contains(&leaf) {
            self.nodes.push(leaf);
            self.edges.push(vec![parent, leaf]);
        }
    }

    /// At its first bend, if it has one.
    fn split_edge(&mut self, random: &mut Rng) {
        let mut corners = self.edges.swap_remove(random.usize(..self.edges.len()));
        if let [start, end] = corners[..] {
            corners.insert(1, step(start, way(start, end)));
        }
        self.nodes.push(corners[1]);
        self.edges.extend([corners[..2].to_vec(), corners[1..].to_vec()]);
    }

    /// From some node to one that is no neighbour, across a face, with the fewest bends.
    fn add_chord(&mut self, random: &mut Rng) {
        let (source, mut taken) = (self.nodes[random.usize(..self.nodes.len())], self.taken());
        let mut targets: HashSet<Cell> = self.nodes.iter().copied().collect();
        for ends in self
            .edges
            .iter()
            .map(|corners| [corners[0], corners[corners.len() - 1]])
            .filter(|ends| ends.contains(&source))
        {
            ends.iter().for_each(|end| _ = targets.remove(end));
        }
        let far = taken.iter().flatten().max().map_or(0, |most| most + 1);
        let mut paths = vec![vec![source]];
        for _ in 0..=MOST_BENDS {
            let (mut arrived, mut longer) = (Vec::new(), Vec::new());
            for (path, way) in paths.iter().flat_map(|path| WAYS.map(|way| (path, way))) {
                let through = |cell| [path.as_slice(), &[cell]].concat();
                let mut cell = step(path[path.len() - 1], way);
                while cell.iter().all(|at| (0..=far).contains(at)) && taken.insert(cell) {
                    longer.push(through(cell));
                    cell = step(cell, way);
                }
                arrived.extend(targets.contains(&cell).then(|| through(cell)));
            }
            if let Some(path) = random.choice(arrived) {
                return self.edges.push(path);
            }
            paths = longer;
        }
    }

    fn drawing(&self) -> Result<Drawing, BuildError> {
        let point = |&[x, y]: &Cell| Point::new(x.into(), y.into());
        let (mut drawing, mut ids) = (Drawing::new(), HashMap::new());
        for (index, cell) in self.nodes.iter().enumerate() {
            ids.insert(cell, drawing.add_node(Node::new(&index.to_string(), point(cell), Size::default()))?);
        }
        for corners in &self.edges {
            let [source, bends @ .., target] = corners.as_slice() else { continue };
            drawing.add_edge(Edge::new(ids[source], ids[target]).through(bends.iter().map(point)))?;
        }
        Ok(drawing)
    }
}
