//! `convert` loses nothing, and says so where it must.

use fastrand::Rng;
use orthopress::{Format, Node, Point, Size};

use crate::common::generate::boxes;
use crate::common::{compacted, fixture, fixture_text, gml, parse, text};

const TEXTS: [&str; 12] = ["", " a ", "ä€😀", "\"", "\\", "&amp;", "<b>&", "]]>", "\n", "# x", "12", "a\tb"];

fn random_text(random: &mut Rng) -> String {
    let most = if random.u8(..20) == 0 { 200 } else { 4 };
    (0..random.usize(..most)).map(|_| TEXTS[random.usize(..TEXTS.len())]).collect()
}

/// Known keys with odd values, OGDF's GraphML names, and unknown keys, repeated and nested.
fn random_attributes(random: &mut Rng, depth: usize) -> String {
    let keys = [
        "label",
        "type",
        "fill",
        "stipple",
        "shape",
        "r",
        "size",
        "bends",
        "subgraph",
        "owner",
        "a_b",
        "nodestroke",
    ];
    let mut chosen: Vec<_> = (0..random.usize(..5)).map(|_| keys[random.usize(..keys.len())]).collect();
    chosen.sort_unstable();
    let each = chosen.into_iter().map(|key| match random.u8(..if depth < 3 { 6 } else { 5 }) {
        0 => format!("{key} {} ", random.i64(..) >> random.u8(..64)),
        1 => format!("cost{key} {:e} ", (random.f64() - 0.5) * 10f64.powi(random.i32(-30..30))),
        2 => format!(
            "{key} \"{}\" ",
            ["#12AB34", "#12ab34", "Dash", "dash", "Rect", "rect", "vertex"][random.usize(..7)]
        ),
        3 | 4 => format!("{key} \"{}\" ", random_text(random).replace('\\', "\\\\").replace('"', "\\\"")),
        _ => format!("{key} [ {}] ", random_attributes(random, depth + 1)),
    });
    each.collect()
}

/// The lines, but not their order: a repeated key, or a real among other keys, may move.
fn sorted_lines(text: &str) -> Vec<&str> {
    let mut lines: Vec<_> = text.lines().collect();
    lines.sort_unstable();
    lines
}

#[track_caller]
fn assert_same_lines(found: Vec<&str>, wanted: Vec<&str>, seed: u64) {
    assert_eq!(found.iter().zip(&wanted).find(|(found, wanted)| found != wanted), None, "seed {seed}");
    assert_eq!(found.len(), wanted.len(), "seed {seed}");
}

/// GraphML must state a direction, also where GML had none.
fn undirected(drawing: &orthopress::Drawing) -> String {
    text(drawing, Format::AsciiGml).replace("\tdirected 0\n", "")
}

#[test]
fn any_attributes_survive_graphml() {
    for seed in 0..400 {
        let mut random = Rng::with_seed(seed);
        let mut some = || random_attributes(&mut random, 0);
        let nodes: String = (0..3)
            .map(|id| format!("node [ id {id} {} graphics [ x 1.5 y {id} {} ] ]\n", some(), some()))
            .collect();
        let source = format!(
            "{} graph [ {} {nodes} edge [ source 0 target 2 {} graphics [ {} ] ] ]",
            some(),
            some(),
            some(),
            some()
        );
        let direct = gml(&parse(&source));
        assert_same_lines(sorted_lines(&gml(&parse(&direct))), sorted_lines(&direct), seed);
        assert!(direct.lines().all(|line| line.len() <= 254), "seed {seed}");
        let graphml = orthopress::write(&parse(&source), Format::GraphMl);
        // All that is lost is the type of a key that has several, and a warning says so.
        if !graphml.warnings.iter().any(|warning| warning.contains("strings now")) {
            assert_same_lines(
                sorted_lines(&undirected(&parse(&graphml.text))),
                sorted_lines(&undirected(&parse(&direct))),
                seed,
            );
        }
    }
}

#[test]
fn any_ids_and_labels_survive_every_format() {
    for seed in 0..200 {
        let mut random = Rng::with_seed(seed);
        let (id, label) = (random_text(&mut random), random_text(&mut random));
        let mut drawing = orthopress::Drawing::new();
        drawing
            .add_node(Node::new(&id, Point::new(1e-7, 1e11), Size::new(0.1, 3.0)).with_label(&label))
            .unwrap();
        assert!(text(&drawing, Format::AsciiGml).is_ascii());
        for format in [Format::Gml, Format::GraphMl] {
            let back = parse(&text(&drawing, format));
            let node = &back.nodes()[0];
            assert_eq!(
                (node.id(), node.label(), node.centre()),
                (id.as_str(), Some(label.as_str()), drawing.nodes()[0].centre())
            );
        }
        assert_eq!(
            parse(&text(&drawing, Format::AsciiGml)).nodes()[0].label(),
            Some(label.as_str()),
            "seed {seed}"
        );
    }
}

