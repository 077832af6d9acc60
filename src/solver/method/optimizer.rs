//! The problem that is being optimized, with its simplex and the way back to the model.

use super::barrier::{self, ScaledProblem};
use super::dualized::Dualized;
use super::point;
use super::presolved::{ModelEnd, Postsolved, Presolved};
use super::scaled_simplex::ScaledSimplex;
use super::selection::{FirstMethod, Strategy};
use super::split::Split;
use super::succession::{Succession, Successor};
use super::switch::MethodSwitch;
use super::verification;
use crate::basis::Scaler;
use crate::interior::{Interior, Variant};
use crate::model::{BasicSolution, BasisStatus, Blocks, Problem, ProblemStatus};
use crate::monitor::{Activity, Halt};
use crate::number::{Number, Scalar};
use crate::simplex::{SimplexOutcome, Start, WorkDone};
use crate::solver::context::SolveContext;
use crate::solver::options::{Options, Precision};
use crate::solver::warm::{WarmStart, WarmState};
use crate::verify::{Computed, VerificationFailure, Verified, Verifier, completed_quality};

/// Each tightening makes the tolerances so many bits smaller.
const TIGHTENING_BITS: i32 = 5;

/// A problem is split unless one block has more than this share of its rows. Splitting costs a further factorization of all.
const LARGEST_BLOCK: f64 = 0.6;

/// The problem is the model, or the presolved model, or a block of either, or the dual of any of these.
pub(in crate::solver) struct Optimizer<T: Scalar> {
    simplex: Box<ScaledSimplex<T>>,
    first_method: FirstMethod,
    succession: Succession,
    dualized: Option<Dualized<T>>,
    split: Option<Split<T>>,
    presolved: Option<Presolved>,
}

impl<T: Scalar> Optimizer<T> {
    /// Selects a strategy, scales the problem and finds a first basis.
    fn new(
        problem: Problem<T>,
        start: Option<&[BasisStatus]>,
        options: &Options,
        context: &mut SolveContext<'_>,
    ) -> Self {
        let options =
            if context.uses_default_strategies { &options.with_default_strategies() } else { options };
        let strategy = Strategy::select(&problem, start.is_some(), options, &mut context.monitor);
        let (first_method, may_switch) = (strategy.first_method, strategy.may_switch);
        let simplex = Box::new(ScaledSimplex::new(problem, start, strategy, context.monitor.interrupt()));
        let switch =
            may_switch.then(|| MethodSwitch::new(&simplex.problem().rough(), context.monitor.iterations()));
        // A solve from a basis is mostly short, and other threads would only slow it.
        let threads =
            if first_method == FirstMethod::Simplex && start.is_none() { options.threads } else { 1 };
        let succession = Succession::new(switch, threads);
        Self { simplex, first_method, succession, dualized: None, split: None, presolved: None }
    }

    pub(in crate::solver) fn of_presolved(
        reduced: Problem<T>,
        presolved: Presolved,
        context: &mut SolveContext<'_>,
    ) -> Self {
        context.monitor.push_postsolve_map(presolved.postsolve_map());
        Self { presolved: Some(presolved), ..Self::new(reduced, None, context.options, context) }
            .for_rounded_data()
    }

    /// Presolve has rounded its numbers to doubles, so a wider type would take that noise for violations and pivots.
    fn for_rounded_data(mut self) -> Self {
        if self.is_presolved() {
            self.simplex.simplex.tolerate_rounding_to_doubles();
        }
        self
    }

    /// For the whole model, with the last solve's simplex where that can serve.
    pub(in crate::solver) fn of_model(
        arithmetic: T::Context,
        basis: Option<&[BasisStatus]>,
        warm: Option<WarmStart<'_>>,
        context: &mut SolveContext<'_>,
    ) -> Result<Self, Halt> {
        context.monitor.profile.begin(Activity::Setup);
        let (model, options) = (context.model, context.options);
        if let Some(((warm, revision), basis)) = warm.zip(basis)
            && let Some(mut simplex) = warm.update::<T>(revision, options)
        {
            simplex.simplex.warm_start(basis, options.method.simplex());
            let (first_method, succession) = (FirstMethod::Simplex, Succession::default());
            return Ok(Self {
                simplex,
                first_method,
                succession,
                dualized: None,
                split: None,
                presolved: None,
            });
        }
        let problem = Problem::new(arithmetic, model);
        if !problem.is_in_range() {
            return Err(Halt::Numerical("the model has a number beyond its range"));
        }
        Ok(Self::new(problem, basis, options, context))
    }

