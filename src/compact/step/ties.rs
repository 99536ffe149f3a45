use crate::flow::Unknown;

/// A union-find forest over the unknowns that must move together.
#[derive(Default)]
pub(super) struct Ties {
    parents: Vec<Unknown>,
}

impl Ties {
    pub fn clear(&mut self) {
        self.parents.clear();
    }

    pub fn count(&self) -> usize {
        self.parents.len()
    }

    pub fn fresh(&mut self) -> Unknown {
        self.parents.push(Unknown::new(self.parents.len()));
        Unknown::new(self.parents.len() - 1)
    }

    pub fn root(&mut self, mut unknown: Unknown) -> Unknown {
        while self.parents[unknown.index()] != unknown {
            self.parents[unknown.index()] = self.parents[self.parents[unknown.index()].index()];
            unknown = self.parents[unknown.index()];
        }
        unknown
    }

    pub fn tie(&mut self, a: Unknown, b: Unknown) {
        let root = self.root(a);
        self.parents[root.index()] = self.root(b);
    }
}
