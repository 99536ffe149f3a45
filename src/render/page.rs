//! A page that morphs one drawing into another.
//!
//! Each element that moves carries its `d` or its `transform` twice, in `data-a` and `data-b`, with the same
//! commands. The script only blends the numbers, so no text from a file is ever part of it.

use super::comparison::{RULES, bend_mark, legend, status};
use super::layers::stacking;
use super::painter::{Painter, classes};
use super::sheet::{Element, Sheet, group, holding, path, path_data, set, tag, translation};
use super::view::View;
use crate::diff::{Diff, Pair, aligned_routes, bends_beyond};
use crate::drawing::{Bounds, Drawing, Look, Point, middle};
use crate::sorting::sort_by;

pub(crate) fn page(diff: &Diff) -> String {
    let drawings = diff.sides.each_ref().map(|side| side.drawing);
    let views = View::overlaid(drawings, diff.translation);
    let painters = [0, 1].map(|side| Painter { drawing: drawings[side], view: views[side] });
    let mut stage = Stage {
        diff,
        painters,
        sheet: Sheet::default(),
        frames: Vec::new(),
        edges: Vec::new(),
        nodes: Vec::new(),
    };
    let frames = drawings.map(frames);
    diff.bodies.iter().for_each(|&pair| stage.body(pair, &frames));
    // Larger ones first, so that they do not hide those inside them.
    sort_by(&mut stage.frames, |a, b| b.0.total_cmp(&a.0));
    diff.edges.iter().for_each(|&pair| stage.edge(pair));

    let ghosts = [tag("path", [("id", "ghost-a".into())]), tag("path", [("id", "ghost-b".into())])];
    let layers = [
        group("clusters", stage.frames.into_iter().map(|(_, frame)| frame)),
        group("edges", stage.edges),
        group("nodes", stage.nodes),
        group("ghosts", ghosts),
    ];
    let mut picture = stage.sheet.picture(views[0].size, RULES, layers);
    set(&mut picture, "id", "stage");
    let rows = diff
        .metric_rows()
        .map(|[name, cells @ ..]| format!("<tr><th>{name}</th><td>{}</td></tr>\n", cells.join("</td><td>")));
    format!(
        include_str!("page.html"),
        style = include_str!("page.css"),
        picture = picture,
        legend = legend(false, 14.0),
        rows = rows.collect::<String>(),
        script = include_str!("page.js"),
    )
}

/// By the position of a body, its rectangle and look if it is a cluster, a group or a backdrop.
type Frames<'a> = Vec<Option<(Bounds, &'a Look)>>;

fn frames(drawing: &Drawing) -> Frames<'_> {
    let mut frames = vec![None; drawing.nodes.len()];
    for index in
        stacking(drawing).0.concat().into_iter().filter(|&index| drawing.nodes[index].look.shape.is_boxy())
    {
        let node = &drawing.nodes[index];
        frames[index] =
            node.bounds().filter(|_| node.look.dividers.is_empty()).map(|bounds| (bounds, &node.look));
    }
    for (container, bounds) in drawing.framed() {
        let frame = Some((bounds, container.look));
        match container.node {
            None => frames.push(frame),
            Some(id) => frames[id.index()] = frame,
        }
    }
    frames
}

struct Stage<'a> {
    diff: &'a Diff<'a>,
    painters: [Painter<'a>; 2],
    sheet: Sheet,
    /// Each with its area.
    frames: Vec<(f64, Element)>,
    edges: Vec<Element>,
    nodes: Vec<Element>,
}

/// The later side that has the element, and its position there.
fn latest(pair: Pair) -> Option<(usize, usize)> {
    [1, 0].into_iter().find_map(|side| Some((side, pair.positions[side]?)))
}

/// A group that fades with its drawing if the other does not have it.
fn fading(pair: Pair, class: &str, children: impl IntoIterator<Item = Element>) -> Element {
    let only = match pair.positions {
        [_, None] => " only-a",
        [None, _] => " only-b",
        _ => "",
    };
    group(&format!("{class}{only}"), children)
}

fn blending(mut element: Element, [first, second]: [String; 2]) -> Element {
    set(&mut element, "data-a", &first);
    set(&mut element, "data-b", &second);
    element
}

/// `children`, which are drawn at the second of two places, sliding there from the first.
fn sliding([from, to]: [Point; 2], children: impl IntoIterator<Item = Element>) -> Element {
    holding(blending(Element::new("g"), [from.minus(to), Point::default()].map(translation)), children)
}

