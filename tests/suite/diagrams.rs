//! What people draw: what is ordinary, what is a flaw, and what must hold afterwards.

use orthopress::{CompactError, Drawing, Format, Keep, Point, ProblemKind, Rules, validate};

use crate::common::editor::{diagram, edge, edge_from, gap, group, label, node, plain, rect, written};
use crate::common::{build, compacted, fixture, options, parse, text};

/// With a separation of 20. It must be valid.
fn small(parts: &[String]) -> Drawing {
    compacted(&diagram(&parts.concat()), |options| options.separation = Some(20.0)).drawing
}

/// The kind of its first flaw, and what a tolerant compaction makes of it.
fn tolerated(parts: &[String]) -> (ProblemKind, Drawing) {
    let drawing = diagram(&parts.concat());
    let Err(CompactError::Invalid(problems)) = orthopress::compact(&drawing, &options(|_| {})) else {
        panic!("no flaw")
    };
    let result = compacted(&drawing, |options| (options.tolerant, options.separation) = (true, Some(20.0)));
    assert!(result.report.flaws.len() <= problems.len());
    (problems[0].kind, result.drawing)
}

/// Two nodes, far apart, with an edge between them.
fn pair() -> String {
    [plain("a", 0.0, 0.0), plain("b", 500.0, 0.0), edge("a", "b", &[], "")].concat()
}

#[test]
fn a_loop_without_its_first_port_gets_the_one_that_its_bend_shows() {
    let drawing = build(40.0, &[(0.0, 0.0)], &[(0, 0, &[(11.0, -90.0), (-10.0, -90.0), (-10.0, -20.0)])]);
    let result = compacted(&drawing, |options| options.separation = Some(20.0)).drawing;
    let top = rect(&result, "0")[1];
    let route =
        [(11.0, 0.0), (11.0, -20.0), (-10.0, -20.0), (-10.0, 0.0)].map(|(x, y)| Point::new(x, top + y));
    assert_eq!(result.edges()[0].points(), route);
}

#[test]
fn a_trunk_stays_shared_and_its_junctions_keep_their_order() {
    let branch = |to: &str, x: f64, y: f64| edge("top", to, &[(40.0, y), (x + 40.0, y)], "");
    let nodes = [plain("top", 0.0, 0.0), plain("left", -300.0, 400.0), plain("right", 300.0, 400.0)];
    let result = small(&[nodes.concat(), branch("left", -300.0, 200.0), branch("right", 300.0, 300.0)]);
    let [left, right] = [0, 1].map(|edge| result.edges()[edge].points());
    assert!(
        (left[0], left[1].x) == (right[0], right[1].x) && (20.0..=40.0).contains(&(right[1].y - left[1].y))
    );
}

#[test]
fn edges_that_share_no_node_may_not_run_along_each_other() {
    let nodes =
        [plain("a", 0.0, 0.0), plain("b", 600.0, 200.0), plain("c", 200.0, 0.0), plain("d", 400.0, 200.0)];
    let edges = [
        edge("a", "b", &[(40.0, 99.0), (640.0, 99.0)], ""),
        edge("c", "d", &[(240.0, 99.0), (440.0, 99.0)], ""),
    ];
    assert_eq!(tolerated(&[nodes.concat(), edges.concat()]).0, ProblemKind::EdgesOverlap);
}

#[test]
fn a_group_keeps_its_title_and_its_insets_and_its_edges() {
    let inner = group("g", "group", [300.0, -200.0, 600.0, 500.0], &plain("in", 700.0, 100.0));
    let edges = [edge("a", "g", &[], ""), edge_from([(300.0, 70.0), (0.0, 0.0)], ["g", "in"], &[], "")];
    let result = small(&[plain("a", 0.0, 30.0), inner, edges.concat()]);
    let ([x, y, width, height], member) = (rect(&result, "g"), rect(&result, "in"));
    // On the left it is the end of the edge that keeps the member away.
    assert_eq!([member[0] - x, member[1] - y, height], [20.0, 22.0 + 15.0, 22.0 + 15.0 + 40.0 + 15.0]);
    assert_eq!([result.edges()[0].points()[1].x, result.edges()[1].points()[0].x], [x, x + width]);
    assert_eq!(written(&result, "BorderInsets", "leftF"), ["5"]);
    assert_eq!(written(&result, "NodeLabel", "width"), [width.to_string()]);
}

#[test]
fn what_a_closed_group_hides_moves_with_it() {
    let folder = group("g", "folder", [500.0, 0.0, 80.0, 40.0], &plain("hidden", 510.0, 300.0));
    let result = small(&[plain("a", 0.0, 0.0), folder, edge("a", "hidden", &[], "")]);
    assert_eq!(
        [rect(&result, "g"), rect(&result, "hidden")],
        [[100.0, 0.0, 80.0, 40.0], [110.0, 300.0, 80.0, 40.0]]
    );
}

