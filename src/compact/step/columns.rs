//! Where a horizontal segment may get a new jog.

use crate::compact::clearance::Clearances;
use crate::layout::{Axis, Contact, Coord, Heading, Layout, Object, Span, TooDense, WireId};

/// Which columns a step offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Columns {
    None,
    /// One next to each end of a segment, and up to `inner` more, evenly spaced from a random offset.
    Sample {
        inner: Coord,
    },
    /// Every inner grid point, as in the paper.
    All,
}

/// A wire, the position of one of its horizontal segments, and the lowest and highest x of a stretch on that.
type Obstacle = (WireId, usize, Coord, Coord);

pub(super) struct Chooser {
    columns: Columns,
    /// From ports, corners, obstacles and other jogs.
    margin: Coord,
    obstacles: Vec<Obstacle>,
    random: fastrand::Rng,
}

impl Chooser {
    pub fn new(layout: &Layout, clearances: &Clearances, columns: Columns, seed: u64) -> Self {
        let columns = if clearances.crammed { Columns::None } else { columns };
        let margin = clearances.separation.max(clearances.stub);
        let found =
            if columns == Columns::None { Ok(Vec::new()) } else { obstacles(layout, clearances, margin) };
        let (columns, obstacles) =
            found.map_or((Columns::None, Vec::new()), |obstacles| (columns, obstacles));
        Self { columns, margin, obstacles, random: fastrand::Rng::with_seed(seed) }
    }

    /// Adds to `found` the columns of segment `index` of `edge`, which covers `span`, from left to right.
    pub fn choose(&mut self, edge: WireId, index: usize, span: Span, found: &mut Vec<Coord>) {
        if self.columns == Columns::None || span.len() < 2 * self.margin {
            return;
        }
        let start = self.obstacles.partition_point(|&(other, segment, ..)| (other, segment) < (edge, index));
        let blocked = self.obstacles[start..]
            .iter()
            .take_while(|&&(other, segment, ..)| (other, segment) == (edge, index));
        let mut left = span.lo;
        for (right, beyond) in blocked.map(|&(.., lo, hi)| (lo, hi)).chain([(span.hi, span.hi)]) {
            let free = Span { lo: left + self.margin, hi: right.min(span.hi) - self.margin };
            match self.columns {
                _ if free.len() < 0 => {}
                Columns::Sample { inner } => sample(free, self.margin, inner, &mut self.random, found),
                _ => {
                    found.extend((0..).map(|step| free.lo + step * self.margin).take_while(|&x| x <= free.hi))
                }
            }
            left = left.max(beyond);
        }
    }
}

/// In order: where a segment carries a rider or an marker, where it touches something, and where a vertical one
/// crosses it or ends so near it that a jog would be too close.
fn obstacles(layout: &Layout, clearances: &Clearances, margin: Coord) -> Result<Vec<Obstacle>, TooDense> {
    let mut obstacles = Vec::new();
    for rider in layout.structure.riders.iter().filter(|rider| rider.along != layout.upright) {
        let Some((segment, foot)) = layout.host(rider) else { continue };
        let span = layout.boxes[rider.body.index()].x.hull(Span::at(foot.x));
        obstacles.push((rider.wire, segment, span.lo, span.hi));
    }
    for (wire, route) in layout.routes.iter() {
        let ([source, target], last) = (layout.structure.terminals[wire.index()], route.len() - 1);
        for (terminal, segment, x) in [(source, 0, route[0].x), (target, last - 1, route[last].x)] {
            let (beyond, own) = (terminal.room - margin, layout.boxes[terminal.on.index()].x);
            obstacles.extend((beyond > 0).then_some((wire, segment, x - beyond, x + beyond)));
            // A segment may run along its own box, but no second one may come as near.
            let along = own.gap(Span::between(route[segment].x, route[segment + 1].x)) < 0;
            obstacles.extend(along.then_some((wire, segment, own.lo, own.hi)));
        }
    }
    if clearances.may_cross
        || clearances.any_box_is_crowded()
        || !clearances.touching.is_empty()
        || !clearances.bundles.is_empty()
    {
        let reach =
            if clearances.any_box_is_crowded() { clearances.separation } else { clearances.narrow() + 1 };
        layout.contacts(reach, |a, b, contact| {
            let blocks = match contact {
                Contact::Crossing => true,
                Contact::Abeam(distance) => {
                    distance < clearances.between(a.owner, b.owner) - clearances.noise
                }
                // A double bend in a bundle would only make it longer.
                Contact::Near(distance) if a.heading.is_some() && a.owner != b.owner => {
                    distance <= clearances.narrow()
                }
                Contact::Near(distance) => distance <= clearances.touch,
            };
            for (part, other) in [(a, b), (b, a)].into_iter().filter(|_| blocks) {
                if let (Object::Wire(wire), Some(Axis::X)) = (part.owner, part.heading.map(Heading::axis)) {
                    let [lo, hi] = [other.rect.low(), other.rect.high()].map(|at| part.rect.nearest(at).x);
                    obstacles.push((wire, part.index as usize, lo, hi));
                }
            }
        })?;
    }
    obstacles.sort_unstable();
    Ok(obstacles)
}

fn sample(free: Span, margin: Coord, inner: Coord, random: &mut fastrand::Rng, found: &mut Vec<Coord>) {
    let steps = free.len() / margin;
    if steps == 0 {
        return found.push(if random.bool() { free.lo } else { free.hi });
    }
    found.push(free.lo);
    if inner > 0 && steps > 1 {
        let stride = (steps - 2) / inner + 1;
        let offset = random.i64(0..stride);
        found.extend(
            (0..inner)
                .map(|k| 1 + offset + k * stride)
                .take_while(|&step| step < steps)
                .map(|step| free.lo + step * margin),
        );
    }
    found.push(free.hi);
}
