//! A simplex on a scaled copy of a problem, which takes and gives everything in the problem's own units.

use super::selection::{FirstBasis, Strategy};
use crate::basis::Scaling;
use crate::factor::{self, Factorization, Gub, Lu, ProductForm};
use crate::model::{BasicSolution, BasisStatus, Problem, ProblemStatus};
use crate::monitor::{Halt, Interrupt, Monitor};
use crate::number::Scalar;
use crate::simplex::{Crash, Simplex, SimplexOutcome, Structure, basis_of_sets};
use crate::solver::options::Factor;

pub(crate) struct ScaledSimplex<T: Scalar> {
    scaling: Scaling,
    pub(crate) simplex: Simplex<T>,
}

impl<T: Scalar> ScaledSimplex<T> {
    /// Scales the problem, and starts from the given statuses, or else from the strategy's crash basis.
    pub(crate) fn new(
        mut problem: Problem<T>,
        start: Option<&[BasisStatus]>,
        strategy: Strategy,
        interrupt: &Interrupt,
    ) -> Self {
        let Strategy { scaler, first_basis, factor, mut settings, .. } = strategy;
        let scaling = Scaling::new(&problem, scaler);
        scaling.apply(&mut problem);
        let statuses = match (start, first_basis, &mut settings.structure) {
            (Some(start), ..) => start.to_vec(),
            (_, FirstBasis::Sets, Some(Structure { sets, dual_estimates })) => {
                let statuses;
                (statuses, *dual_estimates) = basis_of_sets(&problem.rough(), sets, interrupt);
                statuses
            }
            (_, FirstBasis::Crash(crash), _) if crash != Crash::Logical => {
                crash.basis(&problem.rough(), interrupt)
            }
            _ => problem.logical_basis(),
        };
        let factor = factorization(factor, &problem, settings.structure.as_ref());
        Self { scaling, simplex: Simplex::new(problem, &statuses, factor, settings) }
    }

    /// The scaled problem.
    pub(crate) fn problem(&self) -> &Problem<T> {
        self.simplex.problem()
    }

    pub(super) fn scaling(&self) -> &Scaling {
        &self.scaling
    }

    pub(crate) fn statuses(&self) -> &[BasisStatus] {
        self.simplex.statuses()
    }

    /// Goes on with a problem that has the same matrix, and further rows and columns after it.
    pub(in crate::solver) fn grow(mut self, mut problem: Problem<T>) -> Self {
        self.scaling.extend(&problem);
        self.scaling.apply(&mut problem);
        Self { simplex: self.simplex.grow(problem), ..self }
    }

    /// Fails where a bound has overflowed inwards.
    pub(in crate::solver) fn set_bounds(
        &mut self,
        variable: usize,
        mut lower: T,
        mut upper: T,
    ) -> Option<()> {
        self.scaling.apply_to_bound(variable, &mut lower);
        self.scaling.apply_to_bound(variable, &mut upper);
        let in_range =
            (lower.is_finite() || lower.is_negative()) && (upper.is_finite() || upper.is_positive());
        let problem = self.simplex.problem_mut();
        in_range.then(|| (problem.lower[variable], problem.upper[variable]) = (lower, upper))
    }

    /// Fails where the cost has overflowed.
    pub(in crate::solver) fn set_cost(&mut self, column: usize, mut cost: T) -> Option<()> {
        self.scaling.apply_to_cost(column, &mut cost);
        cost.is_finite().then(|| self.simplex.problem_mut().cost[column] = cost)
    }

    /// As [`Simplex::optimize`].
    pub(crate) fn optimize(
        &mut self,
        allowance: usize,
        monitor: &mut Monitor<'_>,
    ) -> Result<SimplexOutcome, Halt> {
        let mut outcome = self.simplex.optimize(allowance, monitor)?;
        if let SimplexOutcome::Finished(status) = &mut outcome {
            self.scaling.convert_status(status, -1);
        }
        Ok(outcome)
    }

    fn scaled_solution(&mut self, status: &ProblemStatus) -> BasicSolution<T> {
        let mut scaled = status.clone();
        self.scaling.convert_status(&mut scaled, 1);
        self.simplex.solution(&scaled)
    }

    /// The numbers behind the status of the last solve.
    pub(crate) fn solution(&mut self, status: &ProblemStatus) -> BasicSolution<T> {
        let mut solution = self.scaled_solution(status);
        self.scaling.undo_solution(status, &mut solution);
        solution
    }

    /// The values and the reduced costs of all variables, however the last solve ended. After an infeasible status
    /// they are the reduced costs of the Farkas multipliers under zero costs.
    pub(crate) fn values_and_reduced_costs(&mut self, status: &ProblemStatus) -> (Vec<f64>, Vec<f64>) {
        let mut solution = self.scaled_solution(status).map(T::to_f64);
        let (problem, weight) = (
            self.simplex.problem().rough(),
            if matches!(status, ProblemStatus::Infeasible(_)) { 0.0 } else { 1.0 },
        );
        let mut reduced_costs: Vec<f64> = problem.cost.iter().map(|cost| weight * cost).collect();
        reduced_costs
            .iter_mut()
            .zip(problem.matrix.lines())
            .for_each(|(reduced_cost, column)| column.subtract_dot(&solution.multipliers, reduced_cost));
        self.scaling.undo_solution(status, &mut solution);
        self.scaling.undo_reduced_costs(status, &mut reduced_costs);
        (solution.values, reduced_costs)
    }
}

fn factorization<T: Scalar>(
    factor: Factor,
    problem: &Problem<T>,
    structure: Option<&Structure>,
) -> Box<dyn Factorization<T>> {
    match (factor, structure) {
        (Factor::Auto | Factor::Gub, Some(structure)) => {
            Box::new(Gub::new(problem.context, structure.sets.clone()))
        }
        (Factor::ProductForm, _) => Box::new(ProductForm::new(problem.context)),
        (Factor::Auto, None) => factor::for_size(problem.context, problem.row_count()),
        _ => Box::new(Lu::new(problem.context)),
    }
}
