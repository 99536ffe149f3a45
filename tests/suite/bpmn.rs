//! BPMN process models.

use orthopress::{Bounds, Drawing, Format, Keep, Rules, diff, validate};

use crate::common::{compacted, fixture, fixture_text, parse, text};

fn bounds(drawing: &Drawing, id: &str) -> Bounds {
    drawing.nodes()[drawing.find_node(id).unwrap().index()].bounds().unwrap()
}

/// Left, top, right and bottom.
fn sides(drawing: &Drawing, id: &str) -> [f64; 4] {
    let Bounds { corner, size, .. } = bounds(drawing, id);
    [corner.x, corner.y, corner.x + size.width, corner.y + size.height]
}

/// As its editor will read it.
fn small(model: &str) -> String {
    text(&compacted(&parse(model), |_| {}).drawing, Format::Bpmn)
}

/// The same model with x and y swapped.
fn upright(model: &str) -> String {
    let swap = |text: String, [a, b]: [&str; 2]| text.replace(a, "\0").replace(b, a).replace('\0', b);
    [[" x=", " y="], [" width=", " height="]]
        .into_iter()
        .fold(model.replace("isHorizontal=\"true", "isHorizontal=\"false"), swap)
}

fn model(process: &str, planes: &[&str]) -> String {
    let diagrams: String = planes
        .iter()
        .map(|plane| format!("<d:BPMNDiagram><d:BPMNPlane>{plane}</d:BPMNPlane></d:BPMNDiagram>"))
        .collect();
    format!(
        r#"<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:d="http://www.omg.org/spec/BPMN/20100524/DI"
        xmlns:c="http://www.omg.org/spec/DD/20100524/DC" xmlns:w="http://www.omg.org/spec/DD/20100524/DI"><process id="p">{process}</process>{diagrams}</definitions>"#
    )
}

fn shape(id: &str, x: i32, y: i32) -> String {
    format!(
        r#"<d:BPMNShape bpmnElement="{id}"><c:Bounds height="80.0" width="100.0" x="{x}.0" y="{y}.0"/></d:BPMNShape>"#
    )
}

