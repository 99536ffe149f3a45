//! Lists the faults of a drawing, in words.

use super::crowding::crushes;
use super::detours::detours;
use super::index::Index;
use super::labels::cover;
use super::link_faults::link_faults;
use super::nudging::missed_tips;
use super::scene::{Item, Scene, Shape};
use super::seating::strays;
use crate::drawing::ElementId;
use crate::layout::{Axis, Rect, nearest_multiple};
use crate::options::Mend;
use crate::policy::Policy;
use crate::trace::Trace;
use crate::validate::{Findings, Problem, ProblemKind};

pub(super) struct Fault {
    kind: ProblemKind,
    subjects: Vec<ElementId>,
    place: Rect,
}

/// The faults of the kinds that the policy asks to mend.
pub(crate) fn survey(trace: &Trace, policy: &Policy) -> Vec<Problem> {
    let mut findings = Findings::new(trace.drawing());
    for Fault { kind, subjects, place } in faults(&Scene::new(trace, policy), policy.options.mend) {
        let at = [place.low(), place.high()].map(|at| trace.precision.scale.point(at));
        findings.add(kind, &subjects, predicate(kind, subjects[0]), &at);
    }
    findings.finish()
}

/// A mending must lower this. A fault of meaning outweighs a few of looks.
pub(crate) fn severity(problems: &[Problem]) -> usize {
    problems.iter().map(|problem| if problem.kind.is_blemish() { 1 } else { 4 }).sum()
}

pub(super) fn faults(scene: &Scene, wanted: Mend) -> Vec<Fault> {
    let index = Index::new(scene);
    let between = |kind, pair: [Item; 2]| Fault {
        kind,
        subjects: pair.map(|item| scene.element(item)).to_vec(),
        place: scene.rect(pair[0]).common(scene.rect(pair[1])),
    };
    let mut all = Vec::new();
    if wanted.room {
        all.extend(crushes(scene, &index).into_iter().map(|crush| between(crush.kind, crush.wish.pair)));
        all.extend(strays(scene).map(|(guest, host)| Fault {
            kind: ProblemKind::OffHost,
            subjects: vec![scene[guest].node.into(), scene.element_of(host)],
            place: scene[guest].rect,
        }));
    }
    if wanted.routes {
        all.extend(link_faults(scene, &index).into_iter().map(|fault| {
            let subjects = [scene[fault.link].edge.into()]
                .into_iter()
                .chain(fault.contact.map(|[_, item]| scene.element(item)));
            Fault { kind: fault.kind, subjects: subjects.collect(), place: fault.place }
        }));
        all.extend(missed_tips(scene, &index).into_iter().map(|(id, end)| Fault {
            kind: ProblemKind::MissedTip,
            subjects: vec![scene[id].edge.into(), scene.element_of(end)],
            place: scene.rect_of(end),
        }));
        all.extend(detours(scene, &index).into_iter().map(|(kind, id)| Fault {
            kind,
            subjects: vec![scene[id].edge.into()],
            place: Rect::at(scene[id].points[1]),
        }));
    }
    if let Some(step) = scene.gauge.snap {
        let is_off = |shape: &&Shape| {
            let centre = shape.rect.centre();
            let miss =
                Axis::BOTH.map(|axis| (nearest_multiple(centre.on(axis), step) - centre.on(axis)).abs());
            shape.belongs_on_grid() && miss[0].max(miss[1]) > scene.gauge.precision.noise()
        };
        all.extend(scene.shapes.iter().filter(is_off).map(|shape| Fault {
            kind: ProblemKind::OffGrid,
            subjects: vec![shape.node.into()],
            place: Rect::at(shape.rect.centre()),
        }));
    }
    for id in scene.tag_ids().filter(|_| wanted.labels) {
        let tag = Item::Tag(id);
        all.extend(cover(scene, &index, id).map(|item| between(ProblemKind::CoveredLabel, [tag, item])));
        let broken = Fault {
            kind: ProblemKind::BrokenWord,
            subjects: vec![scene.element(tag)],
            place: scene[id].rect,
        };
        all.extend(scene[id].unbroken.map(|_| broken));
    }
    all
}

fn predicate(kind: ProblemKind, subject: ElementId) -> &'static str {
    match kind {
        ProblemKind::NodesOverlap => "overlaps",
        ProblemKind::CrampedNodes => "is too close to",
        ProblemKind::CrampedEdge if matches!(subject, ElementId::Edge(_)) => {
            "runs too close to the border of"
        }
        ProblemKind::CrampedEdge => "leaves too little room for its edge to",
        ProblemKind::ClusterBorder if matches!(subject, ElementId::Edge(_)) => "runs along the border of",
        ProblemKind::ClusterBorder => "lies on the border of",
        ProblemKind::NotOrthogonal => "is slanted",
        ProblemKind::LooseEnd => "does not end on its shape",
        ProblemKind::BadRoute => "runs back over itself",
        ProblemKind::EdgeThroughNode => "runs through",
        ProblemKind::EdgesOverlap => "runs along",
        ProblemKind::CoveredLabel => "has its label covered by",
        ProblemKind::BrokenWord => "has a label that is too narrow for a word",
        ProblemKind::Detour => "bends for nothing",
        ProblemKind::MissedTip => "misses the tip of",
        ProblemKind::OffHost => "is off the border of",
        ProblemKind::Crossing => "crosses an edge that it could go around",
        ProblemKind::OffGrid => "is off the grid",
        _ => "has no route",
    }
}
