//! Rounding, and what it found.

use std::ptr::null_mut;

use libc::{c_char, c_void};

use super::session::anyplex_solver;
use crate::ffi::boundary::{invalid, text, write};
use crate::ffi::codes::{
    ANYPLEX_NUMBER_F64, ANYPLEX_VECTOR_ACTIVITIES, ANYPLEX_VECTOR_VALUES, Coded, status_code,
};
use crate::ffi::handle::enter;
use crate::ffi::numbers::{write_number, write_numbers};
use crate::model::Value;
use crate::number::Number;
use crate::rounding::Rounding;

/// Looks for a good point at which the columns with integer marks are whole numbers, by rounding along the interior
/// path. The basis and the last solution stay. To find none is no error: see `anyplex_get_rounding_status`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_round(solver: *mut anyplex_solver) -> i64 {
    enter(solver, |session| {
        session.round();
        Ok(())
    })
}

/// Gives one of the `ANYPLEX_ROUNDING` constants.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_rounding_status(solver: *const anyplex_solver, status: *mut i64) -> i64 {
    enter(solver, |session| write(status, session.rounded("status", Some)?.status().code(), "status"))
}

/// Gives the `ANYPLEX_STATUS` constant of what ended the rounding early, or `ANYPLEX_STATUS_UNSOLVED` if nothing did.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_rounding_stopped_by(
    solver: *const anyplex_solver,
    status: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let stopped_by = session.rounded("status", Some)?.stopped_by();
        write(status, status_code(stopped_by), "status")
    })
}

/// Gives a figure of the rounding: "objective", "bound", "gap", "relative_gap" or "candidates".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_rounding_number(
    solver: *const anyplex_solver,
    name: *const c_char,
    value: *mut f64,
) -> i64 {
    anyplex_get_rounding_number_as(solver, ANYPLEX_NUMBER_F64, name, value.cast(), 1, null_mut())
}

/// `anyplex_get_rounding_number` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_rounding_number_as(
    solver: *const anyplex_solver,
    kind: i64,
    name: *const c_char,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let name = text(name, "name")?;
        let exact = |value: Value<'_>| write_number(kind, buffer, capacity, size, value);
        let figure = match name {
            "objective" => return exact(session.rounded(name, Rounding::objective)?),
            "bound" => return exact(session.rounded(name, Rounding::bound)?),
            "gap" => session.rounded(name, Rounding::gap)?,
            "relative_gap" => session.rounded(name, Rounding::relative_gap)?,
            "candidates" => session.rounded(name, Some)?.candidates() as f64,
            _ => return Err(invalid(format!("a rounding has no figure '{}'", name.escape_debug()))),
        };
        write_number(kind, buffer, capacity, size, &Number::from_f64(figure)?)
    })
}

/// Gives `ANYPLEX_VECTOR_VALUES` or `ANYPLEX_VECTOR_ACTIVITIES` at the best point of the rounding.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_rounding_vector(
    solver: *const anyplex_solver,
    vector: i64,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_get_rounding_vector_as(solver, ANYPLEX_NUMBER_F64, vector, buffer.cast(), capacity, size)
}

/// `anyplex_get_rounding_vector` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_rounding_vector_as(
    solver: *const anyplex_solver,
    kind: i64,
    vector: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let values = match vector {
            ANYPLEX_VECTOR_VALUES => session.rounded("values", Rounding::values)?,
            ANYPLEX_VECTOR_ACTIVITIES => session.rounded("activities", Rounding::activities)?,
            _ => {
                return Err(invalid(format!(
                    "vector: a rounding has only values and activities, and not {vector}"
                )));
            }
        };
        write_numbers(kind, buffer, capacity, size, values.iter())
    })
}
