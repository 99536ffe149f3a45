//! What a sweep from the bottom up last saw in each column.

use crate::layout::{Coord, Span};

/// Runs of columns, each with the position of the item on top. The work depends on the number of runs that
/// an item covers, and never on its width.
#[derive(Default)]
pub(super) struct Skyline {
    /// The coordinates at which a run can start. Empty if they are so dense that each is its own rank.
    borders: Vec<Coord>,
    leftmost: Coord,
    /// By rank: one bit for whether a run starts there, and if so its item and the start of the next run.
    starts: Vec<u64>,
    runs: Vec<Run>,
}

#[derive(Clone, Copy)]
struct Run {
    item: u32,
    next: u32,
}

impl Skyline {
    /// One run of the item `ground`, ready for `spans`, whose upper ends are exclusive.
    pub fn reset(&mut self, spans: impl ExactSizeIterator<Item = Span> + Clone, ground: u32) {
        let all = spans.clone().reduce(Span::hull).unwrap_or_default();
        self.leftmost = all.lo;
        self.borders.clear();
        let mut ranks = all.len() as u64 + 1;
        if ranks > 4 * spans.len() as u64 + 1 {
            self.borders.extend(spans.flat_map(|span| [span.lo, span.hi]));
            self.borders.sort_unstable();
            self.borders.dedup();
            ranks = self.borders.len() as u64;
        }
        self.runs.clear();
        self.runs.resize(ranks as usize, Run { item: ground, next: ranks as u32 });
        self.starts.clear();
        self.starts.resize(self.runs.len().div_ceil(64), 0);
        self.starts[0] = 1;
    }

    fn rank(&self, x: Coord) -> usize {
        if self.borders.is_empty() {
            (x - self.leftmost) as usize
        } else {
            self.borders.partition_point(|&border| border < x)
        }
    }

    /// The start of the run that `rank` is in.
    fn run_at(&self, rank: usize) -> usize {
        let mut word = rank / 64;
        let mut bits = self.starts[word] & (u64::MAX >> (63 - rank % 64));
        while bits == 0 {
            word -= 1;
            bits = self.starts[word];
        }
        word * 64 + bits.ilog2() as usize
    }

    fn start(&mut self, rank: usize, item: u32, next: usize) {
        self.starts[rank / 64] |= 1 << (rank % 64);
        self.runs[rank] = Run { item, next: next as u32 };
    }

    /// Lays `item` over `span`, and tells `covered` each item that it covers.
    pub fn cover(&mut self, span: Span, item: u32, mut covered: impl FnMut(u32)) {
        let (lo, hi) = (self.rank(span.lo), self.rank(span.hi));
        let first = self.run_at(lo);
        let (mut rank, mut last_item) = (first, item);
        while rank < hi {
            if rank > lo {
                self.starts[rank / 64] &= !(1 << (rank % 64));
            }
            last_item = self.runs[rank].item;
            covered(last_item);
            rank = self.runs[rank].next as usize;
        }
        if rank > hi {
            self.start(hi, last_item, rank);
        }
        self.runs[first].next = lo as u32;
        self.start(lo, item, hi);
    }

    /// The items that are on top now.
    pub fn tops(&self) -> impl Iterator<Item = u32> {
        std::iter::successors(self.runs.first(), |run| self.runs.get(run.next as usize)).map(|run| run.item)
    }
}
