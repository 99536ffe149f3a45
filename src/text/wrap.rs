//! Where the lines of a paragraph end.

use std::ops::Range;

use super::run::Run;

/// How a renderer breaks lines.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Wrapping {
    /// Each line takes all that fits, up to a place where Unicode allows a break. A long word sticks out.
    Greedy,
    /// A line that is too wide keeps as large a share of its characters as it has of room, back to a character that
    /// `is_break`, and is then measured again. A long word is cut.
    ByProportion { is_break: fn(char) -> bool },
}

impl Wrapping {
    /// At least one.
    pub(super) fn lines(self, run: &Run, room: f64) -> Vec<Range<usize>> {
        match self {
            Self::Greedy => greedy(run, room),
            Self::ByProportion { is_break } => by_proportion(run, room, is_break),
        }
    }
}

fn greedy(run: &Run, room: f64) -> Vec<Range<usize>> {
    let mut lines = Vec::new();
    let mut line = 0..0;
    for (offset, _) in unicode_linebreak::linebreaks(run.text(0..run.len())) {
        let end = run.position(offset);
        if !line.is_empty() && run.width(line.start..end) > room {
            lines.push(line.clone());
            line.start = line.end;
        }
        line.end = end;
    }
    lines.push(line);
    lines
}

fn by_proportion(run: &Run, room: f64, is_break: fn(char) -> bool) -> Vec<Range<usize>> {
    let is_visible = |position: &usize| !run.base(*position).is_whitespace();
    let mut lines = Vec::new();
    let mut rest = 0..run.len();
    loop {
        let mut line = rest.clone();
        while line.len() > 1 && run.width(line.clone()) > room.max(0.0) {
            let count = (line.len() as f64 * room / run.width(line.clone())).max(1.0);
            let cut = ((count - 1.0).round() as usize).clamp(1, line.len() - 1);
            line.end = last_break(run, line.clone(), count, is_break).unwrap_or(line.start + cut);
        }
        lines.push(line.clone());
        let Some(next) = (line.end..rest.end).find(is_visible) else { return lines };
        rest = next..(next..rest.end).rfind(is_visible).map_or(rest.end, |last| last + 1);
    }
}

/// The end of the longest start of `line` that has fewer than `count` graphemes and ends at a break. A break that
/// can be seen, such as a hyphen, stays with the word before it.
fn last_break(run: &Run, line: Range<usize>, count: f64, is_break: fn(char) -> bool) -> Option<usize> {
    let longest = (count.ceil() as usize - 1).min(line.len() - 1);
    let is_end = |&end: &usize| {
        let next = run.base(end);
        is_break(run.base(end - 1)) || (is_break(next) && next.is_whitespace())
    };
    (line.start + 1..=line.start + longest).rfind(is_end)
}
