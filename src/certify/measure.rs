//! How far a floating-point answer is from proving its status.

use crate::model::{Answer, BoundsRef, Model};
use crate::number::{Field, Number, Scalar, kernel};

/// The largest violations of an answer, measured on the model as it was given.
///
/// A relative violation is the absolute one divided by the size of what it was computed from, if that exceeds one:
/// the bound and, for a row or a reduced cost, the sum of the absolute values of its terms.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Quality {
    primal: Violation,
    dual: Violation,
    pub(crate) condition: Option<f64>,
    /// Whether the figures that its verifier has not needed are still to be computed.
    pub(crate) is_partial: bool,
}

impl Quality {
    /// That of an answer with no violation.
    pub(crate) fn exact(condition: Option<f64>) -> Self {
        Self { condition, ..Self::default() }
    }

    /// That of an answer whose proof has measured nothing.
    pub(crate) fn unmeasured() -> Self {
        Self { is_partial: true, ..Self::default() }
    }

    /// The most by which a value or an activity misses its bounds, or a ray runs into one.
    pub fn primal_violation(&self) -> f64 {
        self.primal.absolute
    }

    /// The largest relative primal violation.
    pub fn relative_primal_violation(&self) -> f64 {
        self.primal.relative
    }

    /// The largest reduced cost, dual or Farkas product whose sign the bounds do not allow.
    pub fn dual_violation(&self) -> f64 {
        self.dual.absolute
    }

    /// The largest relative dual violation.
    pub fn relative_dual_violation(&self) -> f64 {
        self.dual.relative
    }

    /// An estimate of the condition number of the scaled basis in the 1-norm, where there is a basis.
    pub fn condition(&self) -> Option<f64> {
        self.condition
    }

    /// Whether the relative primal and dual violations are at most these.
    pub(crate) fn is_within(&self, [primal, dual]: [f64; 2]) -> bool {
        self.primal.relative <= primal && self.dual.relative <= dual
    }

