//! The check of a result against its input. It shares no code with the steps that made the result.

use super::Clearances;
use crate::layout::{BoxId, Contact, Coord, Heading, Layout, Object, turns};

/// Passes if `after` is valid, keeps its clearances, and has the shape of `before` but for double bends.
pub(super) fn verify(before: &Layout, after: &Layout, clearances: &Clearances) -> Result<(), String> {
    let same = |holds: bool, what: &str| if holds { Ok(()) } else { Err(format!("{what} changed")) };
    same(sizes(before).eq(sizes(after)) && before.frames.len() == after.frames.len(), "a node or a cluster")?;
    same(windings(before).eq(windings(after)), "the winding of an edge")?;
    same(stars(before) == stars(after), "the order of the edges around a node")?;
    let had = if clearances.crossings { crossings(before, 1, clearances)? } else { Vec::new() };
    same(had == crossings(after, clearances.separation, clearances)?, "a crossing")
}

fn sizes(layout: &Layout) -> impl Iterator<Item = [Coord; 2]> {
    layout.boxes.iter().map(|rect| [rect.x.len(), rect.y.len()])
}

fn windings(layout: &Layout) -> impl Iterator<Item = i64> {
    layout.routes.iter().map(|(_, route)| turns(route).map(i64::from).sum())
}

/// The ends of all edges by node, by side, and along the side.
fn stars(layout: &Layout) -> Vec<(BoxId, Heading, usize)> {
    let mut ends = Vec::new();
    for (edge, route) in layout.routes.iter().filter(|(_, route)| !route.is_empty()) {
        let last = route.len() - 1;
        for (end, (port, next)) in
            [(route[0], route[1]), (route[last], route[last - 1])].into_iter().enumerate()
        {
            let heading = Heading::of(port, next);
            ends.push((
                layout.ends[edge.index()][end],
                heading,
                port.on(heading.axis().other()),
                2 * edge.index() + end,
            ));
        }
    }
    ends.sort_unstable();
    ends.into_iter().map(|(node, heading, _, end)| (node, heading, end)).collect()
}

/// Along each edge and frame, what crosses it and from which side. Fails if two parts within `reach` are too close.
fn crossings(
    layout: &Layout,
    reach: Coord,
    clearances: &Clearances,
) -> Result<Vec<(Object, Object, i8)>, String> {
    let (mut found, mut fault) = (Vec::new(), None);
    let swept = layout.contacts(reach, |a, b, contact| match (contact, a.heading, b.heading) {
        (Contact::Crossing, Some(one), Some(other)) => {
            for (part, heading, by, across) in [(a, one, b, other), (b, other, a, one)] {
                let along = heading.sign() * by.rect.on(heading.axis()).lo;
                found.push((part.owner, part.index, along, by.owner, heading.turn(across)));
            }
        }
        (Contact::Near(distance), ..) => {
            let needed = clearances.between(a.owner, b.owner);
            if distance < needed - 4 * clearances.noise || distance < needed.min(1) {
                fault = Some(format!("{:?} and {:?} came too close", a.owner, b.owner));
            }
        }
        _ => {}
    });
    swept.map_err(|_| "too many objects are near each other")?;
    found.sort_unstable();
    fault
        .map_or_else(|| Ok(found.into_iter().map(|(owner, _, _, by, turn)| (owner, by, turn)).collect()), Err)
}
