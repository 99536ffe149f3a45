use orthopress::{Arrangement, Format, Point, Rules};
use quick_xml::events::Event;

use crate::common::{compacted, fixture, fixture_text, mapped, parse, text};

/// The names of all elements and attributes. Panics unless `svg` is well-formed.
fn names_in(svg: &str) -> Vec<String> {
    let mut reader = quick_xml::Reader::from_str(svg);
    let events =
        std::iter::from_fn(|| Some(reader.read_event().unwrap()).filter(|event| *event != Event::Eof));
    let names = events.filter_map(|event| match event {
        Event::Start(tag) | Event::Empty(tag) => {
            let attributes = tag.attributes().map(|attribute| attribute.unwrap().key.0.to_owned());
            Some(attributes.chain([tag.name().0.to_owned()]).collect::<Vec<_>>())
        }
        _ => None,
    });
    names.flatten().collect()
}

#[test]
fn marks_each_added_bend_and_its_edge() {
    let result = compacted(&fixture("pipeline.gml"), |_| {});
    let svg = text(&result.drawing, Format::Svg);
    let bent = result.drawing.edges().iter().filter(|edge| edge.added_bends().next().is_some()).count();
    assert!(bent > 0);
    assert_eq!(svg.matches("class=\"added-bend\"").count(), result.report.added_bends);
    assert_eq!(svg.matches("class=\"edge bent").count(), bent);
    assert_eq!(svg.matches("class=\"arrow").count(), result.drawing.edges().len() + 1);
}

#[test]
fn one_changed_label_changes_only_its_lines() {
    let [old, new] = ["\"build\"", "\"make!\""]
        .map(|label| text(&parse(&fixture_text("pipeline.gml").replace("\"build\"", label)), Format::Svg));
    assert_eq!(old.lines().count(), new.lines().count());
    assert_eq!(old.lines().zip(new.lines()).filter(|(old, new)| old != new).count(), 2);
    assert!(
        old.lines().all(|line| line.matches('<').count() - line.matches("</").count() <= 1)
            && !old.contains("style=")
    );
}

#[test]
fn the_picture_has_one_size_at_any_scale_of_coordinates() {
    let view_box = |factor: f64| {
        let drawing =
            mapped(&fixture("pipeline.gml"), factor, |point| Point::new(point.x * factor, point.y * factor));
        text(&drawing, Format::Svg).split("viewBox=").nth(1).unwrap().split('"').nth(1).unwrap().to_owned()
    };
    assert_eq!(view_box(1e-4), view_box(1e5));
}

#[test]
fn text_from_a_file_stays_text() {
    let nasty = "</text></svg></style></script><script>alert(1)</script>\\\" onload=\\\"x' } * { fill: url(//x) \u{1}";
    let node = |id: &str, x| {
        format!(
            "node [ id \"{id}\" label \"{nasty}\" graphics [ x {x} y 0 w 20 h 20 fill \"{nasty}\" outline \"#12{nasty}\" ] ]"
        )
    };
    let edge =
        format!("edge [ source \"{nasty}\" target \"b\" label \"{nasty}\" graphics [ fill \"{nasty}\" ] ]");
    let drawing = parse(&format!("graph [ {} {} {} {edge} ]", node(nasty, 0), node("b", 100), node("c", 5)));
    let other = fixture("clusters.gml");
    let found = orthopress::diff(&other, &drawing);
    let problems = orthopress::validate(&drawing, Rules::Orthogonal).to_svg(&drawing);
    for svg in [text(&drawing, Format::Svg), found.to_svg(Arrangement::Overlay), problems] {
        assert!(!names_in(&svg).iter().any(|name| name == "script" || name == "onload"));
        assert!(svg.contains("&lt;script&gt;") && !svg.contains('\u{1}'));
        assert!(!svg.split("</style>").next().unwrap().contains("url("));
    }
    let html = found.to_html();
    let stage = &html[html.find("<svg").unwrap()..html.find("<table").unwrap()];
    assert!(!names_in(stage).iter().any(|name| name == "script" || name == "onload"));
    assert_eq!(html.matches("</script>").count(), 1);
}

#[test]
fn shows_clusters_and_problems() {
    assert_eq!(text(&fixture("clusters.gml"), Format::Svg).matches("class=\"cluster ").count(), 2);
    let drawing = fixture("problems.gml");
    assert_eq!(
        orthopress::validate(&drawing, Rules::Orthogonal)
            .to_svg(&drawing)
            .matches("class=\"problem\"")
            .count(),
        3
    );
}

