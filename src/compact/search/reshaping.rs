//! The search with `reshape`: stretch the layout a little, rearrange it, compact it again, and compare.

use super::schedules::{PRUNE, RESHAPING_HOME, RESHAPING_RECOVERY, RESHAPING_STRETCH};
use super::searcher::Searcher;
use crate::compact::reshape::{Freedom, MoveCosts, packings, rearrange};
use crate::compact::verify::verify;
use crate::layout::{Axis, Coord, Rect, Span};

/// Goes on from the best way to pack the components, if there are several.
pub(super) fn pack(searcher: &mut Searcher) {
    let instance = searcher.alternation.instance;
    let (objective, start) = (searcher.objective, searcher.alternation.layout.clone());
    let packed = packings(&start, instance, objective.aspect.unwrap_or(1.0));
    let scored = packed.map(|layout| (objective.score(objective.figures(&layout)), layout));
    if let Some((_, layout)) = scored.min_by(|a, b| a.0.total_cmp(&b.0)) {
        searcher.jump_to(&layout);
        searcher.run(&[PRUNE]);
        searcher.return_to_best();
    }
}

pub(super) fn kick(searcher: &mut Searcher, freedom: &Freedom) {
    let instance = searcher.alternation.instance;
    // Where all is tight, nothing has room to move.
    for axis in Axis::BOTH {
        let share = RESHAPING_STRETCH * searcher.random.f64();
        searcher.stretch(axis, share);
    }
    let (figures, bounds) = (searcher.figures, searcher.alternation.layout.bounds());
    let home = Axis::BOTH.into_iter().fold(bounds, |home: Rect, axis| {
        let excess = if searcher.objective.aspect.is_some() {
            searcher.objective.excess(figures, axis).sqrt()
        } else {
            1.0
        };
        let cut = (bounds.on(axis).len() as f64 * (1.0 - (RESHAPING_HOME / excess).clamp(0.5, 1.5))) as Coord;
        let low = (cut as f64 * searcher.random.f64()) as Coord;
        home.with(axis, Span { lo: bounds.on(axis).lo + low, hi: bounds.on(axis).hi - cut + low })
    });
    let costs = MoveCosts {
        bend: (searcher.objective.bend_price * searcher.objective.separation as f64).min(1e15) as Coord,
        line: (searcher.objective.line_price * searcher.objective.separation as f64).min(1e15) as Coord,
        home,
        grain: instance.policy.grain,
    };
    let mut layout = searcher.alternation.layout.clone();
    // A move sees only its window, and not how near its route comes to itself.
    if rearrange(&mut layout, instance.clearances, freedom, costs, &mut searcher.random)
        && verify(instance.layout, &layout, instance.clearances, true).is_ok()
    {
        searcher.jump_to(&layout);
    }
    searcher.turn_at_random();
    searcher.run(RESHAPING_RECOVERY);
}
