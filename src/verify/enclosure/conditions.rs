//! The conditions under which a basis proves a status, checked on balls.
//!
//! The model is `A x - s = 0` with bounds, as a minimization. A ball that contains a bound, or zero, is assumed to equal it,
//! and replaced by it. All such ties are settled at the end, so a residue never overrules a certain sign. The primal and
//! the dual half depend on each other only through the basis.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::reduced_basis::ReducedBasis;
use super::system::BasisSystem;
use super::ties::{DualTies, ModularFactors, PrimalTies, Ties};
use crate::model::{BasisStatus, BoundsRef, Model, ProblemStatus, Sense};
use crate::monitor::Interrupt;
use crate::number::{Ball, ErrorModel};
use crate::number::{Field, Number, Scalar, kernel};
use crate::verify::verifier::VerificationFailure::{self, Undecided, WrongSign};

static ZERO: Number = Number::ZERO;
static RATES: [Number; 2] = [Number::MINUS_ONE, Number::ONE];
const FEW_DIGITS: VerificationFailure = Undecided("a number has fewer than nine certain digits");
const UNSURE_SIGN: VerificationFailure = Undecided("a wrong sign rests on a tie");

/// Whether the midpoint is exactly right, or has the true number's sign and nine of its digits, with one to spare.
#[inline(always)]
pub(in crate::verify) fn has_nine_digits<W: ErrorModel>(ball: &Ball<W>) -> bool {
    // A subnormal double may be exact, but prints with few digits.
    ball.is_zero() || ball.is_within(1.0 / (1u64 << 35) as f64) && ball.midpoint.size() > f64::MIN_POSITIVE
}

type Checked<T> = Result<T, VerificationFailure>;

/// A proven status. Each ball has nine right digits, or is exact. Vectors are by variable, unless they are by row.
pub(in crate::verify) enum Proven<W> {
    /// The reduced costs are those of the minimization, and those of the logicals are its duals.
    Optimal {
        objective: Ball<W>,
        is_cut_off: bool,
        values: Vec<Ball<W>>,
        reduced_costs: Vec<Ball<W>>,
    },
    /// By row.
    Infeasible {
        multipliers: Vec<Ball<W>>,
    },
    Unbounded {
        values: Vec<Ball<W>>,
        ray: Vec<Ball<W>>,
    },
}

/// A basis of the model under examination, with factors in `N` and balls in `W`.
pub(in crate::verify) struct Conditions<'a, N: ErrorModel, W: ErrorModel> {
    context: W::Context,
    model: &'a Model,
    statuses: &'a [BasisStatus],
    reduced: ReducedBasis<'a>,
    system: BasisSystem<N, W>,
    ties: Ties<'a>,
    modular: &'a ModularFactors,
    /// The last duals, with no tie assumed.
    untied_duals: Vec<Ball<W>>,
    /// A ball with too few digits ends no check at once, because a wrong sign would say more.
    lacks_digits: bool,
    interrupt: &'a Interrupt,
}

impl<'a, N: ErrorModel, W: ErrorModel> Conditions<'a, N, W> {
    /// The statuses must fit the model's bounds, and no bounds may cross. `modular` serves no other basis.
    pub(in crate::verify) fn new(
        contexts: (N::Context, W::Context),
        model: &'a Model,
        statuses: &'a [BasisStatus],
        modular: &'a ModularFactors,
        interrupt: &'a Interrupt,
    ) -> Checked<Self> {
        let reduced = ReducedBasis::new(model, statuses);
        let system = BasisSystem::new(contexts, &reduced, interrupt)?;
        Ok(Self {
            context: contexts.1,
            model,
            statuses,
            reduced,
            system,
            ties: Ties::default(),
            modular,
            untied_duals: Vec::new(),
            lacks_digits: false,
            interrupt,
        })
    }

