//! The parts of a layout that hold together in no way.

use super::{Contact, Coord, Layout, Mark, Object, Rect, each_near_pair};
use crate::partition::Partition;

pub(crate) struct Components {
    /// For each box and then each frame, the position of its component.
    numbers: Vec<usize>,
    /// Around each component.
    pub hulls: Vec<Rect>,
}

/// Among the boxes and then the frames. A wire goes with its source.
fn position(layout: &Layout, object: Object) -> usize {
    match object {
        Object::Box(id) => id.index(),
        Object::Wire(id) => layout.ends(id)[0].index(),
        Object::Frame(id) => layout.boxes.len() + id.index(),
    }
}

impl Components {
    /// What is joined by an edge or by the structure is one, and so is what crosses, overlaps or is within `touch`.
    pub fn of(layout: &Layout, touch: Coord) -> Self {
        let (structure, rects) = (&layout.structure, [layout.boxes.as_slice(), &layout.frames].concat());
        let mut sets = Partition::new(rects.len());
        let mut join = |[a, b]: [Object; 2]| _ = sets.join(position(layout, a), position(layout, b));
        let bonds = structure.bonds.iter().map(|bond| bond.marks);
        let bounds = structure.bounds.iter().map(|bound| bound.marks);
        let balances = structure.balances.iter().flat_map(|balance| balance.gaps);
        bonds.chain(bounds).chain(balances).for_each(|marks| join(marks.map(Mark::owner)));
        structure.terminals.iter().for_each(|ends| join(ends.map(|end| Object::Box(end.on))));
        structure.unrouted.iter().for_each(|&ends| join(ends));
        structure.riders.iter().for_each(|rider| join([Object::Box(rider.body), Object::Wire(rider.wire)]));
        // The validator reports a drawing with too many pairs.
        let _ = layout.contacts(touch + 1, |a, b, contact| {
            if !matches!(contact, Contact::Abeam(_)) {
                join([a.owner, b.owner]);
            }
        });
        let _ = each_near_pair(&rects, 0, |a, b| _ = sets.join(a, b));

        let mut all = Self::merged(&rects, &mut sets);
        for (wire, _) in layout.routes.iter() {
            let number = all.number(layout, Object::Wire(wire));
            all.hulls[number] = all.hulls[number].hull(layout.rect(Object::Wire(wire)));
        }
        all
    }

    fn merged(rects: &[Rect], sets: &mut Partition) -> Self {
        let (mut known, mut hulls) = (vec![None; rects.len()], Vec::<Rect>::new());
        let each = rects.iter().enumerate().map(|(position, &rect)| {
            let number = *known[sets.root(position)].get_or_insert(hulls.len());
            hulls.resize(hulls.len().max(number + 1), rect);
            hulls[number] = hulls[number].hull(rect);
            number
        });
        Self { numbers: each.collect(), hulls }
    }

    /// The position among the hulls of the component that `object` is in.
    pub fn number(&self, layout: &Layout, object: Object) -> usize {
        self.numbers[position(layout, object)]
    }

    /// Hulls that are at least `gap` apart, each around one component or several.
    pub fn apart(self, gap: Coord) -> Vec<Rect> {
        /// Where hulls go on swallowing their neighbours for longer, all are one.
        const MOST_MERGES: usize = 8;
        let mut hulls = self.hulls;
        for _ in 0..MOST_MERGES {
            let (mut sets, mut are_apart) = (Partition::new(hulls.len()), true);
            if each_near_pair(&hulls, gap, |a, b| are_apart &= !sets.join(a, b)).is_err() {
                break;
            }
            if are_apart {
                return hulls;
            }
            hulls = Self::merged(&hulls, &mut sets).hulls;
        }
        hulls.into_iter().reduce(Rect::hull).into_iter().collect()
    }
}
