//! The dual of a problem, whose basis has a member for each column instead of each row: the row basis of Maros (2003).

use super::{BasisStatus, Problem};
use crate::number::Scalar;
use crate::sparse::Lists;

/// How the variables of a problem correspond to those of its dual.
///
/// Each bound of a variable has a reduced cost in the dual, and the variable rests on a bound exactly when that reduced cost is
/// basic. A row's reduced cost is a column of the dual; a column's is its cost less a logical of the dual.
pub(crate) struct DualForm {
    /// By variable: the reduced cost of its lower bound, or of its only one.
    main: Vec<u32>,
    /// The boxed variables, and for each the reduced cost of its upper bound.
    boxed: Vec<(u32, u32)>,
    dual_count: usize,
}

impl DualForm {
    pub(crate) fn new<T: Scalar>(problem: &Problem<T>) -> (Problem<T>, Self) {
        let (context, rows, columns) = (problem.context, problem.row_count(), problem.column_count());
        let number = |value: f64| T::from_f64(context, value);
        let by_row = structural_rows(problem);
        let mut dual = Problem::with_capacity(context, columns, rows, problem.matrix.entry_count());
        let mut add_price = |variable: usize, (mut bound, least, greatest): (T, f64, f64)| {
            match variable.checked_sub(columns) {
                Some(row) => {
                    by_row.line(row).iter().for_each(|(column, value)| dual.matrix.push(column, value))
                }
                None => dual.matrix.push(variable, &number(1.0)),
            }
            bound.negate();
            dual.close_variable(bound, number(least), number(greatest));
        };
        (columns..columns + rows).for_each(|variable| add_price(variable, main_price(problem, variable)));
        let mut boxed = Vec::new();
        for (variable, (lower, upper)) in problem.lower.iter().zip(&problem.upper).enumerate() {
            if lower.is_finite() && upper.is_finite() && lower != upper {
                add_price(variable, (upper.clone(), f64::NEG_INFINITY, 0.0));
                boxed.push((variable as u32, (rows + boxed.len()) as u32));
            }
        }
        let first_logical = rows + boxed.len();
        dual.objective_factor = -problem.objective_factor;
        dual.objective_offset = problem.objective_offset;
        for (column, cost) in problem.cost[..columns].iter().enumerate() {
            let (bound, least, greatest) = main_price(problem, column);
            let [lower, upper] = [-greatest, -least].map(|limit| {
                let mut side = number(limit);
                side.increase(cost);
                side
            });
            dual.objective_offset += problem.objective_factor * bound.to_f64() * cost.to_f64();
            dual.add_logical(column, lower, upper);
            dual.cost[first_logical + column] = bound;
        }
        let main = (first_logical..first_logical + columns)
            .chain(0..rows)
            .map(|reduced_cost| reduced_cost as u32)
            .collect();
        let form = Self { main, boxed, dual_count: dual.variable_count() };
        (dual, form)
    }

    /// The dual's basis that is complementary to the problem's.
    pub(crate) fn to_dual(&self, statuses: &[BasisStatus]) -> Vec<BasisStatus> {
        let mut dual = vec![BasisStatus::Lower; self.dual_count];
        self.main
            .iter()
            .zip(statuses)
            .for_each(|(&reduced_cost, &status)| dual[reduced_cost as usize] = complement(status));
        for &(variable, reduced_cost) in
            self.boxed.iter().filter(|&&(variable, _)| statuses[variable as usize] == BasisStatus::Upper)
        {
            dual.swap(reduced_cost as usize, self.main[variable as usize] as usize);
        }
        dual
    }

    /// The problem's values for the dual's costs and reduced costs: the dual's duals.
    pub(crate) fn values(&self, columns: usize, costs: &[f64], reduced_costs: &[f64]) -> Vec<f64> {
        let value = |(variable, &reduced_cost): (usize, &u32)| {
            (reduced_costs[reduced_cost as usize] - costs[reduced_cost as usize])
                * if variable < columns { -1.0 } else { 1.0 }
        };
        self.main.iter().enumerate().map(value).collect()
    }

    /// The problem's basis that is complementary to the dual's.
    pub(crate) fn to_primal(&self, dual: &[BasisStatus]) -> Vec<BasisStatus> {
        let mut statuses: Vec<_> =
            self.main.iter().map(|&reduced_cost| complement(dual[reduced_cost as usize])).collect();
        for &(variable, _) in
            self.boxed.iter().filter(|&&(_, reduced_cost)| dual[reduced_cost as usize] == BasisStatus::Basic)
        {
            statuses[variable as usize] = BasisStatus::Upper;
        }
        statuses
    }
}

/// The matrix by rows, without the logicals.
fn structural_rows<T: Scalar>(problem: &Problem<T>) -> Lists<T> {
    let (rows, columns) = (problem.row_count(), problem.column_count());
    let mut by_row = Lists::new(T::zero(problem.context));
    by_row.reset(columns);
    (0..rows).for_each(|_| by_row.add_line(problem.matrix.entry_count() / rows));
    for (column, line) in problem.matrix.lines().take(columns).enumerate() {
        line.iter().for_each(|(row, value)| by_row.push(row, column, value));
    }
    by_row
}

/// The bound that a variable's main reduced cost belongs to, and the least and the greatest value of that reduced cost.
fn main_price<T: Scalar>(problem: &Problem<T>, variable: usize) -> (T, f64, f64) {
    let (lower, upper) = (&problem.lower[variable], &problem.upper[variable]);
    match (lower.is_finite(), upper.is_finite()) {
        (true, _) if lower == upper => (lower.clone(), f64::NEG_INFINITY, f64::INFINITY),
        (true, _) => (lower.clone(), 0.0, f64::INFINITY),
        (false, true) => (upper.clone(), f64::NEG_INFINITY, 0.0),
        (false, false) => (T::zero(problem.context), 0.0, 0.0),
    }
}

/// `Lower` stands for whichever bound the variable has.
fn complement(status: BasisStatus) -> BasisStatus {
    if status == BasisStatus::Basic { BasisStatus::Lower } else { BasisStatus::Basic }
}
