//! What a reviewer is told of two revisions.

use orthopress::{Arrangement, DiffOptions, Drawing, Format, Match, diff, diff_with, listing};

use crate::command::Desk;
use crate::common::{compacted, fixture, fixture_text, parse, text};

fn lines(before: &Drawing, after: &Drawing, all: bool) -> Vec<String> {
    let mut options = DiffOptions::default();
    options.all = all;
    diff_with(before, after, options).changes.iter().map(|change| format!("{change:#}")).collect()
}

/// Tables in a row, numbered by their positions, and edges by the names of their ends.
fn schema(tables: &[(&str, i32)], edges: &[[&str; 2]]) -> String {
    let id = |name: &str| tables.iter().position(|(table, _)| *table == name).unwrap();
    let label = |name: &str| name.trim_end_matches(char::is_numeric).to_owned();
    let nodes = tables.iter().map(|(name, x)| {
        format!("node [ id {} label \"{}\" graphics [ x {x} y 0 w 40 h 20 ] ]", id(name), label(name))
    });
    let edges = edges.iter().map(|[from, to]| format!("edge [ source {} target {} ]", id(from), id(to)));
    format!("graph [ directed 1\n{} ]", nodes.chain(edges).collect::<Vec<_>>().join("\n"))
}

const MODEL: &str = r#"<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:v="urn:v" exporterVersion="1">
  <message id="m" name="Order"/>
  <process id="p" isExecutable="true">
    <exclusiveGateway id="g"><outgoing>f</outgoing></exclusiveGateway>
    <userTask id="t" name="Sign" v:assignee="clerk"><extensionElements><v:input name="a">1</v:input></extensionElements></userTask>
    <sequenceFlow id="f" sourceRef="g" targetRef="t"><conditionExpression>sum &lt; 9</conditionExpression></sequenceFlow>
    <subProcess id="s" name="Inner"><endEvent id="e"/></subProcess>
  </process>
  <BPMNDiagram><BPMNPlane bpmnElement="p">
    <BPMNShape bpmnElement="g"><Bounds x="0" y="15" width="50" height="50"/></BPMNShape>
    <BPMNShape bpmnElement="t" v:fill="red"><Bounds x="100" y="0" width="100" height="80"/></BPMNShape>
    <BPMNShape bpmnElement="s"><Bounds x="300" y="0" width="100" height="80"/></BPMNShape>
    <BPMNEdge bpmnElement="f"><waypoint x="50" y="40"/><waypoint x="100" y="40"/></BPMNEdge>
  </BPMNPlane></BPMNDiagram>
  <BPMNDiagram><BPMNPlane bpmnElement="s">
    <BPMNShape bpmnElement="e"><Bounds x="0" y="0" width="36" height="36"/></BPMNShape>
  </BPMNPlane></BPMNDiagram>
</definitions>"#;

#[test]
fn numbered_nodes_are_matched_by_label_and_the_rest_by_neighbours() {
    let edges = [["join1", "b"], ["join2", "c"], ["b", "c"], ["old", "c"], ["gone", "b"]];
    let before = parse(&schema(
        &[("gone", 0), ("join1", 100), ("b", 200), ("c", 300), ("join2", 400), ("old", 500)],
        &edges,
    ));
    let edges = [["join1", "b"], ["join2", "c"], ["b", "c"], ["new", "c"], ["b", "fresh"]];
    let after = parse(&schema(
        &[("join2", 400), ("fresh", 0), ("b", 200), ("c", 300), ("join1", 100), ("new", 500)],
        &edges,
    ));
    assert_eq!(
        lines(&before, &after, false),
        [
            r#"removed node "gone""#,
            r#"relabelled node 5: "old" → "new""#,
            r#"added node "fresh""#,
            r#"removed edge "gone" → "b""#,
            r#"added edge "b" → "fresh""#,
        ]
    );
    assert!(diff(&before, &after).to_string().contains("5 changes of meaning; nodes matched by label"));
    let mut by_id = DiffOptions::default();
    by_id.matching = Some(Match::Id);
    assert!(diff_with(&before, &after, by_id).changes.len() > 5);
    assert_eq!(diff(&fixture("order.bpmn"), &fixture("order.bpmn")).matched_by, Match::Id);
}

