//! The property that every rule is held to: on random LPs, what postsolve returns is optimal for the original,
//! and its basis needs no pivot there.

use super::*;
use crate::model::{BasisStatus, Model, ProblemStatus};
use crate::monitor::Monitor;
use crate::simplex::SimplexOutcome;
use crate::solver::Options;
use crate::solver::method::{ScaledSimplex, Strategy};
use crate::solver::tests::small::SmallProgram;

const TOLERANCE: f64 = 1e-7;

/// The simplex after a solve, whether it has found an optimum, and its iterations.
fn solve(problem: Problem<f64>, start: Option<&[BasisStatus]>) -> (ScaledSimplex<f64>, bool, u64) {
    let mut monitor = Monitor::new(Interrupt::default(), u64::MAX, None);
    let strategy = Strategy::select(&problem, start.is_some(), &Options::default(), &mut monitor);
    let mut simplex = ScaledSimplex::new(problem, start, strategy, monitor.interrupt());
    let outcome = simplex.optimize(usize::MAX, &mut monitor);
    (simplex, matches!(outcome, Ok(SimplexOutcome::Finished(ProblemStatus::Optimal))), monitor.iterations())
}

/// Adds an equation in new columns, and multiples of it to other rows: the small LPs have no row that is long enough
/// for [`Rule::Sparsify`]. Where all the new columns are fixed, the equation ends up basic.
fn add_shared_equation(model: &mut Model, random: &mut fastrand::Rng) {
    let (rows, reach) = (model.row_count(), random.i32(0..=2));
    let mut terms = Vec::new();
    for _ in 0..random.usize(6..=9) {
        let column = model.add_column("", random.i32(-3..=3), -reach, reach).unwrap();
        terms.push((column, random.i32(1..=3) * [-1, 1][random.usize(..2)]));
    }
    let side = random.i32(-reach..=reach);
    model.add_row("", side, side, terms.iter().copied()).unwrap();
    for row in 0..rows {
        let (factor, missed) = (random.i32(-2..=2), random.usize(..2));
        model
            .set_coefficients(terms[missed..].iter().map(|&(column, value)| (row, column, factor * value)))
            .unwrap();
    }
}

/// Returns on how many LPs the rules did anything.
fn check(rules: Rules, rounds: usize, exact_basis: bool) -> usize {
    let (mut random, mut reduced_count) = (fastrand::Rng::with_seed(20), 0);
    for round in 0..rounds {
        let program = SmallProgram::random(&mut random, [4, 8, 14][round % 3], [3, 6, 9][round / 3 % 3]);
        let mut model = program.to_model(&mut random, 0);
        if rules.contains(Rule::Sparsify) && round % 2 == 1 {
            add_shared_equation(&mut model, &mut random);
        }
        let original = Problem::<f64>::new((), &model);
        let solvable = solve(original.clone(), None).1;
        let (reduced, postsolve) = match presolve_with(&original, rules, &Interrupt::default()) {
            Ok(presolved) if solvable => presolved,
            Err(Abandoned::Overflow) => panic!("presolve gave up on {program:?}"),
            _ => continue,
        };
        assert_eq!(postsolve.no_optimum(), None, "{program:?}");
        reduced_count += 1;
        let (mut simplex, is_optimal, _) = solve(reduced, None);
        assert!(is_optimal, "{program:?}");
        let (values, reduced_costs) = simplex.values_and_reduced_costs(&ProblemStatus::Optimal);
        let Restored { statuses, solution, fits_basis } =
            postsolve.restore(simplex.statuses(), &values, &reduced_costs, false);

        let mut residuals = vec![0.0; original.row_count()];
        for (variable, (&value, &status)) in solution.values.iter().zip(&statuses).enumerate() {
            let (lower, upper, mut reduced_cost) =
                (original.lower[variable], original.upper[variable], original.cost[variable]);
            original.matrix.line(variable).iter().for_each(|(row, entry)| residuals[row] += entry * value);
            original.matrix.line(variable).subtract_dot(&solution.multipliers, &mut reduced_cost);
            let (at_lower, at_upper) = (value < lower + TOLERANCE, value > upper - TOLERANCE);
            let placed = match status {
                BasisStatus::Lower => at_lower,
                BasisStatus::Upper => at_upper,
                BasisStatus::Basic | BasisStatus::Free => true,
            };
            let optimal = (reduced_cost < TOLERANCE || at_lower) && (reduced_cost > -TOLERANCE || at_upper);
            // The other rules carry back no reduced cost of a basic row, which only sparsification leaves.
            let excused = !fits_basis && rules.contains(Rule::ParallelRows);
            assert!(
                placed && (optimal || excused) && value > lower - TOLERANCE && value < upper + TOLERANCE,
                "variable {variable} of {program:?}"
            );
        }
        assert!(residuals.iter().all(|residual| residual.abs() < TOLERANCE), "{residuals:?} on {program:?}");
        assert_eq!(
            statuses.iter().filter(|&&status| status == BasisStatus::Basic).count(),
            original.row_count()
        );
        assert!(fits_basis || !exact_basis, "{program:?}");
        if fits_basis {
            let (simplex, is_optimal, iterations) = solve(original, Some(&statuses));
            assert_eq!((is_optimal, iterations), (true, 0), "{program:?}");
            assert!(
                simplex
                    .statuses()
                    .iter()
                    .zip(&statuses)
                    .all(|(kept, given)| (*kept == BasisStatus::Basic) == (*given == BasisStatus::Basic))
            );
        }
    }
    reduced_count
}

pub(super) fn check_rule(rule: Rule) {
    let reduced = check(Rules::only(rule), 3000, rule != Rule::Sparsify);
    assert!(reduced >= 20, "{rule:?} applied only {reduced} times");
}

#[test]
fn all_rules_work_together() {
    assert!(check(Rules::ALL.without(Rule::Sparsify), 20_000, true) > 5000);
    assert!(check(Rules::ALL, 5000, false) > 1000);
}
