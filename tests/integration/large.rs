//! What only a large LP sets going: independent blocks, the ways across a large optimal face, and other threads.

use std::ops::ControlFlow;
use std::sync::mpsc;

use anyplex::{Model, Number, Solution, Status};

use crate::generated::{banded, solver_with};

/// The solution, and its log.
fn solve(model: &Model, settings: &[(&str, &str)]) -> (Solution, String) {
    let (mut solver, (sender, lines)) = (solver_with(model, settings), mpsc::channel());
    solver.set_log_callback(move |line| sender.send(format!("{line}\n")).unwrap());
    (solver.solve(), lines.try_iter().collect())
}

#[track_caller]
fn assert_objective(solution: &Solution, wanted: f64) {
    let found = solution.objective().unwrap().to_f64();
    assert!((found - wanted).abs() <= 1e-8 * wanted.abs().max(1.0), "{found}, not {wanted}");
}

fn optimum(model: &Model) -> f64 {
    solver_with(model, &[("method", "dual")]).solve().objective().unwrap().to_f64()
}

/// The models side by side, with their columns taking turns.
fn side_by_side(parts: &[Model]) -> Model {
    let (mut whole, mut first_rows) = (Model::new(), Vec::new());
    for part in parts {
        first_rows.push(whole.row_count());
        for (lower, upper) in (0..part.row_count()).filter_map(|row| part.row_bounds(row)) {
            whole.add_row("", lower, upper, [(0, 0); 0]).unwrap();
        }
    }
    for column in 0..parts.iter().map(Model::column_count).max().unwrap() {
        for (part, first) in parts.iter().zip(&first_rows).filter(|(part, _)| column < part.column_count()) {
            let (lower, upper) = part.column_bounds(column).unwrap();
            let entries = part.column_entries(column).unwrap().map(|(row, value)| (first + row, value));
            whole.add_column_with_entries("", part.cost(column).unwrap(), lower, upper, entries).unwrap();
        }
    }
    whole.set_sense(parts[0].sense());
    whole
}

fn blocks() -> Vec<Model> {
    (0..60).map(|seed| banded(10 + seed as usize % 7 * 5, 60, 8, seed)).collect()
}

#[test]
fn independent_blocks_add_up_to_the_sum_of_their_optima() {
    let parts = blocks();
    let (whole, sum) = (side_by_side(&parts), parts.iter().map(optimum).sum());
    for setting in [
        ("presolve", "on"),
        ("presolve", "off"),
        ("method", "primal"),
        ("method", "interior"),
        ("dualize", "on"),
        ("precision", "dd"),
        ("precision", "exact"),
        ("threads", "2"),
    ] {
        let (solution, log) = solve(&whole, &[setting]);
        assert!(log.contains("independent blocks"), "{setting:?}: {log}");
        assert_objective(&solution, sum);
    }
}

#[test]
fn one_block_without_an_optimum_decides_for_all() {
    let mut model = side_by_side(&blocks());
    let downhill = if model.sense() == anyplex::Sense::Minimize { -1 } else { 1 };
    let ray = [(); 2].map(|()| model.add_column("", downhill, 0, "inf").unwrap());
    model.add_row("", 0, 0, [(ray[0], 1), (ray[1], -1)]).unwrap();
    assert_eq!(solve(&model, &[("presolve", "off")]).0.status(), Status::Unbounded);
    model.add_row("", 1, "inf", [(0, 1), (60, 1)]).unwrap();
    model.add_row("", "-inf", 0, [(0, 1), (60, 1)]).unwrap();
    assert_eq!(solve(&model, &[("presolve", "off")]).0.status(), Status::Infeasible);
}

