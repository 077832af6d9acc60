//! Parametric analysis: the optimal value as costs, or sides and bounds, move along a line.

use std::collections::BTreeMap;

use super::auxiliary::{decide_with_basis, follower, product};
use super::foothold;
use super::inquiry::{Inquiry, report};
use super::item::{Item, Part, Target, is_ambiguous};
use super::ranges::set_out;
use super::walk::{Corner, Direction, Stretch, Walk};
use crate::error::{Error, Index, Result};
use crate::model::{Model, Status, ToNumber, Values};
use crate::monitor::{Halt, Interrupt};
use crate::number::Number;
use crate::solver::Solver;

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

/// The curve on one side of a foothold.
#[derive(Default)]
struct Half {
    /// Outwards. Each has the parameter, the objective, and the slope of the piece that leads to it.
    points: Vec<[Number; 3]>,
    /// Whether the slope changes at the foothold itself.
    starts_with_kink: bool,
    ends_at_wall: bool,
}

fn trace(
    walk: &mut dyn Walk,
    direction: &Direction,
    foothold: &Number,
    end: &Number,
    is_down: bool,
) -> std::result::Result<Half, Halt> {
    let (mut half, most) = (Half::default(), end.plus(&-foothold.clone()).abs());
    set_out(walk, direction, is_down)?;
    // Whether the walk has got anywhere since its last point.
    let mut has_moved = false;
    loop {
        let stretch = if most.is_zero() { return Ok(half) } else { walk.look(&most)? };
        if stretch == Stretch::Endless {
            let slope = walk.slope()?;
            let limit = if slope.is_negative() == is_down { Number::INFINITY } else { Number::NEG_INFINITY };
            half.points.push([end.clone(), if slope.is_zero() { walk.objective()? } else { limit }, slope]);
            return Ok(half);
        }
        walk.advance();
        if stretch == Stretch::Enough {
            half.points.push([end.clone(), walk.objective()?, walk.slope()?]);
            return Ok(half);
        }
        has_moved |= stretch == Stretch::Bounded;
        let corner = walk.examine()?;
        if corner != Corner::Smooth {
            if std::mem::take(&mut has_moved) {
                half.points.push([walk.reach(foothold)?, walk.objective()?, walk.slope()?]);
            }
            half.starts_with_kink |= half.points.is_empty();
        }
        if corner == Corner::Wall {
            return Ok(Half { ends_at_wall: true, ..half });
        }
        walk.pivot()?;
    }
}

/// The model at a value of the parameter.
fn moved(model: &Model, direction: &Direction, parameter: &Number) -> Result<Model> {
    let mut moved = model.clone();
    for (target, rate) in direction {
        let value = target.value(&moved).plus(&product(rate, parameter));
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
            let rate =
                rate.to_number().map_err(|error| error.within(format_args!("rate {}", Index(place))))?;
            if !rate.is_finite() {
                return Err(Error::invalid(format!("rate {} cannot be infinite", Index(place))));
            }
            rates.push((*item, rate));
        }
        let from = from.to_number().map_err(|error| error.within("the start of the interval"))?;
        let to = to.to_number().map_err(|error| error.within("the end of the interval"))?;
        if from > to || from == Number::INFINITY || to == Number::NEG_INFINITY {
            return Err(Error::invalid(format!("the interval from {from} to {to} holds no number")));
        }
        self.within_limits(|interrupt| {
            self.curve(&self.direction(&rates, interrupt)?, [&from, &to], interrupt)
        })
    }

    /// The numbers that the items stand for, each with its rate.
    fn direction(&self, rates: &[(Item, Number)], interrupt: &Interrupt) -> Result<Vec<(Target, Number)>> {
        let model = self.model();
        let mut targets: Vec<_> = rates.iter().map(|(item, _)| item.targets(model)).collect::<Result<_>>()?;
        let costs = rates.iter().filter(|(item, _)| matches!(item, Item::Cost(_))).count();
        if costs != 0 && costs != rates.len() {
            return Err(Error::invalid("a direction moves costs, or sides and bounds, but not both"));
        }
        if let Some(ambiguous) = targets.iter().find(|targets| is_ambiguous(model, targets)) {
            let mut solved = follower(self, model.clone())?;
            if decide_with_basis(&mut solved, interrupt)? != Status::Optimal {
                let name = model.describe(ambiguous[0].variable);
                let message =
                    format!("{name} has two bounds, and no optimum to choose between them: say which moves");
                return Err(Error::invalid(message));
            }
            let mut inquiry = Inquiry::new(&solved, interrupt)?;
            targets = targets.into_iter().map(|targets| inquiry.choose(targets)).collect::<Result<_>>()?;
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

    fn curve(&self, direction: &Direction, [from, to]: [&Number; 2], interrupt: &Interrupt) -> Result<Curve> {
        let solve_at = |parameter: &Number| -> Result<_> {
            let mut solver = follower(self, moved(self.model(), direction, parameter)?)?;
            Ok((decide_with_basis(&mut solver, interrupt)?, solver))
        };
        let moves_costs = direction.iter().any(|(target, _)| target.part == Part::Cost);
        let wall = if moves_costs { Status::Unbounded } else { Status::Infeasible };
        let mut foothold = Number::ZERO.clamp(from.clone(), to.clone());
        let (mut status, mut solver) = solve_at(&foothold)?;
        if status == wall
            && let Some(found) = foothold::find(self, direction, [from, to], interrupt)?
        {
            (status, solver) = solve_at(&found)?;
            foothold = found;
        }
        if status != Status::Optimal {
            return Ok(self.curve_through(&[], Vec::new(), [Some(status); 2]));
        }

        let (down, objective, up) = Inquiry::new(&solver, interrupt)?.ask(|walk| {
            let objective = walk.start(direction).and_then(|()| walk.objective())?;
            Ok((
                trace(walk, direction, &foothold, from, true)?,
                objective,
                trace(walk, direction, &foothold, to, false)?,
            ))
        })?;
        let mut points: Vec<_> = down.points.iter().rev().chain(&up.points).cloned().collect();
        let mut slopes: Vec<_> = points.iter().map(|[.., slope]| slope.clone()).collect();
        let is_end = down.points.is_empty() || up.points.is_empty();
        if is_end
            || down.starts_with_kink
            || up.starts_with_kink
            || !points.iter().any(|[at, ..]| at.is_finite())
        {
            points.insert(down.points.len(), [foothold, objective, Number::ZERO]);
        } else {
            slopes.remove(down.points.len());
        }
        Ok(self.curve_through(&points, slopes, [down, up].map(|half| half.ends_at_wall.then_some(wall))))
    }

    fn curve_through(
        &self,
        points: &[[Number; 3]],
        slopes: Vec<Number>,
        beyond: [Option<Status>; 2],
    ) -> Curve {
        let [parameters, objectives] = [0, 1].map(|place| {
            report(self.precision(), &points.iter().map(|point| point[place].clone()).collect::<Vec<_>>())
        });
        Curve { parameters, objectives, slopes: report(self.precision(), &slopes), beyond }
    }
}
