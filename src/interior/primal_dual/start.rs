//! Mehrotra's starting point: the shortest values and reduced costs that satisfy the equations, moved well inside.

use super::variables::Variables;
use crate::interior::form::StandardForm;
use crate::interior::normal::NormalEquations;
use crate::interior::vectors::{dot, norm};
use crate::monitor::Halt;

/// The relative accuracy of the two least-squares solutions.
const ACCURACY: f64 = 1e-4;
/// No value or reduced cost starts nearer zero, in the units of a scaled problem.
const LEAST_SHIFT: f64 = 1e-2;
/// Where most columns are boxed, the sides may all be zero. Values then start at this share of the typical width.
const WIDTH_SHARE: f64 = 0.1;
/// The product of an upper bound's slack and reduced cost is at most so many times the mean of the others.
const MOST_PRODUCT: f64 = 100.0;

pub(super) fn point(form: &StandardForm, normal: &mut NormalEquations<'_>) -> Result<Variables, Halt> {
    let (mut point, columns) = (Variables::zero(form), form.cost.len());
    let Variables { x, y, z } = &mut point;
    normal.weights.fill(1.0);
    normal.prepare()?;
    normal.solve(&mut x[..columns], y, &form.side, ACCURACY * norm(&form.side))?;
    z[..columns].copy_from_slice(&form.cost);
    normal.solve(&mut z[..columns], y, &[], ACCURACY * norm(&form.cost))?;
    z.iter_mut().for_each(|reduced_cost| *reduced_cost = -*reduced_cost);
    z[..form.free_count].fill(0.0);
    for ((column, slack), width) in form.boxed().zip(columns..).zip(&form.widths) {
        x[slack] = width - x[column];
        (z[column], z[slack]) = (z[column].max(0.0), (-z[column]).max(0.0));
    }

    let (x, z) = (&mut x[form.free_count..], &mut z[form.free_count..]);
    for (values, least) in
        [(&mut *x, LEAST_SHIFT.max(WIDTH_SHARE * median_width(form))), (&mut *z, LEAST_SHIFT)]
    {
        let shift = values.iter().fold(least, |shift, value| shift.max(-1.5 * value));
        values.iter_mut().for_each(|value| *value += shift);
    }
    // A far upper bound says nothing about the size of the solution, so its slack has no say, and gets a small reduced cost.
    let bounded = columns - form.free_count;
    let product = dot(&x[..bounded], z);
    let shifts = [&*z, &*x].map(|others| 0.5 * product / others[..bounded].iter().sum::<f64>());
    x.iter_mut().for_each(|value| *value += shifts[0]);
    z.iter_mut().for_each(|reduced_cost| *reduced_cost += shifts[1]);
    let most = MOST_PRODUCT * dot(&x[..bounded], z) / bounded as f64;
    z.iter_mut()
        .zip(&*x)
        .skip(bounded)
        .for_each(|(reduced_cost, value)| *reduced_cost = reduced_cost.min(most / value));
    Ok(point)
}

/// Over all columns, of which those that are not boxed count as zero.
fn median_width(form: &StandardForm) -> f64 {
    let rank = form.widths.len().checked_sub(form.cost.len() / 2 + 1);
    rank.map_or(0.0, |rank| *form.widths.clone().select_nth_unstable_by(rank, f64::total_cmp).1)
}
