//! What the user can choose.

mod flags;
mod keep;
mod mend;
mod require;

pub use flags::{Flag, Takes};
pub use keep::Keep;
pub use mend::{Diagonals, Mend};
pub use require::Require;
use serde::Serialize;

use crate::drawing::Direction;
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
    /// What to keep of the arrangement. `None` keeps what suits the [`Kind`] of the drawing.
    pub keep: Option<Keep>,
    /// What to take the drawing for. `None` infers it.
    pub kind: Option<Kind>,
    /// The way that edges flow, for [`Keep::direction`]. `None` takes the drawing's own, or infers it.
    pub direction: Option<Direction>,
    /// The nodes that keep their coordinates, each by its id or else by a label that no other has.
    pub pins: Vec<String>,
    /// Whether edges may take other sides and routes, and nodes and components other places. Crossings do not grow
    /// in number. It needs [`Method::Ff`].
    pub reshape: bool,
    /// What to mend first. The mended drawing then stands for the input in all that a compaction promises.
    pub mend: Mend,
    /// Whether [`Mend::routes`] counts a diagonal as faulty.
    pub diagonals: Diagonals,
    /// The editor's grid that the centres of nodes end on.
    pub snap: Snap,
    /// Whether the result is one that a second run leaves alone, and that [`write`](crate::write()) patches into the
    /// text that it came from. [`rewrite`](crate::rewrite()) and any mending imply it.
    pub in_place: bool,
}

impl Options {
    /// Those of `orthopress format`, which takes any drawing and mends all that it can.
    ///
    /// ```
    /// let file = b"graph [ node [ id 1 graphics [ x 0 y 0 w 40 h 40 ] ] node [ id 2 graphics [ x 25 y 0 w 40 h 40 ] ]
    ///     edge [ source 1 target 2 ] ]";
    /// let report = orthopress::rewrite(file, &orthopress::Options::formatting())?.report;
    /// assert_eq!(report.mended[0].kind, orthopress::ProblemKind::NodesOverlap);
    /// assert!(report.unmended.is_empty());
    /// # Ok::<(), orthopress::RewriteError>(())
    /// ```
    pub fn formatting() -> Self {
        Self { tolerant: true, mend: Mend::ALL, in_place: true, ..Self::default() }
    }

    /// The paper's rules leave nothing to mend.
    pub(crate) fn mends(&self) -> bool {
        (self.mend != Mend::NONE || matches!(self.snap, Snap::To(_))) && self.rules != Rules::Grid
    }
}

/// What a drawing is taken for. That sets the defaults of all else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// Points on a grid, which stay on it.
    Grid,
    /// Boxes and edges only. It is made as small as double bends can make it.
    Graph,
    /// It has placed labels, markers, shapes other than boxes, ports, groups, trunks or a direction of flow. It keeps its
    /// composition and is tidied, and compacting the result changes nothing.
    Diagram,
}

impl std::fmt::Display for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(["grid", "graph", "diagram"][*self as usize])
    }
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

/// The editor's grid that the centres of nodes end on.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Snap {
    /// A diagram that is on a common grid stays on it.
    #[default]
    Auto,
    /// None.
    Off,
    /// The multiples of this, whether the nodes are on them or not.
    To(f64),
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
