//! The dual pushes: the reduced cost of each basic variable goes to zero, or the variable leaves the basis. Like the values, the
//! reduced costs are the point's, and only ever updated.

use super::allowance::{Allowance, Stop};
use super::degenerate::DualDegenerate;
use super::pivot_row::PivotRow;
use crate::model::{BasisStatus, Face};
use crate::monitor::{Activity, Halt, Monitor, Pool};
use crate::simplex::state::SimplexState;

/// A smaller pivot is checked by a whole solve with its column.
const SAFE_PIVOT: f64 = 1e-2;

struct Pushes<'a> {
    row: PivotRow<'a>,
    degenerate: DualDegenerate,
}

/// The state's factors must be valid.
pub(super) fn push_reduced_costs(
    state: &mut SimplexState<f64>,
    reduced_costs: &[f64],
    allowances: [f64; 2],
    pool: &Pool,
    monitor: &mut Monitor<'_>,
) -> Result<(), Stop> {
    let basics = state.header.basic().iter().map(|&variable| variable as usize).enumerate();
    let priced: Vec<_> = basics
        .filter(|&(_, variable)| reduced_costs.get(variable).is_some_and(|&reduced_cost| reduced_cost != 0.0))
        .collect();
    if priced.is_empty() {
        return Ok(());
    }
    state.reduced.copy_from_slice(reduced_costs);
    state.row.clear();
    let mut pushes = Pushes { row: PivotRow::new(state, pool), degenerate: DualDegenerate::new(state) };
    let (mut allowance, mut is_due) = (Allowance::new(Face::Dual, allowances, state, priced.len()), false);
    for (done, &(position, variable)) in priced.iter().enumerate() {
        if is_due {
            allowance.check(state, priced.len() - done)?;
        }
        // A pivot that old factors find unsound gets a second chance with new ones.
        for _ in 0..2 {
            if is_due {
                monitor.profile.begin(Activity::Factor);
                if state.factorize()? {
                    pushes.row = PivotRow::new(state, pool);
                }
            }
            // Repairing a singular basis may have taken the variable out.
            let is_done = state.header.basic()[position] as usize != variable
                || pushes.push(state, position, reduced_costs[variable], monitor)?;
            is_due = !is_done || state.factorization.is_refactorization_due();
            if is_done {
                break;
            }
        }
    }
    Ok(())
}

impl Pushes<'_> {
    /// Returns false, with nothing changed, if the pivot is not sound.
    fn push(
        &mut self,
        state: &mut SimplexState<f64>,
        position: usize,
        reduced_cost: f64,
        monitor: &mut Monitor<'_>,
    ) -> Result<bool, Halt> {
        monitor.profile.begin_iteration();
        monitor.interrupt().check()?;
        state.compute_inverse_row(position, None);
        monitor.profile.lap(Activity::Btran);
        let blocker =
            self.degenerate.find_pivot(state).or_else(|| self.row.find_blocker(state, reduced_cost));
        monitor.profile.lap(Activity::Price);
        let Some((entering, pivot)) = blocker else {
            self.row.advance(&mut state.reduced, reduced_cost);
            return Ok(true);
        };
        if pivot.abs() < SAFE_PIVOT {
            state.compute_column(entering, None, &[]);
        } else {
            state.compute_pivot(entering, position);
        }
        monitor.profile.lap(Activity::Ftran);
        if !state.pivot_is_sound(entering, position) {
            return Ok(false);
        }
        monitor.admit_iteration(false)?;
        // Harris's test may pick a variable whose reduced cost is slightly wrong. No push goes backwards for it.
        let step = Some(state.reduced[entering] / pivot).filter(|step| step * reduced_cost > 0.0);
        step.iter().for_each(|&step| self.row.advance(&mut state.reduced, step));
        state.reduced[entering] = 0.0;
        let leaving = state.header.basic()[position] as usize;
        let leaves_to = if reduced_cost > 0.0 { BasisStatus::Lower } else { BasisStatus::Upper };
        state.exchange(entering, position, &0.0, leaves_to);
        state.reduced[leaving] = reduced_cost - step.unwrap_or(0.0);
        [entering, leaving].into_iter().for_each(|variable| self.row.follow(state, variable));
        monitor.profile.lap(Activity::Update);
        Ok(true)
    }
}
