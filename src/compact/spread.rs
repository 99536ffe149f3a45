//! Shares out the slack of a row. Compaction leaves it all in one edge, wherever both ends of the row are held.

use super::alternation::Alternation;
use crate::layout::{Axis, BoxId, Coord, Heading, Layout};

/// Moves the nodes that only the row holds toward even gaps, as far as that costs nothing.
pub(super) fn spread(end: &mut Alternation) {
    for axis in Axis::BOTH {
        let layout = &end.layout;
        let mut places: Vec<Coord> = layout.boxes.iter().map(|rect| rect.on(axis).lo).collect();
        rows(layout, axis).iter().for_each(|row| even_out(layout, row, axis, &mut places));
        let places: Vec<_> = layout.nodes().map(|(node, _)| (node, places[node.index()])).collect();
        let is_off = |&(node, place): &(BoxId, Coord)| {
            (place - layout.boxes[node.index()].on(axis).lo).abs() > end.instance.policy.sight.near
        };
        if places.iter().any(is_off) {
            end.change(axis, |stepper, layout| stepper.move_back(layout, &places));
        }
    }
}

/// The longest runs of boxes that straight wires join along `axis`, in which all but the first and the last have no other wire.
fn rows(layout: &Layout, axis: Axis) -> Vec<Vec<BoxId>> {
    let (mut degrees, mut links) = (vec![0usize; layout.boxes.len()], Vec::new());
    let (mut next, mut has_previous) = (vec![None; degrees.len()], vec![false; degrees.len()]);
    for (wire, route) in layout.routes.iter() {
        let ends = layout.ends(wire);
        ends.iter().for_each(|end| degrees[end.index()] += 1);
        if let &[from, to] = route
            && Heading::of(from, to).axis() == axis
        {
            let [low, high] = if from.on(axis) < to.on(axis) { ends } else { [ends[1], ends[0]] };
            (next[low.index()], has_previous[high.index()]) = (Some(high), true);
            links.push([low, high]);
        }
    }
    let after_free = |body: BoxId| {
        let is_free =
            degrees[body.index()] == 2 && has_previous[body.index()] && layout.structure.node(body).is_some();
        next[body.index()].filter(|_| is_free)
    };
    let starts =
        links.into_iter().filter(|&[low, high]| after_free(low).is_none() && after_free(high).is_some());
    let each = starts.map(|[low, high]| {
        [low].into_iter().chain(std::iter::successors(Some(high), |&body| after_free(body)))
    });
    each.map(|row| row.take(layout.boxes.len()).collect()).collect()
}

/// Sets the `places` of the inner boxes of `row`.
fn even_out(layout: &Layout, row: &[BoxId], axis: Axis, places: &mut [Coord]) {
    let span = |body: BoxId| layout.boxes[body.index()].on(axis);
    let slack: Coord = row.windows(2).map(|two| span(two[1]).lo - span(two[0]).hi).sum();
    let (gap, mut behind) = (slack / (row.len() as Coord - 1), span(row[0]).hi);
    for &body in &row[1..row.len() - 1] {
        places[body.index()] = behind + gap;
        behind += gap + span(body).len();
    }
}
