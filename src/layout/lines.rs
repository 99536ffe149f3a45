//! Which neighbours are in line, and which nearly are.

use std::collections::BTreeSet;

use super::{Axis, BoxId, Coord, Layout, Mark, Side, Span};
use crate::sorting::{sort, sort_by_key};

/// What an eye makes of small distances.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sight {
    /// An offset up to this is none.
    pub exact: Coord,
    /// One up to this is a near miss.
    pub near: Coord,
    /// A double bend lower than this looks like an accident.
    pub tiny_jog: Coord,
    /// Stacked frames that end within this of each other were meant to end together.
    pub ragged: Coord,
}

/// Two things that are in line on an axis, or nearly.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub marks: [Mark; 2],
    /// How far the second is beyond the line of the first.
    pub offset: Coord,
}

impl Layout {
    /// Nodes line up with their neighbours by their centres or their tops, and frames by any side.
    pub fn lines(&self, axis: Axis, sight: Sight) -> Vec<Line> {
        let of_nodes = self.neighbours(axis.other(), sight.exact).into_iter().filter_map(|pair| {
            let [one, other] = pair.map(|id| self.boxes[id.index()].on(axis));
            let offsets = [other.middle() - one.middle(), other.lo - one.lo];
            let marks = if axis == Axis::Y { offsets.as_slice() } else { &offsets[..1] };
            let within = |most: Coord| marks.iter().copied().find(|offset| offset.abs() <= most);
            let offset = within(sight.exact).or(within(sight.near))?;
            Some(Line { marks: pair.map(|id| Mark::Box(id, Side::Low)), offset })
        });
        let of_frames = [Side::Low, Side::High].map(|side| self.frame_lines(axis, side, sight));
        of_nodes.chain(of_frames.into_iter().flatten()).collect()
    }

    /// The lines that nearly hold.
    pub fn near_misses(&self, axis: Axis, sight: Sight) -> Vec<Line> {
        let mut lines = self.lines(axis, sight);
        lines
            .extend(self.ragged_sides(axis, sight).into_iter().filter(|line| line.offset.abs() > sight.near));
        lines.retain(|line| line.offset.abs() > sight.exact);
        lines
    }

    /// Both sides of each two frames that are apart, and that nearly start and nearly end together on `axis`.
    pub fn ragged_sides(&self, axis: Axis, sight: Sight) -> Vec<Line> {
        /// Each frame is compared with so many of those that start after it.
        const FOLLOWERS: usize = 12;
        let mut frames: Vec<_> = self.visible_frames().collect();
        sort_by_key(&mut frames, |(_, rect)| rect.on(axis).lo);
        let pairs = (0..frames.len()).flat_map(|first| {
            let one = frames[first];
            frames[first + 1..].iter().take(FOLLOWERS).map(move |&other| [one, other])
        });
        let each =
            pairs.filter(|[(_, one), (_, other)]| one.gap(*other) >= -sight.exact).filter_map(|pair| {
                let sides = [Side::Low, Side::High].map(|side| {
                    let marks = pair.map(|(frame, _)| Mark::Frame(frame, side));
                    Line { marks, offset: self.distance(marks, axis) }
                });
                sides.iter().all(|line| line.offset.abs() <= sight.ragged).then_some(sides)
            });
        each.flatten().collect()
    }

    fn frame_lines(&self, axis: Axis, side: Side, sight: Sight) -> Vec<Line> {
        let marks = self.visible_frames().map(|(frame, _)| Mark::Frame(frame, side));
        let mut sides: Vec<_> = marks.map(|mark| (self.position(mark, axis), mark)).collect();
        sort(&mut sides);
        let each = sides.windows(2).filter_map(|two| {
            let (marks, offset) = ([two[0].1, two[1].1], two[1].0 - two[0].0);
            let are_apart = self.rect(marks[0].owner()).gap(self.rect(marks[1].owner())) >= -sight.exact;
            (offset <= if are_apart { sight.near } else { sight.exact }).then_some(Line { marks, offset })
        });
        each.collect()
    }

    /// The pairs of nodes in which one is the first that a look from the other's centre meets along `axis`. The lower
    /// comes first. They may overlap by `slack`.
    pub fn neighbours(&self, axis: Axis, slack: Coord) -> Vec<[BoxId; 2]> {
        let mut pairs = Vec::new();
        for backward in [false, true] {
            // At its near side a node ends the looks that meet it, and at its far side its own begins.
            let mut events = Vec::with_capacity(2 * self.boxes.len());
            for (node, rect) in self.nodes() {
                let Span { lo, hi } = rect.on(axis);
                let (near, far) = if backward { (-hi, -lo) } else { (lo, hi) };
                events.extend([(near, false), ((far - slack).max(near), true)].map(|at| (at, node)));
            }
            sort(&mut events);
            let mut looks: BTreeSet<(Coord, BoxId)> = BTreeSet::new();
            for ((_, begins), node) in events {
                let across = self.boxes[node.index()].on(axis.other());
                if begins {
                    looks.insert((across.middle(), node));
                    continue;
                }
                // A look that only grazes a node goes on.
                let graze = slack.min(across.len() / 2);
                let met = (across.lo + graze, BoxId::new(0))..(across.hi - graze + 1, BoxId::new(0));
                while let Some(&(line, looker)) = looks.range(met.clone()).next() {
                    looks.remove(&(line, looker));
                    pairs.push(if backward { [node, looker] } else { [looker, node] });
                }
            }
        }
        sort(&mut pairs);
        pairs.dedup();
        pairs
    }
}
