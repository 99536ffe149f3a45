//! Every decision that depends on what a drawing is, made once from the options and from what the drawing shows.
//! Later stops read the decisions, and never ask what kind of drawing they have.

mod plan;
mod separation;
mod signs;

use plan::Plan;
pub(crate) use plan::{HUGE_SIZE, Schedule};
use serde::Serialize;

use crate::drawing::Direction;
use crate::flow::Grain;
use crate::layout::{Coord, Sight};
use crate::options::{Keep, Kind, Method, Options, Ports, Rules};
use crate::trace::Trace;

/// In pixels: what is in line, what is a near miss, and what is a tiny jog.
const SIGHT: [f64; 3] = [0.65, 6.5, 8.0];
/// Below this many pixels of separation, whole pixels are too coarse to move by.
const LEAST_SEPARATION_IN_GRAINS: Coord = 4;
/// A diagram is left as it is unless it loses this share of its area, or twice that of its ink.
const LEAST_GAIN_OF_A_DIAGRAM: f64 = 0.05;
/// The same for anything else, where it must settle.
const LEAST_GAIN: f64 = 0.01;

#[derive(Clone, Debug)]
pub(crate) struct Policy {
    /// For the limits that only the user sets: the method, the axes, the rounds, the budget of bends.
    pub options: Options,
    /// For the report, and for a later pass to go on with.
    pub kind: Kind,
    pub separation: Coord,
    /// How far outside any box a point may still be read as its port.
    pub port_slack: Coord,
    /// In units.
    pub pixel: Coord,
    pub keep: Keep,
    /// The ways that most edges point.
    pub flow: Vec<Direction>,
    pub sight: Sight,
    /// What all moves are multiples of.
    pub grain: Grain,
    pub care: Care,
    pub plan: Plan,
    /// The share that a result must gain to replace its input. `None` takes any result, and makes one pass only.
    pub least_gain: Option<f64>,
}

/// What is looked after beyond the clearances and [`Keep`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Care {
    /// Whether labels, ports and markers take room. Among points they do not.
    pub details: bool,
    pub notes: Notes,
    /// Whether an edge between two unseen nodes is a dividing line.
    pub rulers: bool,
    /// Whether separate charts keep apart and in their order.
    pub charts: bool,
    /// Whether gaps that the file asks for beyond the separation hold.
    pub spacings: bool,
    /// Whether a row that is kept also stays on its side of its parent, where a later pass finds it again.
    pub sides_of_rows: bool,
    /// Whether lines that are not kept have a price.
    pub prices_lines: bool,
    /// Whether sliding ports stay near the middle of their sides, evenly spread.
    pub spreads_ports: bool,
    /// Whether neither a frame nor a side of the whole may grow.
    pub no_growth: bool,
    /// Whether an edge keeps its hidden way from the border to a point inside its node.
    pub leads: bool,
    /// Whether near misses and tiny jogs are removed.
    pub tidies: bool,
    /// Whether things go back toward their places where that costs nothing.
    pub moves_least: bool,
    /// Whether the least corner stays, even if most nodes could stay in its stead.
    pub corner: bool,
    /// Whether ports may move along their sides.
    pub slides: bool,
    /// Whether a side may get new ports.
    pub new_ports: bool,
}

/// Which nodes without edges follow what they stand beside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notes {
    None,
    /// A program puts a node where it happens to have room; only a text can have been put there to be read.
    WithWords,
    All,
}

/// What a compaction went by. Each has a flag of the same name.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Settings {
    /// What the drawing was taken for.
    pub kind: Kind,
    /// What was kept of its arrangement.
    pub keep: Keep,
    /// The way that its edges flow, if they do and that was kept.
    pub direction: Option<Direction>,
    /// Which of `kind`, `separation`, `keep` and `direction` no option gave.
    pub inferred: Vec<&'static str>,
}

