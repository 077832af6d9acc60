//! The point, the multipliers and the ray that stand behind a status.

use super::SimplexState;
use crate::model::{BasicSolution, ProblemStatus};
use crate::number::Scalar;

impl<T: Scalar> SimplexState<T> {
    /// The numbers behind a status on the true problem. They are zeros while there are no factors.
    pub(in crate::simplex) fn solution(&mut self, status: &ProblemStatus) -> BasicSolution<T> {
        if !self.factorization.is_valid() {
            let [values, multipliers] =
                [self.cost.len(), self.basics.len()].map(|length| vec![self.zero.clone(); length]);
            return BasicSolution { values, multipliers, ray: Vec::new() };
        }
        let (values, multipliers) = (self.values(), self.multipliers(status));
        let ray = match *status {
            ProblemStatus::Unbounded { variable, increasing } => self.ray(variable, increasing),
            _ => Vec::new(),
        };
        BasicSolution { values, multipliers, ray }
    }

    fn values(&mut self) -> Vec<T> {
        self.compute_values();
        let mut values: Vec<T> =
            (0..self.cost.len()).map(|variable| self.resting_value(variable).clone()).collect();
        for (&variable, basic) in self.header.basic().iter().zip(&self.basics) {
            values[variable as usize].set(&basic.value);
        }
        values
    }

    /// The duals: of the weights of an infeasible status, and else of the costs.
    fn multipliers(&mut self, status: &ProblemStatus) -> Vec<T> {
        if let ProblemStatus::Infeasible(weights) = status {
            self.cost.iter_mut().for_each(T::set_zero);
            weights.iter().for_each(|&(variable, weight)| self.cost[variable].set_f64(weight));
        }
        self.compute_duals();
        self.cost.clone_from_slice(&self.problem.cost);
        self.duals().to_vec()
    }

    fn ray(&mut self, variable: usize, increasing: bool) -> Vec<T> {
        let (mut ray, sign) = (vec![self.zero.clone(); self.cost.len()], if increasing { 1.0 } else { -1.0 });
        ray[variable].set_f64(sign);
        self.compute_column(variable, None, &[]);
        for (position, rate) in self.column.iter() {
            ray[self.header.basic()[position] as usize].set_signed(rate, -sign);
        }
        ray
    }
}
