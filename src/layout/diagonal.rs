//! An edge that is one slanted line, and the chain of boxes that covers it.

use super::{BoxId, IntPoint, Layout, Rect};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Diagonal {
    /// What it starts and ends on. The first cover is fastened to both.
    pub ends: [BoxId; 2],
    /// The first cover and the last. Those between them are fastened to the first.
    pub chain: [BoxId; 2],
    /// From its start to its end, as it was traced.
    pub way: IntPoint,
}

impl Diagonal {
    pub fn covers(self) -> std::ops::RangeInclusive<usize> {
        self.chain[0].index()..=self.chain[1].index()
    }
}

/// `count` rectangles that together cover the line between two points, from the first on.
pub(crate) fn covers_of([from, to]: [IntPoint; 2], count: usize) -> impl Iterator<Item = Rect> {
    let cut = move |step: usize| from.toward(to, step as f64 / count as f64);
    (0..count).map(move |step| Rect::between(cut(step), cut(step + 1)))
}

impl Layout {
    /// Where `diagonal` starts and ends now.
    pub fn line_of(&self, diagonal: Diagonal) -> [IntPoint; 2] {
        [0, 1].map(|end| {
            let cover = self.boxes[diagonal.chain[end].index()];
            let side = |way: i64, low, high| if (way > 0) == (end == 0) { low } else { high };
            IntPoint {
                x: side(diagonal.way.x, cover.x.lo, cover.x.hi),
                y: side(diagonal.way.y, cover.y.lo, cover.y.hi),
            }
        })
    }
}