    /// For the whole model, to go on from the basis that postsolve has given.
    pub(in crate::solver) fn for_original(
        &self,
        basis: &[BasisStatus],
        context: &mut SolveContext<'_>,
    ) -> Result<Self, Halt> {
        let presolved = self.presolved.as_ref();
        let start = presolved.is_none_or(Presolved::gives_a_start).then_some(basis);
        let mut whole = Self::of_model(self.arithmetic(), start, None, context)?;
        if let Some(variable) = presolved.and_then(Presolved::ray).filter(|_| start.is_some()) {
            whole.simplex.simplex.expect_ray(variable);
            whole.first_method = FirstMethod::Simplex;
        }
        // An optimum that has needed crossover may be so degenerate that the simplex would take long to find such duals again.
        if context.monitor.interior.crossover_pivots > 0
            && let Some(reduced_costs) = presolved.and_then(|presolved| presolved.stray_reduced_costs(basis))
        {
            let pushed = point::push_duals(&whole.scaled_problem(), basis, reduced_costs, context);
            whole.start_from(&Start::NearOptimum(pushed));
        }
        Ok(whole)
    }

    /// The optimizer of the dual, which goes back to this problem in its postsolve.
    pub(in crate::solver) fn dualized(self, context: &mut SolveContext<'_>) -> Self {
        let (dual, start, dualized) = Dualized::new(self.simplex);
        context.monitor.push_postsolve_map(dualized.postsolve_map(&dual));
        let options = Options { dualize: Some(false), ..context.options.clone() };
        let optimizer = Self::new(dual, start.as_deref(), &options, context);
        Self { dualized: Some(dualized), split: self.split, presolved: self.presolved, ..optimizer }
            .for_rounded_data()
    }

    /// The optimizer of the first of the problem's independent blocks, if it has such and is solved cold.
    pub(in crate::solver) fn split(mut self, context: &mut SolveContext<'_>) -> Self {
        let is_cold = !self.simplex.simplex.is_warm();
        let Some(blocks) = is_cold.then(|| Blocks::find(self.simplex.problem(), LARGEST_BLOCK)).flatten()
        else {
            return self;
        };
        context.monitor.log(format_args!("solving {} independent blocks, one after another", blocks.count()));
        let (split, presolved) = (Split::new(self.simplex, blocks), self.presolved.take());
        context.monitor.push_postsolve_map(split.postsolve_map());
        let first = Self::of_block(split.present_block().expect("there are several"), context);
        Self { split: Some(split), presolved, ..first }.for_rounded_data()
    }

    fn of_block(block: Problem<T>, context: &mut SolveContext<'_>) -> Self {
        context.monitor.profile.begin(Activity::Setup);
        let options = Options { scaling: Scaler::None, ..context.options.clone() };
        // There may be thousands, and the log would give the strategy of each.
        context.monitor.is_logging = false;
        let optimizer = Self::new(block, None, &options, context);
        context.monitor.is_logging = true;
        optimizer
    }

    fn arithmetic(&self) -> T::Context {
        self.simplex.problem().context
    }

    pub(in crate::solver) fn first_method(&self) -> FirstMethod {
        self.first_method
    }

    pub(in crate::solver) fn is_presolved(&self) -> bool {
        self.presolved.is_some()
    }

