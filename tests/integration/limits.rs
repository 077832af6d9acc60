//! A solve that is cut short returns a basis from which another finishes.

use std::ops::ControlFlow;
use std::sync::mpsc;

use anyplex::{BasisStatus, Solution, Status};

use crate::configurations;
use crate::generated::{banded, solver_with};

fn assert_same_optimum(resumed: &Solution, whole: &Solution) {
    let [found, wanted] = [resumed, whole].map(|solution| solution.objective().unwrap().to_f64());
    assert!((found - wanted).abs() <= 1e-9 * wanted.abs(), "{found}, not {wanted}");
}

#[test]
fn another_solver_finishes_from_the_basis_of_an_iteration_limit() {
    let model = banded(60, 120, 20, 1);
    for options in configurations() {
        let whole = solver_with(&model, &options).solve();
        let limit = whole.statistics().iterations() * 9 / 10;
        let mut first = solver_with(&model, &options);
        first.options_mut().set("iteration_limit", &limit.to_string()).unwrap();
        let stopped = first.solve();
        assert_eq!((stopped.status(), stopped.statistics().iterations()), (Status::IterationLimit, limit));
        let statuses = stopped.basis().columns().iter().chain(stopped.basis().rows());
        assert_eq!(statuses.filter(|&&status| status == BasisStatus::Basic).count(), model.row_count());

        let mut second = solver_with(&model, &options);
        second.set_basis(stopped.basis().clone()).unwrap();
        let resumed = second.solve();
        assert_same_optimum(&resumed, &whole);
        assert!(resumed.statistics().iterations() < limit, "the work was lost with {options:?}");
    }
}

#[test]
fn the_same_solver_finishes_after_a_time_limit_and_an_interrupt() {
    let model = banded(60, 120, 20, 2);
    for options in configurations() {
        let mut solver = solver_with(&model, &options);
        solver.options_mut().set("time_limit", "0").unwrap();
        assert_eq!(solver.solve().status(), Status::TimeLimit, "{options:?}");
        solver.options_mut().set("time_limit", "inf").unwrap();
        solver.canceller().cancel();
        assert_eq!(solver.solve().status(), Status::Interrupted, "{options:?}");
        assert_same_optimum(&solver.solve(), &solver_with(&model, &options).solve());
    }
}

#[test]
fn a_running_solve_gives_bases_of_the_model_that_keep_its_work() {
    let mut model = banded(400, 800, 60, 3);
    // Work for presolve.
    for column in 0..40 {
        let twin = model.add_column("", 0, 0, 30).unwrap();
        model.add_row("", 0, 0, [(column, 1), (twin, -1)]).unwrap();
    }
    for (presolve, dualize) in [("off", "off"), ("on", "off"), ("off", "on"), ("on", "on")] {
        let options = [("method", "dual"), ("presolve", presolve), ("dualize", dualize)];
        let (mut solver, (sender, receiver)) = (solver_with(&model, &options), mpsc::channel());
        solver.set_progress_callback(move |progress| {
            sender.send((progress.iterations(), progress.basis().unwrap())).unwrap();
            ControlFlow::Continue(())
        });
        let whole = solver.solve();
        let total = whole.statistics().iterations();
        assert_eq!(
            total,
            solver_with(&model, &options).solve().statistics().iterations(),
            "looking changed it"
        );
        let bases: Vec<_> = receiver.try_iter().collect();
        for (_, basis) in &bases {
            let statuses = basis.columns().iter().chain(basis.rows());
            assert_eq!(statuses.filter(|&&status| status == BasisStatus::Basic).count(), model.row_count());
        }
        let (_, late) = bases.into_iter().rfind(|&(iterations, _)| iterations < total).unwrap();
        let mut second = solver_with(&model, &[]);
        second.set_basis(late).unwrap();
        let resumed = second.solve();
        assert_same_optimum(&resumed, &whole);
        assert!(resumed.statistics().iterations() < total / 2, "the work was lost with {options:?}");
    }
}

#[test]
fn one_thread_repeats_bit_for_bit() {
    let model = banded(300, 1200, 40, 4);
    for method in ["auto", "primal"] {
        let [first, second] = [(); 2].map(|()| {
            let solution = solver_with(&model, &[("method", method), ("precision", "f64")]).solve();
            let vectors = [solution.values(), solution.duals()].map(|vector| vector.unwrap().to_f64());
            let bits: Vec<u64> = vectors.concat().iter().map(|value| value.to_bits()).collect();
            (solution.statistics().iterations(), solution.basis().clone(), bits)
        });
        assert!(first.0 > 100 && first == second, "{method}");
    }
}