    /// The same with balls in another type, unless it is the factors that are too narrow.
    pub(in crate::verify) fn widened<V: ErrorModel>(
        self,
        context: V::Context,
    ) -> Option<Conditions<'a, N, V>> {
        let Self { model, statuses, reduced, system, modular, interrupt, .. } = self;
        let system = system.widened(context, &reduced)?;
        Some(Conditions {
            context,
            model,
            statuses,
            reduced,
            system,
            ties: Ties::default(),
            modular,
            untied_duals: Vec::new(),
            lacks_digits: false,
            interrupt,
        })
    }

    /// An estimate of the condition number of the scaled basis.
    pub(in crate::verify) fn condition(&mut self) -> f64 {
        self.system.condition()
    }

    pub(in crate::verify) fn prove(
        &mut self,
        status: &ProblemStatus,
        cutoff: Option<&'a Number>,
    ) -> Checked<Proven<W>> {
        self.with_retry(|conditions| conditions.try_to_prove(status, cutoff))
    }

    /// Whether the duals prove every feasible point worse than `level`.
    pub(in crate::verify) fn proves_cutoff(&mut self, level: &Number) -> bool {
        self.with_retry(|conditions| conditions.try_to_prove_cutoff(level)).unwrap_or(false)
    }

    /// Repeats an undecided attempt with tighter enclosures.
    fn with_retry<T>(&mut self, attempt: impl Fn(&mut Self) -> Checked<T>) -> Checked<T> {
        match attempt(self) {
            Err(Undecided(_)) if self.system.turn_componentwise() => {
                (self.ties, self.lacks_digits) = (Ties::default(), false);
                attempt(self)
            }
            outcome => outcome,
        }
    }

    fn try_to_prove(&mut self, status: &ProblemStatus, cutoff: Option<&'a Number>) -> Checked<Proven<W>> {
        let enclosed = match *status {
            ProblemStatus::Optimal => {
                let ((values, mut ties), reduced_costs) =
                    (self.feasible_point()?, self.optimal_reduced_costs()?);
                let mut objective = self.cost_of(&values, &self.model.constant);
                let is_cut_off = cutoff.is_some_and(|level| {
                    self.compare(&objective, level, &mut ties.objective) == self.worse()
                });
                if objective.sign().is_none() {
                    ties.objective.push(&ZERO);
                    objective = Ball::zero(self.context);
                }
                self.lacks_digits |= !has_nine_digits(&objective);
                self.ties.primal.push(ties);
                Proven::Optimal { objective, is_cut_off, values, reduced_costs }
            }
            ProblemStatus::Infeasible(ref weights) => {
                Proven::Infeasible { multipliers: self.farkas_multipliers(weights)? }
            }
            ProblemStatus::Unbounded { variable, increasing } => {
                let (values, ties) = self.feasible_point()?;
                self.ties.primal.push(ties);
                Proven::Unbounded { values, ray: self.improving_ray(variable, increasing)? }
            }
        };
        if self.lacks_digits {
            return Err(FEW_DIGITS);
        }
        self.settle_ties().map(|()| enclosed)
    }

    /// By weak duality the objective is at least the sum of the nonbasic values times their reduced costs.
    fn try_to_prove_cutoff(&mut self, level: &Number) -> Checked<bool> {
        let (context, reduced_costs) = (self.context, self.optimal_reduced_costs()?);
        let mut bound = Ball::from_number(context, &self.model.constant);
        for (variable, value) in self.nonbasic_values() {
            let value = Ball::from_number(context, value);
            let value = if self.model.sense == Sense::Minimize { value.negated() } else { value };
            bound.sub_mul(&reduced_costs[variable], &value);
        }
        Ok(bound.compare(context, level) == Some(self.worse()) && self.settle_ties().map(|()| true)?)
    }

    fn settle_ties(&mut self) -> Checked<()> {
        std::mem::take(&mut self.ties).settle(&self.reduced, self.modular, self.interrupt)
    }

    /// How a worse objective compares with a better one.
    fn worse(&self) -> Ordering {
        if self.model.sense == Sense::Minimize { Greater } else { Less }
    }

    /// How a ball compares with a number. If that is not certain, the number joins those that it is assumed to equal.
    fn compare(&self, ball: &Ball<W>, number: &'a Number, assumed: &mut Vec<&'a Number>) -> Ordering {
        ball.compare(self.context, number).unwrap_or_else(|| {
            assumed.push(number);
            Equal
        })
    }

    /// Those that are not zero.
    fn nonbasic_values(&self) -> Vec<(usize, &'a Number)> {
        let values =
            self.model.bounds().zip(self.statuses).map(|(bounds, &status)| bounds.at(status)).enumerate();
        values
            .filter_map(|(variable, value)| Some((variable, value.filter(|value| !value.is_zero())?)))
            .collect()
    }

    /// `constant + c x`, in the model's own sense.
    fn cost_of(&self, values: &[Ball<W>], constant: &Number) -> Ball<W> {
        subtract_costs(self.context, self.model, values, Ball::from_number(self.context, constant).negated())
            .negated()
    }

    /// The solution of `A x - s = 0` with these nonbasic values, if each basic one lies within its `limits`.
    fn solution_within(
        &mut self,
        nonbasic: Vec<(usize, &'a Number)>,
        limits: impl Fn(BoundsRef<'a>) -> [&'a Number; 2],
    ) -> Checked<(Vec<Ball<W>>, PrimalTies<'a>)> {
        let (context, mut values) = (self.context, vec![Ball::zero(self.context); self.statuses.len()]);
        let mut sides = enter_nonbasic(context, self.model, &nonbasic, &mut values);
        let mut ties = PrimalTies { nonbasic, values: Vec::new(), objective: Vec::new() };
        let mut enter_basic = |variable: usize, value: Ball<W>, values: &mut [Ball<W>]| {
            let [lower, upper] = limits(self.model.bounds_of(variable));
            let mut tie = None;
            for (limit, outside) in
                [(lower, Less), (upper, Greater)].into_iter().filter(|(limit, _)| limit.is_finite())
            {
                match value.compare(context, limit) {
                    Some(side) if side == outside => return Err(WrongSign(variable)),
                    Some(_) => {}
                    // A value that equals one of its bounds is within the other.
                    None => tie = Some(limit),
                }
            }
            let tie = tie.or(value.sign().is_none().then_some(&ZERO));
            ties.values.extend(tie.map(|number| (variable, number)));
            values[variable] = tie.map_or(value, |number| Ball::from_number(context, number));
            Ok(())
        };
        let tight_sides: Vec<_> = self.reduced.rows.iter().map(|&row| sides[row].clone()).collect();
        let solution = self.system.enclose(false, &tight_sides, self.interrupt)?;
        for (&column, value) in self.reduced.columns.iter().zip(&solution) {
            enter_basic(column, value.clone(), &mut values)?;
        }
        let mut activities = sides.clone();
        subtract_basic_columns(
            context,
            &self.reduced,
            &|position| &values[self.reduced.columns[position]],
            &mut activities,
        );
        for (row, activity) in
            activities.into_iter().enumerate().filter(|&(row, _)| !self.reduced.is_tight(row))
        {
            let logical = self.model.column_count() + row;
            if enter_basic(logical, activity.negated(), &mut values).is_err() {
                // A tie among the values may be false. Their own balls tell whether the sign is wrong without it.
                subtract_basic_columns(context, &self.reduced, &|position| &solution[position], &mut sides);
                enter_basic(logical, sides[row].clone().negated(), &mut values)?;
                return Err(UNSURE_SIGN);
            }
        }
        self.lacks_digits |= !values.iter().all(has_nine_digits);
        Ok((values, ties))
    }

    fn feasible_point(&mut self) -> Checked<(Vec<Ball<W>>, PrimalTies<'a>)> {
        self.solution_within(self.nonbasic_values(), |bounds| [bounds.lower, bounds.upper])
    }

    /// The direction in which a nonbasic variable moves at the rate one, if it meets no bound and improves the objective.
    fn improving_ray(&mut self, variable: usize, increasing: bool) -> Checked<Vec<Ball<W>>> {
        if self.statuses[variable] == BasisStatus::Basic
            || self.model.bounds_of(variable).end(increasing).is_finite()
        {
            return Err(WrongSign(variable));
        }
        let cone = |bounds: BoundsRef<'a>| {
            [bounds.lower, bounds.upper].map(|bound| if bound.is_finite() { &ZERO } else { bound })
        };
        let (ray, ties) = self.solution_within(vec![(variable, &RATES[usize::from(increasing)])], cone)?;
        self.ties.primal.push(ties);
        match self.cost_of(&ray, &ZERO).sign() {
            Some(sign) if sign == self.worse().reverse() => Ok(ray),
            Some(_) => Err(WrongSign(variable)),
            None => Err(Undecided("the ray does not certainly improve the objective")),
        }
    }

    /// The reduced costs for some costs, each of which is zero or has a certain sign.
    fn reduced_costs(&mut self, cost: impl Fn(usize) -> Number) -> Checked<Vec<Ball<W>>> {
        let (context, model, columns) = (self.context, self.model, self.model.column_count());
        let basic =
            (0..self.statuses.len()).filter(|&variable| self.statuses[variable] == BasisStatus::Basic);
        let basic_costs: Vec<_> =
            basic.map(|variable| (variable, cost(variable))).filter(|(_, cost)| !cost.is_zero()).collect();
        // A logical's column is minus a unit vector, and only a basic one has a cost.
        let mut duals = vec![Ball::zero(context); model.row_count()];
        for (logical, cost) in basic_costs.iter().filter(|&&(variable, _)| variable >= columns) {
            duals[logical - columns] = Ball::from_number(context, cost).negated();
        }
        self.untied_duals = duals.clone();
        let sides: Vec<_> = self
            .reduced
            .columns
            .iter()
            .map(|&column| price(context, model, column, &cost(column), &duals))
            .collect();
        let (mut reduced_costs, mut zeros) = (vec![Ball::zero(context); self.statuses.len()], Vec::new());
        let mut record = |variable: usize, reduced_cost: Ball<W>| match reduced_cost.sign() {
            Some(_) => reduced_costs[variable] = reduced_cost,
            None => zeros.push((variable, cost(variable))),
        };
        for (&row, dual) in self.reduced.rows.iter().zip(self.system.enclose(true, &sides, self.interrupt)?) {
            self.untied_duals[row] = dual.clone();
            if dual.sign().is_some() {
                duals[row] = dual.clone();
            }
            record(columns + row, dual);
        }
        // Where the answer is in doubles, most reduced costs get their digits from doubles too.
        let in_doubles = (N::CHEAP && W::bits(context) >= f64::bits(()))
            .then(|| duals.iter().map(Ball::to_double).collect::<Vec<_>>());
        for column in (0..columns).filter(|&column| self.statuses[column] != BasisStatus::Basic) {
            if W::COSTLY {
                self.interrupt.check()?;
            }
            let cost = cost(column);
            let quick = in_doubles
                .as_ref()
                .map(|duals| price((), model, column, &cost, duals))
                .filter(has_nine_digits);
            let quick = quick
                .map(|Ball { midpoint, radius }| Ball { midpoint: W::from_f64(context, midpoint), radius });
            record(column, quick.unwrap_or_else(|| price(context, model, column, &cost, &duals)));
        }
        self.ties.dual = Some(DualTies { basic_costs, zeros });
        self.lacks_digits |= !reduced_costs.iter().all(has_nine_digits);
        Ok(reduced_costs)
    }

    /// The failure for a reduced cost that has the wrong sign if the ties among the duals hold.
    fn wrong_reduced_cost(&self, variable: usize, cost: &Number) -> VerificationFailure {
        let is_sure = variable >= self.model.column_count()
            || price(self.context, self.model, variable, cost, &self.untied_duals).sign().is_some();
        if is_sure { WrongSign(variable) } else { UNSURE_SIGN }
    }

    /// Those of the minimization, if each that is not zero holds its variable on the bound where it is.
    fn optimal_reduced_costs(&mut self) -> Checked<Vec<Ball<W>>> {
        let model = self.model;
        let cost = |variable: usize| {
            let cost = model.cost(variable).cloned().unwrap_or_default();
            if model.sense == Sense::Maximize { -cost } else { cost }
        };
        let reduced_costs = self.reduced_costs(cost)?;
        for (variable, (reduced_cost, bounds)) in reduced_costs.iter().zip(model.bounds()).enumerate() {
            let holding =
                if reduced_cost.midpoint.is_positive() { BasisStatus::Lower } else { BasisStatus::Upper };
            if !reduced_cost.is_zero() && self.statuses[variable] != holding && bounds.lower != bounds.upper {
                return Err(self.wrong_reduced_cost(variable, &cost(variable)));
            }
        }
        Ok(reduced_costs)
    }

    /// With the weights of some basic variables as costs, `(reduced costs - costs) x = 0` at every point with
    /// `A x - s = 0`. So there is none within the bounds if the least of that sum over them is positive.
    fn farkas_multipliers(&mut self, weights: &[(usize, f64)]) -> Checked<Vec<Ball<W>>> {
        let (context, mut costs) = (self.context, vec![0.0; self.statuses.len()]);
        for &(variable, weight) in weights.iter().filter(|&&(variable, weight)| {
            weight.is_finite() && self.statuses[variable] == BasisStatus::Basic
        }) {
            costs[variable] = weight;
        }
        let mut coefficients = self.reduced_costs(|variable| costs[variable].to_number())?;
        for variable in (0..costs.len()).filter(|&variable| costs[variable] != 0.0) {
            coefficients[variable] = Ball::from_number(context, &-costs[variable].to_number());
        }
        let mut minus_least = Ball::zero(context);
        for (variable, (coefficient, bounds)) in coefficients.iter().zip(self.model.bounds()).enumerate() {
            let sign = coefficient.sign().ok_or(FEW_DIGITS)?;
            match bounds.end(sign == Less) {
                _ if sign == Equal => {}
                bound if bound.is_finite() => {
                    minus_least.sub_mul(coefficient, &Ball::from_number(context, bound))
                }
                _ => return Err(self.wrong_reduced_cost(variable, &ZERO)),
            }
        }
        if minus_least.sign() != Some(Less) {
            return Err(Undecided("the Farkas multipliers give no certain contradiction"));
        }
        Ok(coefficients.split_off(self.model.column_count()))
    }
}

