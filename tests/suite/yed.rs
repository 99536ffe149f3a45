use orthopress::{Drawing, Format, Point};

use crate::common::editor::{diagram, group, plain};
use crate::common::{compacted, fixture, gml, parse, text};

fn small(name: &str) -> Drawing {
    compacted(&fixture(name), |options| options.separation = Some(20.0)).drawing
}

#[test]
fn both_dialects_give_the_same_geometry() {
    for name in ["yed.gml", "yed.graphml"] {
        let drawing = fixture(name);
        assert_eq!(
            (drawing.nodes()[0].centre(), drawing.nodes()[0].label()),
            (Some(Point::new(30.0, 20.0)), Some("Käufer"))
        );
        let route = [Point::new(60.0, 30.0), Point::new(330.0, 30.0), Point::new(330.0, 220.0)];
        assert_eq!(drawing.edges()[0].points(), route, "{name}");
    }
}

#[test]
fn gml_gets_anchors_and_entities_back() {
    let written = gml(&small("yed.gml"));
    for kept in [
        "edgeAnchor [\n\t\t\txSource 1.0\n\t\t\tySource 0.5\n\t\t]",
        "K&#228;ufer",
        "isGroup 1",
        "gid 1",
        "fontName \"Dialog\"",
    ] {
        assert!(written.contains(kept), "{kept} in {written}");
    }
    assert!(orthopress::diff(&parse(&written), &small("yed.gml")).same);
}

#[test]
fn graphml_gets_its_geometry_back_in_place() {
    let written = text(&small("yed.graphml"), Format::GraphMl);
    // The ellipse is 20 below the bend, and its group 20 around it.
    for kept in [
        "<y:Path sx=\"30.0\" sy=\"10.0\" tx=\"0.0\" ty=\"0.0\">",
        "<y:Geometry height=\"80\" width=\"100\"",
        "<y:Geometry height=\"50\" width=\"50\" x=\"0\" y=\"60\"/>",
        "yfiles.type=\"nodegraphics\"",
        "xmlns:y=",
    ] {
        assert!(written.contains(kept), "{kept} in {written}");
    }
    // Without OGDF's keys beside them, yEd's own say the same.
    let is_ogdfs = |line: &&str| {
        ["x", "y", "width", "height", "size", "bends"]
            .iter()
            .any(|key| line.contains(&format!("<data key=\"{key}\"")))
    };
    let own: String = written.lines().filter(|line| !is_ogdfs(line)).collect();
    assert!(orthopress::diff(&parse(&own), &small("yed.graphml")).same);
    assert!(!orthopress::diff(&parse(&own), &fixture("yed.graphml")).same);
}

#[test]
fn converting_to_gml_keeps_the_look_and_names_the_rest() {
    let written = orthopress::write(&fixture("yed.graphml"), Format::Gml);
    assert!(written.text.contains("type \"Ellipse\"") && written.text.contains("ySource 0.5"));
    assert!(written.warnings.iter().any(|warning| warning.contains("nodegraphics")));
}

#[test]
fn a_group_keeps_hold_of_a_centred_label_that_is_covered() {
    let frame = group("g", "group", [0.0, 0.0, 400.0, 400.0], &plain("a", 160.0, 40.0))
        .replace(r#"modelPosition="t""#, r#"modelPosition="c""#)
        .replace(r#"height="22""#, r#"height="81""#);
    let result = compacted(&diagram(&frame), |options| options.tolerant = true);
    let bounds = result.drawing.nodes()[0].bounds().unwrap();
    assert!(bounds.size.width < 400.0 && bounds.size.height == 400.0, "{bounds:?}");
}
