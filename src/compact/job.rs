//! A validated drawing with its clearances: all that comes before and after the search.

use super::apply::apply;
use super::verify::verify;
use super::{Clearances, CompactError, Compaction, Method, Options, Report, separation};
use crate::layout::{Axis, Coord, Layout, Metrics, TooDense, bends};
use crate::limits::MAX_COORDINATE;
use crate::validate::{self, Valid};
use crate::{Drawing, Node};

/// Among boxes no separation is finer than this many units, which keeps it well above the rounding.
const FINEST: Coord = 100;
/// No layout is wider than this many units.
const WIDEST: f64 = 1e16;

pub(crate) struct Job<'a> {
    drawing: &'a Drawing,
    pub valid: Valid,
    pub clearances: Clearances,
    before: Metrics,
}

impl<'a> Job<'a> {
    pub fn new(drawing: &'a Drawing, options: &Options) -> Result<Self, CompactError> {
        check_range("separation", options.separation, f64::MIN_POSITIVE)?;
        check_range("aspect", options.aspect, f64::MIN_POSITIVE)?;
        check_range("bend price", options.bend_price, 0.0)?;
        if (options.aspect.is_some() && options.method != Method::Ff)
            || (options.bend_price.is_some() && options.method == Method::Paper)
        {
            return Err(CompactError::BadOption("an aspect and a bend price need the method ff".into()));
        }
        let (valid, validation) = validate::inspect(drawing, options.rules, options.separation);
        if !validation.valid {
            return Err(CompactError::Invalid(validation.problems));
        }
        let (reading, layout) = (valid.reading, &valid.layout);
        if options.method == Method::Paper && !reading.on_grid {
            return Err(CompactError::NeedsGrid);
        }
        let units = |distance: f64| reading.scale.units(distance).min(WIDEST);
        let separation = match (options.separation, reading.on_grid) {
            (Some(given), true) => (units(given) - 1e-9).ceil().max(1.0) as Coord,
            (None, true) => 1,
            (Some(given), false) => (units(given).round() as Coord).max(FINEST),
            (None, false) => {
                separation::infer(layout, (units(reading.feature) as Coord).max(FINEST)).max(FINEST)
            }
        };
        let widest_slack =
            drawing.nodes.iter().map(Node::size).map(|size| size.port_slack()).fold(0.0, f64::max);
        let port_slack = if reading.points { 0 } else { units(widest_slack) as Coord + 2 * FINEST };
        let clearances =
            Clearances::new(layout, separation, reading.noise(), port_slack, validation.crossings > 0);
        let clearances = clearances.map_err(|TooDense| CompactError::TooDense)?;
        Ok(Self { drawing, valid, clearances, before: validation.metrics })
    }

    /// The boxes and the points of routes: about four for each node.
    pub fn size(&self) -> usize {
        self.valid.layout.boxes.len() + self.valid.layout.routes.spots().len()
    }

    /// The most bends that the result may have.
    pub fn most_bends(&self, options: &Options) -> usize {
        self.before.bends.saturating_add(options.max_added_bends.unwrap_or(usize::MAX))
    }

    /// The drawing for `layout`, checked as a reader of its file will see it.
    pub fn finish(
        &self,
        mut layout: Layout,
        rounds: usize,
        seconds: f64,
    ) -> Result<Compaction, CompactError> {
        let (input, reading) = (&self.valid.layout, self.valid.reading);
        for axis in [Axis::X, Axis::Y] {
            let by = input.bounds().on(axis).lo - layout.bounds().on(axis).lo;
            layout.along(axis, |layout| layout.ys_mut().for_each(|y| *y += by));
        }
        let drawing = apply(self.drawing, &self.valid, &layout);
        let (seen, after, problems) = validate::retrace(&drawing, reading);
        if let Some(problem) = problems.into_iter().next() {
            return Err(CompactError::Unsound(problem.message));
        }
        verify(input, &seen, &self.clearances).map_err(CompactError::Unsound)?;

        let counts = || input.routes.iter().map(|(edge, route)| [route, seen.routes.get(edge)].map(bends));
        let report = Report {
            seconds,
            rounds,
            separation: reading.scale.distance(self.clearances.separation as f64),
            added_bends: counts().map(|[before, after]| after.saturating_sub(before)).sum(),
            removed_bends: counts().map(|[before, after]| before.saturating_sub(after)).sum(),
            before: self.before,
            after,
        };
        Ok(Compaction { drawing, report })
    }
}

fn check_range(name: &str, value: Option<f64>, least: f64) -> Result<(), CompactError> {
    match value.filter(|value| !(least..=MAX_COORDINATE).contains(value)) {
        Some(value) => {
            let lower = if least > 0.0 { "above 0" } else { "at least 0" };
            Err(CompactError::BadOption(format!(
                "the {name} must be {lower} and at most {MAX_COORDINATE:e}, not {value}"
            )))
        }
        None => Ok(()),
    }
}
