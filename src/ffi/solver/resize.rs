//! Adding and deleting rows and columns. Each drops the solution, and keeps the basis for the next solve.

use libc::{c_char, c_void};

use super::arrays::Lines;
use super::session::{Session, anyplex_solver};
use crate::ffi::boundary::{self, Checked, name_or_none};
use crate::ffi::codes::ANYPLEX_NUMBER_F64;
use crate::ffi::handle::enter;
use crate::ffi::numbers::{read_number_or, read_numbers, read_numbers_or};
use crate::model::Model;
use crate::number::Number;

/// A number of new rows or columns. No array need vouch for it, so it is checked before their defaults take room.
fn added_count(session: &mut Session, count: i64) -> Checked<usize> {
    let (count, model) = (boundary::count(count, "count")?, session.model());
    Model::check_size(model.row_count() + count, model.column_count(), model.nonzero_count())?;
    session.need_room_to_add(count, 0)?;
    Ok(count)
}

/// Appends a column with coefficients in existing rows, none twice. It is nonbasic. An empty name or NULL leaves
/// it without one. This and every other edit of a number or of the matrix drops the solution and keeps the basis.
///
/// Arrays: `rows[count]`, `values[count]`. May be NULL: `name`.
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

/// `anyplex_add_column` with numbers of any kind. NULL stands for a cost of 0, and for the bounds 0 and infinity.
///
/// May be NULL: `cost`, `lower`, `upper`.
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
        let name = name_or_none(name)?;
        let cost = read_number_or(Number::ZERO, kind, cost, "cost")?;
        let lower = session.bound(read_number_or(Number::ZERO, kind, lower, "lower")?);
        let upper = session.bound(read_number_or(Number::INFINITY, kind, upper, "upper")?);
        let count = boundary::count(count, "count")?;
        session.need_room_to_add(1, count)?;
        let rows = session.base.indices(rows, count, "rows")?;
        let values = read_numbers(kind, values, count, "values")?;
        let entries = rows.into_iter().zip(values);
        session.edit(|model| model.add_column_with_entries(name, cost, lower, upper, entries))
    })
}

/// Appends a row with coefficients in existing columns, none twice. It is basic. An empty name or NULL leaves it
/// without one. Bounds that cross are no error: they make the model infeasible.
///
/// Arrays: `columns[count]`, `values[count]`. May be NULL: `name`.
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

/// `anyplex_add_row` with numbers of any kind. NULL stands for a missing bound.
///
/// May be NULL: `lower`, `upper`.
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
        let name = name_or_none(name)?;
        let lower = session.bound(read_number_or(Number::NEG_INFINITY, kind, lower, "lower")?);
        let upper = session.bound(read_number_or(Number::INFINITY, kind, upper, "upper")?);
        let count = boundary::count(count, "count")?;
        session.need_room_to_add(1, count)?;
        let columns = session.base.indices(columns, count, "columns")?;
        let values = read_numbers(kind, values, count, "values")?;
        session.edit(|model| model.add_row(name, lower, upper, columns.into_iter().zip(values)))
    })
}

/// Appends columns, given as in `anyplex_load_columns`.
///
/// Arrays: `costs[count]`, `lower[count]`, `upper[count]`, `starts[count + 1]`, `indices[nonzero_count]`,
/// `values[nonzero_count]`. May be NULL: `costs`, `lower`, `upper`.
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
        let count = added_count(session, count)?;
        let costs = read_numbers_or(Number::ZERO, kind, costs, count, "costs")?;
        let lower = session.bounds(read_numbers_or(Number::ZERO, kind, lower, count, "lower")?);
        let upper = session.bounds(read_numbers_or(Number::INFINITY, kind, upper, count, "upper")?);
        let lines = Lines::read(session, kind, count, nonzero_count, starts, indices, values)?;
        session.edit(|model| model.add_columns(&costs, &lower, &upper, lines.borrow()))
    })
}

/// Appends rows, given as in `anyplex_load_rows`.
///
/// Arrays: `lower[count]`, `upper[count]`, `starts[count + 1]`, `indices[nonzero_count]`, `values[nonzero_count]`.
/// May be NULL: `lower`, `upper`.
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
        let count = added_count(session, count)?;
        let lower = session.bounds(read_numbers_or(Number::NEG_INFINITY, kind, lower, count, "lower")?);
        let upper = session.bounds(read_numbers_or(Number::INFINITY, kind, upper, count, "upper")?);
        let lines = Lines::read(session, kind, count, nonzero_count, starts, indices, values)?;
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
/// It is one pass over the columns, so many rows are best deleted in one call. Deleting the last rows again and again
/// comes to cost only their entries, by way of the copy that `anyplex_get_starts_by_rows` describes.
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