#[test]
fn a_solve_that_stops_between_blocks_shows_whole_bases_and_goes_on() {
    let whole = side_by_side(&blocks());
    let (finished, _) = solve(&whole, &[("presolve", "off")]);
    let half = (finished.statistics().iterations() / 2).to_string();
    let mut solver = solver_with(&whole, &[("presolve", "off"), ("iteration_limit", &half)]);
    let (sender, sizes) = mpsc::channel();
    solver.set_progress_callback(move |progress| {
        sender.send(progress.basis().map(|basis| basis.rows().len())).unwrap();
        ControlFlow::Continue(())
    });
    assert_eq!(solver.solve().status(), Status::IterationLimit);
    let sizes = Vec::from_iter(sizes.try_iter());
    assert!(!sizes.is_empty() && sizes.iter().all(|&size| size == Some(whole.row_count())), "{sizes:?}");
    solver.options_mut().set("iteration_limit", "inf").unwrap();
    let rest = solver.solve();
    assert_objective(&rest, finished.objective().unwrap().to_f64());
    assert!(rest.statistics().iterations() < finished.statistics().iterations());
}

/// A fractional matching of three groups of 200 by random triples. Every one is optimal, and they are a face of over 11,000 dimensions.
fn matchings() -> Model {
    const GROUP: usize = 200;
    let (mut model, mut random) = (Model::new(), fastrand::Rng::with_seed(1));
    (0..3 * GROUP).for_each(|_| _ = model.add_row("", 1, 1, [(0, 0); 0]).unwrap());
    for _ in 0..60 * GROUP {
        let entries = [0, 1, 2].map(|group| (group * GROUP + random.usize(..GROUP), 1));
        model.add_column_with_entries("", 1, 0, "inf", entries).unwrap();
    }
    model
}

#[test]
fn a_random_objective_crosses_a_large_face_of_the_dual() {
    let (solution, log) =
        solve(&matchings(), &[("method", "interior"), ("presolve", "off"), ("dualize", "on")]);
    assert_objective(&solution, 200.0);
    assert!(log.contains("random objective"), "{log}");
    let work = solution.statistics();
    assert!(work.iterations() - work.interior_iterations() < 3000, "{log}");
}

#[test]
fn the_barrier_method_finds_the_proof_of_an_infeasible_model() {
    let mut model = banded(600, 1200, 60, 7);
    let (costs, best) = (
        Vec::from_iter((0..1200).map(|column| (column, model.cost(column).unwrap().clone()))),
        optimum(&model),
    );
    let beyond = if model.sense() == anyplex::Sense::Minimize {
        (f64::NEG_INFINITY, best - 10.0)
    } else {
        (best + 10.0, f64::INFINITY)
    };
    model.add_row("", beyond.0, beyond.1, costs).unwrap();
    let [by_barrier, by_simplex] = ["interior", "dual"].map(|method| solve(&model, &[("method", method)]).0);
    assert_eq!([by_barrier.status(), by_simplex.status()], [Status::Infeasible; 2]);
    let work = by_barrier.statistics();
    let pivots = work.iterations() - work.interior_iterations() - work.crossover_pivots();
    assert!(!work.interior_converged() && 10 * pivots < by_simplex.statistics().iterations(), "{pivots}");
}

#[test]
fn other_threads_share_one_presolve_and_give_the_same_optimum() {
    let model = banded(1000, 2000, 100, 7);
    let best = optimum(&model);
    for (threads, method) in [("2", "auto"), ("4", "auto"), ("2", "primal"), ("4", "dual")] {
        let (solution, log) = solve(&model, &[("threads", threads), ("method", method)]);
        assert_objective(&solution, best);
        assert!(log.matches("presolve leaves").count() <= 1, "{log}");
    }
    let mut solver = solver_with(&model, &[("threads", "2"), ("iteration_limit", "300")]);
    assert!(solver.solve().statistics().iterations() <= 300);
}

