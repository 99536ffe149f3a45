//! Every decision that depends on what a drawing is, made once from the options and from what the drawing shows.
//! Later stops read the decisions, and never ask what kind of drawing they have.

mod inference;
mod plan;
mod separation;
mod signs;

pub(crate) use inference::Inference;
use plan::Plan;
pub(crate) use plan::{HUGE_SIZE, Schedule};
use serde::Serialize;

use crate::drawing::Direction;
use crate::flow::Grain;
use crate::layout::{Coord, Sight};
use crate::options::{Keep, Kind, Method, Options, Ports, Rules};

/// A diagram is left as it is unless it loses this share of its area, or twice that of its ink.
const LEAST_GAIN_OF_A_DIAGRAM: f64 = 0.05;
/// The share that a grid or a graph must gain, where it must settle.
const LEAST_GAIN: f64 = 0.01;

#[derive(Clone, Debug)]
pub(crate) struct Policy {
    /// For the limits that only the user sets: the method, the axes, the rounds, the budget of bends.
    pub options: Options,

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
    pub slants: Slants,
    pub care: Care,
    pub plan: Plan,
    /// The share that a result must gain to replace its input. `None` takes any result.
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
    /// Whether the slack of a row is shared among its gaps.
    pub evens_gaps: bool,
    /// Whether a diagonal may get shorter.
    pub shortens_diagonals: bool,
    /// Whether the least corner stays, even if most nodes could stay in its stead.
    pub corner: bool,
    /// Whether ports may move along their sides.
    pub slides: bool,
    /// Whether a side may get new ports.
    pub new_ports: bool,
}

/// What a diagonal edge is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slants {
    Faults,
    /// A dashed one is a reference, which people draw slanted on purpose.
    FaultsIfSolid,
    /// It gets a new route only for another fault.
    Deliberate,
    /// It never gets one.
    Kept,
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
    /// Whether the nodes keep to an editor's grid.
    pub fn has_grid(&self) -> bool {
        self.pixel > 0 && self.grain.size > 2 * self.pixel
    }
    /// With `must_settle`, not only a diagram comes back as one that a second run leaves alone.
    pub fn new(inference: &Inference, options: Options, must_settle: bool) -> Self {
        let keep = keep(inference.kind, &options);
        Self {
            separation: inference.separation,
            port_slack: inference.port_slack,
            pixel: inference.pixel,
            keep,
            flow: inference.flow.clone(),
            sight: inference.sight,
            grain: inference.grain,
            slants: inference.slants,
            care: Care::new(inference, keep, &options),
            plan: Plan::new(inference.kind, keep, &options),
            least_gain: least_gain(inference.kind, &options, must_settle),
            options,
        }
    }
}

/// The share that a result must gain to replace its input. `None` if the drawing need not settle: then any result is
/// taken, and a second run may go further.
pub(crate) fn least_gain(kind: Kind, options: &Options, must_settle: bool) -> Option<f64> {
    match kind {
        Kind::Diagram if must_settle || options.rounds.is_none() => Some(LEAST_GAIN_OF_A_DIAGRAM),
        _ => must_settle.then_some(LEAST_GAIN),
    }
}

impl Settings {
    pub(crate) fn new(inference: &Inference, options: &Options) -> Self {
        let keep = keep(inference.kind, options);
        let direction = inference.flow.first().copied().filter(|_| keep.direction);
        Self { kind: inference.kind, keep, direction, inferred: inferred(options, direction) }
    }
}

impl Care {
    fn new(inference: &Inference, keep: Keep, options: &Options) -> Self {
        let kind = inference.kind;
        let is_diagram = kind == Kind::Diagram;
        let is_ff = options.method == Method::Ff;
        Self {
            details: !inference.precision.points,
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
            evens_gaps: is_diagram && keep.symmetry && is_ff && options.rounds.is_none(),
            shortens_diagonals: is_diagram && is_ff && options.rounds.is_none() && !options.reshape,
            corner: !is_diagram || inference.has_page,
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

fn inferred(options: &Options, direction: Option<Direction>) -> Vec<&'static str> {
    let all = [
        ("kind", options.kind.is_none() && options.rules != Rules::Grid),
        ("separation", options.separation.is_none()),
        ("keep", options.keep.is_none()),
        ("direction", options.direction.is_none() && direction.is_some()),
    ];
    all.into_iter().filter_map(|(name, is_inferred)| is_inferred.then_some(name)).collect()
}
