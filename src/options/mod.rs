//! What the user can choose.

mod flags;

pub use flags::{Flag, Takes};

use crate::layout::Axis;

/// How to [`compact`](crate::compact()). Start from the default and set what differs.
///
/// ```
/// let mut options = orthopress::Options::default();
/// options.effort = orthopress::Effort::Best;
/// options.max_added_bends = Some(10);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The algorithm.
    pub method: Method,
    /// The coordinates that may change.
    pub axes: Axes,
    /// At most this many steps on each axis.
    pub rounds: Option<usize>,
    /// How long [`Method::Ff`] searches.
    pub effort: Effort,
    /// How many separations of edge length a bend must save. `None` is the price that suits most drawings.
    pub bend_price: Option<f64>,
    /// The drawing ends with at most this many more bends than it had.
    pub max_added_bends: Option<usize>,
    /// What the input is held to. Under [`Rules::Grid`] the result is on the unit grid.
    pub rules: Rules,
    /// The clearance to keep between objects, or their distance in the input if that is less. `None` infers it.
    pub separation: Option<f64>,
    /// Whether ports may move.
    pub ports: Ports,
    /// The width divided by the height that [`Method::Ff`] steers toward.
    pub aspect: Option<f64>,
    /// Whether to take a drawing with flaws, make none of them worse, and compact the rest.
    pub tolerant: bool,
    /// What to keep of the arrangement. `None` keeps all of it among boxes, and nothing on a grid, with
    /// [`Ports::Slide`] or with `reshape`.
    pub keep: Option<Keep>,
    /// The ids of the nodes that keep their coordinates.
    pub pins: Vec<String>,
    /// Whether edges may take other sides and routes, and nodes and components other places. Crossings do not grow
    /// in number. It needs [`Method::Ff`].
    pub reshape: bool,
}

/// What to keep of a drawing's arrangement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Keep {
    /// Neighbours of one node that stand in a row or a column on one side of it stay in it.
    pub rows: bool,
    /// Where most edges point one way, each of those still does.
    pub direction: bool,
}

impl Keep {
    /// Nothing.
    pub const NONE: Self = Self { rows: false, direction: false };
    /// Everything.
    pub const ALL: Self = Self { rows: true, direction: true };
}

/// The algorithm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Fled-Five, tuned for small drawings, few bends and speed.
    #[default]
    Ff,
    /// Fled-Five as published: each step is exact over all grid points, and bends are free. Grid drawings only.
    Paper,
    /// The traditional flow method, which neither adds nor removes a bend.
    Trad,
}

/// The coordinates that may change.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Axes {
    /// Both x and y.
    #[default]
    Both,
    /// Only y.
    Vertical,
    /// Only x.
    Horizontal,
}

impl Axes {
    pub(crate) fn allow(self, axis: Axis) -> bool {
        self != if axis == Axis::X { Self::Vertical } else { Self::Horizontal }
    }
}

/// How long to search. It is counted in steps and not in time, so that results repeat.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// A few steps.
    Fast,
    /// About as long as OGDF compacts without new bends.
    #[default]
    Normal,
    /// Many times longer, for a much smaller area.
    Best,
}

/// Whether ports may move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ports {
    /// Each stays where it is on its node, which keeps rows of nodes aligned.
    #[default]
    Fixed,
    /// They move along their sides, in order. The drawing gets smaller, but rows of nodes are staggered.
    Slide,
}

/// What a drawing is held to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rules {
    /// Routes are orthogonal, no nodes partly overlap, and no edge runs through a node or along an unrelated edge.
    #[default]
    Orthogonal,
    /// Also the paper's: nodes are points with whole coordinates and at most four edges, and no edges cross or
    /// share a point.
    Grid,
}
