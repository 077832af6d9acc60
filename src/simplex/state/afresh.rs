//! Values and reduced costs that are computed afresh from the factors, free of the errors that pivots add up.
//!
//! A warm solve asks for them several times with nothing changed between. So each result is kept with all that it came from, and
//! comparing that decides what is computed again. No caller has to say what it has changed.

use super::fresh_results::{FreshDuals, FreshValues, Occasion};
use super::{SimplexState, resting_value};
use crate::basis::FactoredBasis;
use crate::model::BasisStatus;
use crate::monitor::Halt;
use crate::number::{Scalar, kernel};
use crate::sparse::{Accumulator, Matrix, bits};

impl<T: Scalar> SimplexState<T> {
    /// Computes values and reduced costs afresh, with new factors if the old ones are not accurate enough.
    pub(in crate::simplex) fn refresh(&mut self) -> Result<(), Halt> {
        if self.factorization.is_valid() {
            self.compute_values();
        }
        if !self.factorization.is_valid() || (self.factorization.age() > 0 && !self.factors_are_accurate()) {
            self.factorize()?;
            self.compute_values();
        }
        self.compute_reduced_costs();
        Ok(())
    }

    pub(super) fn forget_fresh_results(&mut self) {
        (self.fresh_values.occasion, self.fresh_duals.occasion) = (None, None);
    }

    /// A solve in a costly type may be cut short, and leave a result that must not be kept.
    fn occasion(&self) -> Option<Occasion> {
        (!T::COSTLY).then_some(Occasion { version: self.header.version(), is_refined: self.refines })
    }

    fn serves(&self, occasion: Option<Occasion>) -> bool {
        occasion.is_some_and(|occasion| {
            occasion.version == self.header.version() && (occasion.is_refined || !self.refines)
        })
    }

    pub(in crate::simplex) fn factored_basis(&mut self) -> FactoredBasis<'_, T> {
        let (FreshValues { occasion, values, .. }, duals) = (&self.fresh_values, &self.fresh_duals);
        FactoredBasis {
            basic: self.header.basic(),
            values: self.serves(*occasion).then_some(&values[..]),
            duals: self.serves(duals.occasion).then(|| duals.duals.values()),
            factor: self.factorization.is_valid().then_some(self.factorization.factor.as_mut()),
            log: &mut self.log,
        }
    }

    pub(in crate::simplex) fn compute_values(&mut self) {
        let resting = &mut self.fresh_values.resting;
        resting.resize_with(self.lower.len(), || self.zero.clone());
        let are_same =
            update_resting_values(self.header.statuses(), [&self.lower, &self.upper], &self.zero, resting);
        if !(are_same && self.serves(self.fresh_values.occasion)) {
            self.solve_for_values();
        }
        for ((basic, &variable), value) in
            self.basics.iter_mut().zip(self.header.basic()).zip(&self.fresh_values.values)
        {
            basic.value.set(value);
            basic.lower.set(&self.lower[variable as usize]);
            basic.upper.set(&self.upper[variable as usize]);
        }
    }

    fn solve_for_values(&mut self) {
        self.fresh_values.occasion = self.occasion();
        let FreshValues { resting, sides, values, .. } = &mut self.fresh_values;
        subtract_columns(&self.problem.matrix, resting, None, &self.zero, &mut self.sum);
        self.sum.values().clone_into(sides);
        self.sum.drain_into(&self.zero, &mut self.workspace);
        self.factorization.factor.solve(&mut self.workspace);
        self.workspace.values().clone_into(values);
        if self.refines {
            self.sum_residual();
            self.sum.drain_into(&self.zero, &mut self.workspace);
            self.factorization.factor.solve(&mut self.workspace);
            self.workspace
                .iter()
                .for_each(|(position, change)| self.fresh_values.values[position].increase(change));
        }
    }

    /// Leaves `-A x` in `sum`.
    fn sum_residual(&mut self) {
        self.sum.set_dense(&self.fresh_values.sides);
        subtract_columns(
            &self.problem.matrix,
            &self.fresh_values.values,
            Some(self.header.basic()),
            &self.zero,
            &mut self.sum,
        );
    }

    /// The values must have been computed since the last exchange.
    pub(in crate::simplex) fn factors_are_accurate(&mut self) -> bool {
        let version = Some(self.header.version());
        if self.fresh_values.accurate_at != version {
            self.sum_residual();
            self.sum.drain_into(&self.tolerances.pivot, &mut self.workspace);
            self.fresh_values.accurate_at = version.filter(|_| self.workspace.indices().is_empty());
        }
        self.fresh_values.accurate_at == version
    }

    /// Computes the duals of the working costs.
    pub(super) fn compute_duals(&mut self) {
        let (serves, occasion) = (self.serves(self.fresh_duals.occasion), self.occasion());
        let FreshDuals { basic_costs, duals, is_priced, .. } = &mut self.fresh_duals;
        basic_costs.resize_with(self.header.basic().len(), || self.zero.clone());
        let mut are_same = serves;
        for (kept, &variable) in basic_costs.iter_mut().zip(self.header.basic()) {
            are_same &= !T::COSTLY && *kept == self.cost[variable as usize];
            kept.set(&self.cost[variable as usize]);
        }
        if are_same {
            return;
        }
        is_priced.clear();
        duals.set_dense(basic_costs);
        self.factorization.factor.solve_transposed(duals);
        let sizes = duals.iter().map(|(_, dual)| dual.magnitude());
        let largest = sizes.fold(0.0, |largest, size| if size > largest { size } else { largest });
        (self.fresh_duals.largest, self.fresh_duals.occasion) = (largest, occasion);
        if self.refines || self.noise_of_duals() > self.dual_tolerance() {
            self.refine_duals();
        }
    }

    fn refine_duals(&mut self) {
        let mut duals = self.duals().to_vec();
        self.workspace.clear();
        for (position, &variable) in self.header.basic().iter().enumerate() {
            let residual = self.workspace.insert(position);
            residual.set(&self.cost[variable as usize]);
            self.problem.matrix.line(variable as usize).subtract_dot(&duals, residual);
        }
        self.factorization.factor.solve_transposed(&mut self.workspace);
        self.workspace.iter().for_each(|(row, change)| duals[row].increase(change));
        self.fresh_duals.duals.set_dense(&duals);
    }

    pub(in crate::simplex) fn compute_reduced_costs(&mut self) {
        self.compute_duals();
        let FreshDuals { duals, costs, reduced, is_priced, .. } = &mut self.fresh_duals;
        if is_priced.is_empty() {
            costs.clone_from(&self.cost);
            reduced.clone_from(&self.cost);
            self.rows.price(duals, &self.zero, &mut self.row);
            self.row.iter().for_each(|(variable, value)| reduced[variable].decrease(value));
            is_priced.extend_from_slice(self.rows.present());
        }
        price_the_rest(self);
        self.reduced.clone_from_slice(&self.fresh_duals.reduced);
    }

    /// The duals, right after [`SimplexState::compute_reduced_costs`].
    pub(in crate::simplex) fn duals(&self) -> &[T] {
        self.fresh_duals.duals.values()
    }
}

