//! Saving where a solver stands, and returning there.

use super::session::{anyplex_solver, anyplex_state};
use crate::ffi::barrier::code_of;
use crate::ffi::boundary::check_pointer;
use crate::ffi::handle::{self, enter};

/// Saves the model, the basis with its factors, and the solution, but not the options. Release the state with
/// `anyplex_state_free`. It may outlive the solver.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_save_state(
    solver: *mut anyplex_solver,
    state: *mut *mut anyplex_state,
) -> i64 {
    enter(solver, |session| {
        session.solver().need_room("save the state")?;
        handle::hand_out(state, "state", || session.save())
    })
}

/// Returns to a saved state, as often as is wanted. If it is this solver's and only bounds, costs or the basis have changed since, the
/// next solve needs no factorization. Any other return costs a copy of the model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_restore_state(
    solver: *mut anyplex_solver,
    state: *const anyplex_state,
) -> i64 {
    enter(solver, |session| check_pointer(state, "state").map(|()| session.restore(&*state)))
}

/// Releases a saved state. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_state_free(state: *mut anyplex_state) -> i64 {
    code_of(|| {
        if !state.is_null() {
            check_pointer(state, "state")?;
            drop(Box::from_raw(state));
        }
        Ok(())
    })
}
