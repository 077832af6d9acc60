//! What the present basis shows, whether or not a solve has ended with an answer.

use super::session::anyplex_solver;
use crate::ffi::boundary::{check_pointer, write};
use crate::ffi::handle::enter;

/// Gives the objective at the basic solution of the present basis, and 0 or 1 for whether that point and its duals are feasible.
/// After a limit, a cancellation or a cut-off, it is where the simplex has stopped. `ANYPLEX_VECTOR_LAST_VALUES` and the three
/// constants after it name its vectors. In `f64` a 1 holds within the tolerance; in any other precision it is proven.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_last_point(
    solver: *const anyplex_solver,
    objective: *mut f64,
    primal_feasible: *mut i64,
    dual_feasible: *mut i64,
) -> i64 {
    enter(solver, |session| {
        check_pointer(primal_feasible, "primal_feasible")?;
        check_pointer(dual_feasible, "dual_feasible")?;
        let point = session.last_point()?;
        write(objective, point.objective(), "objective")?;
        write(primal_feasible, point.is_primal_feasible().into(), "primal_feasible")?;
        write(dual_feasible, point.is_dual_feasible().into(), "dual_feasible")
    })
}

/// Gives a number that no feasible point's objective is better than. It is proven in every precision, from the duals of the present
/// basis or from the last answer, and is infinite where those show nothing. For a model that is proven infeasible it is the opposite
/// infinity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_proven_bound(solver: *const anyplex_solver, bound: *mut f64) -> i64 {
    enter(solver, |session| write(bound, session.proven_bound()?, "bound"))
}
