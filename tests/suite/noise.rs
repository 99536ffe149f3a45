//! Every valid drawing gets its result, whatever noise is in its coordinates.

use fastrand::Rng;
use orthopress::{Drawing, Edge, Keep, Point, Ports, Rules, validate};

use crate::common::charts::{Chart, flowchart, in_order, reordered};
use crate::common::editor::mess;
use crate::common::generate::{boxes, cramped};
use crate::common::{checked, compacted, mapped, options, seeds};

/// From a millionth of a pixel to a few pixels.
fn amplitude(random: &mut Rng) -> f64 {
    10f64.powf(6.6 * random.f64() - 6.0)
}

/// Shifts some coordinates, each by itself.
fn shaker(seed: u64) -> impl FnMut(Point) -> Point {
    let mut random = Rng::with_seed(seed);
    let (most, one_in) = (amplitude(&mut random), random.u8(1..6));
    move |point| {
        let [x, y] = [point.x, point.y]
            .map(|at| if random.u8(..one_in) == 0 { at + most * (2.0 * random.f64() - 1.0) } else { at });
        Point::new(x, y)
    }
}

/// Gives segments low double bends, as a layout program does where two ports nearly line up.
fn with_tiny_jogs(mut drawing: Drawing, seed: u64) -> Drawing {
    let mut random = Rng::with_seed(seed);
    for id in drawing.edge_ids() {
        let (mut route, edge) = (drawing.route(id), drawing.edges()[id.index()].clone());
        if route.len() < 2 || random.bool() {
            continue;
        }
        let (start, height, share) =
            (random.usize(..route.len() - 1), amplitude(&mut random), 0.2 + 0.6 * random.f64());
        let (from, to) = (route[start], route[start + 1]);
        let aside = |point: Point| match (from.x - to.x).abs() < (from.y - to.y).abs() {
            true => Point::new(point.x + height, point.y),
            false => Point::new(point.x, point.y + height),
        };
        let middle = Point::new(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y));
        route.splice(start + 1..=start + 1, [middle, aside(middle), aside(to)]);
        drawing.replace_edge(id, edge.through(route)).unwrap();
    }
    drawing
}

fn assert_answers(drawing: &Drawing, seed: u64) {
    let options = options(|options| {
        options.tolerant = true;
        options.keep = (seed % 3 == 1).then_some(Keep::NONE);
        options.ports = if seed % 7 == 2 { Ports::Slide } else { Ports::Fixed };
        options.reshape = seed % 11 == 3;
    });
    let (result, about) = (checked(drawing, &options, &format!("seed {seed}")), format!("seed {seed}"));
    let [before, after] = [drawing, &result.drawing].map(|drawing| validate(drawing, Rules::Orthogonal));
    assert!(after.valid || !before.valid, "{about}: {:?}", after.problems);
    assert!(
        result.report.after.length <= result.report.before.length * (1.0 + 1e-6),
        "{about}: {:?}",
        result.report
    );
}

#[test]
fn noise_in_any_coordinate_of_a_diagram_does_no_harm() {
    for seed in seeds() {
        let clean = flowchart(seed);
        let [nodes, edges] = [clean.nodes().len(), clean.edges().len()].map(in_order);
        assert_answers(&reordered(&clean, &nodes, &edges, shaker(seed)), seed);
    }
}

#[test]
fn noise_in_any_coordinate_of_a_graph_does_no_harm() {
    for seed in seeds().chain([237]) {
        let clean = if seed % 2 == 0 { boxes(seed, 2 + seed as usize % 20) } else { cramped(seed) };
        assert_answers(&mapped(&clean, 1.0, shaker(seed)), seed);
    }
}

#[test]
fn double_bends_of_any_height_do_no_harm() {
    for seed in seeds().chain([189]) {
        let clean = [flowchart, mess, |seed| boxes(seed, 12)][seed as usize % 5 % 3](seed);
        assert_answers(&with_tiny_jogs(clean, seed), seed);
    }
}

#[test]
fn a_double_bend_of_a_quarter_pixel_is_straightened() {
    let mut chart = Chart::default();
    let [a, b] = [(0.0, 0.0), (300.0, 0.25)].map(|at| chart.node(at));
    chart.edge(a, b, &[(150.0, 0.0), (150.0, 0.25)]);
    let result = compacted(&chart.0, |_| {});
    assert_eq!((result.report.after.length, result.drawing.edges()[0].points().len()), (30.0, 2));
}

#[test]
fn a_near_miss_is_not_straightened_onto_another_edge() {
    let mut chart = Chart::default();
    let [a, b] = [(0.0, 0.0), (600.0, 3.0)].map(|at| chart.node(at));
    let [c, d] = [(400.0, -150.0), (500.0, -150.0)].map(|at| chart.node(at));
    chart.edge(a, b, &[]);
    chart.0.add_edge(Edge::new(c, d).through([Point::new(400.0, 0.0), Point::new(500.0, 0.0)])).unwrap();
    assert_eq!(validate(&chart.0, Rules::Orthogonal).problems, []);
    assert!(validate(&compacted(&chart.0, |_| {}).drawing, Rules::Orthogonal).valid);
}

#[test]
fn a_slanted_self_loop_is_ordinary() {
    let mut chart = Chart::default();
    let [a, b] = [(0.0, 0.0), (400.0, 0.0)].map(|at| chart.node(at));
    chart.edge(a, b, &[]);
    chart.edge(b, b, &[(420.0, -50.0), (460.0, -30.0)]);
    assert_eq!(
        compacted(&chart.0, |_| {}).drawing.route(chart.0.edge_ids().next().unwrap())[1].x.round(),
        60.0
    );
}
