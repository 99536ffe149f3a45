use crate::flow::Unknown;

/// For each unknown, the positions of the pairs that it is in.
pub(super) struct Incident(Vec<(Unknown, u32)>);

impl Incident {
    pub fn new(pairs: impl Iterator<Item = [Unknown; 2]>) -> Self {
        let mut entries: Vec<_> =
            pairs.zip(0..).flat_map(|(pair, position)| pair.map(|unknown| (unknown, position))).collect();
        entries.sort_unstable_by_key(|&(unknown, _)| unknown);
        Self(entries)
    }

    pub fn of(&self, unknown: Unknown) -> impl Iterator<Item = usize> {
        let start = self.0.partition_point(|&(other, _)| other < unknown);
        self.0[start..]
            .iter()
            .take_while(move |&&(other, _)| other == unknown)
            .map(|&(_, position)| position as usize)
    }
}
