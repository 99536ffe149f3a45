//! Text has room wherever its renderer draws it.

use orthopress::{Bounds, Drawing, Format};

use crate::common::process::{Process, gap, holds, label, place};
use crate::common::{compacted, parse, text};

fn small(model: &str) -> String {
    text(&compacted(&parse(model), |_| {}).drawing, Format::Bpmn)
}

fn result(process: &Process) -> Drawing {
    parse(&small(&process.text()))
}

fn between(drawing: &Drawing) -> f64 {
    gap(place(drawing, "a"), place(drawing, "b"))
}

#[test]
fn wide_characters_and_a_label_style_count() {
    let wide = result(&Process::pair("name='注文を確認する'"));
    assert!(label(&wide, "ab").size.width == 77.0 && between(&wide) > 77.0 + 20.0);

    let styled = Process::pair("name='Signed'")
        .labelled([400, 100, 90, 30])
        .text()
        .replace("<d:BPMNLabel>", "<d:BPMNLabel labelStyle='big'>");
    let style = "<d:BPMNLabelStyle id='big'><c:Font size='26'/></d:BPMNLabelStyle></d:BPMNDiagram>";
    let [plain, big] = [styled.clone(), styled.replace("</d:BPMNDiagram>", style)]
        .map(|model| between(&parse(&small(&model))));
    assert!(big > plain + 40.0, "{plain} {big}");
}

#[test]
fn a_label_without_bounds_stays_by_its_segment() {
    let elbow = Process::default().task("a", 100, 100).task("b", 600, 500);
    let elbow = elbow.flow("a b name='once paid'", &[(200, 140), (650, 140), (650, 500)]);
    for drawing in [parse(&elbow.text()), result(&elbow)] {
        let (text, route) = (label(&drawing, "ab"), drawing.route(drawing.find_edge("ab").unwrap()));
        assert!(text.corner.y + text.size.height < route[0].y && text.corner.x > route[0].x, "{text:?}");
    }
}

#[test]
fn a_caption_of_three_lines_and_a_label_stay_apart() {
    let fork = Process::default().shape(
        "exclusiveGateway",
        "g name='Delivery address confirmed?'",
        [100, 100, 50, 50],
    );
    let fork = fork.task("a", 500, 85).task("b", 500, 500).flow("g a", &[(150, 125), (500, 125)]);
    let drawing = result(&fork.flow("g b name='never'", &[(125, 150), (125, 540), (500, 540)]));
    assert!(
        label(&drawing, "g").size.height > 39.0 && gap(label(&drawing, "g"), label(&drawing, "gb")) > 0.0
    );
}

#[test]
fn text_that_overflows_a_note_or_fills_a_title_has_room() {
    let words = "Each of these many words takes room that the small box does not have";
    let note =
        Process::pair("").with(&format!("<textAnnotation id='n'><text>{words}</text></textAnnotation>"));
    let drawing = result(&note.drawn("n", [100, 300, 100, 30]).task("c", 100, 700));
    assert!(label(&drawing, "n").size.height > 60.0 && gap(label(&drawing, "n"), place(&drawing, "c")) > 0.0);

    let sub =
        Process::default().with(&format!("<subProcess id='s' name='{words}'><task id='a'/></subProcess>"));
    let drawing = result(&sub.drawn("s isExpanded='true'", [0, 0, 160, 600]).drawn("a", [30, 400, 100, 80]));
    let depth = place(&drawing, "a").corner.y - place(&drawing, "s").corner.y;
    assert!((7.0 + 3.0 * 14.4..120.0).contains(&depth), "{depth}");
}

#[test]
fn the_names_of_a_message_and_of_a_conversation_take_room() {
    let two = Process::default()
        .task("a", 100, 100)
        .task("b", 100, 700)
        .with("<message id='m' name='A signed copy of the order'/>");
    let drawing = result(&two.link("messageFlow", "a b messageRef='m'", &[(150, 180), (150, 700)]));
    assert!(
        ["a", "b"].iter().all(|id| gap(label(&drawing, "ab"), place(&drawing, id)) > 0.0)
            && between(&drawing) > 60.0
    );

    let talk =
        Process::pair("").shape("conversation", "c name='Terms of delivery and payment'", [130, 300, 36, 30]);
    let drawing = result(&talk.task("d", 100, 700));
    assert!(label(&drawing, "c").size.height > 20.0 && gap(label(&drawing, "c"), place(&drawing, "d")) > 0.0);
}

#[test]
fn label_bounds_stay_in_their_frame() {
    for kind in ["participant processRef='p'", "lane", "group"] {
        let (kind, more) = kind.split_once(' ').unwrap_or((kind, ""));
        let framed = Process::pair("").shape(kind, &format!("f name='Shop' {more}"), [0, 0, 1200, 900]);
        let model = small(&framed.labelled([4, 820, 22, 60]).text());
        let stated =
            model.split("<d:BPMNLabel>").nth(1).unwrap().split('"').filter_map(|word| word.parse().ok());
        let [x, y, width, height] = stated.take(4).collect::<Vec<f64>>()[..] else { panic!("{model}") };
        let frame = place(&parse(&model), "f");
        assert!(frame.size.height < 400.0 && holds(frame, Bounds::new(x, y, width, height)), "{model}");
    }
}

#[test]
fn bounds_of_zero_are_no_place() {
    let model = small(&Process::pair("").labelled([0; 4]).text());
    assert!(model.contains(r#"x="0" y="0" width="0" height="0""#) && between(&parse(&model)) == 40.0);
}

#[test]
fn a_pool_is_level_unless_it_says_otherwise() {
    let tall =
        Process::default().task("a", 100, 100).task("b", 100, 700).flow("a b", &[(150, 180), (150, 700)]);
    let drawing = result(&tall.shape("participant", "f name='Shop' processRef='p'", [0, 0, 400, 900]));
    assert!(place(&drawing, "a").corner.x - place(&drawing, "f").corner.x >= 50.0);

    let empty = Process::default().shape("participant", "f processRef='p'", [0, 0, 500, 900]).text();
    let empty = empty.replace("bpmnElement=\"f\"", "bpmnElement=\"f\" isHorizontal='false'");
    assert_eq!(place(&parse(&small(&empty)), "f").size.width, 150.0);
}

#[test]
fn an_edge_keeps_room_for_a_label_without_a_place() {
    let nodes = "node [ id 1 graphics [ x 0 y 0 w 60 h 30 ] ] node [ id 2 graphics [ x 400 y 0 w 60 h 30 ] ]";
    let drawing =
        parse(&format!("graph [ directed 1 {nodes} edge [ source 1 target 2 label \"timer runs out\" ] ]"));
    let length = compacted(&drawing, |_| {}).report.after.length;
    assert!((60.0 + 20.0..130.0).contains(&length), "{length}");
}
