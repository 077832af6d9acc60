//! Crossover: from a point to a basis, by way of superbasic variables (Maros 2003, 11.3.1; Megiddo 1991).
//!
//! The variables between their bounds make as much of a basis as they can. Each that is left over is pushed to a
//! bound, or into the basis. Then each basic variable whose reduced cost was not zero has it pushed to zero, or leaves.
//! From a feasible point no push makes the objective worse, and from an optimal pair they end at an optimal basis.

mod allowance;
mod first_basis;

use allowance::{Allowance, Stop};
use first_basis::{first_basis, improve_condition, is_between, nearest_bound};

use super::dual::DualRatioTest;
use super::primal::{Blocker, PrimalRatioTest};
use super::state::{Basic, SimplexState};
use crate::factor::Lu;
use crate::model::{BasisStatus, Face, Point, Problem};
use crate::monitor::{Activity, Halt, Monitor};
use crate::number::Tolerances;

/// A push from an approximate optimum passes over smaller rates. The violations that this leaves cost a few pivots, and a
/// nearly singular basis thousands.
const LEAST_RATE: f64 = 1e-5;
/// A smaller pivot is checked by a whole solve with its column.
const SAFE_PIVOT: f64 = 1e-2;

/// The statuses that the pushes get to, however they end; or else the face whose pushes would take more than their
/// allowance of work. The point keeps the pushes of its values if those are complete. The problem should be scaled.
pub(crate) fn basis_from_point(
    problem: &Problem<f64>,
    point: &mut Point,
    allowances: [f64; 2],
    monitor: &mut Monitor<'_>,
) -> Result<Vec<BasisStatus>, Face> {
    monitor.profile.begin(Activity::Factor);
    let statuses = first_basis(problem, point, monitor.interrupt());
    let mut state = SimplexState::new(problem.clone(), &statuses, Box::new(Lu::new(())));
    state.factorization.watch(monitor.interrupt());
    let pushed = improve_condition(&mut state, &point.values, monitor.interrupt())
        .map_err(Stop::from)
        .and_then(|()| push_values(&mut state, point, allowances, monitor))
        .and_then(|()| push_reduced_costs(&mut state, &point.reduced_costs, allowances, monitor));
    monitor.profile.begin(Activity::Setup);
    match pushed {
        Err(Stop::TooDear(face)) => return Err(face),
        Err(Stop::Halted(Halt::Numerical(cause))) => {
            monitor.log(format_args!("the way from the point to a basis ends early because {cause}"))
        }
        Ok(()) | Err(Stop::Halted(_)) => {}
    }
    Ok(state.header.statuses().to_vec())
}

/// Gives a variable other working bounds, and rests it if it is not basic.
fn bind(state: &mut SimplexState<f64>, variable: usize, (lower, upper): (f64, f64), status: BasisStatus) {
    (state.lower[variable], state.upper[variable]) = (lower, upper);
    if !state.header.is_basic(variable) {
        state.header.rest(variable, status, &lower, &upper);
    }
}

/// Factorizes, and gives the basic variables their values, even beyond their bounds. Solving for them would magnify
/// the point's small errors by the condition of a basis that is only a stepping stone.
fn load_values(state: &mut SimplexState<f64>, values: &[f64]) -> Result<(), Halt> {
    if state.factorization.age() > 0 {
        state.factorize()?;
    }
    state.forgo_rows();
    let SimplexState { basics, header, problem, .. } = state;
    for (basic, &variable) in basics.iter_mut().zip(header.basic()) {
        let (variable, value) = (variable as usize, values[variable as usize]);
        *basic = Basic {
            value,
            lower: problem.lower[variable].min(value),
            upper: problem.upper[variable].max(value),
        };
    }
    Ok(())
}

