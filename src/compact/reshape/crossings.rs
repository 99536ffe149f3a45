use super::board::Obstacle;
use crate::layout::{Heading, IntPoint, Object, Rect};
use crate::sorting::sort;

/// What a route crosses.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Crossings {
    pub of_wires: usize,
    /// The different wires among those.
    partners: usize,
    pub of_frames: usize,
}

impl Crossings {
    pub fn of(route: &[IntPoint], obstacles: &[Obstacle]) -> Self {
        let mut crossed = Vec::new();
        for ends in route.windows(2) {
            let (own, across) =
                (Rect::between(ends[0], ends[1]), Some(Heading::of(ends[0], ends[1]).axis().other()));
            crossed.extend(
                obstacles
                    .iter()
                    .filter(|other| other.along == across && other.rect.gap(own) < 0)
                    .map(|other| other.owner),
            );
        }
        let of_frames = crossed.extract_if(.., |owner| matches!(owner, Object::Frame(_))).count();
        let of_wires = crossed.len();
        sort(&mut crossed);
        crossed.dedup();
        Self { of_wires, partners: crossed.len(), of_frames }
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            of_wires: self.of_wires + other.of_wires,
            partners: self.partners + other.partners,
            of_frames: self.of_frames + other.of_frames,
        }
    }

    /// `None` if `other` has more of any kind.
    pub fn minus(self, other: Self) -> Option<Self> {
        Some(Self {
            of_wires: self.of_wires.checked_sub(other.of_wires)?,
            partners: self.partners.checked_sub(other.partners)?,
            of_frames: self.of_frames.checked_sub(other.of_frames)?,
        })
    }
}
