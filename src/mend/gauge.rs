//! The distances that mending goes by, in units.

use crate::layout::{Axis, Coord, Heading, IntPoint, Sight};
use crate::options::{Axes, Snap};
use crate::policy::{Policy, Slants};
use crate::route::Spacing;
use crate::tolerance::pixels::{DOCKED, SHORTEST_ARROW};
use crate::trace::{Precision, Trace};

/// Making room for one thing may crowd another, so it is done up to this often.
pub(super) const ROUNDS: usize = 4;
/// In separations: the length that a route would go round to save a bend.
const BEND: f64 = 1.25;

#[derive(Clone, Copy)]
pub(super) struct Gauge {
    pub precision: Precision,
    pub separation: Coord,
    /// Half the separation. A gap below this is cramped.
    pub berth: Coord,
    /// A gap below this is none to the eye.
    pub margin: Coord,
    /// Between a label and its owner, and between a label and all else.
    pub label_gap: Coord,
    pub label_berth: Coord,
    /// How deep two things may overlap unseen.
    pub graze: Coord,
    /// How far an end may be from its shape.
    pub docked: Coord,
    /// The least length of an edge with an arrowhead.
    pub shortest_arrow: Coord,
    /// What all moves are multiples of.
    pub grain: Coord,
    /// The grid that the centres of shapes are to go onto.
    pub snap: Option<Coord>,
    /// Whether a needless bend is a fault. In a bare graph it may have bought room.
    pub takes_shortcuts: bool,
    /// Whether a needless crossing is one.
    pub untangles: bool,
    pub sight: Sight,
    pub flow: Option<Heading>,
    pub slants: Slants,
    pub axes: Axes,
}

impl Gauge {
    pub fn new(trace: &Trace, policy: &Policy) -> Self {
        let (precision, separation) = (trace.precision, policy.separation);
        let pixels = |count: f64| (count * policy.pixel as f64) as Coord;
        let berth = (separation / 2).max(1);
        Self {
            precision,
            separation,
            berth,
            margin: (separation / 16).max(pixels(2.5).min(berth / 3)).max(1),
            label_gap: pixels(5.0).min(berth / 2),
            label_berth: 3 * separation / 8,
            graze: policy.pixel.max(precision.touch()),
            docked: pixels(DOCKED).max(precision.rounding()),
            shortest_arrow: if trace.drawing().is_in_pixels() {
                pixels(SHORTEST_ARROW).min(separation)
            } else {
                0
            },
            grain: policy.grain.size,
            snap: (matches!(policy.options.snap, Snap::To(_)) && !precision.on_grid)
                .then_some(policy.grain.size),
            takes_shortcuts: policy.care.tidies,
            untangles: policy.options.reshape && policy.care.details,
            sight: policy.sight,
            flow: policy.flow.first().map(|&way| way.into()),
            slants: policy.slants,
            axes: policy.options.axes,
        }
    }

    pub fn spacing(self) -> Spacing {
        let bend = (BEND * self.separation as f64) as Coord;
        Spacing { berth: self.berth, margin: self.margin, grain: self.grain, bend }
    }

    /// The axis that the segment from `a` to `b` runs along, or nearly. `None` if it is slanted.
    pub fn axis_of(self, a: IntPoint, b: IntPoint) -> Option<Axis> {
        let (dx, dy) = ((a.x - b.x).abs(), (a.y - b.y).abs());
        self.precision.is_straight(dx.min(dy), dx.max(dy)).then_some(if dx < dy { Axis::Y } else { Axis::X })
    }

    /// The next multiple of the grain.
    pub fn ceil(self, distance: Coord) -> Coord {
        -(-distance).div_euclid(self.grain) * self.grain
    }
}
