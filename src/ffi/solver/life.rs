//! The life of a solver, and its messages.

use libc::c_char;

use super::session::{Session, anyplex_solver};
use crate::ffi::barrier::code_of;
use crate::ffi::boundary::{self, IndexBase, lines, write, write_text};
use crate::ffi::codes::{ANYPLEX_VERSION_MAJOR, ANYPLEX_VERSION_MINOR, ANYPLEX_VERSION_PATCH};
use crate::ffi::handle::{self, enter};

/// Gives the version of the library that is running.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_version(major: *mut i64, minor: *mut i64, patch: *mut i64) -> i64 {
    code_of(|| {
        write(major, ANYPLEX_VERSION_MAJOR, "major")?;
        write(minor, ANYPLEX_VERSION_MINOR, "minor")?;
        write(patch, ANYPLEX_VERSION_PATCH, "patch")
    })
}

/// Makes a solver with an empty model and the default options. Release it with `anyplex_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_create(solver: *mut *mut anyplex_solver) -> i64 {
    code_of(|| handle::hand_out(solver, "solver", || anyplex_solver::new(Session::default())))
}

/// Makes a solver with the same model, options, index base, basis and solution, and with no callbacks. Release it
/// with `anyplex_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_clone(solver: *const anyplex_solver, copy: *mut *mut anyplex_solver) -> i64 {
    enter(solver, |session| {
        session.solver().need_room("copy the solver")?;
        handle::hand_out(copy, "copy", || anyplex_solver::new(session.clone()))
    })
}

/// Releases a solver and all that it holds. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_free(solver: *mut anyplex_solver) -> i64 {
    handle::free(solver)
}

/// Makes indices and starts count from 0 or from 1: in arguments, in results and in messages.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_index_base(solver: *mut anyplex_solver, base: i64) -> i64 {
    enter(solver, |session| IndexBase::new(base).map(|base| session.base = base))
}

/// Gives the first index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_index_base(solver: *const anyplex_solver, base: *mut i64) -> i64 {
    enter(solver, |session| boundary::write(base, session.base.outward(0), "base"))
}

/// Gives the cause of the solver's latest refused call, which is empty if there was none. For a NULL solver it
/// says so. This call never replaces the message, and it alone fills a short buffer with as much as fits. The
/// wording may change between versions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_error(
    solver: *const anyplex_solver,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    handle::get_error(solver, buffer, capacity, size)
}

/// Replaces the text of `anyplex_get_error`. It is for bindings that refuse some calls themselves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_set_error(solver: *const anyplex_solver, message: *const c_char) -> i64 {
    handle::set_error(solver, message)
}

/// Gives the warnings from the last reading or writing of the model, from its solve and from its rounding, each ended
/// by a newline.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_warnings(
    solver: *const anyplex_solver,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| write_text(buffer, capacity, size, lines(session.warnings())))
}
