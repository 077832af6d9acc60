//! How the dual method gets reduced costs of the right signs, and keeps them so: flips, shifts and perturbation.

use crate::number::Scalar;
use crate::simplex::perturbation::Perturbation;
use crate::simplex::tableau::Tableau;

fn is_boxed<T: Scalar>(tableau: &Tableau<T>, variable: usize) -> bool {
    tableau.lower[variable].is_finite() && tableau.upper[variable].is_finite()
}

/// Whether some reduced cost is wrong in a way that no flip can mend.
pub(super) fn need_phase_1<T: Scalar>(tableau: &Tableau<T>) -> bool {
    (0..tableau.cost.len()).any(|variable| tableau.is_attractive(variable) && !is_boxed(tableau, variable))
}

/// Mends each wrong sign: by a flip where there is another bound, and elsewhere by shifting the cost.
pub(super) fn make_feasible<T: Scalar>(tableau: &mut Tableau<T>, perturbation: &mut Perturbation<T>) {
    for variable in 0..tableau.cost.len() {
        if !tableau.is_attractive(variable) {
            continue;
        }
        if is_boxed(tableau, variable) {
            tableau.partition.flip(variable);
        } else {
            let direction = tableau.partition.directions()[variable];
            let margin =
                perturbation.draw(if direction.is_nan() { 0.0 } else { 0.25 * f64::from(direction) });
            tableau.cost[variable].decrease(&tableau.reduced[variable]);
            tableau.cost[variable].increase(margin);
            tableau.reduced[variable].set(margin);
        }
    }
}

/// Harris's test may pick a variable whose reduced cost is slightly wrong, and the step would then go backwards.
/// Shifts that cost so that the step is zero instead. Returns whether the step is zero.
#[inline]
pub(in crate::simplex) fn forbid_backward_step<T: Scalar>(
    tableau: &mut Tableau<T>,
    entering: usize,
    position: usize,
    above: bool,
) -> bool {
    let pivot = tableau.column.values()[position].to_f64();
    let reduced = &mut tableau.reduced[entering];
    let forward = if (pivot > 0.0) == above { reduced.is_positive() } else { reduced.is_negative() };
    if !forward {
        tableau.cost[entering].decrease(reduced);
        reduced.set_zero();
    }
    !forward || !reduced.exceeds(&tableau.tolerances.drop)
}

/// Moves each cost a little, in the direction that its bounds favour. Free and fixed variables have no ties to break.
pub(super) fn perturb<T: Scalar>(tableau: &mut Tableau<T>, perturbation: &mut Perturbation<T>) {
    let columns = tableau.problem.column_count();
    let costs = || tableau.cost[..columns].iter().map(T::magnitude).filter(|&cost| cost > 0.0);
    let typical = (costs().sum::<f64>() / costs().count().max(1) as f64).clamp(1.0, 100.0);
    for variable in 0..tableau.cost.len() {
        let (lower, upper, cost) =
            (&tableau.lower[variable], &tableau.upper[variable], &tableau.cost[variable]);
        let direction = match (lower.is_finite(), upper.is_finite()) {
            (true, false) => 1.0,
            (false, true) => -1.0,
            (true, true) if lower != upper => {
                if cost.is_negative() {
                    -1.0
                } else {
                    1.0
                }
            }
            _ => continue,
        };
        let size = if variable < columns { typical + cost.magnitude() } else { 1e-3 };
        tableau.cost[variable].increase(perturbation.draw(direction * size));
    }
}

/// Moves the reduced costs that are near zero further to their right side. No other one changes.
pub(super) fn break_ties<T: Scalar>(tableau: &mut Tableau<T>, perturbation: &mut Perturbation<T>) {
    for (variable, &direction) in tableau.partition.directions().iter().enumerate() {
        if direction.abs() == 1.0 && !tableau.reduced[variable].exceeds(&tableau.tolerances.feasibility) {
            let size = f64::from(direction) * (1.0 + tableau.cost[variable].magnitude());
            tableau.cost[variable].increase(perturbation.draw(size));
        }
    }
}