#[test]
fn a_backdrop_shrinks_around_the_graph_but_not_around_an_icon() {
    let result = small(&[
        node("back", [-90.0, -90.0, 800.0, 300.0], ""),
        pair(),
        node("icon", [505.0, 5.0, 9.0, 9.0], ""),
    ]);
    assert_eq!(rect(&result, "back")[2..], [220.0, 80.0]);
    assert_eq!((rect(&result, "b")[2], rect(&result, "icon")[0] - rect(&result, "b")[0]), (80.0, 5.0));
}

#[test]
fn lanes_shrink_and_go_on_filling_their_table() {
    let lanes = r#"<y:Table><y:Insets top="30"/><y:Columns><y:Column id="c" width="376"/></y:Columns><y:Rows>
        <y:Row id="r0" height="300"><y:Insets left="24"/></y:Row><y:Row id="r1" height="300" minimumHeight="95"/></y:Rows></y:Table>"#;
    let members = plain("a", 200.0, 100.0) + &plain("b", 200.0, 400.0);
    let table = node("t", [0.0, 0.0, 400.0, 630.0], lanes)
        .replace("</node>", &format!("<graph>{members}</graph></node>"));
    let result = small(&[table, edge("a", "b", &[], "")]);
    assert_eq!(
        [written(&result, "Row", "height"), written(&result, "Column", "width")].concat(),
        ["80", "95", "120"]
    );
    assert_eq!(rect(&result, "t")[2..], [24.0 + 120.0, 30.0 + 80.0 + 95.0]);
}

#[test]
fn nodes_that_touch_move_as_one() {
    let result = small(&[
        pair(),
        plain("c", 520.0, 40.0),
        edge_from([(10.0, 0.0), (-10.0, 0.0)], ["b", "c"], &[], ""),
    ]);
    assert_eq!(
        [rect(&result, "b"), rect(&result, "c")],
        [[100.0, 0.0, 80.0, 40.0], [120.0, 40.0, 80.0, 40.0]]
    );
}

#[test]
fn a_near_miss_is_straightened_and_counted() {
    let drawing = diagram(&[plain("a", 0.0, 0.0), plain("b", 300.0, 4.0), edge("a", "b", &[], "")].concat());
    let result = compacted(&drawing, |_| {});
    assert_eq!((result.report.straightened, validate(&result.drawing, Rules::Orthogonal).snapped), (1, 0));
}

#[test]
fn a_diagonal_keeps_its_slope_and_the_rest_is_compacted() {
    let (kind, result) = tolerated(&[pair(), plain("c", 600.0, 150.0), edge("b", "c", &[], "")]);
    let ([left, ..], [x, y, ..]) = (rect(&result, "b"), rect(&result, "c"));
    assert_eq!((kind, left), (ProblemKind::NotOrthogonal, 100.0));
    assert!(y < 100.0 && (y / (x - left) - 1.5).abs() < 0.05, "{x} {y}");
}

#[test]
fn the_straight_part_of_an_edge_with_a_diagonal_shrinks() {
    let (_, result) =
        tolerated(&[plain("a", 0.0, 0.0), plain("b", 600.0, 100.0), edge("a", "b", &[(540.0, 20.0)], "")]);
    assert!(rect(&result, "b")[0] < 200.0 && rect(&result, "b")[1] == 100.0);
}

#[test]
fn a_badge_stays_on_its_corner() {
    let (kind, result) = tolerated(&[pair(), node("badge", [570.0, -10.0, 20.0, 20.0], "")]);
    assert_eq!((kind, rect(&result, "badge")), (ProblemKind::NodesOverlap, [170.0, -10.0, 20.0, 20.0]));
}

#[test]
fn a_drawing_of_diagonals_is_called_that() {
    let drawing = build(
        20.0,
        &[(0.0, 0.0), (90.0, 71.0), (-90.0, 70.0), (9.0, 170.0)],
        &[(0, 1, &[]), (0, 2, &[]), (1, 3, &[])],
    );
    let error = orthopress::compact(&drawing, &options(|_| {})).unwrap_err();
    assert_eq!(error.to_string(), "the drawing is not orthogonal: 3 of its 3 edges are diagonal or curved");
}

#[test]
fn a_label_keeps_its_edge_long_enough_and_its_model_agrees() {
    let text = label("EdgeLabel", "six_pos", [130.0, -20.0, 160.0, 18.0]);
    let result = small(&[plain("a", 0.0, 0.0), plain("b", 500.0, 0.0), edge("a", "b", &[], &text)]);
    let number = |tag, name| written(&result, tag, name)[0].parse::<f64>().unwrap();
    let (length, x) = (gap(rect(&result, "a"), rect(&result, "b")), number("EdgeLabel", "x"));
    assert!(x > 5.0 && x + 160.0 + 12.0 <= length + 1e-6 && length < 185.0, "{x} on {length}");
    let model = "SmartEdgeLabelModelParameter";
    assert!((5.0 + number(model, "ratio") * (length - 170.0) - x).abs() < 1e-6);
    assert_eq!((written(&result, model, "position"), number(model, "distance")), (vec!["left".into()], 2.0));
}

