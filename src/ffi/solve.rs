//! Options, the solve and its results in C.

use std::ffi::c_char;

use super::boundary::{self, Checked, text};
use super::codes::*;
use super::handle::{Handle, enter};
use crate::error::{Error, ErrorKind};
use crate::model::{Value, Values};
use crate::solver::Solution;

/// A part of the last solution, or the reason why there is none.
fn part<'a, T>(handle: &'a Handle, name: &str, select: impl FnOnce(&'a Solution) -> Option<T>) -> Checked<T> {
    let unavailable = |message: String| Error::new(ErrorKind::Unavailable, message);
    let solution =
        handle.solution.as_ref().ok_or_else(|| unavailable("the model has not been solved".into()))?;
    select(solution).ok_or_else(|| {
        unavailable(format!("a solve with the status {} has no {name}", solution.status().name())).into()
    })
}

fn vector_of(handle: &Handle, code: i64) -> Checked<&Values> {
    match code {
        ANYPLEX_VECTOR_VALUES => part(handle, "values", Solution::values),
        ANYPLEX_VECTOR_ACTIVITIES => part(handle, "activities", Solution::activities),
        ANYPLEX_VECTOR_DUALS => part(handle, "duals", Solution::duals),
        ANYPLEX_VECTOR_REDUCED_COSTS => part(handle, "reduced costs", Solution::reduced_costs),
        ANYPLEX_VECTOR_FARKAS => part(handle, "Farkas multipliers", Solution::farkas),
        ANYPLEX_VECTOR_RAY => part(handle, "ray", Solution::ray),
        _ => Err(boundary::invalid(format!("vector is {code}, which is no ANYPLEX_VECTOR constant"))),
    }
}

/// Sets an option from text, such as "precision" to "dd" or "time_limit" to "2.5". The names and values are
/// those of the command line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_option(
    solver: *mut Handle,
    name: *const c_char,
    value: *const c_char,
) -> i64 {
    // SAFETY: the header's contract.
    unsafe {
        enter(solver, |handle| {
            Ok(handle.solver.options_mut().set(text(name, "name")?, text(value, "value")?)?)
        })
    }
}

/// Solves the model, from the last basis if there is one. The limits count from this call.
///
/// An infeasible model or a limit is no error: `anyplex_get_status` tells how the solve ended.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_solve(solver: *mut Handle) -> i64 {
    // SAFETY: the header's contract.
    unsafe {
        enter(solver, |handle| {
            handle.solution = Some(handle.solver.solve());
            Ok(())
        })
    }
}

/// Gives one of the `ANYPLEX_STATUS` constants.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_status(solver: *mut Handle, status: *mut i64) -> i64 {
    // SAFETY: the header's contract.
    unsafe {
        enter(solver, |handle| {
            let code =
                handle.solution.as_ref().map(Solution::status).map_or(ANYPLEX_STATUS_UNSOLVED, status_code);
            boundary::write(status, code, "status")
        })
    }
}

/// Gives the double nearest to the optimum, the objective's constant included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_objective(solver: *mut Handle, objective: *mut f64) -> i64 {
    // SAFETY: the header's contract.
    unsafe {
        enter(solver, |handle| {
            boundary::write(objective, part(handle, "objective", Solution::objective)?.to_f64(), "objective")
        })
    }
}

/// Copies the vector that an `ANYPLEX_VECTOR` constant names, each item as its nearest double. `capacity` is
/// the number of doubles that `buffer` has room for; if that is too few, none is written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_vector(
    solver: *mut Handle,
    vector: i64,
    buffer: *mut f64,
    capacity: i64,
) -> i64 {
    // SAFETY: the header's contract.
    unsafe {
        enter(solver, |handle| {
            boundary::write_array(buffer, capacity, vector_of(handle, vector)?.iter().map(Value::to_f64))
        })
    }
}
