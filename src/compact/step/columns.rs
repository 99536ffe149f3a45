//! Where a horizontal segment may get a new jog.

use crate::compact::clearance::Clearances;
use crate::layout::{Axis, Contact, Coord, Layout, Object, Span, TooDense, WireId};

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

/// An edge, the position of one of its horizontal segments, and an x on that.
type Obstacle = (WireId, usize, Coord);

pub(super) struct Chooser {
    columns: Columns,
    /// From ports, corners, obstacles and other jogs.
    margin: Coord,
    obstacles: Vec<Obstacle>,
    random: fastrand::Rng,
}

impl Chooser {
    pub fn new(layout: &Layout, clearances: &Clearances, columns: Columns, seed: u64) -> Self {
        let margin = clearances.separation.max(clearances.stub);
        let wanted = columns != Columns::None && (clearances.crossings || clearances.any_box_is_crowded());
        let found = if wanted { obstacles(layout, clearances) } else { Ok(Vec::new()) };
        let (columns, obstacles) =
            found.map_or((Columns::None, Vec::new()), |obstacles| (columns, obstacles));
        Self { columns, margin, obstacles, random: fastrand::Rng::with_seed(seed) }
    }

    /// Fills `found` with the columns of segment `index` of `edge`, which covers `span`, from left to right.
    pub fn choose(&mut self, edge: WireId, index: usize, span: Span, found: &mut Vec<Coord>) {
        found.clear();
        if self.columns == Columns::None || span.len() < 2 * self.margin {
            return;
        }
        let start = self.obstacles.partition_point(|&(other, segment, _)| (other, segment) < (edge, index));
        let blocked = self.obstacles[start..]
            .iter()
            .take_while(|&&(other, segment, _)| (other, segment) == (edge, index));
        let mut left = span.lo;
        for right in blocked.map(|&(.., x)| x).chain([span.hi]) {
            let free = Span { lo: left + self.margin, hi: right - self.margin };
            match self.columns {
                _ if free.len() < 0 => {}
                Columns::Sample { inner } => sample(free, self.margin, inner, &mut self.random, found),
                _ => {
                    found.extend((0..).map(|step| free.lo + step * self.margin).take_while(|&x| x <= free.hi))
                }
            }
            left = right;
        }
    }
}

/// In order: where a vertical segment crosses a horizontal one, or ends so near it that a jog would be too close.
fn obstacles(layout: &Layout, clearances: &Clearances) -> Result<Vec<Obstacle>, TooDense> {
    let mut obstacles = Vec::new();
    let reach = if clearances.any_box_is_crowded() { clearances.separation } else { 1 };
    layout.contacts(reach, |a, b, contact| {
        let blocks = match contact {
            Contact::Crossing => true,
            Contact::Abeam(distance) => distance < clearances.between(a.owner, b.owner) - clearances.noise,
            Contact::Near(_) => false,
        };
        let [level, upright] =
            if a.heading.is_some_and(|heading| heading.axis() == Axis::X) { [a, b] } else { [b, a] };
        if let (true, Object::Wire(edge)) = (blocks, level.owner) {
            obstacles.push((
                edge,
                level.index as usize,
                upright.rect.x.lo.clamp(level.rect.x.lo, level.rect.x.hi),
            ));
        }
    })?;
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
