//! Shortens diagonals along their own direction. A step cannot: it changes one axis, which would turn them.
//!
//! A diagonal is taken out, and its ends are wished together by one share on both axes. It is put back if both wishes
//! were granted alike, and it is then in the way of nothing new.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::alternation::Alternation;
use super::clearance::{Clearances, Survey};
use super::instance::Instance;
use super::step::Wish;
use super::verify::verify;
use crate::layout::{Axis, Coord, Diagonal, IntPoint, Layout, Mark, Object, Rect, Side, covers_of};
use crate::policy::Policy;
use crate::sorting::sort_by_key;

/// In separations: how short a diagonal may get, and the least that it must lose.
const SHORTEST: f64 = 1.5;
const LEAST_LOSS: f64 = 0.75;
/// By how much rounding to the grain may turn it, as the sine of the angle.
const MOST_TURN: f64 = 0.05;
/// The boxes and points that all tries together may pass over. Each is four steps.
const WORK: usize = 40_000;

/// `layout` with as many of `diagonals` shortened as can be, the longest first. `None` if there are none.
pub(crate) fn shorten(
    layout: &Layout,
    diagonals: impl Iterator<Item = Diagonal>,
    survey: Survey,
    policy: &Policy,
) -> Option<Layout> {
    let is_long =
        |diagonal: &Diagonal| diagonal.way.norm() >= (SHORTEST + LEAST_LOSS) * policy.separation as f64;
    let mut long: Vec<Diagonal> = diagonals.filter(is_long).collect();
    sort_by_key(&mut long, |diagonal| -(diagonal.way.norm() as Coord));
    long.truncate(WORK / (1 + layout.boxes.len() + layout.routes.points().len()));
    long.into_iter().fold(None, |shortened: Option<Layout>, diagonal| {
        shorten_one(shortened.as_ref().unwrap_or(layout), diagonal, survey, policy).or(shortened)
    })
}

fn shorten_one(layout: &Layout, diagonal: Diagonal, survey: Survey, policy: &Policy) -> Option<Layout> {
    let loose = without(layout, diagonal)?;
    let clearances = Clearances::new(&loose, survey).ok()?;
    let instance = Instance { layout: &loose, clearances: &clearances, policy, wary: false };
    let line = layout.line_of(diagonal);
    let (way, separation) = (line[1].minus(line[0]), policy.separation as f64);
    let line_in = |moved: &Layout| {
        [0, 1].map(|side| {
            line[side].plus(
                moved.boxes[diagonal.ends[side].index()]
                    .low()
                    .minus(layout.boxes[diagonal.ends[side].index()].low()),
            )
        })
    };
    let [from, to] =
        line_in(&drawn_together(instance, diagonal, way, 1.0 - SHORTEST * separation / way.norm()));
    let granted = Axis::BOTH.map(|axis| 1.0 - to.minus(from).on(axis) as f64 / way.on(axis) as f64);
    let share =
        Some(granted[0].min(granted[1])).filter(|share| share * way.norm() >= LEAST_LOSS * separation)?;
    let mut moved = drawn_together(instance, diagonal, way, share);
    verify(&loose, &moved, &clearances, false).ok()?;

    let line = line_in(&moved);
    let count = diagonal.covers().count();
    moved.boxes.splice(diagonal.covers(), covers_of(line, count));
    moved.structure = layout.structure.clone();
    let is_sound = keeps_direction(way, line[1].minus(line[0]))
        && keeps_distances([layout, &moved], diagonal, &clearances);
    is_sound.then_some(moved)
}

/// `layout` with the covers of `diagonal` shrunk to its start, and free of its end. `None` if anything else holds on to
/// them, such as a label.
fn without(layout: &Layout, diagonal: Diagonal) -> Option<Layout> {
    let is_cover = |mark: &Mark| matches!(mark, Mark::Box(id, _) if diagonal.covers().contains(&id.index()));
    let is_own =
        |mark: &Mark| is_cover(mark) || diagonal.ends.iter().any(|&end| mark.owner() == Object::Box(end));
    let structure = &layout.structure;
    let foreign_bonds =
        structure.bonds.iter().map(|bond| bond.marks).filter(|marks| !marks.iter().all(is_own));
    let mut holds = foreign_bonds.chain(structure.bounds.iter().map(|bound| bound.marks));
    if holds.any(|marks| marks.iter().any(is_cover)) || diagonal.ends[0] == diagonal.ends[1] {
        return None;
    }
    let mut loose = layout.clone();
    loose.boxes[diagonal.covers()].fill(Rect::at(layout.line_of(diagonal)[0]));
    let fastening = [diagonal.chain[0], diagonal.ends[1]].map(|body| Mark::Box(body, Side::Low));
    loose.structure_mut().bonds.retain(|bond| bond.marks != fastening);
    Some(loose)
}

/// With the ends of `diagonal` nearer by `share` of the `way` between them, as far as all else allows.
fn drawn_together(instance: Instance, diagonal: Diagonal, way: IntPoint, share: f64) -> Layout {
    let (mut alternation, grain) =
        (Alternation::new(instance, &|_| ControlFlow::Continue(())), instance.policy.grain);
    for axis in Axis::BOTH {
        let marks = diagonal.ends.map(|end| Mark::Box(end, Side::Low));
        let wish = Wish { marks, by: grain.nearest((-share * way.on(axis) as f64) as Coord) };
        alternation.change(axis, |stepper, layout| stepper.tidy(layout, &[wish], 0, grain));
    }
    alternation.layout
}

fn keeps_direction(was: IntPoint, is: IntPoint) -> bool {
    let cross = was.x as f64 * is.y as f64 - was.y as f64 * is.x as f64;
    let keeps_signs = Axis::BOTH.into_iter().all(|axis| was.on(axis).signum() == is.on(axis).signum());
    keeps_signs && cross.abs() <= MOST_TURN * was.norm() * is.norm()
}

/// Whether the diagonal crosses just what it did, and is no nearer to anything than it was or may be. What is fastened
/// to its ends has come along.
fn keeps_distances(layouts: [&Layout; 2], diagonal: Diagonal, clearances: &Clearances) -> bool {
    let [before, after] = layouts.map(|layout| {
        let mut gaps: FxHashMap<Object, Coord> = FxHashMap::default();
        for part in layout.parts() {
            let nearest =
                layout.boxes[diagonal.covers()].iter().map(|cover| cover.gap(part.rect)).min().unwrap_or(0);
            gaps.entry(part.owner).and_modify(|gap| *gap = nearest.min(*gap)).or_insert(nearest);
        }
        gaps
    });
    before.iter().all(|(owner, &was)| match (owner, was <= clearances.touch) {
        (Object::Box(_), true) => true,
        (_, true) => after[owner] <= clearances.touch,
        (_, false) => after[owner] >= was.min(clearances.slight()) - clearances.noise,
    })
}
