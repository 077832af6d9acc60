//! From the middle of an optimal face to near one of its vertices, by a random objective (Ge, Wang, Xiong and Ye 2021).
//!
//! Crossover takes a solve with a basis for each dimension of a face. A barrier method crosses all of them at once. The
//! objective is chosen so that the middle is on its central path, and is the start.

use super::cholesky::Ordering;
use super::form::StandardForm;
use super::iterate::Iterate;
use super::normal::NormalEquations;
use super::primal_dual::{self, Variables};
use crate::model::{Face, Point, Problem};
use crate::monitor::{Activity, Halt, Monitor, Pool};

/// Moves a sharpened optimum of a scaled problem, so that more values are on bounds or more reduced costs are zero. It
/// stays where it is if the method does not get near a vertex.
pub(crate) fn approach_vertex(
    problem: &Problem<f64>,
    point: &mut Point,
    face: Face,
    pool: &Pool,
    monitor: &mut Monitor<'_>,
) -> Result<(), Halt> {
    monitor.profile.begin(Activity::Interior);
    let (perturbed, middle) = match face {
        Face::Primal => (primal_face(problem, point), point.values.clone()),
        Face::Dual => (dual_face(problem, point), vec![0.0; problem.variable_count()]),
    };
    let Some(end) = solve_from(&perturbed, &middle, pool, monitor)? else { return Ok(()) };
    for (variable, start) in middle.into_iter().enumerate() {
        let (lower, upper) = (perturbed.lower[variable], perturbed.upper[variable]);
        let (value, reduced_cost) = (end.values[variable], end.reduced_costs[variable]);
        // Each pair began with a product near one, and the member that has shrunk more is going to zero.
        let bound = if reduced_cost > 0.0 { lower } else { upper };
        let is_on_bound = lower == upper
            || bound.is_finite() && (value - bound).abs() < reduced_cost.abs() * (start - bound).powi(2);
        match face {
            Face::Primal => point.values[variable] = if is_on_bound { bound } else { value },
            Face::Dual => point.reduced_costs[variable] = if is_on_bound { reduced_cost } else { 0.0 },
        }
    }
    Ok(())
}

/// What is on a bound stays there. The rest are drawn towards their nearer bounds.
fn primal_face(problem: &Problem<f64>, point: &Point) -> Problem<f64> {
    let (mut face, mut random) = (problem.clone(), fastrand::Rng::with_seed(0));
    for (variable, &value) in point.values.iter().enumerate() {
        let (below, above) = (value - face.lower[variable], face.upper[variable] - value);
        face.cost[variable] = if below == 0.0 || above == 0.0 {
            (face.lower[variable], face.upper[variable]) = (value, value);
            0.0
        } else {
            (1.0 + random.f64()) / if below < above { below } else { -above }
        };
    }
    face
}

/// The moves from the point, with each bound that has a reduced cost drawn back, and no other bounds. The duals of this
/// problem are the optimal ones of the given problem.
fn dual_face(problem: &Problem<f64>, point: &Point) -> Problem<f64> {
    let (mut face, mut random) = (problem.clone(), fastrand::Rng::with_seed(0));
    face.cost.clone_from(&point.reduced_costs);
    for (variable, &reduced_cost) in point.reduced_costs.iter().enumerate() {
        let bound = -(1.0 + random.f64()) / reduced_cost;
        (face.lower[variable], face.upper[variable]) = match () {
            () if problem.lower[variable] == problem.upper[variable] => (0.0, 0.0),
            () if reduced_cost > 0.0 => (bound, f64::INFINITY),
            () if reduced_cost < 0.0 => (f64::NEG_INFINITY, bound),
            () => (f64::NEG_INFINITY, f64::INFINITY),
        };
    }
    face
}

/// The optimum, from values that are inside the bounds. Their costs are the first reduced costs.
fn solve_from(
    problem: &Problem<f64>,
    values: &[f64],
    pool: &Pool,
    monitor: &mut Monitor<'_>,
) -> Result<Option<Point>, Halt> {
    let mut form = StandardForm::new(problem);
    let columns = form.make_feasible(values);
    let start = Variables::centered(&form, &columns);
    let mut ordering = Ordering::new(&form.matrix, monitor.interrupt())?;
    ordering.improve(monitor.interrupt())?;
    let mut normal = NormalEquations::new(&form.matrix, &ordering, pool, monitor.interrupt());
    let first_iteration = monitor.iterations();
    let mut watch = |_: &Iterate<'_>| monitor.admit_iteration(true);
    let end = primal_dual::solve_from(&form, start, &mut normal, &mut watch);
    monitor.interior.iterations += monitor.iterations() - first_iteration;
    Ok(end?.point.map(|(x, y)| form.point(problem, &x, &y)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::monitor::Interrupt;

    /// Every table with these margins is optimal, and the one with equal cells is their middle.
    #[test]
    fn a_random_objective_leaves_no_more_values_between_bounds_than_there_are_rows() {
        const ORDER: usize = 8;
        let (rows, cells) = (3 * ORDER * ORDER, ORDER.pow(3));
        let mut problem = Problem::with_capacity((), rows, cells, 3 * cells);
        for cell in 0..cells {
            let [first, second, third] = [cell % ORDER, cell / ORDER % ORDER, cell / ORDER / ORDER];
            for (margin, (row, column)) in
                [(first, second), (first, third), (second, third)].into_iter().enumerate()
            {
                problem.matrix.push((margin * ORDER + row) * ORDER + column, &1.0);
            }
            problem.close_variable(0.0, 0.0, if cell % 2 == 0 { 0.2 } else { f64::INFINITY });
        }
        (0..rows).for_each(|row| problem.add_logical(row, 1.0, 1.0));
        let values = [vec![1.0 / ORDER as f64; cells], vec![1.0; rows]].concat();
        let mut point = Point { reduced_costs: vec![0.0; values.len()], values };
        let mut monitor = Monitor::new(Interrupt::default(), u64::MAX, None);
        approach_vertex(&problem, &mut point, Face::Primal, &Pool::new(1), &mut monitor).unwrap();

        let between =
            (0..cells).filter(|&cell| point.values[cell] > 0.0 && point.values[cell] < problem.upper[cell]);
        assert!(between.count() <= rows);
        let mut residuals = vec![0.0; rows];
        crate::interior::products::subtract_product(&problem.matrix, &point.values, &mut residuals);
        assert!(residuals.iter().all(|residual| residual.abs() < 1e-3), "{residuals:?}");
    }
}
