//! For a nearly optimal basis whose tableau has long rows and short columns: sweeps over the attractive variables that compute no row.
//!
//! Each candidate is priced from its own column, which its pivot needs anyway. All reduced costs are computed afresh between two
//! sweeps. Where that would cost more than the rows, another rule keeps them up.

use super::rule::{Candidate, ColumnPricing};
use crate::number::Scalar;
use crate::simplex::state::SimplexState;
use crate::sparse::Vector;

/// Sweeps need a row to cost so many columns, because their choices are worse.
const COLUMNS_PER_ROW: f64 = 20.0;
/// The costs are judged after so many pivots of the other rule, once their rows have cost this share of pricing all variables.
/// Judging costs about that.
const SAMPLE: f64 = 16.0;
const PLANNING_SHARE: f64 = 0.1;

pub(super) struct Sweeping<T: Scalar> {
    rule: Box<dyn ColumnPricing<T>>,
    is_feasible: bool,
    /// While a sweep is under way: the candidates that are left, with the best last.
    sweep: Option<Vec<u32>>,
    has_pivoted: bool,
    /// The other rule's pivots since the last decision, with the work of their columns and of their rows.
    pivots: f64,
    column_work: f64,
    row_work: f64,
    /// The state's work when the present step began.
    step_begun: usize,
}

impl<T: Scalar> Sweeping<T> {
    pub(super) fn new(rule: Box<dyn ColumnPricing<T>>) -> Self {
        Self {
            rule,
            is_feasible: false,
            sweep: None,
            has_pivoted: false,
            pivots: 0.0,
            column_work: 0.0,
            row_work: 0.0,
            step_begun: 0,
        }
    }

    /// The candidates of a sweep, if that is expected to pay. The reduced costs must be up to date.
    fn plan(&self, state: &SimplexState<T>) -> Option<Vec<u32>> {
        if !self.is_feasible || self.pivots < SAMPLE || self.row_work < COLUMNS_PER_ROW * self.column_work {
            return None;
        }
        let mut candidates = Vec::from_iter(
            (0..state.reduced.len() as u32).filter(|&variable| state.is_attractive(variable as usize)),
        );
        let size = |variable: &u32| state.reduced[*variable as usize].magnitude();
        candidates.sort_unstable_by(|left, right| size(left).total_cmp(&size(right)));
        let spared = candidates.len() as f64 * self.row_work / self.pivots;
        (spared > state.factorization.overhead() as f64).then_some(candidates)
    }

    /// The work since the last call.
    fn lap(&mut self, state: &SimplexState<T>) -> f64 {
        (state.work_done - std::mem::replace(&mut self.step_begun, state.work_done)) as f64
    }

    fn begin_sample(&mut self) {
        (self.pivots, self.column_work, self.row_work) = (0.0, 0.0, 0.0);
    }
}

impl<T: Scalar> ColumnPricing<T> for Sweeping<T> {
    fn rebuild(&mut self, state: &mut SimplexState<T>, feasible: bool) {
        self.is_feasible = feasible;
        self.sweep = self.plan(state);
        if self.sweep.is_none() {
            self.rule.rebuild(state, feasible);
        }
    }

    fn choose(&mut self, state: &mut SimplexState<T>) -> Option<usize> {
        match &self.sweep {
            Some(sweep) if sweep.is_empty() => {
                state.compute_reduced_costs();
                // Candidates that their columns refute again and again are left to the other rule.
                if !std::mem::take(&mut self.has_pivoted) {
                    self.begin_sample();
                }
                self.rebuild(state, self.is_feasible);
            }
            None if self.pivots >= SAMPLE
                && self.row_work > PLANNING_SHARE * state.factorization.overhead() as f64 =>
            {
                self.sweep = self.plan(state);
                if self.sweep.is_none() {
                    self.begin_sample();
                }
            }
            _ => {}
        }
        match &mut self.sweep {
            Some(sweep) => sweep.pop().map(|variable| variable as usize),
            None => {
                self.lap(state);
                self.rule.choose(state)
            }
        }
    }

