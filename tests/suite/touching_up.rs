//! The small faults that `format` mends in place, without a new route.

use orthopress::{Point, ProblemKind, Snap};

use crate::common::parse;
use crate::common::process::{Process, place};
use crate::mending::{formatted, formatted_with, route};

fn mended_kinds(process: &Process) -> Vec<ProblemKind> {
    formatted_with(&process.text(), |_| {}).1.mended.iter().map(|fault| fault.kind).collect()
}

/// A gateway with its right tip at 150, 140, and a task that is level with it.
fn gateway_and_task() -> Process {
    Process::default().shape("exclusiveGateway", "g", [100, 115, 50, 50]).task("a", 200, 100)
}

#[test]
fn a_flow_beside_a_free_tip_goes_onto_it() {
    let model = gateway_and_task().flow("g a", &[(141, 149), (200, 149)]);
    let drawing = formatted(&model);
    let centre = place(&drawing, "g").centre();
    assert_eq!(route(&drawing, "ga")[0], Point::new(centre.x + 25.0, centre.y));
    assert_eq!(mended_kinds(&model), [ProblemKind::MissedTip]);
}

#[test]
fn two_flows_on_one_side_of_a_gateway_stay_apart() {
    let model =
        gateway_and_task().flow("g a", &[(140, 130), (200, 130)]).flow("a g", &[(200, 150), (140, 150)]);
    assert_eq!(mended_kinds(&model), []);
}

#[test]
fn an_end_that_falls_a_little_short_reaches_its_shape() {
    let model =
        Process::default().task("a", 100, 100).task("b", 240, 100).flow("a b", &[(200, 140), (235, 140)]);
    let drawing = formatted(&model);
    assert_eq!(route(&drawing, "ab")[1].x, place(&drawing, "b").corner.x);
}

#[test]
fn a_segment_on_a_stranger_steps_aside_and_both_keep_their_ports() {
    let tasks =
        Process::default().task("a", 100, 100).task("b", 240, 100).task("c", 380, 100).task("d", 520, 100);
    let model = tasks
        .flow("a d", &[(150, 180), (150, 240), (570, 240), (570, 180)])
        .flow("b c", &[(290, 180), (290, 240), (430, 240), (430, 180)]);
    let drawing = formatted(&model);
    let [outer, inner] = ["ad", "bc"].map(|id| route(&drawing, id));
    assert!(outer[1].y > inner[1].y, "{outer:?} {inner:?}");
    for (points, source) in [(outer, "a"), (inner, "b")] {
        let bounds = place(&drawing, source);
        assert_eq!(points[0], Point::new(bounds.centre().x, bounds.corner.y + bounds.size.height));
    }
}

#[test]
fn a_flow_that_hugs_a_border_gets_room() {
    let pool = Process::default().shape("participant", "pool processRef='p'", [40, 60, 440, 165]);
    let model = pool.task("a", 100, 100).task("b", 300, 100);
    let model = model.flow("a b", &[(150, 180), (150, 220), (350, 220), (350, 180)]);
    let drawing = formatted(&model);
    let pool = place(&drawing, "pool");
    assert!(pool.corner.y + pool.size.height - route(&drawing, "ab")[1].y >= 15.0);
    assert_eq!(mended_kinds(&model), [ProblemKind::CrampedEdge]);
}

#[test]
fn a_stranger_on_a_trunk_steps_aside_and_the_trunk_stays_whole() {
    let tasks = Process::default().task("a", 100, 100).task("b", 380, 300).task("c", 520, 300);
    let model = tasks
        .task("d", 240, 300)
        .task("e", 660, 100)
        .flow("a b", &[(150, 180), (150, 240), (430, 240), (430, 300)])
        .flow("a c", &[(150, 180), (150, 240), (570, 240), (570, 300)])
        .flow("d e", &[(290, 300), (290, 240), (710, 240), (710, 180)]);
    let drawing = formatted(&model);
    let [one, other, stranger] = ["ab", "ac", "de"].map(|id| route(&drawing, id));
    assert_eq!((&one[..2], stranger.len()), (&other[..2], 4));
    assert!(stranger[1].y != one[1].y);
}

#[test]
fn a_boundary_event_off_its_activity_goes_back_onto_the_border() {
    for top in [200, 122] {
        let model = Process::default().task("a", 100, 100).shape(
            "boundaryEvent",
            "e attachedToRef='a'",
            [132, top, 36, 36],
        );
        let drawing = formatted(&model);
        let (event, task) = (place(&drawing, "e").centre(), place(&drawing, "a"));
        let borders = [task.corner.y, task.corner.y + task.size.height];
        assert!(borders.contains(&event.y) && event.x == task.centre().x, "{event:?} from {top}");
    }
}

#[test]
fn a_lane_keeps_its_place_in_its_pool_when_shapes_go_onto_a_grid() {
    let pool = Process::default().shape("participant", "pool processRef='p'", [110, 60, 400, 160]);
    let lanes = pool.with("<laneSet><lane id='l'/></laneSet>").drawn("l", [140, 60, 370, 160]);
    let model = lanes.task("a", 193, 103).task("b", 343, 103).flow("a b", &[(293, 143), (343, 143)]);
    let drawing = parse(&formatted_with(&model.text(), |options| options.snap = Snap::To(25.0)).0);
    assert_eq!(place(&drawing, "l").corner.x - place(&drawing, "pool").corner.x, 30.0);
}
