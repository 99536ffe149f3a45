//! What `format` makes of each sort of fault.

use orthopress::{Diagonals, Drawing, Kind, Mend, Options, Point, ProblemKind, Report, Rules, validate};

use crate::common::process::{Process, gap, holds, label, place};
use crate::common::{fixture_text, parse};

/// The result has nothing left to mend, and a second run leaves it alone.
pub fn formatted_with(file: &str, set: impl FnOnce(&mut Options)) -> (String, Report) {
    let mut options = Options::formatting();
    set(&mut options);
    let result = orthopress::rewrite(file.as_bytes(), &options).unwrap();
    let text = result.bytes.map_or(file.into(), |bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(
        (&result.report.warnings[..], &result.report.unmended[..]),
        (&[][..], &[][..]),
        "{file}\n{text}"
    );
    assert!(
        orthopress::rewrite(text.as_bytes(), &options).unwrap().bytes.is_none(),
        "a second run changes\n{text}"
    );
    (text, result.report)
}

pub fn formatted(process: &Process) -> Drawing {
    let drawing = parse(&formatted_with(&process.text(), |_| {}).0);
    let validation = validate(&drawing, Rules::Orthogonal);
    assert_eq!((validation.problems, validation.blemishes), (vec![], vec![]));
    drawing
}

pub fn route(drawing: &Drawing, id: &str) -> Vec<Point> {
    drawing[drawing.find_edge(id).unwrap()].points().to_vec()
}

/// Three tasks in a row at these x, and the two flows.
fn row(xs: [i32; 3]) -> Process {
    let tasks = Process::default().task("a", xs[0], 100).task("b", xs[1], 100).task("c", xs[2], 100);
    tasks.flow("a b", &[(xs[0] + 100, 140), (xs[1], 140)]).flow("b c", &[(xs[1] + 100, 140), (xs[2], 140)])
}

#[test]
fn a_task_that_was_squeezed_in_gets_room_and_what_is_far_stays() {
    let drawing = formatted(
        &row([100, 206, 312])
            .task("below", 100, 220)
            .task("beside", 240, 220)
            .flow("below beside", &[(200, 260), (240, 260)]),
    );
    let corners = ["a", "b", "c", "below", "beside"].map(|id| place(&drawing, id).corner.x);
    assert_eq!(corners, [100.0, 240.0, 380.0, 100.0, 240.0]);
}

#[test]
fn a_task_that_was_pasted_onto_its_original_leaves_the_row() {
    let pasted = row([100, 240, 380]).task("d", 240, 100).flow("a d", &[(200, 140), (240, 140)]);
    let pasted = pasted.task("e", 240, 240).flow("b e", &[(290, 180), (290, 240)]);
    let drawing = formatted(&pasted.flow("d e", &[(290, 180), (290, 240)]));
    assert!(gap(place(&drawing, "b"), place(&drawing, "d")) >= 20.0);
}

#[test]
fn what_lies_before_a_pin_gives_way_as_far_as_the_page_goes() {
    let corners = |xs: [i32; 3], pins: &[&str]| {
        let mut options = Options::formatting();
        options.pins = pins.iter().map(|&id| id.into()).collect();
        let file = row(xs).text();
        let bytes = orthopress::rewrite(file.as_bytes(), &options).unwrap().bytes;
        let drawing = parse(&bytes.map_or(file, |bytes| String::from_utf8(bytes).unwrap()));
        ["a", "b", "c"].map(|id| place(&drawing, id).corner.x)
    };
    assert_eq!(corners([100, 206, 312], &["c"]), [32.0, 172.0, 312.0]);
    assert_eq!(corners([100, 206, 312], &["b"]), [66.0, 206.0, 346.0]);
    assert_eq!(corners([100, 206, 312], &["a", "c"]), [100.0, 206.0, 312.0]);
    assert_eq!(corners([10, 116, 222], &["b"]), [10.0, 116.0, 256.0]);
}

#[test]
fn a_pool_and_its_lanes_grow_for_the_room() {
    let framed = row([160, 250, 340]).shape("participant", "pool processRef='p'", [100, 60, 360, 240]);
    let framed =
        framed.with("<laneSet><lane id='l'><flowNodeRef>c</flowNodeRef></lane><lane id='m'/></laneSet>");
    let drawing = formatted(&framed.drawn("l", [130, 60, 330, 160]).drawn("m", [130, 220, 330, 80]));
    let right = |id| place(&drawing, id).corner.x + place(&drawing, id).size.width;
    assert!(
        holds(place(&drawing, "l"), place(&drawing, "c"))
            && right("l") == right("pool")
            && right("m") == right("pool")
    );
}

#[test]
fn a_badge_and_a_stack_are_no_accidents_but_an_overlap_is() {
    let node =
        |id, x, y, side| format!("node [ id {id} label \"n\" graphics [ x {x} y {y} w {side} h {side} ] ]");
    for (other, is_accident) in
        [(node(2, 30, -30, 20), false), (node(2, 6, 6, 60), false), (node(2, 40, 0, 60), true)]
    {
        let (text, report) = formatted_with(&format!("graph [ {} {other} ]", node(1, 0, 0, 60)), |_| {});
        let drawing = parse(&text);
        assert_eq!(
            (gap(place(&drawing, "1"), place(&drawing, "2")) > 0.0, report.mended.len()),
            (is_accident, usize::from(is_accident))
        );
    }
}

#[test]
fn a_large_sticker_is_known_by_its_colour() {
    for (fill, is_accident) in [("#CCFFFF", true), ("#FFCC00", false)] {
        let file = format!(
            r##"graph [ node [ id 1 label "n" graphics [ x 0 y 0 w 100 h 60 fill "#CCFFFF" ] ]
            node [ id 2 label "n" graphics [ x 70 y -40 w 100 h 50 fill "{fill}" ] ] ]"##
        );
        assert_eq!(formatted_with(&file, |_| {}).1.mended.len(), usize::from(is_accident), "{fill}");
    }
}

