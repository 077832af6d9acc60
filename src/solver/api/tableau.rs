//! Solves with the solver's basis, and the rows and columns of its tableau, in the solver's precision.

use rug::Float;

use super::Solver;
use crate::basis::ScaledBasis;
use crate::error::{Error, ErrorKind, Index, Result};
use crate::exact::ExactBasis;
use crate::model::{BasisStatus, Model, Reportable, ToNumber, Values, check_index};
use crate::monitor::Interrupt;
use crate::number::{DoubleDouble, Fraction, Number, Quotient, Scalar};
use crate::solver::options::Precision;

/// Up to this condition number, a solve in double-double leaves the digits of a double. Beyond it, `auto` is exact.
const AUTO_CONDITION: f64 = 1e14;

/// The simplex tableau `inverse(B) [A, -I]` of a basis `B`, computed a row or a column at a time.
///
/// The model is taken as `A x - s = 0`. Its *variables* are the columns `x`, then the activities `s` of the rows.
/// The *positions* of the basis are its basic variables in ascending order. Numbers are in the model's units and
/// the solver's precision; `auto` works in double-double, or exactly where the basis is too ill-conditioned for that.
///
/// ```
/// use anyplex::{Model, Solver};
///
/// let mut model = Model::new();
/// let x = model.add_column("x", -1, 0, "inf")?;
/// model.add_row("cap", "-inf", 1, [(x, 3)])?;
/// let mut solver = Solver::new(model);
/// solver.options_mut().set("precision", "exact")?;
/// solver.solve();
/// let mut tableau = solver.tableau()?;
/// assert_eq!(tableau.basic_variables(), [x]);
/// assert_eq!(tableau.row(0)?.get(1).unwrap().to_string(), "-1/3");
/// # Ok::<(), anyplex::Error>(())
/// ```
pub struct Tableau<'a> {
    model: &'a Model,
    factors: TableauFactors,
}

/// What a tableau keeps between questions. It holds while the matrix, the basis and the precision stay the same.
pub(crate) struct TableauFactors {
    basic: Vec<usize>,
    answering: Box<dyn Answering>,
}

/// Its indices and lengths have been checked.
enum Question<'a> {
    Solve { transposed: bool, sides: &'a [Number] },
    Row(usize),
    Column(usize),
}

trait Answering: Send {
    fn answer(&mut self, model: &Model, question: Question<'_>) -> Values;
}

/// A basis, and the way from their numbers to those of an answer.
struct Reported<T: Scalar>(ScaledBasis<T>, fn(Vec<T>) -> Values);

impl<T: Scalar> Answering for Reported<T> {
    fn answer(&mut self, _: &Model, question: Question<'_>) -> Values {
        let Self(basis, report) = self;
        report(match question {
            Question::Solve { transposed, sides } => {
                let sides = sides.iter().map(|side| T::from_number(basis.context(), side)).collect();
                basis.solve(transposed, sides)
            }
            Question::Row(position) => basis.row(position),
            Question::Column(variable) => basis.column(variable),
        })
    }
}

/// A basis that is nonsingular modulo the prime. Each question factorizes it anew, which is cheap beside the lifting.
struct Lifted(Vec<BasisStatus>);

impl Answering for Lifted {
    fn answer(&mut self, model: &Model, question: Question<'_>) -> Values {
        let interrupt = Interrupt::default();
        let mut basis =
            ExactBasis::new(model, &self.0, &interrupt).ok().flatten().expect("it was nonsingular");
        let answer = match question {
            Question::Solve { transposed: false, sides } => basis.solve(sides),
            Question::Solve { transposed: true, sides } => basis.solve_transposed(sides),
            Question::Row(position) => basis.row(position),
            Question::Column(variable) => {
                let mut sides = vec![Number::ZERO; model.row_count()];
                model.entries_of(variable).for_each(|(row, entry)| sides[row] = entry.clone());
                basis.solve(&sides)
            }
        };
        Quotient::into_values(answer.expect("nothing interrupts it"))
    }
}

fn reported<T: Scalar>(
    basis: Option<ScaledBasis<T>>,
    report: fn(Vec<T>) -> Values,
) -> Option<Box<dyn Answering>> {
    Some(Box::new(Reported(basis?, report)))
}

fn exactly(model: &Model, statuses: &[BasisStatus], basic: &[usize]) -> Option<Box<dyn Answering>> {
    if matches!(ExactBasis::new(model, statuses, &Interrupt::default()), Ok(Some(_))) {
        return Some(Box::new(Lifted(statuses.to_vec())));
    }
    reported(ScaledBasis::<Fraction>::of_model((), model, basic), |vector| {
        Quotient::into_values(
            vector.into_iter().map(|value| Quotient::from_rational(value.into_rational())).collect(),
        )
    })
}

fn automatically(model: &Model, basic: &[usize]) -> Option<Box<dyn Answering>> {
    let mut basis = ScaledBasis::<DoubleDouble>::of_model((), model, basic)?;
    reported((basis.condition() <= AUTO_CONDITION).then_some(basis), |vector| {
        f64::into_values(vector.iter().map(Scalar::to_f64).collect())
    })
}

impl Solver {
    /// Factorizes the present basis, in the precision that the options name. It is refused where there is no
    /// basis, or one that is singular or incomplete: a solve repairs those.
    pub fn tableau(&self) -> Result<Tableau<'_>> {
        let unavailable = |cause: &str| Error::new(ErrorKind::Unavailable, format!("{cause}: solve first"));
        let (model, precision) = (self.model(), self.options().precision);
        let statuses = self.basis().ok_or_else(|| unavailable("there is no basis"))?.statuses();
        let basic: Vec<_> =
            (0..statuses.len()).filter(|&variable| statuses[variable] == BasisStatus::Basic).collect();
        if basic.len() != model.row_count() {
            let cause = format!("the basis has {} members for {} rows", basic.len(), model.row_count());
            return Err(unavailable(&cause));
        }
        self.need_room("factorize the basis")?;
        let answering = match precision {
            Precision::Auto => automatically(model, &basic).or_else(|| exactly(model, statuses, &basic)),
            Precision::F64 => reported(ScaledBasis::of_model((), model, &basic), f64::into_values),
            Precision::DoubleDouble => {
                reported(ScaledBasis::of_model((), model, &basic), DoubleDouble::into_values)
            }
            Precision::Mpfr(bits) => reported(ScaledBasis::of_model(bits, model, &basic), Float::into_values),
            Precision::Exact => exactly(model, statuses, &basic),
        };
        let singular =
            || unavailable(&format!("the basis cannot be factorized in the precision {precision}"));
        Ok(Tableau { model, factors: TableauFactors { answering: answering.ok_or_else(singular)?, basic } })
    }
}

