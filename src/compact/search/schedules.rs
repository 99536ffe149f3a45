//! Every schedule of steps, and every number that was tuned for one. `docs/method.md` gives the reasons.

use self::Disturbance::{Prune, StretchBoth, StretchOther};
use super::terms::{Prices, Repeat, Round, Work};
use crate::compact::instance::Instance;
use crate::compact::step::EXACT;
use crate::options::{Axes, Effort};
use crate::policy::HUGE_SIZE;

/// Drops the jogs that do not pay their price.
pub(super) const PRUNE: Round = Round::at(Prices::prune(1.0));

// Fled-Five, in this order.

/// These steps are cheap, and whatever they gain need not be bought with bends.
pub(super) const WITHOUT_NEW_BENDS: Repeat =
    Repeat { prices: Prices::TRADITIONAL, least_gain: 0.1, most_rounds: 32 };
/// The first jogs are dear: cheap ones would let the first axis take all the room, and flatten the drawing.
const DEAR: Round = Round::at(Prices::bend(0.6, 0.8).with_area(4.0)).with_work(0, 12);
pub(super) const FIRST_JOGS: &[Round] = &[DEAR];
pub(super) const FIRST_JOGS_STRETCHED: &[Round] = &[DEAR.stretched(), Round::at(Prices::prune(12.0))];
/// With fewer rounds left than this, there are none to spare for the first jogs.
pub(super) const ROUNDS_FOR_FIRST_JOGS: usize = 4;
/// A new jog's height is unknown, so later ones come cheap, and pay their price in the next step on their axis.
pub(super) const MORE_JOGS: Repeat =
    Repeat { prices: Prices::bend(0.15, 3.0).with_area(0.15), least_gain: 0.3, most_rounds: 16 };
pub(super) const LAST_PRUNE: &[Round] = &[Round::at(Prices::prune(2.0).with_area(8.0))];

/// The size of an instance of about 1,500 nodes. Exact steps would flatten a larger one, and leave its dense parts no
/// room for jogs.
pub(super) const LARGE_SIZE: usize = 6_000;
const LARGE_JOGS: Round = Round::at(Prices::bend(0.7, 6.0).with_area(20.0)).with_work(12, 32);
pub(super) const LARGE: &[Round] = &[
    // Cut short, these steps bring near things together and leave the whole roomy.
    Round::at(Prices::bend(0.05, 0.2)).with_work(0, 4),
    Round::at(Prices::bend(0.1, 0.5).with_area(12.0)).with_work(0, 18).stretched(),
    Round::at(Prices::prune(8.0)).with_work(0, 12),
    // Now jogs are dear, and go where they break the longest chain across the drawing. The seam moves, so that what it
    // held back in one step is free in the next on that axis. It stays near the middle: the larger half takes the time.
    LARGE_JOGS.with_seams([0.5, 0.5]),
    LARGE_JOGS.with_seams([0.46, 0.54]),
    LARGE_JOGS.with_seams([0.54, 0.46]),
];

/// A composition starts with these steps: no jog is added, and one that is there goes if that costs little.
pub(super) const DESCENT: Repeat = Repeat { prices: Prices::prune(1.0), least_gain: 0.01, most_rounds: 6 };

/// How a kick disturbs a layout.
#[derive(Clone, Copy)]
pub(super) enum Disturbance {
    /// Jogs that are in each other's way go at this price, and the useful ones come back in better places.
    Prune(f64),
    /// Both axes grow by this share. Each gap is a row in which a step on the other axis can put a jog.
    StretchBoth(f64),
    /// The axis that the next step leaves alone grows by this share.
    StretchOther(f64),
}

pub(super) struct Kick {
    /// One is drawn at random.
    pub disturbances: &'static [Disturbance],
    pub recovery: &'static [Round],
}

/// Does little, so that many fit into a short time.
#[rustfmt::skip]
pub(super) const LIGHT_KICK: Kick = Kick {
    disturbances: &[
        Prune(10.0), Prune(10.0), StretchBoth(0.3), StretchBoth(0.3), StretchBoth(0.3), StretchBoth(0.3),
        StretchOther(1.6), StretchOther(1.6),
    ],
    recovery: &[
        Round::at(Prices::bend(0.22, 1.8).with_area(2.0).with_noise(0.1)).with_work(2, 8),
        Round::at(Prices::prune(2.0)),
    ],
};

const RECOVERY: Prices = Prices::bend(0.25, 2.5);
const NOISY_RECOVERY: Round = Round::at(RECOVERY.with_noise(0.3));
/// Gains more than several light ones where there is time.
pub(super) const THOROUGH_KICK: Kick = Kick {
    disturbances: &[Prune(8.0), StretchBoth(0.8), StretchOther(0.8), StretchOther(0.8)],
    recovery: &[NOISY_RECOVERY, Round::at(RECOVERY), PRUNE],
};
/// The most steps that one kick makes on one axis.
pub(super) const ROUNDS_A_KICK: usize = 4;
/// The two searchers compare their layouts after this many kicks each.
pub(super) const KICKS_BETWEEN_COMPARISONS: usize = 4;
/// By what share a kick may make the layout worse and still be kept. It falls to 0 as the search goes on.
pub(super) const KICK_TOLERANCE: f64 = 0.01;

// Toward an aspect.

/// A kick steers if the logarithm of the aspect is off by more than this, and stretches by at least this share of that.
pub(super) const STEERING_ERROR: f64 = 0.1;
pub(super) const LEAST_STEERING: f64 = 0.3;
/// The first and the last share by which the short axis is stretched to fill the page, and the gain that keeps a share.
pub(super) const FILLING_SHARES: [f64; 2] = [0.4, 0.02];
pub(super) const FILLING_GAIN: f64 = 0.01;
pub(super) const FILLING: Prices = Prices::bend(0.25, 1.0);

// Toward a budget of bends.

/// From below, the first bends are bought at this price. From above, prices grow by this factor, up to the last.
pub(super) const BUDGET_FIRST_PRICE: f64 = 4.0;
pub(super) const BUDGET_GROWTH: f64 = 1.5;
pub(super) const BUDGET_LAST_PRICE: f64 = 1e6;
/// The rounds at falling prices, and those that spend the rest.
pub(super) const BUDGET_ROUNDS: usize = 3;
pub(super) const BUDGET_REST: &[Round] = &[Round::at(Prices::bend(0.2, 1.0)), PRUNE];

// Reshaping.

/// At most this share is added to each side before the moves, which pull toward a rectangle with sides of this share.
pub(super) const RESHAPING_STRETCH: f64 = 0.4;
pub(super) const RESHAPING_HOME: f64 = 0.85;
pub(super) const RESHAPING_RECOVERY: &[Round] = &[NOISY_RECOVERY, PRUNE];

/// What a step gets unless its round says otherwise.
pub(super) fn usual_work(instance: Instance) -> Work {
    let options = &instance.policy.options;
    // Without steps on the other axis, a jog stays in the column that it was first offered.
    let columns = if options.axes == Axes::Both { 3 } else { 32 };
    // Drawings of up to a few thousand nodes need fewer rounds. On larger ones the limit keeps a step's time in
    // proportion to its size.
    let patience = match instance.size() {
        _ if options.effort == Effort::Best => EXACT,
        ..HUGE_SIZE => 34,
        _ => 22,
    };
    Work { columns, patience, seam: None }
}