#[test]
fn the_label_of_a_loop_stays_by_it_when_a_crowded_diagram_is_spread() {
    let crowded = row([100, 204, 308]).task("d", 412, 100).task("e", 516, 100);
    let around = [(530, 100), (530, 60), (610, 60), (610, 100)];
    let drawing = formatted(&crowded.flow("e e name='again'", &around).labelled([590, 40, 30, 14]));
    let (text, points) = (label(&drawing, "ee").centre(), route(&drawing, "ee"));
    assert!(points[1].x < text.x && text.x < points[2].x, "{text:?} {points:?}");
}

#[test]
fn what_lies_on_a_large_shape_stays_on_it() {
    for kind in ["callActivity", "subProcess", "task"] {
        let (text, report) =
            formatted_with(&row([100, 240, 380]).shape(kind, "ground", [40, 40, 700, 300]).text(), |_| {});
        let drawing = parse(&text);
        assert!(report.mended.is_empty() && holds(place(&drawing, "ground"), place(&drawing, "c")), "{kind}");
    }
}

#[test]
fn a_dragged_task_goes_back_onto_its_row() {
    let tasks = Process::default().task("a", 100, 100).task("b", 260, 135).task("c", 420, 100);
    let drawing =
        formatted(&tasks.flow("a b", &[(200, 140), (260, 175)]).flow("b c", &[(360, 175), (420, 140)]));
    assert!(place(&drawing, "b").corner.y == 100.0 && route(&drawing, "ab").len() == 2);
}

#[test]
fn branches_leave_a_gateway_by_its_tips_and_merge_into_the_next() {
    let gateways = Process::default().shape("exclusiveGateway", "g", [100, 215, 50, 50]).shape(
        "exclusiveGateway",
        "j",
        [500, 215, 50, 50],
    );
    let bare = [("a", 50), ("b", 200), ("c", 350)].into_iter().fold(gateways, |process, (id, y)| {
        process
            .task(id, 270, y)
            .flow(&format!("g {id} name='to {id}'"), &[(125, 240), (320, y + 40)])
            .flow(&format!("{id} j"), &[])
    });
    let drawing = formatted(&bare);
    let (fork, join) = (place(&drawing, "g").centre(), place(&drawing, "j").centre());
    assert_eq!(["ga", "gb", "gc", "aj", "bj", "cj"].map(|id| route(&drawing, id).len()), [3, 2, 3, 3, 2, 3]);
    assert_eq!(
        [route(&drawing, "ga")[0], route(&drawing, "cj")[2]],
        [Point::new(fork.x, fork.y - 25.0), Point::new(join.x, join.y + 25.0)]
    );
}

