//! The promise of `auto`, on the LPs that are hardest on it: the exact status, nine digits of every number, and an end.

use std::fs;
use std::path::Path;

use super::families::{Family, have_nine_digits};
use super::*;
use crate::ProofKind;
use crate::exact;
use crate::model::{Answer, ProblemStatus};
use crate::verify::BasisClaim;

fn case(name: &str) -> Model {
    Model::read(Path::new("tests/cases/truth").join(name), &Default::default()).unwrap().0
}

fn parse(text: &str) -> Model {
    Model::from_bytes(text.as_bytes(), &Default::default()).unwrap().0
}

/// An optimal vertex must have the numbers of its basis.
pub(super) fn assert_proven(model: &Model, solution: &Solution, status: Status, case: &dyn std::fmt::Debug) {
    assert_eq!(solution.status(), status, "{:?} on {case:?}", solution.warnings());
    assert_ne!(solution.proof(), ProofKind::None, "{case:?}");
    let Some(found) =
        solution.answer.clone().filter(|_| status == Status::Optimal && solution.partition.is_none())
    else {
        return;
    };
    let truth =
        exact::prove(model, solution.basis().statuses(), &ProblemStatus::Optimal, &Interrupt::default());
    let vectors = |answer: Answer<_>| {
        let mut vectors = Vec::new();
        answer.map(|vector| vectors.push(vector));
        vectors
    };
    for (found, truth) in vectors(found).iter().zip(vectors(truth.unwrap().expect("the basis is optimal"))) {
        assert!(have_nine_digits(found, &truth), "{found:?} for {truth:?} on {case:?}");
    }
}

#[test]
fn auto_is_right_on_hostile_families_under_any_options() {
    let mut random = fastrand::Rng::with_seed(18);
    for family in Family::ALL {
        for round in 0..250 {
            let model = family.model(&mut random, [8, 25][round % 2]);
            let (status, _) = certified(&model);
            assert!(status.is_decided(), "{family:?} {round}");
            for options in [Vec::new(), random_choices(&mut random)] {
                let mut solver = solver_with(&model, &options);
                if !options.is_empty() && random.bool() {
                    solver.set_basis(random_basis(&mut random, &model)).unwrap();
                }
                assert_proven(&model, &solver.solve(), status, &(family, round, options));
            }
        }
    }
}

#[test]
fn the_cases_that_misled_it_have_their_recorded_answers() {
    for line in fs::read_to_string("tests/cases/truth/answers.tsv").unwrap().lines().skip(1) {
        let [file, status, objective, _, _, flags] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not six fields: {line}");
        };
        for precision in ["auto", "exact"] {
            let model = case(file);
            let mut solver = solver_with(&model, &[("precision", precision), ("iteration_limit", "20000")]);
            for flag in flags.split_whitespace() {
                match flag.split('=').collect::<Vec<_>>()[..] {
                    ["set", name, value] => solver.options_mut().set(name, value).unwrap(),
                    ["basis", name] => {
                        let basis = Basis::read(Path::new("tests/cases/truth").join(name), &model).unwrap();
                        solver.set_basis(basis).unwrap();
                    }
                    _ => {}
                }
            }
            let solution = solver.solve();
            assert_eq!(solution.status().name(), status, "{file} in {precision}");
            assert_proven(&model, &solution, solution.status(), &(file, precision));
            if let Some(found) = solution.objective() {
                let wanted = objective.parse::<Number>().unwrap().to_rational();
                let error = (found.to_number().to_rational() - &wanted).abs();
                assert!(error * 1_000_000_000 <= wanted.abs(), "{file} in {precision}: {found}");
            }
            assert!(!flags.contains("basis=") || solution.statistics().iterations() == 0, "{file}");
        }
    }
}

#[test]
fn a_reduced_cost_keeps_its_digits_and_a_zero_is_zero() {
    let solution = Solver::new(case("reduced-cost-digits.lp")).solve();
    let reduced_costs = solution.reduced_costs().unwrap().to_f64();
    assert!((reduced_costs[1] - 1e-12).abs() < 1e-21 && reduced_costs[2] == 0.0, "{reduced_costs:?}");
}

#[test]
fn a_cutoff_is_compared_with_the_true_optimum() {
    let (least, most) = (parse("min x\nst\n 3 x >= 0.3\nend"), parse("max x\nst\n 3 x <= 0.3\nend"));
    for zeros in [3, 17, 40, 400] {
        let (above, below) = (format!("0.1{}1", "0".repeat(zeros)), format!("0.0{}", "9".repeat(zeros)));
        for (model, better, worse) in [(&least, &below, &above), (&most, &above, &below)] {
            for (level, status) in
                [("0.1", Status::Optimal), (worse, Status::Optimal), (better, Status::Cutoff)]
            {
                for presolve in ["on", "off"] {
                    let solution =
                        solver_with(model, &[("objective_cutoff", level), ("presolve", presolve)]).solve();
                    assert_eq!(solution.status(), status, "{level}");
                }
            }
        }
    }
}

