//! Where a horizontal segment may get a new jog.

use crate::EdgeId;
use crate::compact::Clearances;
use crate::layout::{Axis, Contact, Coord, Layout, Object, Span};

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

pub(super) struct Chooser {
    columns: Columns,
    /// From ports, corners, crossings and other jogs.
    margin: Coord,
    /// Where horizontal segments are crossed, in order: the edge, the segment's position, and the x.
    crossings: Vec<(EdgeId, usize, Coord)>,
    random: fastrand::Rng,
}

impl Chooser {
    pub fn new(layout: &Layout, clearances: &Clearances, columns: Columns, seed: u64) -> Self {
        let mut crossings = Vec::new();
        let mut chooser_columns = columns;
        if clearances.crossings && columns != Columns::None {
            let swept = layout.contacts(1, |a, b, contact| {
                let [level, upright] =
                    if a.heading.is_some_and(|heading| heading.axis() == Axis::X) { [a, b] } else { [b, a] };
                if let (Contact::Crossing, Object::Edge(edge)) = (contact, level.owner) {
                    crossings.push((edge, level.index as usize, upright.rect.x.lo));
                }
            });
            if swept.is_err() {
                chooser_columns = Columns::None;
            }
            crossings.sort_unstable();
        }
        let margin = clearances.separation.max(clearances.stub);
        Self { columns: chooser_columns, margin, crossings, random: fastrand::Rng::with_seed(seed) }
    }

    /// Fills `found` with the columns of segment `index` of `edge`, which covers `span`, from left to right.
    pub fn choose(&mut self, edge: EdgeId, index: usize, span: Span, found: &mut Vec<Coord>) {
        found.clear();
        if self.columns == Columns::None || span.len() < 2 * self.margin {
            return;
        }
        let start = self.crossings.partition_point(|&(other, segment, _)| (other, segment) < (edge, index));
        let crossed = self.crossings[start..]
            .iter()
            .take_while(|&&(other, segment, _)| (other, segment) == (edge, index));
        let mut left = span.lo;
        for right in crossed.map(|&(.., x)| x).chain([span.hi]) {
            let free = Span { lo: left + self.margin, hi: right - self.margin };
            match self.columns {
                Columns::Sample { inner } if free.len() >= 0 => {
                    sample(free, self.margin, inner, &mut self.random, found)
                }
                _ => {
                    found.extend((0..).map(|step| free.lo + step * self.margin).take_while(|&x| x <= free.hi))
                }
            }
            left = right;
        }
    }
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