#[test]
fn a_flow_through_a_task_goes_round_it_and_the_others_stay() {
    let model = row([100, 240, 380]).flow("a c", &[(200, 140), (380, 140)]);
    let drawing = formatted(&model);
    assert_eq!(["ab", "bc", "ac"].map(|id| route(&drawing, id).len()), [2, 2, 4]);
    let report = formatted_with(&model.text(), |_| {}).1;
    assert!(report.mended[0].message.starts_with("edge a → c runs through node b"), "{:?}", report.mended);
}

#[test]
fn loops_boundary_events_and_flows_to_a_pool_are_routed() {
    let model = row([100, 240, 380]).flow("a a", &[]).shape(
        "boundaryEvent",
        "e attachedToRef='b'",
        [272, 162, 36, 36],
    );
    let model = model.flow("e c", &[]).shape("participant", "far", [50, 400, 600, 60]).link(
        "messageFlow",
        "a far",
        &[(150, 140), (350, 430)],
    );
    let drawing = formatted(&model);
    let (escape, message) = (route(&drawing, "ec"), route(&drawing, "afar"));
    assert!(escape[1].y > escape[0].y && route(&drawing, "aa").len() >= 4);
    assert!(message.len() == 2 && message[1].y == place(&drawing, "far").corner.y);
}

#[test]
fn a_diagram_without_edges_gets_them() {
    let shapes = Process::default()
        .task("a", 100, 100)
        .task("b", 400, 300)
        .with("<sequenceFlow id='f' sourceRef='a' targetRef='b'/>");
    assert_eq!(route(&formatted(&shapes), "f").len(), 3);
}

#[test]
fn an_association_stays_slanted_and_is_led_to_its_shapes() {
    let model = Process::pair("").shape("textAnnotation", "n", [300, 0, 100, 30]).link(
        "association",
        "n a",
        &[(350, 15), (150, 140)],
    );
    let drawing = formatted(&model);
    let [from, to] = route(&drawing, "na")[..] else { panic!("it is bent") };
    assert!(from.x != to.x && from.y != to.y && to != place(&drawing, "a").centre());
}

#[test]
fn a_struck_caption_goes_to_the_free_side() {
    let fork = Process::default()
        .shape("exclusiveGateway", "g name='Paid?'", [100, 115, 50, 50])
        .task("a", 200, 100)
        .task("b", 200, 240);
    let fork = fork.flow("g a", &[(150, 140), (200, 140)]).flow("g b", &[(125, 165), (125, 280), (200, 280)]);
    let blemishes = validate(&parse(&fork.text()), Rules::Orthogonal).blemishes;
    assert_eq!(blemishes.iter().map(|blemish| blemish.kind).collect::<Vec<_>>(), [ProblemKind::CoveredLabel]);
    let drawing = formatted(&fork);
    let (text, gateway) = (label(&drawing, "g"), place(&drawing, "g"));
    assert!(text.corner.y < gateway.corner.y && (text.centre().x - gateway.centre().x).abs() <= 1.0);
}

#[test]
fn a_label_gets_room_and_a_box_that_breaks_no_word() {
    let tight = Process::default()
        .task("a", 100, 100)
        .task("b", 240, 100)
        .flow("a b name='Unconditionally'", &[(200, 140), (240, 140)]);
    let drawing = formatted(&tight.labelled([205, 100, 30, 14]));
    assert_eq!(drawing.edges()[0].labels()[0].text(), "Unconditionally");
    assert!(["a", "b"].iter().all(|id| gap(label(&drawing, "ab"), place(&drawing, id)) > 4.0));
}

#[test]
fn a_line_that_only_touches_a_text_covers_it() {
    let blemishes = |top: i32| {
        let model = Process::pair("name='yes'").labelled([240, top, 20, 14]);
        validate(&parse(&model.text()), Rules::Orthogonal).blemishes.len()
    };
    assert_eq!([blemishes(139), blemishes(143)], [1, 0]);
}

