//! Among equally good results, the one that moves least.

use super::alternation::Alternation;
use super::instance::Instance;
use crate::layout::{Axis, Coord, Layout};
use crate::sorting::sort;

/// Among fewer nodes than this, most are no crowd that the rest should come to.
const FEWEST_TO_STAY: usize = 6;
/// In pixels. The box that a file gives a label may be this much wider than its text.
const PAGE_MARGIN: Coord = 45;

/// `layout` where the input was: at its pins, or where most nodes stay put, or else at its least corner.
pub(crate) fn placed(mut layout: Layout, instance: Instance) -> Layout {
    let (input, policy) = (instance.layout, instance.policy);
    for axis in Axis::BOTH {
        let by = match input.structure.origin {
            Some(mark) => input.position(mark, axis) - layout.position(mark, axis),
            None => (!policy.care.corner)
                .then(|| way_of_most(input, &layout, axis))
                .flatten()
                .filter(|&way| !leaves_the_page(input, &layout, axis, way, policy.pixel))
                .unwrap_or_else(|| {
                    policy
                        .grain
                        .nearest(input.visible_bounds().on(axis).lo - layout.visible_bounds().on(axis).lo)
                }),
        };
        layout.translate(axis, by);
    }
    layout
}

/// Whether `layout`, moved by `way`, would come nearer to 0 than the input and its margin, though that was positive.
fn leaves_the_page(input: &Layout, layout: &Layout, axis: Axis, way: Coord, pixel: Coord) -> bool {
    let [was, is] = [input, layout].map(|layout| layout.visible_bounds().on(axis).lo);
    input.shape_bounds().on(axis).lo >= 0 && is + way < was.min(PAGE_MARGIN * pixel)
}

/// The way back that more than half of the nodes share.
fn way_of_most(input: &Layout, layout: &Layout, axis: Axis) -> Option<Coord> {
    let pairs = input.node_rects().zip(layout.node_rects());
    let mut ways: Vec<Coord> = pairs.map(|(was, now)| was.on(axis).lo - now.on(axis).lo).collect();
    sort(&mut ways);
    let median = *ways.get(ways.len() / 2).filter(|_| ways.len() >= FEWEST_TO_STAY)?;
    (2 * ways.iter().filter(|&&way| way == median).count() > ways.len()).then_some(median)
}

/// Moves each node toward its place in the input, as far as that costs nothing.
pub(super) fn move_back(end: &mut Alternation) {
    let input = end.instance.layout;
    end.layout = placed(std::mem::take(&mut end.layout), end.instance);
    for axis in Axis::BOTH {
        let places: Vec<_> = input.nodes().map(|(node, rect)| (node, rect.on(axis).lo)).collect();
        end.change(axis, |stepper, layout| stepper.move_back(layout, &places));
    }
}
