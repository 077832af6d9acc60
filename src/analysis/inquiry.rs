//! Questions to a solver's optimal basis, each answered in the narrowest arithmetic that is sure of it.

use std::borrow::Cow;

use rug::Float;

use super::auxiliary::{follower, optimize};
use super::item::{Target, is_ambiguous};
use super::precision::thresholds;
use super::refusal::{unavailable, unfinished};
use super::walk::{Arithmetic, Stop, Walk, Walked, Walker};
use crate::error::{ErrorKind, Result};
use crate::model::{BasisStatus, Model};
use crate::monitor::{Halt, Interrupt};
use crate::number::{DoubleDouble, Fraction, Tracked};
use crate::solver::{Precision, Solver};

/// What MPFR is given to repeat the work of double-doubles: about as many bits again.
const BITS_BEYOND_DOUBLE_DOUBLE: u32 = 191;

/// A walk, or the reason why an arithmetic has none.
type Rung<'a> = std::result::Result<Box<dyn Walk + 'a>, Stop>;

pub(super) struct Inquiry<'a> {
    model: &'a Model,
    precision: Precision,
    statuses: Cow<'a, [BasisStatus]>,
    interrupt: &'a Interrupt,
    /// The precision's own arithmetic, and a wider one for what that gives up on. Each is made when first needed.
    rungs: [Option<Rung<'a>>; 2],
}

impl<'a> Inquiry<'a> {
    /// Refuses a solver whose basis is not optimal for its model as that is now, unless a solve has just found the
    /// optimum there. In f64 that may leave an unfinished basis: a presolved one has met the tolerances of a problem
    /// that is scaled otherwise, and an interior optimum has too many members. A warm solve of a copy finishes it.
    pub(super) fn new(solver: &'a Solver, interrupt: &'a Interrupt) -> Result<Self> {
        let basis = solver.basis().ok_or_else(|| unavailable("there is no basis: solve first"))?;
        match Self::at(solver, basis.statuses().into(), interrupt) {
            Err(refusal) if refusal.kind() == ErrorKind::Unavailable && solver.is_at_optimum() => {
                let finished = optimize(&mut follower(solver, solver.model().clone())?, interrupt)?;
                Self::at(solver, finished.basis().statuses().to_vec().into(), interrupt)
            }
            inquiry => inquiry,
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
        let mut inquiry =
            Self { model, precision: solver.precision(), statuses, interrupt, rungs: [None, None] };
        inquiry.ask(|_| Ok(()))?;
        Ok(inquiry)
    }

    fn walker<T: Arithmetic>(&self, context: T::Context) -> Rung<'a> {
        let thresholds = thresholds(self.precision);
        Ok(Box::new(Walker::<T>::new(context, thresholds, self.model, &self.statuses, self.interrupt)?))
    }

    fn make_rung(&self, is_wider: bool) -> Rung<'a> {
        match (self.precision, is_wider) {
            (Precision::Auto, false) => self.walker::<Tracked>(()),
            (Precision::Auto, true) | (Precision::Exact, _) => self.walker::<Fraction>(()),
            (Precision::F64, false) => self.walker::<f64>(()),
            (Precision::F64, true) | (Precision::DoubleDouble, false) => self.walker::<DoubleDouble>(()),
            (Precision::DoubleDouble, true) => self.walker::<Float>(BITS_BEYOND_DOUBLE_DOUBLE),
            (Precision::Mpfr(bits), _) => self.walker::<Float>(bits << u32::from(is_wider)),
        }
    }

    /// The answer of the first rung that does not give up.
    pub(super) fn ask<Answer>(
        &mut self,
        mut question: impl FnMut(&mut dyn Walk) -> Walked<Answer>,
    ) -> Result<Answer> {
        let mut last = Halt::Interrupted;
        for level in 0..self.rungs.len() {
            let rung = self.rungs[level].take().unwrap_or_else(|| self.make_rung(level > 0));
            last = match self.rungs[level].insert(rung) {
                Ok(walk) => match question(walk.as_mut()) {
                    Ok(answer) => return Ok(answer),
                    Err(halt) => halt,
                },
                Err(Stop::Halted(halt)) => *halt,
                Err(Stop::Singular) if level == 0 => continue,
                Err(Stop::Singular) => return Err(unavailable("the basis is singular: solve first")),
                Err(Stop::NotOptimal(variable)) => {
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
            let nearest = self.ask(|walk| walk.nearest_bound(targets[0].variable))?;
            targets.retain(|target| target.part == nearest);
        }
        Ok(targets)
    }
}
