//! From a point to a basis, by way of superbasic variables (Maros 2003, 11.3.1; Megiddo 1991).
//!
//! The variables between their bounds make as much of a basis as they can. Each that is left over is pushed to a
//! bound, or into the basis. Then each basic variable whose reduced cost was not zero has it pushed to zero, or leaves.
//! From a feasible point no push makes the objective worse, and from an optimal pair they end at an optimal basis.

use super::dual::RatioTest as DualRatioTest;
use super::primal::{Block, RatioTest};
use super::tableau::{Basic, Tableau};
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

/// Factorizes, and gives the basic variables their values, even beyond their bounds. Solving for them would magnify
/// the point's small errors by the condition of a basis that is only a stepping stone.
fn load_values(tableau: &mut Tableau<f64>, values: &[f64]) -> Result<(), Halt> {
    tableau.factorize()?;
    tableau.forgo_rows();
    let Tableau { basics, partition, problem, .. } = tableau;
    for (basic, &variable) in basics.iter_mut().zip(partition.basic()) {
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
fn push_values(tableau: &mut Tableau<f64>, point: &Point, monitor: &mut Monitor<'_>) -> Result<(), Halt> {
    let mut values = point.values.clone();
    let is_superbasic = |&variable: &usize| {
        !tableau.partition.is_basic(variable) && is_between(&tableau.problem, variable, values[variable])
    };
    let superbasics: Vec<usize> = (0..values.len()).filter(is_superbasic).collect();
    let (mut test, mut is_due) = (RatioTest::new(()), true);
    for variable in superbasics {
        if is_due {
            monitor.profile.begin(Activity::Factor);
            load_values(tableau, &values)?;
        }
        monitor.profile.begin_iteration();
        monitor.interrupt().check()?;
        if !tableau.partition.is_basic(variable) {
            push_value(tableau, &mut test, (variable, values[variable]), point.prices.is_empty(), monitor)?;
        }
        is_due = tableau.inverse.is_worn();
        if is_due {
            let basics = tableau.partition.basic().iter().zip(&tableau.basics);
            basics.for_each(|(&variable, basic)| values[variable as usize] = basic.value);
        }
    }
    Ok(())
}

/// The push goes towards the nearer bound, or downhill if the objective is `sloping`; or else the other way.
fn push_value(
    tableau: &mut Tableau<f64>,
    test: &mut RatioTest<f64>,
    (variable, value): (usize, f64),
    sloping: bool,
    monitor: &mut Monitor<'_>,
) -> Result<(), Halt> {
    let (lower, upper) = (tableau.problem.lower[variable], tableau.problem.upper[variable]);
    tableau.compute_column(variable, None, &[]);
    monitor.profile.lap(Activity::Ftran);
    let mut increasing = nearest_bound(&tableau.problem, variable, value) == BasisStatus::Upper;
    if sloping {
        tableau.price_column(variable);
        let slope = tableau.reduced[variable];
        increasing = if slope.abs() > tableau.tolerance() { slope < 0.0 } else { increasing };
    }
    let mut step = 0.0;
    let mut try_to = |increase: bool| {
        let (ahead, status) = if increase {
            ((value, upper.max(value)), BasisStatus::Lower)
        } else {
            ((lower.min(value), value), BasisStatus::Upper)
        };
        bind(tableau, variable, ahead, status);
        tableau.reduced[variable] = if increase { -1.0 } else { 1.0 };
        test.choose(tableau, variable, true, &tableau.tolerances.feasibility, &mut step)
    };
    let mut block = try_to(increasing);
    if matches!(block, Block::None) {
        increasing = !increasing;
        block = try_to(increasing);
    }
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
    bind(tableau, variable, (lower, upper), if increasing { BasisStatus::Upper } else { BasisStatus::Lower });
    monitor.profile.lap(Activity::Update);
    Ok(())
}

/// Pushes the price of each basic variable to zero, or the variable out of the basis. Like the values, the reduced
/// costs are the point's, and only ever updated.
fn push_prices(tableau: &mut Tableau<f64>, prices: &[f64], monitor: &mut Monitor<'_>) -> Result<(), Halt> {
    tableau.restore();
    tableau.reduced[..prices.len()].copy_from_slice(prices);
    let basics = tableau.partition.basic().iter().map(|&variable| variable as usize).enumerate();
    let priced: Vec<_> =
        basics.filter(|&(_, variable)| prices.get(variable).is_some_and(|&price| price != 0.0)).collect();
    let (mut test, mut is_due) = (DualRatioTest::new((), false), !tableau.inverse.is_valid());
    for (position, variable) in priced {
        // A pivot that old factors find unsound gets a second chance with new ones.
        for _ in 0..2 {
            if is_due {
                monitor.profile.begin(Activity::Factor);
                tableau.factorize()?;
            }
            // Mending a singular basis may have taken the variable out.
            let is_done = tableau.partition.basic()[position] as usize != variable
                || push_price(tableau, &mut test, position, prices[variable], monitor)?;
            is_due = !is_done || tableau.inverse.is_worn();
            if is_done {
                break;
            }
        }
    }
    Ok(())
}

/// Returns false, with nothing changed, if the pivot is not sound.
fn push_price(
    tableau: &mut Tableau<f64>,
    test: &mut DualRatioTest<f64>,
    position: usize,
    price: f64,
    monitor: &mut Monitor<'_>,
) -> Result<bool, Halt> {
    monitor.profile.begin_iteration();
    monitor.interrupt().check()?;
    tableau.compute_inverse_row(position, None);
    monitor.profile.lap(Activity::Btran);
    tableau.compute_row();
    monitor.profile.lap(Activity::Price);
    // Lowering the price by one lowers each reduced cost by its entry in the row.
    let rate =
        |entering: usize| tableau.row.iter().find(|entry| entry.0 == entering).map_or(0.0, |entry| *entry.1);
    let blocks = |&entering: &usize| {
        (price * rate(entering)).abs() > tableau.reduced[entering].abs() + tableau.tolerance()
    };
    let blocker = test.choose(tableau, &price.signum()).filter(blocks);
    monitor.profile.lap(Activity::RatioTest);
    let Some(entering) = blocker else {
        tableau.row.iter().for_each(|(other, rate)| tableau.reduced[other] -= price * rate);
        return Ok(true);
    };
    tableau.compute_column(entering, None, &[]);
    monitor.profile.lap(Activity::Ftran);
    if !tableau.pivot_is_sound(entering, position) {
        return Ok(false);
    }
    monitor.admit_iteration(false)?;
    let leaving = tableau.partition.basic()[position] as usize;
    super::dual::forbid_backward_step(tableau, entering, position, price > 0.0);
    tableau.exchange(
        entering,
        position,
        &0.0,
        if price > 0.0 { BasisStatus::Lower } else { BasisStatus::Upper },
    );
    tableau.reduced[leaving] += price;
    monitor.profile.lap(Activity::Update);
    Ok(true)
}
