//! From a drawing with faults to one without: make room, route, and free the labels. Compaction takes back the room that
//! was not used.
//!
//! All of it works on a [`Scene`], in which things may overlap and routes may slant or be missing, as they may not in a
//! layout.

mod back;
mod bonds;
mod companions;
mod crowding;
mod detours;
mod docking;
mod gauge;
mod index;
mod labels;
mod link_faults;
mod nudging;
mod places;
mod push;
mod realign;
mod scene;
mod seating;
mod snapping;
mod staging;
mod survey;
mod tangles;
mod ties;
mod wiring;

use scene::Scene;
pub(crate) use survey::{severity, survey};

use crate::drawing::Drawing;
use crate::options::Mend;
use crate::policy::Policy;
use crate::trace::Trace;
use crate::validate::damage;

/// `None` if there is nothing that the policy asks to mend, or no way to do so. In a tangle, making room may take a node
/// out of its frame; then less is mended.
pub(crate) fn mend(trace: &Trace, policy: &Policy) -> Option<Drawing> {
    let wanted = policy.options.mend;
    let scene = Scene::new(trace, policy);
    if survey::faults(&scene, wanted).is_empty() {
        return None;
    }
    let mut attempts =
        vec![wanted, Mend { room: false, ..wanted }, Mend { labels: wanted.labels, ..Mend::NONE }];
    attempts.dedup();
    let mut results = attempts.into_iter().map(|wanted| mended(scene.clone(), wanted).back(trace));
    results.find(|drawing| damage(trace, drawing).is_none())
}

fn mended(mut scene: Scene, wanted: Mend) -> Scene {
    if wanted.room {
        seating::seat_strays(&mut scene);
    }
    if wanted.routes {
        realign::realign(&mut scene);
        docking::dock_loose_ends(&mut scene);
        nudging::nudge_all(&mut scene);
        link_faults::drop_faulty_routes(&mut scene);
    }
    if wanted.room {
        crowding::make_room(&mut scene, wanted.routes);
    }
    scene.gauge.snap.into_iter().for_each(|step| snapping::snap(&mut scene, step));
    if wanted.routes {
        // Room has moved shapes, perhaps onto a slanted edge that was to stay.
        link_faults::drop_faulty_routes(&mut scene);
        wiring::route_all(&mut scene, wanted.room);
        detours::take_shortcuts(&mut scene);
    }
    labels::free_all(&mut scene, wanted);
    scene
}
