//! A solve that shows its interior path.

use super::solve::Request;
use super::{Solution, Solver};
use crate::interior::Variant;
use crate::monitor::Interrupt;
use crate::solver::options::Method;

impl Solver {
    /// Solves a copy of the model afresh, with this solver's callbacks, and shows `visit` the columns of each iterate.
    /// Also gives the copy's solver, at the last basis and ready for warm solves.
    pub(crate) fn follow_path(
        &mut self,
        interrupt: &Interrupt,
        visit: &mut dyn FnMut(Vec<f64>),
    ) -> (Self, Solution) {
        let mut copy = Self::new(self.model.clone());
        (copy.options, copy.canceller) = (self.options.clone(), self.canceller.clone());
        let options = &mut copy.options;
        if options.method == Method::Auto {
            options.method = Method::Interior(Variant::PrimalDual);
        }
        // Presolve would put columns on their bounds, where rounding has no room.
        (options.presolve, options.dualize) = (false, Some(false));
        (options.crossover, options.objective_cutoff) = (true, None);
        std::mem::swap(&mut self.callbacks, &mut copy.callbacks);
        let solution =
            copy.solve_as_written(&mut Request { visit: Some(visit), ..copy.request(interrupt.clone()) });
        copy.callbacks.log_result(&solution);
        std::mem::swap(&mut self.callbacks, &mut copy.callbacks);
        (copy.options.method, copy.options.threads) = (Method::Auto, 1);
        (copy, solution)
    }
}
