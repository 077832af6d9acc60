//! What a basis shows when a solve has ended without an answer: its point, its duals, and a bound on the optimum.

use super::Solver;
use crate::error::{Error, ErrorKind, Result};
use crate::model::{Answer, BasisStatus, HiddenBounds, Model, Problem, ProblemStatus, Revision, Values};
use crate::monitor::{Interrupt, Monitor};
use crate::solver::method::{ScaledSimplex, Strategy};
use crate::solver::options::Precision;
use crate::solver::outcome::Outcome;
use crate::solver::warm::{self, WarmState};
use crate::verify::WarmProof;

/// A proven objective is right to more digits than these.
const PROVEN_ACCURACY: f64 = 1e-9;

/// The basic solution of a solver's basis, in doubles, whether or not it is feasible.
///
/// ```
/// use anyplex::{Model, Solver, Status};
///
/// let text = b"min x + y\nst\n 3 x + y >= 3\n x + 2 y >= 2\nend";
/// let mut solver = Solver::new(Model::from_bytes(text, &Default::default())?.0);
/// solver.options_mut().read_from_bytes(b"iteration_limit = 1\npresolve = false")?;
/// assert_eq!(solver.solve().status(), Status::IterationLimit);
/// let point = solver.last_point()?;
/// assert!(point.is_dual_feasible() && !point.is_primal_feasible());
/// assert!((0.99..=1.4).contains(&solver.proven_bound()?));
/// # Ok::<(), anyplex::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LastPoint {
    objective: f64,
    /// Both are by variable.
    values: Vec<f64>,
    reduced_costs: Vec<f64>,
    column_count: usize,
    feasibility: [bool; 2],
}

impl LastPoint {
    /// The objective at the point, with its constant. Only [`Solver::proven_bound`] is a bound on the optimum for certain.
    pub fn objective(&self) -> f64 {
        self.objective
    }

    /// The value of each column.
    pub fn values(&self) -> &[f64] {
        &self.values[..self.column_count]
    }

    /// The activity of each row.
    pub fn activities(&self) -> &[f64] {
        &self.values[self.column_count..]
    }

    /// The dual of each row, with the signs of [`Solution::duals`](crate::Solution::duals).
    pub fn duals(&self) -> &[f64] {
        &self.reduced_costs[self.column_count..]
    }

    /// The reduced cost of each column.
    pub fn reduced_costs(&self) -> &[f64] {
        &self.reduced_costs[..self.column_count]
    }

    /// Whether the basic solution is within all bounds. In `f64` a yes holds within the tolerance, and in any other
    /// precision it is proven.
    pub fn is_primal_feasible(&self) -> bool {
        self.feasibility[0]
    }

    /// Likewise whether its duals and reduced costs have the signs of an optimum.
    pub fn is_dual_feasible(&self) -> bool {
        self.feasibility[1]
    }

    fn of_optimum(answer: &Answer<Values>) -> Option<Self> {
        let Answer::Optimal { objective, values, activities, reduced_costs, duals } = answer else {
            return None;
        };
        Some(Self {
            objective: objective.get(0)?.to_f64(),
            values: [values.to_f64(), activities.to_f64()].concat(),
            reduced_costs: [reduced_costs.to_f64(), duals.to_f64()].concat(),
            column_count: values.len(),
            feasibility: [true; 2],
        })
    }
}

/// A simplex in doubles at the solver's basis, with factors.
pub(super) struct Evaluation<'a> {
    pub(super) model: &'a Model,
    pub(super) simplex: &'a mut ScaledSimplex<f64>,
    /// Those of the simplex, which has repaired the basis if it was none.
    pub(super) statuses: &'a [BasisStatus],
    /// Primal and dual, within the tolerances.
    feasibility: [bool; 2],
    /// What the model lacks meanwhile.
    hidden: &'a HiddenBounds,
}

fn unavailable(message: &str) -> Error {
    Error::new(ErrorKind::Unavailable, message)
}

impl Solver {
    /// The point and the duals of the present basis on the present model. After a limit, a cancellation or a cut-off, they are where
    /// the simplex has stopped. A basis that is singular or incomplete is filled up with logicals first.
    ///
    /// A solve pays nothing for this until it is called. It fails if there is no basis, or if bounds cross.
    pub fn last_point(&mut self) -> Result<LastPoint> {
        if let Some(optimum) = self.standing_answer().and_then(LastPoint::of_optimum) {
            return Ok(optimum);
        }
        // The tolerances of doubles say nothing to a wider type.
        self.basic_solution(self.options.precision != Precision::F64)
    }

    pub(super) fn basic_solution(&mut self, proves: bool) -> Result<LastPoint> {
        self.evaluate(|Evaluation { model, simplex, statuses, feasibility, hidden }| {
            let [mut primal, mut dual] = feasibility;
            let (interrupt, mut proven) = (&Interrupt::default(), None);
            if proves && primal {
                proven = simplex.ask_proof(model, statuses, interrupt, WarmProof::feasible_point).flatten();
                primal = proven.is_some();
            }
            if proves && dual {
                dual = simplex
                    .ask_proof(model, statuses, interrupt, |proof, basis, _| {
                        proof.proves_dual_feasible(basis)
                    })
                    .unwrap_or(false);
            }
            let (estimates, mut reduced_costs) = simplex.values_and_reduced_costs(&ProblemStatus::Optimal);
            // Only proven values can show that the hidden bounds are kept: cancellation may leave an estimate no right digit.
            let values = proven.unwrap_or(estimates);
            primal &= hidden.passed_by(|variable| values[variable]).is_empty();
            for (reduced_cost, &status) in reduced_costs.iter_mut().zip(statuses) {
                *reduced_cost =
                    if status == BasisStatus::Basic { 0.0 } else { *reduced_cost * model.sense.sign() + 0.0 };
            }
            let terms = model.columns.iter().zip(&values).map(|(column, value)| column.cost.to_f64() * value);
            let objective = model.constant.to_f64() + terms.sum::<f64>();
            let (column_count, feasibility) = (model.column_count(), [primal, dual]);
            LastPoint { objective, values, reduced_costs, column_count, feasibility }
        })
    }

