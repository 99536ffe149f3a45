//! What holds for every drawing, on seeded random ones.

use orthopress::{Axes, Drawing, Effort, Format, Keep, Kind, Method, Options, Ports, Rules};

use crate::common::editor::{self, mess};
use crate::common::generate::{boxes, cramped, grid};
use crate::common::judge::assert_legal;
use crate::common::{checked, compacted, gml, options, parse, seeds, text};

fn size(seed: u64) -> usize {
    2 + seed as usize % 40
}

fn random_options(seed: u64) -> Options {
    let mut random = fastrand::Rng::with_seed(seed);
    options(|options| {
        options.method = [Method::Ff, Method::Ff, Method::Ff, Method::Trad][random.usize(..4)];
        options.axes = [Axes::Both, Axes::Both, Axes::Vertical, Axes::Horizontal][random.usize(..4)];
        options.rounds = (random.u8(..3) == 0).then(|| random.usize(..20));
        options.effort = if random.bool() { Effort::Normal } else { Effort::Fast };
        options.max_added_bends = (random.u8(..3) == 0).then(|| random.usize(..7));
        options.ports = if random.bool() { Ports::Slide } else { Ports::Fixed };
        if options.method == Method::Ff {
            options.bend_price = random.bool().then(|| 2.0 * random.f64().powi(3));
            options.aspect = (random.u8(..5) == 0).then(|| 0.3 + 3.0 * random.f64());
        }
    })
}

fn assert_promises(drawing: &Drawing, options: &Options, separation: f64) {
    let result = checked(drawing, options, "");
    let (report, small) = (result.report, result.drawing);
    assert_legal(drawing, &small, separation);
    assert_eq!(orthopress::validate(&small, options.rules).problems, []);
    assert_eq!(report.after.bends + report.removed_bends, report.before.bends + report.added_bends);
    assert_eq!(small.edges().iter().flat_map(|edge| edge.added_bends()).count(), report.added_bends);
    assert!(options.rounds.is_none_or(|most| report.rounds <= most), "{report:?} {options:?}");
    assert!(options.max_added_bends.is_none_or(|most| report.after.bends <= report.before.bends + most));
    match options.method {
        Method::Ff if options.aspect.is_none() => {
            assert!(report.after.area <= report.before.area * (1.0 + 1e-12))
        }
        Method::Trad => assert_eq!((report.added_bends, report.removed_bends), (0, 0)),
        _ => {}
    }
    for (old, new) in drawing.nodes().iter().zip(small.nodes()) {
        let (old, new) = (old.centre().unwrap(), new.centre().unwrap());
        assert!(
            (options.axes != Axes::Vertical || old.x == new.x)
                && (options.axes != Axes::Horizontal || old.y == new.y)
        );
    }
}

#[test]
fn grids_keep_every_promise() {
    for seed in seeds() {
        let drawing = grid(seed, size(seed));
        let mut random = random_options(seed);
        random.rules = Rules::Grid;
        assert_promises(&drawing, &random, 1.0);
        assert_promises(&drawing, &options(|options| options.rules = Rules::Grid), 1.0);
        (random.method, random.aspect, random.bend_price) = (Method::Paper, None, None);
        assert_promises(&drawing, &random, 1.0);
    }
}

#[test]
fn boxes_keep_every_promise() {
    for seed in seeds() {
        let (drawing, separation) =
            (boxes(seed, size(seed)), [20.0, 20.0, 7.5, 45.0, 2.0][seed as usize % 5]);
        let mut random = random_options(seed);
        (random.separation, random.kind) = (Some(separation), (seed % 2 == 0).then_some(Kind::Graph));
        assert_promises(&drawing, &random, separation);
        assert_promises(&drawing, &options(|options| options.separation = Some(separation)), separation);
    }
}

#[test]
fn degenerate_drawings_pass_the_compactors_own_check() {
    // In 418 the separation is below what rounding explains; in 2521 a jog could come near the port of a box that its edge passes closely; in 14922 a port is
    // farther outside its box than the separation.
    for seed in seeds().flat_map(|seed| [2 * seed, 2 * seed + 1]).chain([418, 2521, 14922]) {
        let (drawing, mut options) = (cramped(seed), random_options(seed));
        options.separation = [None, Some(20.0), Some(0.3), Some(7.0)][seed as usize % 4];
        let result = checked(&drawing, &options, &format!("seed {seed}"));
        assert!(result.report.after.length <= result.report.before.length, "seed {seed}");
        assert_eq!(orthopress::validate(&result.drawing, Rules::Orthogonal).problems, [], "seed {seed}");
    }
}

