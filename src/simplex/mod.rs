//! The revised simplex method, primal and dual, in any arithmetic.
//!
//! Both methods work on one [`Tableau`]. To get past degeneracy each may bend the problem a little: the dual its
//! costs, the primal its bounds. What one leaves wrong on the true problem is the other's starting point.

mod breakpoints;
mod crash;
mod dual;
mod inverse;
mod method;
mod nonbasic_rows;
mod partition;
mod perturbation;
mod primal;
mod push;
mod rival;
mod scaling;
mod settings;
mod tableau;
mod tournament;
mod watchdog;

pub(crate) use crash::{Crash, basis_of_sets};
use dual::Dual;
use perturbation::Perturbation;
use primal::Primal;
pub(crate) use push::basis_from_point;
pub(crate) use rival::{Rival, Tally};
pub(crate) use scaling::{Scaler, Scaling};
pub(crate) use settings::{Algorithm, Degeneracy, DualPhase1, Pricing, PrimalPhase1, Settings, Structure};
use tableau::Tableau;

use crate::factor::{Factorization, estimate_condition};
use crate::model::{BasisStatus, Evidence, Problem, Verdict};
use crate::monitor::{Activity, Halt, Monitor};
use crate::number::{Scalar, Tolerances};

/// How often the methods may hand over to each other before the arithmetic is judged too narrow.
const MAX_ROUNDS: u32 = 24;
/// An optimum is polished with tolerances that are so many bits tighter, for at most so many rounds.
const POLISHING_BITS: i32 = 8;
const POLISHING_ROUNDS: u32 = 5;
/// After so many rounds the cut-off is no longer watched: the true costs keep refuting what the bent ones say.
const CUTOFF_ROUNDS: u32 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Course {
    Whole,
    /// Only the last rounds, which perturb the least.
    Polish,
}

