use super::{Heading, Spot};
use crate::EdgeId;

/// The corners of every edge from port to port, in one flat array. A self-loop without a route has none.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Routes {
    spots: Vec<Spot>,
    ends: Vec<u32>,
}

impl Routes {
    /// Adds `spot` to the open route; a repeated point or one that is no corner is dropped.
    pub fn extend(&mut self, spot: Spot) {
        let start = self.ends.last().map_or(0, |&end| end as usize);
        match &mut self.spots[start..] {
            [.., last] if *last == spot => {}
            [.., a, b] if (a.x == b.x && b.x == spot.x) || (a.y == b.y && b.y == spot.y) => *b = spot,
            _ => self.spots.push(spot),
        }
    }

    /// Ends the open route.
    pub fn close(&mut self) {
        self.ends.push(self.spots.len() as u32);
    }

    pub fn clear(&mut self) {
        self.spots.clear();
        self.ends.clear();
    }

    pub fn get(&self, edge: EdgeId) -> &[Spot] {
        let start = edge.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.spots[start as usize..self.ends[edge.index()] as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = (EdgeId, &[Spot])> {
        (0..self.ends.len()).map(EdgeId::new).map(|edge| (edge, self.get(edge)))
    }

    pub fn spots(&self) -> &[Spot] {
        &self.spots
    }

    pub fn spots_mut(&mut self) -> &mut [Spot] {
        &mut self.spots
    }
}

/// 1 or -1 for each bend of `route`.
pub(crate) fn turns(route: &[Spot]) -> impl Iterator<Item = i8> {
    route.windows(3).map(|corner| Heading::of(corner[0], corner[1]).turn(Heading::of(corner[1], corner[2])))
}

pub(crate) fn bends(route: &[Spot]) -> usize {
    route.len().saturating_sub(2)
}
