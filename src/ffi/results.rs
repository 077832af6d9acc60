//! What the last solve found, and what it took.

use std::ptr::null_mut;

use libc::{c_char, c_void};

use super::barrier::code_of;
use super::boundary::{Checked, invalid, lines, text, write, write_text};
use super::codes::*;
use super::handle::enter;
use super::numbers::{write_number, write_numbers};
use super::solver::{Session, anyplex_solver};
use crate::model::{Model, Status, Values};
use crate::monitor::Activity;
use crate::number::Number;
use crate::solver::Solution;

enum Vector<'a> {
    Result(&'a Values),
    /// A length, and the way to each item.
    Given(usize, fn(&Model, usize) -> &Number),
}

fn vector_of(session: &Session, code: i64) -> Checked<Vector<'_>> {
    let result =
        |name, select: fn(&Solution) -> Option<&Values>| session.result(name, select).map(Vector::Result);
    let (columns, rows) = (session.model().column_count(), session.model().row_count());
    Ok(match code {
        ANYPLEX_VECTOR_VALUES => result("values", Solution::values)?,
        ANYPLEX_VECTOR_ACTIVITIES => result("activities", Solution::activities)?,
        ANYPLEX_VECTOR_DUALS => result("duals", Solution::duals)?,
        ANYPLEX_VECTOR_REDUCED_COSTS => result("reduced costs", Solution::reduced_costs)?,
        ANYPLEX_VECTOR_FARKAS => result("Farkas multipliers", Solution::farkas)?,
        ANYPLEX_VECTOR_RAY => result("ray", Solution::ray)?,
        ANYPLEX_VECTOR_COSTS => Vector::Given(columns, |model, column| &model.columns[column].cost),
        ANYPLEX_VECTOR_COLUMN_LOWER => Vector::Given(columns, |model, column| &model.bounds_of(column).lower),
        ANYPLEX_VECTOR_COLUMN_UPPER => Vector::Given(columns, |model, column| &model.bounds_of(column).upper),
        ANYPLEX_VECTOR_ROW_LOWER => Vector::Given(rows, |model, row| &model.rows[row].lower),
        ANYPLEX_VECTOR_ROW_UPPER => Vector::Given(rows, |model, row| &model.rows[row].upper),
        _ => return Err(invalid(format!("vector: {code} is not an ANYPLEX_VECTOR constant"))),
    })
}

type Figure = fn(&Solution) -> Option<f64>;

/// Beside these, each activity has its `seconds.` and its name.
const STATISTICS: &[(&str, Figure)] = &[
    ("iterations", |solution| Some(solution.statistics().iterations() as f64)),
    ("interior_iterations", |solution| Some(solution.statistics().interior_iterations() as f64)),
    ("interior_converged", |solution| Some(solution.statistics().interior_converged().into())),
    ("crossover_pivots", |solution| Some(solution.statistics().crossover_pivots() as f64)),
    ("seconds", |solution| Some(solution.statistics().seconds())),
    ("rungs", |solution| Some(solution.statistics().rungs().len() as f64)),
    ("primal_violation", |solution| Some(solution.quality()?.primal_violation())),
    ("relative_primal_violation", |solution| Some(solution.quality()?.relative_primal_violation())),
    ("dual_violation", |solution| Some(solution.quality()?.dual_violation())),
    ("relative_dual_violation", |solution| Some(solution.quality()?.relative_dual_violation())),
    ("condition", |solution| solution.quality()?.condition()),
];

fn statistic(session: &Session, name: &str) -> Checked<f64> {
    let timed = |activity: &&Activity| name.strip_prefix("seconds.") == Some(activity.name());
    if let Some((_, figure)) = STATISTICS.iter().find(|statistic| statistic.0 == name) {
        session.result(name, figure)
    } else if let Some(&activity) = Activity::ALL.iter().find(timed) {
        session.result(name, |solution| Some(solution.statistics().profile(activity)))
    } else {
        Err(invalid(format!("there is no statistic '{}'", name.escape_debug())))
    }
}

