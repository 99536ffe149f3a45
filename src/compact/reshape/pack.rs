//! Packs the components of a layout on shelves.

use crate::compact::instance::Instance;
use crate::layout::{BoxId, Components, Coord, FrameId, IntPoint, Layout, Object, Rect};
use crate::sorting::sort_by_key;

/// The widths that are tried, as shares of that of a full page.
const WIDTHS: [f64; 7] = [0.6, 0.8, 0.95, 1.05, 1.2, 1.45, 1.8];

/// Layouts in which the components fill pages of about this `aspect`. None if there is only one.
pub(crate) fn packings(layout: &Layout, instance: Instance, aspect: f64) -> impl Iterator<Item = Layout> {
    let (clearances, grain) = (instance.clearances, instance.policy.grain);
    let components = Components::of(layout, clearances.touch);
    let (hulls, count) = (components.hulls.clone(), components.hulls.len());
    // Rounding to the grain takes some of the gap.
    let gap = clearances.separation + grain.size - 1;
    let area: f64 = hulls.iter().map(|hull| (hull.x.len() + gap) as f64 * (hull.y.len() + gap) as f64).sum();
    WIDTHS.into_iter().take(if count > 1 { WIDTHS.len() } else { 0 }).map(move |share| {
        let ways = shelve(&hulls, (share * (area * aspect).sqrt()) as Coord, gap);
        let way = |object: Object| {
            let way = ways[components.number(layout, object)];
            IntPoint { x: grain.floor(way.x), y: grain.floor(way.y) }
        };
        let mut packed = layout.clone();
        packed
            .boxes
            .iter_mut()
            .enumerate()
            .for_each(|(index, rect)| *rect = rect.moved(way(Object::Box(BoxId::new(index)))));
        packed
            .frames
            .iter_mut()
            .enumerate()
            .for_each(|(index, rect)| *rect = rect.moved(way(Object::Frame(FrameId::new(index)))));
        packed.routes.clear();
        for (wire, route) in layout.routes.iter() {
            route.iter().for_each(|at| packed.routes.extend(at.plus(way(Object::Wire(wire)))));
            packed.routes.close();
        }
        packed
    })
}

/// How far each rectangle moves. The tallest come first; lower ones are stacked while their shelf has room.
fn shelve(rects: &[Rect], width: Coord, gap: Coord) -> Vec<IntPoint> {
    let mut order: Vec<usize> = (0..rects.len()).collect();
    sort_by_key(&mut order, |&index| (-rects[index].y.len(), -rects[index].x.len()));
    let mut ways = vec![IntPoint::default(); rects.len()];
    // The next free place in the current stack, and the far corner of that stack's part of the shelf.
    let (mut at, mut far, mut top) = (IntPoint::default(), IntPoint::default(), 0);
    for index in order {
        let size = IntPoint { x: rects[index].x.len() + gap, y: rects[index].y.len() + gap };
        if at.y + size.y > far.y || at.x + size.x > far.x.max(width) {
            if far.x + size.x > width || far.y == 0 {
                (top, far) = (far.y, IntPoint { x: 0, y: far.y + size.y });
            }
            at = IntPoint { x: far.x, y: top };
        }
        ways[index] = at.minus(rects[index].low());
        (far.x, at.y) = (far.x.max(at.x + size.x), at.y + size.y);
    }
    ways
}
