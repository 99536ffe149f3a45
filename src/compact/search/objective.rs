//! What makes one layout better than another, and the costs of a step that follow from it.

use super::terms::{Pace, Prices};
use crate::compact::instance::Instance;
use crate::compact::step::{Columns, StepSpec};
use crate::layout::{Axis, Coord, Layout, Span};
use crate::options::Options;

/// What bends and area are worth beside length.
#[derive(Clone, Copy)]
struct Weights {
    /// What a bend must save, in cells of edge length; a cell is the side of a typical node plus a separation.
    bend: f64,
    /// One percent of area is worth this many percent of length.
    area: f64,
}

const USUAL: Weights = Weights { bend: 0.6, area: 0.3 };
/// Among boxes that a layout program has packed, less area takes many bends. The same number saves more length.
const PACKED: Weights = Weights { bend: 0.3, area: 0.09 };
/// What one percent of the area of the page is worth, when the user asks for an aspect.
const PAGE_WEIGHT: f64 = 1.0;
/// The same for the error in the aspect. It just outweighs the length and the area that filling the page takes.
const SHAPE_WEIGHT: f64 = 0.9;
/// Of one side of a diagram, for the sake of the other.
const MOST_GROWTH: f64 = 1.1;
/// When reshaping, a port leaves the middle of its side only to save this much length for each unit.
const CENTRING: f64 = 0.3;

/// The figures of a layout, in separations.
#[derive(Clone, Copy, Debug)]
pub(super) struct Figures {
    pub length: f64,
    pub width: f64,
    pub height: f64,
    pub bends: usize,
    /// The area without labels.
    pub bare_area: f64,
}

