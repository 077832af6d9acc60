//! Rounding against brute force.

use std::ops::ControlFlow;

use super::*;
use crate::model::{Model, Sense};

fn solver_with(model: &Model, settings: &[(&str, &str)]) -> Solver {
    let mut solver = Solver::new(model.clone());
    settings.iter().for_each(|(name, value)| solver.options_mut().set(name, value).unwrap());
    solver
}

fn parse(text: &str) -> Model {
    Model::from_bytes(text.as_bytes(), &Default::default()).unwrap().0
}

/// Maximize `costs . x` subject to `rows x <= sides`, for integers `x >= 0`.
#[derive(Debug)]
struct Packing {
    costs: Vec<i32>,
    rows: Vec<Vec<i32>>,
    sides: Vec<i32>,
}

fn dot(left: &[i32], right: &[i32]) -> i32 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

impl Packing {
    /// The family of Karamalis 1993, 6.2.
    fn random(random: &mut fastrand::Rng, size: usize) -> Self {
        let mut line = |most: i32| (0..size).map(|_| random.i32(-most..=most)).collect::<Vec<_>>();
        let (costs, rows) = (line(100), (0..size).map(|_| line(16)).collect::<Vec<_>>());
        let density = 0.8 + 0.2 * random.f64();
        let point: Vec<i32> =
            (0..size).map(|_| if random.f64() < density { random.i32(0..=16) } else { 0 }).collect();
        let sides = rows.iter().map(|row| dot(row, &point) + random.i32(0..=20)).collect();
        Self { costs, rows, sides }
    }

    fn to_model(&self) -> Model {
        let mut model = Model::new();
        model.set_sense(Sense::Maximize);
        for &cost in &self.costs {
            let column = model.add_column("", cost, 0, "inf").unwrap();
            model.set_integer(column, true).unwrap();
        }
        for (row, &side) in self.rows.iter().zip(&self.sides) {
            model.add_row("", "-inf", side, row.iter().copied().enumerate()).unwrap();
        }
        model
    }

    fn value(&self, point: &[i32]) -> Option<i32> {
        let holds = self.rows.iter().zip(&self.sides).all(|(row, &side)| dot(row, point) <= side);
        (holds && point.iter().all(|&value| value >= 0)).then(|| dot(&self.costs, point))
    }

    /// The best of all integer points in the least box that holds those worth `least`, unless that box is too large.
    fn brute_force(&self, least: i32) -> Option<i32> {
        let mut model = self.to_model();
        model.add_row("", least, "inf", self.costs.iter().copied().enumerate()).unwrap();
        let size = self.costs.len();
        let mut extreme = |column: usize, sign: i32| {
            model.set_costs((0..size).map(|other| (other, sign * i32::from(other == column)))).unwrap();
            Some(sign * (Solver::new(model.clone()).solve().objective()?.to_f64() + 1e-6).floor() as i32)
        };
        let ends: Vec<_> =
            (0..size).map(|column| extreme(column, -1).zip(extreme(column, 1))).collect::<Option<_>>()?;
        let count = ends.iter().fold(1_i32, |count, (low, high)| count.saturating_mul(high - low + 1));
        let mut point = vec![0; size];
        let value = |mut code: i32| {
            for (value, (low, high)) in point.iter_mut().zip(&ends) {
                (*value, code) = (low + code % (high - low + 1), code / (high - low + 1));
            }
            self.value(&point)
        };
        (0..if count <= 1_000_000 { count } else { 0 }).filter_map(value).max()
    }
}

/// With `--nocapture`, it prints the table of docs/benchmarks.md.
#[test]
fn the_experiment_of_karamalis_against_brute_force() {
    println!("| Size | Path | Samples | Found | Brute-forced | Optimal | Proven | Mean gap to the bound |");
    let trials = [(5, "affine", "1024"), (5, "interior", "1024"), (5, "dual", "1024"), (5, "affine", "8")];
    for (size, method, samples) in trials.into_iter().chain([(10, "affine", "1024"), (10, "affine", "100")]) {
        let mut random = fastrand::Rng::with_seed(50);
        let (mut bounded, mut found, mut compared, mut optimal, mut proven, mut gaps) = (0, 0, 0, 0, 0, 0.0);
        while bounded < 40 {
            let packing = Packing::random(&mut random, size);
            let model = packing.to_model();
            if Solver::new(model.clone()).solve().status() != Status::Optimal {
                continue;
            }
            bounded += 1;
            let rounding = solver_with(&model, &[("method", method), ("rounding_samples", samples)]).round();
            let Some(values) = rounding.values().map(|values| values.to_f64()) else {
                assert_eq!(rounding.status(), RoundingStatus::NotFound);
                continue;
            };
            assert!(values.iter().all(|value| value.fract() == 0.0), "{values:?}");
            let value = packing.value(&values.iter().map(|&value| value as i32).collect::<Vec<_>>()).unwrap();
            assert_eq!(rounding.objective().unwrap().to_f64(), value as f64);
            (found, gaps) = (found + 1, gaps + rounding.relative_gap().unwrap());
            let Some(best) = packing.brute_force(value) else { continue };
            assert!(best as f64 <= rounding.bound().unwrap().to_f64() + 1e-6, "{packing:?}");
            let is_proven = rounding.status() == RoundingStatus::Optimal;
            assert!(value == best || !is_proven, "{packing:?}");
            (compared, optimal, proven) =
                (compared + 1, optimal + u32::from(value == best), proven + u32::from(is_proven));
        }
        let gap = 100.0 * gaps / f64::from(found);
        println!(
            "| {size} | `{method}` | {samples} | {found} | {compared} | {optimal} | {proven} | {gap:.1}% |"
        );
        if size == 5 && method != "dual" {
            assert!(found >= 36 && 3 * optimal >= compared && compared >= 25);
        }
    }
}