    pub(in crate::solver) fn scaled_problem(&self) -> ScaledProblem<'_> {
        ScaledProblem { problem: self.simplex.problem().rough(), scaling: self.simplex.scaling() }
    }

    /// The symbolic analysis for a barrier method, unless that finds the problem too large.
    pub(in crate::solver) fn analyze(
        &self,
        variant: Variant,
        context: &mut SolveContext<'_>,
    ) -> Option<Box<Interior>> {
        barrier::analyze(&self.simplex.problem().rough(), variant, &mut context.monitor).map(Box::new)
    }

    /// The method that takes over from the simplex after this work, if any.
    pub(in crate::solver) fn successor(
        &mut self,
        work: WorkDone,
        context: &mut SolveContext<'_>,
    ) -> Option<Successor> {
        self.succession.successor(work, &self.simplex, context)
    }

    pub(in crate::solver) fn postpone(&mut self, interior: Box<Interior>) {
        self.succession.postpone(interior);
    }

    /// None takes over from now on, and their threads are free.
    pub(in crate::solver) fn stop_other_methods(&mut self) {
        self.succession = Succession::default();
    }

    pub(in crate::solver) fn start_from(&mut self, start: &Start) {
        self.stop_other_methods();
        self.simplex.simplex.take_over(start);
    }

    /// While another method may take over, the simplex pauses at each refactorization. Only on the model itself does it watch the
    /// cut-off.
    pub(in crate::solver) fn run_simplex(
        &mut self,
        cutoff: Option<&Number>,
        context: &mut SolveContext<'_>,
    ) -> Result<SimplexOutcome, Halt> {
        let is_on_model = self.dualized.is_none() && self.split.is_none() && self.presolved.is_none();
        self.simplex.simplex.set_cutoff(cutoff.filter(|_| is_on_model).map(Number::to_f64));
        let work_before_pause = if self.succession.is_open() { 0 } else { usize::MAX };
        self.simplex.optimize(work_before_pause, &mut context.monitor)
    }

    pub(in crate::solver) fn tighten(&mut self) {
        self.simplex.simplex.tighten(TIGHTENING_BITS);
    }

    /// Whether the simplex has been told to go on by Bland's rule, which only exact arithmetic can, and only once.
    pub(in crate::solver) fn fall_back_on_blands_rule(&mut self) -> bool {
        self.simplex.simplex.fall_back_on_blands_rule()
    }

    /// Goes one problem back from the end of the simplex.
    pub(in crate::solver) fn postsolve(
        &mut self,
        end: Result<ProblemStatus, Halt>,
        context: &mut SolveContext<'_>,
    ) -> Postsolved {
        self.stop_other_methods();
        if let Some(dualized) = self.dualized.take() {
            if let Err(Halt::Numerical(cause)) = end {
                context.monitor.log(format_args!("the solve of the dual gave up because {cause}"));
            }
            context.monitor.pop_postsolve_map();
            context.monitor.profile.begin(Activity::Setup);
            self.simplex = dualized.into_primal(self.simplex.statuses());
            return Postsolved::Resume;
        }
        if let Some(mut split) = self.split.take() {
            split.finish_block(&mut self.simplex);
            if let Some(block) = split.present_block().filter(|_| context.monitor.check_limits().is_ok()) {
                let (next, presolved) = (Self::of_block(block, context), self.presolved.take());
                *self = Self { split: Some(split), presolved, ..next }.for_rounded_data();
                return Postsolved::NextBlock;
            }
            context.monitor.pop_postsolve_map();
            self.simplex = split.into_whole();
            return Postsolved::Resume;
        }
        match &mut self.presolved {
            Some(presolved) => {
                context.monitor.pop_postsolve_map();
                presolved.postsolve(&mut self.simplex, end, context)
            }
            None => {
                let mut statuses = self.simplex.statuses().to_vec();
                context.model.settle_rounded(&mut statuses);
                Postsolved::Model(statuses, end.map_or_else(ModelEnd::Halted, ModelEnd::Claim))
            }
        }
    }

    pub(in crate::solver) fn verify(
        &mut self,
        verifier: &dyn Verifier<T>,
        statuses: &[BasisStatus],
        status: &ProblemStatus,
        context: &mut SolveContext<'_>,
    ) -> Result<Verified, VerificationFailure> {
        let (pool, is_followed) = (context.pool.clone(), self.is_followed_by_proof(context));
        let mut verified = verification::verify(statuses, status, context, |claim, interrupt| {
            if let Some(simplex) = self.simplex.in_doubles().filter(|_| is_followed) {
                interrupt.check()?;
                if let Some(decided) = simplex.prove(claim, interrupt) {
                    return decided;
                }
            }
            verifier.verify(claim, self, &pool, interrupt)
        })?;
        let Verified { answer, quality, proof, is_cut_off } = &mut verified;
        // An answer that is cut off is not kept, and could not be measured later.
        let can_wait = context.defers_quality && context.is_resolve && !*is_cut_off;
        if quality.is_partial && !(can_wait && self.simplex.in_doubles().is_some()) {
            *quality = completed_quality(*quality, (answer, *proof), context.model, Some(self.condition()));
        }
        Ok(verified)
    }

    /// A proof that follows the simplex costs more to set up, and so is for a solver that has solved before.
    fn is_followed_by_proof(&self, context: &SolveContext<'_>) -> bool {
        context.is_resolve && context.options.precision == Precision::Auto && !self.is_presolved()
    }

    /// Whether the duals of the model's basis show that every feasible point is worse than `level`.
    pub(in crate::solver) fn proves_cutoff(
        &mut self,
        verifier: &dyn Verifier<T>,
        statuses: &[BasisStatus],
        level: &Number,
        context: &mut SolveContext<'_>,
    ) -> bool {
        context.monitor.profile.begin(Activity::Refine);
        let (model, interrupt, is_followed) =
            (context.model, context.monitor.interrupt(), self.is_followed_by_proof(context));
        let followed = self.simplex.in_doubles().filter(|_| is_followed).and_then(|simplex| {
            simplex.ask_proof(model, statuses, interrupt, |proof, basis, _| proof.proves_cutoff(basis, level))
        });
        followed == Some(true) || verifier.proves_cutoff(model, statuses, level, self, interrupt)
    }

    /// The next solve starts on the first rung and on the whole model, so no other simplex is worth keeping.
    pub(in crate::solver) fn into_warm_state(self, context: &SolveContext<'_>) -> WarmState {
        if context.is_on_first_rung() && !self.is_presolved() && !context.uses_default_strategies {
            WarmState::new(self.simplex, context.options)
        } else {
            WarmState::default()
        }
    }
}

impl<T: Scalar> Computed<T> for Optimizer<T> {
    fn solution(&mut self, status: &ProblemStatus) -> BasicSolution<T> {
        match self.presolved.as_ref().and_then(Presolved::solution) {
            Some(solution) => solution.map(|&value| T::from_f64(self.arithmetic(), value)),
            None => self.simplex.solution(status),
        }
    }

    fn condition(&mut self) -> f64 {
        self.simplex.simplex.condition()
    }
}
