//! The constraints that keep the bars of a bare grid in their order.
//!
//! With one clearance for all, a bar only has to stay above what it lies on. The two bars of a jog may pass each other,
//! so in the jog's column they count as one: both stay above what is below it, and below what is above.

use super::parts::{Bar, CEILING, FLOOR, JogId, bar_unknown};
use super::skyline::Skyline;
use crate::flow::Program;
use crate::layout::Span;

/// What is on top in a column: the position of a bar, [`GROUND`], or that of a jog after all bars.
type Top = u32;
const GROUND: Top = Top::MAX;
const NO_BAR: u32 = u32::MAX;

/// The arrays are reused from step to step.
#[derive(Default)]
pub(super) struct BarOrder {
    skyline: Skyline,
    /// By [`JogId`].
    jogs: Vec<Jog>,
    /// For each bar, the last one that is known to stay above it.
    last_above: Vec<u32>,
    /// What the current bar covers, from left to right.
    covered: Vec<Top>,
    /// The bars that it lies on, each with the one that was last above it before.
    below: Vec<[u32; 2]>,
}

#[derive(Clone, Copy)]
struct Jog {
    /// In the order in which the sweep reaches them.
    bars: [u32; 2],
    /// What the first covered in the jog's column.
    beneath: Top,
}

impl BarOrder {
    /// `bars` are sorted from the bottom up, and all their jogs are among the first `verticals`.
    pub fn constrain(&mut self, bars: &[Bar], verticals: usize, program: &mut Program) {
        let (Some(lowest), Some(highest)) = (bars.first(), bars.last()) else { return };
        self.skyline.reset(bars.iter().map(|bar| columns(bar.x)), GROUND);
        self.jogs.clear();
        self.jogs.resize(verticals, Jog { bars: [NO_BAR; 2], beneath: GROUND });
        self.last_above.clear();
        self.last_above.resize(bars.len(), NO_BAR);
        for (position, bar) in (0..).zip(bars) {
            let upper = bar_unknown(position as usize);
            self.lay(bars, position);
            self.list_below(position, bars.len());
            for &[lower, between] in &self.below {
                // A bar that stays below another in the list needs no constraint of its own.
                if self.last_above.get(between as usize) != Some(&position) {
                    program.keep_apart(
                        bar_unknown(lower as usize),
                        upper,
                        bar.y - bars[lower as usize].y - 1,
                    );
                }
            }
            if self.below.is_empty() {
                program.keep_apart(FLOOR, upper, bar.y - lowest.y);
            }
        }
        self.covered.clear();
        self.covered.extend(self.skyline.tops());
        self.list_below(bars.len() as u32, bars.len());
        for &[bar, _] in self.below.iter().filter(|[_, between]| *between == NO_BAR) {
            program.keep_apart(bar_unknown(bar as usize), CEILING, highest.y - bars[bar as usize].y);
        }
    }

    /// Puts a bar on the skyline. Where it covers the other bar of its jog, it covers what that did.
    fn lay(&mut self, bars: &[Bar], position: u32) {
        let (bar, first_jog) = (&bars[position as usize], bars.len() as Top);
        self.covered.clear();
        self.skyline.cover(columns(bar.x), position, |top| self.covered.push(top));
        let ends = [(0, bar.x.lo), (self.covered.len() - 1, bar.x.hi)];
        for (id, (end, x)) in bar.jogs.into_iter().zip(ends).filter(|&(id, _)| id != JogId::NONE) {
            let jog = &mut self.jogs[id.index()];
            if jog.bars[0] == NO_BAR {
                (jog.bars[0], jog.beneath) = (position, self.covered[end]);
            } else if jog.bars[0] == self.covered[end] {
                (jog.bars[1], self.covered[end]) = (position, jog.beneath);
                self.skyline.cover(columns(Span::at(x)), first_jog + id.index() as Top, |_| {});
            }
        }
    }

    /// Lists each bar of what is covered once, as lying below `upper`.
    fn list_below(&mut self, upper: u32, first_jog: usize) {
        let Self { covered, jogs, last_above, below, .. } = self;
        let jog_of = |top: Top| jogs.get((top as usize).wrapping_sub(first_jog));
        let in_front = covered.iter().rev().map(|&top| jog_of(top).map_or(top, |jog| jog.bars[1]));
        let behind = covered.iter().filter_map(|&top| Some(jog_of(top)?.bars[0]));
        below.clear();
        in_front.chain(behind).filter(|&top| top != GROUND).for_each(|bar| {
            let between = std::mem::replace(&mut last_above[bar as usize], upper);
            if between != upper {
                below.push([bar, between]);
            }
        });
    }
}

/// With the upper end exclusive, as a skyline has it.
fn columns(span: Span) -> Span {
    Span { hi: span.hi + 1, ..span }
}
