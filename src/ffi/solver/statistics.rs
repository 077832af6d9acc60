//! What the last solve took, and the quality of its answer.

use libc::c_char;

use super::session::{Session, anyplex_solver};
use crate::ffi::boundary::{Checked, invalid, lines, text, write, write_text};
use crate::ffi::handle::enter;
use crate::monitor::Activity;
use crate::solver::Solution;

type Figure = fn(&Solution) -> Option<f64>;

/// Beside these, each activity has its `profile.` and its name.
const STATISTICS: &[(&str, Figure)] = &[
    ("iterations", |solution| Some(solution.statistics().iterations() as f64)),
    ("interior_iterations", |solution| Some(solution.statistics().interior_iterations() as f64)),
    ("first_order_iterations", |solution| Some(solution.statistics().first_order_iterations() as f64)),
    ("interior_converged", |solution| Some(solution.statistics().interior_converged().into())),
    ("crossover_pivots", |solution| Some(solution.statistics().crossover_pivots() as f64)),
    ("seconds", |solution| Some(solution.statistics().seconds())),
    ("largest_move", |solution| Some(solution.largest_move())),
    ("rungs", |solution| Some(solution.statistics().rungs().len() as f64)),
];

/// A warm solve leaves these until they are asked for.
const QUALITIES: &[(&str, Figure)] = &[
    ("primal_violation", |solution| Some(solution.quality()?.primal_violation())),
    ("relative_primal_violation", |solution| Some(solution.quality()?.relative_primal_violation())),
    ("dual_violation", |solution| Some(solution.quality()?.dual_violation())),
    ("relative_dual_violation", |solution| Some(solution.quality()?.relative_dual_violation())),
    ("condition", |solution| solution.quality()?.condition()),
];

fn statistic(session: &mut Session, name: &str) -> Checked<f64> {
    let timed = |activity: &&Activity| name.strip_prefix("profile.") == Some(activity.name());
    if let Some((_, figure)) = STATISTICS.iter().find(|statistic| statistic.0 == name) {
        session.result(name, figure)
    } else if let Some((_, figure)) = QUALITIES.iter().find(|statistic| statistic.0 == name) {
        session.complete_quality();
        session.result(name, figure)
    } else if let Some(&activity) = Activity::ALL.iter().find(timed) {
        session.result(name, |solution| Some(solution.statistics().profile(activity)))
    } else {
        Err(invalid(format!("there is no statistic '{}'", name.escape_debug())))
    }
}

/// Gives a figure of the last solve: its "iterations" or "seconds", the seconds of one activity such as
/// "profile.factor", the number of "rungs", or a measure of its answer's quality, such as "primal_violation" or
/// "condition". `anyplex_get_statistic_names` lists them all.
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
        let times = Activity::ALL.iter().map(|activity| format!("profile.{}", activity.name()));
        write_text(
            buffer,
            capacity,
            size,
            lines(STATISTICS.iter().chain(QUALITIES).map(|statistic| statistic.0)) + &lines(times),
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
