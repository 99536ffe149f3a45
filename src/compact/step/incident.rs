use crate::flow::Unknown;

/// For each unknown, the positions of the pairs that it is in.
pub(super) struct Incident {
    /// Where the positions of each unknown start, and where the last end.
    starts: Vec<u32>,
    positions: Vec<u32>,
}

impl Incident {
    pub fn new(
        unknowns: usize,
        pairs: impl DoubleEndedIterator<Item = [Unknown; 2]> + ExactSizeIterator + Clone,
    ) -> Self {
        // A counting sort: each start begins as the end of its unknown's positions, and counts down.
        let mut starts = vec![0; unknowns + 1];
        pairs.clone().flatten().for_each(|unknown| starts[unknown.index()] += 1);
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut positions = vec![0; 2 * pairs.len()];
        for (position, pair) in pairs.enumerate().rev() {
            for unknown in pair {
                starts[unknown.index()] -= 1;
                positions[starts[unknown.index()] as usize] = position as u32;
            }
        }
        Self { starts, positions }
    }

    pub fn of(&self, unknown: Unknown) -> impl Iterator<Item = usize> {
        let own = self.starts[unknown.index()] as usize..self.starts[unknown.index() + 1] as usize;
        self.positions[own].iter().map(|&position| position as usize)
    }
}
