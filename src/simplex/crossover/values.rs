//! The primal pushes: each nonbasic variable that is between its bounds goes to one of them, or into the basis.

use std::collections::VecDeque;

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
/// A greater rate shows a basis that small pivots have made all but singular. A move along such a column would break the rows.
const HUGE_RATE: f64 = 1e7;
/// So many times, variables may leave such a basis between their bounds. Each time takes a factorization.
const MAX_DISPLACEMENTS: usize = 100;

/// Gives a variable other working bounds, and rests it if it is not basic.
fn bind(state: &mut SimplexState<f64>, variable: usize, (lower, upper): (f64, f64), status: BasisStatus) {
    (state.lower[variable], state.upper[variable]) = (lower, upper);
    if !state.header.is_basic(variable) {
        state.header.rest(variable, status, &lower, &upper);
    }
}

/// Makes new factors, unless they are new. Gives the variables that have had to leave a singular basis.
fn refactorize(state: &mut SimplexState<f64>) -> Result<Vec<usize>, Halt> {
    if state.factorization.is_valid() && state.factorization.age() == 0 {
        return Ok(Vec::new());
    }
    let before = state.header.basic().to_vec();
    let before = if state.factorize()? { &before[..] } else { &[] };
    Ok(before
        .iter()
        .map(|&variable| variable as usize)
        .filter(|&variable| !state.header.is_basic(variable))
        .collect())
}

/// Gives the basic variables their values, even beyond their bounds. Solving for them would magnify the point's small errors by
/// the condition of a basis that is only a stepping stone.
fn load_values(state: &mut SimplexState<f64>, values: &[f64]) {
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
}

fn store_values(state: &SimplexState<f64>, values: &mut [f64]) {
    let basics = state.header.basic().iter().zip(&state.basics);
    basics.for_each(|(&variable, basic)| values[variable as usize] = basic.value);
}

/// That of the largest entry in the state's column, if it is huge.
fn position_of_huge_rate(state: &SimplexState<f64>) -> Option<usize> {
    let huge = state.column.iter().filter(|(_, rate)| rate.abs() > HUGE_RATE);
    huge.max_by(|left, right| left.1.abs().total_cmp(&right.1.abs())).map(|(position, _)| position)
}

/// The variable enters where it stands. That multiplies the determinant by its rate at the position, and moves nothing. Gives the
/// variable that has left, whose value is now in `values` alone. An update with such a pivot would leave few digits, so the factors lapse.
fn enter_in_place(
    state: &mut SimplexState<f64>,
    variable: usize,
    position: usize,
    values: &mut [f64],
) -> usize {
    store_values(state, values);
    let leaving = state.header.basic()[position] as usize;
    state.prepare_exchange(position);
    state.exchange(variable, position, &0.0, nearest_bound(&state.problem, leaving, values[leaving]));
    state.factorization.invalidate();
    leaving
}

