//! From a point to a basis, by way of superbasic variables (Maros 2003, 11.3.1; Megiddo 1991).
//!
//! The variables between their bounds make as much of a basis as they can. Each that is left over is pushed to a
//! bound, or into the basis. Then each basic variable whose reduced cost was not zero has it pushed to zero, or leaves.
//! From a feasible point no push makes the objective worse, and from an optimal pair they end at an optimal basis.

use super::dual::RatioTest as DualRatioTest;
use super::primal::{Block, RatioTest};
use super::tableau::Tableau;
use crate::factor::{Factorization, Failure, Lu, Pivoting};
use crate::model::{BasisStatus, Problem};
use crate::monitor::{Activity, Halt, Monitor};

/// A column joins the first basis only with a pivot of this size. The rest enter by pushes, which choose with more care.
const LEAST_PIVOT: f64 = 1e-4;

/// A point, by variable, with its reduced costs if they are known. A variable is on a bound only if it equals it.
pub(crate) struct Point {
    pub(crate) values: Vec<f64>,
    pub(crate) prices: Vec<f64>,
}

/// The statuses that the pushes get to, however they end. The problem should be scaled.
pub(crate) fn basis_from_point(
    problem: &Problem<f64>,
    point: &Point,
    monitor: &mut Monitor<'_>,
) -> Vec<BasisStatus> {
    monitor.profile.begin(Activity::Factor);
    let statuses = first_basis(problem, &point.values, monitor);
    let mut tableau = Tableau::new(problem.clone(), &statuses, Box::new(Lu::new(())));
    tableau.inverse.watch(monitor.interrupt());
    let pushed = push_values(&mut tableau, point, monitor)
        .and_then(|()| push_prices(&mut tableau, &point.prices, monitor));
    if let Err(Halt::Numerical(cause)) = pushed {
        monitor.log(format_args!("the way from the point to a basis ends early because {cause}"));
    }
    monitor.profile.begin(Activity::Setup);
    tableau.partition.statuses().to_vec()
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
fn bind(tableau: &mut Tableau<f64>, variable: usize, (lower, upper): (f64, f64), status: BasisStatus) {
    (tableau.lower[variable], tableau.upper[variable]) = (lower, upper);
    if !tableau.partition.is_basic(variable) {
        tableau.partition.rest(variable, status, &lower, &upper);
    }
}

/// Factorizes, and lets the basic variables be where they are, even beyond their bounds.
fn renew_values(tableau: &mut Tableau<f64>) -> Result<(), Halt> {
    tableau.factorize()?;
    tableau.forgo_rows();
    tableau.compute_values();
    for basic in &mut tableau.basics {
        (basic.lower, basic.upper) = (basic.lower.min(basic.value), basic.upper.max(basic.value));
    }
    Ok(())
}

fn push_values(tableau: &mut Tableau<f64>, point: &Point, monitor: &mut Monitor<'_>) -> Result<(), Halt> {
    let is_superbasic = |&variable: &usize| {
        !tableau.partition.is_basic(variable)
            && is_between(&tableau.problem, variable, point.values[variable])
    };
    let superbasics: Vec<usize> = (0..point.values.len()).filter(is_superbasic).collect();
    if superbasics.is_empty() {
        return Ok(());
    }
    for &variable in &superbasics {
        let value = point.values[variable];
        bind(tableau, variable, (value, value), nearest_bound(&tableau.problem, variable, value));
    }
    renew_values(tableau)?;
    let (mut test, mut step) = (RatioTest::new(()), 0.0);
    for variable in superbasics {
        monitor.profile.begin_iteration();
        if tableau.partition.is_basic(variable) {
            continue;
        }
        let (lower, upper) = (tableau.problem.lower[variable], tableau.problem.upper[variable]);
        let value = point.values[variable];
        tableau.compute_column(variable, None, &[]);
        monitor.profile.lap(Activity::Ftran);
        tableau.price_column(variable);
        let slope = tableau.reduced[variable];
        let is_downhill = point.prices.is_empty() && slope.abs() > tableau.tolerance();
        let first = if is_downhill {
            slope < 0.0
        } else {
            nearest_bound(&tableau.problem, variable, value) == BasisStatus::Upper
        };
        let mut block = Block::None;
        for increasing in [first, !first] {
            let (ahead, status) = if increasing {
                ((value, upper.max(value)), BasisStatus::Lower)
            } else {
                ((lower.min(value), value), BasisStatus::Upper)
            };
            bind(tableau, variable, ahead, status);
            tableau.reduced[variable] = if increasing { -1.0 } else { 1.0 };
            block = test.choose(tableau, variable, true, &tableau.tolerances.feasibility, &mut step);
            if !matches!(block, Block::None) {
                break;
            }
        }
        let increasing = tableau.reduced[variable] < 0.0;
        monitor.profile.lap(Activity::RatioTest);
        match block {
            // A free variable that nothing stops may as well be zero.
            Block::None => tableau.advance_values(&-value),
            Block::OwnBound => tableau.advance_values(&step),
            Block::Basic { position, leaves_to } => {
                monitor.admit_iteration(false)?;
                tableau.compute_inverse_row(position, None);
                monitor.profile.lap(Activity::Btran);
                step = if increasing { step.max(0.0) } else { step.min(0.0) };
                tableau.advance_values(&step);
                tableau.exchange(variable, position, &step, leaves_to);
                let basic = &mut tableau.basics[position];
                (basic.lower, basic.upper) = (lower.min(basic.value), upper.max(basic.value));
            }
        }
        bind(
            tableau,
            variable,
            (lower, upper),
            if increasing { BasisStatus::Upper } else { BasisStatus::Lower },
        );
        monitor.profile.lap(Activity::Update);
        monitor.interrupt().check()?;
        if tableau.inverse.is_worn() {
            monitor.profile.begin(Activity::Factor);
            renew_values(tableau)?;
        }
    }
    Ok(())
}

/// A basic variable's working cost is lowered by its price, so that the basis has the point's duals.
fn push_prices(tableau: &mut Tableau<f64>, prices: &[f64], monitor: &mut Monitor<'_>) -> Result<(), Halt> {
    tableau.restore();
    let is_priced = |&variable: &usize| tableau.partition.is_basic(variable) && prices[variable] != 0.0;
    let priced: Vec<usize> = (0..prices.len()).filter(is_priced).collect();
    priced.iter().for_each(|&variable| tableau.cost[variable] -= prices[variable]);
    let (mut test, mut positions) = (DualRatioTest::new((), false), vec![0; prices.len()]);
    let mut is_due = true;
    for variable in priced {
        if is_due {
            monitor.profile.begin(Activity::Factor);
            tableau.factorize()?;
            tableau.compute_reduced_costs();
            tableau
                .partition
                .basic()
                .iter()
                .enumerate()
                .for_each(|(position, &basic)| positions[basic as usize] = position);
        }
        monitor.profile.begin_iteration();
        monitor.interrupt().check()?;
        let (position, price) = (positions[variable], prices[variable]);
        tableau.cost[variable] += price;
        is_due = !tableau.partition.is_basic(variable);
        if is_due {
            continue;
        }
        tableau.compute_inverse_row(position, None);
        monitor.profile.lap(Activity::Btran);
        tableau.compute_row();
        monitor.profile.lap(Activity::Price);
        let rate = |entering: usize| {
            tableau.row.iter().find(|entry| entry.0 == entering).map_or(0.0, |entry| *entry.1)
        };
        let tolerance = tableau.tolerance();
        let blocks =
            |&entering: &usize| (price * rate(entering)).abs() > tableau.reduced[entering].abs() + tolerance;
        let blocker = test.choose(tableau, &price.signum()).filter(blocks);
        monitor.profile.lap(Activity::RatioTest);
        let Some(entering) = blocker else {
            tableau.row.iter().for_each(|(other, rate)| tableau.reduced[other] -= price * rate);
            continue;
        };
        monitor.admit_iteration(false)?;
        tableau.compute_column(entering, None, &[]);
        monitor.profile.lap(Activity::Ftran);
        is_due = !tableau.pivot_is_sound(entering, position);
        if !is_due {
            super::dual::forbid_backward_step(tableau, entering, position, price > 0.0);
            tableau.exchange(
                entering,
                position,
                &0.0,
                if price > 0.0 { BasisStatus::Lower } else { BasisStatus::Upper },
            );
            tableau.reduced[variable] += price;
            is_due = tableau.inverse.is_worn();
        }
        monitor.profile.lap(Activity::Update);
    }
    Ok(())
}
