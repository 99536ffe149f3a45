//! Where the label models of diagram editors put a label.

use crate::drawing::{Bounds, Point, Setting, Size};
use crate::tolerance::pixels::NEARLY_IN_LINE;
use crate::tolerance::spelling::LEAST_DIVISOR;

/// A label that covers this share of a side of its owner is a strip along that side.
const STRIP_SHARE: f64 = 0.9;

/// The anchor that a position names: `t`, `br`, `ne`, `SouthWest` and so on. Anything else is the centre.
pub(super) fn compass(position: &str) -> Point {
    let position = position.to_ascii_lowercase();
    let names = |letters: [char; 2], words: [&str; 2]| {
        if position.len() <= 2 {
            position.contains(letters)
        } else {
            words.iter().any(|word| position.contains(word))
        }
    };
    let share = |low: bool, high: bool| 0.5 + (f64::from(high) - f64::from(low)) / 2.0;
    Point::new(
        share(names(['l', 'w'], ["left", "west"]), names(['r', 'e'], ["right", "east"])),
        share(names(['t', 'n'], ["top", "north"]), names(['b', 's'], ["bottom", "south"])),
    )
}

/// A label of `size` against the `anchor` of an owner, inside or outside it.
pub(super) fn against(anchor: Point, outside: bool, size: Size, owner: Size) -> Setting {
    const DISTANCE: f64 = 4.0;
    let start = |share: f64, own: f64, whole: f64| {
        let outward = 2.0 * share - 1.0;
        share * (whole - own) + if outside { outward * (own + DISTANCE) } else { 0.0 }
    };
    let corner =
        Point::new(start(anchor.x, size.width, owner.width), start(anchor.y, size.height, owner.height));
    Setting { bounds: Bounds { corner, size }, anchor, ..Setting::default() }
}

/// The point of an `owner` that `label`, which counts from its corner, stays with: on each axis the middle if it is
/// there, and else the nearer side.
pub(super) fn nearest_anchor(label: Bounds, owner: Size) -> Point {
    let offset = label.centre().minus(owner.half());
    let share = |offset: f64| if offset.abs() <= NEARLY_IN_LINE { 0.5 } else { f64::from(offset > 0.0) };
    Point::new(share(offset.x), share(offset.y))
}

/// Where `label` goes when its owner changes from `old` to `new`. It keeps its corner or its strip, and stays inside if
/// it was.
pub(super) fn carried(label: Bounds, old: Bounds, new: Bounds) -> Bounds {
    let own = label.moved(Point::default().minus(old.corner));
    let anchor = nearest_anchor(own, old.size);
    let along = |start: f64, length: f64, anchor: f64, [was, now]: [f64; 2]| {
        let is_inside = start >= -NEARLY_IN_LINE && start + length <= was + NEARLY_IN_LINE;
        let is_strip = anchor == 0.5 && length > STRIP_SHARE * was;
        let length = if is_strip { (length + now - was).max(0.0) } else { length };
        let start = if is_strip { start } else { start + anchor * (now - was) };
        if is_inside && now < was && !is_strip {
            (start.min(now - length).max(0.0), length.min(now))
        } else {
            (start, length)
        }
    };
    let (x, width) = along(own.corner.x, own.size.width, anchor.x, [old.size.width, new.size.width]);
    let (y, height) = along(own.corner.y, own.size.height, anchor.y, [old.size.height, new.size.height]);
    Bounds::new(x, y, width, height).moved(new.corner)
}

/// A place, told by a segment of a path.
#[derive(Clone, Copy, Debug)]
pub(super) struct PathPosition {
    pub segment: usize,
    /// Of the segment, and its direction.
    pub length: f64,
    pub unit: Point,
    /// From the start of the segment, and to its right.
    pub along: f64,
    pub aside: f64,
}

impl PathPosition {
    /// At `share` of a segment. A negative `segment` counts from the end.
    pub fn on(path: &[Point], segment: i64, share: f64) -> Option<Self> {
        let last = path.len().checked_sub(2)? as i64;
        let segment = if segment < 0 { segment + last + 1 } else { segment }.clamp(0, last) as usize;
        let (way, length) = (
            path[segment + 1].minus(path[segment]),
            path[segment].beeline(path[segment + 1]).max(LEAST_DIVISOR),
        );
        Some(Self {
            segment,
            length,
            unit: Point::new(way.x / length, way.y / length),
            along: share * length,
            aside: 0.0,
        })
    }

    /// In the middle of the longest segment.
    pub fn midway(path: &[Point]) -> Option<Self> {
        let each = (0..path.len() as i64 - 1).filter_map(|segment| Self::on(path, segment, 0.5));
        each.max_by(|a, b| a.length.total_cmp(&b.length))
    }

    /// Of the centre of `label`, by the segment that is nearest to it.
    pub fn of(label: Bounds, path: &[Point]) -> Option<Self> {
        let centre = label.centre();
        let feet = path.windows(2).map(|ends| centre.foot(ends[0], ends[1]));
        let remoteness = feet.map(|foot| label.nearest(foot).beeline(foot) + 0.01 * centre.beeline(foot));
        let (segment, _) = remoteness.enumerate().min_by(|a, b| a.1.total_cmp(&b.1))?;
        let place = Self::on(path, segment as i64, 0.0)?;
        let offset = centre.minus(path[segment]);
        Some(Self { along: offset.dot(place.unit), aside: offset.dot(place.right()), ..place })
    }

    fn right(self) -> Point {
        Point::new(-self.unit.y, self.unit.x)
    }

    /// Half the extent of a label along the segment, and across it.
    pub fn halves(self, size: Size) -> [f64; 2] {
        [self.unit, self.right()].map(|way| Point::new(way.x.abs(), way.y.abs()).dot(size.half()))
    }

    pub fn setting(self, path: &[Point], size: Size) -> Setting {
        let way = |unit: Point, distance: f64| Point::default().toward(unit, distance);
        let centre = path[self.segment].plus(way(self.unit, self.along)).plus(way(self.right(), self.aside));
        Setting { bounds: Bounds::around(centre, size), ..Setting::default() }
    }
}
