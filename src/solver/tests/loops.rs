//! Long runs of edits, limits, cancels, saved states and changes of precision, against cold exact solves.

use rug::Rational;

use super::families::{Family, shift_bounds, trace};
use super::proofs::assert_proven;
use super::warm::{KINDS_OF_CHANGE, change};
use super::*;
use crate::ProofKind;

const SOLVES_PER_MODEL: usize = 20;

/// The families whose numbers a fixed precision can tell apart come first.
const FAMILIES: [Family; 8] = [
    Family::Degenerate,
    Family::Degenerate,
    Family::Degenerate,
    Family::Scaled(8),
    Family::Nudged,
    Family::NearlySingular,
    Family::Rounded,
    Family::Cancelling,
];

/// An edit of the kind that loops make, which mostly leaves an optimum.
fn loop_edit(random: &mut fastrand::Rng, solver: &mut Solver, point: &[f64], has_traces: bool) {
    let slack_rows: Vec<usize> = solver.basis().map_or(Vec::new(), |basis| {
        (0..basis.rows().len())
            .filter(|&row| basis.rows()[row] == BasisStatus::Basic && random.bool())
            .collect()
    });
    let model = solver.model_mut();
    let (rows, columns) = (model.row_count(), model.column_count());
    if rows == 0 || columns == 0 {
        return;
    }
    let (column, value_of) = (random.usize(..columns), |column: usize| {
        point.get(column).map_or(0.0, |value| value.clamp(-1e6, 1e6))
    });
    let mut sparse = |count: usize| {
        let chosen = Vec::from_iter((0..count).filter(|_| random.usize(..count) < 4));
        Vec::from_iter(chosen.into_iter().map(|index| (index, random.i32(-3..=3))))
    };
    let (new_row, new_column) = (sparse(columns), sparse(rows));
    match random.u8(..if has_traces { 9 } else { 7 }) {
        0 => {
            let middle = value_of(column).round() + f64::from(random.i32(-1..=1));
            model
                .set_column_bounds([(
                    column,
                    middle - f64::from(random.u8(..3)),
                    middle + f64::from(random.u8(..3)),
                )])
                .unwrap()
        }
        1 => {
            let activity: f64 =
                new_row.iter().map(|&(column, entry)| f64::from(entry) * value_of(column)).sum();
            model
                .add_row(
                    "",
                    f64::NEG_INFINITY,
                    (2.0 * activity).floor() / 2.0 - f64::from(random.u8(..2)),
                    new_row,
                )
                .map(drop)
                .unwrap()
        }
        2 => model
            .add_column_with_entries("", random.i32(-3..=3), 0, random.i32(1..4), new_column)
            .map(drop)
            .unwrap(),
        3 => model.delete_rows(slack_rows.into_iter().take(3)).unwrap(),
        4 => model.set_coefficients([(random.usize(..rows), column, random.i32(-3..=3))]).unwrap(),
        5 | 6 => model.set_costs([(column, random.i32(-3..=3))]).unwrap(),
        7 => shift_bounds(model, random.usize(..rows + columns), trace(random)),
        _ => {
            let cost = model.cost(column).unwrap().plus(&Number::from_rational(trace(random)));
            model.set_costs([(column, cost)]).unwrap()
        }
    }
}

/// The bound must be on the right side of the optimum, and a claim of feasibility must fit the objective.
fn assert_last_point(
    solver: &mut Solver,
    (status, optimum): &(Status, Option<Number>),
    case: &dyn std::fmt::Debug,
) -> bool {
    let (sign, proves) =
        (solver.model().sense().sign(), matches!(solver.precision(), Precision::Auto | Precision::Exact));
    let bound = sign * solver.proven_bound().unwrap();
    match optimum {
        Some(optimum) => {
            let least = optimum.to_rational() * Rational::from_f64(sign).unwrap();
            assert!(bound <= least, "the bound {bound} for {least} on {case:?}");
        }
        None => assert!(*status == Status::Infeasible || bound == f64::NEG_INFINITY, "{bound} on {case:?}"),
    }
    if let Some(point) = solver.last_point().ok().filter(|_| proves) {
        assert!(!point.is_primal_feasible() || *status != Status::Infeasible, "{case:?}");
        assert!(!point.is_dual_feasible() || *status != Status::Unbounded, "{case:?}");
        if point.is_primal_feasible() && point.is_dual_feasible() {
            assert_eq!(*status, Status::Optimal, "{case:?}");
        }
    }
    bound.is_finite()
}

#[derive(Debug, Default)]
struct Tally {
    edits: usize,
    optima: usize,
    /// Answers in `auto` that the proof of the solve before was carried over to.
    followed: usize,
    stops: usize,
    finite_bounds: usize,
}