    fn offer(&mut self, state: &mut SimplexState<T>, most: usize, candidates: &mut Vec<Candidate>) {
        self.rule.offer(state, most, candidates);
    }

    fn confirm(&mut self, state: &mut SimplexState<T>, entering: usize) -> bool {
        if self.sweep.is_some() {
            state.price_column(entering);
            return state.is_attractive(entering);
        }
        self.column_work += self.lap(state);
        self.rule.confirm(state, entering)
    }

    fn reject(&mut self) {
        if self.sweep.is_none() {
            self.rule.reject();
        }
    }

    fn solve_leaving(&mut self, state: &mut SimplexState<T>, position: usize) {
        if self.sweep.is_some() {
            state.prepare_exchange(position)
        } else {
            self.rule.solve_leaving(state, position)
        }
    }

    fn compute_row(&mut self, state: &mut SimplexState<T>) {
        if self.sweep.is_some() { state.row.clear() } else { self.rule.compute_row(state) }
    }

    fn update(&mut self, state: &SimplexState<T>, position: usize, leaving: usize) {
        self.has_pivoted = self.sweep.is_some();
        if self.sweep.is_none() {
            self.row_work += self.lap(state);
            self.pivots += 1.0;
            self.rule.update(state, position, leaving);
        }
    }

    fn follow_costs(&mut self, state: &mut SimplexState<T>, changes: &mut Vector<T>) {
        self.rule.follow_costs(state, changes);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::factor::Lu;
    use crate::model::{Problem, ProblemStatus};
    use crate::monitor::{Interrupt, Monitor};
    use crate::simplex::budget::Budget;
    use crate::simplex::perturbation::Perturbation;
    use crate::simplex::primal::Primal;
    use crate::simplex::primal::pricing::weighted::Weighted;
    use crate::simplex::run::Run;
    use crate::simplex::{Settings, SimplexOutcome};

    /// A packing problem, whose logical basis is feasible.
    fn packing(random: &mut fastrand::Rng) -> Problem<f64> {
        const ROWS: usize = 40;
        let mut problem = Problem::with_capacity((), ROWS, 0, 0);
        for _ in 0..300 {
            let first = random.usize(..ROWS / 2);
            for row in [first, first + random.usize(1..ROWS / 2)] {
                problem.matrix.push(row, &(0.1 + random.f64()));
            }
            problem.close_variable(-random.f64(), 0.0, [1.0, f64::INFINITY][random.usize(..2)]);
        }
        (0..ROWS).for_each(|row| problem.add_logical(row, f64::NEG_INFINITY, 1.0 + random.f64()));
        problem
    }

    #[test]
    fn sweeps_alone_reach_the_optimum() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20 {
            let problem = packing(&mut random);
            let (start, mut budget) = (problem.logical_basis(), Budget::of_solve(problem.variable_count()));
            let mut state = SimplexState::new(problem, &start, Box::new(Lu::new(())));
            state.restore();
            state.refresh().unwrap();
            let mut primal = Primal::new(&state, &Settings::default());
            let rule = Sweeping::new(Box::new(Weighted::new(&state, false)));
            // Rows that seem so dear are never computed.
            primal.pricing = Box::new(Sweeping { pivots: SAMPLE, row_work: 1e30, ..rule });
            let perturbation = Perturbation::new(&mut state, 1, true);
            let (mut run, mut monitor) =
                (Run::new(&state, perturbation), Monitor::new(Interrupt::default(), u64::MAX, None));
            let outcome = run.go_on(&mut primal, &mut state, usize::MAX, &mut budget, &mut monitor);
            assert!(matches!(outcome, Ok(SimplexOutcome::Finished(ProblemStatus::Optimal))), "{outcome:?}");
            state.restore();
            state.refresh().unwrap();
            assert!(state.is_primal_feasible() && state.is_dual_feasible() && monitor.iterations() > 20);
        }
    }
}
