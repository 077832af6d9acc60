//! Edits of the model. Each drops the solution, and keeps the basis for the next solve.

use libc::{c_char, c_void};

use super::boundary::{self, Checked, flag, text};
use super::codes::{ANYPLEX_NUMBER_F64, Coded};
use super::handle::enter;
use super::load::{Lines, read_triplets};
use super::numbers::{read_number, read_numbers};
use super::solver::anyplex_solver;
use crate::model::Sense;
use crate::number::Number;

/// The caller's bounds as `(index, lower, upper)`.
unsafe fn read_bounds(
    kind: i64,
    indices: Vec<usize>,
    lower: *const c_void,
    upper: *const c_void,
) -> Checked<impl Iterator<Item = (usize, Number, Number)>> {
    let lower = read_numbers(kind, lower, indices.len(), "lower")?;
    let upper = read_numbers(kind, upper, indices.len(), "upper")?;
    Ok(indices.into_iter().zip(lower).zip(upper).map(|((index, lower), upper)| (index, lower, upper)))
}

/// Appends a column with coefficients in existing rows, none twice. It is nonbasic. An empty name leaves it
/// without one. This and every other edit of a number or of the matrix drops the solution and keeps the basis.
///
/// Arrays: `rows[count]`, `values[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_add_column(
    solver: *mut anyplex_solver,
    name: *const c_char,
    cost: f64,
    lower: f64,
    upper: f64,
    count: i64,
    rows: *const i64,
    values: *const f64,
) -> i64 {
    anyplex_add_column_as(
        solver,
        ANYPLEX_NUMBER_F64,
        name,
        (&raw const cost).cast(),
        (&raw const lower).cast(),
        (&raw const upper).cast(),
        count,
        rows,
        values.cast(),
    )
}

/// `anyplex_add_column` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_add_column_as(
    solver: *mut anyplex_solver,
    kind: i64,
    name: *const c_char,
    cost: *const c_void,
    lower: *const c_void,
    upper: *const c_void,
    count: i64,
    rows: *const i64,
    values: *const c_void,
) -> i64 {
    enter(solver, |session| {
        let name = text(name, "name")?;
        let cost = read_number(kind, cost, "cost")?;
        let lower = read_number(kind, lower, "lower")?;
        let upper = read_number(kind, upper, "upper")?;
        let count = boundary::count(count, "count")?;
        let rows = session.base.indices(rows, count, "rows")?;
        let values = read_numbers(kind, values, count, "values")?;
        let entries = rows.into_iter().zip(values);
        session.edit(|model| model.add_column_with_entries(name, cost, lower, upper, entries))
    })
}

/// Appends a row with coefficients in existing columns, none twice. It is basic. An empty name leaves it without
/// one. Bounds that cross are no error: they make the model infeasible.
///
/// Arrays: `columns[count]`, `values[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_add_row(
    solver: *mut anyplex_solver,
    name: *const c_char,
    lower: f64,
    upper: f64,
    count: i64,
    columns: *const i64,
    values: *const f64,
) -> i64 {
    anyplex_add_row_as(
        solver,
        ANYPLEX_NUMBER_F64,
        name,
        (&raw const lower).cast(),
        (&raw const upper).cast(),
        count,
        columns,
        values.cast(),
    )
}

/// `anyplex_add_row` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_add_row_as(
    solver: *mut anyplex_solver,
    kind: i64,
    name: *const c_char,
    lower: *const c_void,
    upper: *const c_void,
    count: i64,
    columns: *const i64,
    values: *const c_void,
) -> i64 {
    enter(solver, |session| {
        let name = text(name, "name")?;
        let lower = read_number(kind, lower, "lower")?;
        let upper = read_number(kind, upper, "upper")?;
        let count = boundary::count(count, "count")?;
        let columns = session.base.indices(columns, count, "columns")?;
        let values = read_numbers(kind, values, count, "values")?;
        session.edit(|model| model.add_row(name, lower, upper, columns.into_iter().zip(values)))
    })
}

