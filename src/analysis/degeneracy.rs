//! Where an optimum is degenerate, and whether it is the only one.

use super::context::SensitivityContext;
use super::item::{Part, Target};
use super::parametric::{Breakpoint, Complementarity, Direction, Fallible, Interval, Parametric};
use super::precision::report;
use crate::error::Result;
use crate::model::{Model, Sense, Values};
use crate::number::Number;
use crate::solver::Solver;

/// What is degenerate at an optimal basis. A variable is a column, or the number of columns plus a row.
///
/// [`Solver::degeneracy`] has an example.
#[derive(Clone, Debug)]
pub struct Degeneracy {
    primal_degenerate: Vec<usize>,
    dual_degenerate: Vec<usize>,
    second_values: Option<Values>,
    second_duals: Option<Values>,
}

impl Degeneracy {
    /// The basic variables that are on a bound. Without any, the duals are unique.
    pub fn primal_degenerate(&self) -> &[usize] {
        &self.primal_degenerate
    }

    /// The nonbasic variables, other than fixed ones, whose reduced cost is zero. Without any, the solution is unique.
    pub fn dual_degenerate(&self) -> &[usize] {
        &self.dual_degenerate
    }

    /// Another optimal solution, by column, or `None` if there is no other.
    pub fn second_values(&self) -> Option<&Values> {
        self.second_values.as_ref()
    }

    /// Other optimal duals, by row, or `None` if there are no others.
    pub fn second_duals(&self) -> Option<&Values> {
        self.second_duals.as_ref()
    }
}

/// What the least move along a direction puts in the place of the solution, or of the duals.
fn alternative_optimum(simplex: &mut dyn Parametric, direction: &Direction) -> Fallible<Option<Vec<Number>>> {
    simplex.start(direction)?;
    while simplex.find_interval(&Number::INFINITY)? == Interval::Empty {
        if simplex.classify_breakpoint()? != Breakpoint::Degenerate {
            return simplex.adjacent_solution().map(Some);
        }
        simplex.pivot()?;
    }
    Ok(None)
}

/// Directions under which any other optimum would take over.
///
/// Variables that can only move one way are rewarded for it all at once. Each of the others needs both its ways tried.
#[derive(Default)]
struct Trials {
    /// The degenerate variables.
    variables: Vec<usize>,
    one_way: Vec<(Target, Number)>,
    two_way: Vec<Vec<Target>>,
}

impl Trials {
    /// Those that move the costs of the dual degenerate variables, and the bounds of the primal degenerate ones.
    fn of_costs_and_bounds(model: &Model, context: &mut SensitivityContext<'_>) -> Result<[Self; 2]> {
        let (mut costs, mut bounds) = (Self::default(), Self::default());
        let reward = if model.sense == Sense::Maximize { Number::ONE } else { Number::MINUS_ONE };
        for variable in 0..model.column_count() + model.row_count() {
            let target = |part| Target { variable, part };
            match context.ask(|simplex| Ok(simplex.complementarity(variable)))? {
                Complementarity::Strict => {}
                Complementarity::OnBound(part) => bounds.add_one_way(target(part), part.inward(Number::ONE)),
                Complementarity::OnBothBounds(_) => {
                    bounds.add_two_way(vec![target(Part::Lower), target(Part::Upper)])
                }
                Complementarity::ZeroReducedCost(None) => costs.add_two_way(vec![target(Part::Cost)]),
                Complementarity::ZeroReducedCost(Some(part)) => {
                    costs.add_one_way(target(Part::Cost), part.inward(reward.clone()))
                }
            }
        }
        Ok([costs, bounds])
    }

    fn add_one_way(&mut self, target: Target, rate: Number) {
        self.variables.push(target.variable);
        self.one_way.push((target, rate));
    }

    /// The targets are of one variable, and move together.
    fn add_two_way(&mut self, targets: Vec<Target>) {
        self.variables.push(targets[0].variable);
        self.two_way.push(targets);
    }

    fn run(&self, context: &mut SensitivityContext<'_>) -> Result<Option<Vec<Number>>> {
        let both_ways = self.two_way.iter().flat_map(|targets| {
            [Number::ONE, Number::MINUS_ONE]
                .map(|rate| targets.iter().map(|&target| (target, rate.clone())).collect())
        });
        let mut directions = std::iter::once(self.one_way.clone()).chain(both_ways);
        directions
            .find_map(|direction| context.ask(|simplex| alternative_optimum(simplex, &direction)).transpose())
            .transpose()
    }
}

impl Solver {
    /// Finds what is degenerate at the optimal basis, and a second optimum, primal and dual, where there is one.
    ///
    /// ```
    /// use anyplex::{Model, ReadOptions, Solver};
    ///
    /// let text = "Maximize\n x + y\nSubject To\n x + y <= 4\nBounds\n x <= 3\nEnd";
    /// let mut solver = Solver::new(Model::from_bytes(text.as_bytes(), &ReadOptions::default())?.0);
    /// solver.solve();
    /// let report = solver.degeneracy()?;
    /// assert!(report.second_values().is_some() && report.second_duals().is_none());
    /// assert_eq!(solver.optimal_ranges(&[0, 1])?.low().to_f64(), [0.0, 1.0]);
    /// # Ok::<(), anyplex::Error>(())
    /// ```
    pub fn degeneracy(&self) -> Result<Degeneracy> {
        self.within_limits(|interrupt| {
            let mut context = SensitivityContext::new(self, interrupt)?;
            let [costs, bounds] = Trials::of_costs_and_bounds(self.model(), &mut context)?;
            let second_values = costs.run(&mut context)?.map(|values| report(self.precision(), &values));
            let second_duals = bounds.run(&mut context)?.map(|duals| report(self.precision(), &duals));
            let (primal_degenerate, dual_degenerate) = (bounds.variables, costs.variables);
            Ok(Degeneracy { primal_degenerate, dual_degenerate, second_values, second_duals })
        })
    }
}