#[test]
fn blands_rule_alone_agrees_with_the_oracle() {
    let mut random = fastrand::Rng::with_seed(19);
    for round in 0..600 {
        let model = Family::ALL[round % 8].model(&mut random, 12);
        let (status, optimum) = certified(&model);
        let (options, basis) = (Options::default(), random_basis(&mut random, &model));
        if model.bounds().any(|bounds| bounds.lower > bounds.upper) {
            continue;
        }
        let mut monitor = Monitor::new(Interrupt::default(), 10_000, None);
        let problem = crate::model::Problem::<crate::number::Fraction>::new((), &model);
        let strategy = method::Strategy::select(&problem, true, &options, &mut monitor);
        let mut simplex =
            method::ScaledSimplex::new(problem, Some(basis.statuses()), strategy, monitor.interrupt());
        assert!(simplex.simplex.fall_back_on_blands_rule());
        let Ok(crate::simplex::SimplexOutcome::Finished(claim)) = simplex.optimize(usize::MAX, &mut monitor)
        else {
            panic!("round {round} has not ended");
        };
        let mut statuses = simplex.statuses().to_vec();
        model.settle(&mut statuses);
        let answer = Answer::new((), &model, &statuses, &claim, simplex.solution(&claim));
        let answer = exact::from_fractions(&model, answer, monitor.interrupt())
            .unwrap()
            .expect("the checker passes it");
        assert_eq!(answer.status(), status, "round {round}");
        if let Answer::Optimal { objective, .. } = answer {
            assert_eq!(objective.get(0).map(|value| value.to_number()), optimum, "round {round}");
        }
    }
}

/// A chain of rows that takes the simplex many pivots, beside a flaw that presolve sees at once.
#[test]
fn a_verdict_of_presolve_costs_few_pivots() {
    let rows =
        (0..300).map(|row| format!(" 2 x{row} + 3 x{} + x{} <= {}\n", row + 1, (7 * row) % 300, 5 + row % 7));
    let (rows, costs) =
        (String::from_iter(rows), String::from_iter((0..=300).map(|column| format!(" + x{column}"))));
    let pivots = |costs: &str, flaw: &str, status| {
        let solution = Solver::new(parse(&format!("max {costs}\nst\n{rows}{flaw}end"))).solve();
        assert_eq!(solution.status(), status);
        solution.statistics().iterations()
    };
    assert!(pivots(&costs, "", Status::Optimal) > 100);
    assert!(pivots(&costs, " x7 + x9 <= 1\n 2 x7 + 2 x9 >= 3\n", Status::Infeasible) < 5);
    assert!(pivots(&format!("{costs} + z"), " x7 - z <= 1\n", Status::Unbounded) < 5);
}

/// Dantzig's rule visits all 2^30 vertices of this cube (Klee and Minty 1972).
#[test]
fn a_strategy_that_takes_exponential_time_is_given_up() {
    const SIZE: u32 = 30;
    let terms = |row: u32, factor: u64| {
        String::from_iter((0..row).map(|column| format!(" + {} x{column}", factor << (row - column))))
    };
    let rows = String::from_iter(
        (0..SIZE).map(|row| format!("{} + x{row} <= {}\n", terms(row, 2), 5u128.pow(row + 1))),
    );
    let model = parse(&format!("max {} + x{}\nst\n{rows}end", terms(SIZE - 1, 1), SIZE - 1));
    for precision in ["f64", "auto"] {
        let options = [
            ("method", "primal"),
            ("pricing", "dantzig"),
            ("scaling", "none"),
            ("presolve", "off"),
            ("crash", "logical"),
            ("precision", precision),
        ];
        let solution = solver_with(&model, &options).solve();
        assert_eq!(solution.objective().map(|objective| objective.to_f64()), Some(5u128.pow(SIZE) as f64));
        assert!((10_000..20_000).contains(&solution.statistics().iterations()), "{solution:?}");
    }
}

/// The dual of `r` is 1e-40, which hides in the noise of a narrow type and yet decides the sign at `z`.
#[test]
fn a_given_optimum_is_not_refused_for_a_false_tie() {
    let model = parse(&format!(
        "min 1.{}1 x + y - 0.5 z + w\nst\n r: x - 1e40 z = 1\n s: x + y + w = 3\nend",
        "0".repeat(39)
    ));
    let (basic, lower) = (BasisStatus::Basic, BasisStatus::Lower);
    let (basis, log) =
        (Basis::from_statuses(vec![basic, basic, lower, lower, lower, lower], 4), std::sync::mpsc::channel());
    let mut solver = Solver::new(model.clone());
    solver.set_basis(basis).unwrap();
    solver.set_log_callback(move |line| log.0.send(line.to_owned()).unwrap());
    let solution = solver.solve();
    assert_proven(&model, &solution, Status::Optimal, &"the false tie");
    assert_eq!(solution.statistics().iterations(), 0);
    assert!(log.1.try_iter().all(|line| !line.contains("has a wrong sign")));
}

#[test]
fn a_value_on_a_bound_is_reported_as_that_bound() {
    let model = parse("max - 1.4 x - y - 1.4\nst\n - x = 1\nbounds\n x = -1\n 1e-29 <= y <= 1.6\nend");
    let claim = BasisClaim {
        tolerances: [None; 2],
        model: &model,
        statuses: &[BasisStatus::Lower, BasisStatus::Lower, BasisStatus::Basic],
        status: &ProblemStatus::Optimal,
        cutoff: None,
    };
    for bits in [53, 104, 191] {
        let verified = ByProof { bits, is_exact: false }.prove(claim, &Interrupt::default()).unwrap();
        assert!(verified.quality.worst() < 1e-15, "{bits}: {:?}", verified.quality);
    }
}
