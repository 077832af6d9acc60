//! Reading and editing a model a little at a time, at sizes that would take hours if the work were quadratic.

use std::panic::{RefUnwindSafe, UnwindSafe};

use anyplex::{Basis, BasisStatus, Compressed, Model, Number, Solver};

const SIZE: usize = 500_000;

fn listed<'a>(entries: Option<impl Iterator<Item = (usize, &'a Number)>>) -> Vec<(usize, f64)> {
    entries.unwrap().map(|(index, value)| (index, value.to_f64())).collect()
}

/// With no entries.
fn blank(rows: usize, columns: usize) -> Model {
    let (zeros, starts) = (vec![0; rows.max(columns)], vec![0; columns + 1]);
    let (by_column, by_row) = (&zeros[..columns], &zeros[..rows]);
    let matrix = Compressed::new(&starts, &[], &[]);
    Model::from_columns(by_column, by_column, by_column, by_row, by_row, matrix).unwrap()
}

/// An arrow: ones on the diagonal, and twos in the rest of the first row and column. It has names and a basis.
fn arrow() -> Solver {
    let mut model = blank(SIZE, SIZE);
    let arms = (1..SIZE).flat_map(|index| [(0, index, 2), (index, 0, 2)]);
    model.set_coefficients((0..SIZE).map(|index| (index, index, 1)).chain(arms)).unwrap();
    for index in 0..SIZE {
        model.set_column_name(index, &format!("x{index}")).unwrap();
        model.set_row_name(index, &format!("r{index}")).unwrap();
    }
    let mut solver = Solver::new(model);
    solver.set_basis(Basis::new(&vec![BasisStatus::Lower; SIZE], &vec![BasisStatus::Basic; SIZE])).unwrap();
    solver
}

#[test]
fn a_model_keeps_its_automatic_traits() {
    fn copy<T: Send + Sync + Clone + Unpin + UnwindSafe + RefUnwindSafe>(value: &T) -> T {
        value.clone()
    }
    let basis = Basis::new(&[BasisStatus::Lower], &[]);
    assert_eq!((copy(&blank(2, 1)).row_count(), copy(&basis)), (2, basis));
}

#[test]
fn rows_are_read_one_by_one_between_edits() {
    let mut solver = arrow();
    let model = solver.model_mut();
    for row in 1..SIZE {
        assert_eq!(listed(model.row_entries(row)), [(0, 2.0), (row, 1.0)]);
        let added = model.add_row("", 0, 1, [(row, 3), (0, 4)]).unwrap();
        let column = model.add_column_with_entries("", 0, 0, 1, [(0, 5), (added, 6)]).unwrap();
        assert_eq!(listed(model.row_entries(added)), [(0, 4.0), (row, 3.0), (column, 6.0)]);
    }
    assert_eq!(model.row_entries(0).unwrap().count(), 2 * SIZE - 1);
}

#[test]
fn the_last_row_is_deleted_again_and_again() {
    let mut solver = arrow();
    (2..SIZE).rev().for_each(|row| solver.model_mut().delete_rows([row]).unwrap());
    let model = solver.model();
    assert_eq!(listed(model.column_entries(0)), [(0, 1.0), (1, 2.0)]);
    assert_eq!(
        (model.find_row("r1"), model.find_row("r2"), model.nonzero_count()),
        (Some(1), None, SIZE + 2)
    );
    assert_eq!(solver.basis().unwrap().rows(), [BasisStatus::Basic; 2]);
}

#[test]
fn the_last_column_is_deleted_again_and_again() {
    let mut solver = arrow();
    for column in (2..SIZE).rev() {
        solver.model_mut().delete_columns([column]).unwrap();
        assert_eq!(listed(solver.model().row_entries(column)), [(0, 2.0)]);
    }
    let model = solver.model();
    assert_eq!(listed(model.row_entries(0)), [(0, 1.0), (1, 2.0)]);
    assert_eq!((model.find_column("x1"), model.find_column("x2")), (Some(1), None));
    assert_eq!(solver.basis().unwrap().columns(), [BasisStatus::Lower; 2]);
}

/// Even shifting memory at 10 GB/s, filling from the far end would take an hour.
#[test]
fn a_long_column_is_filled_and_emptied_in_any_order() {
    const LENGTH: usize = 3_000_000;
    let mut model = blank(LENGTH, 2);
    let mut shuffled = Vec::from_iter(0..LENGTH);
    fastrand::Rng::with_seed(1).shuffle(&mut shuffled);
    for (descending, random) in (0..LENGTH).rev().zip(shuffled) {
        model.set_coefficients([(descending, 0, 1)]).unwrap();
        model.set_coefficients([(random, 1, -1)]).unwrap();
        // These must not need the column in order.
        assert!(model.coefficient(descending, 0).is_some_and(|value| value.to_f64() == 1.0));
        assert!(model.cost(0).is_some() && model.column_bounds(0).is_some());
    }
    for column in 0..2 {
        assert!(model.column_entries(column).unwrap().map(|entry| entry.0).eq(0..LENGTH));
    }
    (0..LENGTH).for_each(|row| model.set_coefficients([(row, 0, 0)]).unwrap());
    assert_eq!((model.nonzero_count(), listed(model.column_entries(0))), (LENGTH, vec![]));
}

#[test]
fn one_bound_is_set_without_the_other() {
    let mut model = blank(1, 1);
    let shown = |model: &Model| {
        [model.column_bounds(0), model.row_bounds(0)]
            .map(|bounds| bounds.map(|(lower, upper)| format!("{lower} {upper}")).unwrap())
    };
    model.set_column_upper([(0, "1/3")]).unwrap();
    model.set_row_lower([(0, "-inf")]).unwrap();
    assert_eq!(shown(&model), ["0 1/3", "-inf 0"]);
    model.set_column_lower([(0, -2)]).unwrap();
    model.set_row_upper([(0, 7)]).unwrap();
    let refusals = [
        (model.set_column_lower([(0, "inf")]), "column 0: the lower bound cannot be +infinity"),
        (model.set_column_upper([(0, 5), (0, 6)]), "column 0 is given twice"),
        (model.set_row_lower([(0, 5), (1, 6)]), "no row 1"),
        (model.set_row_upper([(0, f64::NAN)]), "row 0: the upper bound: NaN"),
    ];
    for (result, cause) in refusals {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(shown(&model), ["-2 1/3", "-inf 7"]);
}
