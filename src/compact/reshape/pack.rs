//! Packs the components of a layout on shelves.

use crate::compact::clearance::Clearances;
use crate::layout::{BoxId, Contact, Coord, FrameId, IntPoint, Layout, Mark, Object, Rect, each_near_pair};
use crate::partition::Partition;
use crate::sorting::sort_by_key;

/// The widths that are tried, as shares of that of a full page.
const WIDTHS: [f64; 7] = [0.6, 0.8, 0.95, 1.05, 1.2, 1.45, 1.8];

/// Layouts in which the components fill pages of about this `aspect`. None if there is only one.
pub(crate) fn packings(
    layout: &Layout,
    clearances: &Clearances,
    aspect: f64,
) -> impl Iterator<Item = Layout> {
    let (components, hulls) = components(layout, clearances);
    let gap = clearances.separation;
    let area: f64 = hulls.iter().map(|hull| (hull.x.len() + gap) as f64 * (hull.y.len() + gap) as f64).sum();
    WIDTHS.into_iter().take(if hulls.len() > 1 { WIDTHS.len() } else { 0 }).map(move |share| {
        let ways = shelve(&hulls, (share * (area * aspect).sqrt()) as Coord, gap);
        let way = |object: Object| ways[components[position(layout, object)]];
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

/// Among the boxes and then the frames. A wire goes with its source.
fn position(layout: &Layout, object: Object) -> usize {
    match object {
        Object::Box(id) => id.index(),
        Object::Wire(id) => layout.ends(id)[0].index(),
        Object::Frame(id) => layout.boxes.len() + id.index(),
    }
}

/// The component at each [`position`], and the rectangle around each. What holds together in any way is one.
fn components(layout: &Layout, clearances: &Clearances) -> (Vec<usize>, Vec<Rect>) {
    let (structure, rects) = (&layout.structure, [layout.boxes.as_slice(), &layout.frames].concat());
    let mut sets = Partition::new(rects.len());
    let mut join = |[a, b]: [Object; 2]| _ = sets.join(position(layout, a), position(layout, b));
    let marks =
        structure.bonds.iter().map(|bond| bond.marks).chain(structure.bounds.iter().map(|bound| bound.marks));
    marks.for_each(|marks| join(marks.map(Mark::owner)));
    structure.terminals.iter().for_each(|ends| join(ends.map(|end| Object::Box(end.on))));
    structure.riders.iter().for_each(|rider| join([Object::Box(rider.body), Object::Wire(rider.wire)]));
    clearances.tangled.iter().copied().for_each(&mut join);
    // These pairs were counted against the limit before.
    let _ = layout.contacts(1, |a, b, contact| {
        if contact == Contact::Crossing {
            join([a.owner, b.owner]);
        }
    });
    let _ = each_near_pair(&rects, 0, |a, b| _ = sets.join(a, b));

    let (mut numbers, mut hulls) = (vec![None; rects.len()], Vec::<Rect>::new());
    let each = rects.iter().enumerate().map(|(position, &rect)| {
        let number = *numbers[sets.root(position)].get_or_insert(hulls.len());
        hulls.resize(hulls.len().max(number + 1), rect);
        hulls[number] = hulls[number].hull(rect);
        number
    });
    let components: Vec<usize> = each.collect();
    for (wire, _) in layout.routes.iter() {
        let hull = &mut hulls[components[position(layout, Object::Wire(wire))]];
        *hull = hull.hull(layout.rect(Object::Wire(wire)));
    }
    (components, hulls)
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
