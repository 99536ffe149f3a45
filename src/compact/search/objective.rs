//! What makes one layout better than another, and what a result has to keep.

// The system's logarithm differs in its last digit from one system to the next, and is slow to load.
use libm::log;

use super::schedules::usual_work;
use super::terms::Work;
use crate::compact::instance::Instance;
use crate::layout::{Axis, Coord, Layout, Rect, Span, reversals};

/// What one percent of the area of the page is worth, when the user asks for an aspect.
const PAGE_WEIGHT: f64 = 1.0;
/// The same for the error in the aspect. It just outweighs the length and the area that filling the page takes.
const SHAPE_WEIGHT: f64 = 0.9;
/// A gain in ink counts for this share of one in area.
const INK_GAIN: f64 = 0.5;

/// The figures of a layout, in separations.
#[derive(Clone, Copy, Debug)]
pub(in crate::compact) struct Figures {
    pub length: f64,
    pub width: f64,
    pub height: f64,
    pub bends: usize,
    /// How often a wire goes back on an axis, where that may not grow.
    pub reversals: usize,
    /// The soft bonds that do not hold.
    pub broken: usize,
    /// The area without labels.
    pub bare_area: f64,
    /// The width and the height of the nodes and frames alone, where those may not grow.
    pub shapes: [f64; 2],
}

impl Figures {
    /// Along `axis`, with half a separation of margin on both sides, so that it is never 0.
    pub fn side(self, axis: Axis) -> f64 {
        1.0 + if axis == Axis::X { self.width } else { self.height }
    }

    pub fn area(self) -> f64 {
        self.width * self.height
    }
}

#[derive(Clone, Copy)]
pub(in crate::compact) struct Objective {
    pub separation: Coord,
    pub most_bends: usize,
    pub bend_price: f64,
    pub line_price: f64,
    pub area_weight: f64,
    /// The user's.
    pub aspect: Option<f64>,
    pub input: Figures,
    /// The area that the boxes need at the least, and their number.
    pub content: f64,
    pub boxes: f64,
    /// Of the usual step.
    pub(super) work: Work,
    /// Whether neither side may grow.
    pub no_growth: bool,
    /// Whether wires may not turn back more than they did.
    goes_onward: bool,
    /// Whether the area may, for the sake of an aspect.
    may_spread: bool,
    /// The figures without added bends, once they are known.
    baseline: Option<Figures>,
    /// Whether the user set the price, which makes it a promise.
    strict_price: bool,
}

impl Objective {
    pub fn new(instance: Instance) -> Self {
        let (layout, policy, separation) = (instance.layout, instance.policy, instance.clearances.separation);
        let cells = |span: Span| span.len() as f64 / separation as f64 + 1.0;
        let content: f64 = layout.boxes.iter().map(|rect| cells(rect.x) * cells(rect.y)).sum();
        let boxes = layout.boxes.len() as f64;
        let cell = (content / boxes).sqrt().max(1.0);
        Self {
            separation,
            most_bends: instance.most_bends(),
            bend_price: policy.options.bend_price.unwrap_or(cell * policy.plan.weights.bend),
            line_price: cell * policy.plan.weights.bend * policy.plan.weights.line,
            area_weight: policy.plan.weights.area,
            aspect: policy.options.aspect,
            input: figures(layout, separation, policy.care.no_growth, policy.keep.straight),
            goes_onward: policy.keep.straight,
            content,
            boxes,
            work: usual_work(instance),
            no_growth: policy.care.no_growth,
            may_spread: policy.options.aspect.is_some(),
            baseline: None,
            strict_price: policy.options.bend_price.is_some(),
        }
    }

    pub fn with_most_bends(self, most_bends: usize) -> Self {
        Self { most_bends, ..self }
    }

    /// Whatever the aspect.
    pub fn no_larger_than_input(self) -> Self {
        Self { may_spread: false, ..self }
    }

    pub fn figures(&self, layout: &Layout) -> Figures {
        figures(layout, self.separation, self.no_growth, self.goes_onward)
    }

    /// From now on, added bends must do better than `layout`, which has none.
    pub fn set_baseline(&mut self, layout: &Layout) {
        self.baseline = Some(self.figures(layout));
    }

    /// Lower is better. It is a logarithm, so a difference is a share, whatever the size of the drawing.
    pub fn score(&self, figures: Figures) -> f64 {
        let (width, height) = (figures.side(Axis::X), figures.side(Axis::Y));
        let page = self.aspect.map_or(0.0, |aspect| log(width.max(height * aspect)) * 2.0);
        let misfit = self.aspect.map_or(0.0, |aspect| log(width / height / aspect).abs());
        log(self.ink(figures))
            + self.area_weight * log(width * height)
            + PAGE_WEIGHT * page
            + SHAPE_WEIGHT * misfit
    }

    /// The length of all edges, with the price of their bends and of the lines that are broken.
    fn ink(&self, figures: Figures) -> f64 {
        1.0 + figures.length
            + self.bend_price * figures.bends as f64
            + self.line_price * figures.broken as f64
    }

    /// Whether `layout` is better than the input by a `share` that a person would notice.
    pub fn gains(&self, layout: &Layout, share: f64) -> bool {
        let figures = self.figures(layout);
        if self.aspect.is_some() {
            return self.score(self.input) - self.score(figures) >= share;
        }
        figures.area() < (1.0 - share) * self.input.area()
            || self.ink(figures) < (1.0 - share / INK_GAIN) * self.ink(self.input)
    }

    /// Whether a layout keeps every promise, and so may be the result.
    pub fn admits(&self, figures: Figures) -> bool {
        let input = self.input;
        let added = figures.bends.saturating_sub(input.bends) as f64;
        let owed = if self.strict_price { added * self.bend_price } else { 0.0 };
        let earns = self.aspect.is_some()
            || self.baseline.is_none_or(|baseline| figures.length + owed <= baseline.length);
        let is_smaller = figures.area() <= input.area() && figures.bare_area <= input.bare_area;
        let fits = Axis::BOTH.into_iter().all(|axis| {
            figures.side(axis) <= input.side(axis)
                && figures.shapes[axis as usize] <= input.shapes[axis as usize]
        });
        figures.bends <= self.most_bends
            && figures.reversals <= input.reversals
            && figures.length <= input.length
            && (self.may_spread || is_smaller)
            && (!self.no_growth || fits)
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
}

fn figures(layout: &Layout, separation: Coord, with_shapes: bool, with_reversals: bool) -> Figures {
    let (bounds, unit) = (layout.visible_bounds(), separation as f64);
    let sides = |rect: Rect| [rect.x, rect.y].map(|span| span.len() as f64 / unit);
    let [width, height] = sides(bounds);
    let bare = if layout.structure.has_slight_boxes { layout.bare_bounds() } else { bounds };
    let shapes = sides(if with_shapes { layout.shape_bounds() } else { Rect::default() });
    let broken = layout.structure.soft_bonds.iter().filter(|bond| layout.strain(bond) != 0).count();
    let bare_area = sides(bare).into_iter().product();
    Figures {
        length: layout.length() / unit,
        width,
        height,
        bends: layout.bends(),
        reversals: if with_reversals {
            layout.routes.iter().map(|(_, route)| reversals(route)).sum()
        } else {
            0
        },
        broken,
        bare_area,
        shapes,
    }
}
