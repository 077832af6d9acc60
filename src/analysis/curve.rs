//! Parametric analysis: the optimal value as costs, or sides and bounds, move along a line.

use std::collections::BTreeMap;

use super::auxiliary::{decide, warm_subsolver};
use super::context::SensitivityContext;
use super::feasible_start;
use super::item::{Item, Target, is_ambiguous, moves_costs};
use super::parametric::Direction;
use super::precision::report;
use super::trace::{Half, trace};
use crate::error::{Error, Index, Result};
use crate::model::{Model, Status, ToNumber, Values, finite};
use crate::monitor::Interrupt;
use crate::number::Number;
use crate::solver::{Precision, Solver};

/// The optimal value as a piecewise-linear function of a parameter, where the model has an optimum.
///
/// Its points are its two ends, which may be infinite, and every breakpoint between them. A whole line has one
/// finite point too. There is one point if the model has an optimum for one value only, and none if for none.
///
/// [`Solver::parametric`] has an example.
#[derive(Clone, Debug)]
pub struct Curve {
    parameters: Values,
    objectives: Values,
    slopes: Values,
    beyond: [Option<Status>; 2],
}

impl Curve {
    /// That of a model which has this status, and no optimum, all along.
    fn without_points(precision: Precision, status: Status) -> Self {
        let [parameters, objectives, slopes] = [(); 3].map(|()| report(precision, []));
        Self { parameters, objectives, slopes, beyond: [Some(status); 2] }
    }

    /// Joins the halves below and above a start, which is a parameter and its objective. `beyond` is the status
    /// past a terminal breakpoint.
    fn joining(
        precision: Precision,
        start: (&Number, &Number),
        [down, up]: [Half; 2],
        beyond: Status,
    ) -> Self {
        let pieces = || down.pieces.iter().rev().chain(&up.pieces);
        let mut points: Vec<_> = pieces().map(|piece| (&piece.parameter, &piece.objective)).collect();
        let mut slopes: Vec<_> = pieces().map(|piece| &piece.slope).collect();
        let is_end = down.pieces.is_empty() || up.pieces.is_empty();
        let is_whole_line = !pieces().any(|piece| piece.parameter.is_finite());
        if is_end || is_whole_line || down.starts_with_kink || up.starts_with_kink {
            points.insert(down.pieces.len(), start);
        } else {
            slopes.remove(down.pieces.len());
        }
        Self {
            parameters: report(precision, points.iter().map(|point| point.0)),
            objectives: report(precision, points.iter().map(|point| point.1)),
            slopes: report(precision, slopes),
            beyond: [&down, &up].map(|half| half.is_terminal.then_some(beyond)),
        }
    }

    /// The parameter at each point, in ascending order.
    pub fn parameters(&self) -> &Values {
        &self.parameters
    }

    /// The optimal value at each point, or its limit at an infinite one.
    pub fn objectives(&self) -> &Values {
        &self.objectives
    }

    /// The slope from each point to the next.
    pub fn slopes(&self) -> &Values {
        &self.slopes
    }

    /// What the model is below the first point: infeasible or unbounded, or `None` where the interval ends there.
    ///
    /// Without any point, it is unbounded if the model is so anywhere in the interval, and else infeasible.
    pub fn below(&self) -> Option<Status> {
        self.beyond[0]
    }

    /// Likewise above the last point.
    pub fn above(&self) -> Option<Status> {
        self.beyond[1]
    }
}

/// The model at a value of the parameter.
fn moved(model: &Model, direction: &Direction, parameter: &Number) -> Result<Model> {
    let mut moved = model.clone();
    for (target, rate) in direction {
        let change = Number::from_rational(rate.to_rational() * parameter.to_rational());
        let value = target.value(&moved).plus(&change);
        target.set(&mut moved, value)?;
    }
    Ok(moved)
}