/// Pushes each nonbasic variable that is between its bounds to one of them, or into the basis.
fn push_values(
    state: &mut SimplexState<f64>,
    point: &mut Point,
    allowances: [f64; 2],
    monitor: &mut Monitor<'_>,
) -> Result<(), Stop> {
    let mut values = point.values.clone();
    let is_superbasic = |&variable: &usize| {
        !state.header.is_basic(variable) && is_between(&state.problem, variable, values[variable])
    };
    let superbasics: Vec<usize> = (0..values.len()).filter(is_superbasic).collect();
    let (mut test, mut is_due) = (PrimalRatioTest::new(()), true);
    let usual = state.tolerances.clone();
    if !point.reduced_costs.is_empty() {
        (state.tolerances.pivot, state.tolerances.feasibility) = (LEAST_RATE, LEAST_RATE);
    }
    let mut allowance = Allowance::new(Face::Primal, allowances, state, superbasics.len());
    for (done, &variable) in superbasics.iter().enumerate() {
        if is_due {
            allowance.check(state, superbasics.len() - done)?;
            monitor.profile.begin(Activity::Factor);
            load_values(state, &values)?;
        }
        monitor.profile.begin_iteration();
        monitor.interrupt().check()?;
        if !state.header.is_basic(variable) {
            push_value(
                state,
                &mut test,
                (variable, values[variable]),
                point.reduced_costs.is_empty(),
                monitor,
            )?;
        }
        is_due = state.factorization.is_refactorization_due();
        if is_due || done + 1 == superbasics.len() {
            let basics = state.header.basic().iter().zip(&state.basics);
            basics.for_each(|(&variable, basic)| values[variable as usize] = basic.value);
        }
    }
    state.tolerances = usual;
    for (variable, value) in point.values.iter_mut().enumerate() {
        *value =
            if state.header.is_basic(variable) { values[variable] } else { *state.resting_value(variable) };
    }
    Ok(())
}

/// The push goes towards the nearer bound, or downhill if the objective is `sloping`; or else the other way.
fn push_value(
    state: &mut SimplexState<f64>,
    test: &mut PrimalRatioTest<f64>,
    (variable, value): (usize, f64),
    sloping: bool,
    monitor: &mut Monitor<'_>,
) -> Result<(), Halt> {
    let (lower, upper) = (state.problem.lower[variable], state.problem.upper[variable]);
    state.compute_column(variable, None, &[]);
    monitor.profile.lap(Activity::Ftran);
    let mut increasing = nearest_bound(&state.problem, variable, value) == BasisStatus::Upper;
    if sloping {
        state.price_column(variable);
        let slope = state.reduced[variable];
        increasing = if slope.abs() > state.tolerance() { slope < 0.0 } else { increasing };
    }
    let mut step = 0.0;
    let mut try_to = |increase: bool| {
        let (ahead, status) = if increase {
            ((value, upper.max(value)), BasisStatus::Lower)
        } else {
            ((lower.min(value), value), BasisStatus::Upper)
        };
        bind(state, variable, ahead, status);
        state.reduced[variable] = if increase { -1.0 } else { 1.0 };
        test.choose(state, variable, true, &Tolerances::<f64>::new(()).feasibility, &mut step)
    };
    let mut block = try_to(increasing);
    if matches!(block, Blocker::None) {
        increasing = !increasing;
        block = try_to(increasing);
    }
    monitor.profile.lap(Activity::RatioTest);
    match block {
        // A free variable that nothing stops may as well be zero.
        Blocker::None => state.advance_values(&-value),
        Blocker::OwnBound => state.advance_values(&step),
        Blocker::Basic { position, leaves_to } => {
            monitor.admit_iteration(false)?;
            state.compute_inverse_row(position, None);
            monitor.profile.lap(Activity::Btran);
            step = if increasing { step.max(0.0) } else { step.min(0.0) };
            state.advance_values(&step);
            state.exchange(variable, position, &step, leaves_to);
            let basic = &mut state.basics[position];
            (basic.lower, basic.upper) = (lower.min(basic.value), upper.max(basic.value));
        }
    }
    bind(state, variable, (lower, upper), if increasing { BasisStatus::Upper } else { BasisStatus::Lower });
    monitor.profile.lap(Activity::Update);
    Ok(())
}

