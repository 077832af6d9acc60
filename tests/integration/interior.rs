//! The interior-point methods, their crossover and their iterates.

use std::ops::ControlFlow;
use std::sync::mpsc;

use anyplex::{Model, Phase, Place, ReadOptions, Solution, Status};

use crate::generated::{banded, solver_with};
use crate::public_model;

const METHODS: [&str; 3] = ["interior", "affine", "projective"];

fn model_of(text: &str) -> Model {
    Model::from_bytes(text.as_bytes(), &ReadOptions::default()).unwrap().0
}

#[track_caller]
fn assert_optimum(solution: &Solution, model: &Model) {
    let simplex = solver_with(model, &[("method", "dual")]).solve();
    let [found, wanted] = [solution, &simplex].map(|solution| solution.objective().unwrap().to_f64());
    assert!((found - wanted).abs() <= 1e-8 * wanted.abs().max(1.0), "{found}, not {wanted}");
}

#[test]
fn each_method_converges_by_itself_on_the_examples_of_karamalis() {
    for name in ["ab", "mb", "two-rows", "ub"] {
        let path = format!("tests/cases/papers/karamalis-{name}.lp");
        let model = Model::read(path, &ReadOptions::default()).unwrap().0;
        for method in METHODS {
            let solution = solver_with(&model, &[("method", method), ("crossover", "off")]).solve();
            assert!(solution.statistics().interior_converged(), "{method} on {name}");
            assert!(solution.partition().is_some(), "{method} on {name}: {:?}", solution.warnings());
            assert_optimum(&solution, &model);
        }
    }
}

#[test]
fn only_crossover_moves_the_middle_of_an_optimal_edge_to_a_vertex() {
    let model = model_of("max\n x1 + x2\nst\n x1 + x2 <= 2\nend");
    for method in METHODS {
        let middle = solver_with(&model, &[("method", method), ("crossover", "off")]).solve();
        let values = middle.values().unwrap().to_f64();
        assert!(values.iter().all(|value| (value - 1.0).abs() < 1e-6), "{method}: {values:?}");
        let partition = middle.partition().unwrap();
        assert_eq!((partition.columns(), partition.rows()), (&[Place::Between; 2][..], &[Place::Upper][..]));

        let vertex = solver_with(&model, &[("method", method), ("presolve", "off")]).solve();
        assert!([[0.0, 2.0], [2.0, 0.0]].iter().any(|corner| vertex.values().unwrap().to_f64() == corner));
        assert!(vertex.partition().is_none());
    }
}

#[test]
fn crossover_leaves_the_simplex_next_to_nothing() {
    let mut model = banded(300, 700, 40, 4);
    // Equal costs give a large optimal face, and the others are dense, free or fixed columns.
    model.set_costs((0..680).map(|column| (column, 0))).unwrap();
    for (cost, lower, upper) in [(1, "0", "inf"), (0, "-inf", "inf"), (3, "0", "0")] {
        model
            .add_column_with_entries(
                "",
                cost,
                lower,
                upper,
                (0..300).map(|row| (row, 1 + row as i32 % (2 + cost))),
            )
            .unwrap();
    }
    for (name, value) in [("threads", "1"), ("threads", "3"), ("dualize", "on"), ("precision", "exact")] {
        let solution = solver_with(&model, &[("method", "interior"), (name, value)]).solve();
        assert_optimum(&solution, &model);
        let statistics = solution.statistics();
        assert!(statistics.interior_converged() && statistics.interior_iterations() < 30, "{statistics:?}");
        let cleaning =
            statistics.iterations() - statistics.interior_iterations() - statistics.crossover_pivots();
        assert!(10 * cleaning < statistics.crossover_pivots(), "{name}: {statistics:?}");
    }
}

#[test]
fn the_simplex_proves_what_the_methods_only_suspect() {
    let cases = [
        ("min\n x + y\nst\n x + 2 y <= 1\n 2 x + y >= 3\nend", Status::Infeasible),
        ("max\n x + y\nst\n x - 2 y <= 1\n y - 2 x <= 1\nend", Status::Unbounded),
    ];
    for (text, status) in cases {
        for (method, crossover) in METHODS.into_iter().flat_map(|method| [(method, "on"), (method, "off")]) {
            let options = [("method", method), ("crossover", crossover), ("presolve", "off")];
            let solution = solver_with(&model_of(text), &options).solve();
            assert_eq!(solution.status(), status, "{options:?}");
            assert!(
                solution.statistics().interior_iterations() > 0
                    && !solution.statistics().interior_converged()
            );
            assert!(solution.farkas().or(solution.ray()).is_some());
        }
    }
}