impl<'a> Tableau<'a> {
    /// Goes on with the factors of an earlier tableau, which must still hold.
    pub(crate) fn resume(model: &'a Model, factors: TableauFactors) -> Self {
        Self { model, factors }
    }

    pub(crate) fn into_factors(self) -> TableauFactors {
        self.factors
    }

    /// The variable at each position: a column, or the number of columns plus a row.
    pub fn basic_variables(&self) -> &[usize] {
        &self.factors.basic
    }

    /// The `x`, by position, with `B x = sides`. There is one side for each row.
    pub fn solve(&mut self, sides: &[impl ToNumber]) -> Result<Values> {
        self.solve_either(false, sides)
    }

    /// The `y`, by row, with `B'y = sides`. There is one side for each position.
    pub fn solve_transposed(&mut self, sides: &[impl ToNumber]) -> Result<Values> {
        self.solve_either(true, sides)
    }

    fn solve_either(&mut self, transposed: bool, given: &[impl ToNumber]) -> Result<Values> {
        if given.len() != self.model.row_count() {
            let message = format!("there are {} sides for {} rows", given.len(), self.model.row_count());
            return Err(Error::invalid(message));
        }
        let mut sides = Vec::with_capacity(given.len());
        for (index, side) in given.iter().enumerate() {
            let side =
                side.to_number().map_err(|error| error.within(format_args!("side {}", Index(index))))?;
            if !side.is_finite() {
                return Err(Error::invalid(format!("side {} cannot be infinite", Index(index))));
            }
            sides.push(side);
        }
        self.ask(Question::Solve { transposed, sides: &sides })
    }

    /// The row at a position, by variable. Its last entries are minus that row of the basis's inverse.
    pub fn row(&mut self, position: usize) -> Result<Values> {
        check_index(position, "position", self.model.row_count())?;
        self.ask(Question::Row(position))
    }

    /// The column of a variable, by position: how fast each basic variable falls as this one rises.
    pub fn column(&mut self, variable: usize) -> Result<Values> {
        check_index(variable, "variable", self.model.column_count() + self.model.row_count())?;
        self.ask(Question::Column(variable))
    }

    fn ask(&mut self, question: Question<'_>) -> Result<Values> {
        Some(self.factors.answering.answer(self.model, question))
            .filter(Values::is_finite)
            .ok_or_else(|| Error::new(ErrorKind::Limit, "the result is beyond the range of this precision"))
    }
}
