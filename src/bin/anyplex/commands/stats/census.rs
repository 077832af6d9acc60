//! One pass over a model, which counts its kinds of rows and columns and finds its extreme numbers.

use anyplex::{Model, Number};

use super::magnitudes::{Location, Magnitudes};

/// Which bounds a row or a column has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Fixed,
    Lower,
    Upper,
    Boxed,
    Free,
    Crossed,
}

impl Kind {
    pub(super) const ALL: [Self; 6] =
        [Self::Fixed, Self::Lower, Self::Upper, Self::Boxed, Self::Free, Self::Crossed];

    fn new(lower: &Number, upper: &Number) -> Self {
        match (lower.is_finite(), upper.is_finite()) {
            (true, true) if lower == upper => Self::Fixed,
            (true, true) if lower > upper => Self::Crossed,
            (true, true) => Self::Boxed,
            (true, false) => Self::Lower,
            (false, true) => Self::Upper,
            (false, false) => Self::Free,
        }
    }

    pub(super) fn key(self) -> &'static str {
        ["fixed", "lower", "upper", "boxed", "free", "crossed"][self as usize]
    }

    pub(super) fn words(self, of_rows: bool) -> &'static str {
        let for_rows = ["of kind =", "of kind >=", "of kind <=", "ranged", "free", "crossed"];
        let for_columns = ["fixed", "bounded below", "bounded above", "boxed", "free", "crossed"];
        (if of_rows { for_rows } else { for_columns })[self as usize]
    }
}

/// The counts for the rows, or for the columns.
#[derive(Default)]
pub(super) struct Counts {
    pub(super) is_rows: bool,
    kinds: [usize; Kind::ALL.len()],
    pub(super) empty: usize,
    pub(super) singleton: usize,
    /// The most nonzeros in one, and its index.
    pub(super) longest: (usize, usize),
    /// The most decades between two coefficients of one, and its index.
    pub(super) widest: (f64, usize),
    pub(super) first_crossed: Option<usize>,
}

impl Counts {
    pub(super) fn of(&self, kind: Kind) -> usize {
        self.kinds[kind as usize]
    }

    pub(super) fn count(&self) -> usize {
        self.kinds.iter().sum()
    }

    pub(super) fn place(&self, index: usize) -> Location {
        if self.is_rows { Location::row(index) } else { Location::column(index) }
    }

    fn note<'a>(
        &mut self,
        index: usize,
        bounds: (&'a Number, &'a Number),
        entries: &Magnitudes,
        sizes: &mut Magnitudes<'a>,
    ) {
        let kind = Kind::new(bounds.0, bounds.1);
        self.kinds[kind as usize] += 1;
        self.first_crossed = self.first_crossed.or((kind == Kind::Crossed).then_some(index));
        self.empty += usize::from(entries.count == 0);
        self.singleton += usize::from(entries.count == 1);
        if entries.count > self.longest.0 {
            self.longest = (entries.count, index);
        }
        if entries.decades() > self.widest.0 {
            self.widest = (entries.decades(), index);
        }
        sizes.note(bounds.0, self.place(index));
        if kind != Kind::Fixed {
            sizes.note(bounds.1, self.place(index));
        }
    }
}

#[derive(Default)]
pub(super) struct Census<'a> {
    pub(super) rows: Counts,
    pub(super) columns: Counts,
    pub(super) integers: usize,
    pub(super) matrix: Magnitudes<'a>,
    pub(super) costs: Magnitudes<'a>,
    pub(super) bounds: Magnitudes<'a>,
    pub(super) sides: Magnitudes<'a>,
    /// The first row without coefficients whose bounds exclude zero.
    pub(super) impossible_row: Option<usize>,
}

impl<'a> Census<'a> {
    pub(super) fn new(model: &'a Model) -> Self {
        let mut census = Self { rows: Counts { is_rows: true, ..Counts::default() }, ..Self::default() };
        let mut in_rows: Vec<_> = (0..model.row_count()).map(|_| Magnitudes::default()).collect();
        for (column, bounds) in (0..).map_while(|column| model.column_bounds(column)).enumerate() {
            let mut in_column = Magnitudes::default();
            for (row, value) in model.column_entries(column).into_iter().flatten() {
                for magnitudes in [&mut census.matrix, &mut in_column, &mut in_rows[row]] {
                    magnitudes.note(value, Location { row: Some(row), column: Some(column) });
                }
            }
            census.columns.note(column, bounds, &in_column, &mut census.bounds);
            model.cost(column).into_iter().for_each(|cost| census.costs.note(cost, Location::column(column)));
            census.integers += usize::from(model.is_integer(column) == Some(true));
        }
        for (row, sides) in (0..).map_while(|row| model.row_bounds(row)).enumerate() {
            census.rows.note(row, sides, &in_rows[row], &mut census.sides);
            if in_rows[row].count == 0 && !(sides.0..=sides.1).contains(&&Number::ZERO) {
                census.impossible_row.get_or_insert(row);
            }
        }
        census
    }

    pub(super) fn magnitudes(&self) -> [(&'static str, &Magnitudes<'a>); 4] {
        [("matrix", &self.matrix), ("costs", &self.costs), ("bounds", &self.bounds), ("sides", &self.sides)]
    }
}
