//! A picture that morphs one drawing into another.
//!
//! Each element that moves carries its `d` or its `transform` twice, in `data-a` and `data-b`, with the same
//! commands. The script only blends the numbers, so no text from a file is ever part of it.

use super::comparison::{bend_mark, status};
use super::layers::stacking;
use super::painter::{Painter, classes};
use super::sheet::{Element, Sheet, group, holding, path, path_data, root, set, tag, translation};
use super::view::View;
use crate::diff::{Body, Pair, Plane, aligned_routes, bends_beyond, is_reversed};
use crate::drawing::{Bounds, Drawing, Edge, Look, Point, middle};
use crate::sorting::sort_by;

/// The classes of what only the first drawing has, and of what only the second has.
const ONLY: [&str; 2] = ["only-a", "only-b"];

pub(super) fn stage(plane: &Plane, sheet: &mut Sheet) -> Element {
    let drawings = plane.sides.each_ref().map(|side| side.drawing);
    let views = View::overlaid(drawings, plane.translation);
    let painters = [0, 1].map(|side| Painter { drawing: drawings[side], view: views[side] });
    let mut stage =
        Stage { plane, painters, sheet, frames: Vec::new(), edges: Vec::new(), nodes: Vec::new() };
    let frames = drawings.map(frames);
    plane.bodies.iter().enumerate().for_each(|(index, &pair)| stage.body(index, pair, &frames));
    // Larger ones first, so that they do not hide those inside them.
    sort_by(&mut stage.frames, |a, b| b.0.total_cmp(&a.0));
    plane.edges.iter().enumerate().for_each(|(index, &pair)| stage.edge(index, pair));

    let layers = [
        group("clusters", stage.frames.into_iter().map(|(_, frame)| frame)),
        group("edges", stage.edges),
        group("nodes", stage.nodes),
        group("ghosts", ["ghost-a", "ghost-b"].map(|class| path(class, &[]))),
    ];
    holding(root(views[0].size), layers)
}

/// By which the list of changes finds the pair at `index` among the edges or the bodies.
pub(super) fn key(is_edge: bool, index: usize) -> String {
    format!("{}{index}", if is_edge { 'e' } else { 'b' })
}

/// By the position of a body, its rectangle and look if it is a cluster, a group or a backdrop.
type Frames<'a> = Vec<Option<(Bounds, &'a Look)>>;

