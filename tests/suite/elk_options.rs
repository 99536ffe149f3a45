//! ELK's options, as a graph states them or only shows them.

use orthopress::{CompactError, Format, Options, ProblemKind};
use serde_json::{Value, json};

use crate::common::{compacted, fixture, parse, text};

fn small(graph: &Value) -> Value {
    let result = orthopress::compact(&parse(&graph.to_string()), &Options::default()).unwrap();
    serde_json::from_str(&text(&result.drawing, Format::Elk)).unwrap()
}

fn child(id: &str, x: i32, y: i32) -> Value {
    json!({ "id": id, "x": x, "y": y, "width": 40, "height": 40 })
}

fn level_edge(ends: [&str; 2], [from, to]: [i32; 2], y: i32) -> Value {
    let section = json!({ "startPoint": { "x": from, "y": y }, "endPoint": { "x": to, "y": y } });
    json!({ "id": ends.concat(), "sources": [ends[0]], "targets": [ends[1]], "sections": [section] })
}

/// `a` leads to `b`, which is 400 to its right, and `c` stands 300 below `b` and leads on to `d`.
fn roomy(options: Value) -> Value {
    let edges = [level_edge(["a", "b"], [40, 440], 20), level_edge(["d", "c"], [40, 440], 360)];
    let column = json!({ "id": "bc", "sources": ["b"], "targets": ["c"],
        "sections": [{ "startPoint": { "x": 460, "y": 40 }, "endPoint": { "x": 460, "y": 340 } }] });
    let children = [child("a", 0, 0), child("b", 440, 0), child("c", 440, 340), child("d", 0, 340)];
    json!({ "id": "root", "width": 480, "height": 380, "layoutOptions": options, "children": children, "edges": [edges[0], edges[1], column] })
}

/// Between the columns and between the rows of [`roomy`].
fn gaps(graph: &Value) -> [i64; 2] {
    let at = |child: usize, axis: &str| graph["children"][child][axis].as_i64().unwrap();
    [at(1, "x") - at(0, "x") - 40, at(2, "y") - at(1, "y") - 40]
}

/// `inner` as a parent at (100, 50), with `margin` around its contents.
fn nested(mut inner: Value, margin: i64) -> Value {
    let shift = |point: &mut Value| {
        ["x", "y"].into_iter().for_each(|axis| point[axis] = (point[axis].as_i64().unwrap() + margin).into())
    };
    inner["children"].as_array_mut().unwrap().iter_mut().for_each(shift);
    for edge in inner["edges"].as_array_mut().unwrap() {
        ["startPoint", "endPoint"].into_iter().for_each(|end| shift(&mut edge["sections"][0][end]));
    }
    for (key, value) in [("x", 100), ("y", 50), ("width", 480 + 2 * margin), ("height", 380 + 2 * margin)] {
        inner[key] = value.into();
    }
    inner["id"] = "parent".into();
    json!({ "id": "root", "children": [inner] })
}

#[test]
fn any_suffix_names_an_option() {
    for key in ["baseValue", "spacing.baseValue", "org.eclipse.elk.layered.spacing.baseValue"] {
        assert_eq!(gaps(&small(&roomy(json!({ key: "50" })))), [50, 50], "{key}");
    }
    assert_eq!(gaps(&small(&roomy(json!({ "aseValue": 50, "other.baseValue": 50 })))), [20, 20]);
}

#[test]
fn the_spacing_between_layers_holds_along_the_direction() {
    let options =
        |direction| json!({ "elk.direction": direction, "nodeNode": 30, "nodeNodeBetweenLayers": 90 });
    assert_eq!(
        ["RIGHT", "DOWN"].map(|direction| gaps(&small(&roomy(options(direction))))),
        [[90, 30], [30, 90]]
    );
}

#[test]
fn a_parent_and_a_node_have_their_own_spacings() {
    assert_eq!(gaps(&small(&nested(roomy(json!({ "baseValue": 70 })), 12))["children"][0]), [70, 70]);
    let mut graph = roomy(json!({}));
    graph["children"][0]["individualSpacings"] = json!({ "elk.spacing.nodeNode": 65 });
    assert_eq!(gaps(&small(&graph)), [65, 65]);
}

#[test]
fn what_was_passed_to_the_call_is_found_in_the_drawing() {
    let mut graph = roomy(json!({}));
    graph["children"].as_array_mut().unwrap().push(child("e", 0, 90));
    let result = small(&nested(graph, 45));
    let parent = &result["children"][0];
    assert_eq!(
        (gaps(parent)[0], &parent["children"][0]["x"], &parent["width"]),
        (50, &json!(45), &json!(45 + 130 + 45))
    );
}

#[test]
fn origins_that_are_not_stated_are_found() {
    let usual = nested(roomy(json!({})), 12);
    let mut global = usual.clone();
    let shift = |point: &mut Value| {
        [("x", 100), ("y", 50)]
            .into_iter()
            .for_each(|(axis, by)| point[axis] = (point[axis].as_i64().unwrap() + by).into())
    };
    for edge in global["children"][0]["edges"].as_array_mut().unwrap() {
        ["startPoint", "endPoint"].into_iter().for_each(|end| shift(&mut edge["sections"][0][end]));
    }
    let only_edges = global.clone();
    global["children"][0]["children"].as_array_mut().unwrap().iter_mut().for_each(shift);
    for graph in [only_edges, global] {
        let [ours, theirs] = [&graph, &usual].map(|graph| parse(&small(graph).to_string()));
        assert_eq!(orthopress::diff(&ours, &theirs).changes, []);
    }
}

