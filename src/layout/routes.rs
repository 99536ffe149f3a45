use super::WireId;
use super::geometry::{Coord, Heading, IntPoint};

/// The corners of every edge from port to port, in one flat array.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Routes {
    points: Vec<IntPoint>,
    ends: Vec<u32>,
}

impl Routes {
    /// Adds `point` to the open route; a repeated point or one that is no corner is dropped.
    pub fn extend(&mut self, point: IntPoint) {
        let start = self.ends.last().map_or(0, |&end| end as usize);
        match &mut self.points[start..] {
            [.., last] if *last == point => {}
            [.., a, b] if (a.x == b.x && b.x == point.x) || (a.y == b.y && b.y == point.y) => *b = point,
            _ => self.points.push(point),
        }
    }

    /// Ends the open route.
    pub fn close(&mut self) {
        self.ends.push(self.points.len() as u32);
    }

    pub fn clear(&mut self) {
        self.points.clear();
        self.ends.clear();
    }

    pub fn get(&self, edge: WireId) -> &[IntPoint] {
        let start = edge.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.points[start as usize..self.ends[edge.index()] as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = (WireId, &[IntPoint])> {
        (0..self.ends.len()).map(WireId::new).map(|edge| (edge, self.get(edge)))
    }

    /// Of all together, which can pass the range of a coordinate. It is that of the path through all points, less the
    /// leaps from each route to the next: two plain loops are faster than one for each route.
    pub fn length(&self) -> i128 {
        let way = |ends: &[IntPoint]| i128::from(ends[0].distance(ends[1]));
        let leaps = self.ends.iter().filter_map(|&end| self.points.get(end as usize - 1..=end as usize));
        self.points.windows(2).map(way).sum::<i128>() - leaps.map(way).sum::<i128>()
    }

    /// Each point is a bend, but for the two ends of each route.
    pub fn bends(&self) -> usize {
        self.points.len().saturating_sub(2 * self.ends.len())
    }

    pub fn points(&self) -> &[IntPoint] {
        &self.points
    }

    pub fn points_mut(&mut self) -> &mut [IntPoint] {
        &mut self.points
    }
}

/// 1 or -1 for each bend of `route`.
pub(crate) fn turns(route: &[IntPoint]) -> impl Iterator<Item = i8> {
    route.windows(3).map(|corner| Heading::of(corner[0], corner[1]).turn(Heading::of(corner[1], corner[2])))
}

/// How often `route` turns twice the same way, and so goes back on an axis.
pub(crate) fn reversals(route: &[IntPoint]) -> usize {
    turns(route).zip(turns(route).skip(1)).filter(|(one, next)| one == next).count()
}

pub(crate) fn length(route: &[IntPoint]) -> Coord {
    route.windows(2).map(|ends| ends[0].distance(ends[1])).sum()
}

pub(crate) fn bends(route: &[IntPoint]) -> usize {
    route.len().saturating_sub(2)
}
