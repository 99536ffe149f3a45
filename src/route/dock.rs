//! Where a route may meet the thing at one of its ends, and which place an author would pick.

use super::grid::{Cost, Gate, Grid};
use super::spacing::Spacing;
use crate::layout::{Axis, Coord, Heading, IntPoint, Rect, Span};

/// In bends: what a port pays for being off the middle of a side, and for being plainly off a tip.
const OFF_MIDDLE: f64 = 0.6;
const OFF_TIP: f64 = 4.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ports {
    /// Anywhere on a side, but best in its middle.
    Sides,
    /// In the middle of a side, where a diamond or a circle touches its box. Beside that only in need.
    Tips,
    /// At this point, on the side that faces this way.
    Fixed(IntPoint, Heading),
}

#[derive(Clone, Copy)]
pub(crate) struct Dock {
    pub rect: Rect,
    pub ports: Ports,
    /// Whether the route runs inside the rectangle, and not outside.
    pub is_around: bool,
    /// By [`Heading`], in bends: what each side costs. `None` closes it.
    pub bias: [Option<f64>; 4],
}

impl Dock {
    /// The lines of a grid that its ports need.
    pub(super) fn lines(&self, axis: Axis, spacing: Spacing) -> Vec<Coord> {
        let span = self.rect.on(axis);
        let quarter = spacing.whole(span.len() / 4);
        let mut lines =
            vec![span.lo, span.hi, span.middle(), span.middle() - quarter, span.middle() + quarter];
        if let Ports::Fixed(port, _) = self.ports {
            lines.extend([-spacing.berth, 0, spacing.berth].map(|offset| port.on(axis) + offset));
        }
        lines
    }

    pub(super) fn gates(&self, grid: &Grid, spacing: Spacing) -> Vec<Gate> {
        if let Ports::Fixed(port, side) = self.ports {
            let axis = side.axis();
            return grid.gates(axis, port.on(axis), Span::at(port.on(axis.other()))).collect();
        }
        let open = Heading::ALL.into_iter().zip(self.bias).filter_map(|(side, bias)| Some((side, bias?)));
        let each = open.flat_map(|(side, bias)| {
            let span = self.rect.on(side.axis().other());
            grid.gates(side.axis(), self.rect.side(side), self.range(span, spacing)).map(move |gate| {
                let bends = bias + self.misfit((gate.line - span.middle()).abs(), span, spacing);
                gate.costing((bends * spacing.bend as f64) as Cost)
            })
        });
        each.collect()
    }

    /// The part of a side that may have a port.
    fn range(&self, side: Span, spacing: Spacing) -> Span {
        let corner = match self.ports {
            Ports::Tips => side.len() / 5,
            _ => (side.len() / 5).min(spacing.berth / 2),
        };
        Span { lo: side.lo + corner, hi: side.hi - corner }
    }

    /// In bends, for a port that is `offset` from the middle of `side`.
    fn misfit(&self, offset: Coord, side: Span, spacing: Spacing) -> f64 {
        let share = offset as f64 / side.len().max(1) as f64;
        match self.ports {
            _ if 4 * offset <= spacing.margin => share,
            Ports::Tips if offset > spacing.margin => OFF_TIP - share,
            _ => OFF_MIDDLE + share / 2.0,
        }
    }
}
