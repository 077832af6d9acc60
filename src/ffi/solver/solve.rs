//! The solve, and the way to stop it.

use super::session::anyplex_solver;
use crate::ffi::codes::{ANYPLEX_ERROR_INVALID_ARGUMENT, ANYPLEX_OK};
use crate::ffi::handle::enter;

/// Solves the model, from the last basis if there is one. The limits count from this call.
///
/// An infeasible model or a limit is no error: `anyplex_get_status` tells how the solve ended.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_solve(solver: *mut anyplex_solver) -> i64 {
    enter(solver, |session| {
        session.solve();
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

/// Takes back a cancellation that came too late for the solve that it was meant for, and would end the next one. Any thread
/// may call this at any time, but a solve that is running may have seen the cancellation already.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_withdraw_cancel(solver: *const anyplex_solver) -> i64 {
    let Some(solver) = solver.as_ref() else { return ANYPLEX_ERROR_INVALID_ARGUMENT };
    solver.canceller.withdraw();
    ANYPLEX_OK
}
