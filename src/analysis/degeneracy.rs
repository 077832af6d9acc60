//! Where an optimum is degenerate, and whether it is the only one.

use super::auxiliary::rows_of;
use super::dependence::dependent_rows;
use super::inquiry::{Inquiry, report};
use super::item::{Part, Target};
use super::walk::{Corner, Direction, Standing, Stretch, Walk};
use crate::error::Result;
use crate::model::{Sense, Values};
use crate::monitor::Halt;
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
fn rival(walk: &mut dyn Walk, direction: &Direction) -> std::result::Result<Option<Vec<Number>>, Halt> {
    walk.start(direction)?;
    while walk.look(&Number::INFINITY)? == Stretch::Empty {
        if walk.examine()? != Corner::Smooth {
            return walk.neighbour().map(Some);
        }
        walk.pivot()?;
    }
    Ok(None)
}

/// Directions under which any other optimum would take over.
///
/// Variables that can only move one way are rewarded for it all at once. Each of the others needs both its ways tried.
#[derive(Default)]
struct Trials {
    one_way: Vec<(Target, Number)>,
    two_way: Vec<Vec<Target>>,
}

impl Trials {
    fn run(self, inquiry: &mut Inquiry<'_>) -> Result<Option<Vec<Number>>> {
        let both_ways = self.two_way.iter().flat_map(|targets| {
            [Number::ONE, Number::MINUS_ONE]
                .map(|rate| targets.iter().map(|&target| (target, rate.clone())).collect())
        });
        let mut directions = std::iter::once(self.one_way).chain(both_ways);
        directions.find_map(|direction| inquiry.ask(|walk| rival(walk, &direction)).transpose()).transpose()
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
        let model = self.model();
        self.within_limits(|interrupt| {
            let mut inquiry = Inquiry::new(self, interrupt)?;
            let (mut primal_degenerate, mut dual_degenerate) = (Vec::new(), Vec::new());
            let (mut costs, mut bounds) = (Trials::default(), Trials::default());
            for (variable, ends) in model.bounds().enumerate() {
                let target = |part| Target { variable, part };
                let standing = inquiry.ask(|walk| Ok(walk.standing(variable)))?;
                match standing {
                    Standing::Firm => continue,
                    Standing::OnBound(_) if ends.lower == ends.upper => {
                        bounds.two_way.push(vec![target(Part::Lower), target(Part::Upper)]);
                    }
                    Standing::OnBound(part) => bounds.one_way.push((target(part), part.inward(Number::ONE))),
                    Standing::Unpriced(None) => costs.two_way.push(vec![target(Part::Cost)]),
                    Standing::Unpriced(Some(part)) => {
                        let reward =
                            if model.sense == Sense::Maximize { Number::ONE } else { Number::MINUS_ONE };
                        costs.one_way.push((target(Part::Cost), part.inward(reward)));
                    }
                }
                let is_basic = matches!(standing, Standing::OnBound(_));
                if is_basic { &mut primal_degenerate } else { &mut dual_degenerate }.push(variable);
            }
            let second_values = costs.run(&mut inquiry)?.map(|values| report(self.precision(), &values));
            let second_duals = bounds.run(&mut inquiry)?.map(|duals| report(self.precision(), &duals));
            Ok(Degeneracy { primal_degenerate, dual_degenerate, second_values, second_duals })
        })
    }

    /// Equality rows whose coefficients are combinations of those of the other equalities, which are independent.
    /// The answer is exact in every precision, and needs no solve.
    pub fn dependent_rows(&self) -> Result<Vec<usize>> {
        let (model, entries) = (self.model(), rows_of(self.model()));
        let equalities: Vec<_> =
            (0..model.row_count()).filter(|&row| model.rows[row].lower == model.rows[row].upper).collect();
        let rows: Vec<_> = equalities.iter().map(|&row| &entries[row][..]).collect();
        let places =
            self.within_limits(|interrupt| dependent_rows(&rows, model.column_count(), 0, interrupt))?;
        Ok(places.into_iter().map(|place| equalities[place]).collect())
    }
}