#[test]
fn the_callback_sees_each_iterate_in_the_models_own_terms() {
    let mut model = banded(30, 60, 10, 5);
    let twin = model.add_column("", 1, 0, 3000).unwrap();
    model.add_row("", 0, 0, [(0, 100), (twin, -1)]).unwrap();
    for (method, dualize) in
        [("interior", "off"), ("interior", "on"), ("affine", "off"), ("projective", "off")]
    {
        let mut solver = solver_with(&model, &[("method", method), ("dualize", dualize)]);
        let (sender, receiver) = mpsc::channel();
        solver.set_progress_callback(move |progress| {
            assert_eq!(progress.iterate().is_some(), progress.phase() == Phase::Interior);
            progress.iterate().into_iter().for_each(|values| sender.send(values).unwrap());
            ControlFlow::Continue(())
        });
        let solution = solver.solve();
        let path: Vec<Vec<f64>> = receiver.try_iter().collect();
        assert_eq!(path.len() as u64, solution.statistics().interior_iterations());
        let optimum = solution.values().unwrap().to_f64();
        let distance = |values: &[f64]| values.iter().zip(&optimum).map(|(a, b)| (a - b).abs()).sum::<f64>();
        let [first, last] = [0, path.len() - 1].map(|place| distance(&path[place]));
        assert!(last < 1e-3 * first, "{method}, {dualize}: from {first} to {last}");
    }
}

#[test]
fn limits_stop_the_methods_and_a_later_solve_finishes() {
    let model = banded(60, 120, 20, 6);
    for (method, crossover) in METHODS.into_iter().flat_map(|method| [(method, "on"), (method, "off")]) {
        let mut solver =
            solver_with(&model, &[("method", method), ("crossover", crossover), ("iteration_limit", "3")]);
        let stopped = solver.solve();
        assert_eq!((stopped.status(), stopped.statistics().iterations()), (Status::IterationLimit, 3));
        solver.options_mut().set("iteration_limit", "inf").unwrap();
        assert_optimum(&solver.solve(), &model);

        solver.clear_basis();
        solver.set_progress_callback(|_| ControlFlow::Break(()));
        assert_eq!(solver.solve().status(), Status::Interrupted);
    }
}

#[test]
fn auto_turns_to_the_interior_method_only_where_the_simplex_labours() {
    let hard = banded(1000, 2000, 100, 7);
    let [first, second] = [(); 2].map(|()| solver_with(&hard, &[]).solve());
    assert!(first.statistics().interior_converged());
    assert_eq!(first.statistics().iterations(), second.statistics().iterations());
    assert_optimum(&first, &hard);
    assert_optimum(&solver_with(&hard, &[("threads", "2")]).solve(), &hard);

    let mut easy = hard;
    easy.set_costs((0..2000).map(|column| (column, 1))).unwrap();
    easy.set_row_bounds((10..1000).map(|row| (row, -100, 100))).unwrap();
    assert_eq!(solver_with(&easy, &[("presolve", "off")]).solve().statistics().interior_iterations(), 0);
}

/// Small pivots make its basis all but singular on the way. Moves from there would leave two thousand pivots to the simplex.
#[test]
#[ignore = "needs ANYPLEX_DATA"]
fn crossover_keeps_the_rows_of_pilotnov_and_ends_near_its_optimum() {
    let model = public_model("netlib/pilotnov");
    let solution = solver_with(&model, &[("method", "interior")]).solve();
    assert_optimum(&solution, &model);
    let work = solution.statistics();
    let after_crossover = work.iterations() - work.interior_iterations() - work.crossover_pivots();
    assert!(after_crossover < 200, "{after_crossover}");
}

#[test]
#[ignore = "needs ANYPLEX_DATA"]
fn wide_factors_are_for_a_barrier_method_that_was_asked_for_and_else_the_simplex_goes_on() {
    let model = public_model("metabolic/salmonella");
    for (method, converges) in [("interior", true), ("auto", false)] {
        let solution = solver_with(&model, &[("method", method)]).solve();
        assert_optimum(&solution, &model);
        assert!(solution.statistics().interior_iterations() > 0, "{method}");
        assert_eq!(solution.statistics().interior_converged(), converges, "{method}");
    }
}
