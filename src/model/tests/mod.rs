//! Building a model: what is kept, and what is refused.

mod oracle;

use super::*;
use crate::error::{ErrorKind, Result};
use crate::number::Number;

fn small() -> Model {
    let mut model = Model::new();
    model.add_column("x", 1, 0, "inf").unwrap();
    model.add_row("first", 1, 2, [(0, "0.1")]).unwrap();
    model.add_row("", "-inf", 5, [(0, 0.0)]).unwrap();
    model.add_column_with_entries("y", "1/3", -1, 1, [(1, 4), (0, 3)]).unwrap();
    model
}

fn load(starts: &[usize], indices: &[usize], values: &[&str]) -> Result<Model> {
    let matrix = Compressed::new(starts, indices, values);
    Model::from_columns(&["1", "1/3"], &["0", "-1"], &["inf", "1"], &["1", "-inf"], &["2", "5"], matrix)
}

#[test]
fn edits_and_arrays_give_the_same_exact_model() {
    let (edited, loaded) = (small(), load(&[0, 2, 4], &[1, 0, 1, 0], &["0", "1/10", "4", "3"]).unwrap());
    assert_eq!((&edited.columns, &edited.rows), (&loaded.columns, &loaded.rows));
    assert_eq!((edited.nonzero_count(), loaded.nonzero_count()), (3, 3));
    assert_eq!(edited.columns.entries(1).iter().map(|entry| entry.row).collect::<Vec<_>>(), [0, 1]);
    assert_ne!(*edited.columns.coefficient(0, 0), Number::from_f64(0.1).unwrap());
    assert_eq!((edited.find_column("y"), edited.find_row("R2")), (Some(1), Some(1)));
}

#[test]
fn a_refused_edit_names_its_cause_and_changes_nothing() {
    use ErrorKind::{InvalidArgument, Limit, OutOfRange};
    let mut model = small();
    let before = format!("{model:?}");
    let refusals = [
        (model.add_column("x", 0, 0, 1), InvalidArgument, "column 0 already has the name 'x'"),
        (model.add_column(&"n".repeat(MAX_NAME + 1), 0, 0, 1), Limit, "65537 bytes"),
        (model.add_column("a\0b", 0, 0, 1), InvalidArgument, "zero byte"),
        (model.set_name("a\0b").map(|()| 0), InvalidArgument, "zero byte"),
        (model.add_column("z", "inf", 0, 1), InvalidArgument, "the cost cannot be infinite"),
        (model.add_column("z", 0, f64::NAN, 1), InvalidArgument, "the lower bound: NaN"),
        (model.add_column("z", 0, "inf", "inf"), InvalidArgument, "cannot be +infinity"),
        (model.add_column_with_entries("z", 0, 0, 1, [(2, 1)]), OutOfRange, "no row 2"),
        (model.add_row("r", 0, "-inf", [(0, 1)]), InvalidArgument, "cannot be -infinity"),
        (model.add_row("r", 0, 1, [(0, "1"), (1, "one")]), InvalidArgument, "column 1: 'one'"),
        (model.add_row("r", 0, 1, [(1, 0), (1, 2)]), InvalidArgument, "column 1 is given twice"),
        (model.add_row("r", 0, 1, std::iter::repeat((0, 1))), InvalidArgument, "given twice"),
        (model.set_constant(f64::INFINITY).map(|()| 0), InvalidArgument, "constant cannot be infinite"),
    ];
    for (result, kind, cause) in refusals {
        let error = result.unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains(cause), "{error:?}");
    }
    assert_eq!(format!("{model:?}"), before);
}

