//! Pictures as OGDF's `drawSVG` spells them.

use orthopress::{Drawing, Format, Marker, Point, Shape, diff};

use crate::command::Desk;
use crate::common::{gml, parse};

fn picture(clusters: &str, edges: &[&str], nodes: &[&str]) -> String {
    let groups = |parts: &[&str]| parts.iter().map(|part| format!("<g>{part}</g>\n")).collect::<String>();
    format!(
        "<svg version=\"1.1\" baseProfile=\"full\">\n{clusters}<g>{}</g>\n{}</svg>",
        groups(edges),
        groups(nodes)
    )
}

const BOXES: [&str; 2] = [
    r##"<rect x="0" y="0" width="40" height="20" fill="#FFFF00" stroke-width="2.000000px" stroke="#000000" /><text x="20" y="10">a &amp; b</text>"##,
    r#"<rect x="200" y="100" width="40" height="20" rx="4" ry="2" /><text x="220" y="110">c</text>"#,
];
const SAME: &str = r#"graph [ directed 1
    node [ id 0 label "a & b" graphics [ x 20 y 10 w 40 h 20 ] ]
    node [ id 1 label "c" graphics [ x 220 y 110 w 40 h 20 type "RoundedRect" ] ]
    edge [ source 0 target 1 label "go" graphics [ Line [ point [ x 40 y 14 ] point [ x 212 y 14 ] point [ x 212 y 100 ] ] ] ] ]"#;

