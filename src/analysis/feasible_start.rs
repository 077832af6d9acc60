//! A value of the parameter to start a curve from, where the model as given has no optimum.
//!
//! The parameter becomes one more column: of the constraints where bounds move, and of the dual's where costs do.

use super::auxiliary::{decide, without_objective};
use super::item::{Part, moves_costs};
use super::parametric::Direction;
use super::rows::Rows;
use crate::error::Result;
use crate::model::{Bounds, BoundsRef, Model, Sense};
use crate::monitor::Interrupt;
use crate::number::Number;
use crate::solver::Solver;

/// A value in the interval at which the model is feasible, if bounds move; or its dual is, if costs do.
pub(super) fn find(
    solver: &Solver,
    direction: &Direction,
    [from, to]: [&Number; 2],
    interrupt: &Interrupt,
) -> Result<Option<Number>> {
    let constraints = if moves_costs(direction) { dual_constraints } else { primal_constraints };
    let (mut program, entries) = constraints(solver.model(), direction)?;
    let parameter = program.add_column_with_entries("", 0, from, to, entries)?;
    // A vertex lies on the edge of what is feasible, and must not be rounded over it.
    let mut exact = solver.subsolver(program);
    exact.options_mut().set("precision", "exact")?;
    let solution = decide(&mut exact, interrupt)?;
    Ok(solution.values().and_then(|values| values.get(parameter)).map(|value| value.to_number()))
}

/// A program, and the parameter's entries in it.
type Program = (Model, Vec<(usize, Number)>);

/// Each bound that moves becomes a row of its own.
fn primal_constraints(model: &Model, direction: &Direction) -> Result<Program> {
    let (mut program, mut entries, rows) = (without_objective(model), Vec::new(), Rows::new(model));
    for (target, rate) in direction {
        let mut sides = Bounds::FREE;
        let side = if target.part == Part::Lower { &mut sides.lower } else { &mut sides.upper };
        target.set(&mut program, std::mem::replace(side, target.value(model)))?;
        let terms = rows.terms(target.variable).into_owned();
        entries.push((program.add_row("", sides.lower, sides.upper, terms)?, -rate.clone()));
    }
    Ok((program, entries))
}

/// There is a column for each dual, and a row for each reduced cost.
fn dual_constraints(model: &Model, direction: &Direction) -> Result<Program> {
    // Whether a variable's reduced cost may be negative, and whether it may be positive.
    let signs = |bounds: BoundsRef<'_>| {
        let (lower, upper) = (bounds.lower.is_finite(), bounds.upper.is_finite());
        if model.sense == Sense::Minimize { (upper, lower) } else { (lower, upper) }
    };
    let unless =
        |is_open: bool, infinity: Number, limit: &Number| if is_open { infinity } else { limit.clone() };
    let mut program = Model::new();
    for (negative, positive) in model.rows.iter().map(signs) {
        let lower = unless(negative, Number::NEG_INFINITY, &Number::ZERO);
        program.add_column("", 0, lower, unless(positive, Number::INFINITY, &Number::ZERO))?;
    }
    for (index, column) in model.columns.iter().enumerate() {
        let (negative, positive) = signs(column.bounds);
        let lower = unless(positive, Number::NEG_INFINITY, column.cost);
        program.add_row(
            "",
            lower,
            unless(negative, Number::INFINITY, column.cost),
            model.entries_of(index),
        )?;
    }
    Ok((program, direction.iter().map(|(target, rate)| (target.variable, -rate.clone())).collect()))
}
