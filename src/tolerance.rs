//! How near is near enough. Every tolerance stands here, by the scale that it is measured on.

/// In the file's unit: what arithmetic and spelling explain. Nobody sees any of these.
pub(crate) mod spelling {
    /// Two numbers that were computed in different ways are equal up to this.
    pub const EQUAL: f64 = 1e-6;
    /// Results are written with six decimals, so a number this close to the one in a text is that number.
    pub const WRITTEN: f64 = 2e-6;
    /// The same for a place that is the sum of a few written numbers.
    pub const SUMMED: f64 = 5e-6;
    /// The same for a place that a file gives as a share of a size.
    pub const SHARED_OUT: f64 = 1e-4;
    /// Two points of a route that are no farther apart are one, and a move this short is none.
    pub const SAME_POINT: f64 = 1e-3;
    /// Added to a coordinate that must stay on its side of a border: more than the error in a viewer's sums, and less
    /// than the viewer notices.
    pub const NUDGE: f64 = 2e-9;
    /// A length that is divided by counts as at least this.
    pub const LEAST_DIVISOR: f64 = 1e-9;
}

/// As shares of the value itself.
pub(crate) mod relative {
    /// What a sum of a few numbers loses.
    pub const SUM: f64 = 1e-12;
    /// What a product or a quotient loses.
    pub const PRODUCT: f64 = 1e-9;
    /// What a sum over all edges loses.
    pub const TOTAL: f64 = 1e-7;
    /// What another program loses when it copies a number.
    pub const COPY: f64 = 1e-6;
    /// What a difference of two points loses when each coordinate is written with six digits.
    pub const SIX_DIGITS: f64 = 2e-5;
}

/// As shares of the feature size: a typical node's short side or a typical segment, whichever is less.
pub(crate) mod feature {
    /// Two drawings that differ by no more than this are the same.
    pub const SAME_DRAWING: f64 = 1e-4;
    /// Things that are no farther apart than this touch.
    pub const TOUCH: f64 = 1.0 / 100.0;
    /// What a layout program's rounding explains.
    pub const ROUNDING: f64 = 1.0 / 40.0;
    /// What a hand explains: a segment that is off its axis by no more than this was meant to be on it,
    pub const NEAR_MISS: f64 = 1.0 / 8.0;
    /// unless its slope is above this, which is that of 5°.
    pub const STEEPEST_MISS: f64 = 0.0875;
}

/// In pixels: what an eye makes of small distances.
pub(crate) mod pixels {
    /// Neighbours with no more offset than this are in line.
    pub const IN_LINE: f64 = 0.65;
    /// Neighbours with no more offset than this were meant to be.
    pub const NEARLY_IN_LINE: f64 = 6.5;
    /// Stacked frames that end no farther apart than this were meant to end together.
    pub const RAGGED: f64 = 20.5;
    /// A double bend lower than this looks like an accident.
    pub const TINY_JOG: f64 = 8.0;
    /// An end that is no farther than this from its node is on it.
    pub const ON_NODE: f64 = 1.5;
    /// An end that is farther than this from its node is seen to be loose.
    pub const DOCKED: f64 = 7.0;
    /// An edge that is shorter than this is little more than its arrowhead.
    pub const SHORTEST_ARROW: f64 = 20.0;
    /// An end that is farther than this from its node does not belong to it.
    pub const ASTRAY: f64 = 30.0;
    /// A label that is drawn no farther than this from its place has not jumped.
    pub const LABEL_JUMP: f64 = 2.0;
    /// A point this far outside a node is still a port, since layout programs round ports to a grid of their own,
    pub const PORT: f64 = 2.5;
    /// unless that is more than this share of the node's short side.
    pub const PORT_SHARE: f64 = 0.1;
    /// No point is moved farther than this to put it on a lattice,
    pub const LATTICE: f64 = 0.05;
    /// nor by more than this share of a cell.
    pub const LATTICE_SHARE: f64 = 1.0 / 20.0;
}

/// In the whole units of a layout of boxes. On a grid all is exact.
pub(crate) mod units {
    /// Distances that differ by no more than this differ only by their conversion to whole numbers.
    pub const NOISE: i64 = 4;
    /// Two points of a route that are no farther apart are one.
    pub const SAME_POINT: i64 = 100;
    /// No separation is finer than this, which keeps it well above the noise.
    pub const FINEST_SEPARATION: i64 = 100;
}
