//! The room that a group has beyond what its contents, its padding and its title need. An editor computes the
//! group's rectangle from this, so a stale one would bring the old rectangle back.

use crate::drawing::{Bounds, ContainerId, Drawing, Insets, Point, rounded};

/// By the position of a container; `None` where it has no rectangle or holds nothing.
pub(super) fn spare_room(drawing: &Drawing) -> Vec<Option<Insets>> {
    let mut contents: Vec<Option<Bounds>> = vec![None; drawing.containers.len()];
    let mut add = |container: ContainerId, points: &[Point]| {
        let known = &mut contents[container.index()];
        *known = Bounds::of(known.iter().flat_map(|bounds| bounds.corners()).chain(points.iter().copied()));
    };
    // The members' labels count, and the bends of their edges do not.
    for node in &drawing.nodes {
        let Some((parent, bounds)) = node.parent.zip(node.bounds()) else { continue };
        add(parent, &bounds.corners());
        node.look.settings().for_each(|label| add(parent, &label.bounds.moved(bounds.corner).corners()));
    }
    let each =
        drawing.containers().zip(&drawing.containers).zip(contents).map(|((view, container), contents)| {
            let (bounds, [low, high]) = (view.bounds?, contents?.corners());
            let title = |share: f64| {
                let inside = |top: f64| (0.0..bounds.size.height).contains(&top);
                let first = view
                    .look
                    .settings()
                    .next()
                    .filter(|title| title.anchor.y == share && inside(title.bounds.corner.y));
                Point::new(0.0, first.map_or(0.0, |title| title.bounds.size.height))
            };
            let [low, high] = [
                low.minus(bounds.corners()[0]).minus(container.padding.low).minus(title(0.0)),
                bounds.corners()[1].minus(high).minus(container.padding.high).minus(title(1.0)),
            ]
            .map(|room| Point::new(rounded(room.x).max(0.0), rounded(room.y).max(0.0)));
            Some(Insets { low, high })
        });
    each.collect()
}