fn with_line(tip: &str, line: &str) -> String {
    picture("", &[&format!(r#"<text>go</text><polygon points="{tip} 1 1 2 2"/><path d="{line}"/>"#)], &BOXES)
}

#[test]
fn each_way_to_draw_a_line_gives_the_route() {
    let lines = [
        ("212 100", " M40,14 L212,14 M212,14 L212,100"),
        // It ends at the back of the arrowhead.
        ("212,100,", " M40,14 L212,14 M212,14 L212,92.5"),
        // The arrowhead is drawn to the middle of the side.
        ("220 100", " M40,14 L212,14 M212,14 L220,100"),
        (
            "212 100",
            " M40,14 L169,14 M126,14 L190.5,14 M212,57 L212,35.5 M190.5,14 A21.5,21.5 0 0 1 212,35.5 M212,100 L212,35.5",
        ),
        ("212 100", " M40,14 C126,14  169,-7 212,14 M212,14 C255,35  212,57 212,100"),
    ];
    for (tip, line) in lines {
        let (drawing, format) = orthopress::read(with_line(tip, line).as_bytes()).unwrap();
        assert_eq!((format, diff(&parse(SAME), &drawing).changes), (Format::OgdfSvg, vec![]), "{line}");
    }
}

#[test]
fn a_picture_without_labels_is_the_same_as_its_file_whatever_ids_that_has() {
    let boxes = [0, 100, 200].map(|x| format!(r#"<rect x="{x}" y="0" width="40" height="20"/>"#));
    let line = r#"<path d=" M40,10 L100,10"/>"#;
    let drawn = parse(&picture("", &[line], &boxes.each_ref().map(String::as_str)));
    let file = r#"graph [ directed 0
        node [ id 0 graphics [ x 20 y 10 w 40 h 20 ] ]
        node [ id 2 graphics [ x 120 y 10 w 40 h 20 ] ]
        node [ id 5 graphics [ x 220 y 10 w 40 h 20 ] ]
        edge [ source 0 target 2 graphics [ Line [ point [ x 40 y 10 ] point [ x 100 y 10 ] ] ] ] ]"#;
    assert_eq!(diff(&parse(file), &drawn).changes, vec![]);
}

#[test]
fn each_outline_gives_its_shape_and_its_box() {
    let outlines = [
        (r#"<ellipse cx="100" cy="50" rx="40" ry="20"/>"#, Shape::Ellipse),
        (r#"<polygon points="140 50 100 70 60 50 100 30 "/>"#, Shape::Diamond),
        (r#"<polygon points="100 30 134.641 60 65.359 60 "/>"#, Shape::Triangle { flipped: false }),
        (r#"<polygon points="100,70,60,30,140,30,"/>"#, Shape::Triangle { flipped: true }),
        (r#"<polygon points="60 70 140 70 120 30 80 30 "/>"#, Shape::Trapezoid { flipped: false }),
        (r#"<polygon points="60 30 120 30 140 70 80 70 "/>"#, Shape::Parallelogram { flipped: true }),
        (
            r#"<polygon points="120 67.3205 80 67.3205 60 50 80 32.6795 120 32.6795 140 50 "/>"#,
            Shape::Hexagon,
        ),
        (
            r#"<polygon points="100 30 138.042 43.8197 123.511 66.1803 76.4886 66.1803 61.9577 43.8197 "/>"#,
            Shape::Pentagon,
        ),
    ];
    for (outline, shape) in outlines {
        let drawing = parse(&picture("", &[], &[outline]));
        let node = &drawing.nodes()[0];
        assert_eq!(
            (node.shape(), node.bounds()),
            (shape, Some(orthopress::Bounds::new(60.0, 30.0, 80.0, 40.0)))
        );
    }
}

#[test]
fn arrows_are_at_the_ends_that_have_them() {
    let markers = |heads: &str| {
        let drawing = parse(&picture(
            "",
            &[&format!(r#"{heads}<path d=" M40,10 L220,10 M220,10 L220,100"/>"#)],
            &BOXES,
        ));
        drawing.markers(&drawing.edges()[0]).map(|marker| marker == Marker::Pointer)
    };
    let [start, end] = ["40 10", "220 100"].map(|tip| format!(r#"<polygon points="{tip} 1 1 2 2"/>"#));
    assert_eq!(
        [markers(""), markers(&start), markers(&end), markers(&(start.clone() + &end))],
        [[false, false], [true, false], [false, true], [true, true]]
    );
}

#[test]
fn clusters_hold_what_lies_in_them_and_survive_a_conversion() {
    let cluster = |place: [i32; 4], name| {
        let [x, y, width, height] = place;
        format!(
            r#"<g><rect x="{x}" y="{y}" width="{width}" height="{height}" fill="none"/><text>{name}</text></g>"#
        )
    };
    let clusters =
        cluster([0; 4], "") + &cluster([-20, -20, 300, 200], "outer") + &cluster([180, 80, 80, 60], "inner");
    let drawing = parse(&picture(&clusters, &[], &BOXES));
    for drawing in [&drawing, &parse(&gml(&drawing))] {
        let around = |drawing: &Drawing, node: usize| {
            let find = |id| drawing.containers().find(|container| Some(container.id) == id);
            let chain =
                std::iter::successors(find(drawing.nodes()[node].parent()), |inner| find(inner.parent));
            chain.map(|container| container.labels()[0].text().to_owned()).collect::<Vec<_>>()
        };
        assert_eq!([around(drawing, 0), around(drawing, 1)], [vec!["outer"], vec!["inner", "outer"]]);
    }
}

#[test]
fn every_command_takes_it() {
    let desk = Desk::new();
    desk.put("by-ogdf.svg", &with_line("212 100", " M40,14 L212,14 M212,14 L212,100"));
    assert_eq!(desk.run("check by-ogdf.svg").code, 0);
    let converted = desk.run("convert by-ogdf.svg --to gml").out;
    assert!(converted.contains("fill \"#FFFF00\"") && converted.contains("lineWidth 2"), "{converted}");
    let small = parse(&desk.run("compact by-ogdf.svg").out);
    assert!(small.nodes()[1].centre() != Some(Point::new(220.0, 110.0)) && small.edges().len() == 1);
    assert_eq!(desk.run("compact --in-place by-ogdf.svg").code, 2);
}
