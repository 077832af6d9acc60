//! The ranges of costs, as an interior optimum shows them.

use super::ranges::Ranges;
use super::refusal::{unavailable, unfinished};
use crate::basis::{Scaler, Scaling};
use crate::error::Result;
use crate::interior::{End, Interior, Variant, cost_changes};
use crate::model::{Problem, check_index};
use crate::monitor::{Interrupt, Monitor, Pool};
use crate::number::Number;
use crate::solver::Solver;

/// The least, the present and the greatest value of a cost that may change by these amounts. NaN is no change.
fn range_around(cost: &Number, changes: [f64; 2]) -> [Number; 3] {
    let mut ends = changes.map(|change| cost.plus(&Number::from_f64(change).unwrap_or_default()));
    ends.sort();
    let [low, high] = ends;
    [low, cost.clone(), high]
}

impl Solver {
    /// For the cost of each of these columns alone, an estimate of the values for which every optimal solution stays
    /// optimal. It lies inside the range of [`Solver::true_ranges`], and may be far narrower: it is a single value
    /// for a column that differs between optimal solutions.
    ///
    /// It needs no basis. It runs the interior-point method, in f64 whatever the precision, and is refused where that
    /// finds no optimum.
    ///
    /// ```
    /// use anyplex::{Model, ReadOptions, Solver};
    ///
    /// let text = "Maximize\n x + y\nSubject To\n x + 2 y <= 3\n 2 x + y <= 3\nEnd";
    /// let solver = Solver::new(Model::from_bytes(text.as_bytes(), &ReadOptions::default())?.0);
    /// let high = solver.interior_ranges(&[0])?.high().to_f64()[0];
    /// assert!(1.999 < high && high <= 2.0);
    /// # Ok::<(), anyplex::Error>(())
    /// ```
    pub fn interior_ranges(&self, columns: &[usize]) -> Result<Ranges> {
        columns.iter().try_for_each(|&column| check_index(column, "column", self.model().column_count()))?;
        self.within_limits(|interrupt| self.estimate_ranges(columns, interrupt))
    }

    fn estimate_ranges(&self, columns: &[usize], interrupt: &Interrupt) -> Result<Ranges> {
        let (model, pool) = (self.model(), &Pool::new(self.options().threads));
        let refusal = |cause| unavailable(format!("there is no interior optimum, because {cause}"));
        let mut problem = Problem::<f64>::new((), model);
        if model.bounds().any(|bounds| bounds.lower > bounds.upper) {
            return Err(refusal("some bounds cross"));
        } else if !problem.is_in_range() {
            return Err(refusal("the model has a number beyond the range of f64"));
        }
        let scaling = Scaling::new(&problem, Scaler::Auto);
        scaling.apply(&mut problem);
        let mut monitor = Monitor::new(interrupt.clone(), u64::MAX, None);
        let end = Interior::new(&problem, Variant::PrimalDual, &mut monitor)
            .and_then(|interior| interior.pursuing_the_limit().solve(&problem, pool, &mut monitor));
        let point = match end.map_err(unfinished)? {
            End { point: Some(point), trouble: None } => point,
            End { trouble, .. } => return Err(refusal(trouble.unwrap_or("it has stalled"))),
        };
        let changes = cost_changes(&problem, &point, columns, pool, interrupt).map_err(unfinished)?;
        let line = |(&column, changes): (&usize, [f64; 2])| {
            let mut unit = model.sense.sign();
            scaling.apply_to_cost(column, &mut unit);
            range_around(model.columns.at(column).cost, changes.map(|change| change / unit))
        };
        Ok(Ranges::new(self.precision(), &columns.iter().zip(changes).map(line).collect::<Vec<_>>()))
    }
}