#[test]
fn a_caption_is_part_of_its_node() {
    let caption = label("NodeLabel", "free", [-40.0, 44.0, 160.0, 18.0]);
    let result = small(&[
        node("a", [0.0, 0.0, 80.0, 40.0], &caption),
        node("b", [500.0, 0.0, 80.0, 40.0], &caption),
        edge("a", "b", &[], ""),
    ]);
    assert!((160.0..170.0).contains(&rect(&result, "b")[0]));
}

#[test]
fn an_arrowhead_keeps_its_room() {
    let result = compacted(&diagram(&pair()), |options| options.separation = Some(4.0));
    assert_eq!(result.report.after.length, 12.0);
}

#[test]
fn a_note_follows_its_neighbour() {
    let result = small(&[pair(), plain("note", 510.0, 70.0), node("wide", [0.0, -200.0, 700.0, 30.0], "")]);
    let (b, note) = (rect(&result, "b"), rect(&result, "note"));
    assert!(b[0] - rect(&result, "a")[0] == 100.0 && note[0] - b[0] == 10.0 && gap(b, note) <= 30.0);
}

#[test]
fn edges_are_close_only_where_they_were() {
    let near: &[_] = &[(10.0, 0.0), (50.0, 0.0), (50.0, 401.0)];
    let far: &[_] = &[(10.0, -3.0), (150.0, -3.0), (150.0, 401.0)];
    let drawing = build(20.0, &[(0.0, 0.0), (50.0, 411.0), (150.0, 411.0)], &[(0, 1, near), (0, 2, far)]);
    let result = compacted(&drawing, |options| {
        (options.separation, options.axes) = (Some(20.0), orthopress::Axes::Horizontal)
    });
    let [near, far] = [0, 1].map(|edge| result.drawing.edges()[edge].points()[1].x);
    assert!(far - near >= 20.0);
}

#[test]
fn a_row_stays_unless_it_is_given_up() {
    let nodes = [
        plain("top", 0.0, 0.0),
        plain("near", 0.0, 300.0),
        plain("far", 300.0, 300.0),
        plain("between", 300.0, 120.0),
    ];
    let edges = [
        edge("top", "near", &[], ""),
        edge("top", "far", &[(140.0, 20.0), (140.0, 320.0)], ""),
        edge("between", "far", &[], ""),
    ];
    let level = |keep| {
        let result =
            compacted(&diagram(&[nodes.concat(), edges.concat()].concat()), |options| options.keep = keep)
                .drawing;
        rect(&result, "near")[1] == rect(&result, "far")[1]
            && rect(&result, "far")[1] >= rect(&result, "top")[1] + 40.0
    };
    assert!(level(None) && !level(Some(Keep::NONE)));
}

#[test]
fn pinned_nodes_keep_their_coordinates() {
    let drawing = fixture("order.graphml");
    let pinned = |ids: &[&str]| {
        orthopress::compact(
            &drawing,
            &options(|options| options.pins = ids.iter().map(|&id| id.into()).collect()),
        )
    };
    let result = pinned(&["done", "remind"]).unwrap();
    assert!(result.report.after.length < result.report.before.length);
    assert_eq!(
        ["done", "remind"].map(|id| rect(&result.drawing, id)),
        ["done", "remind"].map(|id| rect(&drawing, id))
    );
    assert_eq!(pinned(&["nobody"]).unwrap_err(), CompactError::UnknownPin("nobody".into()));
}

#[test]
fn the_separation_is_what_a_person_would_want() {
    let inferred = |drawing: &Drawing| compacted(drawing, |_| {}).report.separation;
    let chain = |side, step: f64| {
        build(
            side,
            &[0.0, 1.0, 2.0, 3.0].map(|n| (n * step + n * n / 7.0 / step.sqrt(), 0.0)),
            &[(0, 1, &[]), (1, 2, &[]), (2, 3, &[])],
        )
    };
    assert_eq!(
        [inferred(&diagram(&pair())), inferred(&chain(1.0, 21.0)), inferred(&chain(40.0, 303.37))],
        [30.0, 20.0, 40.0]
    );
}

#[test]
fn the_picture_shows_shapes_members_and_heads() {
    let class = r#"<y:NodeLabel x="5" y="3" width="70" height="18">&lt;html&gt;&lt;b&gt;Cart&lt;/b&gt;</y:NodeLabel>
        <y:UML><y:AttributeLabel>items</y:AttributeLabel><y:MethodLabel>total()</y:MethodLabel></y:UML>"#;
    let parts = [
        node("a", [0.0, -30.0, 80.0, 100.0], class),
        plain("b", 500.0, 0.0),
        edge("a", "b", &[], "").replace("standard", "crows_foot_many"),
    ];
    let svg = text(&diagram(&parts.concat()), Format::Svg);
    for shown in [">Cart<", ">items<", ">total()<", "class=\"head", "viewBox=\"0 0 620.00 140.00\""] {
        assert!(svg.contains(shown), "{shown} in {svg}");
    }
    let order = fixture("order.graphml");
    assert!(orthopress::diff(&parse(&text(&order, Format::Svg)), &order).same);
}
