//! Constraints that the others imply.

use super::auxiliary::{at_feasible_point, optimize};
use super::item::{Item, Target};
use super::precision::thresholds;
use super::rows::Rows;
use crate::error::Result;
use crate::monitor::Interrupt;
use crate::number::Number;
use crate::solver::Solver;

/// A bound on trial is loosened by this share of its size. More would take more pivots, and less could pass for noise.
const LOOSENING: f64 = 1.0 / 16.0;

/// What a change to a bound is relative to.
fn size(bound: &Number) -> f64 {
    bound.to_f64().abs().clamp(1.0, f64::MAX)
}

/// The constraints that are left, on which one variable after another is pushed against a loosened bound.
struct Prober<'a> {
    solver: Solver,
    rows: Rows,
    /// A relative violation that the precision does not see.
    tolerance: f64,
    interrupt: &'a Interrupt,
}

impl Prober<'_> {
    /// Whether any feasible point lies beyond this value of a bound.
    fn can_pass(&mut self, target: Target, bound: &Number) -> Result<bool> {
        let (model, terms) = (self.solver.model_mut(), self.rows.terms(target.variable));
        let inward = |number: &Number| target.part.inward(number.clone());
        // The objective is the distance from the bound, so its sign is as sure as the precision makes any optimum.
        model.set_costs(terms.iter().map(|(column, entry)| (*column, inward(entry))))?;
        model.set_constant(-inward(bound))?;
        let solution = optimize(&mut self.solver, self.interrupt)?;
        self.solver.model_mut().set_costs(terms.iter().map(|(column, _)| (*column, 0)))?;
        let least = solution.objective().expect("an optimum has a value").to_number();
        let allowed = self.tolerance * size(bound);
        Ok(least < Number::from_f64(-allowed)?)
    }

    /// Drops these bounds of one variable, if the rest imply them all. Returns whether it did.
    fn drop_if_implied(&mut self, targets: &[Target]) -> Result<bool> {
        let bounds = targets.iter().map(|&target| (target, target.value(self.solver.model())));
        let bounds: Vec<_> = bounds.filter(|(_, bound)| bound.is_finite()).collect();
        // The feasible set is convex, so a little room shows as much as a missing bound would, and sooner.
        for (target, bound) in &bounds {
            let room = Number::from_f64((LOOSENING * size(bound)).ceil())?;
            target.set(self.solver.model_mut(), bound.plus(&target.part.inward(-room)))?;
        }
        let mut is_implied = true;
        for (target, bound) in &bounds {
            is_implied = is_implied && !self.can_pass(*target, bound)?;
        }
        for (target, bound) in bounds {
            let missing = target.part.inward(Number::NEG_INFINITY);
            target.set(self.solver.model_mut(), if is_implied { missing } else { bound })?;
        }
        Ok(is_implied)
    }
}

impl Solver {
    /// Those of the items that can all be dropped without a change to the feasible set. Each is tried in turn, without
    /// those that were dropped before it: of two equal rows, the first is redundant and the second is not.
    /// [`Item::Side`] stands for a whole row, and [`Item::Bound`] for both bounds of a column.
    ///
    /// Each item takes a warm solve or two. The model must be feasible, but need not have been solved.
    pub fn redundant_constraints(&self, items: &[Item]) -> Result<Vec<Item>> {
        let asked: Vec<_> = items.iter().map(|item| item.constraints(self.model())).collect::<Result<_>>()?;
        self.within_limits(|interrupt| {
            let (solver, rows) = (at_feasible_point(self, interrupt)?, Rows::new(self.model()));
            let mut prober =
                Prober { solver, rows, tolerance: thresholds(self.precision()).feasibility, interrupt };
            let mut redundant = Vec::new();
            for (item, targets) in items.iter().zip(asked) {
                if prober.drop_if_implied(&targets)? {
                    redundant.push(*item);
                }
            }
            Ok(redundant)
        })
    }
}
