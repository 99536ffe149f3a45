//! The solver against an independent simplex for linear programs.

use microlp::{ComparisonOp, OptimizationDirection};

use super::program::Link;
use super::{Grain, Halves, Program, Shift, Solve, Solver, Unknown};

/// Attractions run along constraints, as an edge's length does, so the cost has a minimum.
fn random_program(seed: u64) -> Program {
    let mut random = fastrand::Rng::with_seed(seed);
    let (count, scale) = (random.usize(2..40), [1, 1, 1000][seed as usize % 3]);
    let mut program = Program::default();
    program.reset(count);
    for _ in 0..random.usize(..4 * count) {
        let [from, to] = [(); 2].map(|()| Unknown::new(random.usize(..count)));
        let gap = random.i64(0..5 * scale);
        match random.u8(..3) {
            0 => program.links.push(Link { from, to, gap: gap - 2 * scale, cost: random.i64(0..100) }),
            1 => program.keep_apart(from, to, gap),
            _ => {
                program.keep_apart(from, to, gap);
                program.attract(from, to, random.i64(0..100));
            }
        }
    }
    program
}

/// Panics if `shifts` break a constraint.
fn cost(program: &Program, shifts: &[Shift]) -> i64 {
    assert!(program.links.iter().all(|link| link.weight().is_some() || link.distance(shifts) >= 0));
    let links: i64 =
        program.links.iter().map(|link| link.weight().unwrap_or(0) * link.distance(shifts).abs()).sum();
    links - program.pulls.iter().zip(shifts).map(|(pull, shift)| pull * shift).sum::<i64>()
}

fn optimum(program: &Program) -> f64 {
    let mut linear = microlp::Problem::new(OptimizationDirection::Minimize);
    let shifts: Vec<_> = program.pulls.iter().map(|&pull| linear.add_var(-pull as f64, (0.0, 1e7))).collect();
    for link in &program.links {
        // The distance is what lies above 0, less what lies below.
        let weight = link.weight().unwrap_or(0) as f64;
        let mut terms = vec![(linear.add_var(weight, (0.0, f64::INFINITY)), 1.0)];
        terms.extend(link.weight().map(|_| (linear.add_var(weight, (0.0, f64::INFINITY)), -1.0)));
        if link.from != link.to {
            terms.extend([(shifts[link.from.index()], 1.0), (shifts[link.to.index()], -1.0)]);
        }
        linear.add_constraint(terms, ComparisonOp::Eq, link.gap as f64);
    }
    linear.solve().unwrap().into_solution().unwrap().objective()
}

#[test]
fn finds_the_optimum_of_the_linear_program() {
    let mut solver = Solver::default();
    for seed in 0..300 {
        let program = random_program(seed);
        assert_eq!(
            cost(&program, solver.solve(&program, usize::MAX)),
            optimum(&program).round() as i64,
            "seed {seed}"
        );
    }
}

#[test]
fn no_round_raises_the_cost() {
    let mut solver = Solver::default();
    for seed in 0..100 {
        let program = random_program(seed);
        let costs: Vec<_> = (0..12).map(|rounds| cost(&program, solver.solve(&program, rounds))).collect();
        assert!(costs.is_sorted_by(|earlier, later| earlier >= later), "seed {seed}: {costs:?}");
    }
}

#[test]
fn resumes_to_the_optimum_after_new_constraints() {
    let mut solver = Solver::default();
    for seed in 0..200 {
        let (mut program, mut random) = (random_program(seed), fastrand::Rng::with_seed(seed));
        solver.solve(&program, random.usize(..8));
        for _ in 0..5 {
            let [from, to] = [(); 2].map(|()| Unknown::new(random.usize(..program.pulls.len())));
            program.keep_apart(from, to, random.i64(0..2));
        }
        let found = cost(&program, solver.resume(&program, usize::MAX));
        assert_eq!(found, optimum(&program).round() as i64, "seed {seed}");
    }
}

#[test]
fn halves_obey_the_whole_program_and_gain() {
    let mut gains = 0;
    for seed in 0..200 {
        let (program, mut random) = (random_program(seed), fastrand::Rng::with_seed(seed));
        let altitudes = program.pulls.iter().map(|_| random.i64(-5..5)).collect();
        let mut halves = Halves::new(&program, altitudes, Grain::FINE);
        let start = cost(&program, &vec![0; program.pulls.len()]);
        let found = cost(&program, halves.solve(&program, usize::MAX));
        assert!(found <= start, "seed {seed}");
        gains += usize::from(found < start);
    }
    assert!(gains > 150, "{gains}");
}