/// Pushes the reduced cost of each basic variable to zero, or the variable out of the basis. Like the values, the reduced
/// costs are the point's, and only ever updated.
fn push_reduced_costs(
    state: &mut SimplexState<f64>,
    reduced_costs: &[f64],
    allowances: [f64; 2],
    monitor: &mut Monitor<'_>,
) -> Result<(), Stop> {
    state.restore();
    state.reduced[..reduced_costs.len()].copy_from_slice(reduced_costs);
    let basics = state.header.basic().iter().map(|&variable| variable as usize).enumerate();
    let priced: Vec<_> = basics
        .filter(|&(_, variable)| reduced_costs.get(variable).is_some_and(|&reduced_cost| reduced_cost != 0.0))
        .collect();
    let (mut test, mut is_due) = (DualRatioTest::new((), false), false);
    let mut allowance = Allowance::new(Face::Dual, allowances, state, priced.len());
    for (done, &(position, variable)) in priced.iter().enumerate() {
        if is_due {
            allowance.check(state, priced.len() - done)?;
        }
        // A pivot that old factors find unsound gets a second chance with new ones.
        for _ in 0..2 {
            if is_due {
                monitor.profile.begin(Activity::Factor);
                state.factorize()?;
            }
            // Repairing a singular basis may have taken the variable out.
            let is_done = state.header.basic()[position] as usize != variable
                || push_reduced_cost(state, &mut test, position, reduced_costs[variable], monitor)?;
            is_due = !is_done || state.factorization.is_refactorization_due();
            if is_done {
                break;
            }
        }
    }
    Ok(())
}

/// Returns false, with nothing changed, if the pivot is not sound.
fn push_reduced_cost(
    state: &mut SimplexState<f64>,
    test: &mut DualRatioTest<f64>,
    position: usize,
    reduced_cost: f64,
    monitor: &mut Monitor<'_>,
) -> Result<bool, Halt> {
    monitor.profile.begin_iteration();
    monitor.interrupt().check()?;
    state.compute_inverse_row(position, None);
    monitor.profile.lap(Activity::Btran);
    state.compute_row();
    monitor.profile.lap(Activity::Price);
    // Lowering the reduced cost by one lowers each reduced cost by its entry in the row.
    let rate =
        |entering: usize| state.row.iter().find(|entry| entry.0 == entering).map_or(0.0, |entry| *entry.1);
    let blocks = |&entering: &usize| {
        (reduced_cost * rate(entering)).abs() > state.reduced[entering].abs() + state.tolerance()
    };
    let blocker = test.choose(state, &reduced_cost.signum()).filter(blocks);
    monitor.profile.lap(Activity::RatioTest);
    let Some(entering) = blocker else {
        state.row.iter().for_each(|(other, rate)| state.reduced[other] -= reduced_cost * rate);
        return Ok(true);
    };
    if rate(entering).abs() < SAFE_PIVOT {
        state.compute_column(entering, None, &[]);
    } else {
        state.compute_pivot(entering, position);
    }
    monitor.profile.lap(Activity::Ftran);
    if !state.pivot_is_sound(entering, position) {
        return Ok(false);
    }
    monitor.admit_iteration(false)?;
    let leaving = state.header.basic()[position] as usize;
    super::dual::forbid_backward_step(state, entering, position, reduced_cost > 0.0);
    state.exchange(
        entering,
        position,
        &0.0,
        if reduced_cost > 0.0 { BasisStatus::Lower } else { BasisStatus::Upper },
    );
    state.reduced[leaving] += reduced_cost;
    monitor.profile.lap(Activity::Update);
    Ok(true)
}
