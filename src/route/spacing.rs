use super::grid::Cost;
use crate::layout::{Coord, nearest_multiple};

#[derive(Clone, Copy)]
pub(crate) struct Spacing {
    /// What a route keeps from all else if it can, and what it always keeps.
    pub berth: Coord,
    pub margin: Coord,
    /// What the lines between things are multiples of.
    pub grain: Coord,
    pub bend: Cost,
}

impl Spacing {
    pub(super) fn whole(self, value: Coord) -> Coord {
        nearest_multiple(value, self.grain)
    }
}