/// Plants and a store that meet a demand in each hour, with capacities to invest in. The capacities' columns are dense.
fn capacity_expansion(hours: usize) -> Model {
    let (mut model, mut random) = (Model::new(), fastrand::Rng::with_seed(4));
    let column = |model: &mut Model, cost: f64| model.add_column("", cost, 0, Number::INFINITY).unwrap();
    let capacities = [5.0, 12.0, 7.0, 0.8].map(|cost| column(&mut model, cost * hours as f64));
    let levels = Vec::from_iter((0..hours).map(|_| column(&mut model, 0.0)));
    for hour in 0..hours {
        let [sun, wind, gas, charge, discharge] =
            [0.0, 0.0, 75.0, 0.1, 0.1].map(|cost| column(&mut model, cost));
        let shares = [(hour as f64 * 0.26).sin().max(0.0), random.f64(), 1.0, 1.0];
        for ((used, capacity), share) in
            [sun, wind, gas, levels[hour]].into_iter().zip(capacities).zip(shares)
        {
            model.add_row("", Number::NEG_INFINITY, 0, [(used, 1.0), (capacity, -share)]).unwrap();
        }
        let demand = 900 + random.i32(0..300);
        model
            .add_row("", demand, demand, [(sun, 1), (wind, 1), (gas, 1), (charge, -1), (discharge, 1)])
            .unwrap();
        let store =
            [(levels[(hour + 1) % hours], 1.0), (levels[hour], -0.99), (charge, -0.95), (discharge, 1.05)];
        model.add_row("", 0, 0, store).unwrap();
    }
    model
}

#[test]
fn the_barrier_method_takes_the_same_few_steps_on_any_number_of_threads() {
    let model = capacity_expansion(8000);
    let [alone, together] =
        ["1", "3"].map(|threads| solve(&model, &[("method", "interior"), ("threads", threads)]).0);
    let statistics = alone.statistics();
    assert!(statistics.interior_converged() && statistics.interior_iterations() < 40, "{statistics:?}");
    assert_eq!(statistics.iterations(), together.statistics().iterations());
    assert_eq!(alone.objective().unwrap().to_f64(), together.objective().unwrap().to_f64());
}

#[test]
fn running_totals_make_a_sparse_factor() {
    const PERIODS: usize = 400;
    let (mut model, mut random, mut demand) = (Model::new(), fastrand::Rng::with_seed(5), 0);
    for period in 0..PERIODS {
        model.add_column("", random.i32(1..50), 0, 30).unwrap();
        demand += random.i32(1..20);
        model.add_row("", demand, demand + 60, (0..=period).map(|earlier| (earlier, 1))).unwrap();
    }
    let (solution, log) = solve(&model, &[("method", "interior")]);
    assert_objective(&solution, optimum(&model));
    assert!(solution.statistics().interior_converged());
    let entries =
        log.split("its factor has ").nth(1).and_then(|rest| rest.split(' ').next()?.parse::<usize>().ok());
    assert!(entries.unwrap() < 10 * PERIODS, "{log}");
}

/// The costs are a huge combination of the equations, so every feasible point is optimal, and every reduced cost is noise.
#[test]
fn the_rounding_of_huge_duals_does_not_pass_for_a_wrong_sign() {
    let (shape, mut model, mut random) = (banded(300, 900, 40, 3), Model::new(), fastrand::Rng::with_seed(6));
    let (mut costs, mut wanted) = (vec![0.0; 900], 0.0);
    (0..900).for_each(|_| _ = model.add_column("", 0, 0, "inf").unwrap());
    for row in 0..300 {
        let entries =
            Vec::from_iter(shape.row_entries(row).unwrap().map(|(column, value)| (column, value.to_f64())));
        let dual = if row < 30 { random.i64(1 << 40..1 << 41) as f64 } else { 1.0 };
        let side: f64 = entries.iter().map(|entry| entry.1).sum();
        entries.iter().for_each(|&(column, value)| costs[column] += dual * value);
        wanted += dual * side;
        model.add_row("", side, side, entries).unwrap();
    }
    model.set_costs(costs.into_iter().enumerate()).unwrap();
    for method in ["primal", "dual", "interior"] {
        let (solution, log) = solve(&model, &[("method", method), ("presolve", "off")]);
        assert_eq!(solution.statistics().rungs().len(), 1, "{method}: {log}");
        assert_objective(&solution, wanted);
    }
}