#[test]
fn mixed_models_get_points_that_brute_force_confirms() {
    let mut random = fastrand::Rng::with_seed(51);
    let (mut feasible, mut best_found) = (0, 0);
    for round in 0..300 {
        let program = crate::solver::tests::small::SmallProgram::random(&mut random, 6, 5);
        let mut model = program.to_model(&mut random, 0);
        let integers = 0..model.column_count().min(2);
        for column in integers.clone() {
            model.set_integer(column, true).unwrap();
            model.set_column_bounds([(column, "-2.5", "2")]).unwrap();
        }
        let precision = ["auto", "exact", "f64"][round % 3];
        let rounding = solver_with(&model, &[("precision", precision)]).round();
        // The least cost with the integer columns at these values.
        let cost = |point: &[f64]| {
            let mut fixed = model.clone();
            fixed
                .set_column_bounds(integers.clone().map(|column| (column, point[column], point[column])))
                .unwrap();
            let solution = Solver::new(fixed).solve();
            let optimum = solution.objective().map(|objective| model.sense.sign() * objective.to_f64());
            optimum.unwrap_or(if solution.values().is_some() { f64::NEG_INFINITY } else { f64::INFINITY })
        };
        let least = (0..25)
            .map(|code| cost(&[code / 5 - 2, code % 5 - 2].map(f64::from)))
            .fold(f64::INFINITY, f64::min);
        feasible += u32::from(least < f64::INFINITY);
        let Some(values) = rounding.values().map(|values| values.to_f64()) else {
            assert!(rounding.status() == RoundingStatus::NotFound || least == f64::INFINITY, "{program:?}");
            continue;
        };
        assert!(
            values[integers.clone()].iter().all(|value| value.fract() == 0.0 && value.abs() <= 2.0),
            "{values:?} of {program:?}"
        );
        let reported =
            rounding.objective().map_or(f64::NEG_INFINITY, |value| model.sense.sign() * value.to_f64());
        let agrees = |cost: f64| cost == reported || (cost - reported).abs() < 1e-7;
        assert!(agrees(cost(&values)), "{program:?}");
        assert!(agrees(least) || rounding.status() == RoundingStatus::Feasible, "{program:?}");
        best_found += u32::from(agrees(least));
    }
    assert!(feasible > 100 && 10 * best_found >= 9 * feasible, "{best_found} of {feasible}");
}

#[test]
fn it_claims_no_more_than_it_can_prove() {
    let cases = [
        ("max\n x + y\nst\n 2 x + 2 y <= 3\ngeneral\n x y\nend", RoundingStatus::Optimal, ""),
        // The gap is the objective's whole step, which leaves room for a better point.
        (
            "max\n x + y + z\nst\n 2 x <= 1\n 2 y <= 1\n z <= 1\ngeneral\n x y z\nend",
            RoundingStatus::Feasible,
            "",
        ),
        (
            "max\n x + 1e-30 y + z\nst\n x <= 1\n 2 y <= 1\n z <= 1\ngeneral\n x y\nend",
            RoundingStatus::Feasible,
            "",
        ),
        ("min\n x\nst\n 2 x - 2 y = 1\ngeneral\n x y\nend", RoundingStatus::NotFound, ""),
        ("min\n x\nst\n x + y <= -1\ngeneral\n x y\nend", RoundingStatus::Infeasible, ""),
        (
            "min\n x\nst\n x <= 1\nbounds\n 0.2 <= x <= 0.8\ngeneral\n x\nend",
            RoundingStatus::Infeasible,
            "no integer lies",
        ),
        ("max\n x\nst\n x - y <= 0.5\ngeneral\n x y\nend", RoundingStatus::Feasible, "no bound"),
        ("max\n x\nst\n 3 x <= 1\nend", RoundingStatus::Optimal, "no integer marks"),
    ];
    for (text, status, warning) in cases {
        let rounding = Solver::new(parse(text)).round();
        assert_eq!((rounding.status(), rounding.stopped_by()), (status, None), "{text}");
        assert!(rounding.warnings().concat().contains(warning), "{text}");
    }
}

#[test]
fn the_seed_alone_decides_and_the_solver_is_left_as_it_was() {
    let mut model = Packing::random(&mut fastrand::Rng::with_seed(52), 40).to_model();
    model.set_column_bounds((0..40).map(|column| (column, 0, 20))).unwrap();
    let point = |seed: &str| {
        let mut solver = solver_with(&model, &[("seed", seed), ("rounding_samples", "16")]);
        let values = solver.round().values().unwrap().to_f64();
        assert!(solver.basis().is_none() && solver.model().columns == model.columns);
        values
    };
    assert_eq!(point("1"), point("1"));
    assert!(["2", "3", "4"].into_iter().any(|seed| point(seed) != point("1")));

    let mut solver = solver_with(&model, &[("time_limit", "0")]);
    assert_eq!(solver.round().stopped_by(), Some(Status::TimeLimit));
    solver.options_mut().set("time_limit", "inf").unwrap();
    solver.set_progress_callback(|_| ControlFlow::Break(()));
    assert_eq!(solver.round().stopped_by(), Some(Status::Interrupted));
    solver.set_progress_callback(|_| ControlFlow::Continue(()));
    assert_eq!(solver.round().stopped_by(), None);
}