impl Figures {
    /// Along `axis`, with half a separation of margin on both sides, so that it is never 0.
    fn side(self, axis: Axis) -> f64 {
        1.0 + if axis == Axis::X { self.width } else { self.height }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Objective {
    pub separation: Coord,
    pub most_bends: usize,
    pub bend_price: f64,
    area_weight: f64,
    /// The user's.
    pub aspect: Option<f64>,
    input: Figures,
    /// The area that the nodes need at the least.
    content: f64,
    nodes: f64,
    /// Of the usual step.
    pub pace: Pace,
    centring: f64,

    /// The figures without added bends, once they are known.
    baseline: Option<Figures>,
    /// What the result must not exceed in length or in area, whatever its aspect.
    ceiling: Option<Figures>,
    /// Whether neither side may grow much, since someone has made the drawing to fit a page.
    fits_page: bool,
    /// Whether the user set the price, which makes it a promise.
    strict_price: bool,
}

impl Objective {
    pub fn new(instance: &Instance, options: &Options) -> Self {
        let (layout, separation) = (&instance.layout, instance.clearances.separation);
        let cells = |span: Span| span.len() as f64 / separation as f64 + 1.0;
        let content: f64 = layout.boxes.iter().map(|rect| cells(rect.x) * cells(rect.y)).sum();
        let nodes = layout.boxes.len() as f64;
        let cell = (content / nodes).sqrt().max(1.0);
        let is_packed = !instance.on_grid && !instance.loose && !options.reshape && options.aspect.is_none();
        let weights = if is_packed { PACKED } else { USUAL };
        Self {
            separation,
            most_bends: instance.most_bends(options),
            bend_price: options.bend_price.unwrap_or(cell * weights.bend),
            area_weight: weights.area,
            aspect: options.aspect,
            input: figures(layout, separation),
            content,
            nodes,
            pace: Pace::usual(instance, options),
            centring: if options.reshape { CENTRING } else { 0.0 },

            baseline: None,
            ceiling: None,
            fits_page: instance.loose && options.aspect.is_none() && !options.reshape,
            strict_price: options.bend_price.is_some(),
        }
    }

    pub fn with_most_bends(self, most_bends: usize) -> Self {
        Self { most_bends, ..self }
    }

    pub fn figures(&self, layout: &Layout) -> Figures {
        figures(layout, self.separation)
    }

    /// From now on, added bends must do better than `layout`, which has none.
    pub fn set_baseline(&mut self, layout: &Layout) {
        self.baseline = Some(self.figures(layout));
    }

    pub fn set_ceiling(&mut self, layout: &Layout) {
        self.ceiling = Some(self.figures(layout));
    }

    /// Lower is better. It is a logarithm, so a difference is a share, whatever the size of the drawing.
    pub fn score(&self, figures: Figures) -> f64 {
        let (width, height) = (figures.side(Axis::X), figures.side(Axis::Y));
        let page = self.aspect.map_or(0.0, |aspect| width.max(height * aspect).ln() * 2.0);
        let misfit = self.aspect.map_or(0.0, |aspect| (width / height / aspect).ln().abs());
        self.ink(figures).ln()
            + self.area_weight * (width * height).ln()
            + PAGE_WEIGHT * page
            + SHAPE_WEIGHT * misfit
    }

    fn ink(&self, figures: Figures) -> f64 {
        1.0 + figures.length + self.bend_price * figures.bends as f64
    }

    /// Whether a layout keeps every promise, and so may be the result.
    pub fn admits(&self, figures: Figures) -> bool {
        let area = |figures: Figures| figures.width * figures.height;
        let added = figures.bends.saturating_sub(self.input.bends) as f64;
        let owed = if self.strict_price { added * self.bend_price } else { 0.0 };
        let earns = self.aspect.is_some()
            || self.baseline.is_none_or(|baseline| figures.length + owed <= baseline.length);
        figures.bends <= self.most_bends
            && figures.length <= self.input.length
            && (self.aspect.is_some()
                || (area(figures) <= area(self.input) && figures.bare_area <= self.input.bare_area))
            && self.ceiling.is_none_or(|most| {
                figures.length <= most.length
                    && area(figures) <= area(most)
                    && figures.bare_area <= most.bare_area
            })
            && !(self.fits_page
                && Axis::BOTH
                    .into_iter()
                    .any(|axis| figures.side(axis) > MOST_GROWTH * self.input.side(axis)))
            && earns
    }

    /// How many times longer the layout is along `axis` than its aspect asks; without one, than the input's does.
    pub fn excess(&self, figures: Figures, axis: Axis) -> f64 {
        let wanted = self.aspect.unwrap_or(self.input.side(Axis::X) / self.input.side(Axis::Y));
        let too_wide = figures.side(Axis::X) / figures.side(Axis::Y) / wanted;
        if axis == Axis::X { too_wide } else { 1.0 / too_wide }
    }

    /// The axis that goes first shrinks most, so it is the one on which the input is too long.
    pub fn first_axis(&self) -> Axis {
        if self.input.width > self.input.height * self.aspect.unwrap_or(1.0) { Axis::X } else { Axis::Y }
    }

    /// The step along `axis` that makes `prices` on a layout with these `figures`.
    pub fn spec(&self, pace: Pace, prices: Prices, figures: Figures, axis: Axis, seed: u64) -> StepSpec {
        let jog = 2.0 * self.bend_price;
        let (height, width) = (figures.side(axis), figures.side(axis.other()));
        // The slope of the score in the height, and more or less of it to steer the outline.
        let steering =
            self.excess(figures, axis).powi(if self.aspect.is_some() { 6 } else { 2 }).clamp(0.05, 8.0);
        let outline = prices.area * steering * self.area_weight * (figures.length + self.nodes) / height;
        // Without a floor, the first step would press loose nodes into one row.
        let square = (self.content * height / width / self.excess(figures, axis)).sqrt() - 1.0;
        // Jogs on the axis that is too short already would only make it shorter.
        let new_jog = prices.new_jog.filter(|_| self.aspect.is_none() || steering > 0.5);
        let lowest = if prices.new_jog.is_some() { square } else { 0.0 };
        let tallest = if self.aspect.is_some() || width <= 1.0 {
            f64::MAX
        } else {
            self.input.width * self.input.height / (width - 1.0)
        };
        let tallest =
            if self.fits_page { tallest.min(MOST_GROWTH * (self.input.side(axis) - 1.0)) } else { tallest };
        let [lo, hi] = [lowest.max(0.0), tallest].map(|cells| (cells * self.separation as f64) as Coord);
        StepSpec {
            columns: new_jog.map_or(Columns::None, |_| Columns::Sample { inner: pace.columns }),
            bend: prices.old_jog.is_some(),
            new_jog: (jog * prices.new_jog.unwrap_or(0.0)).max(LEAST_COST),
            old_jog: (jog * prices.old_jog.unwrap_or(0.0)).max(LEAST_COST),
            outline: if prices.area > 0.0 { outline.max(LEAST_COST) } else { 0.0 },
            centring: self.centring,
            heights: Span { lo, hi },
            noise: prices.noise,
            most_bends: self.most_bends,
            patience: if prices.new_jog.is_some() { pace.patience } else { pace.patience.saturating_mul(3) },
            seam: pace.seam,
            seed,
        }
    }
}

/// Enough to break a tie.
const LEAST_COST: f64 = 0.03;

fn figures(layout: &Layout, separation: Coord) -> Figures {
    let (bounds, unit) = (layout.bounds(), separation as f64);
    let [width, height] = [bounds.x, bounds.y].map(|span| span.len() as f64 / unit);
    let bare = if layout.boxes.len() > layout.structure.nodes { layout.bare_bounds() } else { bounds };
    let bare_area = bare.x.len() as f64 / unit * (bare.y.len() as f64 / unit);
    Figures { length: layout.length() / unit, width, height, bends: layout.bends(), bare_area }
}
