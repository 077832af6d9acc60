//! Every precision against an oracle that shares nothing with the solver.

mod doubles;
pub(crate) mod families;
mod first_order;
mod interior;
mod loops;
mod proofs;
pub(crate) mod small;
mod strategies;
mod warm;

use std::collections::BTreeSet;

use half::f16;
use small::SmallProgram;

use super::context::SolveContext;
use super::driver::Driver;
use super::ladder::InArithmetic;
use super::*;
use crate::model::{Basis, BasisStatus, Model, Status};
use crate::monitor::{Event, Interrupt, Monitor};
use crate::number::{Number, Scalar};
use crate::verify::{ByProof, InRationals, Verifier};

fn solver_with(model: &Model, settings: &[(&str, &str)]) -> Solver {
    let mut solver = Solver::new(model.clone());
    settings.iter().for_each(|(name, value)| solver.options_mut().set(name, value).unwrap());
    solver
}

fn certified(model: &Model) -> (Status, Option<Number>) {
    let exact = solver_with(model, &[("precision", "exact"), ("factor", "lu")]).solve();
    (exact.status(), exact.objective().map(|objective| objective.to_number()))
}

/// Exact answers must match exactly, and others to nine digits.
fn assert_answer(
    solution: &Solution,
    (status, optimum): &(Status, Option<Number>),
    case: &dyn std::fmt::Debug,
) {
    assert_eq!(solution.status(), *status, "{:?} on {case:?}", solution.warnings());
    let (Some(got), Some(want)) = (solution.objective(), optimum) else { return };
    match solution.precision() {
        Precision::Exact => assert_eq!(got.to_number(), *want, "{case:?}"),
        Precision::Auto => {
            let (error, size) =
                (got.to_number().to_rational() - want.to_rational(), want.to_rational().abs());
            assert!(error.abs() * 1_000_000_000 <= size, "{got} on {case:?}")
        }
        _ => assert!(
            (got.to_f64() - want.to_f64()).abs() <= 1e-9 * want.to_f64().abs().max(1.0),
            "{got} on {case:?}"
        ),
    }
}

fn random_basis(random: &mut fastrand::Rng, model: &Model) -> Basis {
    let choices =
        [BasisStatus::Basic, BasisStatus::Basic, BasisStatus::Lower, BasisStatus::Upper, BasisStatus::Free];
    Basis::from_statuses(
        model.bounds().map(|_| choices[random.usize(..choices.len())]).collect(),
        model.column_count(),
    )
}

/// A random value for each option that is a choice.
fn random_choices(random: &mut fastrand::Rng) -> Vec<(&'static str, &'static str)> {
    let choices = Options::list().iter().filter(|option| option.kind() == OptionKind::Choice);
    choices.map(|option| (option.name(), option.choices()[random.usize(..option.choices().len())])).collect()
}

