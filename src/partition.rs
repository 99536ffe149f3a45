//! Disjoint sets of positions, as a union-find forest.

#[derive(Clone, Debug, Default)]
pub(crate) struct Partition {
    parents: Vec<u32>,
}

impl Partition {
    /// Each position by itself.
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count as u32).collect() }
    }

    pub fn clear(&mut self) {
        self.parents.clear();
    }

    pub fn count(&self) -> usize {
        self.parents.len()
    }

    /// Adds a position by itself.
    pub fn add(&mut self) -> usize {
        self.parents.push(self.parents.len() as u32);
        self.parents.len() - 1
    }

    /// The position that stands for all in one set.
    pub fn root(&mut self, mut position: usize) -> usize {
        while self.parents[position] as usize != position {
            self.parents[position] = self.parents[self.parents[position] as usize];
            position = self.parents[position] as usize;
        }
        position
    }

    /// False if the two were in one set already.
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.parents[a] = b as u32;
        a != b
    }
}
