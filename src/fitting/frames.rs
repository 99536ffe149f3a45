//! What a frame keeps clear inside, how small it may get, and what moves with its sides.

use super::Fitting;
use crate::drawing::{Container, ContainerId, Point, Setting};
use crate::layout::{
    Axis, Coord, FrameId, FrameRole, IntPoint, Mark, Object, Rect, Role, Side, Span, each_near_pair,
};
use crate::trace::Holder;

/// A label of a frame.
struct Title<'a> {
    frame: FrameId,
    setting: &'a Setting,
    rect: Rect,
    /// The width of its text, which is less than its own if it spans the frame.
    text: Coord,
    /// The side that it is set against from the inside, if any.
    side: Option<(Axis, Side)>,
}

impl<'a> Fitting<'a> {
    pub(super) fn container_of(&self, frame: FrameId) -> Option<&'a Container> {
        let Holder::Container(id) = self.trace.holders[frame.index()] else { return None };
        Some(&self.trace.drawing().containers[id.index()])
    }

    /// Needs the captions and labels, which may lie in a title's way. Leaves the paddings, the least sizes, the lanes
    /// bonded to each other, and a slight box for each title that is no padding.
    pub(super) fn fit_frames(&mut self) {
        let frames = (0..self.trace.holders.len()).map(FrameId::new);
        for frame in frames.clone() {
            let Some(container) = self.container_of(frame) else { continue };
            let [low, high] = [container.padding.low, container.padding.high]
                .map(|at| self.trace.precision.scale.int_point(at));
            self.layout.structure_mut().paddings[frame.index()] =
                Axis::BOTH.map(|axis| [low.on(axis), high.on(axis)]);
            for (axis, least) in Axis::BOTH.into_iter().zip([container.least.width, container.least.height]) {
                if least > 0.0 {
                    self.layout.bound(
                        axis,
                        Mark::sides(frame),
                        self.trace.precision.scale.units(least) as Coord,
                    );
                }
            }
        }
        self.trace.lane_bonds().into_iter().for_each(|(axis, marks)| self.layout.bond(axis, marks));
        if self.policy.care.no_growth {
            frames.clone().for_each(|frame| self.limit_growth(frame));
        }
        let titles: Vec<Title> = frames.flat_map(|frame| self.titles(frame)).collect();
        let bands: Vec<Rect> = titles.iter().map(|title| self.band(title)).collect();
        let insets = self.layout.structure.paddings.clone();
        for (title, intruded) in titles.iter().zip(self.intruded(&bands, &titles)) {
            self.fit_title(title, intruded, insets[title.frame.index()]);
        }
    }

    /// Needs only the trace. Leaves all in a rigid frame, and its far sides, bonded to its corner.
    pub(super) fn stiffen_frames(&mut self) {
        let drawing = self.trace.drawing();
        if drawing.containers.is_empty() {
            return;
        }
        for (home, node) in self.trace.homed_nodes() {
            let around = drawing.outward(drawing[node].inside.or(drawing[node].parent));
            let groups = around.filter_map(|id| drawing.container(id).node);
            let rigid = groups.filter(|&group| drawing[group].is_rigid).last();
            let Some(Object::Frame(frame)) = rigid.and_then(|group| self.trace.home(group)) else { continue };
            for mark in [Side::Low, Side::High].into_iter().filter_map(|side| home.mark(side)) {
                Axis::BOTH
                    .into_iter()
                    .for_each(|axis| self.layout.bond(axis, [Mark::Frame(frame, Side::Low), mark]));
            }
        }
    }

    /// Shorter edges are no reason for a group that someone has sized to become larger.
    fn limit_growth(&mut self, frame: FrameId) {
        let [low, high] = Mark::sides(frame);
        for axis in Axis::BOTH {
            self.layout.limit(axis, [high, low], 0);
        }
    }

    fn titles(&self, frame: FrameId) -> impl Iterator<Item = Title<'a>> + use<'a> {
        let (drawing, precision, own) =
            (self.trace.drawing(), self.trace.precision, self.layout.frames[frame.index()]);
        let look = match self.trace.holders[frame.index()] {
            Holder::Container(id) => drawing.container(id).look,
            Holder::Backdrop(id) => &drawing.nodes[id.index()].look,
        };
        look.labels.iter().filter_map(move |label| {
            let setting = label.setting.as_deref()?;
            let text = precision.scale.units(setting.font.measure(label.text()).width) as Coord;
            let rect = precision.scale.rect(setting.bounds).moved(own.low());
            let is_inside =
                own.widened(precision.rounding()).holds(rect.with(Axis::X, Span::at(rect.x.middle())));
            let side = [Axis::Y, Axis::X].into_iter().find_map(|axis| Some((axis, anchored(setting, axis)?)));
            Some(Title { frame, setting, rect, text, side: side.filter(|_| is_inside) })
        })
    }

    /// The strip along a side that a title is in, or else the title itself.
    fn band(&self, title: &Title) -> Rect {
        let own = self.layout.frames[title.frame.index()];
        title.side.map_or(title.rect, |(axis, side)| {
            let line = Span::at(self.layout.position(Mark::Frame(title.frame, side), axis));
            own.with(axis, title.rect.on(axis).hull(line))
        })
    }

    /// For each band, whether it has a box in it, or a frame that is inside its own.
    fn intruded(&self, bands: &[Rect], titles: &[Title]) -> Vec<bool> {
        let mut found = vec![false; bands.len()];
        if bands.is_empty() {
            return found;
        }
        let (rects, slack) =
            ([bands, &self.layout.boxes, &self.layout.frames].concat(), self.trace.precision.rounding());
        // The validator reports a drawing with too many pairs.
        let _ = each_near_pair(&rects, 0, |band, other| {
            let Some(title) = titles.get(band).filter(|_| other >= bands.len()) else { return };
            let (own, rect) = (self.layout.frames[title.frame.index()], rects[other]);
            let is_frame = other >= bands.len() + self.layout.boxes.len();
            let is_held = own.widened(-slack).holds(rect);
            found[band] |= rect.gap(rects[band]) < -slack && !rect.is_point() && (is_held || !is_frame);
        });
        found
    }

    /// A title with a band to itself is padding. Any other is a box, and the frame changes its size only in ways
    /// that do not move it.
    fn fit_title(&mut self, title: &Title, intruded: bool, insets: [[Coord; 2]; 2]) {
        let (frame, own) = (title.frame, self.layout.frames[title.frame.index()]);
        let spare = (self.policy.separation + 2) / 3;
        for axis in Axis::BOTH {
            let extent =
                if title.setting.spans && axis == Axis::X { title.text } else { title.rect.on(axis).len() };
            let offset = anchored(title.setting, axis).filter(|_| own.holds(title.rect)).map_or(0, |side| {
                let line = self.layout.position(Mark::Frame(frame, side), axis);
                title.rect.on(axis).gap(Span::at(line)).max(0)
            });
            self.layout.bound(axis, Mark::sides(frame), extent + offset + spare);
        }
        if own.holds(title.rect) {
            self.keep_inside(title);
        }
        match title.side {
            Some((axis, side)) if !intruded || title.setting.spans => {
                let inset = insets[axis as usize][side as usize];
                let depth = self.band(title).on(axis).len() + if inset > 0 { inset } else { spare };
                let padding =
                    &mut self.layout.structure_mut().paddings[frame.index()][axis as usize][side as usize];
                *padding = depth.max(*padding);
            }
            // Nothing can come under the name in the middle of an empty bar.
            None if title.setting.is_automatic => {}
            // What is covered already has nothing to lose.
            None if intruded && own.holds(title.rect) => {}
            _ => {
                let body = Mark::Box(self.layout.add_box(title.rect, Role::Label), Side::Low);
                for axis in Axis::BOTH {
                    let side =
                        anchored(title.setting, axis).filter(|_| !(title.setting.spans && axis == Axis::X));
                    self.layout.bond(axis, [body, Mark::Frame(frame, side.unwrap_or(Side::Low))]);
                    if side.is_none() {
                        self.layout.bond(axis, Mark::sides(frame));
                    }
                }
            }
        }
    }

    /// A title that keeps its share of the frame's size comes nearer to both sides as that shrinks.
    fn keep_inside(&mut self, title: &Title) {
        let own = self.layout.frames[title.frame.index()];
        for (axis, share) in Axis::BOTH.into_iter().zip([title.setting.anchor.x, title.setting.anchor.y]) {
            if !(title.setting.spans && axis == Axis::X) && anchored(title.setting, axis).is_none() {
                let (inner, outer) = (title.rect.on(axis), own.on(axis));
                let slack =
                    ((inner.lo - outer.lo) as f64 / share).min((outer.hi - inner.hi) as f64 / (1.0 - share));
                self.layout.limit(axis, Mark::sides(title.frame), (slack as Coord).min(outer.len()));
            }
        }
    }

    /// Needs only the trace. Leaves a frame for each container without a size, from its corner to just past its
    /// members, which keeps other nodes out.
    pub(super) fn imply_frames(&mut self) {
        let drawing = self.trace.drawing();
        let margin = (self.policy.separation / 8).max(1);
        let mut hulls: Vec<Option<Rect>> = vec![None; drawing.containers.len()];
        for (node, home) in drawing.nodes.iter().zip(&self.trace.homes) {
            let Some(mut rect) = home.map(|home| self.layout.rect(home)) else { continue };
            let unsized_groups = drawing.outward(node.parent).map(|id| drawing.container(id));
            for group in unsized_groups.filter(|group| group.bounds.is_none()) {
                rect = rect.widened(margin);
                hulls[group.id.index()] = Some(hulls[group.id.index()].map_or(rect, |hull| hull.hull(rect)));
            }
        }
        for (index, hull) in hulls.into_iter().enumerate() {
            let Some(hull) = hull else { continue };
            let id = ContainerId::new(index);
            let from_corner = self
                .corner(id)
                .and_then(|corner| Some(hull.hull(Rect::at(corner))).filter(|rect| rect.low() == corner));
            let frame = self.layout.add_frame(from_corner.unwrap_or(hull), FrameRole::Seen);
            if from_corner.is_some() {
                self.layout.structure_mut().paddings[frame.index()] = [[self.policy.separation, 0]; 2];
            }
            self.implied.push((frame, id));
        }
    }

    /// Of a container without a size. The origin is where a program leaves a corner that it has not placed.
    fn corner(&self, id: ContainerId) -> Option<IntPoint> {
        let drawing = self.trace.drawing();
        let corner = drawing.nodes[drawing.container(id).node?.index()].centre?;
        (corner != Point::default()).then(|| self.trace.precision.scale.int_point(corner))
    }
}

/// The side that a label stays with, unless it stays somewhere between the two.
fn anchored(setting: &Setting, axis: Axis) -> Option<Side> {
    match if axis == Axis::X { setting.anchor.x } else { setting.anchor.y } {
        0.0 => Some(Side::Low),
        1.0 => Some(Side::High),
        _ => None,
    }
}
