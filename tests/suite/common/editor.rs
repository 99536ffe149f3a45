//! Diagrams in yEd's GraphML: built by hand, or at random with all that people do to them.

use std::fmt::Write;

use fastrand::Rng;
use orthopress::{Drawing, Format};

use super::{Xy, parse, text};

/// x, y, width and height.
pub type Rect = [f64; 4];

pub fn diagram(body: &str) -> Drawing {
    parse(&format!(
        r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
        <key id="n" for="node" yfiles.type="nodegraphics"/><key id="e" for="edge" yfiles.type="edgegraphics"/>
        <graph edgedefault="directed">{body}</graph></graphml>"#
    ))
}

fn placed([x, y, width, height]: Rect) -> String {
    format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#)
}

/// `more` goes into its realizer.
pub fn node(id: &str, rect: Rect, more: &str) -> String {
    format!(
        r#"<node id="{id}"><data key="n"><y:ShapeNode><y:Geometry {}/>{more}</y:ShapeNode></data></node>"#,
        placed(rect)
    )
}

/// 80 × 40.
pub fn plain(id: &str, x: f64, y: f64) -> String {
    node(id, [x, y, 80.0, 40.0], "")
}

/// `kind` is `group` or `folder`. It has insets of 15, and a title bar of 22.
pub fn group(id: &str, kind: &str, rect: Rect, members: &str) -> String {
    let (geometry, title) = (placed(rect), placed([0.0, 0.0, rect[2], 22.0]));
    format!(
        r#"<node id="{id}" yfiles.foldertype="{kind}"><data key="n"><y:GroupNode><y:Geometry {geometry}/>
        <y:NodeLabel autoSizePolicy="node_width" modelName="internal" modelPosition="t" {title}>G</y:NodeLabel>
        <y:Insets left="15" top="15" right="15" bottom="15"/><y:BorderInsets left="200" top="0" right="0" bottom="0"/>
        </y:GroupNode></data><graph>{members}</graph></node>"#
    )
}

/// `tag` is `NodeLabel` or `EdgeLabel`.
pub fn label(tag: &str, model: &str, rect: Rect) -> String {
    format!(r#"<y:{tag} modelName="{model}" {}>text</y:{tag}>"#, placed(rect))
}

/// From centre to centre, with an arrowhead. `more` goes into its realizer.
pub fn edge(source: &str, target: &str, bends: &[Xy], more: &str) -> String {
    edge_from([(0.0, 0.0); 2], [source, target], bends, more)
}

pub fn edge_from(
    [(sx, sy), (tx, ty)]: [Xy; 2],
    [source, target]: [&str; 2],
    bends: &[Xy],
    more: &str,
) -> String {
    let points: String = bends.iter().map(|(x, y)| format!(r#"<y:Point x="{x}" y="{y}"/>"#)).collect();
    format!(
        r#"<edge source="{source}" target="{target}"><data key="e"><y:PolyLineEdge><y:Path sx="{sx}" sy="{sy}" tx="{tx}" ty="{ty}">{points}</y:Path>
        {more}<y:Arrows source="none" target="standard"/></y:PolyLineEdge></data></edge>"#
    )
}

pub fn rect(drawing: &Drawing, id: &str) -> Rect {
    let node = &drawing.nodes()[drawing.find_node(id).unwrap().index()];
    let (centre, size) = (node.centre().unwrap(), node.size());
    [centre.x - size.width / 2.0, centre.y - size.height / 2.0, size.width, size.height]
}

/// Negative where the two overlap.
pub fn gap(a: Rect, b: Rect) -> f64 {
    [0, 1]
        .map(|axis| (a[axis] - b[axis] - b[axis + 2]).max(b[axis] - a[axis] - a[axis + 2]))
        .into_iter()
        .fold(f64::MIN, f64::max)
}

/// An attribute of each element named `tag` in the drawing's GraphML.
pub fn written(drawing: &Drawing, tag: &str, name: &str) -> Vec<String> {
    let value = |element: &str| {
        Some(element.split('>').next()?.split_once(&format!("{name}=\""))?.1.split('"').next()?.to_owned())
    };
    let text = text(drawing, Format::GraphMl);
    text.split(&format!("<y:{tag}")).skip(1).filter(|rest| rest.starts_with(' ')).filter_map(value).collect()
}

/// Loops, trunks, groups, folders, backdrops, captions, labels and notes, and by chance every flaw.
pub fn mess(seed: u64) -> Drawing {
    let mut random = Rng::with_seed(seed);
    let step = [10.0, 35.0, 60.0][seed as usize % 3];
    let at = |random: &mut Rng| step * f64::from(random.u8(..14)) + [0.0, 0.0, 0.0, 1.5][random.usize(..4)];
    let (mut body, mut centres) = (String::new(), Vec::new());
    for index in 0..random.usize(2..11) {
        let (id, (x, y)) = (index.to_string(), (at(&mut random), at(&mut random)));
        let around = |width: f64, height: f64| [x - width / 2.0, y - height / 2.0, width, height];
        let member = node(&format!("{id}in"), around(30.0, 20.0), "");
        body += &match random.u8(..12) {
            0 => group(&id, "group", around(200.0, 170.0), &member),
            1 => group(&id, "folder", around(60.0, 50.0), &member),
            2 => node(&id, around(330.0, 250.0), &label("NodeLabel", "free", [5.0, 5.0, 60.0, 18.0])),
            3 => node(&id, around(40.0, 40.0), &label("NodeLabel", "free", [-20.0, 44.0, 80.0, 18.0])),
            4 => node(&id, around(60.0, 40.0), r#"<y:Shape type="ellipse"/>"#),
            5 => node(&id, around(60.0, 60.0), r#"<y:Shape type="diamond"/>"#),
            _ => node(&id, around(60.0, 30.0), ""),
        };
        centres.push(if body.ends_with("</graph></node>") && random.bool() {
            (format!("{id}in"), x, y)
        } else {
            (id, x, y)
        });
    }
    for _ in 0..random.usize(..2 * centres.len()) {
        let [(source, ax, ay), (target, bx, by)] =
            [(); 2].map(|()| centres[random.usize(..centres.len())].clone());
        let (x, y, off) = (at(&mut random), at(&mut random), [0.0, 0.0, 4.0, -10.0][random.usize(..4)]);
        let (ax, ay) = (ax + off, ay + off);
        let routes: [&[Xy]; 6] = [
            &[(bx, ay)],
            &[(ax, by)],
            &[(x, ay), (x, by)],
            &[(ax, y), (bx, y)],
            &[(x, ay), (x, y), (bx, y)],
            &[(x, y)],
        ];
        let place = [f64::from(random.i8(-60..60)), f64::from(random.i8(-60..60)), 40.0, 18.0];
        let more = if random.u8(..3) == 0 { label("EdgeLabel", "six_pos", place) } else { String::new() };
        let route = routes[random.usize(..6).min(random.usize(3..20))];
        write!(body, "{}", edge_from([(off, off), (0.0, 0.0)], [&source, &target], route, &more)).unwrap();
    }
    diagram(&body)
}