    /// A number that no feasible point's objective is better than: a lower bound of a minimum, and an upper bound of a maximum. It is
    /// proven in every precision, from the duals of the present basis or from the last answer, and is infinite where those show
    /// nothing. For a model that is proven infeasible it is the opposite infinity.
    ///
    /// It fails if there is no basis.
    pub fn proven_bound(&mut self) -> Result<f64> {
        let (sign, proves) = (self.model.sense.sign(), self.options.precision.proves());
        let mut least = match self.standing_answer().filter(|_| proves).cloned() {
            Some(Answer::Infeasible { .. }) => return Ok(sign * f64::INFINITY),
            Some(Answer::Optimal { objective, .. }) => {
                let optimum = sign * objective.to_f64()[0].clamp(f64::MIN, f64::MAX);
                optimum - PROVEN_ACCURACY * optimum.abs() - f64::MIN_POSITIVE
            }
            _ if self.basis().is_some() && Outcome::of_crossed_bounds(&self.model, None).is_some() => {
                return Ok(sign * f64::INFINITY);
            }
            _ => f64::NEG_INFINITY,
        };
        let bound = self.evaluate(|Evaluation { model, simplex, statuses, .. }| {
            simplex.ask_proof(model, statuses, &Interrupt::default(), |proof, basis, _| {
                proof.dual_bound(basis)
            })?
        });
        match bound {
            Ok(Some(bound)) => least = least.max(sign * bound),
            Err(error) if self.basis().is_none() => return Err(error),
            _ => {}
        }
        Ok(sign * least + 0.0)
    }

    fn standing_answer(&mut self) -> Option<&Answer<Values>> {
        self.review_bounds();
        let revision = Revision::new(&self.model, self.model.changes_since(&self.bookmark)?);
        Some(&self.warm.as_ref()?.standing_answer(&revision, &self.options)?.verified.answer)
    }

    /// Brings the warm state up to date as a solve would, and keeps it for the next one if that starts in doubles.
    pub(super) fn evaluate<R>(&mut self, work: impl FnOnce(Evaluation<'_>) -> R) -> Result<R> {
        self.need_room("evaluate the basis")?;
        self.review_bounds();
        self.relaxed(|solver, hidden| solver.evaluate_relaxed(hidden, work))
    }

    fn evaluate_relaxed<R>(
        &mut self,
        hidden: &HiddenBounds,
        work: impl FnOnce(Evaluation<'_>) -> R,
    ) -> Result<R> {
        let Self { model, bookmark, optimal_in, warm, options, .. } = self;
        let basis = model.basis().ok_or_else(|| unavailable("there is no basis: solve first"))?.statuses();
        let revision = model
            .changes_since(bookmark)
            .filter(|_| warm.is_some())
            .map(|changes| Revision::new(model, changes));
        if Outcome::of_crossed_bounds(model, revision.as_ref()).is_some() {
            return Err(unavailable("a lower bound exceeds its upper bound, so there is no basic solution"));
        }
        let keeps = options.precision.proves() || options.precision == Precision::F64;
        let is_unchanged = revision.is_some() && model.is_unchanged_since(bookmark);
        let mut start = warm.take_if(|_| keeps).zip(revision.as_ref());
        let status = warm::expected_status(start.as_ref());
        let answer = start.as_mut().and_then(|(state, _)| state.answer.take()).filter(|_| is_unchanged);
        let mut simplex = match start.and_then(|(state, revision)| state.update::<f64>(revision, options)) {
            Some(simplex) => simplex,
            None => {
                let problem = Some(Problem::<f64>::new((), model)).filter(Problem::is_in_range);
                let problem = problem
                    .ok_or_else(|| unavailable("the model has a number beyond the range of doubles"))?;
                let mut monitor = Monitor::new(Interrupt::default(), 0, None);
                let strategy = Strategy::select(&problem, true, options, &mut monitor);
                Box::new(ScaledSimplex::new(problem, Some(basis), strategy, monitor.interrupt()))
            }
        };
        simplex.simplex.warm_start(basis, None);
        let feasibility =
            simplex.simplex.evaluate().map_err(|_| unavailable("the basis cannot be factorized"))?;
        let mut statuses = simplex.statuses().to_vec();
        model.settle_rounded(&mut statuses);
        let result =
            work(Evaluation { model, simplex: &mut simplex, statuses: &statuses, feasibility, hidden });
        if keeps {
            warm.insert(WarmState::new(simplex, options).with_status(status)).answer = answer;
            optimal_in.take_if(|_| !is_unchanged);
            model.mark(bookmark);
        }
        Ok(result)
    }
}
