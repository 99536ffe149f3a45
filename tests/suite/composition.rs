//! A diagram comes back as composed as its author left it, or more so.

use orthopress::{
    Bounds, Direction, Drawing, Edge, Format, Keep, Kind, Label, Marker, Node, NodeId, Point, Rules, Size,
};

use crate::common::charts::{Chart, SHAPES, centre, flowchart};
use crate::common::{build, compacted, gml, parse, seeds, text};

fn small(chart: &Chart) -> Drawing {
    compacted(&chart.0, |_| {}).drawing
}

fn bounds(drawing: &Drawing, node: NodeId) -> Bounds {
    drawing.nodes()[node.index()].bounds().unwrap()
}

fn length(drawing: &Drawing) -> f64 {
    orthopress::validate(drawing, Rules::Orthogonal).metrics.length
}

#[test]
fn any_flowchart_keeps_its_order_and_its_whole_numbers() {
    let mut gains = 0;
    for seed in seeds() {
        let before = flowchart(seed);
        let result = compacted(&before, |_| {});
        let (after, report) = (result.drawing, result.report);
        assert!(
            report.after.width <= report.before.width && report.after.height <= report.before.height,
            "seed {seed}"
        );
        for (id, edge) in before.edge_ids().zip(before.edges()) {
            let [was, now] = [&before, &after].map(|drawing| drawing.route(id));
            let turns_back = |axis: fn(&Point) -> f64| {
                [1.0, -1.0]
                    .iter()
                    .all(|sign| now.windows(2).any(|two| sign * (axis(&two[1]) - axis(&two[0])) > 1e-3))
            };
            assert!(!turns_back(|at| at.x) && !turns_back(|at| at.y), "seed {seed}: {now:?}");
            let [from, to] = [edge.source(), edge.target()].map(|end| centre(&after, end));
            assert!(
                was.len() > 2 || (now.len() == 2 && (from.x == to.x || from.y == to.y)),
                "seed {seed}: {now:?}"
            );
        }
        let mut points = after
            .node_ids()
            .map(|node| centre(&after, node))
            .chain(after.edges().iter().flat_map(|edge| edge.points().to_vec()));
        assert!(points.all(|point| point.x.fract() == 0.0 && point.y.fract() == 0.0), "seed {seed}");
        gains += usize::from(report.after.area < 0.6 * report.before.area);
    }
    assert!(2 * gains as u64 > seeds().end, "{gains}");
}

#[test]
fn neighbours_without_an_edge_stay_in_line_unless_that_is_given_up() {
    let mut chart = Chart::default();
    let [a, b, c] = [(0.0, 0.0), (0.0, 200.0), (500.0, 200.0)].map(|at| chart.node(at));
    let (wide, d) = (chart.sized((250.0, 0.0), (200.0, 30.0)), chart.node((500.0, 0.0)));
    [(a, wide), (wide, d), (b, c), (a, b)].into_iter().for_each(|(from, to)| chart.edge(from, to, &[]));
    let is_in_line = |keep| {
        let result = compacted(&chart.0, |options| options.keep = keep).drawing;
        centre(&result, c).x == centre(&result, d).x
    };
    assert!(is_in_line(None) && !is_in_line(Some(Keep::NONE)));
}

#[test]
fn groups_that_were_level_stay_level_and_do_not_grow() {
    let mut chart = Chart::default();
    let [a, b] = [(100.0, 100.0), (100.0, 400.0)].map(|at| chart.node(at));
    let c = chart.node((500.0, 400.0));
    let groups = [
        chart.group(Bounds::new(0.0, 0.0, 200.0, 500.0), &[a, b]),
        chart.group(Bounds::new(400.0, 0.0, 200.0, 460.0), &[c]),
    ];
    chart.edge(a, b, &[]);
    chart.edge(b, c, &[]);
    let [left, right] = groups.map(|group| bounds(&small(&chart), group));
    assert!(left.corner.y == right.corner.y && left.size == right.size, "{left:?} {right:?}");
    assert!(left.size.width <= 120.0 && left.size.height < 160.0, "{left:?}");
}

