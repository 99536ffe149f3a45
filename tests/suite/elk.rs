//! ELK's JSON.

use orthopress::{Format, ReadErrorKind};
use serde_json::{Value, json};

use crate::common::editor::{gap, rect};
use crate::common::{compacted, fixture, fixture_text, parse, text};

fn small(graph: &Value) -> Value {
    serde_json::from_str(&text(&compacted(&parse(&graph.to_string()), |_| {}).drawing, Format::Elk)).unwrap()
}

fn child(id: &str, x: i32, y: i32) -> Value {
    json!({ "id": id, "x": x, "y": y, "width": 40, "height": 40 })
}

fn point(x: i32, y: i32) -> Value {
    json!({ "x": x, "y": y })
}

#[test]
fn converting_changes_no_byte() {
    assert_eq!(text(&fixture("elk.json"), Format::Elk), fixture_text("elk.json"));
}

#[test]
fn compacting_changes_only_geometry() {
    let result = compacted(&fixture("elk.json"), |options| options.max_added_bends = Some(0));
    let written = text(&result.drawing, Format::Elk);
    let keys = |text: &str| {
        let strings =
            text.split('"').skip(1).step_by(2).filter(|word| !["x", "y", "bendPoints"].contains(word));
        strings.map(String::from).collect::<Vec<_>>()
    };
    assert_eq!(keys(&written), keys(&fixture_text("elk.json")));
    assert!(
        written.contains("12345678901234567890")
            && result.report.after.area < 0.9 * result.report.before.area
    );
    assert!(result.report.separation == 16.0 && orthopress::diff(&parse(&written), &result.drawing).same);
    assert_eq!(serde_json::from_str::<Value>(&written).unwrap()["children"][1]["children"][0]["x"], 14);
}

#[test]
fn junctions_stay_on_their_junctions() {
    let graph = small(&serde_json::from_str(&fixture_text("elk.json")).unwrap());
    let all = |key: &'static str| {
        graph["edges"].as_array().unwrap().iter().filter_map(move |edge| edge[key].as_array()).flatten()
    };
    let bends: Vec<_> =
        all("sections").filter_map(|section| section["bendPoints"].as_array()).flatten().collect();
    assert!(
        all("junctionPoints").count() > 0 && all("junctionPoints").all(|junction| bends.contains(&junction))
    );
}

#[test]
fn every_way_to_count_coordinates_gives_the_same_drawing() {
    // The parent is at (100, 50), and its children 20 and 300 from there.
    let graph = |options: Value, container: Value, [shape, edge]: [i32; 2]| {
        let children = [child("a", 20 + 2 * shape, 20 + shape), child("b", 300 + 2 * shape, 20 + shape)];
        let section = json!({ "startPoint": point(60 + 2 * edge, 30 + edge), "endPoint": point(300 + 2 * edge, 30 + edge) });
        json!({ "id": "root", "layoutOptions": options, "width": 472, "height": 142,
            "children": [{ "id": "p", "x": 100, "y": 50, "width": 360, "height": 80, "children": children }],
            "edges": [{ "id": 1, "sources": ["a"], "targets": ["b"], "container": container, "sections": [section] }] })
    };
    let results = [
        graph(json!({}), json!("p"), [0, 0]),
        graph(json!({}), Value::Null, [0, 0]),
        graph(json!({ "elk.json.edgeCoords": "PARENT" }), json!("p"), [0, 50]),
        graph(
            json!({ "org.eclipse.elk.json.shapeCoords": "ROOT", "json.edgeCoords": "ROOT" }),
            json!("p"),
            [50, 50],
        ),
    ];
    for result in results.iter().map(small) {
        let drawing = parse(&result.to_string());
        assert_eq!(
            [rect(&drawing, "p"), rect(&drawing, "b")],
            [[100.0, 50.0, 140.0, 80.0], [180.0, 70.0, 40.0, 40.0]]
        );
        assert_eq!((drawing.edges()[0].points()[1].x, drawing.edges()[0].points()[1].y), (180.0, 80.0));
        assert_eq!([&result["width"], &result["height"]], [252, 142]);
    }
}

#[test]
fn the_older_form_of_an_edge_keeps_its_form() {
    let edge = json!({ "id": "e", "source": "a", "target": "b", "sourcePoint": point(40, 20), "targetPoint": point(300, 20) });
    let result = small(&json!({ "children": [child("a", 0, 0), child("b", 300, 0)], "edges": [edge] }));
    assert_eq!(
        (&result["edges"][0]["targetPoint"], &result["edges"][0]["sections"]),
        (&point(60, 20), &Value::Null)
    );
}

#[test]
fn the_sections_of_a_hyperedge_stay_joined() {
    let sections = json!([
        { "id": "s0", "startPoint": point(40, 20), "endPoint": point(200, 20), "incomingShape": "a" },
        { "id": "s1", "startPoint": point(200, 20), "endPoint": point(400, 20), "outgoingShape": "b" },
        { "id": "s2", "startPoint": point(200, 20), "endPoint": point(200, 300), "outgoingShape": "c" },
    ]);
    let edge = json!({ "id": "e", "sources": ["a"], "targets": ["b", "c"], "sections": sections });
    let result = small(
        &json!({ "children": [child("a", 0, 0), child("b", 400, 0), child("c", 180, 300)], "edges": [edge] }),
    );
    let (sections, drawing) = (&result["edges"][0]["sections"], parse(&result.to_string()));
    assert!([1, 2].iter().all(|&branch| sections[branch]["startPoint"] == sections[0]["endPoint"]));
    assert!(
        gap(rect(&drawing, "a"), rect(&drawing, "b")) <= 40.0
            && orthopress::validate(&drawing, Default::default()).valid
    );
}

#[test]
fn converts_to_and_from_the_other_formats() {
    for format in [Format::Gml, Format::GraphMl] {
        let written = orthopress::write(&fixture("elk.json"), format);
        assert!(
            written.warnings.iter().any(|warning| warning.contains("`layoutOptions`"))
                && written.text.contains("0.5")
        );
        assert_eq!(orthopress::validate(&parse(&written.text), Default::default()).problems, []);
    }
    let (order, written) =
        (fixture("order.graphml"), orthopress::write(&fixture("order.graphml"), Format::Elk));
    assert!(written.warnings.iter().any(|warning| warning.contains("colours")));
    assert_eq!(rect(&parse(&written.text), "pack"), rect(&order, "pack"));
}

#[test]
fn bad_json_is_refused_with_its_place() {
    let nested = format!("{{\"children\": [{{\"id\": 1, \"own\": {}", "[".repeat(300));
    let cases = [
        ("{\"children\": [\n{\"id\": \"a\"", "line 2: column 10: the JSON ends early; is it cut off?"),
        (
            r#"{"children": [{"id": 1}], "edges": [{"id": "e", "sources": [1], "targets": [2]}]}"#,
            "line 1: edge e: column 77: there is no node or port 2",
        ),
        (r#"{"children": [{"id": 1, "x": true}]}"#, "line 1: column 30: expected a number, found `true`"),
        (&nested, "the file is past the limit of 200 levels of nesting"),
    ];
    for (source, message) in cases {
        assert_eq!(orthopress::read(source.as_bytes()).unwrap_err().to_string(), message);
    }
    assert_eq!(orthopress::read(br#"{"name": "a package"}"#).unwrap_err().kind, ReadErrorKind::NoGraph);
    let unplaced =
        orthopress::compact(&parse(r#"{"children": [{"id": 1, "width": 9}]}"#), &Default::default());
    assert_eq!(unplaced.unwrap_err().to_string(), "the graph has no coordinates");
}
