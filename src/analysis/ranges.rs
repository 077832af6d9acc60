//! How far one number of the model can move, and what the optimal value does when it starts to.

use super::context::SensitivityContext;
use super::item::{Item, Part, Target, moves_costs};
use super::parametric::{Breakpoint, Direction, Fallible, Interval, Parametric};
use super::precision::report;
use crate::error::Result;
use crate::model::{Model, Sense, Values, check_index};
use crate::number::Number;
use crate::solver::{Precision, Solver};

/// One closed interval for each item that was asked about, in that order. An open end is an infinity.
///
/// [`Solver::true_ranges`] has an example.
#[derive(Clone, Debug)]
pub struct Ranges {
    low: Values,
    present: Values,
    high: Values,
}

impl Ranges {
    /// From the least, the present and the greatest value of each.
    pub(super) fn new(precision: Precision, lines: &[[Number; 3]]) -> Self {
        let [low, present, high] =
            [0, 1, 2].map(|place| report(precision, lines.iter().map(|line| &line[place])));
        Self { low, present, high }
    }

    /// The least value of each.
    pub fn low(&self) -> &Values {
        &self.low
    }

    /// The value that each has now. That tells which side of a ranged row is meant; a free row's is infinite.
    pub fn present(&self) -> &Values {
        &self.present
    }

    /// The greatest value of each.
    pub fn high(&self) -> &Values {
        &self.high
    }
}

/// The one-sided derivatives of the optimal value, for each item that was asked about, in that order.
///
/// A slope is infinite where the least move leaves no optimum. An infeasible model counts as having the worst
/// possible value, and an unbounded one the best.
#[derive(Clone, Debug)]
pub struct Slopes {
    down: Values,
    up: Values,
}

impl Slopes {
    /// The derivative from the left: lowering the item by a little `t` changes the optimum by `-t` times this.
    pub fn down(&self) -> &Values {
        &self.down
    }

    /// The derivative from the right: raising the item by a little `t` changes the optimum by `t` times this.
    pub fn up(&self) -> &Values {
        &self.up
    }
}

fn infinity(is_negative: bool) -> Number {
    if is_negative { Number::NEG_INFINITY } else { Number::INFINITY }
}

fn basis_range(
    simplex: &mut dyn Parametric,
    direction: &Direction,
    origin: &Number,
) -> Fallible<[Number; 2]> {
    simplex.start(direction)?;
    let mut end = |is_down| {
        simplex.reverse();
        if simplex.find_interval(&Number::INFINITY)? == Interval::Endless {
            Ok(infinity(is_down))
        } else {
            simplex.interval_end(origin)
        }
    };
    Ok([end(true)?, end(false)?])
}

fn true_end(
    simplex: &mut dyn Parametric,
    direction: &Direction,
    origin: &Number,
    is_down: bool,
) -> Fallible<Number> {
    simplex.start_towards(direction, is_down)?;
    while simplex.find_interval(&Number::INFINITY)? != Interval::Endless {
        if !simplex.is_degenerate()? {
            return simplex.interval_end(origin);
        }
        simplex.advance();
        simplex.pivot()?;
    }
    Ok(infinity(is_down))
}

/// That of the first basis which stays optimal for some way.
fn slope(
    simplex: &mut dyn Parametric,
    model: &Model,
    direction: &Direction,
    is_down: bool,
) -> Fallible<Number> {
    simplex.start_towards(direction, is_down)?;
    while simplex.find_interval(&Number::INFINITY)? == Interval::Empty {
        if simplex.classify_breakpoint()? == Breakpoint::Terminal {
            let is_unbounded = moves_costs(direction);
            return Ok(infinity(is_unbounded ^ is_down ^ (model.sense == Sense::Maximize)));
        }
        simplex.pivot()?;
    }
    simplex.slope()
}