    /// The larger relative violation.
    pub(crate) fn worst(&self) -> f64 {
        self.primal.relative.max(self.dual.relative)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Violation {
    absolute: f64,
    relative: f64,
}

impl Violation {
    /// What an answer has that fails for another reason than a tolerance.
    const TOTAL: Self = Self { absolute: f64::INFINITY, relative: f64::INFINITY };

    #[inline(always)]
    fn note(&mut self, amount: f64, size: f64) {
        // Few amounts set a record, and their signs cannot be predicted.
        if (amount <= self.absolute) & (amount <= self.relative * size) {
            return;
        }
        if amount.is_nan() || amount == f64::INFINITY {
            *self = Self::TOTAL;
        } else if amount > 0.0 {
            self.absolute = self.absolute.max(amount);
            self.relative = self.relative.max(amount / size);
        }
    }

    /// Takes note of a value that should lie within bounds.
    #[inline(always)]
    fn note_value<T: Scalar>(&mut self, context: T::Context, value: &T, bounds: BoundsRef<'_>, size: f64) {
        let (rough, lower, upper) = (value.to_f64(), bounds.lower.to_f64(), bounds.upper.to_f64());
        if !value.is_finite() {
            *self = Self::TOTAL;
        }
        if T::bits(context) == f64::bits(()) && value.is_finite() {
            // In doubles this takes no branch, which could not be predicted.
            let (below, above) = (lower - rough, rough - upper);
            let (amount, bound) =
                std::hint::select_unpredictable(below > above, (below, lower), (above, upper));
            if below.min(above) <= 0.0 {
                return self.note(amount, size.max(bound.abs()).max(1.0));
            }
        }
        if rough <= lower {
            self.note(-excess(context, value, bounds.lower), size.max(lower.abs()).max(1.0));
        }
        if rough >= upper {
            self.note(excess(context, value, bounds.upper), size.max(upper.abs()).max(1.0));
        }
    }

    /// Takes note of a reduced cost of the minimization, which may be nonzero only on the bound that it points at.
    #[inline(always)]
    fn note_price<T: Scalar>(
        &mut self,
        context: T::Context,
        price: f64,
        value: &T,
        bounds: BoundsRef<'_>,
        size: f64,
    ) {
        let bound = std::hint::select_unpredictable(price > 0.0, bounds.lower, bounds.upper);
        // Rounding leaves most basic columns a trace of a price, but few of them set a record.
        let is_minor = (price.abs() <= self.relative * size.max(1.0)) & (price.abs() <= self.absolute);
        if !(T::COSTLY && is_minor) && !is_minor & (*value != T::from_number(context, bound)) {
            self.note(price.abs(), size.max(1.0));
        }
    }
}

/// `value - bound`.
#[inline(always)]
fn excess<T: Scalar>(context: T::Context, value: &T, bound: &Number) -> f64 {
    let mut difference = T::from_number(context, bound);
    difference.decrease(value);
    -difference.to_f64()
}

/// A sum, and the sum of its terms' absolute values.
#[derive(Clone)]
struct Total<T> {
    value: T,
    size: f64,
}

impl<T: Scalar> Total<T> {
    #[inline(always)]
    fn new(context: T::Context) -> Self {
        Self { value: T::zero(context), size: 0.0 }
    }

    #[inline(always)]
    fn add(&mut self, context: T::Context, number: &Number, factor: &T) {
        if !factor.is_zero() {
            self.add_product(context, number, factor);
        }
    }

    #[inline(always)]
    fn add_product(&mut self, context: T::Context, number: &Number, factor: &T) {
        self.value.add_mul(&T::from_number(context, number), factor);
        self.size += number.to_f64().abs() * factor.magnitude();
    }
}

kernel! {
    /// `A x`.
    fn row_sums<T: Scalar>(context: T::Context, model: &Model, values: &[T]) -> Vec<Total<T>> {
        let mut sums = vec![Total::new(context); model.row_count()];
        for (column, value) in values.iter().enumerate() {
            if !value.is_zero() {
                for entry in model.columns.entries(column).iter() {
                    sums[entry.row as usize].add_product(context, entry.value, value);
                }
            }
        }
        sums
    }

    /// `A' y`.
    fn column_sums<T: Scalar>(context: T::Context, model: &Model, multipliers: &[T]) -> Vec<Total<T>> {
        let mut sums = Vec::with_capacity(model.column_count());
        for column in 0..model.column_count() {
            let (entries, mut sum) = (model.columns.entries(column), Total::<T>::new(context));
            // A branch on each multiplier would be mispredicted. Only beside a number beyond the range does a zero matter.
            if T::CHEAP {
                for entry in entries.iter() {
                    sum.add_product(context, entry.value, &multipliers[entry.row as usize]);
                }
            }
            if !T::CHEAP || !sum.value.is_finite() {
                sum = Total::new(context);
                for entry in entries.iter() {
                    sum.add(context, entry.value, &multipliers[entry.row as usize]);
                }
            }
            sums.push(sum);
        }
        sums
    }
}

/// Measures an answer, in its own arithmetic.
pub(crate) fn measure<T: Scalar>(context: T::Context, model: &Model, answer: &Answer<Vec<T>>) -> Quality {
    let mut quality = Quality::default();
    match answer {
        Answer::Optimal { objective, .. } if !objective.iter().all(T::is_finite) => {
            quality.primal = Violation::TOTAL
        }
        Answer::Optimal { values, activities, duals, .. } => {
            quality.primal = measure_point(context, model, values, activities);
            quality.dual = measure_duals(context, model, values, activities, duals);
        }
        Answer::Infeasible { farkas } => quality.dual = measure_farkas(context, model, farkas),
        Answer::Unbounded { values, activities, ray } => {
            quality.primal = measure_point(context, model, values, activities);
            measure_ray(context, model, ray, &mut quality.primal);
        }
    }
    quality
}

fn measure_point<T: Scalar>(context: T::Context, model: &Model, values: &[T], activities: &[T]) -> Violation {
    let mut violation = Violation::default();
    for (column, value) in values.iter().enumerate() {
        violation.note_value(context, value, model.columns.bounds(column), 0.0);
    }
    for ((mut sum, bounds), activity) in
        row_sums(context, model, values).into_iter().zip(model.rows.iter()).zip(activities)
    {
        violation.note_value(context, &sum.value, bounds, sum.size);
        sum.value.decrease(activity);
        violation.note(sum.value.magnitude(), sum.size.max(1.0));
    }
    violation
}

fn measure_duals<T: Scalar>(
    context: T::Context,
    model: &Model,
    values: &[T],
    activities: &[T],
    duals: &[T],
) -> Violation {
    let (mut violation, sign) = (Violation::default(), model.sense.sign());
    for (index, (sum, value)) in column_sums(context, model, duals).iter().zip(values).enumerate() {
        let cost = model.columns.cost(index);
        let reduced_cost = -excess(context, &sum.value, cost);
        violation.note_price(
            context,
            sign * reduced_cost,
            value,
            model.columns.bounds(index),
            sum.size + cost.to_f64().abs(),
        );
    }
    for ((dual, bounds), activity) in duals.iter().zip(model.rows.iter()).zip(activities) {
        violation.note_price(context, sign * dual.to_f64(), activity, bounds, 0.0);
    }
    violation
}

/// A certificate has no natural scale, so its violations are relative to its largest entry, times a coefficient.
fn largest<T: Scalar>(vector: &[T]) -> f64 {
    vector.iter().map(T::magnitude).fold(0.0, f64::max)
}

/// The least that the bounds allow for a weighted sum of the variables. A weight that points at a missing bound is a
/// violation.
struct Least<T: Scalar> {
    context: T::Context,
    total: Total<T>,
    violation: Violation,
}

impl<T: Scalar> Least<T> {
    fn new(context: T::Context) -> Self {
        Self { context, total: Total::new(context), violation: Violation::default() }
    }

    fn add(&mut self, weight: &T, bounds: BoundsRef<'_>, size: f64) {
        match bounds.end(!weight.is_positive()) {
            bound if bound.is_finite() => self.total.add(self.context, bound, weight),
            _ => self.violation.note(weight.magnitude(), size),
        }
    }

    /// The violation of the claim that the sum is positive.
    fn into_violation(self) -> Violation {
        if is_clearly_positive(self.context, &self.total) { self.violation } else { Violation::TOTAL }
    }
}

fn measure_farkas<T: Scalar>(context: T::Context, model: &Model, farkas: &[T]) -> Violation {
    let (mut least, unit) = (Least::<T>::new(context), largest(farkas));
    farkas.iter().zip(model.rows.iter()).for_each(|(multiplier, bounds)| least.add(multiplier, bounds, unit));
    for (mut sum, column) in column_sums(context, model, farkas).into_iter().zip(model.columns.iter()) {
        sum.value.negate();
        let coefficient = column.entries.iter().map(|entry| entry.value.to_f64().abs()).fold(0.0, f64::max);
        least.add(&sum.value, column.bounds, unit * coefficient);
    }
    least.into_violation()
}

/// The relative violation of duals of the minimization, as a proof that every feasible point is worse than `level`.
pub(crate) fn measure_bound<T: Scalar>(
    context: T::Context,
    model: &Model,
    duals: &[T],
    level: &Number,
) -> f64 {
    let mut least = Least::<T>::new(context);
    let [sign, opposite] = [1.0, -1.0].map(|factor| T::from_f64(context, factor * model.sense.sign()));
    least.total.add(context, &model.constant, &sign);
    least.total.add(context, level, &opposite);
    duals.iter().zip(model.rows.iter()).for_each(|(dual, bounds)| least.add(dual, bounds, 1.0));
    for (mut sum, column) in column_sums(context, model, duals).into_iter().zip(model.columns.iter()) {
        sum.value.negate();
        sum.add(context, column.cost, &sign);
        least.add(&sum.value, column.bounds, sum.size.max(1.0));
    }
    least.into_violation().relative
}

fn measure_ray<T: Scalar>(context: T::Context, model: &Model, ray: &[T], violation: &mut Violation) {
    let (mut gain, unit) = (Total::<T>::new(context), largest(ray));
    let mut note_rate = |rate: &T, bounds: BoundsRef<'_>, size: f64| {
        if bounds.end(rate.is_positive()).is_finite() {
            violation.note(rate.magnitude(), size);
        }
    };
    let mut coefficients = vec![0.0_f64; model.row_count()];
    for (column, rate) in model.columns.iter().zip(ray) {
        note_rate(rate, column.bounds, unit);
        gain.add(context, column.cost, rate);
        for entry in column.entries.iter() {
            coefficients[entry.row as usize] =
                coefficients[entry.row as usize].max(entry.value.to_f64().abs());
        }
    }
    for ((sum, bounds), coefficient) in
        row_sums(context, model, ray).iter().zip(model.rows.iter()).zip(coefficients)
    {
        note_rate(&sum.value, bounds, unit * coefficient);
    }
    gain.value.scale(-model.sense.sign());
    if !is_clearly_positive(context, &gain) {
        *violation = Violation::TOTAL;
    }
}

/// Whether a sum is positive by more than the rounding of its terms.
fn is_clearly_positive<T: Scalar>(context: T::Context, sum: &Total<T>) -> bool {
    let mut noise = T::from_f64(context, sum.size.min(f64::MAX));
    match T::bits(context) {
        Some(bits) => noise.shift(2 - bits as i32),
        None => noise.set_zero(),
    }
    sum.value > noise
}
