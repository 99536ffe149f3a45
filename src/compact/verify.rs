//! The check of a result against its input. It knows the clearances, but nothing of the steps.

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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compact::{CompactError, Job, Options};
    use crate::layout::Spot;

    /// An edge from node 0 to node 1 that crosses one from node 2 to node 3, spoiled by `change`.
    fn refusal(change: impl FnOnce(&mut Layout)) -> String {
        let nodes = [(0, 100), (200, 100), (100, 0), (100, 200), (300, 300)].into_iter().enumerate();
        let nodes: String = nodes
            .map(|(id, (x, y))| format!("node [ id {id} graphics [ x {x} y {y} w 20 h 20 ] ]"))
            .collect();
        let text = format!("graph [ {nodes} edge [ source 0 target 1 ] edge [ source 2 target 3 ] ]");
        let (drawing, _) = crate::read(text.as_bytes()).unwrap();
        let job = Job::new(&drawing, &Options { separation: Some(20.0), ..Options::default() }).unwrap();
        let mut layout = job.valid.layout.clone();
        change(&mut layout);
        match job.finish(layout, 0, 0.0) {
            Err(CompactError::Unsound(cause)) => cause,
            other => panic!("{other:?}"),
        }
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
            layout.routes.spots_mut()[3].y -= 150 * UNIT;
        });
        assert_eq!(cause, "a crossing changed");
    }

    #[test]
    fn withholds_a_result_with_a_diagonal() {
        assert!(
            refusal(|layout| layout.routes.spots_mut()[0] = Spot { x: 10 * UNIT, y: 95 * UNIT })
                .contains("not orthogonal")
        );
    }
}