impl Solver {
    /// Asks about each item, as a direction of rate one and a present value. Gives the answers' ends, and those values.
    fn ask_each(
        &self,
        items: &[Item],
        question: impl Fn(&mut dyn Parametric, &Direction, &Number) -> Fallible<[Number; 2]>,
    ) -> Result<Ranges> {
        let targets: Vec<_> = items.iter().map(|item| item.targets(self.model())).collect::<Result<_>>()?;
        self.within_limits(|interrupt| {
            let (mut context, mut lines) =
                (SensitivityContext::new(self, interrupt)?, Vec::with_capacity(items.len()));
            for targets in targets {
                let targets = context.choose(targets)?;
                let origin = targets.first().map_or(Number::INFINITY, |target| target.value(self.model()));
                let direction: Vec<_> = targets.into_iter().map(|target| (target, Number::ONE)).collect();
                let [low, high] = context.ask(|simplex| question(simplex, &direction, &origin))?;
                lines.push([low, origin, high]);
            }
            Ok(Ranges::new(self.precision(), &lines))
        })
    }

    /// For each item alone, the values for which the present basis stays optimal: classical ranging.
    ///
    /// Like all questions about the optimum, it is refused unless the basis is optimal for the model as it is now,
    /// and answered in the precision that the options name. The option `time_limit` counts from the call, and the
    /// [`Canceller`](crate::Canceller) ends it.
    pub fn basis_ranges(&self, items: &[Item]) -> Result<Ranges> {
        self.ask_each(items, basis_range)
    }

    /// For each cost alone, the values for which this solution stays optimal; and for each side or bound alone, those
    /// for which these duals do. They hold the [`Solver::basis_ranges`] of every basis with that solution and those
    /// duals.
    ///
    /// ```
    /// use anyplex::{Item, Model, ReadOptions, Solver};
    ///
    /// let text = "Maximize\n 0 x + y\nSubject To\n x + y <= 1\n x + 2 y <= 2\nEnd";
    /// let mut solver = Solver::new(Model::from_bytes(text.as_bytes(), &ReadOptions::default())?.0);
    /// solver.solve();
    /// assert_eq!(solver.true_ranges(&[Item::Cost(0)])?.high().to_f64(), [1.0]);
    /// let slopes = solver.slopes(&[Item::Side(0), Item::Side(1)])?;
    /// assert_eq!((slopes.down().to_f64(), slopes.up().to_f64()), (vec![1.0, 0.5], vec![0.0, 0.0]));
    /// # Ok::<(), anyplex::Error>(())
    /// ```
    pub fn true_ranges(&self, items: &[Item]) -> Result<Ranges> {
        self.ask_each(items, |simplex, direction, origin| {
            Ok([true_end(simplex, direction, origin, true)?, true_end(simplex, direction, origin, false)?])
        })
    }

    /// The slopes of the optimal value in each item alone. A side's dual lies between its two.
    pub fn slopes(&self, items: &[Item]) -> Result<Slopes> {
        let Ranges { low: down, high: up, .. } = self.ask_each(items, |simplex, direction, _| {
            Ok([
                slope(simplex, self.model(), direction, true)?,
                slope(simplex, self.model(), direction, false)?,
            ])
        })?;
        Ok(Slopes { down, up })
    }

    /// The least and the greatest value that each variable has in any optimal solution. A variable is a column, or
    /// the number of columns plus a row, whose value is its activity.
    pub fn optimal_ranges(&self, variables: &[usize]) -> Result<Ranges> {
        let model = self.model();
        let count = model.column_count() + model.row_count();
        variables.iter().try_for_each(|&variable| check_index(variable, "variable", count))?;
        self.within_limits(|interrupt| {
            let mut context = SensitivityContext::new(self, interrupt)?;
            // They are the slopes of the optimal value in the variable's cost.
            let range = |&variable: &usize| {
                let direction = [(Target { variable, part: Part::Cost }, Number::ONE)];
                let is_down = model.sense == Sense::Maximize;
                context.ask(|simplex| {
                    let present = simplex.start(&direction).and_then(|()| simplex.slope())?;
                    Ok([
                        slope(simplex, model, &direction, is_down)?,
                        present,
                        slope(simplex, model, &direction, !is_down)?,
                    ])
                })
            };
            Ok(Ranges::new(self.precision(), &variables.iter().map(range).collect::<Result<Vec<_>>>()?))
        })
    }
}
