//! What a file means is kept, or a warning says what is not.

use orthopress::{Drawing, Format, Options, Point, Ports, Rules, Shape, validate};

use crate::common::process::{Process, holds, place};
use crate::common::{compacted, fixture_text, options, parse, text};

/// The new text, and the warnings.
fn rewritten(file: &str, set: impl FnOnce(&mut Options)) -> (String, Vec<String>) {
    let result = orthopress::rewrite(file.as_bytes(), &options(set)).unwrap();
    (String::from_utf8(result.bytes.expect("no change")).unwrap(), result.report.warnings)
}

fn quietly(file: &str, set: impl FnOnce(&mut Options)) -> String {
    let (text, warnings) = rewritten(file, set);
    assert_eq!(warnings, [""; 0]);
    text
}

fn tolerant(options: &mut Options) {
    options.tolerant = true;
}

/// A table of 640 × 630 in yEd Live's dialect, with a node in each of three cells.
fn table(stripes: &str) -> String {
    let rectangle = |x, y, width, height| {
        format!(r#"<data key="g"><y:RectD X="{x}" Y="{y}" Width="{width}" Height="{height}"/></data>"#)
    };
    let node = |(id, x, y)| format!(r#"<node id="{id}">{}</node>"#, rectangle(x, y, 60, 40));
    let nodes = [("a", 150, 100), ("b", 450, 300), ("c", 150, 500)].map(node).concat();
    format!(
        r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/yfiles-common/3.0">
        <key id="g" for="node" attr.name="NodeGeometry"/><key id="s" for="node" attr.name="NodeStyle"/><graph><node id="t">{}
        <data key="s"><y:TableNodeStyle><y:Table>{stripes}</y:Table></y:TableNodeStyle></data><graph>{nodes}</graph></node></graph></graphml>"#,
        rectangle(0, 0, 640, 630)
    )
}

fn lanes_of(drawing: &Drawing, id: &str) -> Vec<String> {
    let around = drawing
        .containers()
        .filter(|lane| lane.lane.is_some() && holds(lane.bounds.unwrap(), place(drawing, id)));
    around.map(|lane| lane.name.into()).collect()
}

#[test]
fn each_node_stays_in_its_cell_of_a_live_table() {
    let file = table(
        r#"<y:Table.Columns><y:Column Size="300" Insets="0,30,0,0"/><y:Column Size="300" Insets="0,30,0,0"/></y:Table.Columns>
        <y:Table.Rows><y:Row Size="400" Insets="20,0,0,0"><y:Row Size="200" Insets="20,0,0,0"/><y:Row Size="200" Insets="20,0,0,0"/></y:Row>
        <y:Row Size="200" Insets="20,0,0,0"/></y:Table.Rows>"#,
    );
    let [before, after] = [parse(&file), parse(&quietly(&file, |_| {}))];
    assert_eq!(lanes_of(&before, "b"), ["t/Column 1", "t/Row 0", "t/Row 0/Row 1"]);
    ["a", "b", "c"].iter().for_each(|id| assert_eq!(lanes_of(&after, id), lanes_of(&before, id)));
    assert!(place(&after, "t").size.height < 450.0);
}

#[test]
fn a_table_that_is_not_understood_moves_as_one() {
    let odd = parse(&table(r#"<y:Table.Columns><y:Column Size="10"/></y:Table.Columns>"#));
    let gml = parse(
        r#"graph [ node [ id 0 isGroup 1 graphics [ x 300 y 300 w 600 h 600 customconfiguration "YED_TABLE_NODE" ] ]
        node [ id 1 gid 0 graphics [ x 100 y 100 w 40 h 40 ] ] node [ id 2 gid 0 graphics [ x 500 y 500 w 40 h 40 ] ] ]"#,
    );
    for report in [odd, gml].map(|drawing| compacted(&drawing, |_| {}).report) {
        assert_eq!(report.after, report.before);
    }
}

#[test]
fn a_flow_from_inside_a_closed_sub_process_still_starts_on_its_event() {
    let hiding =
        Process::default().with("<subProcess id='s'><endEvent id='e'/></subProcess>").task("a", 0, 700);
    let hiding = hiding.drawn("s", [400, 0, 300, 200]).drawn("e", [600, 40, 36, 36]);
    let drawing = parse(&quietly(
        &hiding.link("messageFlow", "e a", &[(618, 76), (618, 150), (50, 150), (50, 700)]).text(),
        |_| {},
    ));
    let event = place(&drawing, "e").centre();
    assert_eq!(drawing.edges()[0].points()[0], Point::new(event.x, event.y + 18.0));
}

#[test]
fn a_loose_end_is_named_and_shrinks_no_task() {
    let loose = Process::default()
        .task("a", 100, 100)
        .task("b", 700, 100)
        .flow("a lost", &[(200, 140), (720, 140)])
        .text();
    assert!(parse(&loose).find_node("lost (which the file lacks)").is_some());
    assert_eq!(place(&parse(&quietly(&loose, tolerant)), "b").size.width, 100.0);
}

#[test]
fn a_flow_between_two_missing_nodes_may_lie_on_a_shape() {
    let leftover = Process::pair("").flow("gone lost", &[(120, 130), (180, 130)]);
    assert_eq!(validate(&parse(&leftover.text()), Rules::Orthogonal).problems, []);
}

#[test]
fn splines_keep_their_control_points() {
    for option in ["", r#""layoutOptions": { "elk.edgeRouting": "SPLINES" },"#] {
        let node = |id, x, y| format!(r#"{{ "id": "{id}", "x": {x}, "y": {y}, "width": 40, "height": 40 }}"#);
        let nodes = [node("a", 0, 0), node("b", 100, 60), node("far", 100, 900)].join(",");
        let file = format!(
            r#"{{ "id": "r", "layoutOptions": {{ "spacing.nodeNode": 20 }}, "children": [{nodes}], "edges": [{{ "id": "e", {option} "sources": ["a"], "targets": ["b"], "sections": [{{
            "startPoint": {{ "x": 40, "y": 20 }}, "bendPoints": [{{ "x": 40, "y": 20 }}, {{ "x": 70, "y": 70 }}], "endPoint": {{ "x": 100, "y": 80 }} }}] }}] }}"#
        );
        assert_eq!(parse(&quietly(&file, tolerant)).edges()[0].points(), parse(&file).edges()[0].points());
    }
}