/// Appends columns, given as in `anyplex_load_columns`.
///
/// Arrays: `costs[count]`, `lower[count]`, `upper[count]`, `starts[count + 1]`, `indices[nonzero_count]`,
/// `values[nonzero_count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_add_columns(
    solver: *mut anyplex_solver,
    count: i64,
    nonzero_count: i64,
    costs: *const f64,
    lower: *const f64,
    upper: *const f64,
    starts: *const i64,
    indices: *const i64,
    values: *const f64,
) -> i64 {
    anyplex_add_columns_as(
        solver,
        ANYPLEX_NUMBER_F64,
        count,
        nonzero_count,
        costs.cast(),
        lower.cast(),
        upper.cast(),
        starts,
        indices,
        values.cast(),
    )
}

/// `anyplex_add_columns` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_add_columns_as(
    solver: *mut anyplex_solver,
    kind: i64,
    count: i64,
    nonzero_count: i64,
    costs: *const c_void,
    lower: *const c_void,
    upper: *const c_void,
    starts: *const i64,
    indices: *const i64,
    values: *const c_void,
) -> i64 {
    enter(solver, |session| {
        let count = boundary::count(count, "count")?;
        let costs = read_numbers(kind, costs, count, "costs")?;
        let lower = read_numbers(kind, lower, count, "lower")?;
        let upper = read_numbers(kind, upper, count, "upper")?;
        let lines = Lines::read(session.base, kind, count, nonzero_count, starts, indices, values)?;
        session.edit(|model| model.add_columns(&costs, &lower, &upper, lines.borrow()))
    })
}

/// Appends rows, given as in `anyplex_load_rows`.
///
/// Arrays: `lower[count]`, `upper[count]`, `starts[count + 1]`, `indices[nonzero_count]`, `values[nonzero_count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_add_rows(
    solver: *mut anyplex_solver,
    count: i64,
    nonzero_count: i64,
    lower: *const f64,
    upper: *const f64,
    starts: *const i64,
    indices: *const i64,
    values: *const f64,
) -> i64 {
    anyplex_add_rows_as(
        solver,
        ANYPLEX_NUMBER_F64,
        count,
        nonzero_count,
        lower.cast(),
        upper.cast(),
        starts,
        indices,
        values.cast(),
    )
}

/// `anyplex_add_rows` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_add_rows_as(
    solver: *mut anyplex_solver,
    kind: i64,
    count: i64,
    nonzero_count: i64,
    lower: *const c_void,
    upper: *const c_void,
    starts: *const i64,
    indices: *const i64,
    values: *const c_void,
) -> i64 {
    enter(solver, |session| {
        let count = boundary::count(count, "count")?;
        let lower = read_numbers(kind, lower, count, "lower")?;
        let upper = read_numbers(kind, upper, count, "upper")?;
        let lines = Lines::read(session.base, kind, count, nonzero_count, starts, indices, values)?;
        session.edit(|model| model.add_rows(&lower, &upper, lines.borrow()))
    })
}

/// Deletes columns, given in any order with none twice. The rest keep their order, and close up.
///
/// Arrays: `columns[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_delete_columns(
    solver: *mut anyplex_solver,
    count: i64,
    columns: *const i64,
) -> i64 {
    enter(solver, |session| {
        let count = boundary::count(count, "count")?;
        let columns = session.base.indices(columns, count, "columns")?;
        session.edit(|model| model.delete_columns(columns))
    })
}

/// Deletes rows, given in any order with none twice. The rest keep their order, and close up.
///
/// Arrays: `rows[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_delete_rows(
    solver: *mut anyplex_solver,
    count: i64,
    rows: *const i64,
) -> i64 {
    enter(solver, |session| {
        let count = boundary::count(count, "count")?;
        let rows = session.base.indices(rows, count, "rows")?;
        session.edit(|model| model.delete_rows(rows))
    })
}

/// Sets the sense to `ANYPLEX_MINIMIZE` or `ANYPLEX_MAXIMIZE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_sense(solver: *mut anyplex_solver, sense: i64) -> i64 {
    enter(solver, |session| {
        let sense = Sense::from_code(sense, "sense")?;
        session.edit(|model| {
            model.set_sense(sense);
            Ok(())
        })
    })
}

/// Sets the finite constant that is added to the objective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_constant(solver: *mut anyplex_solver, constant: f64) -> i64 {
    anyplex_set_constant_as(solver, ANYPLEX_NUMBER_F64, (&raw const constant).cast())
}

