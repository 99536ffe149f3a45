//! The check of a result against its input. It knows the clearances, but nothing of the steps.

use super::clearance::Clearances;
use crate::layout::{BoxId, Contact, Coord, Heading, Layout, Object, turns};

/// Passes if `after` is valid, keeps its clearances, and has the shape of `before` but for double bends.
pub(crate) fn verify(before: &Layout, after: &Layout, clearances: &Clearances) -> Result<(), String> {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::{IntPoint, Rect};

    /// A wire from box 0 to box 1 that crosses one from box 2 to box 3, spoiled by `change`.
    fn refusal(change: impl FnOnce(&mut Layout)) -> String {
        let at = |x: Coord, y: Coord| IntPoint { x: x * UNIT, y: y * UNIT };
        let centres = [(0, 100), (200, 100), (100, 0), (100, 200), (300, 300)];
        let mut before = Layout {
            boxes: centres.map(|(x, y)| Rect::between(at(x - 10, y - 10), at(x + 10, y + 10))).to_vec(),
            ends: [[0, 1], [2, 3]].map(|ends| ends.map(BoxId::new)).into(),
            ..Layout::default()
        };
        for route in [[at(10, 100), at(190, 100)], [at(100, 10), at(100, 190)]] {
            route.into_iter().for_each(|point| before.routes.extend(point));
            before.routes.close();
        }
        let clearances = Clearances::new(&before, 20 * UNIT, 4, 0, true).unwrap();
        assert_eq!(verify(&before, &before, &clearances), Ok(()));
        let mut after = before.clone();
        change(&mut after);
        verify(&before, &after, &clearances).unwrap_err()
    }

    const UNIT: Coord = 1_000_000;

    #[test]
    fn withholds_a_result_that_lost_a_clearance() {
        let cause = refusal(|layout| {
            layout.boxes[4] = layout.boxes[3];
            layout.boxes[4].x = layout.boxes[4].x.shifted(39 * UNIT);
        });
        assert!(cause.contains("too close"), "{cause}");
    }

    #[test]
    fn withholds_a_result_that_lost_a_crossing() {
        let cause = refusal(|layout| {
            layout.boxes[3].y = layout.boxes[3].y.shifted(-150 * UNIT);
            layout.routes.points_mut()[3].y -= 150 * UNIT;
        });
        assert_eq!(cause, "a crossing changed");
    }
}
