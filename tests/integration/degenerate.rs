//! Models with nothing to pivot on.

use anyplex::{Model, Sense, Solution, Status};

use crate::configurations;
use crate::generated::solver_with;

const NO_ENTRIES: [(usize, i32); 0] = [];

/// Solves in every configuration, each of which must end with this status.
fn solutions(model: &Model, status: Status) -> impl Iterator<Item = Solution> {
    configurations().map(move |options| {
        let solution = solver_with(model, &options).solve();
        assert_eq!(solution.status(), status, "{options:?}");
        solution
    })
}

#[test]
fn an_empty_model_has_its_constant_as_optimum() {
    let mut model = Model::new();
    model.set_constant(-7).unwrap();
    for solution in solutions(&model, Status::Optimal) {
        assert_eq!(solution.objective().unwrap().to_f64(), -7.0);
        assert!(solution.values().unwrap().is_empty() && solution.duals().unwrap().is_empty());
    }
}

#[test]
fn without_rows_each_column_goes_to_its_better_bound() {
    let mut model = Model::new();
    model.set_sense(Sense::Maximize);
    model.add_column("up", 2, -1, 3).unwrap();
    model.add_column("down", -1, -4, "inf").unwrap();
    model.add_column("idle", 0, "-inf", "inf").unwrap();
    for solution in solutions(&model, Status::Optimal) {
        assert_eq!(solution.objective().unwrap().to_f64(), 10.0);
        assert_eq!(solution.values().unwrap().to_f64(), [3.0, -4.0, 0.0]);
    }
    let endless = model.add_column("endless", -1, "-inf", 0).unwrap();
    for solution in solutions(&model, Status::Unbounded) {
        assert!(solution.ray().unwrap().to_f64()[endless] < 0.0);
    }
}

#[test]
fn without_columns_each_row_must_admit_zero() {
    let mut model = Model::new();
    model.add_row("", -1, 1, NO_ENTRIES).unwrap();
    for solution in solutions(&model, Status::Optimal) {
        assert_eq!(solution.activities().unwrap().to_f64(), [0.0]);
    }
    model.add_row("", 2, 3, NO_ENTRIES).unwrap();
    for solution in solutions(&model, Status::Infeasible) {
        let farkas = solution.farkas().unwrap().to_f64();
        assert!(2.0 * farkas[1] > farkas[0].abs(), "{farkas:?}");
    }
}

#[test]
fn crossed_bounds_are_infeasible_and_named() {
    let (mut by_column, mut by_row) = (Model::new(), Model::new());
    // The two bounds round to the same double.
    by_column.add_column("x", 1, "1.00000000000000000001", 1).unwrap();
    by_row.add_column("x", 1, 0, 9).unwrap();
    by_row.add_row("supply", 2, 1, [(0, 1)]).unwrap();
    for (model, culprit) in [(by_column, "column 'x'"), (by_row, "row 'supply'")] {
        for solution in solutions(&model, Status::Infeasible) {
            assert!(solution.warnings().iter().any(|warning| warning.contains(culprit)));
        }
    }
}
