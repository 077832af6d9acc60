//! Crossover: from a point to a basis, by way of superbasic variables (Maros 2003, 11.3.1; Megiddo 1991).
//!
//! The variables between their bounds make as much of a basis as they can. Each that is left over is pushed to a
//! bound, or into the basis. Then each basic variable whose reduced cost was not zero has it pushed to zero, or leaves.
//! From a feasible point no push makes the objective worse, and from an optimal pair they end at an optimal basis.

use super::dual::DualRatioTest;
use super::primal::{Blocker, PrimalRatioTest};
use super::state::{Basic, SimplexState};
use crate::factor::{Factorization, Failure, Lu, Pivoting};
use crate::model::{BasisStatus, Point, Problem};
use crate::monitor::{Activity, Halt, Monitor};

/// A column joins the first basis only with a pivot of this size. The rest enter by pushes, which choose with more care.
const LEAST_PIVOT: f64 = 1e-4;

/// The statuses that the pushes get to, however they end. The problem should be scaled.
pub(crate) fn basis_from_point(
    problem: &Problem<f64>,
    point: &Point,
    monitor: &mut Monitor<'_>,
) -> Vec<BasisStatus> {
    monitor.profile.begin(Activity::Factor);
    let statuses = first_basis(problem, &point.values, monitor);
    let mut state = SimplexState::new(problem.clone(), &statuses, Box::new(Lu::new(())));
    state.factorization.watch(monitor.interrupt());
    let pushed = push_values(&mut state, point, monitor)
        .and_then(|()| push_reduced_costs(&mut state, &point.reduced_costs, monitor));
    if let Err(Halt::Numerical(cause)) = pushed {
        monitor.log(format_args!("the way from the point to a basis ends early because {cause}"));
    }
    monitor.profile.begin(Activity::Setup);
    state.header.statuses().to_vec()
}

fn nearest_bound(problem: &Problem<f64>, variable: usize, value: f64) -> BasisStatus {
    if problem.upper[variable] - value < value - problem.lower[variable] {
        BasisStatus::Upper
    } else {
        BasisStatus::Lower
    }
}

fn is_between(problem: &Problem<f64>, variable: usize, value: f64) -> bool {
    value != problem.lower[variable] && value != problem.upper[variable]
}

fn first_basis(problem: &Problem<f64>, values: &[f64], monitor: &Monitor<'_>) -> Vec<BasisStatus> {
    let mut statuses: Vec<_> =
        values.iter().enumerate().map(|(variable, &value)| nearest_bound(problem, variable, value)).collect();
    let mut between: Vec<u32> = (0..values.len())
        .filter(|&variable| is_between(problem, variable, values[variable]))
        .map(|variable| variable as u32)
        .collect();
    // The furthest from their bounds are the likeliest to stay basic, and elimination slows down with every surplus column.
    let room = |&variable: &u32| {
        (values[variable as usize] - problem.lower[variable as usize])
            .min(problem.upper[variable as usize] - values[variable as usize])
            .abs()
    };
    between.sort_by(|left, right| room(right).total_cmp(&room(left)));
    between.truncate(problem.row_count() + problem.row_count() / 4);
    let mut factor = Lu::new(());
    factor.watch(monitor.interrupt());
    let result =
        factor.factorize(&problem.matrix, &between, &Pivoting { singular: LEAST_PIVOT, ..Pivoting::new(()) });
    if let Err(Failure::Deficient { positions, rows }) = result {
        positions.iter().rev().for_each(|&position| _ = between.swap_remove(position));
        between.extend(rows.iter().map(|row| (problem.column_count() + row) as u32));
    }
    between.iter().for_each(|&variable| statuses[variable as usize] = BasisStatus::Basic);
    statuses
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
    state.factorize()?;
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
fn push_values(state: &mut SimplexState<f64>, point: &Point, monitor: &mut Monitor<'_>) -> Result<(), Halt> {
    let mut values = point.values.clone();
    let is_superbasic = |&variable: &usize| {
        !state.header.is_basic(variable) && is_between(&state.problem, variable, values[variable])
    };
    let superbasics: Vec<usize> = (0..values.len()).filter(is_superbasic).collect();
    let (mut test, mut is_due) = (PrimalRatioTest::new(()), true);
    for variable in superbasics {
        if is_due {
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
        if is_due {
            let basics = state.header.basic().iter().zip(&state.basics);
            basics.for_each(|(&variable, basic)| values[variable as usize] = basic.value);
        }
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
        test.choose(state, variable, true, &state.tolerances.feasibility, &mut step)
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
    monitor: &mut Monitor<'_>,
) -> Result<(), Halt> {
    state.restore();
    state.reduced[..reduced_costs.len()].copy_from_slice(reduced_costs);
    let basics = state.header.basic().iter().map(|&variable| variable as usize).enumerate();
    let priced: Vec<_> = basics
        .filter(|&(_, variable)| reduced_costs.get(variable).is_some_and(|&reduced_cost| reduced_cost != 0.0))
        .collect();
    let (mut test, mut is_due) = (DualRatioTest::new((), false), !state.factorization.is_valid());
    for (position, variable) in priced {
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
    state.compute_column(entering, None, &[]);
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