#[test]
fn a_needless_detour_goes() {
    let winding = [(200, 140), (300, 140), (300, 300), (500, 300), (500, 140), (700, 140)];
    assert_eq!(
        route(
            &formatted(&Process::default().task("a", 100, 100).task("b", 700, 100).flow("a b", &winding)),
            "ab"
        )
        .len(),
        2
    );
}

#[test]
fn formatting_a_diagram_buys_no_room_with_a_double_bend() {
    let gained = |mend: Mend| {
        let report = formatted_with(&fixture_text("elk.json"), |options| {
            (options.kind, options.mend) = (Some(Kind::Diagram), mend);
        });
        report.1.added_bends
    };
    assert_eq!([Mend::NONE, Mend::ALL].map(gained), [2, 0]);
}

#[test]
fn only_what_is_asked_for_is_mended() {
    let model = row([100, 206, 312]).task("d", 100, 400).flow("d c", &[(200, 440), (362, 180)]).text();
    let mut routes = Mend::NONE;
    routes.routes = true;
    let kinds = |report: Report| report.mended.iter().map(|fault| fault.kind).collect::<Vec<_>>();
    assert_eq!(
        kinds(formatted_with(&model, |options| options.mend = routes).1),
        [ProblemKind::NotOrthogonal]
    );
    assert_eq!(
        kinds(formatted_with(&model, |options| options.diagonals = Diagonals::Keep).1),
        [ProblemKind::CrampedEdge; 2]
    );
}

#[test]
fn a_spring_layout_comes_out_orthogonal_only_on_request() {
    for size in ["", "w 0.3 h 0.2"] {
        let node = |id: u8| {
            format!(
                "node [ id {id} graphics [ x {:.3} y {:.3} {size} ] ]",
                (0.7 * f64::from(id)).cos(),
                (0.7 * f64::from(id)).sin()
            )
        };
        let edge = |id: u8| format!("edge [ source {} target {} ]", id % 9, (id + 1 + 2 * (id / 9)) % 9);
        let file = format!(
            "graph [ {} {} ]",
            (0..9).map(node).collect::<String>(),
            (0..14).map(edge).collect::<String>()
        );
        let problems = |diagonals| {
            validate(
                &parse(&formatted_with(&file, |options| options.diagonals = diagonals).0),
                Rules::Orthogonal,
            )
            .problems
        };
        assert_eq!(problems(Diagonals::Square), []);
        assert!(problems(Diagonals::Keep).len() > 9);
    }
}

#[test]
fn an_elk_edge_is_routed_between_its_ports() {
    let file = r#"{ "id": "r", "children": [
        { "id": "a", "x": 0, "y": 0, "width": 60, "height": 60, "ports": [{ "id": "p", "x": 10, "y": -6, "width": 6, "height": 6 }] },
        { "id": "b", "x": 200, "y": 100, "width": 60, "height": 60, "ports": [{ "id": "q", "x": 60, "y": 40, "width": 6, "height": 6 }] }],
        "edges": [{ "id": "e", "sources": ["p"], "targets": ["q"] }] }"#;
    let drawing = parse(&formatted_with(file, |_| {}).0);
    let (points, a, b) = (route(&drawing, "e"), place(&drawing, "a").corner, place(&drawing, "b").corner);
    assert_eq!(
        [points[0], points[points.len() - 1]],
        [Point::new(a.x + 13.0, a.y - 6.0), Point::new(b.x + 66.0, b.y + 43.0)]
    );
}

