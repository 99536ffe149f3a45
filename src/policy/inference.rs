//! What a drawing is taken for. The options overrule each part.

use super::{Slants, separation, signs};
use crate::drawing::Direction;
use crate::flow::Grain;
use crate::layout::{Coord, Sight};
use crate::options::{Diagonals, Kind, Options, Snap};
use crate::tolerance::pixels::{IN_LINE, NEARLY_IN_LINE, RAGGED, TINY_JOG};
use crate::tolerance::units::FINEST_SEPARATION;
use crate::trace::{Fault, Precision, Trace};

/// Below this many pixels of separation, whole pixels are too coarse to move by.
const LEAST_SEPARATION_IN_GRAINS: Coord = 4;

/// Distances are in the units of `precision`.
#[derive(Clone, Debug)]
pub(crate) struct Inference {
    pub precision: Precision,
    pub kind: Kind,
    pub separation: Coord,
    /// How far outside any box a point may still be read as its port.
    pub(super) port_slack: Coord,
    pub(super) pixel: Coord,
    pub(super) sight: Sight,
    /// The ways that most edges point.
    pub(super) flow: Vec<Direction>,
    pub(super) grain: Grain,
    pub(super) has_page: bool,
    pub slants: Slants,
}

impl Inference {
    /// In the file's unit: a move that nobody sees.
    pub fn unseen(&self) -> f64 {
        self.precision.scale.distance(self.pixel as f64) / 2.0
    }
    pub fn new(trace: &Trace, options: &Options) -> Self {
        let precision = trace.precision;
        let units = |distance: f64| precision.scale.units(distance) as Coord;
        let kind = options.kind.filter(|_| !precision.on_grid).unwrap_or_else(|| signs::kind(trace));
        let flow = match options.direction {
            Some(given) => vec![given],
            None if kind == Kind::Grid && !options.keep.is_some_and(|keep| keep.direction) => Vec::new(),
            None => signs::flow(trace),
        };
        let separation = separation::resolve(trace, kind, options.separation);
        let pixel = if kind == Kind::Grid { 0.0 } else { signs::pixel(trace) };
        let slacks = trace.drawing().nodes.iter().map(|node| node.size().port_slack());
        let widest_slack = units(slacks.fold(0.0, f64::max)) + 2 * FINEST_SEPARATION;
        Self {
            precision,
            kind,
            separation,
            port_slack: if precision.points { 0 } else { widest_slack },
            pixel: units(pixel),
            sight: Sight {
                exact: units(IN_LINE * pixel),
                near: units(NEARLY_IN_LINE * pixel),
                tiny_jog: units(TINY_JOG * pixel),
                ragged: units(RAGGED * pixel),
            },
            flow,
            grain: editors_grid(trace, kind, options.snap).unwrap_or_else(|| grain(trace, kind, separation)),
            has_page: trace.drawing().has_page,
            slants: slants(trace, options.diagonals),
        }
    }
}

fn slants(trace: &Trace, diagonals: Diagonals) -> Slants {
    /// Diagonals are accidents if no more than one edge in so many has one.
    const ONE_IN: usize = 5;
    let slanted = trace.faults.chunk_by(|a, b| a.0 == b.0);
    let slanted = slanted.filter(|own| own.iter().any(|(_, fault)| !matches!(fault, Fault::Reverses(_))));
    match diagonals {
        Diagonals::Keep => Slants::Kept,
        Diagonals::Square => Slants::Faults,
        Diagonals::Auto if trace.drawing().conventions.wants_right_angles => Slants::Faults,
        Diagonals::Auto if ONE_IN * slanted.count() <= trace.edge_order.len() => Slants::FaultsIfSolid,
        Diagonals::Auto => Slants::Deliberate,
    }
}

/// What moves by multiples of a grid's step stays on that grid.
fn editors_grid(trace: &Trace, kind: Kind, snap: Snap) -> Option<Grain> {
    /// In pixels: the steps that editors come with. One of 20 or 50 is taken for one of 10.
    const STEPS: [f64; 3] = [10.0, 25.0, 15.0];
    let units = |step: f64| (trace.precision.scale.units(step).min(1e15) as Coord).max(1);
    let size = match snap {
        Snap::To(step) if kind != Kind::Grid => units(step),
        Snap::Auto
            if kind == Kind::Diagram && trace.drawing().is_in_pixels() && !trace.drawing().has_page =>
        {
            STEPS.into_iter().map(units).find(|&step| signs::is_on_grid(trace, step))?
        }
        _ => return None,
    };
    Some(Grain { size, strict: true })
}

/// Whole coordinates stay whole. In a diagram that has some with fractions, only lining up with those takes one.
fn grain(trace: &Trace, kind: Kind, separation: Coord) -> Grain {
    let size = trace.precision.scale.units(1.0) as Coord;
    if kind == Kind::Grid || size < 1 || separation / LEAST_SEPARATION_IN_GRAINS < size {
        return Grain::FINE;
    }
    match (signs::is_whole(trace, size), kind) {
        (false, Kind::Graph) => Grain::FINE,
        (strict, _) => Grain { size, strict },
    }
}
