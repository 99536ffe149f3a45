//! What an author sees at a second look is kept.

use orthopress::{Drawing, Options, Snap};

use crate::common::process::{Process, place};
use crate::common::{compacted, options, parse};

fn small(process: &Process, set: impl FnOnce(&mut Options)) -> Drawing {
    compacted(&parse(&process.text()), set).drawing
}

/// An event, two tasks and an event, whose centres are `off` multiples of 10.
fn chain(off: i32) -> Process {
    let shapes = Process::default().shape("startEvent", "s", [82 + off, 122 + off, 36, 36]).task(
        "a",
        300 + off,
        100 + off,
    );
    let shapes =
        shapes.task("b", 600 + off, 100 + off).shape("endEvent", "e", [882 + off, 122 + off, 36, 36]);
    [("s a", 118, 300), ("a b", 400, 600), ("b e", 700, 882)]
        .into_iter()
        .fold(shapes, |process, (ends, from, to)| {
            process.flow(ends, &[(from + off, 140 + off), (to + off, 140 + off)])
        })
}

fn is_on_grid(drawing: &Drawing, step: f64) -> bool {
    drawing
        .nodes()
        .iter()
        .filter_map(|node| node.centre())
        .all(|centre| centre.x % step == 0.0 && centre.y % step == 0.0)
}

#[test]
fn a_diagram_stays_on_its_grid_or_goes_onto_the_one_that_is_asked_for() {
    let kept = small(&chain(0), |_| {});
    assert!(is_on_grid(&kept, 10.0) && place(&kept, "e").corner.x < 500.0);
    assert!(!is_on_grid(&small(&chain(0), |options| options.snap = Snap::Off), 10.0));
    for step in [10.0, 25.0] {
        assert!(is_on_grid(&small(&chain(3), |options| options.snap = Snap::To(step)), step));
    }
}

#[test]
fn nodes_go_onto_the_grid_whose_tops_are_in_line_and_not_their_centres() {
    let row = Process::default().task("a", 100, 100).shape("task", "b", [300, 100, 100, 86]);
    let text = row.flow("a b", &[(200, 140), (300, 140)]).text();
    for mut options in [Options::default(), Options::formatting()] {
        options.snap = Snap::To(10.0);
        let bytes = orthopress::rewrite(text.as_bytes(), &options).unwrap().bytes.unwrap();
        let drawing = orthopress::read(&bytes).unwrap().0;
        assert!(is_on_grid(&drawing, 10.0));
        assert_eq!(orthopress::validate(&drawing, orthopress::Rules::Orthogonal).metrics.bends, 0);
    }
}

#[test]
fn a_stray_node_comes_into_line_with_those_on_the_grid() {
    let stray = chain(0).task("c", 1000, 104).flow("e c", &[(918, 140), (1000, 144)]);
    let drawing = small(&stray, |_| {});
    assert!(place(&drawing, "c").centre().y == place(&drawing, "a").centre().y && is_on_grid(&drawing, 10.0));
}

#[test]
fn stacked_pools_end_flush_with_their_rows_in_the_middle() {
    let pools = chain(0).shape("participant", "top processRef='p'", [20, 0, 960, 280]).task("c", 100, 480);
    let drawing = small(&pools.shape("participant", "low processRef='q'", [20, 340, 978, 360]), |_| {});
    let [top, low] = ["top", "low"].map(|id| place(&drawing, id));
    assert!(top.size.width == low.size.width && top.corner.x == low.corner.x && top.size.width < 700.0);
    assert_eq!(
        [place(&drawing, "a").centre().y, place(&drawing, "c").centre().y],
        [top.centre().y, low.centre().y]
    );
}

#[test]
fn groups_of_one_size_keep_one_size() {
    let groups =
        Process::default().shape("group", "g", [0, 0, 600, 300]).task("a", 20, 20).task("b", 400, 20);
    let drawing = small(&groups.shape("group", "h", [800, 500, 600, 300]).task("c", 830, 530), |_| {});
    assert!(
        place(&drawing, "g").size == place(&drawing, "h").size && place(&drawing, "g").size.width < 600.0
    );
}

#[test]
fn the_rails_of_a_fork_stay_level() {
    let fork = Process::default()
        .task("a", 0, 300)
        .task("b", 700, 0)
        .task("c", 900, 600)
        .task("d", 200, 100)
        .flow("d b", &[(250, 100), (250, 20), (700, 20)]);
    let fork = fork
        .flow("a b", &[(100, 310), (500, 310), (500, 60), (700, 60)])
        .flow("a c", &[(100, 370), (500, 370), (500, 640), (900, 640)]);
    let drawing = small(&fork, |_| {});
    let [up, down] = ["ab", "ac"].map(|id| drawing[drawing.find_edge(id).unwrap()].points()[1].x);
    assert!(up == down && up < 500.0);
}

