//! Questions to a solver's optimal basis, each answered in the narrowest arithmetic that is sure of it.

use std::borrow::Cow;

use rug::Float;

use super::auxiliary::{optimize, warm_subsolver};
use super::item::{Target, is_ambiguous};
use super::parametric::{Decidable, Fallible, Parametric, ParametricSimplex, StartFailure};
use super::precision::thresholds;
use super::refusal::{unavailable, unfinished};
use crate::error::{ErrorKind, Result};
use crate::model::{BasisStatus, Model};
use crate::monitor::{Halt, Interrupt};
use crate::number::{DoubleDouble, Fraction, Tracked};
use crate::solver::{Precision, Solver};

/// What MPFR is given to repeat the work of double-doubles: about as many bits again.
const BITS_BEYOND_DOUBLE_DOUBLE: u32 = 191;

/// The parametric simplex in one arithmetic, or the reason why it cannot start there.
type Started<'a> = std::result::Result<Box<dyn Parametric + 'a>, StartFailure>;

pub(super) struct SensitivityContext<'a> {
    model: &'a Model,
    precision: Precision,
    statuses: Cow<'a, [BasisStatus]>,
    interrupt: &'a Interrupt,
    /// The precision's own arithmetic, and a wider one for what that gives up on. Each is made when first needed.
    levels: [Option<Started<'a>>; 2],
}

impl<'a> SensitivityContext<'a> {
    /// Refuses a solver whose basis is not optimal for its model as that is now, unless a solve has just found the
    /// optimum there. In f64 that may leave an unfinished basis: a presolved one has met the tolerances of a problem
    /// that is scaled otherwise, and an interior optimum has too many members. A warm solve of a copy finishes it.
    pub(super) fn new(solver: &'a Solver, interrupt: &'a Interrupt) -> Result<Self> {
        let basis = solver.basis().ok_or_else(|| unavailable("there is no basis: solve first"))?;
        match Self::at(solver, basis.statuses().into(), interrupt) {
            Err(refusal) if refusal.kind() == ErrorKind::Unavailable && solver.is_at_optimum() => {
                let finished = optimize(&mut warm_subsolver(solver, solver.model().clone())?, interrupt)?;
                Self::at(solver, finished.basis().statuses().to_vec().into(), interrupt)
            }
            context => context,
        }
    }

    fn at(solver: &'a Solver, statuses: Cow<'a, [BasisStatus]>, interrupt: &'a Interrupt) -> Result<Self> {
        let model = solver.model();
        let members = statuses.iter().filter(|&&status| status == BasisStatus::Basic).count();
        if members != model.row_count() {
            let rows = model.row_count();
            return Err(unavailable(format!("the basis has {members} members for {rows} rows: solve first")));
        }
        if let Some(variable) = model.bounds().position(|bounds| bounds.lower > bounds.upper) {
            return Err(unavailable(format!("the bounds of {} cross", model.describe(variable))));
        }
        let mut context =
            Self { model, precision: solver.precision(), statuses, interrupt, levels: [None, None] };
        context.ask(|_| Ok(()))?;
        Ok(context)
    }

    fn simplex<T: Decidable>(&self, context: T::Context) -> Started<'a> {
        let thresholds = thresholds(self.precision);
        Ok(Box::new(ParametricSimplex::<T>::new(
            context,
            thresholds,
            self.model,
            &self.statuses,
            self.interrupt,
        )?))
    }

    fn make_level(&self, is_wider: bool) -> Started<'a> {
        match (self.precision, is_wider) {
            (Precision::Auto, false) => self.simplex::<Tracked>(()),
            (Precision::Auto, true) | (Precision::Exact, _) => self.simplex::<Fraction>(()),
            (Precision::F64, false) => self.simplex::<f64>(()),
            (Precision::F64, true) | (Precision::DoubleDouble, false) => self.simplex::<DoubleDouble>(()),
            (Precision::DoubleDouble, true) => self.simplex::<Float>(BITS_BEYOND_DOUBLE_DOUBLE),
            (Precision::Mpfr(bits), _) => self.simplex::<Float>(bits << u32::from(is_wider)),
        }
    }

    /// The answer of the first arithmetic that does not give up.
    pub(super) fn ask<Answer>(
        &mut self,
        mut question: impl FnMut(&mut dyn Parametric) -> Fallible<Answer>,
    ) -> Result<Answer> {
        let mut last = Halt::Interrupted;
        for level in 0..self.levels.len() {
            let started = self.levels[level].take().unwrap_or_else(|| self.make_level(level > 0));
            last = match self.levels[level].insert(started) {
                Ok(simplex) => match question(simplex.as_mut()) {
                    Ok(answer) => return Ok(answer),
                    Err(halt) => halt,
                },
                Err(StartFailure::Halted(halt)) => *halt,
                Err(StartFailure::Singular) if level == 0 => continue,
                Err(StartFailure::Singular) => return Err(unavailable("the basis is singular: solve first")),
                Err(StartFailure::NotOptimal(variable)) => {
                    let name = self.model.describe(*variable);
                    return Err(unavailable(format!(
                        "the basis is not optimal, at {name}: solve to an optimum first"
                    )));
                }
            };
            self.interrupt.check().map_err(unfinished)?;
        }
        Err(unfinished(last))
    }

    /// Those of an item's targets that move.
    pub(super) fn choose(&mut self, mut targets: Vec<Target>) -> Result<Vec<Target>> {
        if is_ambiguous(self.model, &targets) {
            let nearest = self.ask(|simplex| simplex.nearest_bound(targets[0].variable))?;
            targets.retain(|target| target.part == nearest);
        }
        Ok(targets)
    }
}
