//! The primal simplex method: stay within the bounds, or get there first, and improve one variable at a time.

mod anti_degeneracy;
mod bounds;
mod phase_1;
mod pricing;
mod ratio_test;

use anti_degeneracy::AntiDegeneracyRule;
use phase_1::Infeasibilities;
use pricing::ColumnPricing;
pub(super) use ratio_test::{Blocker, PrimalRatioTest};

use super::Settings;
use super::method::{Iteration, SimplexMethod};
use super::perturbation::Perturbation;
use super::state::SimplexState;
use crate::model::{ProblemStatus, Revision};
use crate::monitor::{Activity, Halt, Monitor, Phase, ProgressReport};
use crate::number::Scalar;

/// The primal simplex. Its pricing weights last from one solve to the next.
pub(super) struct Primal<T: Scalar> {
    pricing: Box<dyn ColumnPricing<T>>,
    anti_degeneracy: Box<dyn AntiDegeneracyRule<T>>,
    ratio_test: PrimalRatioTest<T>,
    infeasibilities: Infeasibilities<T>,
    phase: Phase,
    step: T,
}

impl<T: Scalar> Primal<T> {
    pub(super) fn new(state: &SimplexState<T>, settings: &Settings) -> Self {
        let context = state.problem.context;
        Self {
            pricing: pricing::rule_for(state, settings),
            anti_degeneracy: anti_degeneracy::rule_for(state, settings.degeneracy),
            ratio_test: PrimalRatioTest::new(context),
            infeasibilities: Infeasibilities::new(state),
            phase: Phase::PrimalPhase1,
            step: T::zero(context),
        }
    }

    /// The same after edits that the basis has outlasted.
    pub(super) fn revised(
        mut self,
        state: &SimplexState<T>,
        settings: &Settings,
        revision: &Revision<'_>,
    ) -> Self {
        if !self.pricing.revise(state, revision) {
            return Self::new(state, settings);
        }
        let anti_degeneracy = anti_degeneracy::rule_for(state, settings.degeneracy);
        Self { anti_degeneracy, infeasibilities: Infeasibilities::new(state), ..self }
    }

    /// Begins a run, which reaches a status for the working bounds: the true ones, or a little wider.
    pub(super) fn begin(&mut self, state: &mut SimplexState<T>, perturbation: &mut Perturbation<T>) {
        self.anti_degeneracy.begin(state, perturbation);
        self.phase = Phase::PrimalPhase1;
    }
}

impl<T: Scalar> SimplexMethod<T> for Primal<T> {
    fn rebuild(
        &mut self,
        state: &mut SimplexState<T>,
        perturbation: &mut Perturbation<T>,
        phase_objective: &mut T,
    ) -> ProgressReport {
        self.anti_degeneracy.rebuild(state);
        state.compute_values();
        if self.phase == Phase::PrimalPhase2 {
            bounds::absorb_drift(state, perturbation);
        }
        let (count, infeasibility) = state.primal_infeasibility();
        state.cost.clone_from_slice(&state.problem.cost);
        let objective = state.objective(phase_objective);
        self.phase = if count > 0 { Phase::PrimalPhase1 } else { Phase::PrimalPhase2 };
        if count > 0 {
            phase_objective.set_f64(infeasibility);
            self.infeasibilities.impose_costs(state);
        }
        state.compute_reduced_costs();
        self.pricing.rebuild(state, count == 0);
        ProgressReport { phase: self.phase, objective: state.reported(objective), infeasibility }
    }

    fn iterate(
        &mut self,
        state: &mut SimplexState<T>,
        perturbation: &mut Perturbation<T>,
        monitor: &mut Monitor<'_>,
    ) -> Result<Iteration, Halt> {
        let Self { pricing, anti_degeneracy, ratio_test, infeasibilities, step, .. } = self;
        let feasible = self.phase == Phase::PrimalPhase2;
        let Some(entering) = pricing.choose(state) else {
            return Ok(Iteration::Concluded(if feasible {
                ProblemStatus::Optimal
            } else {
                phase_1::status(state)
            }));
        };
        monitor.profile.lap(Activity::Price);

        state.compute_column(entering, None, &[]);
        monitor.profile.lap(Activity::Ftran);
        if !pricing.confirm(state, entering) {
            return Ok(Iteration::Reconsidered);
        }
        let increasing = state.reduced[entering].is_negative();
        let block = anti_degeneracy.find_blocker(ratio_test, state, entering, feasible, step);
        monitor.profile.lap(Activity::RatioTest);

        let mut has_gained = false;
        match block {
            Blocker::None if feasible => {
                return Ok(Iteration::Concluded(ProblemStatus::Unbounded { variable: entering, increasing }));
            }
            // A sum of violations cannot fall for ever.
            Blocker::None => return Ok(Iteration::Inaccurate),
            Blocker::OwnBound => {
                monitor.admit_iteration(T::COSTLY)?;
                state.advance_values(step);
                state.header.flip(entering);
                pricing.reject();
            }
            Blocker::Basic { position, leaves_to } => {
                pricing.solve_leaving(state, position);
                monitor.profile.lap(Activity::Btran);
                if !state.pivot_is_sound(entering, position) {
                    return Ok(Iteration::Inaccurate);
                }
                pricing.compute_row(state);
                monitor.admit_iteration(T::COSTLY)?;
                monitor.profile.lap(Activity::Price);

                let leaving = state.header.basic()[position] as usize;
                let least = anti_degeneracy.least_step(state, position);
                bounds::advance(state, position, leaves_to, if increasing { 1.0 } else { -1.0 }, least, step);
                state.exchange(entering, position, step, leaves_to);
                has_gained = anti_degeneracy.follow(state, position, perturbation);
                if !feasible {
                    infeasibilities.release(state, leaving);
                }
                pricing.update(state, position, leaving);
            }
        }

        if !feasible && let Some(changes) = infeasibilities.follow(state) {
            pricing.follow_costs(state, changes);
        }
        monitor.profile.lap(Activity::Update);
        Ok(if !feasible && infeasibilities.are_gone() {
            Iteration::BecameFeasible
        } else {
            Iteration::Moved { degenerate: !has_gained && !step.exceeds(&state.tolerances.drop) }
        })
    }

    fn reject(&mut self) {
        self.pricing.reject();
    }

    fn perturb(&mut self, state: &mut SimplexState<T>, perturbation: &mut Perturbation<T>) {
        self.anti_degeneracy.break_stall(state, perturbation);
    }
}
