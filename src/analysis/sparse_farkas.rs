//! A guess at a short proof of infeasibility.
//!
//! The multipliers that combine the sides and bounds into `0 >= 1` form a polyhedron, and each of its vertices is an
//! irreducible subset. The one with the least sum tends to have few members.

use super::item::{Part, Target};
use super::refusal::unfinished;
use super::rows::Rows;
use crate::error::Result;
use crate::model::Model;
use crate::monitor::Interrupt;
use crate::number::Number;
use crate::solver::Solver;

/// The search gives up after so many iterations for each row and column of the model.
const ITERATIONS_PER_VARIABLE: usize = 2;

/// The constraints that contradict each other in doubles, if the search finds any.
pub(super) fn guess(solver: &Solver, interrupt: &Interrupt) -> Result<Option<Vec<Target>>> {
    let (model, rows) = (solver.model(), Rows::new(solver.model()));
    let (columns, variables) = (model.column_count(), model.column_count() + model.row_count());
    // Each column cancels, and then the right-hand sides add up to one.
    let mut program = Model::new();
    for side in std::iter::repeat_n(0, columns).chain([1]) {
        program.add_row("", side, side, [(0, 0); 0])?;
    }
    let ends =
        (0..variables).flat_map(|variable| [Part::Lower, Part::Upper].map(|part| Target { variable, part }));
    let ends: Vec<_> = ends.filter(|end| end.value(model).is_finite()).collect();
    for end in &ends {
        let terms = rows.terms(end.variable);
        // With this weight, the units of a row do not matter.
        let weight = terms.iter().map(|(_, entry)| entry.abs()).max().unwrap_or(Number::ONE);
        let entries = terms.iter().cloned().chain([(columns, end.value(model))]);
        let entries = entries.map(|(row, entry)| (row, end.part.inward(entry)));
        program.add_column_with_entries("", weight, 0, Number::INFINITY, entries)?;
    }
    let mut search = solver.subsolver(program);
    search.options_mut().set("precision", "f64")?;
    search.options_mut().set("iteration_limit", &(ITERATIONS_PER_VARIABLE * variables).to_string())?;
    let solution = search.solve_within(interrupt.clone());
    interrupt.check().map_err(unfinished)?;
    Ok(solution.values().map(|multipliers| {
        let weighed = ends.into_iter().zip(multipliers.to_f64());
        weighed.filter(|&(_, multiplier)| multiplier != 0.0).map(|(end, _)| end).collect()
    }))
}
