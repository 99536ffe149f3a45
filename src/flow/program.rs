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
    /// The cost of each unit of distance, whatever its sign, or [`Self::CONSTRAINT`].
    pub cost: Weight,
}

impl Link {
    /// Forbids a distance below 0, and is free above. An `Option` would make each link a third larger.
    const CONSTRAINT: Weight = -1;

    /// `None` if it is a constraint.
    pub fn weight(&self) -> Option<Weight> {
        (self.cost != Self::CONSTRAINT).then_some(self.cost)
    }

    pub fn distance(&self, shifts: &[Shift]) -> Shift {
        self.gap + shifts[self.to.index()] - shifts[self.from.index()]
    }
}

/// What shifts are to be multiples of. A solver only adds and subtracts gaps, so they are if all gaps are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Grain {
    pub size: Shift,
    /// If not, a link with a weight may still close exactly.
    pub strict: bool,
}

impl Grain {
    pub const FINE: Self = Self { size: 1, strict: false };

    pub fn floor(self, slack: Shift) -> Shift {
        slack - slack.rem_euclid(self.size)
    }

    pub fn nearest(self, shift: Shift) -> Shift {
        (shift + self.size / 2).div_euclid(self.size) * self.size
    }

    /// Rounds the gaps of `links`.
    pub fn apply(self, links: &mut [Link]) {
        for link in links.iter_mut().filter(|_| self.size > 1) {
            link.gap = match link.weight() {
                None => self.floor(link.gap),
                Some(_) if self.strict => self.nearest(link.gap),
                Some(_) => link.gap,
            };
        }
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

/// What a solver reads of a program. A part of one need not be copied for that.
pub(super) trait Terms {
    fn pulls(&self) -> &[Weight];
    fn links(&self) -> impl Iterator<Item = Link>;
}

impl Terms for Program {
    fn pulls(&self) -> &[Weight] {
        &self.pulls
    }

    fn links(&self) -> impl Iterator<Item = Link> {
        self.links.iter().copied()
    }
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
        self.links.push(Link { from, to, gap: slack, cost: Link::CONSTRAINT });
    }

    /// Each unit by which the distance, which is now `gap`, differs from 0 costs `weight`.
    pub fn pull_together(&mut self, from: Unknown, to: Unknown, gap: Shift, weight: Weight) {
        self.links.push(Link { from, to, gap, cost: weight });
    }

    /// Each unit by which `from` and `to`, which is above it, come closer saves `weight`.
    pub fn attract(&mut self, from: Unknown, to: Unknown, weight: Weight) {
        self.pulls[from.index()] += weight;
        self.pulls[to.index()] -= weight;
    }
}