#[test]
fn malformed_arrays_are_refused() {
    let refusals = [
        (load(&[], &[], &[]), "the number of starts is 0, but must be 3"),
        (load(&[0, 1, 1], &[0], &[]), "the number of values is 0"),
        (load(&[1, 1, 1], &[0], &["1"]), "the first start"),
        (load(&[0, 9, 1], &[0], &["1"]), "must not decrease"),
        (load(&[0, 1, 2], &[0], &["1"]), "cover 2 entries"),
        (load(&[0, 0, 1], &[2], &["1"]), "column 1: there is no row 2"),
    ];
    for (result, cause) in refusals {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_model_stops_growing_at_the_size_limit() {
    let mut model = small();
    model.columns.pretend_entry_count(MAX_SIZE - 5);
    assert_eq!(model.add_row("", 0, 1, [(0, 1)]).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(model.add_column("", 0, 0, 1), Ok(2));
    assert_eq!(model.add_column("", 0, 0, 1).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn rows_and_triplets_load_the_same_model() {
    let (costs, lower, upper) = (["1", "1/3"], ["0", "-1"], ["inf", "1"]);
    let (row_lower, row_upper) = (["1", "-inf"], ["2", "5"]);
    let matrix = Compressed::new(&[0, 2, 3], &[1, 0, 1], &["3", "0.1", "4"]);
    let triplets = [(1, 1, "4"), (0, 0, "0.1"), (1, 0, "0"), (0, 1, "3")];
    for model in [
        Model::from_rows(&costs, &lower, &upper, &row_lower, &row_upper, matrix).unwrap(),
        Model::from_triplets(&costs, &lower, &upper, &row_lower, &row_upper, triplets).unwrap(),
    ] {
        assert_eq!(
            (&model.columns, &model.rows, model.nonzero_count()),
            (&small().columns, &small().rows, 3)
        );
    }
}

#[test]
fn coefficients_are_set_added_and_removed() {
    let mut model = small();
    model.set_coefficients([(1, 0, 7), (0, 0, 0), (0, 1, 2)]).unwrap();
    let row = |row| {
        model.row_entries(row).unwrap().map(|(column, value)| (column, value.to_f64())).collect::<Vec<_>>()
    };
    assert_eq!((row(0), row(1), model.nonzero_count()), (vec![(1, 2.0)], vec![(0, 7.0), (1, 4.0)], 3));
    assert_eq!((model.coefficient(0, 0), model.coefficient(2, 0)), (Some(&Number::ZERO), None));
}

#[test]
fn names_and_the_basis_follow_additions_and_deletions() {
    use BasisStatus::{Basic, Free, Lower, Upper};
    let mut model = small();
    model.replace_basis(Some(Basis::new(&[Basic, Upper], &[Lower, Basic])));
    model.add_column("z", 0, "-inf", "inf").unwrap();
    model.add_row("last", 0, 1, [(2, 6)]).unwrap();
    model.delete_rows([1]).unwrap();
    model.delete_columns([0]).unwrap();
    assert_eq!(model.basis(), Some(&Basis::new(&[Upper, Free], &[Lower, Basic])));
    assert_eq!(
        (model.find_column("x"), model.find_column("z"), model.find_row("last")),
        (None, Some(1), Some(1))
    );
    assert_eq!((model.coefficient(1, 1), model.nonzero_count()), (Some(&6.into()), 2));
    assert_eq!(model.clone().basis(), None);
}

#[test]
fn a_batch_with_one_bad_item_changes_nothing() {
    let mut model = small();
    let before = format!("{model:?}");
    let matrix = Compressed::new(&[0, 1, 2], &[0, 2], &[1, 1]);
    let refusals = [
        (model.set_costs([(0, "2"), (1, "inf")]), "column 1: the cost cannot be infinite"),
        (model.set_column_bounds([(0, 0, 1), (0, 0, 2)]), "column 0 is given twice"),
        (model.set_row_bounds([(0, 0, 1), (2, 0, 2)]), "no row 2"),
        (model.set_coefficients(std::iter::repeat((1, 0, 5))), "row 1, column 0 is given twice"),
        (model.delete_rows([0, 0]), "given twice"),
        (model.delete_columns(0..), "no column 2"),
        (model.add_rows(&[0, 0], &[1, 1], matrix), "row 3: there is no column 2"),
        (model.add_columns(&[0, 0], &[0, 0], &[1, 1], matrix), "column 3: there is no row 2"),
        (model.set_column_name(1, "x"), "already has the name"),
    ];
    for (result, cause) in refusals {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(format!("{model:?}"), before);
}

#[test]
fn a_precision_rounds_a_value_and_cuts_no_digits_off() {
    let values = f64::into_values(vec![1234.567]);
    let value = values.get(0).unwrap();
    assert_eq!(format!("{value} {value:.2} {value:10}"), "1234.567 1234.57   1234.567");
}

/// Columns move, the array is packed and numbers are collected many times over.
#[test]
fn long_runs_of_edits_agree_with_a_dense_table_and_keep_the_model_small() {
    let (mut random, mut model) = (fastrand::Rng::with_seed(1), Model::new());
    // By column: the cost, and then the coefficients. By row: the lower side.
    let (mut table, mut sides) = (Vec::<Vec<i32>>::new(), Vec::<i32>::new());
    for round in 0..20_000 {
        let (rows, columns) = (sides.len(), table.len());
        let (row, column) = (random.usize(..rows.max(1)), random.usize(..columns.max(1)));
        let kind = random.u8(..12);
        let mut draw =
            |count| Vec::from_iter((0..count).map(|_| if random.bool() { 0 } else { random.i32(..) }));
        match kind {
            0..2 if columns < 30 => {
                let values = draw(1 + rows);
                model
                    .add_column_with_entries("", values[0], 0, 1, values[1..].iter().copied().enumerate())
                    .unwrap();
                table.push(values);
            }
            2..4 if rows < 30 => {
                let values = draw(columns);
                model.add_row("", round, "inf", values.iter().copied().enumerate()).unwrap();
                table.iter_mut().zip(values).for_each(|(column, value)| column.push(value));
                sides.push(round);
            }
            _ if rows == 0 || columns == 0 => {}
            4 => {
                model.delete_columns([column]).unwrap();
                table.remove(column);
            }
            5 => {
                model.delete_rows([row]).unwrap();
                table.iter_mut().for_each(|column| _ = column.remove(1 + row));
                sides.remove(row);
            }
            6 => {
                model.set_costs([(column, round)]).unwrap();
                model.set_row_bounds([(row, round, "inf")]).unwrap();
                (table[column][0], sides[row]) = (round, round);
            }
            7 => {
                let matrix = Compressed::new(&[0, 1, 2], &[0, 0], &[0.25, f64::NAN]);
                assert!(model.add_columns(&[7.5; 2], &[0.0; 2], &[1.0; 2], matrix).is_err());
            }
            _ => {
                let values = draw(rows - row);
                model
                    .set_coefficients((row..).zip(&values).map(|(row, &value)| (row, column, value)))
                    .unwrap();
                table[column][1 + row..].copy_from_slice(&values);
            }
        }
        if round % 50 == 0 {
            let owned = |values: &Vec<i32>| {
                let nonzeros = (0..).zip(&values[1..]).filter(|(_, value)| **value != 0);
                (
                    Number::from(values[0]),
                    Vec::from_iter(nonzeros.map(|(row, &value)| (row, Number::from(value)))),
                )
            };
            let held = |column: ColumnRef<'_>| {
                (
                    column.cost.clone(),
                    column.entries.iter().map(|entry| (entry.row, entry.value.clone())).collect(),
                )
            };
            let expected = Vec::from_iter(table.iter().map(owned));
            assert_eq!(Vec::from_iter(model.columns.iter().map(held)), expected);
            assert_eq!(model.nonzero_count(), expected.iter().map(|column| column.1.len()).sum::<usize>());
            assert!(
                model
                    .rows
                    .iter()
                    .map(|row| row.lower.clone())
                    .eq(sides.iter().map(|&side| Number::from(side)))
            );
            assert!(model.columns.bytes() + model.rows.bytes() < 250_000, "after {round} edits");
        }
    }
}

/// Three entries in each row and column, of which one is of a thousand kinds; and every fifth side is a new number.
#[test]
fn a_sparse_model_with_names_takes_at_most_32_bytes_a_nonzero() {
    let (size, mut random, mut text) =
        (30_000, fastrand::Rng::with_seed(1), String::from("NAME\nROWS\n N cost\n"));
    text.extend((0..size).map(|row| format!(" G r{row}\n")));
    text.push_str("COLUMNS\n");
    for column in 0..size {
        let ([next, far], share) = ([1, 24].map(|step| (column + step) % size), random.u32(1..1000));
        text += &format!(" x{column} cost 2.5 r{column} 1\n x{column} r{next} -0.95 r{far} 0.{share:03}\n");
    }
    text.push_str("RHS\n");
    text.extend((0..size).step_by(5).map(|row| format!(" side r{row} {}\n", random.f64())));
    text.push_str("ENDATA\n");
    let model = Model::from_bytes(text.as_bytes(), &Default::default()).unwrap().0;
    let bytes =
        model.columns.bytes() + model.rows.bytes() + model.column_names.bytes() + model.row_names.bytes();
    assert!(bytes <= 32 * model.nonzero_count(), "{bytes} for {}", model.nonzero_count());
    assert_eq!((model.find_row("r77"), model.find_column("x29999")), (Some(77), Some(29_999)));
}
