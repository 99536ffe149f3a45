pub mod charts;
pub mod editor;
pub mod generate;
pub mod judge;
pub mod process;

use std::path::{Path, PathBuf};

use orthopress::{Compaction, Drawing, Edge, Format, Node, Options, Point, Size};

pub fn fixture_path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures").join(name)
}

pub fn fixture_text(name: &str) -> String {
    std::fs::read_to_string(fixture_path(name)).unwrap()
}

pub fn fixture(name: &str) -> Drawing {
    parse(&fixture_text(name))
}

pub fn parse(text: &str) -> Drawing {
    orthopress::read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}")).0
}

pub fn text(drawing: &Drawing, format: Format) -> String {
    orthopress::write(drawing, format).text
}

pub fn gml(drawing: &Drawing) -> String {
    text(drawing, Format::Gml)
}

pub fn options(set: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    set(&mut options);
    options
}

pub fn compacted(drawing: &Drawing, set: impl FnOnce(&mut Options)) -> Compaction {
    checked(drawing, &options(set), "")
}

/// A result that failed its own check, so that another took its place, fails the test.
pub fn checked(drawing: &Drawing, options: &Options, about: &str) -> Compaction {
    let result =
        orthopress::compact(drawing, options).unwrap_or_else(|error| panic!("{about}: {error}\n{options:?}"));
    assert_eq!(result.report.warnings, [""; 0], "{about}\n{options:?}");
    result
}

/// `ORTHOPRESS_SEEDS=2000 cargo test` tries more.
pub fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("ORTHOPRESS_SEEDS").map_or(40, |count| count.parse().unwrap())
}

pub type Xy = (f64, f64);

/// Squares of `side` with the ids 0, 1, …, and edges as their ends and points.
pub fn build(side: f64, nodes: &[Xy], edges: &[(usize, usize, &[Xy])]) -> Drawing {
    let mut drawing = Drawing::new();
    let node = |(index, &(x, y)): (usize, &Xy)| {
        Node::new(&index.to_string(), Point::new(x, y), Size::new(side, side))
    };
    let ids: Vec<_> = nodes.iter().enumerate().map(|entry| drawing.add_node(node(entry)).unwrap()).collect();
    for &(source, target, points) in edges {
        drawing
            .add_edge(
                Edge::new(ids[source], ids[target]).through(points.iter().map(|&(x, y)| Point::new(x, y))),
            )
            .unwrap();
    }
    drawing
}

/// The same nodes and edges with every point mapped, and every size times `grow`.
pub fn mapped(drawing: &Drawing, grow: f64, mut map: impl FnMut(Point) -> Point) -> Drawing {
    let mut copy = Drawing::new();
    for node in drawing.nodes() {
        let size = Size::new(node.size().width * grow, node.size().height * grow);
        copy.add_node(
            Node::new(node.id(), map(node.centre().unwrap()), size)
                .with_label(node.label().unwrap_or_default()),
        )
        .unwrap();
    }
    for edge in drawing.edges() {
        copy.add_edge(
            Edge::new(edge.source(), edge.target()).through(edge.points().iter().map(|&point| map(point))),
        )
        .unwrap();
    }
    copy
}
