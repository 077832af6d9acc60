//! Seeded LPs that are made to mislead floating-point arithmetic.

use rug::Rational;
use rug::ops::Pow;

use super::small::SmallProgram;
use crate::model::{Model, Values};
use crate::number::Number;

pub(crate) fn power_of_ten(exponent: i32) -> Rational {
    Rational::from(10).pow(exponent)
}

/// What is done to a small degenerate LP.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Family {
    /// Nothing.
    Degenerate,
    /// Units up to so many decades from one. Beyond 150, numbers or their products leave the range of doubles.
    Scaled(i32),
    /// Some costs, sides and bounds are moved by a trace, so that ties become near ties.
    Nudged,
    /// Further rows are nearly combinations of two others.
    NearlySingular,
    /// Each number is a multiple of 1/31, rounded to fifteen digits. Near ties then come in several orders.
    Rounded,
    /// The feasible set is moved far away, so that all distances cancel.
    Cancelling,
}

impl Family {
    pub(crate) const ALL: [Self; 8] = [
        Self::Degenerate,
        Self::Scaled(30),
        Self::Scaled(150),
        Self::Scaled(400),
        Self::Nudged,
        Self::NearlySingular,
        Self::Rounded,
        Self::Cancelling,
    ];

    /// It has up to about so many rows and columns.
    pub(crate) fn model(self, random: &mut fastrand::Rng, size: usize) -> Model {
        let decades = if let Self::Scaled(decades) = self { decades } else { 0 };
        let mut model = SmallProgram::random(random, size, size).to_model(random, decades);
        match self {
            Self::Degenerate | Self::Scaled(_) => {}
            Self::Nudged => nudge(&mut model, random),
            Self::NearlySingular => (0..3).for_each(|_| add_nearly_dependent_row(&mut model, random)),
            Self::Rounded => round_rows(&mut model),
            Self::Cancelling => move_far_away(&mut model, random),
        }
        model
    }
}

/// Zero, or a tiny number of either sign.
pub(super) fn trace(random: &mut fastrand::Rng) -> Rational {
    let most = [20, 45, 130, 420][random.usize(..4)];
    power_of_ten(-random.i32(6..most)) * random.i32(-1..=1)
}

fn entries_of_row(model: &Model, row: usize) -> Vec<(usize, Rational)> {
    model.row_entries(row).unwrap().map(|(column, entry)| (column, entry.to_rational())).collect()
}

pub(super) fn shift_bounds(model: &mut Model, variable: usize, change: Rational) {
    let (bounds, change) = (model.bounds_of(variable), Number::from_rational(change));
    let (lower, upper) = (bounds.lower.plus(&change), bounds.upper.plus(&change));
    match variable.checked_sub(model.column_count()) {
        None => model.set_column_bounds([(variable, lower, upper)]).unwrap(),
        Some(row) => model.set_row_bounds([(row, lower, upper)]).unwrap(),
    }
}

fn nudge(model: &mut Model, random: &mut fastrand::Rng) {
    for variable in 0..model.bounds().count() {
        let change = trace(random);
        match (random.u8(..4), model.cost(variable)) {
            (0, _) => shift_bounds(model, variable, change),
            (1, Some(cost)) => {
                model.set_costs([(variable, cost.plus(&Number::from_rational(change)))]).unwrap()
            }
            _ => {}
        }
    }
}

fn add_nearly_dependent_row(model: &mut Model, random: &mut fastrand::Rng) {
    let (columns, rows) = (model.column_count(), model.row_count());
    if columns == 0 || rows == 0 {
        return;
    }
    let (parents, mut entries) = ([(); 2].map(|()| random.usize(..rows)), vec![Rational::new(); columns]);
    for (column, entry) in parents.iter().flat_map(|&row| entries_of_row(model, row)) {
        entries[column] += entry;
    }
    entries[random.usize(..columns)] += trace(random);
    let [first, second] = parents.map(|row| model.rows.at(row));
    let entries = entries.into_iter().map(Number::from_rational).enumerate();
    model.add_row("", first.lower.plus(second.lower), first.upper.plus(second.upper), entries).unwrap();
}

fn round_rows(model: &mut Model) {
    let round = |value: &Number| format!("{:.14e}", value.to_f64() / 31.0).parse::<Number>().unwrap();
    for row in 0..model.row_count() {
        let entries = model.row_entries(row).unwrap().map(|(column, entry)| (row, column, round(entry)));
        model.set_coefficients(entries.collect::<Vec<_>>()).unwrap();
        model
            .set_row_bounds([(row, round(model.rows.at(row).lower), round(model.rows.at(row).upper))])
            .unwrap();
    }
}

fn move_far_away(model: &mut Model, random: &mut fastrand::Rng) {
    let moves: Vec<_> = (0..model.column_count()).map(|_| power_of_ten(random.i32(0..40)) / 7).collect();
    let activity =
        |row| entries_of_row(model, row).into_iter().map(|(column, entry)| entry * &moves[column]).sum();
    let moves: Vec<Rational> = moves.iter().cloned().chain((0..model.row_count()).map(activity)).collect();
    moves.into_iter().enumerate().for_each(|(variable, change)| shift_bounds(model, variable, change));
}

/// Nine right digits, whatever the exponent, and zero for zero.
pub(crate) fn have_nine_digits(got: &Values, wanted: &Values) -> bool {
    let is_near = |got: Number, wanted: Number| {
        let error = || (got.to_rational() - wanted.to_rational()).abs() * power_of_ten(9);
        got == wanted || (got.is_finite() && wanted.is_finite() && error() <= wanted.to_rational().abs())
    };
    got.len() == wanted.len()
        && got.iter().zip(wanted.iter()).all(|(got, wanted)| is_near(got.to_number(), wanted.to_number()))
}
