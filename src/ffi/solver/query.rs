//! Reading the model back. Its costs and bounds come as vectors, with the results.

use std::ptr::null_mut;

use libc::c_void;

use super::session::{Session, anyplex_solver};
use crate::ffi::boundary::{Checked, write, write_array};
use crate::ffi::codes::{ANYPLEX_NUMBER_F64, Coded};
use crate::ffi::handle::enter;
use crate::ffi::numbers::{write_number, write_numbers};
use crate::number::Number;

fn column_entries(session: &Session, column: i64) -> Checked<(Vec<usize>, Vec<&Number>)> {
    Ok(session.model().column_entries(session.column(column)?).into_iter().flatten().unzip())
}

fn row_entries(session: &Session, row: i64) -> Checked<(Vec<usize>, Vec<&Number>)> {
    Ok(session.model().row_entries(session.row(row)?).into_iter().flatten().unzip())
}

/// Gives the number of columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_column_count(solver: *const anyplex_solver, count: *mut i64) -> i64 {
    enter(solver, |session| write(count, session.model().column_count() as i64, "count"))
}

/// Gives the number of rows, not counting the objective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_row_count(solver: *const anyplex_solver, count: *mut i64) -> i64 {
    enter(solver, |session| write(count, session.model().row_count() as i64, "count"))
}

/// Gives the number of nonzero coefficients in the rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_nonzero_count(solver: *const anyplex_solver, count: *mut i64) -> i64 {
    enter(solver, |session| write(count, session.model().nonzero_count() as i64, "count"))
}

/// Gives `ANYPLEX_MINIMIZE` or `ANYPLEX_MAXIMIZE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_sense(solver: *const anyplex_solver, sense: *mut i64) -> i64 {
    enter(solver, |session| write(sense, session.model().sense().code(), "sense"))
}

/// Gives the constant that is added to the objective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_constant(solver: *const anyplex_solver, constant: *mut f64) -> i64 {
    anyplex_get_constant_as(solver, ANYPLEX_NUMBER_F64, constant.cast(), 1, null_mut())
}

/// `anyplex_get_constant` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_constant_as(
    solver: *const anyplex_solver,
    kind: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| write_number(kind, buffer, capacity, size, session.model().constant()))
}

/// Gives a column's integer mark: 0 or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_integer(
    solver: *const anyplex_solver,
    column: i64,
    marked: *mut i64,
) -> i64 {
    enter(solver, |session| {
        write(marked, session.model().columns.is_integer(session.column(column)?).into(), "marked")
    })
}

/// Gives a coefficient, which is zero where the matrix has no entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_coefficient(
    solver: *const anyplex_solver,
    row: i64,
    column: i64,
    value: *mut f64,
) -> i64 {
    anyplex_get_coefficient_as(solver, ANYPLEX_NUMBER_F64, row, column, value.cast(), 1, null_mut())
}

/// `anyplex_get_coefficient` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_coefficient_as(
    solver: *const anyplex_solver,
    kind: i64,
    row: i64,
    column: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let value = session.model().coefficient(session.row(row)?, session.column(column)?);
        write_number(kind, buffer, capacity, size, value.expect("both indices were checked"))
    })
}

/// Gives the rows of a column's nonzeros, in ascending order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_column_indices(
    solver: *const anyplex_solver,
    column: i64,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let (rows, _) = column_entries(session, column)?;
        write_array(buffer, capacity, size, rows.iter().map(|&row| session.base.outward(row)))
    })
}

/// Gives a column's nonzeros, in the order of `anyplex_get_column_indices`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_column_coefficients(
    solver: *const anyplex_solver,
    column: i64,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_get_column_coefficients_as(solver, ANYPLEX_NUMBER_F64, column, buffer.cast(), capacity, size)
}

/// `anyplex_get_column_coefficients` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_column_coefficients_as(
    solver: *const anyplex_solver,
    kind: i64,
    column: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        write_numbers(kind, buffer, capacity, size, column_entries(session, column)?.1.into_iter())
    })
}

/// Gives the columns of a row's nonzeros, in ascending order.
///
/// It needs the copy of the matrix that `anyplex_get_starts_by_rows` describes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_row_indices(
    solver: *const anyplex_solver,
    row: i64,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let (columns, _) = row_entries(session, row)?;
        write_array(buffer, capacity, size, columns.iter().map(|&column| session.base.outward(column)))
    })
}

/// Gives a row's nonzeros, in the order of `anyplex_get_row_indices`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_row_coefficients(
    solver: *const anyplex_solver,
    row: i64,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_get_row_coefficients_as(solver, ANYPLEX_NUMBER_F64, row, buffer.cast(), capacity, size)
}

/// `anyplex_get_row_coefficients` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_row_coefficients_as(
    solver: *const anyplex_solver,
    kind: i64,
    row: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        write_numbers(kind, buffer, capacity, size, row_entries(session, row)?.1.into_iter())
    })
}
