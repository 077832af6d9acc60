//! The choice of the entering variable: the greatest squared reduced cost for its weight.
//!
//! A weight is the squared length of the variable's edge, counted over a reference set of variables. Steepest edge
//! updates it exactly (Goldfarb and Reid 1977; Forrest and Goldfarb 1992), and Devex roughly (Harris 1973). The
//! reference set starts as the nonbasic variables, so that every weight starts as one, at any basis.

use crate::number::{Scalar, kernel};
use crate::simplex::Pricing;
use crate::simplex::tableau::{Tableau, dual_violation};
use crate::simplex::tournament::Tournament;
use crate::sparse::Vector;

/// A weight is far off when it proves this many times too large or too small.
const DRIFT: f64 = 9.0;
/// The reference set is renewed after so many of those.
const MAX_DRIFTS: u32 = 4;
/// An edge may have no length in the reference set, but no variable should win by that alone.
const SMALLEST_WEIGHT: f64 = 1e-4;

pub(super) struct ColumnPricing<T> {
    rule: Pricing,
    /// By variable.
    weights: Vec<f64>,
    in_reference: Vec<bool>,
    merits: Tournament,
    chosen: usize,
    drifts: u32,
    /// The partition's version that the weights belong to.
    version: Option<u64>,
    /// The entering column within the reference set, solved with the transposed basis.
    products: Vector<T>,
    scratch: T,
}

impl<T: Scalar> ColumnPricing<T> {
    pub(super) fn new(tableau: &Tableau<T>, rule: Pricing) -> Self {
        let (context, variables) = (tableau.problem.context, tableau.problem.variable_count());
        Self {
            rule: if rule == Pricing::Auto { Pricing::SteepestEdge } else { rule },
            weights: vec![1.0; variables],
            in_reference: vec![false; variables],
            merits: Tournament::new(variables),
            chosen: 0,
            drifts: 0,
            version: None,
            products: Vector::new(context, tableau.problem.row_count()),
            scratch: T::zero(context),
        }
    }

    /// Takes in new reduced costs of all variables.
    pub(super) fn restart(&mut self, tableau: &Tableau<T>) {
        if self.version != Some(tableau.partition.version()) {
            self.version = Some(tableau.partition.version());
            self.drifts = 0;
            self.weights.fill(1.0);
            self.in_reference
                .iter_mut()
                .enumerate()
                .for_each(|(variable, member)| *member = !tableau.partition.is_basic(variable));
        }
        (0..self.weights.len()).for_each(|variable| self.rank(tableau, variable));
    }

    #[inline(always)]
    fn rank(&mut self, tableau: &Tableau<T>, variable: usize) {
        let violation =
            dual_violation(tableau.reduced[variable].to_f64(), tableau.partition.directions()[variable]);
        self.merits.set(
            variable,
            violation > tableau.tolerance(),
            violation * violation / self.weights[variable],
        );
    }

    /// The variable to enter, unless none would improve the objective.
    #[inline]
    pub(super) fn choose(&mut self) -> Option<usize> {
        self.chosen = self.merits.best()?;
        Some(self.chosen)
    }

    pub(super) fn reject(&mut self) {
        self.merits.withdraw(self.chosen);
    }

    /// Corrects the chosen reduced cost and weight from the tableau's column, and says whether the choice stands.
    pub(super) fn confirm(&mut self, tableau: &mut Tableau<T>) -> bool {
        let length = measure_edge(self, tableau);
        tableau.reduced[self.chosen].set(&self.scratch);
        if self.rule != Pricing::Dantzig {
            let estimate = std::mem::replace(&mut self.weights[self.chosen], length);
            self.drifts += u32::from(estimate.max(length) > DRIFT * estimate.min(length));
        }
        self.rank(tableau, self.chosen);
        tableau.is_attractive(self.chosen)
    }

    /// The vector to solve for beside the leaving row, if the rule needs one.
    pub(super) fn companion(&mut self, tableau: &Tableau<T>) -> Option<&mut Vector<T>> {
        (self.rule == Pricing::SteepestEdge).then(|| {
            let basic = tableau.partition.basic();
            self.products.set_entries(
                tableau.column.iter().filter(|&(position, _)| self.in_reference[basic[position] as usize]),
            );
            &mut self.products
        })
    }

    /// Takes in new reduced costs of the variables in the tableau's row.
    pub(super) fn follow_row(&mut self, tableau: &Tableau<T>) {
        tableau.row.indices().iter().for_each(|&variable| self.rank(tableau, variable as usize));
    }

    /// Follows the exchange that the tableau has just made of the chosen variable for `leaving`.
    pub(super) fn update(&mut self, tableau: &Tableau<T>, position: usize, leaving: usize) {
        self.version = self.version.map(|version| version + 1);
        if self.drifts >= MAX_DRIFTS {
            self.version = None;
            return self.restart(tableau);
        }
        let (weight, pivot) = (self.weights[self.chosen], tableau.column.values()[position].to_f64());
        match self.rule {
            Pricing::Auto | Pricing::SteepestEdge => update_steepest_edge(self, tableau, weight, pivot),
            Pricing::Devex => update_devex(self, tableau, weight / (pivot * pivot)),
            Pricing::Dantzig => self.follow_row(tableau),
        }
        if self.rule != Pricing::Dantzig {
            self.weights[leaving] = (weight / (pivot * pivot)).max(if self.rule == Pricing::Devex {
                1.0
            } else {
                SMALLEST_WEIGHT
            });
        }
        self.rank(tableau, leaving);
        self.reject();
    }
}

kernel! {
    /// Returns the chosen edge's weight, and leaves its reduced cost in `scratch`.
    fn measure_edge<T: Scalar>(pricing: &mut ColumnPricing<T>, tableau: &Tableau<T>) -> f64 {
        let ColumnPricing { in_reference, scratch, chosen, .. } = pricing;
        let mut length = f64::from(u8::from(in_reference[*chosen]));
        scratch.set(&tableau.cost[*chosen]);
        for (position, rate) in tableau.column.iter() {
            let variable = tableau.partition.basic()[position] as usize;
            scratch.sub_mul(rate, &tableau.cost[variable]);
            length += f64::from(u8::from(in_reference[variable])) * rate.to_f64().powi(2);
        }
        length.max(if pricing.rule == Pricing::Devex { 1.0 } else { SMALLEST_WEIGHT })
    }

    fn update_steepest_edge<T: Scalar>(pricing: &mut ColumnPricing<T>, tableau: &Tableau<T>, weight: f64, pivot: f64) {
        let (entering_counts, inverse_pivot) = (f64::from(u8::from(pricing.in_reference[pricing.chosen])), 1.0 / pivot);
        for (variable, rate) in tableau.row.iter() {
            let ratio = rate.to_f64() * inverse_pivot;
            pricing.scratch.set_zero();
            tableau.problem.matrix.line(variable).subtract_dot(pricing.products.values(), &mut pricing.scratch);
            let updated = pricing.weights[variable] + ratio * (ratio * weight + 2.0 * pricing.scratch.to_f64());
            let least = f64::from(u8::from(pricing.in_reference[variable])) + entering_counts * ratio * ratio + SMALLEST_WEIGHT;
            pricing.weights[variable] = if updated > least { updated } else { least };
            pricing.rank(tableau, variable);
        }
    }

    fn update_devex<T: Scalar>(pricing: &mut ColumnPricing<T>, tableau: &Tableau<T>, factor: f64) {
        for (variable, rate) in tableau.row.iter() {
            pricing.weights[variable] = pricing.weights[variable].max(factor * rate.to_f64().powi(2));
            pricing.rank(tableau, variable);
        }
    }
}
