//! The store as a caller sees it.

use std::borrow::Cow;

use hashbrown::HashMap;
use rug::Float;

use super::solved::Side;
use super::typed::Typed;
use super::{Addition, Constraint, Expression, Extremum, Projection, Relation, parse, print};
use crate::error::{Error, ErrorKind, Result};
use crate::model::{Names, check_index, check_new_name, indexed};
use crate::number::{DoubleDouble, Fraction, Number};
use crate::solver::Precision;

/// The search for redundant constraints takes time with the square of their number, which this keeps bearable.
const DEFAULT_PROJECTION_LIMIT: usize = 2000;

#[derive(Clone, Debug)]
enum Backend {
    Exact(Typed<Fraction>),
    Double(Typed<f64>),
    DoubleDouble(Typed<DoubleDouble>),
    Mpfr(Typed<Float>),
}

/// Runs the same code in whichever arithmetic the store has.
macro_rules! with_typed {
    ($backend:expr, $typed:ident => $body:expr) => {
        match $backend {
            Backend::Exact($typed) => $body,
            Backend::Double($typed) => $body,
            Backend::DoubleDouble($typed) => $body,
            Backend::Mpfr($typed) => $body,
        }
    };
}

/// Linear constraints over the rationals that are added one at a time, and always have a solution.
///
/// ```
/// use anyplex::Store;
///
/// let mut store = Store::new();
/// for text in ["x + 2 y <= 4", "x >= 0", "y > 0"] {
///     assert!(store.add_text(text)?.is_accepted());
/// }
/// let most = store.supremum(&store.parse_expression("x")?)?;
/// assert!(*most.value() == 4.into() && !most.is_attained());
///
/// store.push();
/// assert_eq!(store.add_text("y >= 2")?.fixed(), [(0, 0.into()), (1, 2.into())]);
/// store.pop()?;
/// assert_eq!(store.add_text("x >= 4")?.conflict(), Some(&[0, 2][..]));
/// # Ok::<(), anyplex::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Store {
    backend: Backend,
    names: Names,
    constraints: Vec<Constraint>,
    /// The number of constraints at each open push.
    levels: Vec<usize>,
    /// Whether the backend's point is still where the last search for an extremum ended.
    is_at_optimum: bool,
    projection_limit: usize,
}

impl Default for Store {
    fn default() -> Self {
        Self::new()
    }
}

impl Store {
    /// An empty store in exact arithmetic.
    pub fn new() -> Self {
        Self::on(Backend::Exact(Typed::new(())))
    }

    /// An empty store in some arithmetic; `auto` is exact. In any other, values that agree to within a relative
    /// tolerance count as equal, and no answer is checked.
    pub fn with_precision(precision: Precision) -> Result<Self> {
        // Reading it back checks the number of bits.
        Ok(match precision.to_string().parse()? {
            Precision::Auto | Precision::Exact => Self::new(),
            Precision::F64 => Self::on(Backend::Double(Typed::new(()))),
            Precision::DoubleDouble => Self::on(Backend::DoubleDouble(Typed::new(()))),
            Precision::Mpfr(bits) => Self::on(Backend::Mpfr(Typed::new(bits))),
        })
    }

    fn on(backend: Backend) -> Self {
        Self {
            backend,
            names: Names::new('x'),
            constraints: Vec::new(),
            levels: Vec::new(),
            is_at_optimum: false,
            projection_limit: DEFAULT_PROJECTION_LIMIT,
        }
    }

    /// Adds a variable without bounds, and returns its index. A pop does not remove it.
    ///
    /// A name is a letter or `_`, and then any letters, digits and `_.'[]`. With an empty one, the variable
    /// answers to `x` and its number from one.
    pub fn add_variable(&mut self, name: &str) -> Result<usize> {
        self.check_name(name)?;
        let variable = self.variable_count();
        self.set_variable_count(variable + 1);
        self.names.set(variable, name);
        Ok(variable)
    }

    fn check_name(&self, name: &str) -> Result<()> {
        check_new_name(name, &self.names, "variable")?;
        let cause = if parse::name_length(name) < name.len() {
            "a name is a letter or _, and then any letters, digits and _.'[]"
        } else if name.parse::<Number>().is_ok() {
            "it is an infinity, and the numbers of a constraint cannot be infinite"
        } else {
            return Ok(());
        };
        Err(Error::invalid(format!("'{}' is not a name: {cause}", parse::excerpt(name))))
    }

