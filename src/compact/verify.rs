//! The check of a result against its input. It knows the clearances, but nothing of the steps.

use rustc_hash::FxHashSet;

use super::clearance::Clearances;
use crate::layout::{BoxId, Contact, Coord, Heading, Layout, Object, turns};

/// Passes if `after` keeps the clearances and the structure, and all that touched and nothing else touches. Unless it
/// was `reshaped`, it must have the shape of `before` but for double bends.
pub(crate) fn verify(
    before: &Layout,
    after: &Layout,
    clearances: &Clearances,
    reshaped: bool,
) -> Result<(), String> {
    let same = |holds: bool, what: &str| if holds { Ok(()) } else { Err(format!("{what} changed")) };
    same(sizes(before).eq(sizes(after)) && before.frames.len() == after.frames.len(), "a node or a cluster")?;
    same(keeps_structure(before, after), "what belongs together")?;
    let had =
        if clearances.may_cross { crossings(before, clearances.touch + 1, clearances)? } else { Vec::new() };
    let has = crossings(after, clearances.separation, clearances)?;
    if reshaped {
        return same(has.len() <= had.len(), "the number of crossings");
    }
    same(windings(before).eq(windings(after)), "the winding of an edge")?;
    same(stars(before) == stars(after), "the order of the edges around a node")?;
    same(had == has, "a crossing")
}

fn keeps_structure(before: &Layout, after: &Layout) -> bool {
    let structure = &before.structure;
    let (mut bonds, mut bounds) = (structure.bonds.iter(), structure.bounds.iter());
    bonds.all(|bond| before.distance(bond.marks, bond.axis) == after.distance(bond.marks, bond.axis))
        && bounds.all(|bound| after.distance(bound.marks, bound.axis) >= bound.least)
        && structure.riders.iter().all(|rider| after.host(rider).is_some())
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
    for (edge, route) in layout.routes.iter() {
        let last = route.len() - 1;
        for (end, (port, next)) in
            [(route[0], route[1]), (route[last], route[last - 1])].into_iter().enumerate()
        {
            let heading = Heading::of(port, next);
            ends.push((
                layout.ends(edge)[end],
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
    let (mut found, mut touching, mut fault) = (Vec::new(), FxHashSet::default(), None);
    let swept = layout.contacts(reach, |a, b, contact| match (contact, a.heading, b.heading) {
        (Contact::Crossing, Some(one), Some(other)) => {
            for (part, heading, by, across) in [(a, one, b, other), (b, other, a, one)] {
                let along = heading.sign() * by.rect.on(heading.axis()).lo;
                found.push((part.owner, part.index, along, by.owner, heading.turn(across)));
            }
        }
        (Contact::Near(distance), ..) if clearances.tangled.contains(&[a.owner, b.owner]) => {
            touching.extend((distance <= clearances.touch).then_some([a.owner, b.owner]));
        }
        (Contact::Near(distance), ..) => {
            let is_padded = |owner| matches!(owner, Object::Frame(id) if layout.structure.paddings[id.index()] != [[0; 2]; 2]);
            let most = if is_padded(a.owner) || is_padded(b.owner) { clearances.slight() } else { Coord::MAX };
            let needed = clearances.between(a.owner, b.owner).min(most);
            if distance < needed - 4 * clearances.noise || distance < needed.min(1) {
                fault = Some(format!("{:?} and {:?} came too close", a.owner, b.owner));
            }
        }
        _ => {}
    });
    swept.map_err(|_| "too many objects are near each other")?;
    if let Some([a, b]) = clearances.tangled.difference(&touching).min() {
        return Err(format!("{a:?} and {b:?} parted"));
    }
    found.sort_unstable();
    fault
        .map_or_else(|| Ok(found.into_iter().map(|(owner, _, _, by, turn)| (owner, by, turn)).collect()), Err)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compact::Spacing;
    use crate::layout::{IntPoint, Rect, Terminal};

    /// A wire from box 0 to box 1 that crosses one from box 2 to box 3, spoiled by `change`.
    fn refusal(change: impl FnOnce(&mut Layout)) -> String {
        let at = |x: Coord, y: Coord| IntPoint { x: x * UNIT, y: y * UNIT };
        let centres = [(0, 100), (200, 100), (100, 0), (100, 200), (300, 300)];
        let mut before = Layout {
            boxes: centres.map(|(x, y)| Rect::between(at(x - 10, y - 10), at(x + 10, y + 10))).to_vec(),
            ..Layout::default()
        };
        before.structure_mut().nodes = centres.len();
        for (ends, route) in [([0, 1], [at(10, 100), at(190, 100)]), ([2, 3], [at(100, 10), at(100, 190)])] {
            before.add_wire(&route, ends.map(BoxId::new).map(Terminal::on));
        }
        let spacing = Spacing {
            separation: 20 * UNIT,
            noise: 4,
            touch: 9,
            port_slack: 0,
            may_cross: true,
            may_touch: true,
            new_ports: false,
        };
        let clearances = Clearances::new(&before, spacing).unwrap();
        assert_eq!(verify(&before, &before, &clearances, false), Ok(()));
        let mut after = before.clone();
        change(&mut after);
        verify(&before, &after, &clearances, false).unwrap_err()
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
