//! The presolved solve: the way to a smaller problem, and back from its basis.

use std::rc::Rc;

use super::scaled_simplex::ScaledSimplex;
use super::selection::Strategy;
use crate::model::{BasicSolution, BasisStatus, Model, Point, Problem, ProblemStatus};
use crate::monitor::{Activity, Halt, Interrupt, Monitor, PostsolveMap};
use crate::number::Scalar;
use crate::presolve::{Abandoned, NoOptimum, Postsolve, Restored, presolve};
use crate::solver::context::SolveContext;
use crate::solver::options::Options;

/// A basic variable takes part in a proof of infeasibility if its weight is this share of the terms behind it.
const LEAST_WEIGHT: f64 = 1e-9;

/// Up to so many coefficients, the passes of presolve over a dense matrix cost more than the pivots that they save.
const SMALL_MATRIX: usize = 1000;

/// The way back from the presolved model.
pub(in crate::solver) struct Presolved {
    original: Problem<f64>,
    postsolve: Rc<Postsolve>,
    /// What postsolve has made of the reduced problem's.
    solution: Option<BasicSolution<f64>>,
    /// Whether that is optimal, with duals that its basis does not give.
    has_stray_duals: bool,
    /// A variable of the model that presolve, or the simplex after it, has seen move along a ray.
    ray: Option<usize>,
}

/// The end of the simplex, one problem further back.
pub(in crate::solver) enum Postsolved {
    /// From the dual or the last block: the simplex must go on, and will find again whatever has stopped it.
    Resume,
    NextBlock,
    /// A basis of the model.
    Model(Vec<BasisStatus>, ModelEnd),
}

/// What a basis of the model is.
pub(in crate::solver) enum ModelEnd {
    Claim(ProblemStatus),
    /// Only a start for a solve of the original.
    Start,
    Halted(Halt),
}

fn is_small_and_dense(model: &Model) -> bool {
    let (rows, columns) = (model.row_count(), model.column_count());
    // Most rules start from a line of one or two entries.
    rows.min(columns) > 4 && rows * columns <= SMALL_MATRIX && 4 * model.nonzero_count() >= 3 * rows * columns
}

impl Presolved {
    /// The reduced problem and the way back, unless presolve does not pay or gives nothing to solve.
    pub(in crate::solver) fn reduce(
        context: &mut SolveContext<'_>,
    ) -> Result<Option<(Problem<f64>, Self)>, Halt> {
        let SolveContext { model, monitor, .. } = context;
        let original = (!is_small_and_dense(model)).then(|| Problem::<f64>::new((), model));
        let Some(original) = original.filter(Problem::is_in_range) else { return Ok(None) };
        monitor.profile.begin(Activity::Presolve);
        let presolved = presolve(&original, monitor.interrupt());
        monitor.profile.begin(Activity::Setup);
        let (reduced, postsolve) = match presolved {
            Ok(presolved) => presolved,
            Err(Abandoned::Halted(halt)) => return Err(halt),
            Err(Abandoned::NothingToRemove | Abandoned::Overflow) => return Ok(None),
        };
        let ray = match postsolve.no_optimum() {
            Some(NoOptimum::Ray(column)) => {
                let name = model.describe(column);
                monitor
                    .log(format_args!("presolve finds that nothing stops {name}: seeking a feasible point"));
                Some(column)
            }
            Some(NoOptimum::Contradiction) => {
                monitor.log(format_args!("presolve finds a contradiction: seeking its proof"));
                None
            }
            None => None,
        };
        let (rows, columns) = (reduced.row_count(), reduced.column_count());
        let nonzeros = reduced.matrix.entry_count() - rows;
        monitor.log(format_args!("presolve leaves {rows} rows, {columns} columns and {nonzeros} nonzeros"));
        Ok(Some((
            reduced,
            Self { original, postsolve: Rc::new(postsolve), solution: None, has_stray_duals: false, ray },
        )))
    }

    pub(super) fn postsolve_map(&self) -> PostsolveMap {
        let postsolve = Rc::clone(&self.postsolve);
        PostsolveMap::new(restore_midway, move |Point { values, .. }| {
            let (statuses, reduced_costs) = (vec![BasisStatus::Basic; values.len()], vec![0.0; values.len()]);
            Point {
                values: postsolve.restore(&statuses, &values, &reduced_costs, false).solution.values,
                reduced_costs: Vec::new(),
            }
        })
    }

