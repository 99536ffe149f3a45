//! A second run changes nothing, the order of the file does not matter, and a small edit stays small.

use fastrand::Rng;
use orthopress::{Drawing, Format, Keep, Kind, Point, Rules, validate};

use crate::common::generate::grid;

use crate::common::charts::{Chart, SHAPES, centre, flowchart, in_order, reordered};
use crate::common::editor::mess;
use crate::common::{checked, compacted, fixture_text, options, parse, seeds, text};

fn centres(drawing: &Drawing) -> Vec<Point> {
    drawing.node_ids().map(|node| centre(drawing, node)).collect()
}

#[test]
fn a_second_run_changes_nothing() {
    for seed in seeds() {
        let options = options(|options| {
            (options.tolerant, options.reshape) = (true, seed % 8 == 2);
            options.keep = (seed % 8 == 4).then_some(Keep::NONE);
        });
        let first = checked(&if seed % 2 == 0 { flowchart(seed) } else { mess(seed) }, &options, "");
        // A few boxes without edges are a graph, which only `rewrite` brings to rest.
        if first.report.settings.kind != Kind::Diagram {
            assert!(first.drawing.edges().is_empty(), "seed {seed}");
            continue;
        }
        let format = if seed % 2 == 0 { Format::Gml } else { Format::GraphMl };
        let saved = text(&first.drawing, format);
        let second = checked(&parse(&saved), &options, "");
        assert_eq!(second.report.settings.kind, Kind::Diagram, "seed {seed}");
        assert!(text(&second.drawing, format) == saved, "seed {seed}: {:?}", second.report);
    }
}

#[test]
fn what_is_unchanged_has_the_same_bytes() {
    let run = |bytes: &[u8]| {
        let (drawing, format) = orthopress::read(bytes).unwrap();
        orthopress::write(&compacted(&drawing, |_| {}).drawing, format).into_bytes()
    };
    for name in ["order.graphml", "live.graphml", "order.bpmn", "elk.json"] {
        let first = String::from_utf8(run(fixture_text(name).as_bytes())).unwrap().replace('\n', "\r\n");
        assert!(run(first.as_bytes()) == first.as_bytes(), "{name}");
    }
}

#[test]
fn one_ellipse_or_label_does_not_make_a_graph_a_diagram() {
    let plain = fixture_text("pipeline.gml");
    let area = compacted(&parse(&plain), |_| {}).report.after.area;
    let label = "LabelGraphics [ text \"a\" fontSize 8 ] graphics";
    for changed in [plain.replacen("RoundedRect", "Ellipse", 1), plain.replacen("graphics", label, 1)] {
        let report = compacted(&parse(&changed), |_| {}).report;
        assert!(changed != plain && report.after.area < 1.03 * area, "{report:?}");
        assert_eq!(report.settings.kind, Kind::Graph);
    }
    let ellipses = parse(&plain.replace("RoundedRect", "Ellipse"));
    assert_eq!(compacted(&ellipses, |_| {}).report.settings.kind, Kind::Diagram);
}

#[test]
fn budgets_hold_for_a_whole_rewrite() {
    for seed in seeds().take(10) {
        let options = options(|options| options.max_added_bends = Some(2));
        let before = text(&grid(seed, 120), Format::Gml);
        let result = orthopress::rewrite(before.as_bytes(), &options).unwrap();
        let after = result.bytes.unwrap();
        let bends = |bytes: &[u8]| validate(&orthopress::read(bytes).unwrap().0, Rules::Grid).metrics.bends;
        assert!(bends(&after) <= bends(before.as_bytes()) + 2, "seed {seed}");
        assert_eq!(result.report.after.bends, bends(&after));
        assert_eq!(orthopress::rewrite(&after, &options).unwrap().bytes, None, "seed {seed}");
    }
    let few = options(|options| options.rounds = Some(1));
    let report = orthopress::rewrite(text(&grid(1, 120), Format::Gml).as_bytes(), &few).unwrap().report;
    assert_eq!(report.rounds, 1);
    assert_eq!(report.warnings, ["the rounds ran out, so a second run may change the result"]);
}

#[test]
fn neither_order_nor_ids_nor_place_matter() {
    for seed in seeds() {
        let (drawing, mut random) = (flowchart(seed), Rng::with_seed(seed));
        let [mut nodes, mut edges] = [drawing.nodes().len(), drawing.edges().len()].map(in_order);
        random.shuffle(&mut nodes);
        random.shuffle(&mut edges);
        let shift = |point: Point| Point::new(point.x - 4321.25, point.y + 77.0);
        let [plain, shuffled] = [&drawing, &reordered(&drawing, &nodes, &edges, shift)]
            .map(|one| centres(&compacted(one, |options| options.snap = orthopress::Snap::Off).drawing));
        assert_eq!(
            nodes.iter().map(|&index| shift(plain[index])).collect::<Vec<_>>(),
            shuffled,
            "seed {seed}"
        );
    }
}

#[test]
fn removing_an_edge_moves_few_nodes() {
    let (mut moved, mut all) = (0, 0);
    for seed in seeds() {
        let small = compacted(&flowchart(seed), |_| {}).drawing;
        let (nodes, mut edges) = (in_order(small.nodes().len()), in_order(small.edges().len()));
        edges.retain(|&index| index != seed as usize % small.edges().len());
        let again = compacted(&reordered(&small, &nodes, &edges, |point| point), |_| {}).drawing;
        let pairs = centres(&small).into_iter().zip(centres(&again));
        moved += pairs.filter(|(was, now)| (was.x - now.x).hypot(was.y - now.y) > 10.0).count();
        all += nodes.len();
    }
    assert!(20 * moved <= all, "{moved} of {all}");
}

#[test]
fn a_node_that_is_added_far_away_comes_to_the_rest() {
    let mut chart = Chart(compacted(&SHAPES[1].1(36), |_| {}).drawing);
    let (before, first) = (centres(&chart.0), chart.0.node_ids().next().unwrap());
    let added = chart.node((before[0].x - 900.0, before[0].y));
    chart.edge(added, first, &[]);
    let again = compacted(&chart.0, |_| {}).drawing;
    assert_eq!((&centres(&again)[..36], centre(&again, added).x), (&before[..], before[0].x - 90.0));
}

#[test]
fn what_may_stand_anywhere_stays_where_it_was_unless_symmetry_evens_its_row() {
    let mut chart = Chart::default();
    let row = [0.0, 217.0, 600.0].map(|x| chart.node((x, 0.0)));
    let wide = chart.sized((300.0, 500.0), (660.0, 30.0));
    row.windows(2).for_each(|two| chart.edge(two[0], two[1], &[]));
    [row[0], row[2]].into_iter().for_each(|end| chart.edge(end, wide, &[(centre(&chart.0, end).x, 490.0)]));
    let mut all_but_symmetry = orthopress::Keep::ALL;
    all_but_symmetry.symmetry = false;
    for (keep, x) in [(Some(all_but_symmetry), 217.0), (None, 300.0)] {
        let small = compacted(&chart.0, |options| options.keep = keep).drawing;
        assert_eq!(
            [centre(&small, row[1]), centre(&small, wide)],
            [Point::new(x, 0.0), Point::new(300.0, 60.0)]
        );
    }
}
