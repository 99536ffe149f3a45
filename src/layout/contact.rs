//! Which parts of a layout cross, and which keep a distance from each other.

use super::sweep::{TooDense, each_near_pair, has_few_pairs};
use super::{BoxId, Coord, FrameId, Heading, IntPoint, Layout, Object, Rect};

/// A box, or one segment of an edge or a frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub owner: Object,
    pub rect: Rect,
    /// `None` for a box.
    pub heading: Option<Heading>,
    /// The position of a segment in its route.
    pub index: u32,
    /// The boxes on which a segment has a port.
    ports: [Option<BoxId>; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Contact {
    Crossing,
    /// This far apart; not above 0 where they touch or overlap.
    Near(Coord),
    /// Two segments at right angles, this far apart, which is above 0. No rule measures that.
    Abeam(Coord),
}

impl Layout {
    /// Boxes first, then edges, then frames.
    pub fn parts(&self) -> Vec<Part> {
        let boxes = self.boxes.iter().enumerate().map(|(index, &rect)| Part {
            owner: Object::Box(BoxId::new(index)),
            rect,
            heading: None,
            index: 0,
            ports: [None; 2],
        });
        let mut parts =
            Vec::with_capacity(self.boxes.len() + self.routes.points().len() + 4 * self.frames.len());
        parts.extend(boxes);
        let mut add = |owner, route: &[IntPoint], [source, target]: [Option<BoxId>; 2]| {
            parts.extend(route.windows(2).enumerate().map(|(index, ends)| Part {
                owner,
                rect: Rect::between(ends[0], ends[1]),
                heading: Some(Heading::of(ends[0], ends[1])),
                index: index as u32,
                ports: [source.filter(|_| index == 0), target.filter(|_| index + 2 == route.len())],
            }));
        };
        for (edge, route) in self.routes.iter() {
            add(Object::Wire(edge), route, self.ends(edge).map(Some));
        }
        for (index, frame) in self.frames.iter().enumerate() {
            add(Object::Frame(FrameId::new(index)), &frame.outline(), [None; 2]);
        }
        parts
    }

    /// Calls `visit` for each two parts that cross or are less than `reach` apart, the earlier part first.
    pub fn contacts(&self, reach: Coord, visit: impl FnMut(&Part, &Part, Contact)) -> Result<(), TooDense> {
        self.contacts_among(&self.parts(), reach, visit)
    }

    /// As [`Self::contacts`], for some of the parts.
    pub fn contacts_among(
        &self,
        parts: &[Part],
        reach: Coord,
        mut visit: impl FnMut(&Part, &Part, Contact),
    ) -> Result<(), TooDense> {
        let rects: Vec<Rect> = parts.iter().map(|part| part.rect).collect();
        each_near_pair(&rects, reach, |a, b| {
            if let Some(contact) = self.contact(&parts[a], &parts[b]) {
                visit(&parts[a], &parts[b], contact);
            }
        })
    }

    /// Whether most parts have a great many others within `reach` that they do not touch.
    pub fn is_crammed(&self, reach: Coord) -> bool {
        /// Pairs for each part, and beyond that for the whole layout.
        const MOST_PAIRS: [usize; 2] = [24, 10_000];
        let rects: Vec<Rect> = self.parts().iter().map(|part| part.rect).collect();
        let most = MOST_PAIRS[0] * rects.len() + MOST_PAIRS[1];
        !has_few_pairs(&rects, reach, most, |a, b| rects[a].gap(rects[b]) > 0)
    }

    fn contact(&self, a: &Part, b: &Part) -> Option<Contact> {
        let distance = a.rect.gap(b.rect);
        let exempt = match (a.owner, a.heading, b.heading) {
            (Object::Box(node), ..) => b.ports.contains(&Some(node)),
            // Segments at right angles are measured by the parts that they end on.
            (_, Some(one), Some(other)) if one.axis() != other.axis() => {
                // An edge whose port lies on a border has its node on one side, and itself on the other.
                let from_border =
                    distance == 0 && matches!([a.owner, b.owner], [Object::Wire(_), Object::Frame(_)]);
                let crossing = (distance < 0 || from_border).then_some(Contact::Crossing);
                return crossing.or((distance > 0).then_some(Contact::Abeam(distance)));
            }
            _ => distance == 0 && a.rect.common(b.rect).is_point() && self.share_a_point_node(a, b),
        };
        (!exempt).then_some(Contact::Near(distance))
    }

    fn share_a_point_node(&self, a: &Part, b: &Part) -> bool {
        a.ports
            .into_iter()
            .flatten()
            .any(|node| b.ports.contains(&Some(node)) && self.boxes[node.index()].is_point())
    }
}
