//! What the search aims at, and how hard it tries.

use crate::options::{Axes, Effort, Keep, Kind, Options};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    pub schedule: Schedule,
    pub weights: Weights,
    /// How many bends a result may have beyond those of its input.
    pub added_bends: usize,
    /// For the search with the shape as it is, and for reshaping.
    pub kicks: Kicks,
    pub reshaping_kicks: Kicks,
    /// From this size on, it pays to open empty rows for the first jogs.
    pub stretches_from: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Schedule {
    /// Double bends are bought where they pay.
    FledFive,
    /// As much as possible is gained without them first.
    Composed,
}

/// What bends and area are worth beside length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weights {
    /// What a bend must save, in cells of edge length; a cell is the side of a typical node plus a separation.
    pub bend: f64,
    /// One percent of area is worth this many percent of length.
    pub area: f64,
    /// What a unit of a frame's height costs, in units of length.
    pub frame: f64,
    /// The same for a unit by which a sliding port is off the middle of its side.
    pub centring: f64,
    /// The same for a unit by which a line that has a price is broken. Breaking it at all costs this share of a bend.
    pub line: f64,
}

/// A frame should fit closely, but is no reason to make an edge longer.
const USUAL: Weights = Weights { bend: 0.6, area: 0.3, frame: 0.05, centring: 0.0, line: 0.0 };
/// Among bare boxes, which a layout program has packed, less area takes many bends. The same number saves more length.
const PACKED: Weights = Weights { bend: 0.42, area: 0.09, ..USUAL };
/// In a composition a bend must make the picture smaller, not just shorter, and a half-empty group is as bad as a long edge.
const COMPOSED: Weights = Weights { bend: 0.7, area: 2.0, frame: 0.9, ..USUAL };
const RESHAPED: Weights = Weights { centring: 0.3, ..USUAL };
/// A diagram that may lose its lines is to gain fewer bends by that, not more.
const RECOMPOSED: Weights = Weights { bend: 2.4, area: 0.6, centring: 0.4, line: 0.1, ..COMPOSED };

/// How many kicks each searcher makes: as many as fit into `work`, counted in the size of the layout.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kicks {
    least: usize,
    most: usize,
    work: usize,
    /// A layout with few parts has few ways to go, and gets one kick for so many.
    parts_a_kick: usize,
    /// What replaces `least` from [`HUGE_SIZE`] on.
    least_if_huge: Option<usize>,
    /// Whether each is of the slow kind, which gains more where there is time.
    pub thorough: bool,
}

const NONE: Kicks =
    Kicks { least: 0, most: 0, work: 0, parts_a_kick: 0, least_if_huge: None, thorough: false };
/// Plain steps find little among boxes that a layout program has compacted.
const AMONG_BOXES: Kicks = Kicks { most: 80, work: 32_000, parts_a_kick: 4, ..NONE };
const IN_A_COMPOSITION: Kicks = Kicks { most: 8, work: 8_000, ..NONE };
/// A diagram gets several passes, each with these.
const IN_A_DIAGRAM: Kicks = Kicks { most: 16, work: 12_000, ..NONE };
const BEST: Kicks = Kicks { least: 4, most: 64, work: 1_000_000, thorough: true, ..NONE };
const TOWARD_ASPECT: Kicks = Kicks { most: 16, work: 160_000, ..BEST };
const TOWARD_ASPECT_FAST: Kicks = Kicks { least: 2, most: 2, ..BEST };
const RESHAPING_FAST: Kicks = Kicks { least: 1, most: 2, work: 2_000, ..NONE };
const RESHAPING: Kicks = Kicks { least: 3, most: 3, least_if_huge: Some(1), ..NONE };
const RESHAPING_A_DIAGRAM: Kicks = Kicks { least: 2, most: 24, work: 12_000, ..RESHAPING };
const RESHAPING_BEST: Kicks = Kicks { least: 12, most: 120, work: 400_000, ..NONE };
/// Even the smallest layout gets so many, if its size limits them.
const FEWEST_BY_SIZE: usize = 8;

/// Beyond this size a step outgrows the cache.
pub(crate) const HUGE_SIZE: usize = 60_000;
/// Below this size, which is about 50 nodes, empty rows cost a grid a quarter more time and gain it next to nothing.
const SMALL_GRID: usize = 200;

impl Kicks {
    pub fn count(self, size: usize) -> usize {
        let by_size =
            size.checked_div(self.parts_a_kick).map_or(usize::MAX, |kicks| kicks.max(FEWEST_BY_SIZE));
        let least = self.least_if_huge.filter(|_| size >= HUGE_SIZE).unwrap_or(self.least);
        (self.work / size.max(1)).min(by_size).clamp(least, self.most)
    }
}

impl Plan {
    pub(super) fn new(kind: Kind, keep: Keep, options: &Options) -> Self {
        let asks_for_bends =
            options.aspect.is_some() || options.bend_price.is_some() || options.max_added_bends.is_some();
        let schedule = if keep.straight && !asks_for_bends { Schedule::Composed } else { Schedule::FledFive };
        // Where routes are mended, a double bend that only buys room would count as a detour.
        let is_formatted = schedule == Schedule::Composed && options.mend.routes && !options.reshape;
        let added_bends = options.max_added_bends.unwrap_or(if is_formatted { 0 } else { usize::MAX });
        let weights = match kind {
            Kind::Graph if !options.reshape && options.aspect.is_none() => PACKED,
            Kind::Diagram if keep.straight => COMPOSED,
            Kind::Diagram if keep != Keep::NONE => RECOMPOSED,
            _ if options.reshape => RESHAPED,
            _ => USUAL,
        };
        let kicks = match (options.effort, options.aspect) {
            _ if options.axes != Axes::Both => NONE,
            (Effort::Best, _) => BEST,
            (Effort::Fast, Some(_)) => TOWARD_ASPECT_FAST,
            (Effort::Normal, Some(_)) => TOWARD_ASPECT,
            (Effort::Normal, None) if schedule == Schedule::Composed => IN_A_COMPOSITION,
            (Effort::Normal, None) if kind == Kind::Diagram => IN_A_DIAGRAM,
            (Effort::Normal, None) if kind != Kind::Grid => AMONG_BOXES,
            (Effort::Normal | Effort::Fast, None) => NONE,
        };
        let reshaping_kicks = match options.effort {
            Effort::Fast => RESHAPING_FAST,
            Effort::Normal if kind == Kind::Diagram => RESHAPING_A_DIAGRAM,
            Effort::Normal => RESHAPING,
            Effort::Best => RESHAPING_BEST,
        };
        let stretches_from = if kind == Kind::Grid { SMALL_GRID } else { 0 };
        Self { schedule, weights, added_bends, kicks, reshaping_kicks, stretches_from }
    }
}