impl Policy {
    /// With `must_settle`, not only a diagram comes back as one that a second run leaves alone.
    pub fn new(trace: &Trace, options: &Options, must_settle: bool) -> Self {
        let kind = options.kind.filter(|_| !trace.precision.on_grid).unwrap_or_else(|| signs::kind(trace));
        let keep = keep(kind, options);
        let flow = match options.direction {
            Some(given) => vec![given],
            None if kind == Kind::Grid && !keep.direction => Vec::new(),
            None => signs::flow(trace),
        };
        let separation = separation::resolve(trace, kind, options.separation);
        let units = |distance: f64| trace.precision.scale.units(distance) as Coord;
        let pixel = if kind == Kind::Grid { 0.0 } else { signs::pixel(trace) };
        let [exact, near, tiny_jog] = SIGHT.map(|pixels| units(pixels * pixel));
        let widest_slack =
            trace.drawing.nodes.iter().map(|node| node.size().port_slack()).fold(0.0, f64::max);
        Self {
            options: options.clone(),
            separation,
            port_slack: if trace.precision.points { 0 } else { units(widest_slack) + 2 * separation::FINEST },
            pixel: units(pixel),
            keep,
            flow,
            sight: Sight { exact, near, tiny_jog },
            grain: grain(trace, kind, separation),
            care: Care::new(trace, kind, keep, options),
            plan: Plan::new(kind, keep, options),
            least_gain: match kind {
                Kind::Diagram if must_settle || options.rounds.is_none() => Some(LEAST_GAIN_OF_A_DIAGRAM),
                _ => must_settle.then_some(LEAST_GAIN),
            },
            kind,
        }
    }

    /// What was gone by under `options`, which may differ from the policy's own in reshaping.
    pub fn settings(&self, options: &Options) -> Settings {
        let keep = keep(self.kind, options);
        let direction = self.flow.first().copied().filter(|_| keep.direction);
        Settings { kind: self.kind, keep, direction, inferred: inferred(options, direction) }
    }
}

impl Care {
    fn new(trace: &Trace, kind: Kind, keep: Keep, options: &Options) -> Self {
        let (is_diagram, is_ff) = (kind == Kind::Diagram, options.method == Method::Ff);
        Self {
            details: !trace.precision.points,
            notes: match kind {
                Kind::Diagram => Notes::All,
                // Packing the components is what reshaping is asked to do.
                Kind::Graph if !options.reshape => Notes::WithWords,
                _ => Notes::None,
            },
            rulers: is_diagram,
            charts: is_diagram && !options.reshape,
            spacings: options.separation.is_none(),
            sides_of_rows: is_diagram,
            prices_lines: is_diagram && !keep.lines && keep != Keep::NONE,
            spreads_ports: is_diagram,
            no_growth: is_diagram && options.aspect.is_none(),
            leads: is_diagram,
            tidies: keep.lines && is_ff && kind != Kind::Grid && options.rounds.is_none(),
            moves_least: is_diagram
                && options.rounds.is_none()
                && options.aspect.is_none()
                && !options.reshape,
            corner: !is_diagram || trace.drawing.has_page,
            slides: slides(options),
            new_ports: options.reshape && kind != Kind::Grid,
        }
    }
}

fn slides(options: &Options) -> bool {
    options.ports == Ports::Slide || options.reshape
}

fn keep(kind: Kind, options: &Options) -> Keep {
    options.keep.unwrap_or(match (kind, slides(options)) {
        (Kind::Grid, _) | (Kind::Graph, true) => Keep::NONE,
        (Kind::Graph, false) | (Kind::Diagram, true) => Keep::ROWS_AND_DIRECTION,
        (Kind::Diagram, false) => Keep::ALL,
    })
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

fn inferred(options: &Options, direction: Option<Direction>) -> Vec<&'static str> {
    let all = [
        ("kind", options.kind.is_none() && options.rules != Rules::Grid),
        ("separation", options.separation.is_none()),
        ("keep", options.keep.is_none()),
        ("direction", options.direction.is_none() && direction.is_some()),
    ];
    all.into_iter().filter_map(|(name, is_inferred)| is_inferred.then_some(name)).collect()
}