#[test]
fn a_parent_stays_centred_and_even_spacing_stays_even() {
    let mut chart = Chart::default();
    let parent = chart.node((450.0, 0.0));
    let children = [0.0, 300.0, 600.0, 900.0].map(|x| chart.node((x, 200.0)));
    children
        .into_iter()
        .for_each(|child| chart.edge(parent, child, &[(450.0, 100.0), (centre(&chart.0, child).x, 100.0)]));
    // Only the first two need room for what hangs below them.
    for child in [children[0], children[1]] {
        let wide = chart.sized((centre(&chart.0, child).x, 400.0), (170.0, 30.0));
        chart.edge(child, wide, &[]);
    }
    let result = small(&chart);
    let xs = children.map(|child| centre(&result, child).x - centre(&result, parent).x);
    assert_eq!(xs, [-300.0, -100.0, 100.0, 300.0]);
}

#[test]
fn markers_stay_apart_and_dashes_show() {
    let room = |edges: &dyn Fn(NodeId, NodeId) -> Vec<Edge>| {
        let mut chart = Chart::default();
        let [a, b] = [0.0, 400.0].map(|x| chart.node((x, 0.0)));
        edges(a, b).into_iter().for_each(|edge| drop(chart.0.add_edge(edge)));
        let result =
            compacted(&chart.0, |options| (options.separation, options.keep) = (Some(5.0), Some(Keep::NONE)))
                .drawing;
        centre(&result, b).x - centre(&result, a).x - 60.0
    };
    let foot = Marker::Cardinality { many: true, optional: Some(true) };
    let one_way = |from, to, marker| Chart::arrow(from, to, &[]).with_markers(Marker::None, marker);
    assert_eq!(room(&|a, b| vec![one_way(a, b, foot), one_way(b, a, foot)]), 20.0 + 10.0 + 20.0);
    assert_eq!(
        room(&|a, b| vec![one_way(a, b, Marker::Triangle { hollow: true }).with_dashes(true)]),
        15.0 + 16.0
    );
}

#[test]
fn a_label_on_its_edge_leaves_the_ends_free() {
    let graph = r#"{"id": "r", "layoutOptions": {"nodeNode": 20},
        "children": [{"id": "a", "x": 0, "y": 0, "width": 40, "height": 40}, {"id": "b", "x": 400, "y": 0, "width": 40, "height": 40}],
        "edges": [{"id": "e", "sources": ["a"], "targets": ["b"], "labels": [{"text": "on", "x": 200, "y": 10, "width": 30, "height": 20}],
                   "sections": [{"startPoint": {"x": 40, "y": 20}, "endPoint": {"x": 400, "y": 20}}]}]}"#;
    assert_eq!(length(&compacted(&parse(graph), |_| {}).drawing), 36.0 + 30.0 + 36.0);
}

#[test]
fn separate_charts_keep_out_of_each_others_gaps() {
    // An L, and to its right a pair that would fit into its corner.
    let mut chart = Chart::default();
    let corner = [(0.0, 0.0), (0.0, 400.0), (300.0, 400.0)].map(|at| chart.node(at));
    let pair = [(600.0, 20.0), (900.0, 20.0)].map(|at| chart.node(at));
    corner.windows(2).chain([&pair[..]]).for_each(|two| chart.edge(two[0], two[1], &[]));
    let result = small(&chart);
    let gap = centre(&result, pair[0]).x - centre(&result, corner[2]).x - 60.0;
    assert!((31.0..=60.0).contains(&gap), "{gap}");
}

#[test]
fn near_misses_come_into_line_and_tiny_jogs_go() {
    let mut chart = Chart::default();
    let [a, b, c] = [(0.0, 0.0), (300.0, 3.0), (305.0, 200.0)].map(|at| chart.node(at));
    chart.edge(a, b, &[]);
    chart.edge(b, c, &[(300.0, 100.0), (305.0, 100.0)]);
    let result = compacted(&chart.0, |_| {});
    let [a, b, c] = [a, b, c].map(|node| centre(&result.drawing, node));
    assert_eq!((a.y, b.x, result.report.after.bends), (b.y, c.x, 0));
    assert_eq!((result.report.tidied.lines, result.report.tidied.jogs), (2, 1));
    assert_eq!(result.drawing.edges()[0].points(), [a, b], "the ports are in the middle again");
}