#[test]
fn auto_and_exact_agree_with_the_oracle_in_any_units() {
    let mut random = fastrand::Rng::with_seed(10);
    let mut seen = BTreeSet::new();
    for round in 0..4000 {
        let program = SmallProgram::random(&mut random, 4, 4);
        let (known, model) = (program.oracle(), program.to_model(&mut random, [0, 3, 12][round % 3]));
        seen.insert(known.0.name());
        for precision in ["auto", "exact"] {
            let method = ["auto", "primal"][round / 3 % 2];
            let mut solver = solver_with(&model, &[("precision", precision), ("method", method)]);
            if round % 5 == 0 {
                solver.set_basis(random_basis(&mut random, &model)).unwrap();
            }
            assert_answer(&solver.solve(), &known, &(round, &program));
        }
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn every_option_gives_the_certified_answer() {
    let mut random = fastrand::Rng::with_seed(11);
    for round in 0..1500 {
        let program = SmallProgram::random(&mut random, 16, 12);
        let model = program.to_model(&mut random, 0);
        let known = certified(&model);
        assert!(known.0.is_decided());
        let mut settings = random_choices(&mut random);
        settings.push(("threads", ["1", "1", "2", "4"][round % 4]));
        settings.push(("precision", ["f64", "f64", "dd", "mpfr:100", "mpfr:4096"][round % 5]));
        assert_answer(&solver_with(&model, &settings).solve(), &known, &(&settings, &program));
    }
}

/// Solves in one arithmetic, and adds the log to `lines`.
fn solve_in<T: Scalar<Context = ()>>(
    solver: &Solver,
    verifier: &dyn Verifier<T>,
    lines: &mut String,
) -> Solution {
    let mut observer = |event: Event<'_>| {
        if let Event::Log(line) = event {
            *lines += &format!("{line}\n");
        }
    };
    let monitor = Monitor::new(Interrupt::default(), u64::MAX, Some(&mut observer));
    let mut context = SolveContext::new(solver.model(), solver.options(), monitor);
    let basis = solver.basis().map(|basis| basis.statuses().to_vec());
    let outcome = Driver { context: &mut context, basis, warm: None }.solve_in((), verifier);
    outcome.into_solution(context)
}

#[test]
fn the_ladder_recovers_from_all_that_half_precision_gets_wrong() {
    let mut random = fastrand::Rng::with_seed(12);
    let mut log = String::new();
    for round in 0..3000 {
        let program = SmallProgram::random(&mut random, 20, 16);
        let model = program.to_model(&mut random, [0, 1, 1, 2, 3][round % 5]);
        let known = certified(&model);
        let options =
            [("method", ["dual", "primal"][round % 2]), ("scaling", ["auto", "none"][round / 2 % 2])];
        let mut solver = solver_with(&model, &options);
        if round % 3 == 0 {
            solver.set_basis(random_basis(&mut random, &model)).unwrap();
        }
        let verifier = ByProof { bits: f64::MANTISSA_DIGITS, is_exact: false };
        let mut solution = solve_in::<f16>(&solver, &verifier, &mut log);
        if solution.status() == Status::NumericalFailure {
            log += &solution.warnings().concat();
            solver.set_basis(solution.basis().clone()).unwrap();
            solution = solver.solve();
        }
        assert_answer(&solution, &known, &(round, &program));
    }
    let paths = [
        "beyond its range",
        "has a wrong sign",
        "singular",
        "undoing each other's work",
        "no pivot is accurate",
    ];
    let missed: Vec<_> = paths.iter().filter(|path| !log.contains(**path)).collect();
    assert!(missed.is_empty(), "no model took these paths: {missed:?}");
}

#[test]
fn the_rational_simplex_needs_no_help() {
    let mut random = fastrand::Rng::with_seed(13);
    for round in 0..1000 {
        let program = SmallProgram::random(&mut random, 4, 4);
        let model = program.to_model(&mut random, 12);
        let solver =
            solver_with(&model, &[("precision", "exact"), ("method", ["dual", "primal"][round % 2])]);
        let solution = solve_in(&solver, &InRationals, &mut String::new());
        assert_answer(&solution, &program.oracle(), &program);
    }
}

#[test]
fn margins_that_no_float_can_see_still_decide() {
    for exponent in [20, 40, 100, 290, 500, 5000] {
        let tiny = format!("1e-{exponent}");
        let cases = [
            (format!("min\n x\nst\n x + y >= 1 + {tiny}\n x + y <= 1\nend"), Status::Infeasible, None),
            (
                format!("min\n x\nst\n x + y >= 1 + {tiny}\n y <= 1\nend"),
                Status::Optimal,
                Some(tiny.parse().unwrap()),
            ),
            (format!("max\n x + {tiny} x - y\nst\n x - y <= 1\nend"), Status::Unbounded, None),
            (
                format!("max\n x\nst\n {tiny} x + y <= 2e-{exponent}\nend"),
                Status::Optimal,
                Some(Number::from(2)),
            ),
            (
                format!("max\n x\nst\n 1e{exponent} x + y - 3e{exponent} z <= 1\n y >= 1\n z = 1\nend"),
                Status::Optimal,
                Some(Number::from(3)),
            ),
        ];
        for (text, status, optimum) in cases {
            let (model, _) = Model::from_bytes(text.as_bytes(), &Default::default()).unwrap();
            for precision in ["auto", "exact"] {
                assert_answer(
                    &solver_with(&model, &[("precision", precision)]).solve(),
                    &(status, optimum.clone()),
                    &text,
                );
            }
        }
    }
}

#[test]
fn an_objective_beyond_the_range_of_doubles_is_right_or_refused() {
    for exponent in [-160, -200, 160] {
        let text = format!("max 1e{exponent} x\nst\n 1e{} x <= 1\nend", -exponent);
        let (model, _) = Model::from_bytes(text.as_bytes(), &Default::default()).unwrap();
        let optimum = format!("1e{}", 2 * exponent).parse::<Number>().unwrap().to_rational();
        for crossover in ["on", "off"] {
            let solution = solver_with(&model, &[("crossover", crossover)]).solve();
            let ratio = solution.objective().unwrap().to_number().to_rational() / &optimum;
            assert!((ratio.to_f64() - 1.0).abs() < 1e-9, "{text} with crossover {crossover}");
        }
        for precision in ["f64", "dd"].into_iter().filter(|_| optimum > 1) {
            let status = solver_with(&model, &[("precision", precision)]).solve().status();
            assert_eq!(status, Status::NumericalFailure, "{precision}");
        }
    }
}