/// The point gets the pushed values, if they are complete.
pub(super) fn push_values(
    state: &mut SimplexState<f64>,
    point: &mut Point,
    allowances: [f64; 2],
    monitor: &mut Monitor<'_>,
) -> Result<(), Stop> {
    // Between refactorizations, those of the basic variables are in the state.
    let mut values = point.values.clone();
    let is_superbasic = |&variable: &usize| {
        !state.header.is_basic(variable) && is_between(&state.problem, variable, values[variable])
    };
    let mut superbasics: VecDeque<usize> = (0..values.len()).filter(is_superbasic).collect();
    let (usual, sloping) = (state.tolerances.clone(), point.reduced_costs.is_empty());
    if !sloping {
        [state.tolerances.pivot, state.tolerances.feasibility, state.tolerances.optimality] = [LEAST_RATE; 3];
    }
    let mut allowance = Allowance::new(Face::Primal, allowances, state, superbasics.len());
    let (mut test, mut is_due, mut displacements) = (PrimalRatioTest::new(()), true, 0);
    while let Some(variable) = superbasics.pop_front() {
        let may_displace = displacements < MAX_DISPLACEMENTS;
        if is_due {
            allowance.check(state, superbasics.len() + 1)?;
            monitor.profile.begin(Activity::Factor);
            let displaced = refactorize(state)?;
            if may_displace && !displaced.is_empty() {
                superbasics.extend(displaced);
                displacements += 1;
            }
            load_values(state, &values);
        }
        monitor.profile.begin_iteration();
        monitor.interrupt().check()?;
        if !state.header.is_basic(variable) {
            state.compute_column(variable, None, &[]);
            monitor.profile.lap(Activity::Ftran);
            if may_displace && let Some(position) = position_of_huge_rate(state) {
                monitor.admit_iteration(false)?;
                superbasics.push_front(enter_in_place(state, variable, position, &mut values));
                (is_due, displacements) = (true, displacements + 1);
                continue;
            }
            let resting = push_value(state, &mut test, (variable, values[variable]), sloping, monitor)?;
            values[resting] = *state.resting_value(resting);
        }
        is_due = state.factorization.is_refactorization_due();
        if is_due || superbasics.is_empty() {
            store_values(state, &mut values);
        }
    }
    state.tolerances = usual;
    for (variable, value) in point.values.iter_mut().enumerate() {
        *value =
            if state.header.is_basic(variable) { values[variable] } else { *state.resting_value(variable) };
    }
    Ok(())
}

/// The push goes towards the nearer bound, or downhill if the objective is `sloping`; or else the other way. The state must hold
/// the variable's column. Gives the variable that has come to rest on a bound.
fn push_value(
    state: &mut SimplexState<f64>,
    test: &mut PrimalRatioTest<f64>,
    (variable, value): (usize, f64),
    sloping: bool,
    monitor: &mut Monitor<'_>,
) -> Result<usize, Halt> {
    let (lower, upper) = (state.problem.lower[variable], state.problem.upper[variable]);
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
    let mut resting = variable;
    match block {
        // A free variable that nothing stops may as well be zero.
        Blocker::None => state.advance_values(&-value),
        Blocker::OwnBound => state.advance_values(&step),
        Blocker::Basic { position, leaves_to } => {
            monitor.admit_iteration(false)?;
            resting = state.header.basic()[position] as usize;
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
    Ok(resting)
}

#[cfg(test)]
#[test]
fn a_variable_that_a_repair_displaces_is_pushed_and_the_rows_still_hold() {
    use BasisStatus::{Basic, Lower};
    // Three equal columns between 0 and 1, whose sum is 1.5 in the first row, and at most 2 in the second.
    let mut problem = crate::model::Problem::with_capacity((), 2, 3, 6);
    for _ in 0..3 {
        (0..2).for_each(|row| problem.matrix.push(row, &1.0));
        problem.close_variable(0.0, 0.0, 1.0);
    }
    problem.add_logical(0, 1.5, 1.5);
    problem.add_logical(1, 0.0, 2.0);
    let statuses = [Basic, Basic, Lower, Lower, Lower];
    let mut state = SimplexState::new(problem, &statuses, Box::new(crate::factor::Lu::new(())));
    let mut point = Point { values: vec![0.4, 0.5, 0.6, 1.5, 1.5], reduced_costs: vec![0.0; 5] };
    let mut monitor = Monitor::new(Default::default(), u64::MAX, None);
    assert!(push_values(&mut state, &mut point, [f64::INFINITY; 2], &mut monitor).is_ok());
    point.values[..3].sort_by(f64::total_cmp);
    let misses =
        point.values.iter().zip([0.0, 0.5, 1.0, 1.5, 1.5]).map(|(value, wanted)| (value - wanted).abs());
    assert!(misses.fold(0.0, f64::max) < 1e-12, "{:?}", point.values);
}