    /// Carries the reduced problem's basis back, however its simplex has ended.
    pub(super) fn postsolve<T: Scalar>(
        &mut self,
        simplex: &mut ScaledSimplex<T>,
        end: Result<ProblemStatus, Halt>,
        context: &mut SolveContext<'_>,
    ) -> Postsolved {
        context.monitor.profile.begin(Activity::Presolve);
        let is_infeasible = matches!(end, Ok(ProblemStatus::Infeasible(_)));
        let (values, reduced_costs) =
            simplex.values_and_reduced_costs(end.as_ref().unwrap_or(&ProblemStatus::Optimal));
        let Restored { statuses, mut solution, fits_basis } =
            self.postsolve.restore(simplex.statuses(), &values, &reduced_costs, is_infeasible);
        let statuses = context.settled(statuses);
        if let Ok(ProblemStatus::Unbounded { variable, .. }) = end {
            self.ray = Some(self.postsolve.original(variable));
        }
        self.has_stray_duals =
            !fits_basis && self.postsolve.no_optimum().is_none() && matches!(end, Ok(ProblemStatus::Optimal));
        // Postsolve gives only the digits of a double.
        let has_all_digits = T::bits(simplex.problem().context) == Some(f64::MANTISSA_DIGITS);
        let end = match end {
            Ok(ProblemStatus::Optimal) if fits_basis && has_all_digits => {
                ModelEnd::Claim(ProblemStatus::Optimal)
            }
            Ok(ProblemStatus::Infeasible(_)) => ModelEnd::Claim(ProblemStatus::Infeasible(weights(
                &self.original,
                &statuses,
                &solution.multipliers,
            ))),
            // The basis is feasible, so the optimum or the ray is a pivot or two away on the original.
            Ok(ProblemStatus::Optimal | ProblemStatus::Unbounded { .. }) | Err(Halt::Numerical(_)) => {
                ModelEnd::Start
            }
            Err(halt) => ModelEnd::Halted(halt),
        };
        for (variable, (value, status)) in solution.values.iter_mut().zip(&statuses).enumerate() {
            *value = match status {
                BasisStatus::Lower => self.original.lower[variable],
                BasisStatus::Upper => self.original.upper[variable],
                BasisStatus::Basic | BasisStatus::Free => *value,
            };
        }
        self.solution = Some(solution);
        Postsolved::Model(statuses, end)
    }

    /// Whether the basis from postsolve is a start for the whole model. That of a contradiction has ignored nearly all rows.
    pub(super) fn gives_a_start(&self) -> bool {
        self.postsolve.no_optimum() != Some(NoOptimum::Contradiction)
    }

    /// The model's optimal reduced costs by variable, if the basis from postsolve does not give them.
    pub(super) fn stray_reduced_costs(&self, statuses: &[BasisStatus]) -> Option<Vec<f64>> {
        let duals = &self.solution.as_ref().filter(|_| self.has_stray_duals)?.multipliers;
        let mut reduced_costs = self.original.cost.clone();
        for (variable, (column, reduced_cost)) in
            self.original.matrix.lines().zip(&mut reduced_costs).enumerate()
        {
            column.subtract_dot(duals, reduced_cost);
            // Only an equation can be basic with a dual.
            if statuses[variable] == BasisStatus::Basic
                && self.original.lower[variable] != self.original.upper[variable]
            {
                *reduced_cost = 0.0;
            }
        }
        Some(reduced_costs)
    }

    pub(super) fn ray(&self) -> Option<usize> {
        self.ray
    }

    /// The model's basic solution, after postsolve.
    pub(super) fn solution(&self) -> Option<&BasicSolution<f64>> {
        self.solution.as_ref()
    }
}

/// The model's basis for one of the reduced problem, while the simplex is at work on that.
///
/// Postsolve needs true values and reduced costs, and the simplex holds the only copy of the reduced problem, scaled and
/// perturbed. Presolve is repeatable, so making that problem again here spares every other solve a second copy.
fn restore_midway(model: &Model, statuses: &[BasisStatus]) -> Option<Vec<BasisStatus>> {
    let (reduced, postsolve) = presolve(&Problem::new((), model), &Interrupt::default()).ok()?;
    if reduced.variable_count() != statuses.len() {
        return None;
    }
    let options = Options { dualize: Some(false), ..Options::default() };
    let mut monitor = Monitor::new(Interrupt::default(), 0, None);
    let strategy = Strategy::select(&reduced, true, &options, &mut monitor);
    let mut simplex = ScaledSimplex::new(reduced, Some(statuses), strategy, monitor.interrupt());
    // With no iteration allowed, this only factorizes.
    let _ = simplex.optimize(usize::MAX, &mut monitor);
    let (values, reduced_costs) = simplex.values_and_reduced_costs(&ProblemStatus::Optimal);
    Some(postsolve.restore(simplex.statuses(), &values, &reduced_costs, false).statuses)
}

/// The weights of the basic variables that Farkas multipliers amount to.
fn weights(problem: &Problem<f64>, statuses: &[BasisStatus], multipliers: &[f64]) -> Vec<(usize, f64)> {
    let basic = (0..statuses.len()).filter(|&variable| statuses[variable] == BasisStatus::Basic);
    let weigh = |variable: usize| {
        let terms = problem.matrix.line(variable).iter().map(|(row, value)| value * multipliers[row]);
        let (weight, size) = terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
        (weight.abs() > LEAST_WEIGHT * size).then_some((variable, weight))
    };
    basic.filter_map(weigh).collect()
}
