//! The life of a solver in C, and its messages.

use libc::c_char;

use super::analysis::Findings;
use super::barrier::code_of;
use super::boundary::{self, Checked, IndexBase, lines, unavailable, write, write_text};
use super::codes::*;
use super::handle::{self, Guarded, Handle, State, enter};
use crate::error::Result;
use crate::model::Model;
use crate::rounding::Rounding;
use crate::solver::tableau::Factors;
use crate::solver::{Canceller, Solution, Solver};

/// A model with its options, its basis and its last solution.
pub struct anyplex_solver {
    session: Guarded<Session>,
    /// Outside the guard, since it is wanted while a solve holds that.
    pub(super) canceller: Canceller,
}

#[derive(Default)]
pub(super) struct Session {
    pub(super) solver: Solver,
    pub(super) base: IndexBase,
    /// Always that of the present model.
    pub(super) solution: Option<Solution>,
    pub(super) rounding: Option<Rounding>,
    /// Always those of the present matrix, basis and precision.
    pub(super) factors: Option<Factors>,
    /// From the last time that the model was read or written.
    pub(super) file_warnings: Vec<String>,
    /// Those of the last analysis that succeeded.
    pub(super) findings: Findings,
}

impl anyplex_solver {
    fn new(session: Session) -> Self {
        Self { canceller: session.solver.canceller(), session: Guarded::new(session) }
    }
}

impl Handle for anyplex_solver {
    type State = Session;

    fn guarded(&self) -> &Guarded<Session> {
        &self.session
    }
}

impl State for Session {
    fn index_base(&self) -> IndexBase {
        self.base
    }

    fn recover(&mut self) {
        (self.solution, self.rounding, self.factors) = (None, None, None);
        self.solver.clear_basis();
    }
}

impl Session {
    pub(super) fn model(&self) -> &Model {
        self.solver.model()
    }

    pub(super) fn set_model(&mut self, model: Model, warnings: Vec<String>) {
        self.solver.set_model(model);
        (self.solution, self.rounding, self.factors, self.file_warnings) = (None, None, None, warnings);
    }

    /// Makes an edit that outdates the solution, unless it is refused.
    pub(super) fn edit<T>(&mut self, edit: impl FnOnce(&mut Model) -> Result<T>) -> Checked<()> {
        edit(self.solver.model_mut())?;
        (self.solution, self.rounding, self.factors) = (None, None, None);
        Ok(())
    }

    /// Makes a change to the basis or the options, which outdates the factors, unless it is refused.
    pub(super) fn adjust(&mut self, change: impl FnOnce(&mut Solver) -> Result<()>) -> Checked<()> {
        change(&mut self.solver)?;
        self.factors = None;
        Ok(())
    }

    /// The caller's index of a column that the model has.
    pub(super) fn column(&self, column: i64) -> Checked<usize> {
        self.base.index_among(column, "column", self.model().column_count())
    }

    /// The caller's index of a row that the model has.
    pub(super) fn row(&self, row: i64) -> Checked<usize> {
        self.base.index_among(row, "row", self.model().row_count())
    }

    /// A part of the last solution, or the reason why there is none.
    pub(super) fn result<'a, T>(
        &'a self,
        name: &str,
        select: impl FnOnce(&'a Solution) -> Option<T>,
    ) -> Checked<T> {
        let solution =
            self.solution.as_ref().ok_or_else(|| unavailable("the present model has not been solved"))?;
        select(solution).ok_or_else(|| {
            unavailable(format!("this solve, with the status {}, has no {name}", solution.status().name()))
        })
    }
}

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
        handle::hand_out(copy, "copy", || {
            anyplex_solver::new(Session {
                solver: session.solver.clone(),
                base: session.base,
                solution: session.solution.clone(),
                rounding: session.rounding.clone(),
                factors: None,
                file_warnings: session.file_warnings.clone(),
                findings: session.findings.clone(),
            })
        })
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
    enter(solver, |session| {
        let warnings = session
            .file_warnings
            .iter()
            .chain(session.solution.iter().flat_map(Solution::warnings))
            .chain(session.rounding.iter().flat_map(Rounding::warnings));
        write_text(buffer, capacity, size, lines(warnings))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_code_and_a_message() {
        let mut session = Session::default();
        session.solution = Some(session.solver.solve());
        let (solver, mut message) = (anyplex_solver::new(session), [0; 64]);
        // SAFETY: the handle is live, and the buffer has the stated capacity.
        unsafe {
            assert_eq!(enter(&solver, |_| panic!("on purpose")), ANYPLEX_ERROR_INTERNAL);
            anyplex_get_error(&solver, message.as_mut_ptr(), 64, std::ptr::null_mut());
            assert_eq!(boundary::text(message.as_ptr(), "").ok(), Some("a fault in Anyplex: on purpose"));
            let check = |session: &mut Session| {
                assert!(session.solution.is_none() && session.solver.basis().is_none());
                Ok(())
            };
            assert_eq!(enter(&solver, check), ANYPLEX_OK);
        }
    }
}
