use orthopress::{Drawing, Point, ProblemKind, Rules, validate};

use crate::common::generate::grid;
use crate::common::{Xy, build, compacted, fixture, fixture_text, mapped, parse};

fn messages(drawing: &Drawing, rules: Rules) -> Vec<String> {
    validate(drawing, rules).problems.into_iter().map(|problem| problem.message).collect()
}

fn kinds(drawing: &Drawing, rules: Rules) -> Vec<ProblemKind> {
    validate(drawing, rules).problems.into_iter().map(|problem| problem.kind).collect()
}

#[test]
fn finds_every_problem_with_its_elements_line_and_place() {
    let problems = validate(&fixture("problems.gml"), Rules::Orthogonal).problems;
    let found: Vec<_> =
        problems.iter().map(|problem| format!("{}: {problem}", problem.line.unwrap())).collect();
    assert_eq!(
        found,
        [
            "7: node 5 overlaps node 6: (195, 95) to (220, 110)",
            "9: edge 1 → 3 runs through node 2: (80, 0) to (120, 0)",
            "12: edge 4 → 2 is not orthogonal: (0, 100) to (100, 0)",
        ]
    );
    assert_eq!(problems[1].elements, ["edge 1 → 3", "node 2"]);
}

#[test]
fn a_crossing_is_a_problem_only_under_the_papers_rules() {
    let drawing = build(0.4, &[(0.0, 1.0), (2.0, 1.0), (1.0, 0.0), (1.0, 2.0)], &[(0, 1, &[]), (2, 3, &[])]);
    assert_eq!(validate(&drawing, Rules::Orthogonal).crossings, 1);
    assert!(validate(&drawing, Rules::Orthogonal).valid);
    assert_eq!(messages(&drawing, Rules::Grid), ["edge 0 → 1 crosses edge 2 → 3 at (1, 1)"]);
}

#[test]
fn the_papers_rules_want_whole_coordinates_and_at_most_four_edges() {
    assert_eq!(
        messages(&build(0.4, &[(0.0, 0.0), (1.5, 0.0)], &[(0, 1, &[])]), Rules::Grid),
        ["node 1 is off the grid at (1.5, 0)"]
    );
    let nodes = [(0.0, 0.0), (1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -2.0), (1.0, -1.0)];
    let star =
        build(0.4, &nodes, &[(0, 1, &[]), (0, 2, &[]), (0, 3, &[]), (0, 4, &[]), (0, 5, &[(0.0, -1.0)])]);
    assert_eq!(kinds(&star, Rules::Grid), [ProblemKind::Degree, ProblemKind::EdgesOverlap]);
}

#[test]
fn edges_that_touch_at_a_corner_or_run_back_are_problems() {
    let nodes = [(0.0, 1.0), (1.0, 0.0), (2.0, 1.0), (1.0, 2.0)];
    let touching = build(0.4, &nodes, &[(0, 1, &[(1.0, 1.0)]), (2, 3, &[(1.0, 1.0)])]);
    assert_eq!(messages(&touching, Rules::Orthogonal), ["edge 0 → 1 runs along edge 2 → 3 at (1, 1)"]);
    let back = build(20.0, &[(0.0, 0.0), (100.0, 0.0)], &[(0, 1, &[(70.0, 0.0), (41.0, 0.0)])]);
    assert_eq!(kinds(&back, Rules::Orthogonal), [ProblemKind::BadRoute]);
}

#[test]
fn the_way_from_a_centre_to_its_port_is_no_diagonal() {
    // As OGDF writes it when a port is a hair outside its box, and with a point that is no bend.
    let points: &[Xy] = &[(0.0, 0.0), (10.3, 6.0), (50.0, 6.0), (91.2, 6.0)];
    let validation =
        validate(&build(20.0, &[(0.0, 0.0), (100.0, 0.0)], &[(0, 1, points)]), Rules::Orthogonal);
    assert_eq!((validation.valid, validation.metrics.length, validation.metrics.bends), (true, 80.0, 0));
}

#[test]
fn snaps_a_near_miss_and_refuses_a_true_diagonal() {
    let off_by = |dy| build(20.0, &[(0.0, 0.0), (100.0, dy)], &[(0, 1, &[])]);
    assert_eq!(validate(&off_by(0.4), Rules::Orthogonal).snapped, 1);
    let result = compacted(&off_by(0.4), |_| {}).drawing;
    assert_eq!(result.edges()[0].points(), [Point::new(10.0, 0.0), Point::new(30.0, 0.0)]);
    assert_eq!(kinds(&off_by(2.4), Rules::Orthogonal), []);
    assert_eq!(kinds(&off_by(2.6), Rules::Orthogonal), [ProblemKind::NotOrthogonal]);
    let too_steep = build(20.0, &[(0.0, 0.0), (25.0, 2.4)], &[(0, 1, &[])]);
    assert_eq!(kinds(&too_steep, Rules::Orthogonal), [ProblemKind::NotOrthogonal]);
}

