//! The primal pushes: each nonbasic variable that is between its bounds goes to one of them, or into the basis.

use super::allowance::{Allowance, Stop};
use super::first_basis::{is_between, nearest_bound};
use crate::model::{BasisStatus, Face, Point};
use crate::monitor::{Activity, Halt, Monitor};
use crate::number::Tolerances;
use crate::simplex::primal::{Blocker, PrimalRatioTest};
use crate::simplex::state::{Basic, SimplexState};

/// A push from an approximate optimum passes over smaller rates. The violations that this leaves cost a few pivots, and a
/// nearly singular basis thousands.
const LEAST_RATE: f64 = 1e-5;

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

/// The point gets the pushed values, if they are complete.
pub(super) fn push_values(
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
        [state.tolerances.pivot, state.tolerances.feasibility, state.tolerances.optimality] = [LEAST_RATE; 3];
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
            state.prepare_exchange(position);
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
