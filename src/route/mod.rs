//! Orthogonal routes among obstacles. It knows rectangles and prices, and nothing of what they stand for.
//!
//! `grid` is the search. `router` lays a grid for one edge that has no route; reshaping lays its own, by the clearances
//! of a layout.

mod dock;
mod grid;
mod router;
mod spacing;

pub(crate) use dock::{Dock, Ports};
pub(crate) use grid::{BLOCKED, Cost, Gate, Grid, RouteCosts};
pub(crate) use router::{Hindrance, Route, Router};
pub(crate) use spacing::Spacing;
