//! The solve, and what can be heard of it and said to it while it runs.

use std::ops::ControlFlow;

use libc::{c_char, c_void};

use super::barrier::code_of;
use super::boundary::{Checked, check_pointer, invalid, text, write, write_text};
use super::codes::{ANYPLEX_ERROR_INVALID_ARGUMENT, ANYPLEX_OK};
use super::handle::enter;
use super::solver::anyplex_solver;
use crate::solver::Progress;

/// Where a running solve stands. It lives only as long as the callback that receives it.
pub struct anyplex_progress<'a>(Progress<'a>);

/// Receives a line of the log, which has no newline and lives only during the call.
pub type anyplex_log_callback = Option<unsafe extern "C" fn(user: *mut c_void, line: *const c_char)>;

/// Receives a report, and returns 0 to go on, or anything else to end the solve as `anyplex_cancel` does.
pub type anyplex_progress_callback =
    Option<unsafe extern "C" fn(user: *mut c_void, progress: *const anyplex_progress<'_>) -> i64>;

/// A pointer that is only ever handed back to its owner.
struct UserPointer(*mut c_void);

// SAFETY: it is never followed here, and the header says on which thread its owner gets it back.
unsafe impl Send for UserPointer {}

impl UserPointer {
    fn get(&self) -> *mut c_void {
        self.0
    }
}

pub(super) unsafe fn report<'a>(progress: *const anyplex_progress<'a>) -> Checked<&'a Progress<'a>> {
    check_pointer(progress, "progress")?;
    Ok(&(*progress).0)
}

/// Solves the model, from the last basis if there is one. The limits count from this call.
///
/// An infeasible model or a limit is no error: `anyplex_get_status` tells how the solve ended.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_solve(solver: *mut anyplex_solver) -> i64 {
    enter(solver, |session| {
        (session.solution, session.factors) = (None, None);
        session.solution = Some(session.solver.solve());
        Ok(())
    })
}

/// Ends the running solve, or else the next one, with `ANYPLEX_STATUS_INTERRUPTED`. Any thread or signal handler
/// may call this at any time in the solver's life.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_cancel(solver: *const anyplex_solver) -> i64 {
    let Some(solver) = solver.as_ref() else { return ANYPLEX_ERROR_INVALID_ARGUMENT };
    solver.canceller.cancel();
    ANYPLEX_OK
}

/// Has each line of the log passed to `callback` with `user`, on the thread that called `anyplex_solve`. NULL turns
/// that off.
///
/// A callback must return: it may not throw or jump out. On this solver it may call only `anyplex_cancel` and
/// `anyplex_get_error`; other calls give `ANYPLEX_ERROR_BUSY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_log_callback(
    solver: *mut anyplex_solver,
    callback: anyplex_log_callback,
    user: *mut c_void,
) -> i64 {
    enter(solver, |session| {
        let user = UserPointer(user);
        session.solver.set_log_callback(move |line| {
            if let Some(callback) = callback {
                callback(user.get(), format!("{line}\0").as_ptr().cast());
            }
        });
        Ok(())
    })
}

/// As `anyplex_set_log_callback`, for a report after each factorization and at each interior iterate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_progress_callback(
    solver: *mut anyplex_solver,
    callback: anyplex_progress_callback,
    user: *mut c_void,
) -> i64 {
    enter(solver, |session| {
        let user = UserPointer(user);
        session.solver.set_progress_callback(move |progress| {
            let reply = callback.map_or(0, |callback| callback(user.get(), &anyplex_progress(*progress)));
            if reply == 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        Ok(())
    })
}

/// Gives a figure of a report: "iterations", "seconds", "objective" (roughly) or "infeasibility" (in scaled units).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_progress_get_number(
    progress: *const anyplex_progress<'_>,
    name: *const c_char,
    value: *mut f64,
) -> i64 {
    code_of(|| {
        let progress = report(progress)?;
        let figure = match text(name, "name")? {
            "iterations" => progress.iterations() as f64,
            "seconds" => progress.seconds(),
            "objective" => progress.objective(),
            "infeasibility" => progress.infeasibility(),
            _ => return Err(invalid("a report has no such figure")),
        };
        write(value, figure, "value")
    })
}

/// Gives a text of a report: "phase", such as "dual_phase_2", or "precision", such as "dd".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_progress_get_text(
    progress: *const anyplex_progress<'_>,
    name: *const c_char,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    code_of(|| match text(name, "name")? {
        "phase" => write_text(buffer, capacity, size, report(progress)?.phase().name()),
        "precision" => write_text(buffer, capacity, size, report(progress)?.precision().to_string()),
        _ => Err(invalid("a report has no such text")),
    })
}