#[test]
fn whole_drawings_come_back_byte_for_byte() {
    let fixtures = ["pipeline.gml", "clusters.gml", "figure-4.gml", "problems.gml"].map(fixture);
    for drawing in fixtures.into_iter().chain((0..10).map(|seed| boxes(seed, 20))) {
        assert_eq!(undirected(&parse(&text(&drawing, Format::GraphMl))), undirected(&drawing));
    }
}

#[test]
fn writes_the_keys_that_ogdf_reads() {
    let source = r##"graph [ node [ id 0 graphics [ x 1 y 2 w 3 h 4 fill "#0A141E" stipple "Dot" type "InvTriangle" ] ]
        edge [ source 0 target 0 label "e" graphics [ Line [ point [ x 1 y 2 ] point [ x 5 y 2.5 ] ] fill "#FF0000" ] ] ]"##;
    let graphml = text(&parse(source), Format::GraphMl);
    let data = [
        ("size", "4"),
        ("g", "20"),
        ("nodestroketype", "3"),
        ("shape", "inv-triangle"),
        ("edgelabel", "e"),
        ("bends", "5 2.5"),
        ("edgestroke", "#FF0000"),
    ];
    for (key, value) in data {
        assert!(graphml.contains(&format!("<data key=\"{key}\">{value}</data>")), "{key} in {graphml}");
    }
}

#[test]
fn writes_what_ogdfs_strict_reader_needs() {
    let source =
        "graph [ node [ id \"a\" big 1e21 graphics [ x 1 y 2 ] ] node [ id \"b\" graphics [ x 5 y 2 ] ]
        edge [ source \"a\" target \"b\" graphics [ Line [ point [ x 1 y 2 ] point [ x 5 y 2 ] ] ] ] ]";
    let written = gml(&parse(source));
    assert!(
        written.contains("id 1\n\t\toriginalId \"b\"")
            && written.contains("big 1.0e21")
            && !written.contains("Line"),
        "{written}"
    );
}

#[test]
fn graphml_keeps_what_gml_lacks_and_gml_names_it() {
    let drawing = fixture("extras.graphml");
    let graphml = text(&drawing, Format::GraphMl);
    assert_eq!(text(&parse(&graphml), Format::GraphMl), graphml);
    for kept in [
        "<hyperedge>",
        "<port name=\"north\"/>",
        "sourceport=\"north\"",
        "<desc>",
        "<note:sticky",
        "attr.type=\"boolean\"",
        "<graph id=\"team:\">",
    ] {
        assert!(graphml.contains(kept), "{kept} in {graphml}");
    }
    let written = orthopress::write(&drawing, Format::Gml);
    for name in ["<hyperedge>", "<port>", "`sourceport`", "<desc>", "`memo`"] {
        assert!(
            written.warnings.iter().any(|warning| warning.contains(name)),
            "{name} in {:?}",
            written.warnings
        );
    }
    let back = text(&parse(&written.text), Format::GraphMl);
    assert!(
        back.contains("attr.name=\"on call?\" attr.type=\"boolean\"")
            && back.contains("<node id=\"team::lead\">"),
        "{back}"
    );
}

#[test]
fn half_of_a_geometry_is_an_ordinary_attribute() {
    let person = "<graphml><graph><node id=\"a\"><data key=\"height\">tall</data></node></graph></graphml>";
    assert!(text(&parse(person), Format::GraphMl).contains("<data key=\"height\">tall</data>"));

    let beside_yeds = fixture_text("yed.graphml")
        .replace("<node id=\"n0\">", "<node id=\"n0\"><data key=\"height\">7</data>");
    let back = parse(&text(&parse(&beside_yeds), Format::GraphMl));
    assert!(back.nodes()[0].size().height == 40.0 && gml(&back).contains("height \"7\""));
}

#[test]
fn warns_of_a_character_that_xml_lacks() {
    let written = orthopress::write(&parse("graph [ node [ id 1 label \"a\u{1}b\" ] ]"), Format::GraphMl);
    assert!(written.warnings[0].contains("`label`") && written.text.contains("a\u{fffd}b"));
}

#[test]
fn compaction_changes_only_geometry() {
    let source = fixture_text("pipeline.gml")
        .replace("label\t\"build\"", "label \"build\" owner [ team \"tools\" size 3 ]");
    let others = |text: String| {
        let is_geometry = |line: &&str| ["x ", "y ", "point "].iter().any(|key| line.trim().starts_with(key));
        text.lines().filter(|line| !is_geometry(line)).map(str::to_owned).collect::<Vec<_>>()
    };
    let (before, after) = (gml(&parse(&source)), gml(&compacted(&parse(&source), |_| {}).drawing));
    assert!(before.contains("team \"tools\"") && before != after);
    assert_eq!(others(after), others(before));
}
