//! The primal simplex method: stay within the bounds, or get there first, and improve one variable at a time.

mod bounds;
mod phase_1;
mod pricing;
mod ratio_test;
mod remedy;

use phase_1::Infeasibilities;
use pricing::ColumnPricing;
pub(super) use ratio_test::{Block, RatioTest};
use remedy::Remedy;

use super::Settings;
use super::method::{self, Method, Step};
use super::perturbation::Perturbation;
use super::tableau::Tableau;
use crate::model::Verdict;
use crate::monitor::{Activity, Halt, Monitor, Phase, Standing};
use crate::number::Scalar;

/// What the primal method keeps from one solve to the next.
pub(super) struct Primal<T: Scalar> {
    pricing: Box<dyn ColumnPricing<T>>,
    remedy: Box<dyn Remedy<T>>,
    ratio_test: RatioTest<T>,
    infeasibilities: Infeasibilities<T>,
    step: T,
}

/// The primal method, under way.
struct Run<'a, T: Scalar> {
    primal: &'a mut Primal<T>,
    perturbation: Perturbation<T>,
    phase: Phase,
}

impl<T: Scalar> Primal<T> {
    pub(super) fn new(tableau: &Tableau<T>, settings: &Settings) -> Self {
        let context = tableau.problem.context;
        Self {
            pricing: pricing::rule_for(tableau, settings),
            remedy: remedy::remedy_for(tableau, settings.degeneracy),
            ratio_test: RatioTest::new(context),
            infeasibilities: Infeasibilities::new(tableau),
            step: T::zero(context),
        }
    }

    /// Reaches a verdict for the working bounds, which are the true ones or a little wider.
    pub(super) fn solve(
        &mut self,
        tableau: &mut Tableau<T>,
        mut perturbation: Perturbation<T>,
        monitor: &mut Monitor<'_>,
    ) -> Result<Verdict, Halt> {
        self.remedy.begin(tableau, &mut perturbation);
        method::run(&mut Run { primal: self, perturbation, phase: Phase::PrimalPhase1 }, tableau, monitor)
    }
}

impl<T: Scalar> Method<T> for Run<'_, T> {
    fn restart(&mut self, tableau: &mut Tableau<T>, figure: &mut T) -> Standing {
        self.primal.remedy.restart(tableau);
        tableau.compute_values();
        if self.phase == Phase::PrimalPhase2 {
            bounds::absorb_drift(tableau, &mut self.perturbation);
        }
        let (count, infeasibility) = tableau.primal_infeasibility();
        tableau.cost.clone_from_slice(&tableau.problem.cost);
        let objective = tableau.objective(figure);
        self.phase = if count > 0 { Phase::PrimalPhase1 } else { Phase::PrimalPhase2 };
        if count > 0 {
            figure.set_f64(infeasibility);
            self.primal.infeasibilities.impose_costs(tableau);
        }
        tableau.compute_reduced_costs();
        self.primal.pricing.restart(tableau, count == 0);
        Standing { phase: self.phase, objective: tableau.reported(objective), infeasibility }
    }

    fn iterate(&mut self, tableau: &mut Tableau<T>, monitor: &mut Monitor<'_>) -> Result<Step, Halt> {
        let Primal { pricing, remedy, ratio_test, infeasibilities, step } = &mut *self.primal;
        let feasible = self.phase == Phase::PrimalPhase2;
        let Some(entering) = pricing.choose(tableau) else {
            return Ok(Step::Concluded(if feasible { Verdict::Optimal } else { phase_1::verdict(tableau) }));
        };
        monitor.profile.lap(Activity::Price);

        tableau.compute_column(entering, None, &[]);
        monitor.profile.lap(Activity::Ftran);
        if !pricing.confirm(tableau, entering) {
            return Ok(Step::Reconsidered);
        }
        let increasing = tableau.reduced[entering].is_negative();
        let block = remedy.find_block(ratio_test, tableau, entering, feasible, step);
        monitor.profile.lap(Activity::RatioTest);

        let mut has_gained = false;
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
                pricing.solve_leaving(tableau, position);
                monitor.profile.lap(Activity::Btran);
                if !tableau.pivot_is_sound(entering, position) {
                    return Ok(Step::Inaccurate);
                }
                pricing.compute_row(tableau);
                monitor.admit_iteration(T::COSTLY)?;
                monitor.profile.lap(Activity::Price);

                let leaving = tableau.partition.basic()[position] as usize;
                let least = remedy.least_step(tableau, position);
                bounds::advance(
                    tableau,
                    position,
                    leaves_to,
                    if increasing { 1.0 } else { -1.0 },
                    least,
                    step,
                );
                tableau.exchange(entering, position, step, leaves_to);
                has_gained = remedy.follow(tableau, position, &mut self.perturbation);
                if !feasible {
                    infeasibilities.release(tableau, leaving);
                }
                pricing.update(tableau, position, leaving);
            }
        }

        if !feasible && let Some(changes) = infeasibilities.follow(tableau) {
            pricing.follow_costs(tableau, changes);
        }
        monitor.profile.lap(Activity::Update);
        Ok(if !feasible && infeasibilities.are_gone() {
            Step::Changed
        } else {
            Step::Moved { degenerate: !has_gained && !step.exceeds(&tableau.tolerances.drop) }
        })
    }

    fn reject(&mut self) {
        self.primal.pricing.reject();
    }

    fn perturb(&mut self, tableau: &mut Tableau<T>) {
        self.primal.remedy.break_stall(tableau, &mut self.perturbation);
    }
}
