//! Inequalities that every feasible point meets with equality.
//!
//! They are among those that are tight at any one feasible point. The directions that lead from it into the feasible
//! set form a cone, so one of them leaves each bound that can be left at all by a whole unit. One program finds it:
//! maximize the sum of the distances, each counted up to one.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::auxiliary::{at_feasible_point, optimize};
use super::context::SensitivityContext;
use super::item::{Item, Part, Target};
use super::parametric::Complementarity;
use crate::error::Result;
use crate::model::{Bounds, BoundsRef, Model, Sense};
use crate::monitor::Interrupt;
use crate::number::Number;
use crate::solver::Solver;

impl Solver {
    /// Those sides and bounds among the items that no feasible point leaves, though the other side or bound differs.
    /// A column that is held on a bound like that is a null variable. Each is named by its own end, such as
    /// [`Item::RowLower`].
    ///
    /// The model must be feasible, but need not have been solved.
    pub fn implicit_equalities(&self, items: &[Item]) -> Result<Vec<Item>> {
        let model = self.model();
        let asked = items.iter().map(|item| item.constraints(model)).collect::<Result<Vec<_>>>()?.concat();
        self.within_limits(|interrupt| {
            let feasible = at_feasible_point(self, interrupt)?;
            let tight = tight_bounds(&feasible, interrupt)?;
            let mut program = cone(feasible.model(), &tight);
            // The column of each distance.
            let mut distances = BTreeMap::new();
            for &target in asked.iter().filter(|target| tight[target.variable] == Some(target.part)) {
                let entries = model
                    .entries_of(target.variable)
                    .map(|(row, entry)| (row, target.part.inward(entry.clone())));
                if let Entry::Vacant(place) = distances.entry(target) {
                    place.insert(program.add_column_with_entries("", 1, 0, 1, entries)?);
                }
            }
            let solution = optimize(&mut self.subsolver(program), interrupt)?;
            let values = solution.values().expect("an optimum has values").to_f64();
            let is_stuck =
                |target: &&Target| distances.remove(*target).is_some_and(|column| values[column] < 0.5);
            Ok(asked.iter().filter(is_stuck).map(|target| target.item(model)).collect())
        })
    }
}

/// For each variable with two different bounds, the one that it is on, at the basis of a model without costs.
fn tight_bounds(feasible: &Solver, interrupt: &Interrupt) -> Result<Vec<Option<Part>>> {
    let mut context = SensitivityContext::new(feasible, interrupt)?;
    let tight = |(variable, bounds): (usize, BoundsRef<'_>)| {
        Ok(match context.ask(|simplex| Ok(simplex.complementarity(variable)))? {
            _ if bounds.lower == bounds.upper => None,
            Complementarity::OnBound(part)
            | Complementarity::OnBothBounds(part)
            | Complementarity::ZeroReducedCost(Some(part)) => Some(part),
            Complementarity::Strict | Complementarity::ZeroReducedCost(None) => None,
        })
    };
    feasible.model().bounds().enumerate().map(tight).collect()
}

/// The feasible directions at a point where these bounds are tight, for a model without costs.
fn cone(model: &Model, tight: &[Option<Part>]) -> Model {
    let mut cone = model.clone();
    cone.sense = Sense::Maximize;
    for (variable, (bounds, tight)) in model.bounds().zip(tight).enumerate() {
        let directions = match tight {
            Some(Part::Upper) => Bounds { lower: Number::NEG_INFINITY, upper: Number::ZERO },
            Some(_) => Bounds::NONNEGATIVE,
            None if bounds.lower == bounds.upper => Bounds { lower: Number::ZERO, upper: Number::ZERO },
            None => Bounds::FREE,
        };
        match variable.checked_sub(model.column_count()) {
            None => cone.columns.set_bounds(variable, directions),
            Some(row) => cone.rows.set(row, directions),
        }
    }
    cone
}
