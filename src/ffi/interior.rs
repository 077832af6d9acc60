//! What only the interior path gives: its iterates, the optimal partition, and rounding.

use std::ptr::null_mut;

use libc::{c_char, c_void};

use super::barrier::code_of;
use super::boundary::{Checked, invalid, text, unavailable, write, write_array};
use super::codes::*;
use super::handle::enter;
use super::numbers::{write_number, write_numbers};
use super::solve::{anyplex_progress, report};
use super::solver::{Session, anyplex_solver};
use crate::number::Number;
use crate::rounding::Rounding;
use crate::solver::Solution;

impl Session {
    /// A part of the last rounding, or the reason why there is none.
    fn rounded<'a, T>(&'a self, name: &str, select: impl FnOnce(&'a Rounding) -> Option<T>) -> Checked<T> {
        let rounding =
            self.rounding.as_ref().ok_or_else(|| unavailable("the present model has not been rounded"))?;
        select(rounding).ok_or_else(|| {
            unavailable(format!("this rounding, with the status {}, has no {name}", rounding.status().name()))
        })
    }
}

/// Gives the value of each column at the iterate of an interior-point method. Other phases have none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_progress_get_iterate(
    progress: *const anyplex_progress<'_>,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    code_of(|| {
        let values = report(progress)?.iterate().ok_or_else(|| unavailable("this phase has no iterate"))?;
        write_array(buffer, capacity, size, values.into_iter())
    })
}

/// Gives an `ANYPLEX_PLACE` constant for each column: the optimal partition, which a solve with `crossover=off` finds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_partition_columns(
    solver: *const anyplex_solver,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let places = session.result("partition", Solution::partition)?.columns();
        write_array(buffer, capacity, size, places.iter().map(|place| place.code()))
    })
}

/// As `anyplex_get_partition_columns`, for each row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_partition_rows(
    solver: *const anyplex_solver,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let places = session.result("partition", Solution::partition)?.rows();
        write_array(buffer, capacity, size, places.iter().map(|place| place.code()))
    })
}

/// Looks for a good point at which the columns with integer marks are whole numbers, by rounding along the interior
/// path. The basis and the last solution stay. To find none is no error: see `anyplex_get_rounding_status`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_round(solver: *mut anyplex_solver) -> i64 {
    enter(solver, |session| {
        session.rounding = Some(session.solver.round());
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
        write(status, stopped_by.map_or(ANYPLEX_STATUS_UNSOLVED, Coded::code), "status")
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
        let figure = match name {
            "objective" => {
                return write_number(
                    kind,
                    buffer,
                    capacity,
                    size,
                    session.rounded(name, Rounding::objective)?,
                );
            }
            "bound" => {
                return write_number(kind, buffer, capacity, size, session.rounded(name, Rounding::bound)?);
            }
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