fn frames(drawing: &Drawing) -> Frames<'_> {
    let mut frames = vec![None; drawing.nodes.len()];
    for index in stacking(drawing).0.concat() {
        let node = &drawing.nodes[index];
        let is_plain = node.look.shape.is_boxy() && node.look.dividers.is_empty();
        frames[index] = node.bounds().filter(|_| is_plain).map(|bounds| (bounds, &node.look));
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
    plane: &'a Plane<'a>,
    painters: [Painter<'a>; 2],
    sheet: &'a mut Sheet,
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
fn fading(pair: Pair, class: &str, key: &str, children: impl IntoIterator<Item = Element>) -> Element {
    let only = pair.positions.iter().position(Option::is_none).map_or("", |missing| ONLY[1 - missing]);
    let mut element = group(format!("{class} {only}").trim_end(), children);
    set(&mut element, "data-key", key);
    element
}

/// What `draw` makes of a side and a position: for the later side if the two `look_alike`, and else for each, fading.
fn versions(
    pair: Pair,
    look_alike: bool,
    mut draw: impl FnMut(usize, usize) -> Vec<Element>,
) -> Vec<Element> {
    match (pair.positions, latest(pair)) {
        ([Some(old), Some(new)], _) if !look_alike => {
            vec![group(ONLY[0], draw(0, old)), group(ONLY[1], draw(1, new))]
        }
        (_, latest) => latest.map_or(Vec::new(), |(side, position)| draw(side, position)),
    }
}

fn blending(mut element: Element, [first, second]: [String; 2]) -> Element {
    set(&mut element, "data-a", &first);
    set(&mut element, "data-b", &second);
    element
}

/// `children`, which are drawn at the place of one `side`, sliding from the first of two places to the second.
fn sliding(places: [Point; 2], side: usize, children: impl IntoIterator<Item = Element>) -> Element {
    holding(blending(Element::new("g"), places.map(|place| translation(place.minus(places[side])))), children)
}

impl Stage<'_> {
    fn body(&mut self, index: usize, pair: Pair, frames: &[Frames; 2]) {
        let Some((side, position)) = latest(pair) else { return };
        let (plane, painters, mark) = (self.plane, self.painters, status(pair, side, false));
        let pixels = |side: usize| {
            Some(painters[side].view.bounds(plane.sides[side].bodies[pair.positions[side]?].bounds?))
        };
        let Some(now) = pixels(side) else { return };
        let places = [pixels(0).unwrap_or(now), now];
        let node = |side: usize, position: usize| painters[side].drawing.nodes.get(position);
        let frame = |side: usize, position: usize| frames[side].get(position).copied().flatten();
        let [old, new] = [0, 1].map(|side| {
            let position = pair.positions[side]?;
            frame(side, position).map(|(_, look)| look).or(node(side, position).map(|node| &node.look))
        });
        let look_alike = old == new && places[0].size == places[1].size;
        let mut parts = Vec::new();
        if let Some((_, look)) = frame(side, position) {
            let outlines = places.map(|place| {
                let [low, high] = place.corners();
                path_data(&[low, Point::new(high.x, low.y), high, Point::new(low.x, high.y)]) + " Z"
            });
            let class = classes(self.sheet, &format!("cluster {mark}"), look);
            parts.push(blending(tag("path", [("class", class), ("d", outlines[1].clone())]), outlines));
        }
        parts.extend(versions(pair, look_alike, |side, position| {
            let (painter, node) = (painters[side], node(side, position));
            let mut elements = Vec::new();
            if let Some((bounds, look)) = frame(side, position) {
                elements = painter.container_labels(self.sheet, look, bounds);
                elements.extend(node.into_iter().flat_map(|node| painter.ports(self.sheet, node)));
                return vec![sliding(places.map(|place| place.corner), side, elements)];
            }
            if let Some(node) = node.filter(|node| painter.drawing.is_solid(node)) {
                elements.push(painter.node(self.sheet, node, mark));
                elements.extend(painter.node_labels(self.sheet, node));
            }
            vec![sliding(places.map(Bounds::centre), side, elements)]
        }));
        let mut body = fading(pair, "body", &key(false, index), parts);
        if frame(side, position).is_some() {
            self.frames.push((now.size.width * now.size.height, body));
        } else if let Some(node) = node(side, position).filter(|node| painters[side].drawing.is_solid(node)) {
            set(&mut body, "data-node", &node.id);
            set(&mut body, "data-name", &plane.sides[side].bodies[position].caption());
            self.nodes.push(body);
        }
    }

    fn edge(&mut self, index: usize, pair: Pair) {
        let Some((side, position)) = latest(pair) else { return };
        let (painter, mark) = (self.painters[side], status(pair, side, false));
        let edge = &painter.drawing.edges[position];
        if painter.drawing.is_hidden(edge) {
            return;
        }
        let routes = self.routes(pair).unwrap_or_else(|| [(); 2].map(|()| painter.route(edge)));
        let padded = [0, 1].map(|side| padded(&routes[side], &routes[1 - side]));

        let lines = [painter.edge(self.sheet, edge, &padded[1], mark), path("grip", &padded[1])];
        let mut parts =
            Vec::from(lines.map(|line| blending(line, padded.each_ref().map(|route| path_data(route)))));
        parts.extend(self.arrows(pair, &routes, mark));
        for side in [0, 1] {
            for bend in bends_beyond(&routes[side], &routes[1 - side]) {
                let slide =
                    sliding([padded[0][bend], padded[1][bend]], 1, [bend_mark(side, padded[1][bend])]);
                parts.push(group(ONLY[side], [slide]));
            }
        }
        parts.extend(self.edge_labels(pair, &routes));

        let mut link = fading(pair, "link", &key(true, index), parts);
        let [before, after] = [0, 1].map(|side| {
            pair.positions[side]
                .map_or("absent".into(), |_| format!("{} bends", routes[side].len().saturating_sub(2)))
        });
        let name = self.plane.sides[side].edge_name(edge, Body::caption);
        set(&mut link, "data-about", &format!("edge {name}: {before} before, {after} after"));
        self.edges.push(link);
    }

    fn edge_on(&self, pair: Pair, side: usize) -> Option<&Edge> {
        Some(&self.painters[side].drawing.edges[pair.positions[side]?])
    }

    fn arrows(&mut self, pair: Pair, routes: &[Vec<Point>; 2], mark: &str) -> Vec<Element> {
        let [old, new] =
            [0, 1].map(|side| Some(self.painters[side].drawing.markers(self.edge_on(pair, side)?)));
        let is_turned = matches!(pair.positions, [Some(old), Some(new)] if is_reversed(&self.plane.sides, &self.plane.matching, [old, new]));
        versions(pair, old == new, |side, position| {
            let (painter, edge) = (self.painters[side], &self.painters[side].drawing.edges[position]);
            let [from, to] = routes.clone().map(|mut route| {
                if is_turned && side == 0 {
                    route.reverse();
                }
                painter.arrows(edge, &route)
            });
            let each = from.into_iter().zip(to).map(|(from, to)| {
                blending(
                    painter.arrow(self.sheet, edge, &to, mark),
                    [&from, &to].map(|arrow| path_data(&arrow.corners)),
                )
            });
            each.collect()
        })
    }

    fn edge_labels(&mut self, pair: Pair, routes: &[Vec<Point>; 2]) -> Vec<Element> {
        let painters = self.painters;
        let labels = [0, 1].map(|side| {
            pair.positions[side].map_or(&[][..], |position| painters[side].drawing.edges[position].labels())
        });
        let [old, new] = labels.map(|labels| labels.iter().map(|label| label.text()));
        versions(pair, old.eq(new), |side, _| {
            let each = labels[side].iter().enumerate().filter(|(_, label)| !label.text.is_empty()).map(
                |(index, label)| {
                    let [was, now] = [0, 1].map(|side| {
                        Some(painters[side].view.point(labels[side].get(index)?.bounds()?.centre()))
                    });
                    let places =
                        was.zip(now).map_or_else(|| routes.each_ref().map(|route| middle(route)), Into::into);
                    sliding(places, side, painters[side].edge_label(self.sheet, label, &routes[side]))
                },
            );
            each.collect()
        })
    }

    /// In pixels, for an edge that has a route in both drawings.
    fn routes(&self, pair: Pair) -> Option<[Vec<Point>; 2]> {
        let positions = [pair.positions[0]?, pair.positions[1]?];
        let (sides, matching) = (&self.plane.sides, &self.plane.matching);
        let routes = aligned_routes(sides, matching, positions);
        let mut ends =
            [0, 1].map(|side| sides[side].drawing.shown_ends(&sides[side].drawing.edges[positions[side]]));
        if is_reversed(sides, matching, positions) {
            ends[0].reverse();
        }
        let drawn = routes.iter().all(|route| route.len() > 2 || route.first() != route.last());
        drawn.then(|| [0, 1].map(|side| self.painters[side].clip(ends[side], &routes[side])))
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
