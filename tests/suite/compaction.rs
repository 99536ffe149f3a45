//! Known answers, and what each option does.

use orthopress::{Axes, CompactError, Effort, Method, Options, Point, Ports, Rules};

use crate::common::generate::{boxes, grid};
use crate::common::judge::clusters;
use crate::common::{Xy, build, compacted, fixture, gml, mapped, options};

fn one_vertical_step(method: Method) -> impl FnOnce(&mut Options) {
    move |options| (options.method, options.axes, options.rounds) = (method, Axes::Vertical, Some(1))
}

/// ```text
///   o─o─o        o─o─o
///   │   o        │   o
///   o───o   →    o─┐ │
///   o   │        o └─o
///   o─o─o        o─o─o
/// ```
#[test]
fn figure_4_gets_lower_by_one_double_bend() {
    for method in [Method::Paper, Method::Ff] {
        let report = compacted(&fixture("figure-4.gml"), one_vertical_step(method)).report;
        assert_eq!(
            (report.after.height, report.after.length, report.added_bends),
            (3.0, 13.0, 2),
            "{method:?}"
        );
    }
}

#[test]
fn figure_4_stays_as_it_is_without_new_bends() {
    let report = compacted(&fixture("figure-4.gml"), one_vertical_step(Method::Trad)).report;
    assert_eq!(report.after, report.before);
}

#[test]
fn straightens_a_z_that_saves_nothing() {
    let drawing = build(0.4, &[(0.0, 0.0), (2.0, 1.0)], &[(0, 1, &[(1.0, 0.0), (1.0, 1.0)])]);
    for method in [Method::Paper, Method::Ff] {
        let report = compacted(&drawing, one_vertical_step(method)).report;
        assert_eq!((report.after.bends, report.removed_bends, report.after.height), (0, 2, 0.0));
    }
    assert_eq!(compacted(&drawing, one_vertical_step(Method::Trad)).report.after.bends, 2);
}

#[test]
fn a_bend_must_save_its_price() {
    // The two bends of figure 4 save one unit together.
    let added = |price| {
        compacted(&fixture("figure-4.gml"), |options| options.bend_price = Some(price)).report.added_bends
    };
    assert_eq!([added(0.0), added(0.4), added(0.6), added(1e9)], [2, 2, 0, 0]);
}

#[test]
fn the_size_of_the_coordinates_does_not_matter() {
    for (side, length) in [(0.4, 1.0), (20.0, 20.0)] {
        let drawing = build(side, &[(0.0, 0.0), (9e8, 0.0)], &[(0, 1, &[])]);
        assert_eq!(compacted(&drawing, |_| {}).report.after.length, length);
    }
    let far = build(0.4, &[(-1e9, 0.0), (1e9, 1e9)], &[(0, 1, &[(1e9, 0.0)])]);
    let paper = |options: &mut Options| (options.method, options.rules) = (Method::Paper, Rules::Grid);
    assert_eq!(compacted(&far, paper).report.after.length, 2.0);
    let one_axis = options(|options| {
        (options.method, options.rules, options.axes) = (Method::Paper, Rules::Grid, Axes::Vertical)
    });
    assert_eq!(orthopress::compact(&far, &one_axis).unwrap_err(), CompactError::TooManyGridPoints);
}

#[test]
fn a_drawing_on_a_coarser_grid_stays_on_it() {
    let unit = compacted(&grid(5, 30), |_| {});
    for (pitch, grow) in [(25.0, 25.0), (10.0, 1.0), (2.5, 1.0), (1.0, 50.0)] {
        let place = |point: Point| Point::new(point.x * pitch + 7.0, point.y * pitch - 3.0);
        let coarse = compacted(&mapped(&grid(5, 30), grow, place), |_| {});
        assert_eq!(coarse.report.separation, pitch);
        let centres = |drawing: &orthopress::Drawing| {
            drawing.nodes().iter().map(|node| node.centre().unwrap()).collect::<Vec<_>>()
        };
        assert_eq!(
            centres(&coarse.drawing),
            centres(&unit.drawing).into_iter().map(place).collect::<Vec<_>>()
        );
    }
}

#[test]
fn infers_the_separation_at_any_scale() {
    for factor in [1.0, 0.001, 1.2, 2.0, 1000.0] {
        let drawing =
            mapped(&fixture("pipeline.gml"), factor, |point| Point::new(point.x * factor, point.y * factor));
        let separation = compacted(&drawing, |options| options.rounds = Some(1)).report.separation;
        assert!((separation / factor - 20.0).abs() < 1e-9, "{factor}: {separation}");
    }
}

#[test]
fn pulls_components_together() {
    let nodes = [(0.0, 0.0), (40.0, 0.0), (5000.0, 3000.0), (5040.0, 3000.0)];
    let drawing = build(20.0, &nodes, &[(0, 1, &[]), (2, 3, &[])]);
    assert!(compacted(&drawing, |options| options.separation = Some(20.0)).report.after.area <= 60.0 * 60.0);
}

