//! From a layout to a smaller one. `search/` decides which steps to make, and `step/` makes them.

mod alternation;
mod bundles;
mod classic;
mod clearance;
mod instance;
mod reshape;
mod search;
pub(crate) mod step;
mod verify;

use alternation::Alternation;
pub(crate) use alternation::Observer;
pub(crate) use classic::TooManyGridPoints;
pub(crate) use clearance::{Clearances, Spacing};
pub(crate) use instance::Instance;
pub(crate) use verify::verify;

use crate::layout::{Axis, Layout};
use crate::options::{Method, Options};

/// A smaller layout, where the input was.
pub(crate) struct Outcome {
    pub layout: Layout,
    /// The most steps that were made on one axis.
    pub rounds: usize,
}

pub(crate) fn shrink(
    instance: &Instance,
    options: &Options,
    observer: Observer,
) -> Result<Outcome, TooManyGridPoints> {
    let start = || Alternation::new(instance, options, observer);
    let end = match options.method {
        Method::Ff => search::search(instance, options, observer),
        Method::Paper => classic::paper(start(), instance, options)?,
        Method::Trad => classic::traditional(start()),
    };
    Ok(finish(end, instance))
}

/// Goes on from what [`shrink`] has made of an instance with the same boxes and no weaker a structure.
pub(crate) fn reshape(instance: &Instance, start: Outcome, options: &Options, observer: Observer) -> Outcome {
    let layout = Layout { structure: instance.layout.structure.clone(), ..start.layout };
    let options =
        Options { rounds: options.rounds.map(|most| most.saturating_sub(start.rounds)), ..options.clone() };
    let end = finish(search::reshape(instance, layout, &options, observer), instance);
    Outcome { rounds: start.rounds + end.rounds, ..end }
}

fn finish(mut end: Alternation, instance: &Instance) -> Outcome {
    end.settle();
    let (rounds, mut layout) = (end.rounds(), end.layout);
    for axis in Axis::BOTH {
        let origin = |layout: &Layout| {
            layout.structure.origin.map_or(layout.bounds().on(axis).lo, |mark| layout.position(mark, axis))
        };
        let by = origin(&instance.layout) - origin(&layout);
        layout.along(axis, |layout| layout.ys_mut().for_each(|y| *y += by));
    }
    Outcome { layout, rounds }
}