#[test]
fn a_caption_in_yed_is_set_free_and_a_label_on_its_own_edge_stays() {
    use crate::common::editor::{diagram, edge, label, node, plain};
    let caption = label("NodeLabel", "sides", [10.0, 44.0, 40.0, 16.0]);
    let inline = label("EdgeLabel", "free", [-15.0, 80.0, 30.0, 16.0]);
    let drawing = diagram(
        &[node("a", [0.0, 0.0, 80.0, 40.0], &caption), plain("b", 0.0, 200.0), edge("a", "b", &[], &inline)]
            .concat(),
    );
    let (text, report) = formatted_with(&crate::common::text(&drawing, orthopress::Format::GraphMl), |_| {});
    assert!(
        report.mended.len() == 1 && text.contains(r#"modelPosition="anywhere""#),
        "{:?}\n{text}",
        report.mended
    );
}

#[test]
fn what_cannot_be_placed_is_listed_and_not_refused() {
    let result = orthopress::rewrite(
        b"graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
        &Options::formatting(),
    )
    .unwrap();
    assert_eq!((result.bytes, result.report.flaws[0].kind), (None, ProblemKind::NoCoordinates));
}

#[test]
fn a_label_at_the_limit_of_coordinates_is_taken() {
    let model =
        Process::pair("name='far'").labelled([12345, 0, 30, 14]).text().replace("12345", "900000000000");
    assert!(orthopress::rewrite(model.as_bytes(), &Options::formatting()).is_ok());
}

#[test]
fn the_mess_of_the_readme_is_made_good() {
    assert!(formatted_with(&fixture_text("mess.bpmn"), |_| {}).1.mended.len() >= 6);
}

#[test]
#[cfg(feature = "cli")]
fn the_command_formats_a_folder_a_pipe_or_one_file_to_another() {
    let desk = crate::command::Desk::new();
    let mess = fixture_text("mess.bpmn");
    desk.put("d/mess.bpmn", &mess);
    let piped = desk.pipe("format -", &mess);
    assert!(piped.code == 0 && piped.err.contains("mended: "), "{}", piped.err);
    assert_eq!(
        (desk.run("format d/mess.bpmn -o other.bpmn").code, desk.read("other.bpmn")),
        (0, piped.out.clone())
    );
    let checked = desk.run("format --check d");
    assert!(checked.code == 1 && checked.out.starts_with("d/mess.bpmn") && desk.read("d/mess.bpmn") == mess);
    assert_eq!(
        (desk.run("format d").code, desk.read("d/mess.bpmn"), desk.run("format --check d").code),
        (0, piped.out, 0)
    );
}

#[test]
fn with_reshaping_a_needless_crossing_goes() {
    let fork = Process::default()
        .shape("exclusiveGateway", "g", [200, 115, 50, 50])
        .task("a", 400, 100)
        .task("b", 400, 300);
    let tangled = fork
        .shape("startEvent", "s", [60, 222, 36, 36])
        .flow("g a", &[(250, 140), (400, 140)])
        .flow("g b", &[(225, 165), (225, 340), (400, 340)])
        .flow("s a", &[(96, 240), (450, 240), (450, 180)]);
    let crossings = |reshape| {
        validate(
            &parse(&formatted_with(&tangled.text(), |options| options.reshape = reshape).0),
            Rules::Orthogonal,
        )
        .crossings
    };
    assert_eq!([crossings(false), crossings(true)], [1, 0]);
}

#[test]
fn the_named_branches_of_a_diamond_in_a_box_leave_by_tips_of_their_own() {
    let branch = |id: &str, x: i32, to: i32| {
        format!(
            r#"{{"id":"{id}","sources":["ask"],"targets":["to-{id}"],"labels":[{{"text":"{id}","x":{},"y":180,"width":24,"height":16}}],
            "sections":[{{"id":"s","startPoint":{{"x":{x},"y":120}},"endPoint":{{"x":{to},"y":240}},"bendPoints":[{{"x":{x},"y":150}},{{"x":{to},"y":150}}]}}]}}"#,
            to - 12
        )
    };
    let graph = format!(
        r#"{{"id":"root","layoutOptions":{{"elk.direction":"DOWN"}},"children":[
        {{"id":"ask","x":100,"y":0,"width":120,"height":120,"layoutOptions":{{"orthopress.shape":"diamond"}}}},
        {{"id":"to-yes","x":60,"y":240,"width":80,"height":40}},{{"id":"to-no","x":180,"y":240,"width":80,"height":40}}],"edges":[{},{}]}}"#,
        branch("yes", 140, 100),
        branch("no", 180, 220)
    );
    let drawing = parse(&formatted_with(&graph, |_| {}).0);
    let centre = place(&drawing, "ask").centre();
    let offsets = ["yes", "no"]
        .map(|id| route(&drawing, id)[0])
        .map(|start| [start.x - centre.x, start.y - centre.y].map(f64::round));
    assert!(
        offsets[0] != offsets[1] && offsets.iter().all(|[x, y]| x * y == 0.0 && (x + y).abs() == 60.0),
        "{offsets:?}"
    );
}