#[test]
fn least_sizes_hold_for_a_parent_and_for_the_root() {
    let graph = roomy(json!({ "minimum": "(400, 300)" }));
    let size = |node: &Value| [node["width"].clone(), node["height"].clone()];
    assert_eq!(
        [size(&small(&graph)), size(&small(&nested(graph, 12))["children"][0])],
        [[400, 300]; 2].map(|size| size.map(Value::from))
    );
}

#[test]
fn a_node_without_layout_stays_and_the_root_holds_the_rest() {
    let (mut graph, mut legend) = (roomy(json!({})), child("legend", 900, 5));
    legend["layoutOptions"] = json!({ "noLayout": true });
    graph["children"].as_array_mut().unwrap().push(legend.clone());
    let result = small(&graph);
    assert_eq!((&result["children"][4], &result["width"]), (&legend, &json!(100)));
}

#[test]
fn a_fixed_port_stays_on_a_parent_that_shrinks() {
    let mut graph = nested(roomy(json!({ "portConstraints": "FIXED_POS" })), 12);
    graph["children"][0]["ports"] = json!([{ "id": "p", "x": -6, "y": 200, "width": 6, "height": 6 }]);
    let parent = &small(&graph)["children"][0];
    assert!(parent["ports"][0]["y"] == 200 && parent["height"].as_i64() < Some(230), "{parent}");
}

#[test]
fn partitions_keep_their_order() {
    let mut children = [child("wide", 0, 0), child("a", 0, 100), child("b", 700, 100)];
    children[0]["width"] = 300.into();
    children
        .iter_mut()
        .zip([0, 0, 1])
        .for_each(|(child, tier)| child["layoutOptions"] = json!({ "partition": tier }));
    let graph = json!({ "id": "root", "layoutOptions": { "nodeNode": 20 }, "children": children, "edges": [level_edge(["a", "b"], [40, 700], 120)] });
    assert_eq!(small(&graph)["children"][2]["x"], 320);
}

#[test]
fn rounding_leaves_no_end_inside_its_node() {
    let mut graph = roomy(json!({}));
    for width in (1..40).map(|part| 40.0 + f64::from(part) / 128.0 + 1.0 / 3.0) {
        graph["children"][0]["width"] = width.into();
        graph["edges"][0]["sections"][0]["startPoint"]["x"] = (width - 1e-9).into();
        let result = small(&graph);
        let (node, section) = (&result["children"][0], &result["edges"][0]["sections"][0]);
        let [x, start] = [&node["x"], &section["startPoint"]["x"]].map(|number| number.as_f64().unwrap());
        assert!((0.0..1e-7).contains(&(start - x - width)), "{width}: {start}");
    }
}

#[test]
fn ids_may_repeat_and_the_last_counts() {
    let mut graph = roomy(json!({}));
    graph["children"][1]["ports"] = json!([{ "id": "a" }]);
    graph["children"].as_array_mut().unwrap().insert(0, child("a", 0, -200));
    let drawing = parse(&graph.to_string());
    assert_eq!((drawing.edges()[0].source().index(), drawing.nodes().len()), (1, 5));
    assert!(compacted(&drawing, |_| {}).report.after.length < 100.0);
}

#[test]
fn an_edge_without_a_route_stays_so_with_a_warning() {
    let (mut graph, edge) = (roomy(json!({})), json!({ "id": "ac", "sources": ["a"], "targets": ["c"] }));
    graph["edges"].as_array_mut().unwrap().push(edge.clone());
    let report = orthopress::compact(&parse(&graph.to_string()), &Options::default()).unwrap().report;
    assert_eq!(
        (report.warnings, &small(&graph)["edges"][3]),
        (vec!["edge a → c has no route, and is left without one".into()], &edge)
    );
}

#[test]
fn an_edge_that_is_nowhere_near_its_nodes_is_refused() {
    let (mut graph, mut options) = (roomy(json!({})), Options::default());
    (graph["edges"][0], options.tolerant) = (level_edge(["a", "b"], [40, 440], 150), true);
    let Err(CompactError::Invalid(problems)) = orthopress::compact(&parse(&graph.to_string()), &options)
    else {
        panic!()
    };
    assert!(
        problems[0].kind == ProblemKind::Astray && problems[0].message.contains("does not end on its nodes")
    );
}

#[test]
fn what_is_nearly_json_is_told_so() {
    let body = r#"{"id": "root", "children": [{"id": "a"}]}"#;
    for broken in [
        format!("// mine\n{body}"),
        body.replace("[{", "[ /* a */ {"),
        body.replace("}]", "},]"),
        body.replace("]}", "],}"),
    ] {
        let message = orthopress::read(broken.as_bytes()).unwrap_err().message;
        assert!(message.contains("JSON") && !message.contains("GML"), "{message}");
    }
}

#[test]
fn a_graph_and_its_picture_do_not_differ() {
    let graph = fixture("elk.json");
    assert_eq!(orthopress::diff(&graph, &parse(&text(&graph, Format::Svg))).changes, []);
}
