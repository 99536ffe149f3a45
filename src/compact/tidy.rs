//! Brings neighbours that are nearly in line onto it, and removes tiny jogs.

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::alternation::Alternation;
use super::step::Wish;
use crate::flow::Grain;
use crate::layout::{Axis, Coord, Heading, Layout, Line, Mark, Rect, Role};
use crate::policy::Policy;

/// What was brought into order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Tidied {
    /// The pairs of neighbours that were nearly in line, and now are.
    pub lines: usize,
    /// The double bends of a few pixels that are gone.
    pub jogs: usize,
}

/// What looks like an accident in a layout. There are none where the policy does not tidy.
#[derive(Default)]
pub(super) struct Blemishes {
    /// By axis.
    near_misses: [Vec<Line>; 2],
    tiny_jogs: usize,
}

impl Blemishes {
    /// By a share that a person would notice. Otherwise a large drawing would get a pass for every few that it has.
    pub fn are_fewer_than(&self, before: &Self) -> bool {
        const ONE_IN: usize = 10;
        self.count() + before.count() / ONE_IN < before.count()
    }

    pub fn of(layout: &Layout, policy: &Policy) -> Self {
        if !policy.care.tidies {
            return Self::default();
        }
        let corners = layout.routes.iter().flat_map(|(_, route)| route.windows(4));
        let jogs = corners.filter(|four| Heading::of(four[0], four[1]) == Heading::of(four[2], four[3]));
        Self {
            near_misses: Axis::BOTH.map(|axis| layout.near_misses(axis, policy.sight)),
            tiny_jogs: jogs.filter(|four| four[1].distance(four[2]) < policy.sight.tiny_jog).count(),
        }
    }

    pub fn count(&self) -> usize {
        self.near_misses.iter().map(Vec::len).sum::<usize>() + self.tiny_jogs
    }

    /// These are the blemishes of `input`, which `result` was made from.
    pub fn mended_in(&self, result: &Layout, input: &Layout, policy: &Policy) -> Tidied {
        let mended = |axis: Axis| {
            let all = self.near_misses[axis as usize].iter();
            all.filter(|line| offset_in(result, line, input, axis).abs() <= policy.sight.exact).count()
        };
        let jogs = self.tiny_jogs.saturating_sub(Self::of(result, policy).tiny_jogs);
        Tidied { lines: mended(Axis::X) + mended(Axis::Y), jogs }
    }
}

/// What has become in `later` of the offset that `line` has in `earlier`.
fn offset_in(later: &Layout, line: &Line, earlier: &Layout, axis: Axis) -> Coord {
    line.offset + later.distance(line.marks, axis) - earlier.distance(line.marks, axis)
}

/// Near misses that are not among the `known` ones, and cannot be closed, are opened until they are plainly meant.
/// No side grows beyond that of the input.
pub(super) fn tidy(alternation: &mut Alternation, known: &Blemishes) {
    let policy = alternation.instance.policy;
    let mut now = Blemishes::of(&alternation.layout, policy);
    for axis in Axis::BOTH {
        let close =
            now.near_misses[axis as usize].iter().map(|line| Wish { marks: line.marks, by: -line.offset });
        // The side of a frame, and a node that is off the editor's grid already, may move by any amount.
        let is_off_grid = |mark: &Mark| match *mark {
            Mark::Box(id, _) => !is_on_grid(alternation.layout.boxes[id.index()], axis, policy),
            Mark::Frame(..) => true,
        };
        let (free, held): (Vec<Wish>, Vec<Wish>) =
            close.partition(|wish| policy.has_grid() && wish.marks.iter().any(is_off_grid));
        if !free.is_empty() {
            now = attempt(alternation, axis, &free, Grain { size: policy.pixel, strict: true }, now);
        }
        now = attempt(alternation, axis, &held, policy.grain, now);

        let old: FxHashSet<_> = known.near_misses[axis as usize].iter().map(|line| line.marks).collect();
        let new = now.near_misses[axis as usize].iter().filter(|line| !old.contains(&line.marks));
        let plain = policy.sight.near + 2 * policy.pixel;
        let open: Vec<_> = new
            .map(|line| Wish { marks: line.marks, by: line.offset.signum() * plain - line.offset })
            .collect();
        if !open.is_empty() {
            now = attempt(alternation, axis, &open, policy.grain, now);
        }
    }
}

fn is_on_grid(rect: Rect, axis: Axis, policy: &Policy) -> bool {
    rect.on(axis).middle() % policy.grain.size == 0
}

/// Whether a node that was on the editor's grid in `before` is off it in `after`.
fn leaves_grid(before: &Layout, after: &Layout, axis: Axis, policy: &Policy) -> bool {
    let is_on = |layout: &Layout, position: usize| is_on_grid(layout.boxes[position], axis, policy);
    let mut nodes =
        (0..before.boxes.len()).filter(|&position| matches!(before.structure.roles[position], Role::Node(_)));
    policy.has_grid() && nodes.any(|position| is_on(before, position) && !is_on(after, position))
}

/// Grants the wishes if that leaves fewer blemishes than there are `now` and takes no node off the grid, and bonds the lines that it has made.
fn attempt(
    alternation: &mut Alternation,
    axis: Axis,
    wishes: &[Wish],
    grain: Grain,
    now: Blemishes,
) -> Blemishes {
    let (input, policy) = (alternation.instance.layout, alternation.instance.policy);
    if wishes.is_empty() && now.tiny_jogs == 0 {
        return now;
    }
    let (before, most) = (alternation.layout.clone(), input.visible_bounds().on(axis).len());
    alternation.change(axis, |stepper, layout| stepper.tidy(layout, wishes, most, grain));
    let after = Blemishes::of(&alternation.layout, policy);
    if after.count() >= now.count() || leaves_grid(&before, &alternation.layout, axis, policy) {
        alternation.layout = before;
        return now;
    }
    for line in &now.near_misses[axis as usize] {
        if offset_in(&alternation.layout, line, &before, axis).abs() <= policy.sight.exact {
            alternation.layout.bond(axis, line.marks);
        }
    }
    after
}