/// The files in `fixtures/released` were written in the format versions 1 to 3, and every later release must read
/// them whole.
#[test]
fn reads_what_earlier_releases_wrote() {
    for name in ["released/clusters.svg", "released/clusters.graphml"] {
        assert!(orthopress::diff(&fixture(name), &fixture("clusters.gml")).same, "{name}");
    }
    assert_eq!(
        text(&fixture("released/clusters.graphml"), Format::Gml),
        text(&fixture("clusters.gml"), Format::Gml)
    );
    assert!(orthopress::diff(&fixture("released/extras.gml"), &fixture("extras.graphml")).same);
    assert_eq!(orthopress::diff(&fixture("released/3/order.svg"), &fixture("order.bpmn")).changes, []);
    for (written, source) in [
        ("yed.graphml", "yed.gml"),
        ("live.graphml", "live.graphml"),
        ("order.json", "order.graphml"),
        ("order.gml", "order.graphml"),
    ] {
        assert_eq!(
            orthopress::diff(&fixture(&format!("released/2/{written}")), &fixture(source)).changes,
            [],
            "{written}"
        );
    }
}

/// Each line of text as its content, its x and its font's size.
fn texts(svg: &str) -> Vec<(&str, f64, f64)> {
    let number =
        |line: &str, name: &str| line.split(name).nth(1).unwrap().split('"').next().unwrap().parse().unwrap();
    let lines = svg.lines().filter(|line| line.starts_with("<text") && !line.contains("halo"));
    lines
        .map(|line| {
            (line.split(['>', '<']).nth(2).unwrap(), number(line, " x=\""), number(line, "font-size=\""))
        })
        .collect()
}

#[test]
fn labels_without_a_place_can_be_read_and_are_in_the_picture() {
    let node =
        |id, x| format!("node [ id {id} label \"a-name-of-many-letters\" graphics [ x {x} y 0 w 20 h 20 ] ]");
    let named = parse(&format!("graph [ {} {} edge [ source 1 target 2 ] ]", node(1, 0), node(2, 190)));
    let svg = text(&named, Format::Svg);
    let [(_, left, font), (_, right, _)] = texts(&svg)[..] else { panic!("{svg}") };
    assert!(font >= 10.0 && left > 55.0 && right - left > 110.0, "{svg}");

    let upright =
        "graph [ node [ id 1 graphics [ x 0 y 0 w 30 h 30 ] ] node [ id 2 graphics [ x 0 y 99 w 30 h 31 ] ]
        edge [ source 1 target 2 label \"wwwwwwwwwwwwwwwwwwww\" ] ]";
    assert!(texts(&text(&parse(upright), Format::Svg))[0].1 > 72.0);
}

#[test]
fn an_open_call_activity_shows_what_is_in_it_and_no_word_breaks() {
    let model = r#"<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL">
      <process id="p"><callActivity id="call" name="Called" calledElement="q"/></process>
      <process id="q"><task id="a"/><endEvent id="b" name="Acknowledged"/><sequenceFlow id="f" sourceRef="a" targetRef="b"/></process>
      <BPMNDiagram><BPMNPlane>
        <BPMNShape bpmnElement="a"><Bounds x="30" y="50" width="100" height="80"/></BPMNShape>
        <BPMNShape bpmnElement="b"><Bounds x="200" y="72" width="36" height="36"/><BPMNLabel><Bounds x="198" y="112" width="40" height="27"/></BPMNLabel></BPMNShape>
        <BPMNShape bpmnElement="call" isExpanded="true"><Bounds x="0" y="0" width="300" height="180"/></BPMNShape>
        <BPMNEdge bpmnElement="f"><waypoint x="130" y="90"/><waypoint x="200" y="90"/></BPMNEdge>
      </BPMNPlane></BPMNDiagram></definitions>"#;
    let svg = text(&parse(model), Format::Svg);
    assert!(
        svg.find("data-node=\"call\"") < svg.find("data-edge=\"f\"").min(svg.find("data-node=\"a\"")),
        "{svg}"
    );
    assert_eq!(texts(&svg).iter().map(|(words, ..)| *words).collect::<Vec<_>>(), ["Called", "Acknowledged"]);
}

#[test]
fn a_picture_without_marks_has_none() {
    let desk = crate::command::Desk::new();
    let marks = |flags: &str| {
        let svg = desk.run(&format!("compact pipeline.gml --to svg {flags}")).out;
        (
            svg.contains("class=\"added-bend\""),
            svg.contains("class=\"edge bent"),
            svg.contains("class=\"edge"),
        )
    };
    assert_eq!([marks(""), marks("--no-marks")], [(true, true, true), (false, false, true)]);
}
