use crate::flow::Unknown;
use crate::partition::Partition;

/// The sets of unknowns that must move together.
#[derive(Default)]
pub(super) struct Ties(Partition);

impl Ties {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn count(&self) -> usize {
        self.0.count()
    }

    pub fn fresh(&mut self) -> Unknown {
        Unknown::new(self.0.add())
    }

    pub fn root(&mut self, unknown: Unknown) -> Unknown {
        Unknown::new(self.0.root(unknown.index()))
    }

    pub fn tie(&mut self, a: Unknown, b: Unknown) {
        self.0.join(a.index(), b.index());
    }
}
