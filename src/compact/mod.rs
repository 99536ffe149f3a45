//! From a layout to a smaller one. `search/` decides which steps to make, and `step/` makes them.

mod alternation;
mod bundles;
mod classic;
mod clearance;
mod diagonals;
mod instance;
mod placement;
mod reshape;
mod search;
mod spread;
pub(crate) mod step;
mod tidy;
mod verify;

use alternation::Alternation;
pub(crate) use alternation::Observer;
pub(crate) use classic::TooManyGridPoints;
pub(crate) use clearance::{Clearances, Survey};
pub(crate) use diagonals::shorten;
pub(crate) use instance::Instance;
pub(crate) use placement::placed;
use search::Objective;
use tidy::Blemishes;
pub use tidy::Tidied;
pub(crate) use verify::{Breach, verify};

use crate::layout::Layout;
use crate::options::Method;

pub(crate) struct Outcome {
    /// Where the input was. `None` if the policy asks for a gain, and there is too little to gain or tidy.
    pub layout: Option<Layout>,
    /// The most steps that were made on one axis.
    pub rounds: usize,
    pub tidied: Tidied,
}

/// With `reshape` among its options, the instance is one that has been compacted without.
pub(crate) fn shrink(instance: Instance, observer: Observer) -> Result<Outcome, TooManyGridPoints> {
    let (policy, blemishes) = (instance.policy, Blemishes::of(instance.layout, instance.policy));
    let mut start = Alternation::new(instance, observer);
    let only_tidied = policy.care.tidies.then(|| {
        tidy::tidy(&mut start, &blemishes);
        start.layout.clone()
    });
    let mut end = match policy.options.method {
        Method::Ff if policy.options.reshape => search::reshape(start),
        Method::Ff => search::search(start),
        Method::Paper => classic::paper(start)?,
        Method::Trad => classic::traditional(start),
    };
    let objective = Objective::new(instance);
    finish(&mut end, &blemishes, &objective);

    let is_admitted =
        |layout: &Layout| policy.options.method != Method::Ff || objective.admits(objective.figures(layout));
    let is_tidier = |layout: &Layout| Blemishes::of(layout, policy).are_fewer_than(&blemishes);
    let (rounds, smallest) = (end.rounds(), Some(end.layout).filter(is_admitted));
    let layout = match policy.least_gain {
        Some(least) if !smallest.as_ref().is_some_and(|layout| objective.gains(layout, least)) => {
            let tidier = only_tidied.map(|layout| placed(layout, instance));
            tidier.filter(is_admitted).into_iter().chain(smallest).find(is_tidier)
        }
        _ => smallest,
    };
    let tidied = layout
        .as_ref()
        .map_or(Tidied::default(), |layout| blemishes.mended_in(layout, instance.layout, policy));
    Ok(Outcome { layout, rounds, tidied })
}

/// Whether `layout`, which was made from another state of the instance's, may take the place of that.
pub(crate) fn improves(instance: Instance, layout: &Layout) -> bool {
    let objective = Objective::new(instance);
    objective.admits(objective.figures(layout))
        && instance.policy.least_gain.is_none_or(|least| objective.gains(layout, least))
}

/// What makes a small layout look right. Each part is dropped if it breaks a promise that the search has kept.
fn finish(end: &mut Alternation, blemishes: &Blemishes, objective: &Objective) {
    let instance = end.instance;
    let mut attempt = |change: &dyn Fn(&mut Alternation)| {
        let before = end.layout.clone();
        change(end);
        if !objective.admits(objective.figures(&end.layout)) {
            end.layout = before;
        }
    };
    if instance.policy.care.moves_least {
        attempt(&placement::move_back);
    }
    if instance.policy.care.evens_gaps {
        attempt(&spread::spread);
    }
    if instance.policy.care.tidies {
        attempt(&|end| tidy::tidy(end, blemishes));
    }
    if !instance.layout.structure.riders.is_empty() {
        attempt(&|end| end.reseat());
    }
    end.layout = placed(std::mem::take(&mut end.layout), instance);
}