#[test]
fn snapping_keeps_an_edge_on_a_node_without_size() {
    let drawing = parse(
        "graph [ node [ id 0 graphics [ x 0 y 0.3 w 20 h 20 ] ] node [ id 1 graphics [ x 100 y 0 ] ]
        edge [ source 0 target 1 ] ]",
    );
    assert_eq!(
        compacted(&drawing, |_| {}).drawing.edges()[0].points(),
        [Point::new(10.0, 0.0), Point::new(30.0, 0.0)]
    );
}

#[test]
fn rounding_does_not_hide_a_grid() {
    let (clean, mut random) = (grid(1, 30), fastrand::Rng::with_seed(1));
    let noisy =
        mapped(&clean, 1.0, |point| Point::new(point.x + 1e-3 * random.f64(), point.y - 1e-3 * random.f64()));
    for rules in [Rules::Orthogonal, Rules::Grid] {
        let validation = validate(&noisy, rules);
        assert_eq!((validation.valid, validation.grid), (true, Some(1.0)));
        assert_eq!(validation.metrics, validate(&clean, rules).metrics);
    }
}

#[test]
fn two_points_that_are_very_close_are_not_rounded_into_one() {
    let validation = validate(&build(0.0, &[(5.0, 5.0), (5.0, 5.002)], &[]), Rules::Orthogonal);
    assert_eq!((validation.valid, validation.grid), (true, None));
}

#[test]
fn two_boxes_that_overlap_are_not_taken_for_points() {
    let row = build(20.0, &[(0.0, 0.0), (7.0, 0.0), (100.0, 0.0)], &[(0, 1, &[]), (1, 2, &[])]);
    assert!(kinds(&row, Rules::Orthogonal).contains(&ProblemKind::NodesOverlap));
    assert!(
        kinds(&build(20.0, &[(0.0, 0.0), (10.0, 0.0)], &[(0, 1, &[])]), Rules::Orthogonal)
            .contains(&ProblemKind::NodesOverlap)
    );
    assert_eq!(
        kinds(&build(20.0, &[(0.0, 0.0), (7.0, 3.0)], &[]), Rules::Orthogonal),
        [ProblemKind::NodesOverlap]
    );
}

#[test]
fn a_border_may_not_cut_a_node() {
    let drawing = parse(&fixture_text("clusters.gml").replace("width 200.0", "width 110.0"));
    assert!(
        messages(&drawing, Rules::Orthogonal)[0]
            .starts_with(r#"node 1 "store" lies on the border of cluster 2 "data""#)
    );
}

#[test]
fn a_graph_without_a_layout_is_one_problem() {
    for drawing in [parse("graph [ node [ id 1 ] node [ id 2 ] ]"), build(20.0, &[(0.0, 0.0); 50], &[])] {
        assert_eq!(kinds(&drawing, Rules::Orthogonal), [ProblemKind::NoCoordinates]);
    }
}

#[test]
fn each_of_the_papers_rules_can_be_asked_of_boxes_alone() {
    let star = [
        (0.0, 0.0),
        (200.0, 0.0),
        (0.0, 200.0),
        (-200.0, 0.0),
        (0.0, -200.0),
        (100.5, 100.0),
        (100.5, -100.0),
    ];
    let beside: &[(f64, f64)] = &[(20.0, 10.0), (180.0, 10.0)];
    let drawing = build(
        40.0,
        &star,
        &[(0, 1, &[]), (0, 1, beside), (0, 2, &[]), (0, 3, &[]), (0, 4, &[]), (5, 6, &[])],
    );
    let kinds = |rules: &str| {
        let found = orthopress::validate_requiring(&drawing, Rules::Orthogonal, rules.parse().unwrap());
        found.problems.iter().map(|problem| problem.kind).collect::<Vec<_>>()
    };
    assert_eq!(kinds("none"), []);
    assert_eq!(kinds("planar"), [orthopress::ProblemKind::Crossing; 2]);
    assert_eq!(kinds("degree"), [orthopress::ProblemKind::Degree]);
    assert_eq!(kinds("grid"), [orthopress::ProblemKind::OffGrid; 2]);

    let problems = orthopress::validate(&build(40.0, &star[..2], &[(0, 1, beside)]), Rules::Grid).problems;
    assert!(problems.len() == 1 && problems[0].message.contains("boxes with ports"), "{problems:?}");
}
