//! Which element of one drawing is which of the other.

use super::change::ElementKind;
use super::matching::Matching;
use super::options::Match;
use super::side::Side;
use crate::drawing::{Drawing, Edge, Point};
use crate::sorting::{sort, sort_by};

/// Nodes without a unique label are known by their neighbours up to so many edges away from one that has one.
const REACH: usize = 32;

/// By label if a program has numbered the nodes, and so has numbered them anew after an edit.
pub(super) fn suitable(sides: &[Side; 2]) -> Match {
    let [first, second] = sides.each_ref().map(|side| side.drawing);
    let shared = first.nodes.iter().filter(|node| second.find_node(&node.id).is_some()).count();
    let ids_tell = match [first, second].map(is_numbered) {
        [true, true] => false,
        [false, false] => true,
        _ => 2 * shared >= first.nodes.len().min(second.nodes.len()),
    };
    let labels_tell = |side: &Side| {
        let nodes = &side.bodies[..side.drawing.nodes.len()];
        !nodes.is_empty() && 2 * nodes.iter().filter(|node| node.has_unique_label).count() >= nodes.len()
    };
    if !ids_tell && sides.iter().all(labels_tell) { Match::Label } else { Match::Id }
}

/// Whether the ids count up from 0 or 1, after a letter or not. `n2::n0` starts the count anew inside `n2`.
fn is_numbered(drawing: &Drawing) -> bool {
    let mut last = rustc_hash::FxHashMap::default();
    drawing.nodes.iter().all(|node| {
        let (group, own) = node.id.rsplit_once("::").unwrap_or(("", &node.id));
        own.strip_prefix(['n', 'v']).unwrap_or(own).parse::<u32>().is_ok_and(|number| {
            last.insert(group, number).map_or(number <= 1, |previous| previous.checked_add(1) == Some(number))
        })
    })
}

/// Of the nodes and the clusters. `grain` is the distance below which places count as equal.
pub(super) fn bodies(sides: &[Side; 2], by: Match, grain: f64) -> Matching {
    let mut matching = Matching::new(sides.each_ref().map(|side| side.bodies.len()));
    let body = |side: usize, position: usize| &sides[side].bodies[position];
    let id = |side, position| (body(side, position).kind, &body(side, position).id);
    let label = |side, position| (body(side, position).kind, &body(side, position).label);
    let is_cluster = |side, position| body(side, position).kind == ElementKind::Cluster;
    match by {
        // The ids of one side say nothing if the other has none.
        Match::Id if sides.iter().any(|side| side.drawing.lacks_ids) => {
            matching.in_order(|side, position| (!is_cluster(side, position)).then_some(position))
        }
        Match::Id => {
            matching.in_order(|side, position| (!is_cluster(side, position)).then(|| id(side, position)))
        }
        Match::Label => matching
            .in_order(|side, position| body(side, position).has_unique_label.then(|| label(side, position))),
    }
    let shift = translation(sides, &matching);
    let place = |side: usize, position| {
        let corners = body(side, position).bounds?.corners();
        Some(corners.map(|corner| cell(if side == 0 { corner.plus(shift) } else { corner }, grain)))
    };
    if by == Match::Label {
        let links = sides.each_ref().map(links);
        let neighbours = |matching: &Matching, side: usize, position: usize| {
            let known = links[side][position]
                .iter()
                .filter_map(|&(other, end)| Some((matching.identity(side, other)?, end)));
            let mut known: Vec<_> = known.collect();
            sort(&mut known);
            Some(known).filter(|known| !known.is_empty())
        };
        let spread = |matching: &mut Matching| {
            let key = |matching: &Matching, side, position| {
                Some((label(side, position), neighbours(matching, side, position)?))
            };
            (0..REACH).all(|_| matching.uniquely(key));
        };
        spread(&mut matching);
        matching.in_order(|side, position| Some((label(side, position), place(side, position)?)));
        spread(&mut matching);
        // What is left has another label.
        matching.uniquely(|matching, side, position| {
            let is_alone = links[side][position].is_empty();
            Some((neighbours(matching, side, position).or(is_alone.then(Vec::new))?, place(side, position)?))
        });
        matching.uniquely(neighbours);
        matching.in_order(|side, position| Some((label(side, position), id(side, position))));
        matching.in_order(|side, position| Some(label(side, position)).filter(|(_, text)| !text.is_empty()));
    }
    // A picture may number its clusters in another order than a file of the same drawing.
    matching.in_order(|side, position| place(side, position).filter(|_| is_cluster(side, position)));
    matching.in_order(|side, position| is_cluster(side, position).then(|| id(side, position)));
    matching
}

