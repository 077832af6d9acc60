//! The last resort of exact arithmetic: the textbook primal simplex with the rule of Bland (1977).
//!
//! It perturbs nothing, keeps nothing up from one iteration to the next, and decides only by exact comparisons, so
//! neither an option nor the size of a number bears on it. It ends from any basis:
//!
//! - No step takes a variable past a bound, so the set of violated bounds can only shrink. While that set stands, the
//!   costs do, and the method solves one ordinary LP.
//! - A step that is not zero improves that LP's objective, so no earlier basis comes back.
//! - After a step of zero, both choices go to the least index, and such steps cannot form a cycle.

use super::primal::Blocker;
use super::state::SimplexState;
use crate::basis::BasisFactorization;
use crate::factor::Lu;
use crate::model::{BasisStatus, ProblemStatus};
use crate::monitor::{Activity, Halt, Monitor, Phase, ProgressReport};
use crate::number::Scalar;

/// Pivots until the basis has a status on the true problem. Only a limit or an interrupt halts it.
pub(super) fn solve<T: Scalar>(
    state: &mut SimplexState<T>,
    monitor: &mut Monitor<'_>,
) -> Result<ProblemStatus, Halt> {
    // Exact elimination finds the true rank, so one repair makes any statuses a basis.
    state.factorization = BasisFactorization::new(&state.problem, Box::new(Lu::new(state.problem.context)));
    state.factorization.watch(monitor.interrupt());
    state.restore();
    let mut step = T::zero(state.problem.context);
    loop {
        let violated = price(state, monitor)?;
        let mut attractive = (0..state.cost.len()).filter(|&variable| state.is_attractive(variable));
        // Any choice will do after a true step, so that one may go by approximations.
        let merit = |&variable: &usize| state.reduced[variable].magnitude().to_bits();
        let entering = if step.is_zero() { attractive.next() } else { attractive.max_by_key(merit) };
        let Some(entering) = entering else {
            state.restore();
            return Ok(if violated.is_empty() {
                ProblemStatus::Optimal
            } else {
                ProblemStatus::Infeasible(violated)
            });
        };
        let increasing = state.reduced[entering].is_negative();
        state.compute_column(entering, None, &[]);
        monitor.interrupt().check()?;
        match ratio_test(state, entering, increasing, &mut step) {
            // In phase 1 some violation shrinks, and its bound blocks.
            Blocker::None => return Ok(ProblemStatus::Unbounded { variable: entering, increasing }),
            Blocker::OwnBound => {
                monitor.admit_iteration(true)?;
                state.header.flip(entering);
            }
            Blocker::Basic { position, leaves_to } => {
                state.compute_inverse_row(position, None);
                monitor.admit_iteration(true)?;
                // What the exchange does to values and reduced costs is not used.
                state.row.clear();
                state.exchange(entering, position, &step, leaves_to);
            }
        }
    }
}

/// Computes the values, and the reduced costs of the sum of violations, or of the objective if there are none. Returns
/// the costs of that sum.
fn price<T: Scalar>(
    state: &mut SimplexState<T>,
    monitor: &mut Monitor<'_>,
) -> Result<Vec<(usize, f64)>, Halt> {
    monitor.profile.begin(Activity::Factor);
    if !state.factorization.is_valid() || state.factorization.is_refactorization_due() {
        state.factorize()?;
    }
    state.compute_values();
    let basics = state.header.basic().iter().zip(&state.basics);
    let violated: Vec<(usize, f64)> = basics
        .filter(|(_, basic)| basic.value < basic.lower || basic.value > basic.upper)
        .map(|(&variable, basic)| (variable as usize, if basic.value > basic.upper { 1.0 } else { -1.0 }))
        .collect();
    state.cost.clone_from_slice(&state.problem.cost);
    if state.factorization.age() == 0 {
        let phase = if violated.is_empty() { Phase::PrimalPhase2 } else { Phase::PrimalPhase1 };
        let objective = state.reported(state.objective(&mut state.scratch.clone()));
        let report = ProgressReport { phase, objective, infeasibility: state.primal_infeasibility().1 };
        monitor.report(report, Some(state.header.statuses()));
    }
    if !violated.is_empty() {
        state.cost.iter_mut().for_each(T::set_zero);
        violated.iter().for_each(|&(variable, cost)| state.cost[variable].set_f64(cost));
    }
    state.compute_reduced_costs();
    monitor.interrupt().check()?;
    Ok(violated)
}

/// Finds the first bound that the move reaches, and sets `length` to the way there. A tie goes to the entering variable's
/// own bound, and then to the least index.
fn ratio_test<T: Scalar>(
    state: &SimplexState<T>,
    entering: usize,
    increasing: bool,
    length: &mut T,
) -> Blocker {
    length.set_difference(&state.upper[entering], &state.lower[entering]);
    let mut blocker = if length.is_finite() { Blocker::OwnBound } else { Blocker::None };
    let (mut ratio, mut leaving) = (length.clone(), None);
    for (position, rate) in state.column.iter().filter(|(_, rate)| !rate.is_zero()) {
        let (basic, variable) = (&state.basics[position], Some(state.header.basic()[position]));
        let (bound, leaves_to) = match rate.is_positive() == increasing {
            true if basic.value > basic.upper => (&basic.upper, BasisStatus::Upper),
            true if basic.value >= basic.lower => (&basic.lower, BasisStatus::Lower),
            false if basic.value < basic.lower => (&basic.lower, BasisStatus::Lower),
            false if basic.value <= basic.upper => (&basic.upper, BasisStatus::Upper),
            _ => continue,
        };
        ratio.set_difference(&basic.value, bound);
        ratio.divide(rate);
        ratio.make_absolute();
        if ratio < *length || (ratio == *length && variable < leaving) {
            length.set(&ratio);
            (blocker, leaving) = (Blocker::Basic { position, leaves_to }, variable);
        }
    }
    blocker
}
