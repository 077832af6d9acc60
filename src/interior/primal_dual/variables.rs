//! The unknowns of the primal-dual method.

use crate::interior::form::StandardForm;
use crate::interior::vectors::shared_assign;
use crate::monitor::Pool;

/// Values and duals, or a direction for them.
///
/// `x` has the columns, and then the slack of each upper bound. `z` has the reduced cost of each, and zero for a free column.
/// So from the first column that is not free, they are the complementary *pairs*.
#[derive(Clone, Debug)]
pub(in crate::interior) struct Variables {
    pub(super) x: Vec<f64>,
    pub(super) y: Vec<f64>,
    pub(super) z: Vec<f64>,
}

impl Variables {
    pub(super) fn zero(form: &StandardForm) -> Self {
        let length = form.cost.len() + form.widths.len();
        Self { x: vec![0.0; length], y: vec![0.0; form.side.len()], z: vec![0.0; length] }
    }

    /// At these columns, which are inside their bounds, with duals of zero. The dual's equations hold too.
    pub(in crate::interior) fn centered(form: &StandardForm, columns: &[f64]) -> Self {
        let mut point = Self::zero(form);
        let Self { x, z, .. } = &mut point;
        x[..columns.len()].copy_from_slice(columns);
        z[form.free_count..columns.len()].copy_from_slice(&form.cost[form.free_count..]);
        for ((column, slack), width) in form.boxed().zip(columns.len()..).zip(&form.widths) {
            // Rounding must not put it on its upper bound.
            x[slack] = (width - x[column]).max(f64::EPSILON * width);
            let (cost, shared) = (z[column], 1.0 / x[column].max(x[slack]));
            (z[column], z[slack]) = (cost.max(0.0) + shared, (-cost).max(0.0) + shared);
        }
        point
    }

    /// The primal and the dual members.
    pub(super) fn pairs(&self) -> [&[f64]; 2] {
        [&self.x, &self.z]
    }

    pub(super) fn advance(&mut self, [primal, dual]: [f64; 2], Self { x, y, z }: &Self, pool: &Pool) {
        for (values, step, rates) in
            [(&mut self.x, primal, x), (&mut self.y, dual, y), (&mut self.z, dual, z)]
        {
            if step != 0.0 {
                shared_assign(pool, values, [rates], |value, [rate]| value + step * rate);
            }
        }
    }
}