/// Gives one of the `ANYPLEX_STATUS` constants.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_status(solver: *const anyplex_solver, status: *mut i64) -> i64 {
    enter(solver, |session| {
        let code =
            session.solution.as_ref().map_or(ANYPLEX_STATUS_UNSOLVED, |solution| solution.status().code());
        write(status, code, "status")
    })
}

/// Gives the word for a status, such as "optimal" or "time_limit".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_status_name(
    status: i64,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    code_of(|| match status {
        ANYPLEX_STATUS_UNSOLVED => write_text(buffer, capacity, size, "unsolved"),
        _ => write_text(buffer, capacity, size, Status::from_code(status, "status")?.name()),
    })
}

/// Gives the optimum, the objective's constant included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_objective(solver: *const anyplex_solver, objective: *mut f64) -> i64 {
    anyplex_get_objective_as(solver, ANYPLEX_NUMBER_F64, objective.cast(), 1, null_mut())
}

/// `anyplex_get_objective` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_objective_as(
    solver: *const anyplex_solver,
    kind: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        write_number(kind, buffer, capacity, size, session.result("objective", Solution::objective)?)
    })
}

/// Gives the vector that an `ANYPLEX_VECTOR` constant names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_vector(
    solver: *const anyplex_solver,
    vector: i64,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_get_vector_as(solver, ANYPLEX_NUMBER_F64, vector, buffer.cast(), capacity, size)
}

/// `anyplex_get_vector` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_vector_as(
    solver: *const anyplex_solver,
    kind: i64,
    vector: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| match vector_of(session, vector)? {
        Vector::Result(values) => write_numbers(kind, buffer, capacity, size, values.iter()),
        Vector::Given(length, item) => {
            let items = (0..length).map(|index| item(session.model(), index));
            write_numbers(kind, buffer, capacity, size, items)
        }
    })
}

/// Gives one item of the vector that an `ANYPLEX_VECTOR` constant names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_vector_item(
    solver: *const anyplex_solver,
    vector: i64,
    item: i64,
    value: *mut f64,
) -> i64 {
    anyplex_get_vector_item_as(solver, ANYPLEX_NUMBER_F64, vector, item, value.cast(), 1, null_mut())
}

/// `anyplex_get_vector_item` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_vector_item_as(
    solver: *const anyplex_solver,
    kind: i64,
    vector: i64,
    item: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let among = |length| session.base.index_among(item, "item", length);
        match vector_of(session, vector)? {
            Vector::Result(values) => {
                let value = values.get(among(values.len())?).expect("the index was checked");
                write_number(kind, buffer, capacity, size, value)
            }
            Vector::Given(length, item) => {
                write_number(kind, buffer, capacity, size, item(session.model(), among(length)?))
            }
        }
    })
}

/// Gives a figure of the last solve: its "iterations" or "seconds", a part of those such as "seconds.factor", the
/// number of "rungs", or a measure of its answer's quality, such as "primal_violation" or "condition".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_statistic(
    solver: *const anyplex_solver,
    name: *const c_char,
    value: *mut f64,
) -> i64 {
    enter(solver, |session| write(value, statistic(session, text(name, "name")?)?, "value"))
}

/// Gives all names that `anyplex_get_statistic` takes, each ended by a newline.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_statistic_names(
    solver: *const anyplex_solver,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |_| {
        let times = Activity::ALL.iter().map(|activity| format!("seconds.{}", activity.name()));
        write_text(
            buffer,
            capacity,
            size,
            lines(STATISTICS.iter().map(|statistic| statistic.0)) + &lines(times),
        )
    })
}

/// Gives the work that the last solve did in one arithmetic, and the name of that precision. The narrowest is first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_rung(
    solver: *const anyplex_solver,
    rung: i64,
    iterations: *mut i64,
    seconds: *mut f64,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        let rungs = session.result("rungs", |solution| Some(solution.statistics().rungs()))?;
        let rung = rungs[session.base.index_among(rung, "rung", rungs.len())?];
        write(iterations, rung.iterations() as i64, "iterations")?;
        write(seconds, rung.seconds(), "seconds")?;
        write_text(buffer, capacity, size, rung.precision().to_string())
    })
}
