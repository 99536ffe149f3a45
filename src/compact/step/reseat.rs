//! A step leaves a rider anywhere on its segment. This brings it back to the share of the way that it had.

use super::incident::Incident;
use super::pieces::Pieces;
use crate::flow::{Grain, Program, Shift};
use crate::layout::{Coord, Layout, Seat, Span};

/// The shifts. Only riders that are tied to nothing move. `program` holds the constraints.
pub(super) fn reseat(layout: &Layout, pieces: &Pieces, program: &Program, grain: Grain) -> Vec<Shift> {
    let links = Incident::new(pieces.unknowns, program.links.iter().map(|link| [link.from, link.to]));
    let mut items = vec![0; pieces.unknowns];
    pieces.items.iter().for_each(|item| items[item.unknown.index()] += 1);
    let mut shifts = vec![0; pieces.unknowns];
    for rider in layout.structure.riders.iter().filter(|rider| rider.along == layout.upright) {
        let body = pieces.boxes[rider.body.index()];
        let (Seat::Share(share), Some((segment, foot)), 1) =
            (rider.seat, layout.host(rider), items[body.index()])
        else {
            continue;
        };
        let route = layout.routes.get(rider.wire);
        let span = Span::between(route[segment].y, route[segment + 1].y);
        let wanted = grain.nearest(span.lo + (span.len() as f64 * share) as Coord - foot.y);
        shifts[body.index()] =
            links.of(body).map(|position| &program.links[position]).fold(wanted, |by, link| {
                let slack = link.distance(&shifts);
                if link.from == body { by.min(slack) } else { by.max(-slack) }
            });
    }
    shifts
}