/// `anyplex_set_constant` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_constant_as(
    solver: *mut anyplex_solver,
    kind: i64,
    constant: *const c_void,
) -> i64 {
    enter(solver, |session| {
        let constant = read_number(kind, constant, "constant")?;
        session.edit(|model| model.set_constant(constant))
    })
}

/// Sets the costs of some columns, none twice.
///
/// Arrays: `columns[count]`, `costs[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_costs(
    solver: *mut anyplex_solver,
    count: i64,
    columns: *const i64,
    costs: *const f64,
) -> i64 {
    anyplex_set_costs_as(solver, ANYPLEX_NUMBER_F64, count, columns, costs.cast())
}

/// `anyplex_set_costs` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_costs_as(
    solver: *mut anyplex_solver,
    kind: i64,
    count: i64,
    columns: *const i64,
    costs: *const c_void,
) -> i64 {
    enter(solver, |session| {
        let count = boundary::count(count, "count")?;
        let columns = session.base.indices(columns, count, "columns")?;
        let costs = read_numbers(kind, costs, count, "costs")?;
        session.edit(|model| model.set_costs(columns.into_iter().zip(costs)))
    })
}

/// Sets the bounds of some columns, none twice.
///
/// Arrays: `columns[count]`, `lower[count]`, `upper[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_column_bounds(
    solver: *mut anyplex_solver,
    count: i64,
    columns: *const i64,
    lower: *const f64,
    upper: *const f64,
) -> i64 {
    anyplex_set_column_bounds_as(solver, ANYPLEX_NUMBER_F64, count, columns, lower.cast(), upper.cast())
}

/// `anyplex_set_column_bounds` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_column_bounds_as(
    solver: *mut anyplex_solver,
    kind: i64,
    count: i64,
    columns: *const i64,
    lower: *const c_void,
    upper: *const c_void,
) -> i64 {
    enter(solver, |session| {
        let count = boundary::count(count, "count")?;
        let bounds = read_bounds(kind, session.base.indices(columns, count, "columns")?, lower, upper)?;
        session.edit(|model| model.set_column_bounds(bounds))
    })
}

/// Sets the bounds of some rows, none twice.
///
/// Arrays: `rows[count]`, `lower[count]`, `upper[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_row_bounds(
    solver: *mut anyplex_solver,
    count: i64,
    rows: *const i64,
    lower: *const f64,
    upper: *const f64,
) -> i64 {
    anyplex_set_row_bounds_as(solver, ANYPLEX_NUMBER_F64, count, rows, lower.cast(), upper.cast())
}

/// `anyplex_set_row_bounds` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_row_bounds_as(
    solver: *mut anyplex_solver,
    kind: i64,
    count: i64,
    rows: *const i64,
    lower: *const c_void,
    upper: *const c_void,
) -> i64 {
    enter(solver, |session| {
        let count = boundary::count(count, "count")?;
        let bounds = read_bounds(kind, session.base.indices(rows, count, "rows")?, lower, upper)?;
        session.edit(|model| model.set_row_bounds(bounds))
    })
}

/// Sets coefficients, no place twice. A zero removes the entry.
///
/// Arrays: `rows[count]`, `columns[count]`, `values[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_coefficients(
    solver: *mut anyplex_solver,
    count: i64,
    rows: *const i64,
    columns: *const i64,
    values: *const f64,
) -> i64 {
    anyplex_set_coefficients_as(solver, ANYPLEX_NUMBER_F64, count, rows, columns, values.cast())
}

/// `anyplex_set_coefficients` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_coefficients_as(
    solver: *mut anyplex_solver,
    kind: i64,
    count: i64,
    rows: *const i64,
    columns: *const i64,
    values: *const c_void,
) -> i64 {
    enter(solver, |session| {
        let count = boundary::count(count, "count")?;
        let triplets = read_triplets(session.base, kind, count, rows, columns, values)?;
        session.edit(|model| model.set_coefficients(triplets))
    })
}

/// Sets a column's integer mark to 0 or 1. It is kept for files; a solve ignores it, and the solution stays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_integer(solver: *mut anyplex_solver, column: i64, marked: i64) -> i64 {
    enter(solver, |session| {
        let column = session.column(column)?;
        Ok(session.solver.model_mut().set_integer(column, flag(marked, "marked")?)?)
    })
}
