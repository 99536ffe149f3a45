use orthopress::{Arrangement, Drawing, Format, Point, diff};

use crate::common::generate::{boxes, grid};
use crate::common::{Xy, build, compacted, fixture, fixture_text, mapped, parse, text};

fn changes(before: &Drawing, after: &Drawing) -> Vec<String> {
    diff(before, after).changes.iter().map(ToString::to_string).collect()
}

#[test]
fn another_format_is_no_difference() {
    let fixtures =
        ["pipeline.gml", "clusters.gml", "yed.gml", "yed.graphml", "extras.graphml", "problems.gml"]
            .map(fixture);
    for drawing in fixtures.into_iter().chain([grid(1, 20), boxes(1, 20)]) {
        for format in [Format::Gml, Format::GraphMl, Format::Svg] {
            assert_eq!(changes(&drawing, &parse(&text(&drawing, format))), [""; 0], "{format:?}");
        }
    }
}

#[test]
fn a_translation_is_no_difference() {
    let drawing = fixture("pipeline.gml");
    let moved = mapped(&drawing, 1.0, |point| Point::new(point.x + 1000.25, point.y - 33.0));
    let found = diff(&drawing, &moved);
    assert!(found.same && found.to_string().is_empty());
    assert!((found.translation.x - 1000.25).abs() < 1e-9);
}

#[test]
fn nodes_that_stayed_have_not_moved_when_the_others_went_their_own_ways() {
    let row = |xs: [f64; 5]| build(20.0, &xs.map(|x| (x, 0.0)), &[]);
    assert_eq!(
        changes(&row([0.0, 100.0, 200.0, 300.0, 400.0]), &row([0.0, 100.0, 210.0, 320.0, 430.0])),
        ["moved node 2 by (10, 0)", "moved node 3 by (20, 0)", "moved node 4 by (30, 0)"]
    );
}

#[test]
fn tells_each_kind_of_change() {
    let before =
        build(20.0, &[(0.0, 0.0), (100.0, 0.0), (0.0, 100.0), (200.0, 200.0)], &[(0, 1, &[]), (0, 2, &[])]);
    let z: &[Xy] = &[(50.0, 0.0), (50.0, 40.0)];
    let after =
        build(20.0, &[(0.0, 0.0), (100.0, 40.0), (0.0, 100.0)], &[(0, 1, z), (2, 1, &[(100.0, 100.0)])]);
    assert_eq!(
        changes(&before, &after),
        [
            "moved node 1 by (0, 40)",
            "removed node 3",
            "rerouted edge 0 → 1, gained bends at (50, 0) (50, 40)",
            "removed edge 0 → 2",
            "added edge 2 → 1",
        ]
    );
    assert_eq!((diff(&after, &before).removed_bends, diff(&after, &before).added_bends), (2, 0));

    let edited =
        fixture_text("clusters.gml").replace("\"store\"", "\"shop\"").replace("height 120.0", "height 130.0");
    assert_eq!(
        changes(&fixture("clusters.gml"), &parse(&edited)),
        ["relabelled node 1", "moved cluster 2 by (0, 5)", "resized cluster 2"]
    );
}

#[test]
fn parallel_edges_are_matched_by_their_routes() {
    let (upper, lower): (&[Xy], &[Xy]) = (&[(10.0, -5.0), (90.0, -5.0)], &[(10.0, 5.0), (90.0, 5.0)]);
    let nodes = [(0.0, 0.0), (100.0, 0.0)];
    assert!(
        diff(
            &build(20.0, &nodes, &[(0, 1, upper), (0, 1, lower)]),
            &build(20.0, &nodes, &[(0, 1, lower), (0, 1, upper)])
        )
        .same
    );
}

#[test]
fn counts_and_marks_the_bends_that_a_compaction_reports() {
    for drawing in [fixture("pipeline.gml"), fixture("figure-4.gml")] {
        let result = compacted(&drawing, |_| {});
        let found = diff(&drawing, &result.drawing);
        assert!(found.added_bends > 0);
        assert_eq!(
            (found.added_bends, found.removed_bends),
            (result.report.added_bends, result.report.removed_bends)
        );
        for picture in
            [found.to_svg(Arrangement::SideBySide), found.to_svg(Arrangement::Overlay), found.to_html()]
        {
            assert_eq!(picture.matches("class=\"added-bend\"").count(), found.added_bends);
            assert!(picture.contains("class=\"legend\""));
        }
    }
}