fn run_loop(seed: u64, tally: &mut Tally) {
    let mut random = fastrand::Rng::with_seed(seed);
    let family = FAMILIES[random.usize(..FAMILIES.len())];
    let (is_plain, size) =
        (matches!(family, Family::Degenerate) && random.bool(), [8, 20, 36][random.usize(..3)]);
    let settings = if random.u8(..4) == 0 {
        random_choices(&mut random)
    } else {
        vec![("factor", ["auto", "lu"][random.usize(..2)])]
    };
    let mut solver = solver_with(&family.model(&mut random, size), &settings);
    let (mut point, mut bases, mut saved) = (Vec::new(), Vec::new(), Vec::<(SavedState, Model)>::new());
    for step in 0..SOLVES_PER_MODEL {
        let case = (seed, step, family);
        if random.u8(..12) == 0 {
            let precisions = if is_plain {
                &["auto", "f64", "f64", "dd", "exact", "mpfr:90"][..]
            } else {
                &["auto", "auto", "exact"]
            };
            solver.options_mut().set("precision", precisions[random.usize(..precisions.len())]).unwrap();
        }
        let known = certified(solver.model());
        if random.u8(..5) == 0 {
            let before = solver.options().clone();
            match (random.u8(..4), &known.1) {
                (0, _) => solver.canceller().cancel(),
                (1, _) => solver.options_mut().set("time_limit", "0").unwrap(),
                (2, Some(optimum)) => {
                    let level = optimum.to_f64() - solver.model().sense().sign() * 0.25;
                    solver.options_mut().set("objective_cutoff", &level.to_string()).unwrap()
                }
                _ => solver.options_mut().set("iteration_limit", &random.u8(..3).to_string()).unwrap(),
            }
            let status = solver.solve().status();
            assert!(!status.is_decided() || status == known.0, "{status:?} on {case:?}");
            tally.stops += usize::from(!status.is_decided());
            if random.bool() {
                tally.finite_bounds += usize::from(assert_last_point(&mut solver, &known, &case));
            }
            *solver.options_mut() = before;
        }
        // Now and then the next edits come straight after a stop.
        if random.u8(..10) > 0 {
            let mut solution = solver.solve_deferring_quality();
            tally.followed += usize::from(
                solution.proof() == ProofKind::Enclosure && solution.quality().unwrap().is_partial,
            );
            assert_answer(&solution, &known, &case);
            if solution.precision() == Precision::Auto {
                assert_proven(solver.model(), &solution, known.0, &case);
            }
            solver.complete_quality(&mut solution);
            assert!(!is_plain || solution.quality().unwrap().worst() < 1e-6, "{case:?}");
            tally.optima += usize::from(known.0 == Status::Optimal);
            point = solution.values().map_or(point, |values| values.to_f64());
        }
        if known.0 == Status::Optimal && random.u8(..3) == 0 || saved.is_empty() {
            saved.push((solver.save_state(), solver.model().clone()));
        } else if random.u8(..8) < if known.0 == Status::Optimal { 1 } else { 5 } {
            let (state, model) =
                &saved[if random.bool() { saved.len() - 1 } else { random.usize(..saved.len()) }];
            solver.restore_state(state);
            let own = solver.model();
            assert!(
                (&own.columns, &own.rows, own.sense(), own.constant())
                    == (&model.columns, &model.rows, model.sense(), model.constant())
            );
        }
        // Branch and bound goes back to the basis of a node. It is refused if rows or columns have come or gone since.
        bases.extend(solver.basis().cloned());
        if random.u8(..5) == 0 && !bases.is_empty() {
            _ = solver.set_basis(bases[bases.len().saturating_sub(random.usize(2..5))].clone());
        }
        for _ in 0..random.u8(1..=3) {
            if random.u8(..4) == 0 {
                change(random.usize(..KINDS_OF_CHANGE), &mut random, &mut solver).unwrap();
            } else {
                loop_edit(&mut random, &mut solver, &point, !is_plain);
            }
            tally.edits += 1;
        }
    }
}

fn run_edits(count: usize) {
    let mut tally = Tally::default();
    for seed in 0.. {
        run_loop(seed, &mut tally);
        if tally.edits >= count {
            break;
        }
    }
    println!("{tally:?}");
    let Tally { optima, followed, stops, finite_bounds, .. } = tally;
    assert!(
        optima > count / 8 && followed > count / 10 && stops > count / 40 && finite_bounds > count / 200,
        "{tally:?}"
    );
}

#[test]
fn each_warm_answer_is_the_cold_exact_one() {
    run_edits(20_000);
}

#[test]
#[ignore = "it takes minutes: see `make check-loops`"]
fn a_million_edits() {
    run_edits(1_000_000);
}

fn covering_model(random: &mut fastrand::Rng) -> Model {
    let mut model = Model::new();
    (0..90).for_each(|_| _ = model.add_column("", random.i32(5..20), 0, f64::INFINITY).unwrap());
    for _ in 0..60 {
        let entries = Vec::from_iter((0..90).map(|column| (column, random.i32(-55..9).max(0))));
        model.add_row("", random.i32(5..30), f64::INFINITY, entries).unwrap();
    }
    model
}

