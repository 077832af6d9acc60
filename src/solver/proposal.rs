//! The fast way to a first verdict: presolve, the simplex in f64, and postsolve.

use std::rc::Rc;

use super::engine::Engine;
use super::{Job, Options};
use crate::model::{BasicSolution, BasisStatus, Model, Point, Problem, ProblemStatus};
use crate::monitor::{Activity, Halt, Interrupt, Monitor, PostsolveMap};
use crate::presolve::{Abandoned, Restored, presolve};

/// A basic variable takes part in a proof of infeasibility if its weight is this share of the terms behind it.
const LEAST_WEIGHT: f64 = 1e-9;

/// Up to so many coefficients, the passes of presolve over a dense matrix cost more than the pivots that they save.
const SMALL_MATRIX: usize = 1000;

/// A verdict on the job's basis that nothing has checked on the original model yet.
pub(super) struct Proposal {
    pub(super) verdict: ProblemStatus,
    pub(super) evidence: BasicSolution<f64>,
    /// The engine that solved the reduced problem.
    pub(super) engine: Engine<f64>,
}

fn is_small_and_dense(model: &Model) -> bool {
    let (rows, columns) = (model.row_count(), model.column_count());
    // Most rules start from a line of one or two entries.
    rows.min(columns) > 4 && rows * columns <= SMALL_MATRIX && 4 * model.nonzero_count() >= 3 * rows * columns
}

/// Solves by way of a reduced problem, where the job has no basis yet. Without a proposal, the job may still have
/// gained a basis to go on from.
pub(super) fn propose(job: &mut Job<'_>) -> Result<Option<Proposal>, Halt> {
    if job.statuses().is_some() || !job.options.presolve || is_small_and_dense(job.model) {
        return Ok(None);
    }
    let original = Problem::<f64>::new((), job.model);
    if !original.is_in_range() {
        return Ok(None);
    }
    job.monitor.profile.begin(Activity::Presolve);
    let presolved = presolve(&original, job.monitor.interrupt());
    job.monitor.profile.begin(Activity::Setup);
    let (reduced, postsolve) = match presolved {
        Ok(presolved) => presolved,
        Err(Abandoned::Halted(halt)) => return Err(halt),
        Err(Abandoned::NothingToRemove) => return Ok(None),
        Err(Abandoned::NoOptimum) => {
            job.monitor.log(format_args!("presolve finds no optimum: solving the whole model for a proof"));
            return Ok(None);
        }
    };
    let (rows, columns) = (reduced.row_count(), reduced.column_count());
    job.monitor.log(format_args!(
        "presolve leaves {rows} rows, {columns} columns and {} nonzeros",
        reduced.matrix.entry_count() - rows
    ));

    let postsolve = Rc::new(postsolve);
    let way_back = Rc::clone(&postsolve);
    let restore_point = move |Point { values, .. }| {
        let (statuses, prices) = (vec![BasisStatus::Basic; values.len()], vec![0.0; values.len()]);
        Point {
            values: way_back.restore(&statuses, &values, &prices, false).solution.values,
            prices: Vec::new(),
        }
    };
    let (mut engine, result) =
        job.monitor.by_way_of(PostsolveMap::new(restore_midway, restore_point), |monitor| {
            let mut engine = Engine::new(reduced, None, job.options, monitor);
            let result = engine.solve(monitor);
            (engine, result)
        });
    job.monitor.profile.begin(Activity::Presolve);
    let infeasible = matches!(result, Ok(ProblemStatus::Infeasible(_)));
    let (values, prices) = engine.values_and_prices(result.as_ref().unwrap_or(&ProblemStatus::Optimal));
    let Restored { statuses, solution: mut evidence, fits_basis } =
        postsolve.restore(engine.simplex.statuses(), &values, &prices, infeasible);
    job.set_statuses(&statuses);
    job.monitor.profile.begin(Activity::Setup);
    let verdict = match result {
        Ok(ProblemStatus::Optimal) if fits_basis => ProblemStatus::Optimal,
        Ok(ProblemStatus::Infeasible(_)) => {
            ProblemStatus::Infeasible(weights(&original, &statuses, &evidence.multipliers))
        }
        // The basis is feasible, so the optimum or the ray is a pivot or two away on the original.
        Ok(ProblemStatus::Optimal | ProblemStatus::Unbounded { .. }) | Err(Halt::Numerical(_)) => {
            return Ok(None);
        }
        Err(halt) => return Err(halt),
    };
    for (variable, (value, status)) in
        evidence.values.iter_mut().zip(job.statuses().unwrap_or_default()).enumerate()
    {
        *value = match status {
            BasisStatus::Lower => original.lower[variable],
            BasisStatus::Upper => original.upper[variable],
            BasisStatus::Basic | BasisStatus::Free => *value,
        };
    }
    Ok(Some(Proposal { verdict, evidence, engine }))
}

/// The model's basis for one of the reduced problem, while the simplex is at work on that.
///
/// Postsolve needs true values and prices, and the simplex holds the only copy of the reduced problem, scaled and
/// perturbed. Presolve is repeatable, so making that problem again here spares every other solve a second copy.
fn restore_midway(model: &Model, statuses: &[BasisStatus]) -> Option<Vec<BasisStatus>> {
    let (reduced, postsolve) = presolve(&Problem::new((), model), &Interrupt::default()).ok()?;
    if reduced.variable_count() != statuses.len() {
        return None;
    }
    let options = Options { dualize: Some(false), ..Options::default() };
    let mut monitor = Monitor::new(Interrupt::default(), 0, None);
    let mut engine = Engine::new(reduced, Some(statuses), &options, &mut monitor);
    // With no iteration allowed, this only factorizes.
    let _ = engine.solve(&mut monitor);
    let (values, prices) = engine.values_and_prices(&ProblemStatus::Optimal);
    Some(postsolve.restore(engine.simplex.statuses(), &values, &prices, false).statuses)
}

/// The weights of the basic variables that Farkas multipliers amount to.
fn weights(problem: &Problem<f64>, statuses: &[BasisStatus], multipliers: &[f64]) -> Vec<(usize, f64)> {
    let basic = (0..statuses.len()).filter(|&variable| statuses[variable] == BasisStatus::Basic);
    let weigh = |variable: usize| {
        let terms = problem.matrix.line(variable).iter().map(|(row, value)| value * multipliers[row]);
        let (weight, size) = terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
        (weight.abs() > LEAST_WEIGHT * size).then_some((variable, weight))
    };
    basic.filter_map(weigh).collect()
}
