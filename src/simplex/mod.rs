//! The revised simplex method, primal and dual, in any arithmetic.
//!
//! Both methods work on one [`SimplexState`]. To get past degeneracy each may perturb the problem a little: the dual its
//! costs, the primal its bounds. What one leaves wrong on the true problem is the other's starting point.

mod breakpoints;
mod crash;
mod crossover;
mod dual;
mod method;
mod perturbation;
mod primal;
mod rival;
mod settings;
mod state;
mod tournament;
mod watchdog;

pub(crate) use crash::{Crash, basis_of_sets};
pub(crate) use crossover::basis_from_point;
use dual::Dual;
use perturbation::Perturbation;
use primal::Primal;
pub(crate) use rival::{Rival, Tally};
pub(crate) use settings::{
    Algorithm, AntiDegeneracy, DualPhase1, Pricing, PrimalPhase1, Settings, Structure,
};
use state::SimplexState;

use crate::factor::{Factorization, estimate_condition};
use crate::model::{BasicSolution, BasisStatus, Problem, ProblemStatus};
use crate::monitor::{Activity, Halt, Monitor};
use crate::number::{Scalar, Tolerances};

/// How often the methods may hand over to each other before the arithmetic is judged too narrow.
const MAX_ROUNDS: u32 = 24;
/// An optimum is polished with tolerances that are so many bits tighter, for at most so many rounds.
const POLISHING_BITS: i32 = 8;
const POLISHING_ROUNDS: u32 = 5;
/// After so many rounds the cut-off is no longer watched: the true costs keep refuting what the perturbed ones say.
const CUTOFF_ROUNDS: u32 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Course {
    Whole,
    /// Only the last rounds, which perturb the least.
    Polish,
}

/// A problem with a basis, its factors and its pricing weights, all of which last from one solve to the next.
pub(crate) struct Simplex<T: Scalar> {
    state: SimplexState<T>,
    settings: Settings,
    dual: Option<Dual<T>>,
    primal: Option<Primal<T>>,
    /// The reported objective beyond which the dual method may halt.
    cutoff: Option<f64>,
}

impl<T: Scalar> Simplex<T> {
    /// Starts from any statuses, whether or not they make a basis. No variable's bounds may cross.
    pub(crate) fn new(
        problem: Problem<T>,
        start: &[BasisStatus],
        factor: Box<dyn Factorization<T>>,
        settings: Settings,
    ) -> Self {
        Self {
            state: SimplexState::new(problem, start, factor),
            settings,
            dual: None,
            primal: None,
            cutoff: None,
        }
    }

    /// Whether it can [`Simplex::grow`]. A new column might belong to two sets.
    pub(crate) fn can_grow(&self) -> bool {
        self.settings.structure.is_none()
    }

    /// Goes on with a problem that has the same matrix, and further rows and columns after it.
    pub(crate) fn grow(self, problem: Problem<T>) -> Self {
        let mut grown = Self { state: self.state.grown(problem), primal: None, ..self };
        grown.dual.iter_mut().for_each(|dual| dual.grow(&grown.state));
        grown
    }

    /// Prepares for another solve from these statuses. Factors and weights last if the basic variables are the same.
    pub(crate) fn resume(&mut self, statuses: &[BasisStatus]) {
        self.state.tolerances = Tolerances::new(self.state.problem.context);
        self.state.move_to(statuses);
        self.settings.is_warm = true;
    }

    /// Lets solves halt at a dual feasible basis whose reported objective is worse than this.
    pub(crate) fn set_cutoff(&mut self, cutoff: Option<f64>) {
        self.cutoff = cutoff;
    }

    /// Lets a rival look on during the next solve, and take it over.
    pub(crate) fn admit(&mut self, rival: Box<dyn Rival>) {
        self.state.contest.rival = Some(rival);
    }

    /// Pivots until the basis proves a status. With no `algorithm`, the basis's feasibility chooses one.
    pub(crate) fn solve(
        &mut self,
        algorithm: Option<Algorithm>,
        monitor: &mut Monitor<'_>,
    ) -> Result<ProblemStatus, Halt> {
        self.state.factorization.watch(monitor.interrupt());
        let mut result = self.alternate(algorithm, Course::Whole, monitor);
        if let Some(statuses) = std::mem::take(&mut self.state.contest).winner {
            self.state.move_to(&statuses);
            (self.dual, self.primal) = (None, None);
            self.settings.follow_crossover();
            result = self.alternate(None, Course::Whole, monitor);
        }
        let result = match result {
            Ok(ProblemStatus::Optimal) => self.polish(monitor).map(|()| ProblemStatus::Optimal),
            result => result,
        };
        result.inspect_err(|_| self.state.restore())
    }