fn line(id: &str, points: &[(i32, i32)]) -> String {
    let points: String =
        points.iter().map(|(x, y)| format!("<w:waypoint x='{x}' y='{y}'></w:waypoint>")).collect();
    format!(r#"<d:BPMNEdge bpmnElement="{id}">{points}</d:BPMNEdge>"#)
}

/// Two tasks and a flow between them, whose ids end in `mark`: in the model, and in a plane.
fn pair(mark: &str, x: i32) -> [String; 2] {
    let process = format!(
        r#"<task id="a{mark}"/><task id="b{mark}"/><sequenceFlow id="f{mark}" sourceRef="a{mark}" targetRef="b{mark}"/>"#
    );
    [
        process,
        shape(&format!("a{mark}"), 0, 0)
            + &shape(&format!("b{mark}"), x, 0)
            + &line(&format!("f{mark}"), &[(100, 40), (x, 40)]),
    ]
}

#[test]
fn converting_changes_no_byte_in_any_encoding() {
    let model = fixture_text("order.bpmn")
        .replace("UTF-8", "ISO-8859-1")
        .replace("Sales", "Büro")
        .replace('\n', "\r\n");
    let bytes: Vec<u8> = model.chars().map(|c| c as u8).collect();
    let (drawing, format) = orthopress::read(&bytes).unwrap();
    assert!(format == Format::Bpmn && orthopress::write(&drawing, format).into_bytes() == bytes);
    assert_eq!(drawing.nodes()[2].label(), Some("Büro"));
}

#[test]
fn a_boundary_event_and_a_slanted_association_are_ordinary() {
    assert_eq!(validate(&fixture("order.bpmn"), Rules::Orthogonal).problems, []);
}

#[test]
fn pools_and_lanes_stay_gapless_and_in_line_either_way_up() {
    let level = fixture_text("order.bpmn");
    for (model, [along, across]) in [(upright(&level), [1, 0]), (level, [0, 1])] {
        let (before, written) = (parse(&model), small(&model));
        let after = parse(&written);
        let [customer, shop, sales, warehouse, fulfil] =
            ["customer", "shop", "sales", "warehouse", "fulfil"].map(|id| sides(&after, id));
        assert_eq!(
            [sales[across], sales[across + 2], warehouse[across + 2]],
            [shop[across], warehouse[across], shop[across + 2]]
        );
        assert_eq!([sales[along], warehouse[along], customer[along] + 30.0], [shop[along] + 30.0; 3]);
        assert_eq!([sales[along + 2], warehouse[along + 2], customer[along + 2]], [shop[along + 2]; 3]);
        let late = sides(&after, "late");
        assert!(
            late[across] + 18.0 == fulfil[across + 2]
                && late[along] > fulfil[along]
                && late[along + 2] < fulfil[along + 2]
        );
        let areas = [&before, &after].map(|drawing| validate(drawing, Rules::Orthogonal).metrics.area);
        assert!(areas[1] < 0.7 * areas[0] && !written.contains(".5\""), "{areas:?}");
        assert_eq!(small(&written), written);
    }
}

#[test]
fn only_bounds_and_waypoints_change_and_keep_their_spelling() {
    let file = |x| model(&pair("", x)[0], &[&pair("", x)[1]]);
    assert_eq!(small(&file(500)), file(140));
}

#[test]
fn each_plane_is_a_drawing_of_its_own() {
    let file = |[x, other]: [i32; 2]| {
        model(&(pair("1", x)[0].clone() + &pair("2", x)[0]), &[&pair("1", x)[1], &pair("2", other)[1]])
    };
    assert_eq!(small(&file([140, 700])), file([140, 140]));
    assert_eq!(diff(&parse(&file([140, 700])), &parse(&file([140, 140]))).changes[0].id, "b2");
    assert!(
        orthopress::write(&parse(&file([140, 700])), Format::Gml)
            .warnings
            .iter()
            .any(|warning| warning.contains("largest of the file's 2"))
    );
}

#[test]
fn a_closed_sub_process_takes_its_children_along() {
    let [process, plane] = pair("", 500);
    let process =
        process.replace(r#"<task id="b"/>"#, r#"<subProcess id="b"><task id="hidden"/></subProcess>"#);
    let after = parse(&small(&model(&process, &[&(plane + &shape("hidden", 520, 300))])));
    assert_eq!([bounds(&after, "b").corner.x, bounds(&after, "hidden").corner.x], [140.0, 160.0]);
}

#[test]
fn a_default_flow_has_room_for_its_slash_and_a_message_for_its_envelope() {
    let [process, plane] = pair("", 500);
    let length = |process: String| {
        compacted(&parse(&model(&process, &[&plane])), |options| options.separation = Some(10.0))
            .report
            .after
            .length
    };
    assert_eq!(length(process.replace(r#"id="a""#, r#"id="a" default="f""#)), 40.0);
    assert!(length(process.replace("<sequenceFlow", r#"<messageFlow messageRef="m""#)) >= 15.0 + 24.0 + 15.0);
}

#[test]
fn a_label_gets_bounds_only_where_it_would_jump() {
    let process = pair("", 0)[0].replace("sourceRef", r#"name="paid" sourceRef"#);
    assert!(!small(&model(&process, &[&pair("", 500)[1]])).contains("BPMNLabel"));
    // It stands beside the middle of a U, whose waypoints go when the edge is rerouted.
    let plane =
        shape("a", 0, 0) + &shape("b", 500, 200) + &line("f", &[(50, 80), (50, 400), (550, 400), (550, 280)]);
    let result = compacted(&parse(&model(&process, &[&plane])), |options| {
        (options.reshape, options.keep) = (true, Some(Keep::NONE))
    })
    .drawing;
    let [ours, theirs] = [&result, &parse(&text(&result, Format::Bpmn))]
        .map(|drawing| drawing.edges()[0].labels()[0].bounds().unwrap().corner);
    assert!((ours.x - theirs.x).abs() <= 2.0 && (ours.y - theirs.y).abs() <= 2.0, "{ours} {theirs}");
}

#[test]
fn an_association_with_a_flow_stays_on_it() {
    let [process, plane] = pair("", 900);
    let process = process + r#"<textAnnotation id="t"/><association id="s" sourceRef="f" targetRef="t"/>"#;
    let after = parse(&small(&model(
        &process,
        &[&(plane + &shape("t", 450, 300) + &line("s", &[(500, 40), (500, 300)]))],
    )));
    let ([flow, association], note) = ([0, 1].map(|edge| after.edges()[edge].points()), bounds(&after, "t"));
    assert!(
        association[0].y == flow[0].y
            && (flow[0].x..flow[1].x).contains(&association[0].x)
            && flow[1].x < 200.0
    );
    assert_eq!(association[1].x, note.centre().x);
}

#[test]
fn what_is_no_diagram_or_no_model_is_told_so() {
    let refusal = |text: String| orthopress::read(text.as_bytes()).unwrap_err().to_string();
    assert!(refusal(model(&pair("", 0)[0], &[])).contains("has no diagram"));
    let broken = refusal(model("", &[&shape("a", 0, 0).replace("100.0", "wide")]));
    assert!(broken.starts_with("line 2: ") && broken.contains("width must be a finite number"), "{broken}");
    assert!(refusal(r#"<definitions xmlns="urn:other"/>"#.into()).contains("not <graphml> or BPMN's"));
    let written = orthopress::write(&fixture("order.graphml"), Format::Bpmn);
    assert!(written.text.is_empty() && written.warnings[0].contains("needs a process model"));
}

#[test]
fn other_formats_get_the_geometry_and_a_warning() {
    let drawing = fixture("order.bpmn");
    for format in [Format::Gml, Format::GraphMl, Format::Elk] {
        let written = orthopress::write(&drawing, format);
        assert!(written.warnings.iter().any(|warning| warning.contains("process model")), "{format:?}");
        assert_eq!(bounds(&parse(&written.text), "pack"), bounds(&drawing, "pack"));
    }
}

#[test]
fn the_picture_has_the_signs() {
    let svg = text(&fixture("order.bpmn"), Format::Svg);
    let counts =
        ["\"sign\"", "\"sign heavy\"", "\"sign filled\"", "rotate(270"].map(|part| svg.matches(part).count());
    assert_eq!(counts, [5, 1, 1, 3]);
}
