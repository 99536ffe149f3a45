//! How far apart objects must stay: the separation, or their distance in the input if that was less.
//!
//! OGDF runs the edges of one node far closer than its separation. One clearance for all pairs would
//! either refuse those drawings or inflate them.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::bundles::{Bundles, side_by_side};
use crate::layout::{BoxId, Contact, Coord, Layout, Object, Part, Span, Structure, TooDense};

/// What is known of a layout before its clearances are, in its units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Survey {
    pub separation: Coord,
    /// Distances that differ by no more than this count as equal.
    pub noise: Coord,
    /// Things that are no farther apart than this touch.
    pub touch: Coord,
    /// How far outside any box a point may still be a port.
    pub port_slack: Coord,
    /// False only if it is certain that no segments cross, and that nothing touches.
    pub may_cross: bool,
    pub may_touch: bool,
    /// Whether a side may get a new port half a separation from an old one.
    pub new_ports: bool,
    /// Whether ports slide only on the middle half of a side.
    pub central_ports: bool,
}

pub(crate) struct Clearances {
    pub separation: Coord,
    pub noise: Coord,
    pub touch: Coord,
    /// The least length of a segment at a port: a bend any nearer to its node would be read as the port.
    pub stub: Coord,
    pub may_cross: bool,
    /// Whether the separation is far more than the layout has. Then no pairs are listed, and only empty strips go.
    pub crammed: bool,
    /// Whether the layout is as in the paper: points and wires that keep 1 from each other, and nothing else.
    pub is_bare_grid: bool,
    central_ports: bool,
    structure: Arc<Structure>,
    /// Whether wires that share a node need only half a separation.
    spares_relatives: bool,
    /// The pairs, lesser object first, that the input has closer than usual.
    tight: FxHashMap<[Object; 2], Coord>,
    /// The pairs that touch or overlap somewhere. There they move as one, and elsewhere they come no closer.
    pub touching: FxHashSet<[Object; 2]>,
    pub bundles: Bundles,
    /// The boxes that are in a pair of either kind.
    crowded: FxHashSet<Object>,
    /// Whether there are slight boxes or paddings, which any box may come close to.
    all_crowded: bool,
}

impl Clearances {
    pub fn new(layout: &Layout, survey: Survey) -> Result<Self, TooDense> {
        let Survey { separation, noise, may_cross, .. } = survey;
        let (tight, touching, bundles, crowded) = Default::default();
        let touch = survey.touch.min(separation / 8);
        let is_padded = layout.structure.paddings.iter().any(|padding| *padding != [[0; 2]; 2]);
        let all_crowded = is_padded || layout.structure.has_slight_boxes;
        let mut all = Self {
            separation,
            noise,
            touch,
            stub: 0,
            may_cross,
            crammed: separation > 1 && layout.is_crammed(separation - noise),
            is_bare_grid: false,
            central_ports: survey.central_ports,
            structure: layout.structure.clone(),
            spares_relatives: false,
            tight,
            touching,
            bundles,
            crowded,
            all_crowded,
        };
        all.stub = all.half().max(survey.port_slack + 1);
        if separation > 1 || survey.may_touch {
            layout.contacts(all.reach() - noise.min(all.reach() - all.touch - 1), |a, b, contact| {
                all.note(a, b, contact)
            })?;
            all.tight.retain(|pair, _| !all.touching.contains(pair));
            all.bundles.spare(separation);
        }
        all.is_bare_grid = all.is_uniform() && all.touching.is_empty() && layout.is_bare();
        all.spares_relatives = survey.new_ports;
        all.all_crowded |= survey.new_ports;
        Ok(all)
    }

    fn note(&mut self, a: &Part, b: &Part, contact: Contact) {
        let pair = [a.owner, b.owner];
        if let (Contact::Near(distance), [Object::Wire(one), Object::Wire(other)]) = (contact, pair)
            && self.is_narrow(distance)
            && one != other
        {
            self.bundles.add([one, other], side_by_side(a.rect, b.rect));
        }
        // However low a double bend is, its two sides do not hold on to each other.
        let is_jog = a.owner == b.owner && a.heading == b.heading && a.index.abs_diff(b.index) == 2;
        match contact {
            Contact::Near(distance) if distance <= self.touch && !is_jog => drop(self.touching.insert(pair)),
            Contact::Near(distance) if distance < self.between(pair[0], pair[1]) - self.noise => {
                self.tight.insert(pair, distance);
            }
            _ => return,
        }
        self.crowded.extend(pair.into_iter().filter(|owner| matches!(owner, Object::Box(_))));
    }

    /// No pair that is this far apart needs to be looked at.
    pub fn reach(&self) -> Coord {
        if self.crammed { self.touch + 1 } else { self.separation }
    }

    pub fn is_slight(&self, object: Object) -> bool {
        self.structure.is_slight(object)
    }

    /// The least distance of the two sides of a double bend.
    pub fn half(&self) -> Coord {
        (self.separation + 1) / 2
    }

    /// Whether two wires that are this far apart are hard to tell apart, and yet are not one.
    pub fn is_narrow(&self, distance: Coord) -> bool {
        distance > self.touch && distance <= self.narrow()
    }

    pub fn narrow(&self) -> Coord {
        self.separation * 2 / 5
    }

    /// The part of a `side` that a port may slide on. It stays off the corners.
    pub fn port_range(&self, side: Span) -> Span {
        let inset = if self.central_ports { side.len() / 4 } else { self.separation.min(side.len()) / 5 };
        Span { lo: side.lo + inset, hi: side.hi - inset }
    }

    /// What a slight box keeps.
    pub fn slight(&self) -> Coord {
        (3 * self.separation + 7) / 8
    }

    /// Whether all that does not touch is far enough apart, as on the paper's grid.
    pub fn is_uniform(&self) -> bool {
        self.separation == 1
    }

    /// Whether `body` may be closer than the separation to something.
    pub fn is_crowded(&self, body: BoxId) -> bool {
        self.all_crowded || self.crowded.contains(&Object::Box(body))
    }

    pub fn any_box_is_crowded(&self) -> bool {
        self.all_crowded || !self.crowded.is_empty()
    }

    /// What two objects keep unless the input has them closer.
    fn usual(&self, a: Object, b: Object) -> Coord {
        if a == b {
            self.half()
        } else if self.is_slight(a) || self.is_slight(b) {
            self.slight()
        } else {
            self.separation
        }
    }

    pub fn between(&self, a: Object, b: Object) -> Coord {
        let needed = self.tight.get(&[a.min(b), a.max(b)]).copied().unwrap_or_else(|| self.usual(a, b));
        let (true, Object::Wire(one), Object::Wire(other)) = (self.spares_relatives, a, b) else {
            return needed;
        };
        let [one, other] = [one, other].map(|wire| self.structure.terminals[wire.index()].map(|end| end.on));
        if one.iter().any(|end| other.contains(end)) { needed.min(self.half()) } else { needed }
    }
}
