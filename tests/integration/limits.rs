//! A solve that is cut short returns a basis from which another finishes.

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