kernel! {
    /// Says whether they were the same already.
    fn update_resting_values<T: Scalar>(statuses: &[BasisStatus], bounds: [&[T]; 2], zero: &T, resting: &mut [T]) -> bool {
        let mut are_same = !T::COSTLY;
        for ((&status, kept), (lower, upper)) in statuses.iter().zip(resting).zip(bounds[0].iter().zip(bounds[1])) {
            if T::CHEAP {
                // With no branch, this vectorizes.
                let (mut value, mut other) = (zero.clone(), zero.clone());
                value.set_if(status == BasisStatus::Lower, lower);
                other.set_if(status == BasisStatus::Upper, upper);
                value.increase(&other);
                are_same &= *kept == value;
                *kept = value;
            } else {
                let value = resting_value(status, lower, upper, zero);
                are_same = are_same && kept == value;
                kept.set(value);
            }
        }
        are_same
    }

    /// The values are by variable, unless their variables are listed.
    fn subtract_columns<T: Scalar>(matrix: &Matrix<T>, values: &[T], variables: Option<&[u32]>, zero: &T, sum: &mut Accumulator<T>) {
        for (block, chunk) in values.chunks(64).enumerate() {
            for place in bits::ones(bits::exceeding(chunk, zero)) {
                let variable = match variables { Some(variables) => variables[64 * block + place] as usize, None => 64 * block + place };
                sum.subtract_dense(&chunk[place], matrix.line(variable));
            }
        }
    }

    /// Computes the reduced cost of each variable that can enter, unless it has one for its present cost.
    fn price_the_rest<T: Scalar>(state: &mut SimplexState<T>) {
        const BLOCK: usize = 64;
        let FreshDuals { duals, costs, reduced, is_priced, .. } = &mut state.fresh_duals;
        let (directions, wanted_costs) = (state.header.directions(), &state.cost[..]);
        for first in (0..directions.len()).step_by(BLOCK) {
            let block = first..directions.len().min(first + BLOCK);
            let mut is_due = T::COSTLY;
            let pairs = costs[block.clone()].iter().zip(&wanted_costs[block.clone()]);
            for ((&direction, &is_priced), (cost, wanted)) in directions[block.clone()].iter().zip(&is_priced[block.clone()]).zip(pairs) {
                is_due |= !T::COSTLY && (direction != 0.0) & (!is_priced | (cost != wanted));
            }
            for variable in if is_due { block } else { 0..0 } {
                if directions[variable] != 0.0 && (!is_priced[variable] || !T::COSTLY && costs[variable] != wanted_costs[variable]) {
                    is_priced[variable] = true;
                    costs[variable].set(&wanted_costs[variable]);
                    reduced[variable].set(&wanted_costs[variable]);
                    state.problem.matrix.line(variable).subtract_dot(duals.values(), &mut reduced[variable]);
                }
            }
        }
    }
}
