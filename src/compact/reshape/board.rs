//! A layout whose routes can be replaced one at a time, and that knows what lies where.

use crate::compact::clearance::Clearances;
use crate::layout::{Axis, BoxId, Coord, FrameId, Heading, IntPoint, Layout, Object, Rect, Span, WireId};
use crate::sorting::sort;

/// A box, or one segment of a wire or a frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Obstacle {
    pub owner: Object,
    pub rect: Rect,
    /// `None` for a box.
    pub along: Option<Axis>,
    /// What a node keeps from it.
    pub clearance: Coord,
    /// The boxes on which a segment has a port.
    pub ports: [Option<BoxId>; 2],
}

pub(super) struct Board<'a> {
    /// Its routes are stale until [`Self::finish`].
    pub layout: &'a mut Layout,
    pub clearances: &'a Clearances,
    pub routes: Vec<Vec<IntPoint>>,
    /// For each square of a coarse grid, what is or has been in it.
    squares: Vec<Vec<Object>>,
    corner: IntPoint,
    side: Coord,
    counts: IntPoint,
}

impl<'a> Board<'a> {
    pub fn new(layout: &'a mut Layout, clearances: &'a Clearances) -> Self {
        let (bounds, parts) = (layout.bounds(), layout.parts());
        let (width, height, count) =
            (bounds.x.len() as f64, bounds.y.len() as f64, parts.len().max(1) as f64);
        let side = ((8.0 * width * height / count).sqrt().max((width + height) / count) as Coord).max(1);
        let counts = IntPoint { x: bounds.x.len() / side + 1, y: bounds.y.len() / side + 1 };
        let (routes, squares) = (
            layout.routes.iter().map(|(_, route)| route.to_vec()).collect(),
            vec![Vec::new(); (counts.x * counts.y) as usize],
        );
        let mut board = Self { layout, clearances, routes, squares, corner: bounds.low(), side, counts };
        parts.iter().for_each(|part| board.enter(part.owner, part.rect));
        board
    }

    fn squares_under(&self, rect: Rect) -> impl Iterator<Item = usize> + use<> {
        let [xs, ys] = Axis::BOTH.map(|axis| {
            let index =
                |at: Coord| ((at - self.corner.on(axis)) / self.side).clamp(0, self.counts.on(axis) - 1);
            index(rect.on(axis).lo)..=index(rect.on(axis).hi)
        });
        let width = self.counts.x;
        ys.flat_map(move |y| xs.clone().map(move |x| (y * width + x) as usize))
    }

    fn enter(&mut self, object: Object, rect: Rect) {
        for square in self.squares_under(rect) {
            if self.squares[square].last() != Some(&object) {
                self.squares[square].push(object);
            }
        }
    }

    pub fn set_route(&mut self, wire: WireId, route: Vec<IntPoint>) {
        route.windows(2).for_each(|ends| self.enter(Object::Wire(wire), Rect::between(ends[0], ends[1])));
        self.routes[wire.index()] = route;
    }

    pub fn set_box(&mut self, body: BoxId, rect: Rect) {
        self.enter(Object::Box(body), rect);
        self.layout.boxes[body.index()] = rect;
    }

    /// All that reaches into `window` with its clearance, but for what is `lifted`. `None` if that is over `most`.
    pub fn obstacles(
        &self,
        window: Rect,
        lifted: impl Fn(Object) -> bool,
        most: usize,
    ) -> Option<Vec<Obstacle>> {
        let mut objects = Vec::new();
        for square in self.squares_under(window.widened(3 * self.clearances.separation)) {
            objects.extend(self.squares[square].iter().copied().filter(|&object| !lifted(object)));
            if objects.len() > 8 * most {
                return None;
            }
        }
        sort(&mut objects);
        objects.dedup();
        let mut found = Vec::new();
        for object in objects {
            match object {
                Object::Box(id) => found.push(self.body(id, self.layout.boxes[id.index()])),
                Object::Wire(id) => found.extend(self.segments(id, &self.routes[id.index()])),
                Object::Frame(id) => found.extend(self.sides(id)),
            }
        }
        found.retain(|obstacle| obstacle.rect.gap(window) < obstacle.clearance);
        (found.len() <= most).then_some(found)
    }

    pub fn body(&self, id: BoxId, rect: Rect) -> Obstacle {
        let is_node = self.layout.structure.node(id).is_some();
        let clearance = if is_node { self.clearances.separation } else { self.clearances.slight() };
        Obstacle { owner: Object::Box(id), rect, along: None, clearance, ports: [None; 2] }
    }

    pub fn segments(&self, wire: WireId, route: &[IntPoint]) -> impl Iterator<Item = Obstacle> {
        let ([source, target], clearance) = (self.layout.ends(wire), self.clearances.separation);
        route.windows(2).enumerate().map(move |(index, ends)| Obstacle {
            owner: Object::Wire(wire),
            rect: Rect::between(ends[0], ends[1]),
            along: Some(Heading::of(ends[0], ends[1]).axis()),
            clearance,
            ports: [(index == 0).then_some(source), (index + 2 == route.len()).then_some(target)],
        })
    }

    /// Each is as thick as it takes to keep its padding clear.
    fn sides(&self, id: FrameId) -> impl Iterator<Item = Obstacle> {
        let (frame, clearance) = (self.layout.frames[id.index()], self.clearances.separation);
        Axis::BOTH.into_iter().flat_map(move |axis| {
            let [low, high] = self.layout.structure.paddings[id.index()][axis as usize]
                .map(|padding| (padding - clearance).max(0));
            let span = frame.on(axis);
            [
                Span { hi: span.lo + low, ..Span::at(span.lo) },
                Span { lo: span.hi - high, ..Span::at(span.hi) },
            ]
            .map(|band| Obstacle {
                owner: Object::Frame(id),
                rect: frame.with(axis, band),
                along: Some(axis.other()),
                clearance,
                ports: [None; 2],
            })
        })
    }

    pub fn finish(self) {
        self.layout.routes.clear();
        for route in self.routes {
            route.into_iter().for_each(|at| self.layout.routes.extend(at));
            self.layout.routes.close();
        }
    }
}