kernel! {
    /// Enters the nonbasic values, and returns `-N x_N`.
    fn enter_nonbasic<W: ErrorModel>(context: W::Context, model: &Model, nonbasic: &[(usize, &Number)], values: &mut [Ball<W>]) -> Vec<Ball<W>> {
        let mut sides = vec![Ball::zero(context); model.row_count()];
        for &(variable, value) in nonbasic {
            values[variable] = Ball::from_number(context, value);
            for (row, entry) in model.entries_of(variable) {
                sides[row].sub_mul(&Ball::from_number(context, entry), &values[variable]);
            }
        }
        sides
    }

    /// Subtracts the basic columns times their values from the sides of the rows that are not tight.
    fn subtract_basic_columns<'a, W: ErrorModel>(context: W::Context, reduced: &ReducedBasis<'_>, value_at: &dyn Fn(usize) -> &'a Ball<W>, sides: &mut [Ball<W>]) {
        for (position, &column) in reduced.columns.iter().enumerate() {
            let value = value_at(position);
            if !value.is_zero() {
                for (row, entry) in reduced.model.entries_of(column) {
                    if !reduced.is_tight(row) {
                        sides[row].sub_mul(&Ball::from_number(context, entry), value);
                    }
                }
            }
        }
    }

    /// `total - c x`.
    fn subtract_costs<W: ErrorModel>(context: W::Context, model: &Model, values: &[Ball<W>], mut total: Ball<W>) -> Ball<W> {
        for (column, value) in model.columns.iter().zip(values) {
            if !value.is_zero() {
                total.sub_mul(&Ball::from_number(context, column.cost), value);
            }
        }
        total
    }

    /// The reduced cost of a column.
    fn price<W: ErrorModel>(context: W::Context, model: &Model, column: usize, cost: &Number, duals: &[Ball<W>]) -> Ball<W> {
        let mut reduced_cost = Ball::from_number(context, cost);
        for entry in model.columns.entries(column).iter() {
            let dual = &duals[entry.row as usize];
            if !dual.is_zero() {
                reduced_cost.sub_mul(&Ball::from_number(context, entry.value), dual);
            }
        }
        reduced_cost
    }
}