#[test]
fn a_budget_of_bends_holds_for_a_whole_run_in_place() {
    let bends = |file: &str| validate(&parse(file), Rules::Orthogonal).metrics.bends;
    let file = fixture_text("pipeline.gml");
    let budget = options(|options| options.max_added_bends = Some(2));
    let result = orthopress::rewrite(file.as_bytes(), &budget).unwrap();
    let small = String::from_utf8(result.bytes.unwrap()).unwrap();
    assert!(bends(&small) <= bends(&file) + 2 && bends(&small) == result.report.after.bends);
    assert_eq!(orthopress::rewrite(small.as_bytes(), &budget).unwrap().bytes, None);
}

#[test]
fn a_palette_shape_is_known_in_gml() {
    let drawing = parse(
        r#"graph [ node [ id 0 graphics [ type "rectangle" customconfiguration "com.yworks.flowchart.decision" ] ] ]"#,
    );
    assert_eq!(drawing.nodes()[0].shape(), Shape::Diamond);
}

#[test]
fn an_end_at_a_named_port_does_not_slide() {
    let node = |id, x, y| {
        format!(
            r#"<node id="{id}"><port name="p"/><data key="x">{x}</data><data key="y">{y}</data><data key="size">100</data></node>"#
        )
    };
    let keys = [("node", "x"), ("node", "y"), ("node", "size")].map(|(owner, name)| {
        format!(r#"<key id="{name}" for="{owner}" attr.name="{name}" attr.type="double"/>"#)
    });
    let file = format!(
        r#"<graphml>{}<key id="bends" for="edge" attr.name="bends" attr.type="string"/><graph>{}{}<edge source="a" target="b" sourceport="p"
        targetport="p"><data key="bends">50 -40 200 -40 200 340 350 340</data></edge></graph></graphml>"#,
        keys.concat(),
        node("a", 0, 0),
        node("b", 400, 300)
    );
    let drawing = compacted(&parse(&file), |options| options.ports = Ports::Slide).drawing;
    let route = drawing.route(drawing.edge_ids().next().unwrap());
    assert_eq!(
        [
            route[0].y - place(&drawing, "a").centre().y,
            route[route.len() - 1].y - place(&drawing, "b").centre().y
        ],
        [-40.0, 40.0]
    );
}

#[test]
fn a_vendors_geometry_follows_or_is_named() {
    let open = Process::default()
        .with("<subProcess id='s'><task id='a'/></subProcess>")
        .drawn("s isExpanded='true'", [0, 0, 600, 400]);
    let open = open
        .drawn("a", [250, 160, 100, 80])
        .task("b", 900, 160)
        .flow("s b", &[(600, 200), (900, 200)])
        .text();
    let model = quietly(
        &open.replace("<d:BPMNEdge ", r#"<d:BPMNEdge v:sourceDockerX="300" v:sourceDockerY="200" "#),
        |_| {},
    );
    let size = place(&parse(&model), "s").size;
    assert!(model.contains(&format!(
        r#"v:sourceDockerX="{}" v:sourceDockerY="{}""#,
        size.width / 2.0,
        size.height / 2.0
    )));

    for (copy, name) in [
        ("<extensionElements><v:label x='3' y='4'/></extensionElements>", "<v:label>"),
        ("<task v:positionX='3'/>", "the attribute `v:positionX`"),
    ] {
        let (_, warnings) = rewritten(&Process::pair("").with(copy).text(), |_| {});
        assert_eq!(
            warnings,
            [format!("{name} holds geometry of its own, which has not followed the change")]
        );
    }
}

#[test]
fn reshaping_keeps_a_main_line_and_whole_pixels() {
    let fork = Process::default()
        .task("a", 0, 0)
        .shape("exclusiveGateway", "g", [200, 15, 50, 50])
        .task("b", 350, 0);
    let fork = fork
        .shape("task", "c", [350, 200, 101, 81])
        .flow("a g", &[(100, 40), (200, 40)])
        .flow("g b", &[(250, 40), (350, 40)]);
    let fork = fork
        .flow("g c", &[(225, 65), (225, 240), (350, 240)])
        .task("d", 700, 600)
        .flow("c d", &[(451, 240), (750, 240), (750, 600)]);
    let model = quietly(&fork.text(), |options| options.reshape = true);
    let drawing = parse(&model);
    assert!(
        ["a", "b"].iter().all(|id| place(&drawing, id).centre().y == place(&drawing, "g").centre().y)
            && !model.contains(".5"),
        "{model}"
    );
}

#[test]
fn no_edge_of_a_diagram_gains_a_notch() {
    let over =
        Process::default().task("a", 0, 200).task("b", 900, 200).task("c", 200, 200).task("d", 700, 200);
    let over = over.task("e", 450, 0).flow("a b", &[(50, 200), (50, 150), (950, 150), (950, 200)]).shape(
        "startEvent",
        "s",
        [480, 400, 36, 36],
    );
    assert_eq!(
        compacted(&parse(&over.text()), |options| options.bend_price = Some(0.0)).report.after.bends,
        2
    );
}

#[test]
fn boundary_events_may_overlap_each_other() {
    let events = [("e", 110), ("f", 144)].into_iter().fold(Process::pair(""), |process, (id, x)| {
        process.shape("boundaryEvent", &format!("{id} attachedToRef='a'"), [x, 162, 36, 36])
    });
    assert_eq!(validate(&parse(&events.text()), Rules::Orthogonal).problems, []);
}

#[test]
fn a_relative_of_bpmn_is_named() {
    for (namespace, name) in [
        ("https://www.omg.org/spec/DMN/20191111/MODEL/", "DMN"),
        ("http://www.omg.org/spec/CMMN/20151109/MODEL", "CMMN"),
    ] {
        let error = orthopress::read(format!("<definitions xmlns='{namespace}'/>").as_bytes()).unwrap_err();
        assert!(error.message.starts_with(&format!("this is a {name} ")), "{error}");
    }
}

#[test]
fn a_closed_folder_shows_its_content_if_it_is_set_to() {
    let shows = |is_enabled: bool| {
        let file = format!(
            r#"<graphml xmlns:y="http://www.yworks.com/xml/graphml"><key id="g" for="node" yfiles.type="nodegraphics"/><graph>
            <node id="f" yfiles.foldertype="folder"><data key="g"><y:GroupNode><y:Geometry x="0" y="0" width="90" height="90"/>
            <y:State closed="true" innerGraphDisplayEnabled="{is_enabled}"/></y:GroupNode></data><graph><node id="a"><data key="g"><y:ShapeNode>
            <y:Geometry x="500" y="0" width="160" height="40"/><y:NodeLabel>Inner</y:NodeLabel></y:ShapeNode></data></node></graph></node></graph></graphml>"#
        );
        let picture = text(&parse(&file), Format::Svg);
        picture.contains(">Inner</text>") && picture.contains(r#"width="80.00""#)
    };
    assert!(shows(true) && !shows(false));
}

#[test]
fn straightening_brings_no_port_nearer_to_its_neighbour() {
    let drawing = parse(
        "graph [ node [ id 1 graphics [ x 0 y 0 w 60 h 60 ] ] node [ id 2 graphics [ x 0 y 400 w 60 h 60 ] ] node [ id 3 graphics [ x 300 y 200 w 60 h 60 ] ]
        edge [ source 1 target 2 graphics [ Line [ point [ x 1 y 30 ] point [ x 1 y 200 ] point [ x 0 y 200 ] point [ x 0 y 370 ] ] ] ]
        edge [ source 3 target 2 graphics [ Line [ point [ x 270 y 200 ] point [ x 12 y 200 ] point [ x 12 y 370 ] ] ] ] ]",
    );
    let result = compacted(&drawing, |options| options.separation = Some(20.0));
    let ends: Vec<f64> =
        result.drawing.edge_ids().map(|edge| result.drawing.route(edge).last().unwrap().x).collect();
    assert_eq!((result.report.straightened, ends[1] - ends[0]), (1, 12.0));
}

#[test]
fn positive_coordinates_stay_positive() {
    // Most nodes could stay if the row's first task went further left, to where its frame's least size puts the frame.
    let row = (0..7)
        .fold(Process::default(), |process, index| process.task(&format!("t{index}"), 30 + 140 * index, 20));
    let model =
        quietly(&row.task("low", 30, 900).flow("t0 low", &[(80, 100), (80, 900)]).text(), |options| {
            options.reshape = true
        });
    assert!(!model.contains("=\"-"), "{model}");
}

#[test]
fn an_edge_without_a_route_is_not_taken_for_straight() {
    let nodes = [0, 100, 200]
        .map(|x| format!(r#"{{ "id": "n{x}", "x": {x}, "y": 0, "width": 30, "height": 30 }}"#))
        .join(",");
    let drawing = parse(&format!(
        r#"{{ "id": "r", "children": [{nodes}], "edges": [{{ "id": "e", "sources": ["n0"], "targets": ["n200"] }}] }}"#
    ));
    let validation = validate(&drawing, Rules::Orthogonal);
    assert!(validation.valid && validation.metrics.length == 0.0);
}
