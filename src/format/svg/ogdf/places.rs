//! Finds the boxes of a picture by their place, which is all that ties an edge to a node, or a node to a cluster.

use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use crate::drawing::{Bounds, Point};
use crate::limits::MAX_GROUP_DEPTH;

pub(super) struct Places<'a> {
    boxes: &'a [Bounds],
    tree: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

impl<'a> Places<'a> {
    pub fn new(boxes: &'a [Bounds]) -> Self {
        let each = boxes.iter().enumerate().map(|(position, bounds)| {
            let [low, high] = bounds.corners().map(|corner| [corner.x, corner.y]);
            GeomWithData::new(Rectangle::from_corners(low, high), position)
        });
        Self { boxes, tree: RTree::bulk_load(each.collect()) }
    }

    /// The positions of the boxes that hold `point`. Their number is bounded, so that a heap of boxes is read quickly.
    fn at(&self, point: Point) -> impl Iterator<Item = usize> {
        self.tree.locate_all_at_point([point.x, point.y]).take(MAX_GROUP_DEPTH).map(|entry| entry.data)
    }

    /// The box that a line ends at. Of several that hold its end, that is the one with the nearest centre.
    pub fn nearest(&self, end: Point) -> Option<usize> {
        let distance = |position: usize| self.boxes[position].centre().distance(end);
        let holder = self.at(end).min_by(|&a, &b| distance(a).total_cmp(&distance(b)).then(a.cmp(&b)));
        holder.or_else(|| self.tree.nearest_neighbor([end.x, end.y]).map(|entry| entry.data))
    }

    /// The last of the first `count` boxes that is around `inner`.
    pub fn last_around(&self, inner: Bounds, count: usize) -> Option<usize> {
        self.at(inner.centre())
            .filter(|&position| position < count && self.boxes[position].holds(inner))
            .max()
    }
}
