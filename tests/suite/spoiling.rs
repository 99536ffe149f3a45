//! Generated diagrams are spoiled at random, and must come back finished.

use fastrand::Rng;
use orthopress::{Diagonals, Drawing, Edge, Format, Options, Point, Rules, validate};

use crate::common::charts::{flowchart, in_order, reordered};
use crate::common::editor::mess;
use crate::common::{gml, parse, seeds, text};
use crate::mending::formatted_with;

fn squaring(options: &mut Options) {
    options.diagonals = Diagonals::Square;
}

/// By the seed: without routes, with one node dragged, or crowded as well as without routes.
fn spoiled(seed: u64) -> Drawing {
    let (mut drawing, mut random) = (flowchart(seed), Rng::with_seed(seed));
    let dragged = random.usize(..drawing.nodes().len());
    for id in drawing.node_ids() {
        let mut bounds = drawing[id].bounds().unwrap();
        let centre = bounds.centre();
        let is_linked = drawing.edges().iter().any(|edge| edge.source() == id || edge.target() == id);
        let (dx, dy) = match seed % 3 {
            // It could be taken for a badge.
            _ if !is_linked => (0.0, -2000.0),
            1 if id.index() == dragged => (f64::from(random.i8(-70..70)), f64::from(random.i8(-70..70))),
            2 => (-0.7 * centre.x, -0.7 * centre.y),
            _ => continue,
        };
        bounds.corner = Point::new(bounds.corner.x + dx.round(), bounds.corner.y + dy.round());
        drawing.replace_node(id, drawing[id].clone().with_bounds(bounds)).unwrap();
    }
    for id in drawing.edge_ids().filter(|_| seed % 3 != 1) {
        let bare: Edge = drawing[id].clone().through([]);
        drawing.replace_edge(id, bare).unwrap();
    }
    drawing
}

#[test]
fn a_spoiled_flowchart_comes_back_finished() {
    for seed in seeds() {
        let format = [Format::Gml, Format::GraphMl][seed as usize % 2];
        let result = parse(&formatted_with(&text(&spoiled(seed), format), squaring).0);
        let validation = validate(&result, Rules::Orthogonal);
        assert_eq!((validation.problems, validation.blemishes), (vec![], vec![]), "seed {seed}");
    }
}

#[test]
fn the_order_of_the_file_does_not_matter() {
    for seed in seeds() {
        let (drawing, mut random) = (spoiled(seed), Rng::with_seed(seed));
        let [nodes, edges] = [drawing.nodes().len(), drawing.edges().len()].map(in_order);
        let [mut other_nodes, mut other_edges] = [nodes.clone(), edges.clone()];
        random.shuffle(&mut other_nodes);
        random.shuffle(&mut other_edges);
        let [one, other] = [(&nodes, &edges), (&other_nodes, &other_edges)].map(|(nodes, edges)| {
            let result =
                parse(&formatted_with(&gml(&reordered(&drawing, nodes, edges, |at| at)), squaring).0);
            let mut routes: Vec<String> =
                result.edge_ids().map(|id| format!("{:.2?}", result.route(id))).collect();
            routes.sort();
            routes
        });
        assert_eq!(one, other, "seed {seed}");
    }
}

#[test]
fn any_mess_is_taken_without_damage_and_comes_to_rest() {
    for seed in seeds() {
        let options = Options::formatting();
        let result = orthopress::rewrite(text(&mess(seed), Format::GraphMl).as_bytes(), &options).unwrap();
        assert_eq!(result.report.warnings, [""; 0], "seed {seed}");
        let again = result.bytes.and_then(|bytes| orthopress::rewrite(&bytes, &options).unwrap().bytes);
        assert!(again.is_none(), "seed {seed}");
    }
}
