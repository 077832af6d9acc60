//! Names, and look-up by name. Setting one keeps the solution.

use libc::c_char;

use super::session::anyplex_solver;
use crate::ffi::boundary::{found, name_or_none, text, write, write_text};
use crate::ffi::handle::enter;

/// Sets the model's name. An empty name or NULL leaves it without one.
///
/// May be NULL: `name`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_name(solver: *mut anyplex_solver, name: *const c_char) -> i64 {
    enter(solver, |session| Ok(session.labels().set_name(name_or_none(name)?)?))
}

/// Gives the model's name, which may be empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_name(
    solver: *const anyplex_solver,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| write_text(buffer, capacity, size, session.model().name()))
}

/// Sets the name that the objective has in files. An empty name or NULL leaves it without one.
///
/// May be NULL: `name`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_objective_name(solver: *mut anyplex_solver, name: *const c_char) -> i64 {
    enter(solver, |session| Ok(session.labels().set_objective_name(name_or_none(name)?)?))
}

/// Gives the name that the objective has in files, which may be empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_objective_name(
    solver: *const anyplex_solver,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| write_text(buffer, capacity, size, session.model().objective_name()))
}

/// Gives a column a name that no other was given. An empty name or NULL leaves it without one.
///
/// May be NULL: `name`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_column_name(
    solver: *mut anyplex_solver,
    column: i64,
    name: *const c_char,
) -> i64 {
    enter(solver, |session| {
        let column = session.column(column)?;
        Ok(session.labels().set_column_name(column, name_or_none(name)?)?)
    })
}

/// Gives the name of a column. Those without one are called C1, C2 and so on, whatever the index base.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_column_name(
    solver: *const anyplex_solver,
    column: i64,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let name = session.model().column_name(session.column(column)?).unwrap_or_default();
        write_text(buffer, capacity, size, &*name)
    })
}

/// Gives the column with this name. If there is none, the result is `ANYPLEX_ERROR_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_find_column(
    solver: *const anyplex_solver,
    name: *const c_char,
    column: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let name = text(name, "name")?;
        let index = found(session.model().find_column(name), "column", name)?;
        write(column, session.base.outward(index), "column")
    })
}

/// Gives a row a name that no other was given. An empty name or NULL leaves it without one.
///
/// May be NULL: `name`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_row_name(
    solver: *mut anyplex_solver,
    row: i64,
    name: *const c_char,
) -> i64 {
    enter(solver, |session| {
        let row = session.row(row)?;
        Ok(session.labels().set_row_name(row, name_or_none(name)?)?)
    })
}

/// Gives the name of a row. Those without one are called R1, R2 and so on, whatever the index base.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_row_name(
    solver: *const anyplex_solver,
    row: i64,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let name = session.model().row_name(session.row(row)?).unwrap_or_default();
        write_text(buffer, capacity, size, &*name)
    })
}

/// Gives the row with this name. If there is none, the result is `ANYPLEX_ERROR_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_find_row(
    solver: *const anyplex_solver,
    name: *const c_char,
    row: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let name = text(name, "name")?;
        let index = found(session.model().find_row(name), "row", name)?;
        write(row, session.base.outward(index), "row")
    })
}
