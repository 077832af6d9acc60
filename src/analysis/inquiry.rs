//! Questions to a solver's optimal basis, each answered in the narrowest arithmetic that is sure of it.

use rug::Float;

use super::item::{Target, is_ambiguous};
use super::walk::{Arithmetic, Stop, Thresholds, Walk, Walker};
use crate::error::{Error, ErrorKind, Result};
use crate::model::{BasisStatus, Model, Reportable, Values};
use crate::monitor::{Halt, Interrupt};
use crate::number::{DoubleDouble, Fraction, Number, Scalar, Tracked};
use crate::solver::{Precision, Solver};

/// A walk, or the reason why an arithmetic has none.
type Rung<'a> = std::result::Result<Box<dyn Walk + 'a>, Stop>;

pub(super) struct Inquiry<'a> {
    pub(super) model: &'a Model,
    precision: Precision,
    statuses: &'a [BasisStatus],
    interrupt: &'a Interrupt,
    /// The precision's own arithmetic, and a wider one for what that gives up on. Each is made when first needed.
    rungs: [Option<Rung<'a>>; 2],
}

pub(super) fn unavailable(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Unavailable, message)
}

pub(super) fn unfinished(halt: Halt) -> Error {
    let message = match halt {
        Halt::TimeLimit => "the time limit ended the analysis".into(),
        Halt::Numerical(cause) => format!("the analysis gave up because {cause}: try a wider precision"),
        Halt::Interrupted | Halt::IterationLimit | Halt::Cutoff => "the analysis was interrupted".into(),
    };
    Error::new(ErrorKind::Unfinished, message)
}

/// What a precision counts as nothing.
pub(super) fn thresholds(precision: Precision) -> Thresholds {
    match precision {
        Precision::Auto | Precision::Exact => Thresholds::default(),
        Precision::F64 => Thresholds::of::<f64>(()),
        Precision::DoubleDouble => Thresholds::of::<DoubleDouble>(()),
        Precision::Mpfr(bits) => Thresholds::of::<Float>(bits),
    }
}

/// Numbers in the type that a precision answers in.
pub(super) fn report(precision: Precision, numbers: &[Number]) -> Values {
    fn convert<T: Scalar + Reportable>(context: T::Context, numbers: &[Number]) -> Values {
        T::into_values(numbers.iter().map(|number| T::from_number(context, number)).collect())
    }
    match precision {
        Precision::Auto | Precision::F64 => convert::<f64>((), numbers),
        Precision::DoubleDouble => convert::<DoubleDouble>((), numbers),
        Precision::Mpfr(bits) => convert::<Float>(bits, numbers),
        Precision::Exact => convert::<Fraction>((), numbers),
    }
}

impl<'a> Inquiry<'a> {
    /// Refuses a solver whose basis is not optimal for its model as that is now.
    pub(super) fn new(solver: &'a Solver, interrupt: &'a Interrupt) -> Result<Self> {
        let model = solver.model();
        let statuses =
            solver.basis().ok_or_else(|| unavailable("there is no basis: solve first"))?.statuses();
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
        Ok(Box::new(Walker::<T>::new(context, thresholds, self.model, self.statuses, self.interrupt)?))
    }

    fn make_rung(&self, is_wider: bool) -> Rung<'a> {
        match (self.precision, is_wider) {
            (Precision::Auto, false) => self.walker::<Tracked>(()),
            (Precision::Auto, true) | (Precision::Exact, _) => self.walker::<Fraction>(()),
            (Precision::F64, false) => self.walker::<f64>(()),
            (Precision::F64, true) | (Precision::DoubleDouble, false) => self.walker::<DoubleDouble>(()),
            (Precision::DoubleDouble, true) => self.walker::<Float>(191),
            (Precision::Mpfr(bits), _) => self.walker::<Float>(bits << u32::from(is_wider)),
        }
    }

    pub(super) fn ask<Answer>(
        &mut self,
        mut question: impl FnMut(&mut dyn Walk) -> std::result::Result<Answer, Halt>,
    ) -> Result<Answer> {
        let mut answer = None;
        self.climb(&mut |walk| question(walk).map(|found| answer = Some(found)))?;
        Ok(answer.expect("the question has been answered"))
    }

    fn climb(
        &mut self,
        question: &mut dyn FnMut(&mut dyn Walk) -> std::result::Result<(), Halt>,
    ) -> Result<()> {
        let mut last = Halt::Interrupted;
        for level in 0..self.rungs.len() {
            let rung = self.rungs[level].take().unwrap_or_else(|| self.make_rung(level > 0));
            last = match self.rungs[level].insert(rung) {
                Ok(walk) => match question(walk.as_mut()) {
                    Ok(()) => return Ok(()),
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