#[test]
fn almost_nothing_to_gain_is_no_reason_to_change() {
    let mut chart = Chart::default();
    let nodes = [0.0, 90.0, 180.0, 274.0].map(|x| chart.node((x, 0.0)));
    nodes.windows(2).for_each(|two| chart.edge(two[0], two[1], &[]));
    let result = compacted(&chart.0, |_| {});
    assert!(result.report.unchanged && gml(&result.drawing) == gml(&chart.0));
    assert!(!compacted(&chart.0, |options| options.kind = Some(Kind::Graph)).report.unchanged);
}

#[test]
fn what_a_drawing_shows_decides_what_is_kept() {
    let settings = |drawing: &Drawing, reshape| {
        let settings = compacted(drawing, |options| options.reshape = reshape).report.settings;
        format!("{} {} {:?}", settings.kind, settings.keep, settings.direction)
    };
    let corner = |side| build(side, &[(0.0, 0.0), (97.0, 0.0), (97.0, 203.0)], &[(0, 1, &[]), (2, 1, &[])]);
    let mut labelled = corner(20.0);
    let first = labelled.node_ids().next().unwrap();
    let caption = Label::placed("start", Bounds::new(0.0, 22.0, 20.0, 10.0));
    labelled.replace_node(first, labelled.nodes()[0].clone().with_labels([caption])).unwrap();
    labelled.set_direction(Some(Direction::Up));
    let all = [corner(0.0), corner(20.0), labelled];
    assert_eq!(
        all.each_ref().map(|one| settings(one, false)),
        ["grid none None", "graph rows,direction None", "diagram all Some(Up)"]
    );
    assert_eq!(
        all.each_ref().map(|one| settings(one, true)),
        ["grid none None", "graph none None", "diagram rows,direction Some(Up)"]
    );
}

#[test]
fn boxes_that_are_far_apart_on_a_lattice_are_still_boxes() {
    let mut drawing = Drawing::new();
    for index in 0..6 {
        let at = Point::new(200.0 * f64::from(index % 3), 200.0 * f64::from(index / 3));
        drawing.add_node(Node::new(&index.to_string(), at, Size::new(60.0, 30.0))).unwrap();
    }
    let ids: Vec<_> = drawing.node_ids().collect();
    [(0, 1), (1, 2), (2, 5), (5, 4), (4, 3)]
        .into_iter()
        .for_each(|(a, b)| drop(drawing.add_edge(Edge::new(ids[a], ids[b]))));
    let report = compacted(&drawing, |_| {}).report;
    assert!(report.after.area < 0.25 * report.before.area, "{report:?}");
}

#[test]
fn the_same_diagram_gives_the_same_result_from_code_and_from_a_file() {
    for seed in seeds().take(10) {
        let drawing = flowchart(seed);
        let [own, read] =
            [&drawing, &parse(&text(&drawing, Format::Gml))].map(|one| compacted(one, |_| {}).drawing);
        assert_eq!(orthopress::diff(&own, &read).changes, [], "seed {seed}");
    }
}

#[test]
fn a_large_trunk_shrinks_and_stays_symmetric() {
    let drawing = SHAPES[7].1(41);
    let result = compacted(&drawing, |options| options.snap = orthopress::Snap::Off).drawing;
    let ids: Vec<_> = result.node_ids().collect();
    let parent = centre(&result, ids[0]);
    for ((id, &child), step) in result.edge_ids().zip(&ids[1..]).zip(-20..) {
        let x = parent.x + 90.0 * f64::from(step);
        let corners: Vec<_> =
            result.route(id).iter().map(|at| (at.x.round(), (at.y - parent.y).round())).collect();
        let bent = [(parent.x, 15.0), (parent.x, 45.0), (x, 45.0), (x, 75.0)];
        assert_eq!(
            (centre(&result, child).x, corners),
            (x, if step == 0 { vec![bent[0], bent[3]] } else { bent.to_vec() })
        );
    }
}

#[test]
fn a_huge_separation_still_cuts_what_is_wider() {
    let mut chart = Chart(SHAPES[0].1(400));
    let (far, last) = (chart.node((100_000.0, 2850.0)), chart.0.node_ids().nth(399).unwrap());
    chart.edge(last, far, &[]);
    let result = compacted(&chart.0, |options| options.separation = Some(5000.0)).drawing;
    assert_eq!([centre(&result, last).x, centre(&result, far).x], [3800.0, 3800.0 + 60.0 + 5000.0]);
}