#[test]
fn any_mess_comes_out_no_worse() {
    for seed in seeds().flat_map(|seed| (0..5).map(move |more| 5 * seed + more)) {
        let (drawing, mut options) = (mess(seed), random_options(seed));
        options.tolerant = true;
        options.separation = [None, Some(30.0), Some(8.0), Some(20.0)][seed as usize % 4];
        options.reshape = seed % 5 < 2 && options.method == Method::Ff && options.axes == Axes::Both;
        options.keep = (seed % 7 == 0).then_some(Keep::ALL);
        options.pins = ["0", "1"].map(String::from)[..(seed as usize % 6).saturating_sub(3)].to_vec();
        let about = || format!("seed {seed}: {options:?}");
        let result = checked(&drawing, &options, &about());
        let small = parse(&text(&result.drawing, Format::GraphMl));
        let flaws = |drawing| {
            let problems = orthopress::validate(drawing, Rules::Orthogonal).problems.into_iter();
            problems.map(|problem| problem.elements).collect::<std::collections::BTreeSet<_>>()
        };
        assert!(flaws(&drawing).is_empty() <= flaws(&small).is_empty(), "{:?}\n{}", flaws(&small), about());
        let boxes: Vec<_> = drawing
            .nodes()
            .iter()
            .filter(|node| node.size().width < 100.0 && !node.id().ends_with("in"))
            .collect();
        for (a, b) in
            boxes.iter().enumerate().flat_map(|(index, a)| boxes[..index].iter().map(|b| (a.id(), b.id())))
        {
            let [was, now] = [&drawing, &small]
                .map(|drawing| editor::gap(editor::rect(drawing, a), editor::rect(drawing, b)));
            let holds = if was <= 0.0 {
                (now - was).abs() < 1e-4
            } else {
                now > was.min(result.report.separation) - 1e-4
            };
            assert!(holds, "{a} and {b} were {was} apart, and are {now}\n{}", about());
        }
        for pin in &options.pins {
            assert_eq!(editor::rect(&drawing, pin), editor::rect(&small, pin), "{}", about());
        }
    }
}

#[test]
fn reshaping_keeps_its_promises() {
    for seed in seeds() {
        let drawing = if seed % 2 == 0 { boxes(seed, size(seed) / 2) } else { grid(seed, size(seed)) };
        let mut plain = random_options(seed);
        (plain.method, plain.axes, plain.separation) =
            (Method::Ff, Axes::Both, (seed % 2 == 0).then_some(20.0));
        plain.ports = Ports::Fixed;
        let mut free = plain.clone();
        free.reshape = true;
        let [plain, free] = [plain, free].map(|options| checked(&drawing, &options, &format!("seed {seed}")));
        let [before, after] =
            [&drawing, &free.drawing].map(|drawing| orthopress::validate(drawing, Rules::Orthogonal));
        assert!(after.valid && after.crossings <= before.crossings, "seed {seed}");
        let (plain, free) = (plain.report.after, free.report.after);
        assert!(free.length <= plain.length + 1e-6 && free.area <= plain.area + 1e-6, "seed {seed}");
    }
}

#[test]
fn the_generated_boxes_have_what_the_properties_are_about() {
    let drawing = boxes(3, 40);
    assert!(orthopress::validate(&drawing, Rules::Orthogonal).crossings > 10);
    assert_eq!(crate::common::judge::clusters(&drawing).len(), 2);
    assert!(
        compacted(&drawing, |options| (options.separation, options.kind) = (Some(20.0), Some(Kind::Graph)))
            .report
            .added_bends
            > 0
    );
    assert!((0..40).any(|seed| boxes(seed, 30).edges().iter().any(|edge| edge.source() == edge.target())));
}

#[test]
#[should_panic(expected = "apart")]
fn the_judge_notices_a_lost_clearance() {
    let drawing = boxes(1, 12);
    assert_legal(&drawing, &compacted(&drawing, |options| options.separation = Some(10.0)).drawing, 20.0);
}

