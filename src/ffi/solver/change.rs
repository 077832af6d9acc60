//! Changing the numbers and marks of a model. The basis stays for the next solve.

use libc::c_void;

use super::arrays::{read_bounds, read_selection, read_triplets};
use super::session::anyplex_solver;
use crate::ffi::boundary::{self, flag};
use crate::ffi::codes::{ANYPLEX_NUMBER_F64, Coded};
use crate::ffi::handle::enter;
use crate::ffi::numbers::{read_number, read_numbers};
use crate::model::Sense;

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

/// Sets the costs of some columns, none twice. NULL for `columns` stands for all, and `count` must then be their
/// number.
///
/// Arrays: `columns[count]`, `costs[count]`. May be NULL: `columns`.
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
        let columns =
            read_selection(session.base, count, columns, "columns", session.model().column_count())?;
        let costs = read_numbers(kind, costs, columns.len(), "costs")?;
        session.edit(|model| model.set_costs(columns.into_iter().zip(costs)))
    })
}

/// Sets the bounds of some columns, none twice. NULL for `columns` stands for all, and `count` must then be their
/// number. NULL for `lower` or `upper` leaves those bounds as they are.
///
/// Arrays: `columns[count]`, `lower[count]`, `upper[count]`. May be NULL: `columns`, `lower`, `upper`.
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
        let columns =
            read_selection(session.base, count, columns, "columns", session.model().column_count())?;
        let bounds = read_bounds(session, kind, columns, lower, upper)?;
        session.edit(|model| model.change_column_bounds(bounds))
    })
}

/// Sets the bounds of some rows, none twice. NULL for `rows` stands for all, and `count` must then be their
/// number. NULL for `lower` or `upper` leaves those bounds as they are.
///
/// Arrays: `rows[count]`, `lower[count]`, `upper[count]`. May be NULL: `rows`, `lower`, `upper`.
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
        let rows = read_selection(session.base, count, rows, "rows", session.model().row_count())?;
        let bounds = read_bounds(session, kind, rows, lower, upper)?;
        session.edit(|model| model.change_row_bounds(bounds))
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

/// Sets a column's integer mark to 0 or 1. It is for files and `anyplex_round`: a solve ignores it. The solution
/// stays, and the rounding goes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_integer(solver: *mut anyplex_solver, column: i64, marked: i64) -> i64 {
    enter(solver, |session| {
        let column = session.column(column)?;
        session.set_integer(column, flag(marked, "marked")?)
    })
}