impl Solver {
    /// The optimal value for each `t` from `from` to `to`, which may be infinite, where each item of the direction is
    /// its value in the model plus `t` times its rate. The items are all costs, or all sides and bounds.
    ///
    /// The model need not have been solved, nor have an optimum for `t = 0`. Its basis is a warm start.
    ///
    /// ```
    /// use anyplex::{Item, Model, ReadOptions, Solver, Status};
    ///
    /// let text = "Maximize\n 3 x + y\nSubject To\n x + y <= 4\nBounds\n x <= 1\nEnd";
    /// let solver = Solver::new(Model::from_bytes(text.as_bytes(), &ReadOptions::default())?.0);
    /// let curve = solver.parametric(&[(Item::Side(0), 1)], "-inf", 2)?;
    /// assert_eq!(curve.parameters().to_f64(), [-4.0, -3.0, 2.0]);
    /// assert_eq!(curve.objectives().to_f64(), [0.0, 3.0, 8.0]);
    /// assert_eq!((curve.below(), curve.above()), (Some(Status::Infeasible), None));
    /// # Ok::<(), anyplex::Error>(())
    /// ```
    pub fn parametric(
        &self,
        direction: &[(Item, impl ToNumber)],
        from: impl ToNumber,
        to: impl ToNumber,
    ) -> Result<Curve> {
        let mut rates = Vec::with_capacity(direction.len());
        for (place, (item, rate)) in direction.iter().enumerate() {
            rates.push((*item, finite(rate, format_args!("rate {}", Index(place)))?));
        }
        let from = from.to_number().map_err(|error| error.within("the start of the interval"))?;
        let to = to.to_number().map_err(|error| error.within("the end of the interval"))?;
        if from > to || from == Number::INFINITY || to == Number::NEG_INFINITY {
            return Err(Error::invalid(format!("the interval from {from} to {to} holds no number")));
        }
        self.within_limits(|interrupt| {
            curve(self, &resolve(self, &rates, interrupt)?, [&from, &to], interrupt)
        })
    }
}

/// The numbers that the items stand for, each with its rate.
fn resolve(
    solver: &Solver,
    rates: &[(Item, Number)],
    interrupt: &Interrupt,
) -> Result<Vec<(Target, Number)>> {
    let model = solver.model();
    let mut targets: Vec<_> = rates.iter().map(|(item, _)| item.targets(model)).collect::<Result<_>>()?;
    let costs = rates.iter().filter(|(item, _)| matches!(item, Item::Cost(_))).count();
    if costs != 0 && costs != rates.len() {
        return Err(Error::invalid("a direction moves costs, or sides and bounds, but not both"));
    }
    if let Some(ambiguous) = targets.iter().find(|targets| is_ambiguous(model, targets)) {
        let mut solved = warm_subsolver(solver, model.clone())?;
        if decide(&mut solved, interrupt)?.status() != Status::Optimal {
            let name = model.describe(ambiguous[0].variable);
            let message =
                format!("{name} has two bounds, and no optimum to choose between them: say which moves");
            return Err(Error::invalid(message));
        }
        let mut context = SensitivityContext::new(&solved, interrupt)?;
        targets = targets.into_iter().map(|targets| context.choose(targets)).collect::<Result<_>>()?;
    }
    let mut sums = BTreeMap::<_, Number>::new();
    for (targets, (_, rate)) in targets.into_iter().zip(rates) {
        for target in targets {
            let sum = sums.entry(target).or_default();
            *sum = sum.plus(rate);
        }
    }
    Ok(sums.into_iter().filter(|(_, rate)| !rate.is_zero()).collect())
}

/// Finds a parameter with an optimum, and traces the curve both ways from there.
fn curve(
    solver: &Solver,
    direction: &Direction,
    [from, to]: [&Number; 2],
    interrupt: &Interrupt,
) -> Result<Curve> {
    let solve_at = |parameter: &Number| -> Result<_> {
        let mut solved = warm_subsolver(solver, moved(solver.model(), direction, parameter)?)?;
        Ok((decide(&mut solved, interrupt)?.status(), solved))
    };
    let beyond = if moves_costs(direction) { Status::Unbounded } else { Status::Infeasible };
    let mut start = Number::ZERO.clamp(from.clone(), to.clone());
    let (mut status, mut solved) = solve_at(&start)?;
    if status == beyond
        && let Some(found) = feasible_start::find(solver, direction, [from, to], interrupt)?
    {
        (status, solved) = solve_at(&found)?;
        start = found;
    }
    if status != Status::Optimal {
        return Ok(Curve::without_points(solver.precision(), status));
    }
    let numbers: Vec<_> = direction.iter().map(|(_, rate)| rate).chain([&start, from, to]).collect();
    let (objective, halves) =
        SensitivityContext::with_numbers(&solved, &numbers, interrupt)?.ask(|simplex| {
            let objective = simplex.start(direction).and_then(|()| simplex.objective())?;
            Ok((
                objective,
                [trace(simplex, direction, &start, from)?, trace(simplex, direction, &start, to)?],
            ))
        })?;
    Ok(Curve::joining(solver.precision(), (&start, &objective), halves, beyond))
}