#[test]
fn each_change_of_a_model_is_told_and_listed() {
    let meanings = [
        ("exclusiveGateway", "parallelGateway", "changed type of node g: exclusiveGateway → parallelGateway"),
        ("&lt; 9", "&gt; 9", r#"changed conditionExpression of edge g → "Sign": sum < 9 → sum > 9"#),
        ("clerk", "boss", r#"changed v:assignee of node "Sign": clerk → boss"#),
        (">1<", ">2<", r#"changed extensionElements/input[a] of node "Sign": 1 → 2"#),
        (
            r#"id="e"/>"#,
            r#"id="e"><errorEventDefinition id="x"/></endEvent>"#,
            "changed errorEventDefinition of node e: (none) → present",
        ),
        (r#"="true""#, r#"="false""#, "changed isExecutable of model p: true → false"),
        ("Order", "Offer", r#"relabelled model "Offer" (m): "Order" → "Offer""#),
    ];
    let details = [
        ("red", "blue", r#"changed v:fill of node "Sign": red → blue"#),
        (r#"n="1""#, r#"n="2""#, "changed exporterVersion of model definitions: 1 → 2"),
    ];
    let before = parse(MODEL);
    for ((old, new, line), is_meaning) in
        meanings.map(|case| (case, true)).into_iter().chain(details.map(|case| (case, false)))
    {
        let after = parse(&MODEL.replace(old, new));
        assert_eq!(lines(&before, &after, true), [line]);
        assert_eq!(diff(&before, &after).same, !is_meaning, "{line}");
        assert_ne!(listing(&before), listing(&after), "{line}");
    }
    assert_eq!(
        lines(
            &before,
            &parse(&MODEL.replace("<outgoing>f</outgoing>", "").replace("sum ", "\n sum  ")),
            true
        ),
        [""; 0]
    );
}

#[test]
fn shapes_and_arrowheads_count_and_colours_and_data_only_if_asked() {
    let file = |node: &str, edge: &str| {
        parse(&format!(
            "graph [ directed 1 node [ id 5 {node} ] node [ id 7 ] edge [ source 5 target 7 graphics [ {edge} ] ] ]"
        ))
    };
    let before = file("owner \"a\" graphics [ fill \"#FF0000\" ]", "");
    let after = file("owner \"b\" graphics [ fill \"#0000FF\" type \"oval\" ]", "arrow \"none\"");
    let meanings =
        ["changed shape of node 5: rectangle → ellipse", "changed arrowhead of edge 5 → 7: arrow → none"];
    assert_eq!(lines(&before, &after, false), meanings);
    assert_eq!(
        lines(&before, &after, true)[..2],
        ["changed fill of node 5: #ff0000 → #0000ff", "changed owner of node 5: a → b"]
    );
    let wired = fixture_text("elk.json");
    let noted = parse(&wired.replacen('{', "{ \"note\": { \"by\": 1 },", 1));
    assert_eq!(lines(&parse(&wired), &noted, true), ["changed note/by of model graph: (none) → 1"]);
}

#[test]
fn a_picture_holds_shapes_and_signs_unless_an_earlier_release_drew_it() {
    let [before, after] = [MODEL.into(), MODEL.replace("exclusiveGateway", "parallelGateway")]
        .map(|model: String| text(&parse(&model), Format::Svg));
    assert_eq!(lines(&parse(&before), &parse(&after), false), ["changed sign of node g: cross → plus"]);
    let earlier = before
        .replace("data-vocabulary", "data-a")
        .replace("data-sign", "data-b")
        .replace("data-shape", "data-c");
    assert_eq!(lines(&parse(&earlier), &parse(&after), true), [""; 0]);
}

#[test]
fn meaning_comes_first_and_many_moves_are_only_counted() {
    let before = fixture("order.bpmn");
    let small = text(&compacted(&before, |_| {}).drawing, Format::Bpmn)
        .replace("exclusiveGateway", "inclusiveGateway");
    let after = parse(&small);
    let found = diff(&before, &after);
    let (brief, whole) = (found.to_string(), format!("{found:#}"));
    assert!(
        brief.starts_with("changed type of node")
            && brief.contains(" moved, ")
            && !brief.contains("moved node"),
        "{brief}"
    );
    assert!(
        whole.contains("moved node \"") && whole.find("moved node") > whole.rfind("changed type"),
        "{whole}"
    );
}

#[test]
fn the_page_has_the_old_drawing_every_plane_and_the_names() {
    let (before, after) =
        (parse(MODEL), parse(&MODEL.replace("Sign", "Stamp").replace("width=\"36\"", "width=\"40\"")));
    let found = diff(&before, &after).with_names("old<.bpmn", "new.bpmn");
    let page = found.to_html();
    let shown = |side: &str, label: &str| {
        page.split(side).skip(1).any(|rest| rest.split("class=\"only-").next().unwrap().contains(label))
    };
    assert!(shown("class=\"only-a\"", ">Sign<") && shown("class=\"only-b\"", ">Stamp<"));
    assert!(page.contains("<title>old&lt;.bpmn → new.bpmn") && page.matches("class=\"stage\"").count() == 2);
    assert!(page.contains(r#"<button data-view="1" data-key="b0">resized node e: 36 × 36 → 40 × 36"#));
    let picture = found.to_svg(Arrangement::SideBySide);
    assert!(picture.contains("Inner: length") && picture.contains("changed stroke-width-35 heavy-line"));
}

#[test]
fn two_folders_give_one_page_of_what_differs() {
    let desk = Desk::new();
    let files = [
        ("same.gml", Some("a"), Some("a")),
        ("deep/other.gml", Some("a"), Some("b")),
        ("new.gml", None, Some("c")),
    ];
    for (name, before, after) in files {
        for (folder, label) in [("left", before), ("right", after)] {
            label
                .into_iter()
                .for_each(|label| desk.put(&format!("{folder}/{name}"), &schema(&[(label, 0)], &[])));
        }
    }
    desk.put("right/package.json", "{}");
    desk.put("right/logo.svg", "<svg><circle/></svg>");
    let run = desk.run("diff left right -o review.html");
    assert!(
        run.code == 1
            && run.out.starts_with("deep/other.gml\nrelabelled")
            && run.out.contains("new.gml\nadded node \"c\""),
        "{}{}",
        run.out,
        run.err
    );
    let page = desk.read("review.html");
    assert!(page.contains("<title>2 changed files") && !page.contains("same.gml"));
    assert_eq!([desk.run("diff left right --exit-zero").code, desk.run("diff left left").code], [0, 0]);
    desk.put("right/same.gml", "graph [");
    let run = desk.run("diff left right --exit-zero");
    assert!(run.code == 2 && run.err.contains("right/same.gml") && run.out.contains("new.gml"));
}

#[test]
fn the_listing_for_git_survives_a_file_that_cannot_be_read() {
    let desk = Desk::new();
    desk.put("conflict.bpmn", "<<<<<<< ours\n<definitions/>\n");
    let run = desk.run("list --or-text conflict.bpmn");
    assert!(
        run.code == 0 && run.out.starts_with("cannot be read: ") && run.out.ends_with("<definitions/>\n"),
        "{}",
        run.out
    );
    assert_eq!(desk.run("list conflict.bpmn").code, 2);
}

#[test]
fn a_pin_may_be_a_label_that_one_node_has() {
    let drawing = parse(&schema(&[("x1", 0), ("b", 300), ("x2", 600)], &[["x1", "b"], ["b", "x2"]]));
    let pinned = compacted(&drawing, |options| options.pins = vec!["b".into()]).drawing;
    assert!(
        pinned.nodes()[1].centre() == drawing.nodes()[1].centre()
            && pinned.nodes()[0].centre() != drawing.nodes()[0].centre()
    );
    assert!(
        orthopress::compact(&drawing, &crate::common::options(|options| options.pins = vec!["x".into()]))
            .is_err()
    );
}
