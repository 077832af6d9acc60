//! The basis or the point that the next solve starts from. Setting it keeps the solution.

use libc::c_void;

use super::session::anyplex_solver;
use crate::ffi::boundary::{self, Checked, array, write_array};
use crate::ffi::codes::{ANYPLEX_NUMBER_F64, Coded};
use crate::ffi::handle::enter;
use crate::ffi::numbers::read_numbers;
use crate::model::{Basis, BasisStatus};

unsafe fn read_statuses(codes: *const i64, count: usize, name: &str) -> Checked<Vec<BasisStatus>> {
    array(codes, count, name)?.iter().map(|&code| Ok(BasisStatus::from_code(code, name)?)).collect()
}

/// Gives an `ANYPLEX_BASIS` constant for each column: the basis of the last solve, or the one set or edited since.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_column_statuses(
    solver: *const anyplex_solver,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        write_array(buffer, capacity, size, session.basis()?.columns().iter().map(|status| status.code()))
    })
}

/// Gives an `ANYPLEX_BASIS` constant for each row: the basis of the last solve, or the one set or edited since.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_row_statuses(
    solver: *const anyplex_solver,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        write_array(buffer, capacity, size, session.basis()?.rows().iter().map(|status| status.code()))
    })
}

/// Makes the next solve start from a basis: an `ANYPLEX_BASIS` constant for each column and each row. It may be
/// singular, or have too many or too few basic members: the solver keeps as much of it as it can.
///
/// Arrays: `column_statuses[column_count]`, `row_statuses[row_count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_basis(
    solver: *mut anyplex_solver,
    column_count: i64,
    column_statuses: *const i64,
    row_count: i64,
    row_statuses: *const i64,
) -> i64 {
    enter(solver, |session| {
        let columns = read_statuses(
            column_statuses,
            boundary::count(column_count, "column_count")?,
            "column_statuses",
        )?;
        let rows = read_statuses(row_statuses, boundary::count(row_count, "row_count")?, "row_statuses")?;
        session.adjust(|solver| solver.set_basis(Basis::new(&columns, &rows)))
    })
}

/// As `anyplex_set_basis`, where only some statuses are known. The other columns are nonbasic. The other rows are
/// basic as far as the basic columns leave room; the next solve finds out which.
///
/// Arrays: `columns[column_count]`, `column_statuses[column_count]`, `rows[row_count]`, `row_statuses[row_count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_partial_basis(
    solver: *mut anyplex_solver,
    column_count: i64,
    columns: *const i64,
    column_statuses: *const i64,
    row_count: i64,
    rows: *const i64,
    row_statuses: *const i64,
) -> i64 {
    enter(solver, |session| {
        let columns =
            session.base.indices(columns, boundary::count(column_count, "column_count")?, "columns")?;
        let rows = session.base.indices(rows, boundary::count(row_count, "row_count")?, "rows")?;
        let column_statuses = read_statuses(column_statuses, columns.len(), "column_statuses")?;
        let row_statuses = read_statuses(row_statuses, rows.len(), "row_statuses")?;
        let (columns, rows) = (columns.into_iter().zip(column_statuses), rows.into_iter().zip(row_statuses));
        session.adjust(|solver| solver.set_partial_basis(columns, rows))
    })
}

/// Makes the next solve start from a value for each column, in place of a basis. The point need not be a vertex,
/// nor feasible. Adding a column, deleting anything or setting a basis before that solve voids it.
///
/// Arrays: `values[column_count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_start(
    solver: *mut anyplex_solver,
    column_count: i64,
    values: *const f64,
) -> i64 {
    anyplex_set_start_as(solver, ANYPLEX_NUMBER_F64, column_count, values.cast())
}

/// `anyplex_set_start` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_start_as(
    solver: *mut anyplex_solver,
    kind: i64,
    column_count: i64,
    values: *const c_void,
) -> i64 {
    enter(solver, |session| {
        let values = read_numbers(kind, values, boundary::count(column_count, "column_count")?, "values")?;
        session.adjust(|solver| solver.set_start(values))
    })
}

/// Makes the next solve start afresh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_clear_basis(solver: *mut anyplex_solver) -> i64 {
    enter(solver, |session| {
        session.adjust(|solver| {
            solver.clear_basis();
            Ok(())
        })
    })
}