    fn set_variable_count(&mut self, count: usize) {
        with_typed!(&mut self.backend, typed => typed.set_variable_count(count));
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        with_typed!(&self.backend, typed => typed.variable_count())
    }

    /// The name of a variable, if there is one of that index.
    pub fn variable_name(&self, variable: usize) -> Option<Cow<'_, str>> {
        (variable < self.variable_count()).then(|| self.names.get(variable))
    }

    /// The variable with this name.
    pub fn find_variable(&self, name: &str) -> Option<usize> {
        self.names.find(name, self.variable_count())
    }

    /// The one value that the constraints leave a variable, if it exists and they do.
    pub fn fixed_value(&self, variable: usize) -> Option<Number> {
        with_typed!(&self.backend, typed => typed.fixed_value(variable))
    }

    /// Adds a constraint, unless that would leave no solution.
    pub fn add(&mut self, constraint: &Constraint) -> Result<Addition> {
        let addition = with_typed!(&mut self.backend, typed => typed.add(constraint))?;
        if addition.is_accepted() {
            self.constraints.push(constraint.clone());
            self.is_at_optimum = false;
        }
        Ok(addition)
    }

    /// Adds a constraint such as `x + 2 y <= 4`, and a variable for each new name in it.
    pub fn add_text(&mut self, text: &str) -> Result<Addition> {
        let (count, mut fresh) = (self.variable_count(), HashMap::new());
        let constraint = parse::constraint(text, &mut |name| match self.find_variable(name) {
            Some(variable) => Ok(variable),
            None => {
                let next = count + fresh.len();
                self.check_name(name).map(|()| *fresh.entry(name).or_insert(next))
            }
        })?;
        self.set_variable_count(count + fresh.len());
        let addition = self.add(&constraint).inspect_err(|_| self.set_variable_count(count))?;
        fresh.into_iter().for_each(|(name, variable)| self.names.set(variable, name));
        Ok(addition)
    }

    /// The constraints in force, in the order of their addition. Conflicts are indices into these.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// The number of slack variables: one for each sum of two or more variables that an inequality bounds, with
    /// multiples of a sum counted once.
    #[cfg(test)]
    pub(super) fn slack_count(&self) -> usize {
        with_typed!(&self.backend, typed => typed.solved.slack_count())
    }

    /// Marks the present state, for [`Store::pop`] to return to.
    pub fn push(&mut self) {
        self.levels.push(self.constraints.len());
        with_typed!(&mut self.backend, typed => typed.solved.push());
    }

    /// Removes the last mark, and all constraints added since.
    pub fn pop(&mut self) -> Result<()> {
        let count = self.levels.pop().ok_or_else(|| Error::invalid("there is no push for this pop"))?;
        self.constraints.truncate(count);
        self.is_at_optimum = false;
        with_typed!(&mut self.backend, typed => typed.solved.pop());
        Ok(())
    }

    /// The number of pushes that have not been popped.
    pub fn depth(&self) -> usize {
        self.levels.len()
    }

    /// Whether every solution satisfies a constraint.
    pub fn entails(&mut self, constraint: &Constraint) -> Result<bool> {
        with_typed!(&mut self.backend, typed => typed.entails(constraint))
    }

    /// If a constraint would be refused, a conflict as in [`Addition::conflict`] from which none can be dropped.
    pub fn irreducible_conflict(&mut self, constraint: &Constraint) -> Result<Option<Vec<usize>>> {
        with_typed!(&mut self.backend, typed => typed.irreducible_conflict(constraint, &self.constraints))
    }

    /// The greatest lower bound of an expression.
    pub fn infimum(&mut self, expression: &Expression) -> Result<Extremum> {
        self.extremum(expression, Side::Lower)
    }

    /// The least upper bound of an expression.
    pub fn supremum(&mut self, expression: &Expression) -> Result<Extremum> {
        self.extremum(expression, Side::Upper)
    }

    /// Finds the infimum, and if it is attained, adds the constraint that the expression equals it.
    pub fn minimize(&mut self, expression: &Expression) -> Result<Extremum> {
        self.optimize(expression, Side::Lower)
    }

    /// Finds the supremum, and if it is attained, adds the constraint that the expression equals it.
    pub fn maximize(&mut self, expression: &Expression) -> Result<Extremum> {
        self.optimize(expression, Side::Upper)
    }

    fn extremum(&mut self, expression: &Expression, side: Side) -> Result<Extremum> {
        self.is_at_optimum = false;
        let extremum = with_typed!(&mut self.backend, typed => typed.extremum(expression, side))?;
        self.is_at_optimum = extremum.value.is_finite();
        Ok(extremum)
    }

    fn optimize(&mut self, expression: &Expression, side: Side) -> Result<Extremum> {
        let mut extremum = self.extremum(expression, side)?;
        if extremum.is_attained {
            let terms = expression.terms().iter().map(|(variable, value)| (*variable, value));
            let side = extremum.value.plus(&-expression.constant().clone());
            let addition = self.add(&Constraint::new(terms, Relation::Equal, side)?)?;
            (extremum.is_attained, extremum.fixed) = (addition.is_accepted(), addition.fixed);
            self.is_at_optimum = true;
        }
        Ok(extremum)
    }

    /// A value for each variable, at which the last expression takes the finite extremum that was just found: a
    /// point to branch on. It may lie on a strict bound, or break a disequality.
    pub fn optimal_point(&self) -> Result<Vec<Number>> {
        if !self.is_at_optimum {
            let message = "no finite infimum or supremum has been found since the constraints last changed";
            return Err(Error::new(ErrorKind::Unavailable, message));
        }
        Ok(with_typed!(&self.backend, typed => typed.point()))
    }

    /// A value for each variable that satisfies every constraint, the strict ones and the disequalities too.
    pub fn witness(&self) -> Vec<Number> {
        with_typed!(&self.backend, typed => typed.witness())
    }

    /// What the constraints say of some distinct variables. Equations are solved for those that come first.
    ///
    /// ```
    /// let mut store = anyplex::Store::new();
    /// for text in ["x < z", "2 z <= y + 1"] {
    ///     assert!(store.add_text(text)?.is_accepted());
    /// }
    /// let projection = store.project(&[0, 2])?;
    /// assert_eq!(store.format_projection(&projection)?, ["2 x < y + 1"]);
    /// # Ok::<(), anyplex::Error>(())
    /// ```
    pub fn project(&mut self, variables: &[usize]) -> Result<Projection> {
        indexed(variables.iter().map(|&variable| (variable, ())), "variable", self.variable_count(), Ok)?;
        with_typed!(&mut self.backend, typed => typed.project(variables, self.projection_limit))
    }

    /// The most constraints that a projection may grow to at any step: 2,000 at first. One that needs more is an
    /// error of the kind [`ErrorKind::Limit`].
    pub fn projection_limit(&self) -> usize {
        self.projection_limit
    }

    /// Sets the [`Store::projection_limit`].
    pub fn set_projection_limit(&mut self, limit: usize) {
        self.projection_limit = limit;
    }

    /// Reads a constraint on existing variables, such as `2 (x - y) != z / 3`.
    pub fn parse_constraint(&self, text: &str) -> Result<Constraint> {
        parse::constraint(text, &mut |name| self.resolve(name))
    }

    /// Reads an expression in existing variables, such as `x - 0.5 y + 1`.
    pub fn parse_expression(&self, text: &str) -> Result<Expression> {
        parse::expression(text, &mut |name| self.resolve(name))
    }

    fn resolve(&self, name: &str) -> Result<usize> {
        let unknown =
            || Error::new(ErrorKind::OutOfRange, format!("there is no variable '{}'", parse::excerpt(name)));
        self.find_variable(name).ok_or_else(unknown)
    }

    /// A constraint as algebra that [`Store::parse_constraint`] reads.
    pub fn format_constraint(&self, constraint: &Constraint) -> Result<String> {
        let count = self.variable_count();
        constraint.terms().iter().try_for_each(|term| check_index(term.0, "variable", count))?;
        Ok(print::algebra(constraint, &self.names))
    }

    /// A projection as algebra: each constraint, and then each disjunction as two with `or` between them.
    pub fn format_projection(&self, projection: &Projection) -> Result<Vec<String>> {
        let either = |[first, second]: &[Constraint; 2]| {
            Ok(format!("{} or {}", self.format_constraint(first)?, self.format_constraint(second)?))
        };
        let constraints =
            projection.constraints().iter().map(|constraint| self.format_constraint(constraint));
        constraints.chain(projection.disjunctions().iter().map(either)).collect()
    }

    #[cfg(test)]
    pub(super) fn set_stall_limit(&mut self, steps: usize) {
        with_typed!(&mut self.backend, typed => typed.solved.stall_limit = steps);
    }

    #[cfg(test)]
    pub(super) fn trail_length(&self) -> usize {
        with_typed!(&self.backend, typed => typed.solved.trail_length())
    }
}
