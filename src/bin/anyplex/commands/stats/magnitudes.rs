//! The range of the absolute values in one part of a model.

use anyplex::{Model, Number};

use crate::text::{rounded, shortened};

/// The decimal logarithm of a finite, nonzero number's size. Beyond the range of doubles it is only near.
pub(super) fn logarithm(value: &Number) -> f64 {
    let nearest = value.to_f64().abs();
    if nearest.is_normal() {
        return nearest.log10();
    }
    let text = value.to_string();
    let text = text.trim_start_matches('-');
    let of_digits = |digits: &str| {
        let lead: f64 = format!(".{}", &digits[..digits.len().min(17)]).parse().unwrap_or(1.0);
        lead.log10() + digits.len() as f64
    };
    match (text.split_once('e'), text.split_once('/')) {
        (Some((lead, exponent)), _) => lead.parse().map_or(0.0, f64::log10) + exponent.parse().unwrap_or(0.0),
        (_, Some((numerator, denominator))) => of_digits(numerator) - of_digits(denominator),
        _ => of_digits(text),
    }
}

/// Where a number stands: in a row, in a column, or in both.
#[derive(Clone, Copy)]
pub(super) struct Location {
    pub(super) row: Option<usize>,
    pub(super) column: Option<usize>,
}

impl Location {
    pub(super) fn row(row: usize) -> Self {
        Self { row: Some(row), column: None }
    }

    pub(super) fn column(column: usize) -> Self {
        Self { row: None, column: Some(column) }
    }

    pub(super) fn describe(self, model: &Model) -> String {
        let row = self.row.and_then(|row| model.row_name(row)).map(|name| ("row", name));
        let column = self.column.and_then(|column| model.column_name(column)).map(|name| ("column", name));
        let parts =
            row.into_iter().chain(column).map(|(kind, name)| format!("{kind} {}", shortened(&name, 40)));
        parts.collect::<Vec<_>>().join(", ")
    }
}

#[derive(Clone)]
pub(super) struct Extreme<'a> {
    value: &'a Number,
    pub(super) logarithm: f64,
    pub(super) place: Location,
}

impl Extreme<'_> {
    /// The absolute value, to three digits.
    pub(super) fn size(&self) -> String {
        let (nearest, exponent) = (self.value.to_f64().abs(), self.logarithm.floor());
        if nearest.is_normal() {
            rounded(nearest, 3)
        } else {
            format!("{}e{exponent}", rounded(10f64.powf(self.logarithm - exponent), 3))
        }
    }

    pub(super) fn exact_size(&self) -> String {
        self.value.to_string().trim_start_matches('-').into()
    }
}

#[derive(Default)]
pub(super) struct Magnitudes<'a> {
    /// Of the numbers that are neither zero nor infinite.
    pub(super) count: usize,
    /// The smallest and the largest.
    pub(super) extremes: Option<[Extreme<'a>; 2]>,
}

impl<'a> Magnitudes<'a> {
    pub(super) fn note(&mut self, value: &'a Number, place: Location) {
        if value.is_zero() || !value.is_finite() {
            return;
        }
        self.count += 1;
        let new = Extreme { value, logarithm: logarithm(value), place };
        match &mut self.extremes {
            None => self.extremes = Some([new.clone(), new]),
            Some([smallest, _]) if new.logarithm < smallest.logarithm => *smallest = new,
            Some([_, largest]) if new.logarithm > largest.logarithm => *largest = new,
            Some(_) => {}
        }
    }

    /// The orders of magnitude between the extremes.
    pub(super) fn decades(&self) -> f64 {
        self.extremes.as_ref().map_or(0.0, |[smallest, largest]| largest.logarithm - smallest.logarithm)
    }
}
