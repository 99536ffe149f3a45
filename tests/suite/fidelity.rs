//! Conversion keeps what other programs see in a file, or warns.

use std::io::Write;

use orthopress::{Format, Point, Written};

use crate::common::editor::rect;
use crate::common::{compacted, fixture, fixture_text, gml, parse, text};

fn converted(source: &str, format: Format) -> Written {
    orthopress::write(&parse(source), format)
}

fn graphml(keys: &str, body: &str) -> String {
    let declare = |key: &str| format!(r#"<key id="{key}" attr.name="{key}" attr.type="double"/>"#);
    let keys: String = keys.split_whitespace().map(declare).collect();
    format!(
        r#"<graphml xmlns:y="y">{keys}<key id="g" yfiles.type="nodegraphics"/><graph edgedefault="undirected">{body}</graph></graphml>"#
    )
}

fn data(pairs: &[(&str, f64)]) -> String {
    pairs.iter().map(|(key, value)| format!(r#"<data key="{key}">{value}</data>"#)).collect()
}

#[test]
fn a_string_in_gml_is_spelled_as_it_came() {
    let long = "word ".repeat(70);
    let cases = [
        ("", r"a\b"),
        ("", r"\\server\share"),
        ("", r"a\\b"),
        ("", "A&B; C"),
        ("", &long),
        ("igraph", "café"),
        ("yFiles", "a &amp; b"),
    ];
    for (creator, raw) in cases {
        let written = gml(&parse(&format!("Creator \"{creator}\" graph [ node [ id 0 label \"{raw}\" ] ]")));
        assert!(written.contains(&format!("label \"{raw}\"")) && !written.contains("directed"), "{written}");
    }
}

#[test]
fn a_line_is_wrapped_only_where_ogdf_needs_it() {
    for (length, wraps) in [(200, false), (600, true)] {
        let label = "x".repeat(length);
        let written = gml(&parse(&format!("Creator \"ogdf\" graph [ node [ id 0 label \"{label}\" ] ]")));
        assert!(written.contains("\\\n") == wraps && written.lines().all(|line| line.len() <= 254));
        assert_eq!(parse(&written).nodes()[0].label(), Some(label.as_str()));
    }
}

#[test]
fn a_backslash_before_a_new_line_is_text_from_yed_unless_version_1_wrapped_there() {
    let label = |raw: &str| {
        parse(&format!("Creator \"yFiles\" graph [ node [ id 0 label \"{raw}\" ] ]")).nodes()[0]
            .label()
            .unwrap()
            .to_owned()
    };
    assert_eq!(label("one\\\ntwo"), "one\\\ntwo");
    assert_eq!(label(&format!("{}\\\nx", "x".repeat(120))), "x".repeat(121));
}

#[test]
fn the_users_own_keys_beside_yeds_geometry_stay() {
    let shape = r#"<data key="g"><y:ShapeNode><y:Geometry x="0" y="0" width="40" height="20"/><y:NodeLabel>A</y:NodeLabel></y:ShapeNode></data>"#;
    let own = data(&[("x", 8.5), ("y", 1.0), ("width", 1.5), ("label", 12.0)]);
    let written = converted(
        &graphml("x y width label", &format!(r#"<node id="a">{own}{shape}</node>"#)),
        Format::GraphMl,
    );
    assert!([">8.5<", ">1.5<", ">12<"].iter().all(|value| written.text.contains(value)), "{}", written.text);
    assert_eq!((parse(&written.text).nodes()[0].label(), written.warnings.len()), (Some("A"), 1));
}

#[test]
fn an_edge_keeps_the_direction_of_its_graph() {
    let nested = r#"<node id="g"><graph edgedefault="directed"><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></node>"#;
    let written = converted(&graphml("", nested), Format::GraphMl).text;
    assert!(written.find("<edge ").unwrap() < written.find("</graph>").unwrap());
    assert!(converted(&graphml("", nested), Format::Gml).text.contains("arrow \"last\""));
}

#[test]
fn a_nested_graph_of_ogdfs_has_its_corner_for_x_and_y() {
    let square = |id: &str, x: f64| {
        format!(
            r#"<node id="{id}">{}</node>"#,
            data(&[("x", x), ("y", 30.0), ("width", 20.0), ("height", 20.0)])
        )
    };
    let cluster = |place: &[(&str, f64)]| {
        let inner = format!(
            r#"<node id="c"><graph>{}{}</graph>{}</node>"#,
            square("a", 30.0),
            square("b", 171.0),
            data(place)
        );
        parse(&graphml("x y width height", &format!(r#"{inner}<edge source="a" target="b"/>"#)))
    };
    let sized = cluster(&[("x", 0.0), ("y", 0.0), ("width", 200.0), ("height", 60.0)]);
    let small = text(&compacted(&sized, |options| options.separation = Some(20.0)).drawing, Format::GraphMl);
    assert_eq!(
        [rect(&sized, "c"), rect(&parse(&small), "c")],
        [[0.0, 0.0, 200.0, 60.0], [0.0, 0.0, 99.0, 60.0]]
    );
    assert!(small.contains(r#"<data key="x">0</data>"#));
    let [unplaced, bare] = [(0.0, 0.0), (-50.0, -30.0)]
        .map(|(x, y)| compacted(&cluster(&[("x", x), ("y", y)]), |options| options.separation = Some(20.0)));
    assert_eq!([unplaced.report.after.length, bare.report.after.length], [20.0; 2]);
    let [corner, member] = ["c", "a"].map(|id| rect(&bare.drawing, id));
    assert_eq!([member[0] - corner[0], member[1] - corner[1]], [20.0, 20.0]);
}

#[test]
fn xml_under_a_repeated_key_stays_xml() {
    let node = r#"<node id="a"><data key="note"><one/></data><data key="note"><two/></data></node>"#;
    let written = converted(&graphml("note", node), Format::GraphMl);
    assert!(written.text.contains("<one/>") && written.text.contains("<two/>"), "{}", written.text);
    assert_eq!(written.warnings, [""; 0]);
}

#[test]
fn a_width_without_a_height_costs_no_other_node_its_size() {
    let source = r#"<graphml><graph><node id="a"><data key="width">wide</data></node><node id="b">
        <data key="x">5</data><data key="y">5</data><data key="width">10</data><data key="height">8</data>
        </node></graph></graphml>"#;
    let written = converted(source, Format::GraphMl).text;
    assert_eq!(rect(&parse(&written), "b"), [0.0, 1.0, 10.0, 8.0]);
    assert!(written.contains("wide"));
    assert_eq!(rect(&parse(&source.replace("height", "size")), "b"), [0.0, 1.0, 10.0, 8.0]);
}

#[test]
fn stray_text_in_a_list_of_bends_takes_no_bends_place() {
    let source = fixture_text("live.graphml").replace("<y:Bend", "stray<y:Bend");
    let [was, now] = [source.clone(), converted(&source, Format::GraphMl).text].map(|text| parse(&text));
    assert_eq!(now.edges()[0].points(), was.edges()[0].points());
}

#[test]
fn ogdfs_own_fields_cross_over() {
    let source = r#"graph [ node [ id 7 type "association-class" ] node [ id 9 ] edge [ source 7 target 9 intWeight 5 ] ]"#;
    let written = converted(source, Format::GraphMl).text;
    assert!(
        [r#""nodeid">7<"#, r#""nodetype">6<"#, r#""weight">5<"#].iter().all(|datum| written.contains(datum)),
        "{written}"
    );
    assert_eq!(gml(&parse(&written)).replace("\tdirected 0\n", ""), gml(&parse(source)));
}

#[test]
fn what_other_programs_will_not_see_is_named() {
    let cases = [
        ("node [ id 0 z 3 ]", "`z`"),
        ("node [ id 0 graphics [ depth 3 ] ]", "`gml-graphics.depth`"),
        ("node [ id 0 rank 1 ] node [ id 1 rank \"high\" ]", "`rank`"),
    ];
    for (nodes, name) in cases {
        let warnings = converted(&format!("graph [ {nodes} ]"), Format::GraphMl).warnings;
        assert!(warnings.len() == 1 && warnings[0].contains(name), "{warnings:?}");
    }
    assert!(orthopress::write(&fixture("clusters.gml"), Format::GraphMl).warnings[0].contains("rootcluster"));
    assert!(converted("graph [ node [ id 0 limit +INF ] ]", Format::Gml).text.contains("limit +INF"));
}

#[test]
fn coordinates_outside_graphics_are_used_and_updated() {
    for [x, y] in [["x", "y"], ["pos", "pos"]] {
        let source = format!(
            "graph [ node [ id 0 {x} 0 {y} 0 ] node [ id 1 {x} 5 {y} 0 ] edge [ source 0 target 1 ] ]"
        );
        let written = gml(&compacted(&parse(&source), |_| {}).drawing);
        assert!(written.contains(&format!("{x} 1.0")) && !written.contains("graphics"), "{written}");
    }
}

#[test]
fn nodes_without_a_size_keep_room_for_ogdfs() {
    let source = "graph [ node [ id 0 graphics [ x 0 y 0 ] ] node [ id 1 graphics [ x 131 y 0 ] ] edge [ source 0 target 1 ] ]";
    assert_eq!(compacted(&parse(source), |_| {}).report.after.length, 40.0);
}

#[test]
fn reads_an_unquoted_creator_and_padded_gzip() {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    packer.write_all(b"graph [ Creator Gephi node [ id 0 ] ]").unwrap();
    let padded = [packer.finish().unwrap(), vec![0; 512]].concat();
    assert_eq!(orthopress::read(&padded).unwrap().0.nodes().len(), 1);
}

#[test]
fn a_label_with_coordinates_in_gml_moves_with_its_node() {
    let source = r#"Creator "yFiles" graph [ node [ id 0 graphics [ x 0 y 0 w 40 h 40 ] ]
        node [ id 1 graphics [ x 300 y 0 w 40 h 40 ] LabelGraphics [ text "B" x 300 y 35 ] ] edge [ source 0 target 1 ] ]"#;
    let written = gml(&compacted(&parse(source), |options| options.separation = Some(20.0)).drawing);
    assert!(written.contains("text \"B\"\n\t\t\tx 60.0"), "{written}");
}

#[test]
fn yed_live_gets_its_geometry_back_in_place() {
    let drawing = fixture("live.graphml");
    assert_eq!(
        (drawing.nodes()[0].label(), drawing.edges()[0].points()[0]),
        (Some("Sender"), Point::new(80.0, 10.0))
    );
    let result = compacted(&drawing, |_| {}).drawing;
    let written = text(&result, Format::GraphMl);
    assert!(
        orthopress::diff(&parse(&written), &result).same && !written.contains("attr.name=\"x\""),
        "{written}"
    );
    // The label keeps its segment long, and the port of the skewed edge has followed it.
    assert!((100.0..130.0).contains(&(result.edges()[0].points()[1].x - 80.0)));
    assert!(written.contains("Ratio=\"0.5,0.45\"") && written.contains("NodeCenterAnchored"), "{written}");
    assert!(written.find("<y:SharedData>").unwrap() < written.find("<graph ").unwrap());
}
