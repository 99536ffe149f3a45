//! The solver against an independent simplex for linear programs.

use microlp::{ComparisonOp, OptimizationDirection};

use super::{Link, Problem, Shift, Solver, Unknown};

/// Attractions run along constraints, as an edge's length does, so the cost has a minimum.
fn random_problem(seed: u64) -> Problem {
    let mut random = fastrand::Rng::with_seed(seed);
    let (count, scale) = (random.usize(2..40), [1, 1, 1000][seed as usize % 3]);
    let mut problem = Problem::default();
    problem.reset(count);
    for _ in 0..random.usize(..4 * count) {
        let [from, to] = [(); 2].map(|()| Unknown::new(random.usize(..count)));
        let gap = random.i64(0..5 * scale);
        match random.u8(..3) {
            0 => {
                problem.links.push(Link { from, to, gap: gap - 2 * scale, weight: Some(random.i64(0..100)) })
            }
            1 => problem.keep_apart(from, to, gap),
            _ => {
                problem.keep_apart(from, to, gap);
                problem.attract(from, to, random.i64(0..100));
            }
        }
    }
    problem
}

/// Panics if `shifts` break a constraint.
fn cost(problem: &Problem, shifts: &[Shift]) -> i64 {
    assert!(problem.links.iter().all(|link| link.weight.is_some() || link.distance(shifts) >= 0));
    let links: i64 =
        problem.links.iter().map(|link| link.weight.unwrap_or(0) * link.distance(shifts).abs()).sum();
    links - problem.pulls.iter().zip(shifts).map(|(pull, shift)| pull * shift).sum::<i64>()
}

fn optimum(problem: &Problem) -> f64 {
    let mut program = microlp::Problem::new(OptimizationDirection::Minimize);
    let shifts: Vec<_> =
        problem.pulls.iter().map(|&pull| program.add_var(-pull as f64, (0.0, 1e7))).collect();
    for link in &problem.links {
        // The distance is what lies above 0, less what lies below.
        let weight = link.weight.unwrap_or(0) as f64;
        let mut terms = vec![(program.add_var(weight, (0.0, f64::INFINITY)), 1.0)];
        terms.extend(link.weight.map(|_| (program.add_var(weight, (0.0, f64::INFINITY)), -1.0)));
        if link.from != link.to {
            terms.extend([(shifts[link.from.index()], 1.0), (shifts[link.to.index()], -1.0)]);
        }
        program.add_constraint(terms, ComparisonOp::Eq, link.gap as f64);
    }
    program.solve().unwrap().into_solution().unwrap().objective()
}

#[test]
fn finds_the_optimum_of_the_linear_program() {
    let mut solver = Solver::default();
    for seed in 0..300 {
        let problem = random_problem(seed);
        assert_eq!(
            cost(&problem, solver.solve(&problem, usize::MAX)),
            optimum(&problem).round() as i64,
            "seed {seed}"
        );
    }
}

#[test]
fn no_round_raises_the_cost() {
    let mut solver = Solver::default();
    for seed in 0..100 {
        let problem = random_problem(seed);
        let costs: Vec<_> = (0..12).map(|rounds| cost(&problem, solver.solve(&problem, rounds))).collect();
        assert!(costs.is_sorted_by(|earlier, later| earlier >= later), "seed {seed}: {costs:?}");
    }
}
