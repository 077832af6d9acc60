//! The primal simplex method: stay within the bounds, or get there first, and improve one variable at a time.

mod bounds;
mod phase_1;
mod pricing;
mod ratio_test;

use phase_1::Infeasibilities;
use pricing::ColumnPricing;
use ratio_test::{Block, RatioTest};

use super::Settings;
use super::method::{self, Method, Step};
use super::perturbation::Perturbation;
use super::tableau::Tableau;

use crate::model::Verdict;
use crate::monitor::{Activity, Halt, Monitor, Phase, Standing};
use crate::number::Scalar;

/// What the primal method keeps from one solve to the next.
pub(super) struct Primal<T: Scalar> {
    pricing: ColumnPricing<T>,
    ratio_test: RatioTest<T>,
    infeasibilities: Infeasibilities<T>,

    step: T,
}

/// The primal method, under way.
struct Run<'a, T: Scalar> {
    primal: &'a mut Primal<T>,
    perturbation: Perturbation<T>,
    /// Whether the bounds of entering variables are widened.
    widening: bool,
    phase: Phase,
}

impl<T: Scalar> Primal<T> {
    pub(super) fn new(tableau: &Tableau<T>, settings: Settings) -> Self {
        let context = tableau.problem.context;
        Self {
            pricing: ColumnPricing::new(tableau, settings.pricing),
            ratio_test: RatioTest::new(context),
            infeasibilities: Infeasibilities::new(tableau),
            step: T::zero(context),
        }
    }

    /// Reaches a verdict for the working bounds, which are the true ones or a little wider.
    pub(super) fn solve(
        &mut self,
        tableau: &mut Tableau<T>,
        perturbation: Perturbation<T>,
        monitor: &mut Monitor<'_>,
    ) -> Result<Verdict, Halt> {
        let mut run = Run { primal: self, perturbation, widening: false, phase: Phase::PrimalPhase1 };
        if run.perturbation.is_due_at_once() {
            run.perturb(tableau);
        }
        method::run(&mut run, tableau, monitor)
    }
}

impl<T: Scalar> Method<T> for Run<'_, T> {
    fn restart(&mut self, tableau: &mut Tableau<T>) -> (f64, Standing) {
        tableau.compute_values();
        if self.phase == Phase::PrimalPhase2 {
            bounds::absorb_drift(tableau, &mut self.perturbation);
        }
        let (count, infeasibility) = tableau.primal_infeasibility();
        tableau.cost.clone_from_slice(&tableau.problem.cost);
        let objective = tableau.objective();
        self.phase = if count > 0 { Phase::PrimalPhase1 } else { Phase::PrimalPhase2 };
        if count > 0 {
            self.primal.infeasibilities.impose_costs(tableau);
        }
        tableau.compute_reduced_costs();
        self.primal.pricing.restart(tableau);
        let figure = if count > 0 { infeasibility } else { objective };
        (figure, Standing { phase: self.phase, objective: tableau.reported(objective), infeasibility })
    }

    fn iterate(&mut self, tableau: &mut Tableau<T>, monitor: &mut Monitor<'_>) -> Result<Step, Halt> {
        let Primal { pricing, ratio_test, infeasibilities, step } = &mut *self.primal;
        let feasible = self.phase == Phase::PrimalPhase2;
        let Some(entering) = pricing.choose() else {
            return Ok(Step::Concluded(if feasible { Verdict::Optimal } else { phase_1::verdict(tableau) }));
        };
        monitor.profile.lap(Activity::Price);

        tableau.compute_column(entering, None, &[]);
        monitor.profile.lap(Activity::Ftran);
        if !pricing.confirm(tableau) {
            return Ok(Step::Reconsidered);
        }
        let increasing = tableau.reduced[entering].is_negative();
        let block = ratio_test.choose(tableau, entering, feasible, step);
        monitor.profile.lap(Activity::RatioTest);

        match block {
            Block::None if feasible => {
                return Ok(Step::Concluded(Verdict::Unbounded { variable: entering, increasing }));
            }
            // A sum of violations cannot fall for ever.
            Block::None => return Ok(Step::Inaccurate),
            Block::OwnBound => {
                monitor.admit_iteration(T::COSTLY)?;
                tableau.advance_values(step);
                tableau.partition.flip(entering);
                pricing.reject();
            }
            Block::Basic { position, leaves_to } => {
                let companion = pricing.companion(tableau);
                tableau.compute_inverse_row(position, companion);
                monitor.profile.lap(Activity::Btran);
                if !tableau.pivot_is_sound(entering, position) {
                    return Ok(Step::Inaccurate);
                }
                tableau.compute_row();
                monitor.admit_iteration(T::COSTLY)?;
                monitor.profile.lap(Activity::Price);

                let leaving = tableau.partition.basic()[position] as usize;
                bounds::forbid_backward_step(tableau, position, leaves_to, increasing, step);
                tableau.advance_values(step);
                tableau.exchange(entering, position, step, leaves_to);
                if self.widening {
                    bounds::widen_once(tableau, position, &mut self.perturbation);
                }
                if !feasible {
                    infeasibilities.release(tableau, leaving);
                }
                pricing.update(tableau, position, leaving);
            }
        }

        if !feasible && infeasibilities.follow(tableau) {
            pricing.follow_row(tableau);
        }
        monitor.profile.lap(Activity::Update);
        Ok(if !feasible && infeasibilities.are_gone() {
            Step::Changed
        } else {
            Step::Moved { degenerate: !step.exceeds(&tableau.tolerances.drop) }
        })
    }

    fn reject(&mut self) {
        self.primal.pricing.reject();
    }

    fn perturb(&mut self, tableau: &mut Tableau<T>) {
        self.widening = true;
        (0..tableau.basics.len())
            .for_each(|position| bounds::widen(tableau, position, &mut self.perturbation));
    }
}
