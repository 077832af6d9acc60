//! Questions that have no answer, and limits.

use super::*;
use crate::error::{ErrorKind, Result};

const TEXT: &str = "max\n 3 x + y\nst\n a: x + y <= 4\n b: -1 <= x - y <= 1\nend";

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T>, kind: ErrorKind, cause: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(cause), "{error:?}");
}

#[test]
fn only_an_optimal_basis_is_ranged() {
    for precision in ["auto", "f64", "exact"] {
        let mut solver = solver_in(precision, &parse(TEXT));
        assert_refused(solver.basis_ranges(&[Item::Cost(0)]), ErrorKind::Unavailable, "solve first");
        solver.solve();
        solver.model_mut().set_costs([(0, 2)]).unwrap();
        assert_eq!(solver.true_ranges(&[Item::Cost(1)]).unwrap().high().to_f64(), [2.0]);
        solver.model_mut().set_costs([(0, 0)]).unwrap();
        assert_refused(solver.slopes(&[Item::Cost(0)]), ErrorKind::Unavailable, "not optimal, at row 'b'");
        solver.model_mut().set_coefficients([(1, 1, 1)]).unwrap();
        assert_refused(solver.degeneracy(), ErrorKind::Unavailable, "singular");
        solver.model_mut().set_row_bounds([(0, "-inf", "-1")]).unwrap();
        assert_refused(solver.implicit_equalities(&[]), ErrorKind::Unavailable, "infeasible");
        assert_refused(solver.redundant_constraints(&[]), ErrorKind::Unavailable, "infeasible");
        assert_refused(
            solver.parametric(&[(Item::Side(1), 1)], 0, 1),
            ErrorKind::InvalidArgument,
            "say which moves",
        );
    }
}

#[test]
fn an_interior_optimum_is_finished_until_the_model_changes() {
    let mut solver = solver_in("f64", &parse("max x + y\nst\n x + y <= 2\nend"));
    solver.options_mut().set("crossover", "off").unwrap();
    let basis = solver.solve().basis().clone();
    assert_eq!(solver.optimal_ranges(&[0]).unwrap().high().to_f64(), [2.0]);
    assert_eq!(solver.slopes(&[Item::Side(0)]).unwrap().up().to_f64(), [1.0]);
    assert_eq!(solver.basis(), Some(&basis));
    solver.model_mut().set_costs([(0, 2)]).unwrap();
    assert_refused(solver.degeneracy(), ErrorKind::Unavailable, "2 members for 1 rows");
}

#[test]
fn bad_items_and_directions_are_named() {
    let mut solver = solver_in("auto", &parse(TEXT));
    solver.solve();
    let invalid = ErrorKind::InvalidArgument;
    assert_refused(solver.true_ranges(&[Item::Side(2)]), ErrorKind::OutOfRange, "row 2");
    assert_refused(solver.optimal_ranges(&[4]), ErrorKind::OutOfRange, "variable 4");
    assert_refused(solver.slopes(&[Item::RowLower(0)]), invalid, "row 'a' has no lower bound");
    assert_refused(solver.redundant_constraints(&[Item::Cost(0)]), invalid, "no constraint");
    assert_refused(solver.parametric(&[(Item::Cost(0), 1), (Item::Side(0), 1)], 0, 1), invalid, "not both");
    assert_refused(solver.parametric(&[(Item::Cost(0), "inf")], 0, 1), invalid, "rate 0");
    assert_refused(solver.parametric(&[(Item::Cost(0), 1)], f64::NAN, 1), invalid, "start");
    assert_refused(solver.parametric(&[(Item::Cost(0), 1)], 2, 1), invalid, "holds no number");
}

#[test]
fn the_time_limit_and_the_canceller_end_each_question() {
    let questions: [fn(&Solver) -> Result<()>; 7] = [
        |solver| solver.true_ranges(&[Item::Cost(0)]).map(drop),
        |solver| solver.optimal_ranges(&[0]).map(drop),
        |solver| solver.parametric(&[(Item::Side(0), 1)], 0, 1).map(drop),
        |solver| solver.degeneracy().map(drop),
        |solver| solver.implicit_equalities(&[Item::Side(0)]).map(drop),
        |solver| solver.redundant_constraints(&[Item::Side(0)]).map(drop),
        |solver| solver.infeasible_subset().map(drop),
    ];
    let mut solver = solver_in("auto", &parse(TEXT));
    solver.solve();
    for question in questions {
        solver.canceller().cancel();
        assert_refused(question(&solver), ErrorKind::Unfinished, "interrupted");
        question(&solver).unwrap();
        let mut hurried = solver.clone();
        hurried.options_mut().set("time_limit", "0").unwrap();
        assert_refused(question(&hurried), ErrorKind::Unfinished, "time limit");
    }
}
