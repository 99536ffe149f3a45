//! How far apart objects must stay: the separation, or their distance in the input if that was less.
//!
//! OGDF runs the edges of one node far closer than its separation. One clearance for all pairs would
//! either refuse those drawings or inflate them.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::layout::{BoxId, Contact, Coord, Layout, Object, TooDense};

pub(crate) struct Clearances {
    pub separation: Coord,
    /// Distances that differ by no more than this count as equal.
    pub noise: Coord,
    /// The least length of a segment at a port: a bend any nearer to its node would be read as the port.
    pub stub: Coord,
    /// Whether any segments cross.
    pub crossings: bool,
    /// The pairs, lesser object first, that the input has closer than usual.
    tight: FxHashMap<[Object; 2], Coord>,
    /// The boxes that are in such a pair.
    crowded: FxHashSet<Object>,
}

impl Clearances {
    /// `port_slack` is how far outside any box a point may still be a port.
    pub fn new(
        layout: &Layout,
        separation: Coord,
        noise: Coord,
        port_slack: Coord,
        crossings: bool,
    ) -> Result<Self, TooDense> {
        let (tight, crowded) = Default::default();
        let mut all = Self { separation, noise, stub: 0, crossings, tight, crowded };
        all.stub = all.half().max(port_slack + 1);
        if separation > 1 {
            layout.contacts(separation - noise, |a, b, contact| match contact {
                Contact::Near(distance) if distance < all.between(a.owner, b.owner) - noise => {
                    all.tight.insert([a.owner, b.owner], distance);
                    all.crowded.extend(
                        [a.owner, b.owner].into_iter().filter(|owner| matches!(owner, Object::Box(_))),
                    );
                }
                _ => {}
            })?;
        }
        Ok(all)
    }

    /// The least distance of the two sides of a double bend.
    pub fn half(&self) -> Coord {
        (self.separation + 1) / 2
    }

    /// Whether all that does not touch is far enough apart, as on the paper's grid.
    pub fn is_uniform(&self) -> bool {
        self.separation == 1
    }

    /// Whether `node` may be closer than the separation to something.
    pub fn is_crowded(&self, node: BoxId) -> bool {
        self.crowded.contains(&Object::Box(node))
    }

    pub fn any_box_is_crowded(&self) -> bool {
        !self.crowded.is_empty()
    }

    pub fn between(&self, a: Object, b: Object) -> Coord {
        let usual = if a == b { self.half() } else { self.separation };
        self.tight.get(&[a.min(b), a.max(b)]).copied().unwrap_or(usual)
    }
}
