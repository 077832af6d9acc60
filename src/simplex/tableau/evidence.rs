//! The point, the multipliers and the ray that stand behind a verdict.

use super::Tableau;
use crate::model::{Evidence, Verdict};
use crate::number::Scalar;

impl<T: Scalar> Tableau<T> {
    /// The numbers behind a verdict on the true problem. They are zeros while there are no factors.
    pub(in crate::simplex) fn evidence(&mut self, verdict: &Verdict) -> Evidence<T> {
        if !self.inverse.is_valid() {
            let [values, multipliers] =
                [self.cost.len(), self.basics.len()].map(|length| vec![self.zero.clone(); length]);
            return Evidence { values, multipliers, ray: Vec::new() };
        }
        let (values, multipliers) = (self.values(), self.multipliers(verdict));
        let ray = match *verdict {
            Verdict::Unbounded { variable, increasing } => self.ray(variable, increasing),
            _ => Vec::new(),
        };
        Evidence { values, multipliers, ray }
    }

    fn values(&mut self) -> Vec<T> {
        self.compute_values();
        let mut values: Vec<T> =
            (0..self.cost.len()).map(|variable| self.resting_value(variable).clone()).collect();
        for (&variable, basic) in self.partition.basic().iter().zip(&self.basics) {
            values[variable as usize].set(&basic.value);
        }
        values
    }

    /// The duals: of the weights of an infeasible verdict, and else of the costs.
    fn multipliers(&mut self, verdict: &Verdict) -> Vec<T> {
        if let Verdict::Infeasible(weights) = verdict {
            self.cost.iter_mut().for_each(T::set_zero);
            weights.iter().for_each(|&(variable, weight)| self.cost[variable].set_f64(weight));
        }
        self.compute_duals();
        self.cost.clone_from_slice(&self.problem.cost);
        self.work.values().to_vec()
    }

    fn ray(&mut self, variable: usize, increasing: bool) -> Vec<T> {
        let (mut ray, sign) = (vec![self.zero.clone(); self.cost.len()], if increasing { 1.0 } else { -1.0 });
        ray[variable].set_f64(sign);
        self.compute_column(variable, None, &[]);
        for (position, rate) in self.column.iter() {
            ray[self.partition.basic()[position] as usize].set_signed(rate, -sign);
        }
        ray
    }
}