/// A problem with a basis, its factors and its pricing weights, all of which last from one solve to the next.
pub(crate) struct Simplex<T: Scalar> {
    tableau: Tableau<T>,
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
            tableau: Tableau::new(problem, start, factor),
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
        let mut grown = Self { tableau: self.tableau.grown(problem), primal: None, ..self };
        grown.dual.iter_mut().for_each(|dual| dual.grow(&grown.tableau));
        grown
    }

    /// Prepares for another solve from these statuses. Factors and weights last if the basic variables are the same.
    pub(crate) fn resume(&mut self, statuses: &[BasisStatus]) {
        self.tableau.tolerances = Tolerances::new(self.tableau.problem.context);
        self.tableau.move_to(statuses);
        self.settings.is_warm = true;
    }

    /// Lets solves halt at a dual feasible basis whose reported objective is worse than this.
    pub(crate) fn set_cutoff(&mut self, cutoff: Option<f64>) {
        self.cutoff = cutoff;
    }

    /// Lets a rival look on during the next solve, and take it over.
    pub(crate) fn admit(&mut self, rival: Box<dyn Rival>) {
        self.tableau.contest.rival = Some(rival);
    }

    /// Pivots until the basis proves a verdict. With no `algorithm`, the basis's feasibility chooses one.
    pub(crate) fn solve(
        &mut self,
        algorithm: Option<Algorithm>,
        monitor: &mut Monitor<'_>,
    ) -> Result<Verdict, Halt> {
        self.tableau.inverse.watch(monitor.interrupt());
        let mut result = self.alternate(algorithm, Course::Whole, monitor);
        if let Some(statuses) = std::mem::take(&mut self.tableau.contest).winner {
            self.tableau.move_to(&statuses);
            (self.dual, self.primal) = (None, None);
            self.settings.follow_crossover();
            result = self.alternate(None, Course::Whole, monitor);
        }
        let result = match result {
            Ok(Verdict::Optimal) => self.polish(monitor).map(|()| Verdict::Optimal),
            result => result,
        };
        result.inspect_err(|_| self.tableau.restore())
    }

    /// Removes an optimum's small violations, if that works. Over long edges they add up to digits of the objective.
    fn polish(&mut self, monitor: &mut Monitor<'_>) -> Result<(), Halt> {
        let tolerances = self.tableau.tolerances.clone();
        self.tableau.tighten(POLISHING_BITS);
        let outcome = (!self.tableau.is_primal_feasible() || !self.tableau.is_dual_feasible())
            .then(|| (self.statuses().to_vec(), self.alternate(None, Course::Polish, monitor)));
        self.tableau.tolerances = tolerances;
        match outcome {
            None | Some((_, Ok(Verdict::Optimal))) => Ok(()),
            Some((statuses, Ok(_) | Err(Halt::Numerical(_) | Halt::Cutoff))) => {
                self.tableau.move_to(&statuses);
                self.tableau.refresh()
            }
            Some((_, Err(halt))) => Err(halt),
        }
    }

    /// Runs the methods in turn, until one leaves a basis that proves a verdict on the true problem.
    fn alternate(
        &mut self,
        first: Option<Algorithm>,
        course: Course,
        monitor: &mut Monitor<'_>,
    ) -> Result<Verdict, Halt> {
        let mut unbounded = None;
        let Problem { objective_offset, objective_factor, .. } = self.tableau.problem;
        let cutoff =
            self.cutoff.map_or(f64::INFINITY, |cutoff| (cutoff - objective_offset) / objective_factor);
        // The dual method aims a little further, so that its bent costs and rounding leave the true objective beyond.
        let aim = cutoff + self.tableau.tolerance() * (1.0 + cutoff.abs());
        let first_round = if course == Course::Polish { MAX_ROUNDS - POLISHING_ROUNDS } else { 0 };
        for round in first_round..MAX_ROUNDS {
            let tableau = &mut self.tableau;
            monitor.profile.begin(Activity::Factor);
            tableau.restore();
            tableau.refresh()?;
            let (primal_feasible, dual_feasible) = (tableau.is_primal_feasible(), tableau.is_dual_feasible());
            if T::COSTLY {
                monitor.interrupt().check()?;
            }
            let natural = match (primal_feasible, dual_feasible, unbounded.take()) {
                (true, true, _) => return Ok(Verdict::Optimal),
                (true, false, Some(verdict)) => return Ok(verdict),
                (true, false, None) => Algorithm::Primal,
                (false, true, _)
                    if aim.is_finite() && tableau.objective(&mut tableau.scratch.clone()) > cutoff =>
                {
                    return Err(Halt::Cutoff);
                }
                (false, ..) => Algorithm::Dual,
            };
            let opens_polish = course == Course::Polish && round == first_round;
            let perturbation = opens_polish
                .then(|| Perturbation::against_many_violations(tableau, POLISHING_BITS))
                .flatten()
                .unwrap_or_else(|| Perturbation::new(tableau, round, self.settings.is_warm));
            let algorithm = first.filter(|_| round == 0).unwrap_or(natural);
            let aim = if round < CUTOFF_ROUNDS { aim } else { f64::INFINITY };
            let verdict = match self.run(algorithm, perturbation, aim, monitor) {
                Err(Halt::Cutoff) => continue,
                verdict => verdict?,
            };
            match verdict {
                Verdict::Infeasible(_) => {
                    self.tableau.restore();
                    return Ok(verdict);
                }
                // The ray stands, but its starting point must also be feasible for the true bounds.
                Verdict::Unbounded { .. } => unbounded = Some(verdict),
                Verdict::Optimal => {}
            }
        }
        Err(Halt::Numerical("the primal and dual methods keep undoing each other's work"))
    }

    /// One run of one method, on the problem as the perturbation bends it. Only the dual watches the cut-off.
    fn run(
        &mut self,
        algorithm: Algorithm,
        perturbation: Perturbation<T>,
        cutoff: f64,
        monitor: &mut Monitor<'_>,
    ) -> Result<Verdict, Halt> {
        let Self { tableau, settings, dual, primal, .. } = self;
        match algorithm {
            Algorithm::Dual => {
                let dual = dual.get_or_insert_with(|| Dual::new(tableau, settings));
                dual.solve(tableau, perturbation, cutoff, monitor)
            }
            Algorithm::Primal => {
                let primal = primal.get_or_insert_with(|| Primal::new(tableau, settings));
                primal.solve(tableau, perturbation, monitor)
            }
        }
    }

    /// Makes later solves stricter about violations, by so many bits.
    pub(crate) fn tighten(&mut self, bits: i32) {
        self.tableau.tighten(bits);
    }

    /// An estimate of the basis's condition number, after a solve.
    pub(crate) fn condition(&mut self) -> f64 {
        let Tableau { problem, partition, inverse, .. } = &mut self.tableau;
        estimate_condition(problem.context, inverse.factor.as_mut(), &problem.matrix, partition.basic())
    }

    pub(crate) fn problem(&self) -> &Problem<T> {
        &self.tableau.problem
    }

    /// The problem, whose bounds and costs may be changed between solves.
    pub(crate) fn problem_mut(&mut self) -> &mut Problem<T> {
        &mut self.tableau.problem
    }

    /// The status of each variable.
    pub(crate) fn statuses(&self) -> &[BasisStatus] {
        self.tableau.partition.statuses()
    }

    /// The numbers behind the verdict that [`Simplex::solve`] has just returned. If it was halted in the middle of a
    /// factorization, they are zeros.
    pub(crate) fn evidence(&mut self, verdict: &Verdict) -> Evidence<T> {
        self.tableau.evidence(verdict)
    }
}
