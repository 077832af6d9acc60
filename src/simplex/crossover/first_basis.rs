//! The basis that the pushes start from.

use crate::factor::{Factorization, Failure, Lu, Pivoting};
use crate::model::{BasisStatus, Point, Problem};
use crate::monitor::{Halt, Interrupt};
use crate::simplex::state::SimplexState;
use crate::sparse::Vector;

/// A column joins the first basis only with a pivot of this size. The rest enter by pushes, which choose with more care.
const LEAST_PIVOT: f64 = 1e-4;

/// An entry of the inverse of this size magnifies the point's errors beyond the tolerances.
const HUGE_INVERSE: f64 = 1e5;
/// Each search for one takes a dense solve.
const MAX_EXCHANGES: usize = 100;
/// The first basis is chosen from at most so many columns for each row. Elimination slows down with every surplus one.
const CANDIDATES_PER_ROW: f64 = 1.25;

pub(super) fn nearest_bound(problem: &Problem<f64>, variable: usize, value: f64) -> BasisStatus {
    if problem.upper[variable] - value < value - problem.lower[variable] {
        BasisStatus::Upper
    } else {
        BasisStatus::Lower
    }
}

pub(super) fn is_between(problem: &Problem<f64>, variable: usize, value: f64) -> bool {
    value != problem.lower[variable] && value != problem.upper[variable]
}

pub(super) fn first_basis(
    problem: &Problem<f64>,
    point: &Point,
    mut factor: Lu<f64>,
    interrupt: &Interrupt,
) -> Vec<BasisStatus> {
    let Point { values, reduced_costs } = point;
    let mut statuses: Vec<_> =
        values.iter().enumerate().map(|(variable, &value)| nearest_bound(problem, variable, value)).collect();
    let mut between: Vec<u32> = (0..values.len())
        .filter(|&variable| is_between(problem, variable, values[variable]))
        .map(|variable| variable as u32)
        .collect();
    // The furthest from their bounds are the likeliest to stay basic.
    let room = |&variable: &u32| {
        (values[variable as usize] - problem.lower[variable as usize])
            .min(problem.upper[variable as usize] - values[variable as usize])
            .abs()
    };
    between.sort_by(|left, right| room(right).total_cmp(&room(left)));
    let most = (CANDIDATES_PER_ROW * problem.row_count() as f64) as usize;
    between.truncate(most);
    // At a vertex of the dual face, those on a bound without a reduced cost are the rest of its basis.
    let is_degenerate = |&variable: &usize| {
        reduced_costs[variable] == 0.0 && !is_between(problem, variable, values[variable])
    };
    let degenerate = (0..reduced_costs.len()).filter(is_degenerate);
    if between.len() + degenerate.clone().count() <= most {
        between.extend(degenerate.map(|variable| variable as u32));
    }
    factor.watch(interrupt);
    let result =
        factor.factorize(&problem.matrix, &between, &Pivoting { singular: LEAST_PIVOT, ..Pivoting::new(()) });
    if let Err(Failure::Deficient { positions, rows }) = result {
        positions.iter().rev().for_each(|&position| _ = between.swap_remove(position));
        between.extend(rows.iter().map(|row| (problem.column_count() + row) as u32));
    }
    between.iter().for_each(|&variable| statuses[variable as usize] = BasisStatus::Basic);
    statuses
}

/// Sound pivots can still make a basis all but singular, as along a chain of columns. While the inverse has a huge entry, the
/// logical of its row takes its position (Schork and Gondzio 2020). The variable that leaves is pushed like any other.
pub(super) fn improve_condition(
    state: &mut SimplexState<f64>,
    values: &[f64],
    interrupt: &Interrupt,
) -> Result<(), Halt> {
    let (rows, mut random) = (state.problem.row_count(), fastrand::Rng::with_seed(0));
    let largest = |vector: &Vector<f64>| {
        let sizes = vector.iter().map(|(index, value)| (index, value.abs()));
        sizes.max_by(|left, right| left.1.total_cmp(&right.1)).filter(|&(_, size)| size > HUGE_INVERSE)
    };
    let mut sample = Vector::new((), rows);
    state.factorize()?;
    state.forgo_rows();
    for _ in 0..MAX_EXCHANGES {
        interrupt.check()?;
        sample.clear();
        (0..rows).for_each(|row| *sample.insert(row) = 2.0 * random.f64() - 1.0);
        state.factorization.factor.solve(&mut sample);
        let Some((position, _)) = largest(&sample) else { break };
        state.compute_inverse_row(position, None);
        let Some((row, size)) = largest(&state.inverse_row) else { break };
        let (leaving, logical) =
            (state.header.basic()[position] as usize, state.problem.column_count() + row);
        state.compute_column(logical, None, &[]);
        if state.header.is_basic(logical) || !state.pivot_is_sound(logical, position) {
            break;
        }
        state.exchange(logical, position, &0.0, nearest_bound(&state.problem, leaving, values[leaving]));
        // An update with such a pivot leaves the other columns few digits.
        if size > HUGE_INVERSE.powi(2) || state.factorization.is_refactorization_due() {
            state.factorize()?;
        }
    }
    Ok(())
}