#[test]
fn the_bound_after_a_limit_rises_to_the_optimum() {
    let mut random = fastrand::Rng::with_seed(3);
    for precision in ["auto", "f64", "dd"] {
        let mut solver = solver_with(&covering_model(&mut random), &[("precision", precision)]);
        let root = solver.solve();
        let (first, values) = (root.objective().unwrap().to_f64(), root.values().unwrap().to_f64());
        let halved = values
            .iter()
            .enumerate()
            .filter(|(_, value)| **value > 0.0)
            .map(|(column, value)| (column, 0, value / 2.0));
        solver.model_mut().set_column_bounds(halved.take(10)).unwrap();
        let optimum = certified(solver.model()).1.unwrap().to_f64();
        solver.options_mut().set("iteration_limit", "2").unwrap();
        let mut bounds = vec![first * (1.0 - 1e-9)];
        while solver.solve().status() == Status::IterationLimit {
            let (point, bound) = (solver.last_point().unwrap(), solver.proven_bound().unwrap());
            assert!(point.is_dual_feasible() && !point.is_primal_feasible());
            assert!(
                bound <= optimum && (point.objective() - bound).abs() < 1e-9 * bound,
                "{bound} for {optimum}"
            );
            bounds.push(bound);
        }
        bounds.push(solver.proven_bound().unwrap());
        assert!(bounds.len() > 4 && bounds.is_sorted(), "{bounds:?}");
        assert!((optimum * (1.0 - 1e-9)..=optimum).contains(bounds.last().unwrap()));
    }
}

#[test]
fn a_restored_state_repeats_its_solve_pivot_for_pivot() {
    let mut solver = Solver::new(covering_model(&mut fastrand::Rng::with_seed(4)));
    let values = solver.solve().values().unwrap().to_f64();
    let root = solver.save_state();
    for column in (0..values.len()).filter(|&column| values[column] > 0.0).take(8) {
        let [first, second] = [(); 2].map(|()| {
            solver.model_mut().set_column_bounds([(column, 0, 0)]).unwrap();
            let solution = solver.solve();
            solver.restore_state(&root);
            solution
        });
        assert!(first.statistics().iterations() > 0 && first.basis() == second.basis());
        assert_eq!(first.statistics().iterations(), second.statistics().iterations());
    }
}

#[test]
fn the_tolerances_decide_what_a_fixed_precision_accepts() {
    let status = |text: &str, settings: &[(&str, &str)]| {
        let (model, _) = Model::from_bytes(text.as_bytes(), &Default::default()).unwrap();
        solver_with(&model, &[&[("precision", "f64"), ("presolve", "off")], settings].concat())
            .solve()
            .status()
    };
    let sides = |gap: &str| format!("min x + y\nst\n x + y >= 1 + {gap}\n x + y <= 1\nend");
    assert_eq!(status(&sides("1e-5"), &[]), Status::Infeasible);
    assert_eq!(status(&sides("1e-5"), &[("primal_tolerance", "1e-3")]), Status::Optimal);
    assert_eq!(status(&sides("1e-5"), &[("dual_tolerance", "1e-3")]), Status::Infeasible);
    assert_eq!(
        status(&sides("1e-5"), &[("primal_tolerance", "1e-3"), ("precision", "auto")]),
        Status::Infeasible
    );
    assert_eq!(status(&sides("1e-8"), &[]), Status::Optimal);
    assert_eq!(status(&sides("1e-8"), &[("primal_tolerance", "1e-10")]), Status::Infeasible);
    let costs = |gap: &str| format!("max x + {gap} x - y\nst\n x - y <= 1\nend");
    assert_eq!(status(&costs("1e-5"), &[("primal_tolerance", "1e-3")]), Status::Unbounded);
    assert_eq!(status(&costs("1e-5"), &[("dual_tolerance", "1e-3")]), Status::Optimal);
    assert_eq!(status(&costs("1e-8"), &[]), Status::Optimal);
    assert_eq!(status(&costs("1e-8"), &[("dual_tolerance", "1e-10")]), Status::Unbounded);
}

#[test]
fn a_basis_may_be_set_straight_after_a_state_is_restored() {
    let model = covering_model(&mut fastrand::Rng::with_seed(5));
    let mut solver = solver_with(&model, &[("precision", "f64")]);
    let values = solver.solve().values().unwrap().to_f64();
    let root = solver.save_state();
    for column in (0..values.len()).filter(|&column| values[column] > 0.0) {
        solver.model_mut().set_column_upper([(column, 0)]).unwrap();
        let child = solver.solve().basis().clone();
        solver.restore_state(&root);
        solver.set_basis(child).unwrap();
        solver.model_mut().set_column_lower([(column, 2.0 * values[column])]).unwrap();
        assert_answer(&solver.solve(), &certified(solver.model()), &column);
        solver.restore_state(&root);
    }
}
