use crate::id::id;

id! {
    /// An unknown: how far something moves.
    pub(crate) struct Unknown
}

/// A value of an unknown.
pub(crate) type Shift = i64;

/// A cost per unit of shift. In the dual it is an amount of flow.
pub(crate) type Weight = i64;

/// Far above the sum of all real weights, and far below overflow.
pub(super) const RIGID: Weight = 1 << 60;

/// A cost on the distance `gap + shift[to] − shift[from]`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub from: Unknown,
    pub to: Unknown,
    /// The distance while nothing has moved.
    pub gap: Shift,
    /// The cost of each unit of distance, whatever its sign. `None` forbids a distance below 0, and is free above.
    pub weight: Option<Weight>,
}

impl Link {
    pub fn distance(&self, shifts: &[Shift]) -> Shift {
        self.gap + shifts[self.to.index()] - shifts[self.from.index()]
    }
}

/// Minimise the cost of all links, less each unknown's shift times its pull.
///
/// Not moving at all must be allowed, and the cost must have a minimum.
#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    /// For each unknown; they sum to 0.
    pub pulls: Vec<Weight>,
    pub links: Vec<Link>,
}

impl Program {
    /// Starts anew with `unknowns` unknowns, and keeps the memory.
    pub fn reset(&mut self, unknowns: usize) {
        self.pulls.clear();
        self.pulls.resize(unknowns, 0);
        self.links.clear();
    }

    /// `from` may move toward `to`, which is above it, by at most `slack`.
    pub fn keep_apart(&mut self, from: Unknown, to: Unknown, slack: Shift) {
        debug_assert!(slack >= 0);
        self.links.push(Link { from, to, gap: slack, weight: None });
    }

    /// Each unit by which `from` and `to`, which is above it, come closer saves `weight`.
    pub fn attract(&mut self, from: Unknown, to: Unknown, weight: Weight) {
        self.pulls[from.index()] += weight;
        self.pulls[to.index()] -= weight;
    }
}
