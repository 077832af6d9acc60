//! Solves with the basis, and its tableau.

use libc::c_void;

use super::session::anyplex_solver;
use crate::ffi::boundary::{self, write_array};
use crate::ffi::codes::ANYPLEX_NUMBER_F64;
use crate::ffi::handle::enter;
use crate::ffi::numbers::{read_numbers, write_numbers};

/// Gives the variable at each position of the basis, in ascending order.
///
/// Here the model is `Ax - s = 0`. Its variables are the columns `x`, then the rows' activities `s`, so that a row's
/// variable is its index plus the number of columns. The basis `B` holds the basic variables' columns of `[A, -I]`.
/// This function and the next ones work in the precision that the options name. They give
/// `ANYPLEX_ERROR_UNAVAILABLE` where there is no basis, or one that is singular or incomplete: a solve repairs it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_basic_variables(
    solver: *const anyplex_solver,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let basic = session.ask(|tableau| Ok(tableau.basic_variables().to_vec()))?;
        write_array(buffer, capacity, size, basic.iter().map(|&variable| session.base.outward(variable)))
    })
}

/// Gives the `x`, by position, with `Bx = sides`. There is one side for each row.
///
/// Arrays: `sides[row_count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_solve_with_basis(
    solver: *const anyplex_solver,
    row_count: i64,
    sides: *const f64,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_solve_with_basis_as(
        solver,
        ANYPLEX_NUMBER_F64,
        row_count,
        sides.cast(),
        buffer.cast(),
        capacity,
        size,
    )
}

/// `anyplex_solve_with_basis` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_solve_with_basis_as(
    solver: *const anyplex_solver,
    kind: i64,
    row_count: i64,
    sides: *const c_void,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let sides = read_numbers(kind, sides, boundary::count(row_count, "row_count")?, "sides")?;
        write_numbers(kind, buffer, capacity, size, session.ask(|tableau| tableau.solve(&sides))?.iter())
    })
}

/// Gives the `y`, by row, with `B'y = sides`. There is one side for each position.
///
/// Arrays: `sides[row_count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_solve_with_basis_transposed(
    solver: *const anyplex_solver,
    row_count: i64,
    sides: *const f64,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_solve_with_basis_transposed_as(
        solver,
        ANYPLEX_NUMBER_F64,
        row_count,
        sides.cast(),
        buffer.cast(),
        capacity,
        size,
    )
}

/// `anyplex_solve_with_basis_transposed` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_solve_with_basis_transposed_as(
    solver: *const anyplex_solver,
    kind: i64,
    row_count: i64,
    sides: *const c_void,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let sides = read_numbers(kind, sides, boundary::count(row_count, "row_count")?, "sides")?;
        write_numbers(
            kind,
            buffer,
            capacity,
            size,
            session.ask(|tableau| tableau.solve_transposed(&sides))?.iter(),
        )
    })
}

/// Gives the row of `inverse(B) [A, -I]` at a position, by variable. It ends with minus that row of the inverse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_tableau_row(
    solver: *const anyplex_solver,
    position: i64,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_get_tableau_row_as(solver, ANYPLEX_NUMBER_F64, position, buffer.cast(), capacity, size)
}

/// `anyplex_get_tableau_row` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_tableau_row_as(
    solver: *const anyplex_solver,
    kind: i64,
    position: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let position = session.base.index(position, "position")?;
        write_numbers(kind, buffer, capacity, size, session.ask(|tableau| tableau.row(position))?.iter())
    })
}

/// Gives the column of `inverse(B) [A, -I]` for a variable, by position.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_tableau_column(
    solver: *const anyplex_solver,
    variable: i64,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_get_tableau_column_as(solver, ANYPLEX_NUMBER_F64, variable, buffer.cast(), capacity, size)
}

/// `anyplex_get_tableau_column` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_tableau_column_as(
    solver: *const anyplex_solver,
    kind: i64,
    variable: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let variable = session.base.index(variable, "variable")?;
        write_numbers(kind, buffer, capacity, size, session.ask(|tableau| tableau.column(variable))?.iter())
    })
}
