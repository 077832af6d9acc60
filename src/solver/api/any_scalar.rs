//! A solve in an arithmetic that no precision names.

use super::solve::Request;
use super::{Solution, Solver};
use crate::model::Reportable;
use crate::monitor::Monitor;
use crate::number::Scalar;
use crate::solver::context::SolveContext;
use crate::solver::driver::Driver;
use crate::solver::ladder::InArithmetic;
use crate::solver::outcome::Outcome;
use crate::verify::WithinTolerances;

impl Solver {
    /// As [`Solver::solve`] in a fixed precision, but with every pivot in `T`, and with no callbacks. Only the basis is
    /// kept for the next solve.
    pub(crate) fn solve_in<T: Scalar + Reportable>(&mut self, arithmetic: T::Context) -> Solution {
        let mut request = self.request(self.interrupt());
        self.solve_in_rounds(&mut request, |solver, request| solver.run_in::<T>(arithmetic, request))
    }

    fn run_in<T: Scalar + Reportable>(&mut self, arithmetic: T::Context, request: &Request<'_>) -> Solution {
        let monitor = Monitor::new(request.interrupt.clone(), request.iteration_limit, None);
        let mut context = SolveContext::new(&self.model, &self.options, monitor);
        let outcome = Outcome::of_crossed_bounds(&self.model, None).unwrap_or_else(|| {
            let basis = self.model.basis().map(|basis| basis.statuses().to_vec());
            Driver { context: &mut context, basis, warm: None }
                .solve_in::<T>(arithmetic, &WithinTolerances(arithmetic))
        });
        let solution = outcome.into_solution(context);
        self.model.replace_basis(Some(solution.basis().clone()));
        self.model.mark(&mut self.bookmark);
        (self.warm, self.optimal_in) = (None, solution.objective().map(|_| solution.precision()));
        solution
    }
}