#[test]
fn does_not_press_loose_nodes_into_a_row() {
    let nodes: Vec<Xy> = (0..36)
        .map(|index| (f64::from(index % 6 * 503 + index), f64::from(index / 6 * 497 + index * 7)))
        .collect();
    let after = compacted(&build(20.0, &nodes, &[]), |options| options.separation = Some(20.0)).report.after;
    assert!(
        after.width.max(after.height) <= 2.0 * after.width.min(after.height) && after.area < 1e5,
        "{after}"
    );
}

#[test]
fn sliding_ports_remove_a_z_that_fixed_ones_need() {
    // Two edges leave 4 apart and arrive 12 apart.
    let edges: [(_, _, &[Xy]); 2] = [
        (0, 1, &[(15.0, -2.0), (50.0, -2.0), (50.0, -10.0), (85.0, -10.0)]),
        (0, 1, &[(15.0, 2.0), (85.0, 2.0)]),
    ];
    let drawing = build(30.0, &[(0.0, 0.0), (100.0, 0.0)], &edges);
    let bends = |ports| {
        compacted(&drawing, |options| (options.ports, options.separation) = (ports, Some(20.0)))
            .report
            .after
            .bends
    };
    assert_eq!([bends(Ports::Fixed), bends(Ports::Slide)], [2, 0]);
}

#[test]
fn steers_toward_an_aspect() {
    let ratio = |aspect| {
        let after = compacted(&grid(2, 200), |options| options.aspect = aspect).report.after;
        after.width / after.height
    };
    let (tall, plain, wide) = (ratio(Some(0.5)), ratio(None), ratio(Some(2.0)));
    assert!(tall < 0.75 && (0.7..1.4).contains(&plain) && wide > 1.4, "{tall} {plain} {wide}");
}

#[test]
fn more_effort_gives_a_shorter_drawing() {
    let one =
        |seed, effort| compacted(&grid(seed, 80), |options| options.effort = effort).report.after.length;
    let length = |effort| (0..6).map(|seed| one(seed, effort)).sum::<f64>();
    let [fast, normal, best] = [Effort::Fast, Effort::Normal, Effort::Best].map(length);
    assert!(best < normal && normal < fast, "{fast} {normal} {best}");
}

#[test]
fn each_point_of_the_tradeoff_is_what_its_budget_gives() {
    let drawing = fixture("pipeline.gml");
    let curve = orthopress::tradeoff(&drawing, &Options::default()).unwrap();
    assert!(curve.points.len() >= 3 && curve.points[0].max_added_bends == 0);
    for point in &curve.points {
        assert!(point.metrics.bends <= curve.before.bends + point.max_added_bends);
        let alone = compacted(&drawing, |options| options.max_added_bends = Some(point.max_added_bends));
        assert_eq!(gml(&alone.drawing), gml(&point.drawing));
    }
    assert_eq!(curve.to_svg().matches("class=\"thumbnail\"").count(), curve.points.len());
}

#[test]
fn a_cluster_shrinks_to_its_nodes_and_keeps_its_clearance() {
    let result = compacted(&fixture("clusters.gml"), |options| options.separation = Some(20.0));
    let sizes: Vec<_> = clusters(&result.drawing).iter().map(|[x, y]| [x[1] - x[0], y[1] - y[0]]).collect();
    // The inner one holds a node of 40 × 20; the outer one holds it and another node beside it.
    assert_eq!(sizes, [[180.0, 100.0], [80.0, 60.0]]);
}

#[test]
fn a_self_loop_without_a_route_moves_with_its_node() {
    let drawing = build(20.0, &[(0.0, 0.0), (300.0, 0.0)], &[(0, 1, &[]), (1, 1, &[])]);
    assert_eq!(compacted(&drawing, |_| {}).report.after.length, 20.0);
}

#[test]
fn nothing_and_one_node_are_drawings_too() {
    for drawing in [build(20.0, &[], &[]), build(20.0, &[(3.5, 4.0)], &[])] {
        assert_eq!(gml(&compacted(&drawing, |options| options.effort = Effort::Best).drawing), gml(&drawing));
    }
}

#[test]
fn refuses_options_that_do_not_fit() {
    let refusal = |set: fn(&mut Options)| orthopress::compact(&boxes(1, 5), &options(set)).unwrap_err();
    assert_eq!(refusal(|options| options.method = Method::Paper), CompactError::NeedsGrid);
    assert!(matches!(refusal(|options| options.separation = Some(f64::NAN)), CompactError::BadOption(_)));
    assert!(matches!(refusal(|options| options.bend_price = Some(-1.0)), CompactError::BadOption(_)));
    assert!(matches!(refusal(|options| options.rules = Rules::Grid), CompactError::Invalid(_)));
}