#[test]
fn a_file_is_not_rewritten_for_what_nobody_sees() {
    let tight = Process::default()
        .task("a", 100, 100)
        .task("b", 240, 100)
        .flow("a b", &[(200, 140), (240, 141)])
        .text();
    let changes = |y: &str| {
        orthopress::rewrite(tight.replace("141", y).as_bytes(), &options(|_| {})).unwrap().bytes.is_some()
    };
    assert!(!changes("140.2") && changes("142"));
}

#[test]
fn the_slack_of_a_row_is_shared_among_its_gaps() {
    // The upper row holds both ends of the lower one, which has two tasks less.
    let upper = ["s", "a", "b", "c", "d", "e"];
    let mut process = Process::default();
    for (id, x) in upper.into_iter().zip((0..).step_by(300)) {
        process = process.task(id, x, 0);
    }
    for (two, x) in upper.windows(2).zip((0..).step_by(300)) {
        process = process.flow(&two.join(" "), &[(x + 100, 40), (x + 300, 40)]);
    }
    let lower = [("p", 0), ("q", 170), ("r", 320), ("t", 1500)];
    process = lower.into_iter().fold(process, |process, (id, x)| process.task(id, x, 300));
    process = lower.windows(2).fold(process, |process, two| {
        process.flow(&format!("{} {}", two[0].0, two[1].0), &[(two[0].1 + 100, 340), (two[1].1, 340)])
    });
    let drawing =
        small(&process.flow("s p", &[(50, 80), (50, 300)]).flow("t e", &[(1550, 300), (1550, 80)]), |_| {});
    let gaps: Vec<f64> = lower
        .windows(2)
        .map(|two| place(&drawing, two[1].0).corner.x - place(&drawing, two[0].0).corner.x - 100.0)
        .collect();
    assert!(gaps.iter().all(|gap| (130.0..=140.0).contains(gap)), "{gaps:?}");
}

#[test]
fn a_diagonal_shrinks_along_its_direction() {
    let noted = chain(0).shape("textAnnotation", "note", [1050, 580, 100, 40]).link(
        "association",
        "b note",
        &[(680, 180), (1080, 580)],
    );
    let drawing = small(&noted, |_| {});
    let route = drawing.route(drawing.edge_ids().last().unwrap());
    let (across, down) = (route[1].x - route[0].x, route[1].y - route[0].y);
    assert!(route.len() == 2 && across == down && (40.0..=60.0).contains(&down), "{route:?}");
    assert!(compacted(&drawing, |_| {}).report.unchanged);
}

#[test]
fn a_port_slides_along_its_outline_so_that_its_edge_stays_straight_on_the_grid() {
    let row = Process::default().shape("startEvent", "s", [82, 122, 36, 36]);
    let row = row.shape("exclusiveGateway", "g", [200, 118, 50, 50]).shape("task", "a", [400, 106, 100, 80]);
    let row = row.flow("s g", &[(118, 140), (203, 140)]).flow("g a", &[(250, 143), (400, 143)]);
    let drawing = small(&row, |options| options.snap = Snap::To(10.0));
    assert!(is_on_grid(&drawing, 10.0));
    let validation = orthopress::validate(&drawing, orthopress::Rules::Orthogonal);
    assert_eq!((validation.metrics.bends, validation.problems.len()), (0, 0));
    let (gateway, arrow) = (place(&drawing, "g"), drawing.edges()[0].points()[1]);
    assert_eq!((arrow.x, arrow.y), (gateway.corner.x, gateway.centre().y));
}

#[test]
fn tasks_that_lie_on_a_call_activity_go_onto_the_grid_and_stay_on_it() {
    let inner = Process::default().shape("callActivity", "c", [0, 0, 600, 300]).task("a", 53, 104);
    let inner = inner.task("b", 357, 104).flow("a b", &[(153, 144), (357, 144)]);
    let drawing = small(&inner, |options| (options.snap, options.tolerant) = (Snap::To(10.0), true));
    assert!(is_on_grid(&drawing, 10.0));
    let [ground, a, b] = ["c", "a", "b"].map(|id| place(&drawing, id));
    assert!(ground.corner.x < a.corner.x && b.corner.x + 100.0 < ground.corner.x + 600.0);
}
