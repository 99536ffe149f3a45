//! From a drawing with faults to one without: make room, route, and free the labels. Compaction takes back the room that
//! was not used.
//!
//! All of it works on a [`Scene`], in which things may overlap and routes may slant or be missing, as they may not in a
//! layout.

mod back;
mod crowding;
mod detours;
mod docking;
mod gauge;
mod index;
mod labels;
mod link_faults;
mod places;
mod push;
mod realign;
mod scene;
mod staging;
mod survey;
mod ties;
mod wiring;

use index::Index;
use scene::Scene;
pub(crate) use survey::{severity, survey};

use crate::drawing::Drawing;
use crate::policy::Policy;
use crate::trace::Trace;

/// Making room for one thing may crowd another, so it is done up to this often.
const ROUNDS: usize = 4;

/// `None` if there is nothing that the policy asks to mend.
pub(crate) fn mend(trace: &Trace, policy: &Policy) -> Option<Drawing> {
    let wanted = policy.options.mend;
    let mut scene = Scene::new(trace, policy);
    if survey::faults(&scene, wanted).is_empty() {
        return None;
    }
    if wanted.routes {
        realign::realign(&mut scene);
        docking::dock_loose_ends(&mut scene);
        link_faults::drop_faulty_routes(&mut scene);
    }
    if wanted.room {
        crowding::make_room(&mut scene);
    }
    scene.gauge.snap.into_iter().for_each(|step| push::snap(&mut scene, step));
    if wanted.routes {
        // Room has moved shapes, perhaps onto a slanted edge that was to stay.
        link_faults::drop_faulty_routes(&mut scene);
        wiring::route_all(&mut scene, wanted.room);
        detours::take_shortcuts(&mut scene);
    }
    labels::free_all(&mut scene, wanted);
    Some(scene.back(trace))
}