    /// Removes an optimum's small violations, if that works. Over long edges they add up to digits of the objective.
    fn polish(&mut self, monitor: &mut Monitor<'_>) -> Result<(), Halt> {
        let tolerances = self.state.tolerances.clone();
        self.state.tighten(POLISHING_BITS);
        let outcome = (!self.state.is_primal_feasible() || !self.state.is_dual_feasible())
            .then(|| (self.statuses().to_vec(), self.alternate(None, Course::Polish, monitor)));
        self.state.tolerances = tolerances;
        match outcome {
            None | Some((_, Ok(ProblemStatus::Optimal))) => Ok(()),
            Some((statuses, Ok(_) | Err(Halt::Numerical(_) | Halt::Cutoff))) => {
                self.state.move_to(&statuses);
                self.state.refresh()
            }
            Some((_, Err(halt))) => Err(halt),
        }
    }

    /// Runs the methods in turn, until one leaves a basis that proves a status on the true problem.
    fn alternate(
        &mut self,
        first: Option<Algorithm>,
        course: Course,
        monitor: &mut Monitor<'_>,
    ) -> Result<ProblemStatus, Halt> {
        let mut unbounded = None;
        let Problem { objective_offset, objective_factor, .. } = self.state.problem;
        let cutoff =
            self.cutoff.map_or(f64::INFINITY, |cutoff| (cutoff - objective_offset) / objective_factor);
        // The dual method aims a little further, so that its perturbed costs and rounding leave the true objective beyond.
        let aim = cutoff + self.state.tolerance() * (1.0 + cutoff.abs());
        let first_round = if course == Course::Polish { MAX_ROUNDS - POLISHING_ROUNDS } else { 0 };
        for round in first_round..MAX_ROUNDS {
            let state = &mut self.state;
            monitor.profile.begin(Activity::Factor);
            state.restore();
            state.refresh()?;
            let (primal_feasible, dual_feasible) = (state.is_primal_feasible(), state.is_dual_feasible());
            if T::COSTLY {
                monitor.interrupt().check()?;
            }
            let natural = match (primal_feasible, dual_feasible, unbounded.take()) {
                (true, true, _) => return Ok(ProblemStatus::Optimal),
                (true, false, Some(status)) => return Ok(status),
                (true, false, None) => Algorithm::Primal,
                (false, true, _)
                    if aim.is_finite() && state.objective(&mut state.scratch.clone()) > cutoff =>
                {
                    return Err(Halt::Cutoff);
                }
                (false, ..) => Algorithm::Dual,
            };
            let opens_polish = course == Course::Polish && round == first_round;
            let perturbation = opens_polish
                .then(|| Perturbation::against_many_violations(state, POLISHING_BITS))
                .flatten()
                .unwrap_or_else(|| Perturbation::new(state, round, self.settings.is_warm));
            let algorithm = first.filter(|_| round == 0).unwrap_or(natural);
            let aim = if round < CUTOFF_ROUNDS { aim } else { f64::INFINITY };
            let status = match self.run(algorithm, perturbation, aim, monitor) {
                Err(Halt::Cutoff) => continue,
                status => status?,
            };
            match status {
                ProblemStatus::Infeasible(_) => {
                    self.state.restore();
                    return Ok(status);
                }
                // The ray stands, but its starting point must also be feasible for the true bounds.
                ProblemStatus::Unbounded { .. } => unbounded = Some(status),
                ProblemStatus::Optimal => {}
            }
        }
        Err(Halt::Numerical("the primal and dual methods keep undoing each other's work"))
    }

    /// One run of one method, on the problem as the perturbation perturbs it. Only the dual watches the cut-off.
    fn run(
        &mut self,
        algorithm: Algorithm,
        perturbation: Perturbation<T>,
        cutoff: f64,
        monitor: &mut Monitor<'_>,
    ) -> Result<ProblemStatus, Halt> {
        let Self { state, settings, dual, primal, .. } = self;
        match algorithm {
            Algorithm::Dual => {
                let dual = dual.get_or_insert_with(|| Dual::new(state, settings));
                dual.solve(state, perturbation, cutoff, monitor)
            }
            Algorithm::Primal => {
                let primal = primal.get_or_insert_with(|| Primal::new(state, settings));
                primal.solve(state, perturbation, monitor)
            }
        }
    }

    /// Makes later solves stricter about violations, by so many bits.
    pub(crate) fn tighten(&mut self, bits: i32) {
        self.state.tighten(bits);
    }

    /// An estimate of the basis's condition number, after a solve.
    pub(crate) fn condition(&mut self) -> f64 {
        let SimplexState { problem, header, factorization, .. } = &mut self.state;
        estimate_condition(problem.context, factorization.factor.as_mut(), &problem.matrix, header.basic())
    }

    pub(crate) fn problem(&self) -> &Problem<T> {
        &self.state.problem
    }

    /// The problem, whose bounds and costs may be changed between solves.
    pub(crate) fn problem_mut(&mut self) -> &mut Problem<T> {
        &mut self.state.problem
    }

    /// The status of each variable.
    pub(crate) fn statuses(&self) -> &[BasisStatus] {
        self.state.header.statuses()
    }

    /// The numbers behind the status that [`Simplex::solve`] has just returned. If it was halted in the middle of a
    /// factorization, they are zeros.
    pub(crate) fn solution(&mut self, status: &ProblemStatus) -> BasicSolution<T> {
        self.state.solution(status)
    }
}
