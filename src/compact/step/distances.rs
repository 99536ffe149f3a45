//! The rule for two items, one above the other: how close may they come?

use super::parts::{End, Form, Item, Way};
use crate::compact::clearance::Clearances;
use crate::layout::{Axis, Coord, Layout, Object, Side};

#[derive(Clone, Copy)]
pub(super) struct Distances<'a> {
    pub layout: &'a Layout,
    pub clearances: &'a Clearances,
}

/// One kind of clearance.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    scope: Scope,
    /// Items that are this far apart along x are out of each other's way.
    pub aside: Coord,
    /// No pair needs to keep more than this along y, but for paddings.
    pub above: Coord,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    /// The separation, between all that is not slight.
    Full,
    /// What slight boxes keep from anything.
    Slight,
    /// The spacings that nodes and frames ask for.
    Spaced,
}

impl Distances<'_> {
    /// Those that the layout has a use for.
    pub fn rules(self) -> impl Iterator<Item = Rule> {
        let (Self { layout, clearances }, noise) = (self, self.clearances.noise);
        let square = |scope, distance: Coord| Rule {
            scope,
            aside: (distance - noise).max(1),
            above: (distance - noise).max(1),
        };
        let widest = |axis: Axis| {
            layout.structure.spacings.values().map(|gaps| gaps.among.on(axis).max(gaps.own)).max()
        };
        let spaced = widest(layout.upright.other()).zip(widest(layout.upright));
        let rules = [
            Some(square(Scope::Full, clearances.separation)),
            layout.structure.has_slight_boxes.then(|| square(Scope::Slight, clearances.slight())),
            spaced.map(|(aside, above)| Rule { scope: Scope::Spaced, aside, above }),
        ];
        rules.into_iter().flatten()
    }

    pub fn takes_part(self, rule: Rule, item: &Item) -> bool {
        match rule.scope {
            // On a grid, a row of points and pieces is one item whatever their owners.
            Scope::Full => !self.clearances.is_slight(item.owner) || self.clearances.is_uniform(),
            Scope::Slight => true,
            Scope::Spaced => self.layout.structure.spacings.contains_key(&item.owner),
        }
    }

    /// If not, an earlier rule has kept the two apart already.
    pub fn is_decided_by(self, rule: Rule, pair: [&Item; 2]) -> bool {
        rule.scope != Scope::Slight || pair.iter().any(|item| self.clearances.is_slight(item.owner))
    }

    /// The distance that `upper` must keep above `lower`, or `None` if they may pass each other.
    /// It is never more than they have now, so that not moving is always allowed.
    pub fn kept(self, rule: Rule, lower: &Item, upper: &Item) -> Option<Coord> {
        if rule.scope == Scope::Spaced { self.spacing(lower, upper) } else { self.clearance(lower, upper) }
    }

    /// A frame asks for its spacing on its outside only.
    fn spacing(self, lower: &Item, upper: &Item) -> Option<Coord> {
        let (distance, upright) = (upper.rect.y.lo - lower.rect.y.hi, self.layout.upright);
        let gaps = self.layout.structure.spacing([lower.owner, upper.owner]);
        let is_inside = lower.form == Form::Side(Side::Low) || upper.form == Form::Side(Side::High);
        let aside = lower.rect.x.gap(upper.rect.x);
        match is_inside {
            _ if distance < 0 => None,
            true => (aside < 0).then_some(0),
            // Two that are too close on both axes are kept on the one on which they lack less.
            false => {
                let lacks = |gap: Coord, axis: Axis| gaps.on(axis) - self.clearances.noise - gap;
                let beside = lacks(aside, upright.other());
                (beside > 0 && (aside < self.clearances.separation || lacks(distance, upright) < beside))
                    .then_some(gaps.on(upright).min(distance))
            }
        }
    }

    fn clearance(self, lower: &Item, upper: &Item) -> Option<Coord> {
        let Clearances { separation, noise, .. } = *self.clearances;
        let distance = upper.rect.y.lo - lower.rect.y.hi;
        if self.clearances.is_uniform() {
            let jog =
                matches!([lower.form, upper.form], [Form::Piece(_), Form::Piece(_)]) && lower.adjoins(upper);
            return (distance > 0 && !jog).then_some(1);
        }
        if distance < 0 || lower.adjoins(upper) {
            return None;
        }
        if let Some(padding) = self.padding(lower, upper) {
            return Some(padding.min(distance));
        }
        let aside = match (lower.form, upper.form) {
            (Form::Piece(_) | Form::Side(_), Form::Port) => aside_from_verticals(lower, upper)?,
            (Form::Port, Form::Piece(_) | Form::Side(_)) => aside_from_verticals(upper, lower)?,
            _ => lower.rect.x.gap(upper.rect.x),
        };
        let needed = self.clearances.between(lower.owner, upper.owner);
        let in_the_way = aside < needed - noise;
        match (lower.owner, upper.owner) {
            // A wire may pass close to itself at a double bend, but a narrow U would read badly.
            (one, other) if one == other => in_the_way.then_some(separation.min(distance)),
            // Two wires are close only where they are close now.
            (Object::Wire(_), Object::Wire(_)) => {
                let would_meet =
                    aside < separation - noise && lead_apart(lower, upper, distance >= separation - noise);
                (in_the_way || would_meet).then_some(separation.min(distance))
            }
            _ => in_the_way.then_some(needed.min(distance)),
        }
    }

    /// What a frame asks for, if one item is its side and the other is inside.
    pub fn padding(self, lower: &Item, upper: &Item) -> Option<Coord> {
        let of = |item: &Item, side: Side| match item.owner {
            Object::Frame(id) if item.form == Form::Side(side) => {
                self.layout.structure.paddings[id.index()][self.layout.upright as usize][side as usize]
            }
            _ => 0,
        };
        let padding = of(lower, Side::Low).max(of(upper, Side::High));
        (padding > 0 && lower.rect.x.gap(upper.rect.x) < 0).then(|| padding.max(self.clearances.slight()))
    }
}

/// Whether the verticals at the nearest ends of two items lead away from each other, so that they would run side
/// by side if the items passed. A jog that is yet to be made counts only where the wires are `far` apart.
fn lead_apart(lower: &Item, upper: &Item, far: bool) -> bool {
    let lower_is_left = lower.rect.x.lo < upper.rect.x.lo;
    let leads = |item: &Item, end: usize, way: Way| {
        item.ways[end] == way
            || (far && item.ways[end] == Way::Level && matches!(item.ends()[end], End::Jog(_)))
    };
    leads(lower, usize::from(lower_is_left), Way::Down) && leads(upper, usize::from(!lower_is_left), Way::Up)
}

/// A port stands for its vertical segment, which keeps its distance from other vertical ones, and must not
/// come to cross a piece or cease to.
fn aside_from_verticals(piece: &Item, port: &Item) -> Option<Coord> {
    if piece.rect.x.gap(port.rect.x) < 0 {
        return Some(0);
    }
    let ends = piece.ends().into_iter().zip([piece.rect.x.lo, piece.rect.x.hi]);
    ends.filter(|(end, _)| !matches!(end, End::Port(_))).map(|(_, x)| (x - port.rect.x.lo).abs()).min()
}
