//! The check of a result against its input. It knows the clearances, but nothing of the steps.

use rustc_hash::FxHashSet;

use super::clearance::Clearances;
use crate::layout::{Contact, Coord, Heading, Layout, Object, turns};
use crate::sorting::{order_of_keys, sort_by_key};

/// What a result did that it must not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Breach {
    #[error("a node changed its size")]
    Size,
    #[error("things that belong together came apart")]
    Structure,
    #[error("things that touched came apart")]
    Parted,
    #[error("two things came too close")]
    Clearance,
    #[error("a crossing changed")]
    Crossing,
    #[error("an edge changed its sides or its turns")]
    Shape,
    #[error("too many things came near each other")]
    Density,
}

/// Passes if `after` keeps the clearances and the structure, and all that touched and nothing else touches. Unless it
/// was `reshaped`, it must have the shape of `before` but for double bends.
pub(crate) fn verify(
    before: &Layout,
    after: &Layout,
    clearances: &Clearances,
    reshaped: bool,
) -> Result<(), Breach> {
    let ensure = |holds: bool, breach| if holds { Ok(()) } else { Err(breach) };
    ensure(sizes(before).eq(sizes(after)) && before.frames.len() == after.frames.len(), Breach::Size)?;
    ensure(keeps_structure(before, after), Breach::Structure)?;
    let had =
        if clearances.may_cross { crossings(before, clearances.touch + 1, clearances)? } else { Vec::new() };
    let has = crossings(after, clearances.reach(), clearances)?;
    if reshaped {
        return ensure(has.len() <= had.len(), Breach::Crossing);
    }
    ensure(windings(before).eq(windings(after)) && stars(before) == stars(after), Breach::Shape)?;
    ensure(had == has, Breach::Crossing)
}

fn keeps_structure(before: &Layout, after: &Layout) -> bool {
    let structure = &before.structure;
    let (mut bonds, mut bounds) = (structure.bonds.iter(), structure.bounds.iter());
    bonds.all(|bond| before.distance(bond.marks, bond.axis) == after.distance(bond.marks, bond.axis))
        && bounds.all(|bound| after.distance(bound.marks, bound.axis) >= bound.least)
        && structure.balances.iter().all(|balance| {
            let narrowed = |gap| before.distance(gap, balance.axis) - after.distance(gap, balance.axis);
            narrowed(balance.gaps[0]) == narrowed(balance.gaps[1])
        })
        && structure.riders.iter().all(|rider| after.host(rider).is_some())
}

fn sizes(layout: &Layout) -> impl Iterator<Item = [Coord; 2]> {
    layout.boxes.iter().map(|rect| [rect.x.len(), rect.y.len()])
}

fn windings(layout: &Layout) -> impl Iterator<Item = i64> {
    layout.routes.iter().map(|(_, route)| turns(route).map(i64::from).sum())
}

/// The ends of all edges by node, by side, and along the side. Each has a number for its node's side, and its own.
fn stars(layout: &Layout) -> Vec<(i64, u32)> {
    let mut ends = Vec::new();
    for (edge, route) in layout.routes.iter() {
        let last = route.len() - 1;
        for (node, [port, next]) in
            layout.ends(edge).into_iter().zip([[route[0], route[1]], [route[last], route[last - 1]]])
        {
            let heading = Heading::of(port, next);
            ends.push([
                (Heading::ALL.len() * node.index() + heading as usize) as i64,
                port.on(heading.axis().other()),
            ]);
        }
    }
    let mut order = order_of_keys(ends.iter().map(|&[side, _]| side));
    for side in order
        .chunk_by_mut(|&one, &other| ends[one as usize][0] == ends[other as usize][0])
        .filter(|side| side.len() > 1)
    {
        sort_by_key(side, |&end| ends[end as usize][1]);
    }
    order.into_iter().map(|end| (ends[end as usize][0], end)).collect()
}

/// Along each edge and frame, what crosses it and from which side. Fails if two parts within `reach` are too close.
fn crossings(
    layout: &Layout,
    reach: Coord,
    clearances: &Clearances,
) -> Result<Vec<(Object, Object, i8)>, Breach> {
    let (mut found, mut still_touching, mut fault) = (Vec::new(), FxHashSet::default(), None);
    let swept = layout.contacts(reach, |a, b, contact| match (contact, a.heading, b.heading) {
        (Contact::Crossing, Some(one), Some(other)) => {
            for (part, heading, by, across) in [(a, one, b, other), (b, other, a, one)] {
                let along = heading.sign() * by.rect.on(heading.axis()).lo;
                found.push((part.owner, part.index, along, by.owner, heading.turn(across)));
            }
        }
        (Contact::Near(distance), ..) if clearances.touching.contains(&[a.owner, b.owner]) => {
            still_touching.extend((distance <= clearances.touch).then_some([a.owner, b.owner]));
        }
        (Contact::Near(distance), ..) => {
            let is_padded = |owner| matches!(owner, Object::Frame(id) if layout.structure.paddings[id.index()] != [[0; 2]; 2]);
            let most = if is_padded(a.owner) || is_padded(b.owner) { clearances.slight() } else { Coord::MAX };
            let needed = clearances.between(a.owner, b.owner).min(most);
            if distance < needed - 4 * clearances.noise || distance < needed.min(1) {
                fault = Some(Breach::Clearance);
            }
        }
        _ => {}
    });
    swept.map_err(|_| Breach::Density)?;
    if !clearances.touching.is_subset(&still_touching) {
        return Err(Breach::Parted);
    }
    found.sort_unstable();
    fault
        .map_or_else(|| Ok(found.into_iter().map(|(owner, _, _, by, turn)| (owner, by, turn)).collect()), Err)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compact::Survey;
    use crate::drawing::NodeId;
    use crate::layout::{BoxId, IntPoint, Rect, Role, Terminal};

    /// A wire from box 0 to box 1 that crosses one from box 2 to box 3, spoiled by `change`.
    fn refusal(change: impl FnOnce(&mut Layout)) -> Breach {
        let at = |x: Coord, y: Coord| IntPoint { x: x * UNIT, y: y * UNIT };
        let centres = [(0, 100), (200, 100), (100, 0), (100, 200), (300, 300)];
        let mut before = Layout::default();
        for (index, (x, y)) in centres.into_iter().enumerate() {
            before.add_box(
                Rect::between(at(x - 10, y - 10), at(x + 10, y + 10)),
                Role::Node(NodeId::new(index)),
            );
        }
        for (ends, route) in [([0, 1], [at(10, 100), at(190, 100)]), ([2, 3], [at(100, 10), at(100, 190)])] {
            before.add_wire(&route, ends.map(BoxId::new).map(Terminal::on));
        }
        let survey = Survey {
            separation: 20 * UNIT,
            noise: 4,
            touch: 9,
            port_slack: 0,
            may_cross: true,
            may_touch: true,
            new_ports: false,
            central_ports: false,
        };
        let clearances = Clearances::new(&before, survey).unwrap();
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
        assert_eq!(cause, Breach::Clearance);
    }

    #[test]
    fn withholds_a_result_that_lost_a_crossing() {
        let cause = refusal(|layout| {
            layout.boxes[3].y = layout.boxes[3].y.shifted(-150 * UNIT);
            layout.routes.points_mut()[3].y -= 150 * UNIT;
        });
        assert_eq!(cause, Breach::Crossing);
    }
}