/// For each body, the nodes that it has an edge to, and which end of that it is.
fn links(side: &Side) -> Vec<Vec<(usize, usize)>> {
    let mut links = vec![Vec::new(); side.bodies.len()];
    for ends in side.drawing.edges.iter().map(|edge| edge.ends.map(|end| end.index())) {
        [0, 1].into_iter().for_each(|end| links[ends[end]].push((ends[1 - end], end)));
    }
    links
}

fn cell(point: Point, grain: f64) -> [i64; 2] {
    [point.x, point.y].map(|coordinate| (coordinate / grain).round() as i64)
}

/// The median move of the bodies that both drawings have, so that one moved node does not make all others move. It is
/// none if no more of them made just that move than stayed where they were.
pub(super) fn translation(sides: &[Side; 2], bodies: &Matching) -> Point {
    let centre = |side: usize, position: usize| Some(sides[side].bodies[position].bounds?.centre());
    let moves: Vec<Point> =
        bodies.matched().filter_map(|[old, new]| Some(centre(1, new)?.minus(centre(0, old)?))).collect();
    let median = |coordinate: fn(&Point) -> f64| {
        let mut values: Vec<f64> = moves.iter().map(coordinate).collect();
        sort_by(&mut values, f64::total_cmp);
        // Of two middle values, the smaller move.
        let middle = values.get(values.len().saturating_sub(1) / 2..=values.len() / 2).unwrap_or_default();
        middle.iter().copied().min_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0)
    };
    let (usual, none) = (Point::new(median(|by| by.x), median(|by| by.y)), Point::new(0.0, 0.0));
    let [moved, stayed] = [usual, none].map(|by| moves.iter().filter(|&&own| own == by).count());
    if stayed >= moved.max(1) { none } else { usual }
}

/// GML's edges seldom have ids, so an edge is known by its ends, and one of several by its id, label, route or order.
pub(super) fn edges(sides: &[Side; 2], bodies: &Matching, by: Match, grain: f64) -> Matching {
    let directed = sides.iter().any(|side| side.drawing.directed);
    let edge = |side: usize, position: usize| -> &Edge { &sides[side].drawing.edges[position] };
    let ends = |side: usize, position| {
        let [source, target] = edge(side, position).ends.map(|end| bodies.identity(side, end.index()));
        Some(if directed || source <= target { [source?, target?] } else { [target?, source?] })
    };
    let shape = |side: usize, position: usize| {
        let origin = sides[side].drawing.ends(edge(side, position))[0].centre.unwrap_or_default();
        sides[side].routes[position].iter().map(|point| cell(point.minus(origin), grain)).collect::<Vec<_>>()
    };
    let mut matching = Matching::new(sides.each_ref().map(|side| side.routes.len()));
    if by == Match::Id {
        matching.in_order(|side, position| Some((ends(side, position)?, edge(side, position).id.as_ref()?)));
    }
    matching.in_order(|side, position| Some((ends(side, position)?, shape(side, position))));
    matching.in_order(|side, position| Some((ends(side, position)?, edge(side, position).label()?)));
    matching.in_order(ends);
    matching
}

/// Of the planes of two files.
pub(super) fn planes(planes: &[Vec<&Drawing>; 2]) -> Matching {
    let mut matching = Matching::new(planes.each_ref().map(Vec::len));
    matching.in_order(|side, position| planes[side][position].nodes.iter().map(|node| &node.id).min());
    matching
        .in_order(|side, position| Some(planes[side][position].title()).filter(|title| !title.is_empty()));
    matching.in_order(|_, _| Some(()));
    matching
}
