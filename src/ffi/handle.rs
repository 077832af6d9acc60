//! The life of a solver in C, its messages, and the barrier that no panic crosses.

use std::ffi::c_char;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::boundary::{self, Checked, Refusal};
use super::codes::{ANYPLEX_ERROR_INTERNAL, ANYPLEX_ERROR_INVALID_ARGUMENT, ANYPLEX_OK};
use crate::model::Model;
use crate::solver::{Solution, Solver};

/// A model with its options, its basis and its last solution.
#[derive(Default)]
pub struct Handle {
    pub(super) solver: Solver,
    /// Always that of the present model.
    pub(super) solution: Option<Solution>,
    reading_warnings: Vec<String>,
    error: String,
}

/// The header lets a handle move between threads.
const _: () = {
    const fn assert_send<T: Send>() {}
    assert_send::<Handle>();
};

impl Handle {
    pub(super) fn set_model(&mut self, model: Model, warnings: Vec<String>) {
        self.solver.set_model(model);
        (self.solution, self.reading_warnings) = (None, warnings);
    }
}

fn catch(body: impl FnOnce() -> Checked<()>) -> Checked<()> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|payload| {
        let cause = payload.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no cause is known");
        Err(Refusal { code: ANYPLEX_ERROR_INTERNAL, message: format!("a fault in Anyplex: {cause}") })
    })
}

/// Runs a call that has no handle to leave a message in.
fn code_of(body: impl FnOnce() -> Checked<()>) -> i64 {
    catch(body).map_or_else(|refusal| refusal.code, |()| ANYPLEX_OK)
}

/// Runs a call on a handle, which must be null, or else live and in no other use.
pub(super) unsafe fn enter(handle: *mut Handle, body: impl FnOnce(&mut Handle) -> Checked<()>) -> i64 {
    // SAFETY: this function's contract.
    let Some(handle) = (unsafe { handle.as_mut() }) else { return ANYPLEX_ERROR_INVALID_ARGUMENT };
    let Err(Refusal { code, message }) = catch(|| body(handle)) else { return ANYPLEX_OK };
    if code == ANYPLEX_ERROR_INTERNAL {
        handle.solution = None;
        handle.solver.clear_basis();
    }
    handle.error = message;
    code
}

/// Makes a solver with an empty model and the default options. Release it with `anyplex_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_create(solver: *mut *mut Handle) -> i64 {
    // SAFETY: the header's contract. The first write proves the pointer, so that the second cannot leak.
    code_of(|| unsafe {
        boundary::write(solver, std::ptr::null_mut(), "solver")?;
        boundary::write(solver, Box::into_raw(Box::default()), "solver")
    })
}

/// Releases a solver and all that it holds. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_free(solver: *mut Handle) {
    if !solver.is_null() {
        // SAFETY: the pointer came from `anyplex_create`, and the caller gives it up.
        let handle = unsafe { Box::from_raw(solver) };
        let _ = catch_unwind(AssertUnwindSafe(|| drop(handle)));
    }
}

/// Copies the cause of the solver's latest failed call, which is empty if none has failed. This call never
/// replaces it. The wording may change between versions.
///
/// `size`, unless NULL, receives the bytes that the text needs, its final zero included; pass a NULL `buffer`
/// and a `capacity` of 0 to ask only for that. A buffer that is too short receives the characters that fit and
/// a final zero, and the result is `ANYPLEX_ERROR_SHORT_BUFFER`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_error(
    solver: *mut Handle,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    // SAFETY: the header's contract.
    code_of(|| unsafe {
        let handle = solver.as_ref().ok_or_else(|| boundary::invalid("solver is NULL".into()))?;
        boundary::write_text(buffer, capacity, size, &handle.error)
    })
}

/// Copies the warnings from reading the present model and from its last solve, each ended by a newline. The
/// buffer is treated as in `anyplex_get_error`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_warnings(
    solver: *mut Handle,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    // SAFETY: the header's contract.
    unsafe {
        enter(solver, |handle| {
            let warnings =
                handle.reading_warnings.iter().chain(handle.solution.iter().flat_map(Solution::warnings));
            let text: String = warnings.flat_map(|warning| [warning, "\n"]).collect();
            boundary::write_text(buffer, capacity, size, &text)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_code_and_a_message() {
        let mut handle = Handle::default();
        handle.solution = Some(handle.solver.solve());
        // SAFETY: the handle is live, and in no other use.
        let code = unsafe { enter(&mut handle, |_| panic!("on purpose")) };
        assert_eq!((code, handle.error.as_str()), (ANYPLEX_ERROR_INTERNAL, "a fault in Anyplex: on purpose"));
        assert!(handle.solution.is_none() && handle.solver.basis().is_none());
    }
}