impl Stage<'_> {
    fn body(&mut self, pair: Pair, frames: &[Frames; 2]) {
        let Some((side, position)) = latest(pair) else { return };
        let (painter, mark) = (self.painters[side], status(pair, side, false));
        let pixels = |side: usize| {
            Some(self.painters[side].view.bounds(self.diff.sides[side].bodies[pair.positions[side]?].bounds?))
        };
        let Some(now) = pixels(side) else { return };
        let (places, node) = ([pixels(0).unwrap_or(now), now], painter.drawing.nodes.get(position));
        if let Some(&Some((bounds, look))) = frames[side].get(position) {
            let outlines = places.map(|place| {
                let [low, high] = place.corners();
                path_data(&[low, Point::new(high.x, low.y), high, Point::new(low.x, high.y)]) + " Z"
            });
            let class = classes(&mut self.sheet, &format!("cluster {mark}"), look);
            let outline = blending(tag("path", [("class", class), ("d", outlines[1].clone())]), outlines);
            let mut labels = painter.container_labels(&mut self.sheet, look, bounds);
            labels.extend(node.into_iter().flat_map(|node| painter.ports(&mut self.sheet, node)));
            let parts = [outline, sliding(places.map(|place| place.corner), labels)];
            self.frames.push((now.size.width * now.size.height, fading(pair, "body", parts)));
        } else if let Some(node) = node.filter(|node| painter.drawing.is_solid(node)) {
            let parts = [painter.node(&mut self.sheet, node, mark)]
                .into_iter()
                .chain(painter.node_labels(&mut self.sheet, node));
            let mut body = fading(pair, "body", [sliding(places.map(Bounds::centre), parts)]);
            set(&mut body, "data-node", &node.id);
            self.nodes.push(body);
        }
    }

    fn edge(&mut self, pair: Pair) {
        let Some((side, position)) = latest(pair) else { return };
        let (painter, mark) = (self.painters[side], status(pair, side, false));
        let edge = &painter.drawing.edges[position];
        if painter.drawing.is_hidden(edge) {
            return;
        }
        let routes = self.routes(pair).unwrap_or_else(|| [(); 2].map(|()| painter.route(edge)));
        let padded = [0, 1].map(|side| padded(&routes[side], &routes[1 - side]));

        let lines = [painter.edge(&mut self.sheet, edge, &padded[1], mark), path("grip", &padded[1])];
        let mut parts =
            Vec::from(lines.map(|line| blending(line, padded.each_ref().map(|route| path_data(route)))));
        let [old_heads, new_heads] = routes.each_ref().map(|route| painter.arrows(edge, route));
        for (old, new) in old_heads.into_iter().zip(new_heads) {
            parts.push(blending(
                painter.arrow(&mut self.sheet, edge, &new, mark),
                [&old, &new].map(|arrow| path_data(&arrow.corners)),
            ));
        }
        for side in [0, 1] {
            for bend in bends_beyond(&routes[side], &routes[1 - side]) {
                let slide = sliding([padded[0][bend], padded[1][bend]], [bend_mark(side, padded[1][bend])]);
                parts.push(group(["only-a", "only-b"][side], [slide]));
            }
        }
        let earlier = pair.positions[0].map(|position| &self.painters[0].drawing.edges[position].labels);
        for (index, label) in edge.labels.iter().enumerate().filter(|(_, label)| !label.text.is_empty()) {
            let now = label.bounds().map(|bounds| painter.view.point(bounds.centre()));
            let was = earlier
                .and_then(|labels| labels.get(index)?.bounds())
                .map(|bounds| self.painters[0].view.point(bounds.centre()));
            let places =
                was.zip(now).map_or_else(|| routes.each_ref().map(|route| middle(route)), Into::into);
            parts.push(sliding(places, painter.edge_label(&mut self.sheet, label, &routes[1])));
        }

        let mut link = fading(pair, "link", parts);
        let bends = |side: usize| {
            pair.positions[side]
                .map_or("absent".into(), |_| format!("{} bends", routes[side].len().saturating_sub(2)))
        };
        set(
            &mut link,
            "data-about",
            &format!("edge {}: {} before, {} after", painter.drawing.edge_name(edge), bends(0), bends(1)),
        );
        self.edges.push(link);
    }

    /// In pixels, for an edge that has a route in both drawings.
    fn routes(&self, pair: Pair) -> Option<[Vec<Point>; 2]> {
        let positions = [pair.positions[0]?, pair.positions[1]?];
        let routes = aligned_routes(&self.diff.sides, positions);
        let [old, new] = self.painters;
        let ends = new.drawing.shown_ends(&new.drawing.edges[positions[1]]);
        let [Some(source), Some(target)] =
            ends.map(|node| Some(&old.drawing.nodes[old.drawing.find_node(&node.id)?.index()]))
        else {
            return None;
        };
        let drawn = routes.iter().all(|route| route.len() > 2 || route.first() != route.last());
        drawn.then(|| [old.clip([source, target], &routes[0]), new.clip(ends, &routes[1])])
    }
}

/// `route` with a point on one of its segments for each bend that `other` has beyond it. A double bend then
/// grows out of a straight line, and the edge stays orthogonal on the way.
fn padded(route: &[Point], other: &[Point]) -> Vec<Point> {
    if other.len() <= route.len() {
        return route.to_vec();
    }
    let (extra, mut next) = (bends_beyond(other, route), 0);
    let each = other.iter().enumerate().map(|(position, point)| {
        if extra.binary_search(&position).is_err() {
            next += 1;
            return route[next - 1];
        }
        let [low, high] = Bounds::of([route[next - 1], route[next]]).unwrap_or_default().corners();
        Point::new(point.x.min(high.x).max(low.x), point.y.min(high.y).max(low.y))
    });
    each.collect()
}