#[test]
fn the_papers_step_is_never_worse_than_the_traditional_one() {
    let mut wins = 0;
    for seed in seeds() {
        let [paper, trad] = [Method::Paper, Method::Trad].map(|method| {
            let set = |options: &mut Options| {
                (options.method, options.axes, options.rounds) = (method, Axes::Vertical, Some(1))
            };
            compacted(&grid(seed, size(seed)), set).report.after.length
        });
        assert!(paper <= trad, "seed {seed}");
        wins += usize::from(paper < trad);
    }
    assert!(wins > 0);
}

/// One pin holds nothing back, but makes the grid take the way of all other drawings, through items in place of bars.
#[test]
fn a_step_on_a_bare_grid_has_the_optimum_of_the_general_one() {
    for (seed, method) in seeds().flat_map(|seed| [(seed, Method::Paper), (seed, Method::Trad)]) {
        let drawing = grid(seed, size(seed));
        let [bare, pinned] = [Vec::new(), vec![drawing.nodes()[0].id().into()]].map(|pins| {
            let set = |options: &mut Options| {
                (options.method, options.axes, options.rounds) = (method, Axes::Vertical, Some(1));
                options.pins = pins;
            };
            let report = compacted(&drawing, set).report;
            (report.after.length, report.warnings)
        });
        assert_eq!(bare, (pinned.0, Vec::new()), "seed {seed}, {method:?}");
    }
}

/// Tries to remove each double bend by moving one of its sides, and lets the validator say whether that fits.
#[test]
fn no_double_bend_is_left_that_one_move_removes_for_free() {
    let mut tried = 0;
    for seed in seeds().take(20) {
        let result = compacted(&grid(seed, 200), |options| options.rules = Rules::Grid);
        for (index, edge) in result.drawing.edges().iter().enumerate() {
            for route in [edge.points().to_vec(), edge.points().iter().rev().copied().collect()] {
                // The segment from b to c slides along a–b and c–d, onto a.
                for start in
                    (1..route.len().saturating_sub(3)).filter(|&start| is_z(&route[start - 1..start + 3]))
                {
                    let (a, b, c) = (route[start], route[start + 1], route[start + 2]);
                    let mut moved = route.clone();
                    moved
                        .splice(start..start + 3, [orthopress::Point::new(c.x + a.x - b.x, c.y + a.y - b.y)]);
                    if route[0] != edge.points()[0] {
                        moved.reverse();
                    }
                    tried += 1;
                    assert!(!is_free(&result.drawing, index, moved), "seed {seed}, edge {index}");
                }
            }
        }
    }
    assert!(tried > 20, "{tried}");
}

fn is_z(points: &[orthopress::Point]) -> bool {
    let [a, b, c, d] = points else { return false };
    (b.x - a.x) * (d.x - c.x) + (b.y - a.y) * (d.y - c.y) > 0.0
}

fn is_free(drawing: &Drawing, index: usize, route: Vec<orthopress::Point>) -> bool {
    let mut changed = Drawing::new();
    drawing.nodes().iter().for_each(|node| drop(changed.add_node(node.clone())));
    for (position, edge) in drawing.edges().iter().enumerate() {
        changed
            .add_edge(if position == index { edge.clone().through(route.clone()) } else { edge.clone() })
            .unwrap();
    }
    let [old, new] = [drawing, &changed].map(|drawing| orthopress::validate(drawing, Rules::Grid));
    let keeps_the_rest = || std::panic::catch_unwind(|| assert_legal(drawing, &changed, 1.0)).is_ok();
    // Jumping over a component would change the face that it is in.
    let swept = |axis: fn(&orthopress::Point) -> f64, at: f64| {
        let moved = drawing.edges()[index].points().iter().filter(|point| !route.contains(point)).map(axis);
        moved.clone().any(|value| value <= at) && moved.clone().any(|value| value >= at)
    };
    let jumps = drawing
        .nodes()
        .iter()
        .filter_map(|node| node.centre())
        .any(|at| swept(|p| p.x, at.x) && swept(|p| p.y, at.y));
    new.valid
        && new.metrics.bends < old.metrics.bends
        && new.metrics.area <= old.metrics.area
        && !jumps
        && keeps_the_rest()
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let drawing = boxes(7, 30);
    let run = || gml(&compacted(&drawing, |options| options.aspect = Some(2.0)).drawing);
    assert_eq!(run(), run());
}
