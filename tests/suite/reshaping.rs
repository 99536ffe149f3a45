//! `reshape`, and the outline.

use orthopress::{Options, Point, Rules};

use crate::common::editor::{diagram, edge, node, plain, rect};
use crate::common::{build, compacted, fixture, generate, options};

#[test]
fn an_edge_that_goes_the_long_way_round_takes_the_short_one() {
    let around: &[_] = &[(-50.0, 0.0), (-50.0, -61.0), (250.0, -61.0), (250.0, 0.0)];
    let drawing = build(20.0, &[(0.0, 0.0), (200.0, 0.0)], &[(0, 1, around)]);
    let after = |reshape| {
        compacted(&drawing, |options| (options.separation, options.reshape) = (Some(20.0), reshape))
            .report
            .after
    };
    assert_eq!((after(false).bends, after(true).bends, after(true).length), (4, 0, 20.0));
}

#[test]
fn components_are_packed_toward_the_aspect() {
    // Each is an L of three nodes, and they stand on a diagonal.
    let corners = (0..24).map(|n| f64::from(n) * 101.3);
    let nodes: Vec<_> = corners.flat_map(|at| [(at, at), (at + 50.0, at), (at, at + 50.0)]).collect();
    let edges: Vec<_> = (0..24).flat_map(|n| [1, 2].map(|leaf| (3 * n, 3 * n + leaf, &[][..]))).collect();
    for aspect in [1.0, 0.33, 3.0] {
        let set = |options: &mut Options| {
            (options.separation, options.reshape, options.aspect) = (Some(20.0), true, Some(aspect))
        };
        let after = compacted(&build(20.0, &nodes, &edges), set).report.after;
        assert!(
            (after.width / after.height / aspect).ln().abs() < 0.3 && after.area < 24.0 * 80.0 * 80.0,
            "{after}"
        );
    }
}

#[test]
fn a_port_on_a_diamond_stays_at_its_tip() {
    let diamond = node("a", [0.0, 0.0, 80.0, 40.0], r#"<y:Shape type="diamond"/>"#);
    let drawing = diagram(
        &[diamond, plain("b", 300.0, 0.0), edge("a", "b", &[(40.0, 200.0), (340.0, 200.0)], "")].concat(),
    );
    let result = compacted(&drawing, |options| options.reshape = true).drawing;
    let ([x, y, ..], points) = (rect(&result, "a"), result.edges()[0].points());
    assert!(
        points[0] == Point::new(x + 40.0, y + 20.0) && points[1].x == points[0].x && points[1].y > y + 40.0,
        "{points:?}"
    );
}

#[test]
fn a_finished_layout_gains_much_more() {
    let drawing = fixture("pipeline.gml");
    let [plain, free] = [false, true].map(|reshape| compacted(&drawing, |options| options.reshape = reshape));
    assert!(
        free.report.after.area < 0.9 * plain.report.after.area
            && free.report.after.length < 0.9 * plain.report.after.length
    );
    assert!(orthopress::validate(&free.drawing, Rules::Orthogonal).valid);
}

#[test]
fn the_callback_can_stop_the_work() {
    let steps = std::sync::atomic::AtomicUsize::new(0);
    let options = options(|options| (options.reshape, options.effort) = (true, orthopress::Effort::Best));
    let result = orthopress::compact_until(&generate::boxes(1, 30), &options, |_| {
        steps.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        std::ops::ControlFlow::Break(())
    });
    assert_eq!((result.unwrap_err(), steps.into_inner()), (orthopress::CompactError::Stopped, 1));
}
