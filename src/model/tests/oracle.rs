//! Seeded random edits, made both to a model and to plain lists.

use fastrand::Rng;

use crate::model::{Basis, BasisStatus, Compressed, Model};
use crate::number::Number;

/// A row or a column.
#[derive(Clone)]
struct Item {
    name: String,
    status: BasisStatus,
}

/// All bounds are finite, so a status changes only by what the test does.
#[derive(Default)]
struct Pair {
    model: Model,
    /// By row, and then by column.
    table: Vec<Vec<i32>>,
    columns: Vec<Item>,
    rows: Vec<Item>,
    /// The names of deleted items.
    gone: Vec<String>,
}

fn value(random: &mut Rng) -> i32 {
    if random.u8(..3) == 0 { 0 } else { random.i32(..) }
}

fn name(random: &mut Rng) -> String {
    if random.u8(..4) == 0 { String::new() } else { format!("n{}", random.u64(..)) }
}

/// Up to three of `count` indices, in any order: the last ones, or any.
fn choose(random: &mut Rng, count: usize, are_last: bool) -> Vec<usize> {
    let mut indices = Vec::from_iter(0..count);
    if !are_last {
        random.shuffle(&mut indices);
    }
    let mut chosen = indices.split_off(count.saturating_sub(random.usize(..4)));
    random.shuffle(&mut chosen);
    chosen
}

fn without<T: Clone>(items: &[T], deleted: &[usize]) -> Vec<T> {
    (0..items.len()).filter(|index| !deleted.contains(index)).map(|index| items[index].clone()).collect()
}

fn assert_line<'a>(held: impl Iterator<Item = (usize, &'a Number)>, dense: impl Iterator<Item = i32>) {
    let expected = dense.enumerate().filter(|entry| entry.1 != 0).map(|(index, value)| (index, value.into()));
    let held = held.map(|(index, value)| (index, value.to_f64()));
    assert_eq!(Vec::from_iter(held), Vec::<(usize, f64)>::from_iter(expected));
}

impl Pair {
    fn add_column(&mut self, random: &mut Rng) {
        let (name, values) = (name(random), Vec::from_iter(self.rows.iter().map(|_| value(random))));
        self.model.add_column_with_entries(&name, 0, 0, 1, values.iter().enumerate()).unwrap();
        self.table.iter_mut().zip(values).for_each(|(row, value)| row.push(value));
        self.columns.push(Item { name, status: BasisStatus::Lower });
    }

    fn add_row(&mut self, random: &mut Rng) {
        let (name, values) = (name(random), Vec::from_iter(self.columns.iter().map(|_| value(random))));
        self.model.add_row(&name, 0, 1, values.iter().enumerate()).unwrap();
        self.table.push(values);
        self.rows.push(Item { name, status: BasisStatus::Basic });
    }

    fn delete_columns(&mut self, deleted: &[usize]) {
        self.model.delete_columns(deleted.iter().copied()).unwrap();
        self.gone.extend(deleted.iter().map(|&column| self.columns[column].name.clone()));
        self.table.iter_mut().for_each(|row| *row = without(row, deleted));
        self.columns = without(&self.columns, deleted);
    }

    fn delete_rows(&mut self, deleted: &[usize]) {
        self.model.delete_rows(deleted.iter().copied()).unwrap();
        self.gone.extend(deleted.iter().map(|&row| self.rows[row].name.clone()));
        (self.table, self.rows) = (without(&self.table, deleted), without(&self.rows, deleted));
    }

    fn basis(&self) -> Basis {
        let statuses = |items: &[Item]| Vec::from_iter(items.iter().map(|item| item.status));
        Basis::new(&statuses(&self.columns), &statuses(&self.rows))
    }

    fn replace_basis(&mut self, random: &mut Rng) {
        for item in self.columns.iter_mut().chain(&mut self.rows) {
            item.status = [BasisStatus::Basic, BasisStatus::Lower, BasisStatus::Upper][random.usize(..3)];
        }
        self.model.replace_basis(Some(self.basis()));
    }

    /// One edit, which keeps the model near this size.
    fn edit(&mut self, random: &mut Rng, (most_rows, most_columns): (usize, usize)) {
        let (rows, columns) = (self.rows.len(), self.columns.len());
        let (row, column) = (random.usize(..rows.max(1)), random.usize(..columns.max(1)));
        let are_last = random.u8(..8) != 0;
        match random.u8(..40) {
            0..3 if columns < most_columns => self.add_column(random),
            3..6 if rows < most_rows => self.add_row(random),
            6 => self.delete_columns(&choose(random, columns, are_last)),
            7 => self.delete_rows(&choose(random, rows, are_last)),
            _ if rows == 0 || columns == 0 => {}
            8 => {
                let (starts, indices) = ([0, 1, 2], [row; 2]);
                let matrix = Compressed::new(&starts, &indices, &[0.25, f64::NAN]);
                assert!(self.model.add_columns(&[7.5; 2], &[0.0; 2], &[1.0; 2], matrix).is_err());
            }
            9 => {
                (self.rows[row].name, self.columns[column].name) = (name(random), name(random));
                self.model.set_row_name(row, &self.rows[row].name).unwrap();
                self.model.set_column_name(column, &self.columns[column].name).unwrap();
            }
            10 if random.u8(..8) == 0 => self.replace_basis(random),
            11 => {
                // With no upper bound for a moment, a row leaves it.
                self.model.set_row_upper([(row, "inf")]).unwrap();
                self.model.set_row_upper([(row, 1)]).unwrap();
                if self.rows[row].status == BasisStatus::Upper {
                    self.rows[row].status = BasisStatus::Lower;
                }
            }
            12 => self.model.row_names.shrink(),
            _ => {
                for _ in 0..random.usize(..8) {
                    let (row, column, value) = (random.usize(..rows), random.usize(..columns), value(random));
                    let old = std::mem::replace(&mut self.table[row][column], value);
                    assert_eq!(self.model.coefficient(row, column), Some(&old.into()));
                    self.model.set_coefficients([(row, column, value)]).unwrap();
                }
            }
        }
    }

    fn check(&mut self, reads_rows: bool) {
        let Self { model, table, columns, rows, .. } = &*self;
        assert_eq!((model.row_count(), model.column_count()), (rows.len(), columns.len()));
        assert_eq!(model.nonzero_count(), table.iter().flatten().filter(|&&value| value != 0).count());
        assert_eq!(model.basis(), Some(&self.basis()));
        assert_eq!(model.basis().unwrap().statuses(), self.basis().statuses());
        for (column, Item { name, .. }) in columns.iter().enumerate() {
            assert_line(model.column_entries(column).unwrap(), table.iter().map(|row| row[column]));
            assert_eq!(model.column_names.given(column).unwrap_or(""), name);
            assert_eq!(model.find_column(&model.column_name(column).unwrap()), Some(column));
        }
        for (row, Item { name, .. }) in rows.iter().enumerate() {
            if reads_rows {
                assert_line(model.row_entries(row).unwrap(), table[row].iter().copied());
            }
            assert_eq!(model.row_names.given(row).unwrap_or(""), name);
            assert_eq!(model.find_row(&model.row_name(row).unwrap()), Some(row));
        }
        for name in self.gone.drain(..) {
            assert_eq!((self.model.find_row(&name), self.model.find_column(&name)), (None, None));
        }
    }
}

/// Returns whether a column ever had a backlog, and whether a row did.
fn run(size: (usize, usize), reads_rows: bool) -> [bool; 2] {
    let (mut random, mut pair, mut had_backlog) =
        (Rng::with_seed(size.0 as u64), Pair::default(), [false; 2]);
    (0..size.0).for_each(|_| pair.add_row(&mut random));
    (0..size.1).for_each(|_| pair.add_column(&mut random));
    pair.replace_basis(&mut random);
    for _ in 0..20_000 {
        pair.edit(&mut random, size);
        let coefficients = pair.model.columns.coefficients();
        had_backlog[0] |= coefficients.by_columns().has_backlog();
        had_backlog[1] |= coefficients.copy_by_rows().is_some_and(|rows| rows.has_backlog());
        if random.u8(..30) == 0 {
            pair.check(reads_rows);
        }
    }
    pair.check(true);
    had_backlog
}

#[test]
fn a_small_model_agrees_with_plain_lists() {
    assert_eq!([run((3, 3), true), run((20, 20), true), run((12, 12), false)], [[false; 2]; 3]);
}

#[test]
fn long_columns_agree_with_plain_lists() {
    assert_eq!([run((700, 5), true), run((701, 5), false)], [[true, false]; 2]);
}

#[test]
fn long_rows_agree_with_plain_lists() {
    assert_eq!(run((5, 700), true), [false, true]);
}

#[test]
fn only_reading_rows_or_deleting_the_last_again_and_again_copies_the_matrix() {
    let (mut random, mut pair) = (Rng::with_seed(1), Pair::default());
    let has_copy = |model: &Model| model.columns.coefficients().copy_by_rows().is_some();
    (0..30).for_each(|_| pair.add_row(&mut random));
    (0..30).for_each(|_| pair.add_column(&mut random));
    pair.replace_basis(&mut random);
    // A cut loop.
    for round in 0..2000 {
        pair.add_row(&mut random);
        pair.delete_rows(&[if round % 10 == 0 { 20 } else { 30 }]);
    }
    pair.check(false);
    assert!(!has_copy(&pair.model));
    for _ in 0..2000 {
        pair.add_row(&mut random);
        pair.delete_rows(&[30]);
    }
    assert!(has_copy(&pair.model) && !has_copy(&pair.model.clone()));
    pair.check(true);
}

/// Moving the rows' statuses for each column would move 10^14 bytes.
#[test]
fn a_basis_loses_and_gains_columns_without_moving_its_rows() {
    const COUNT: usize = 10_000_000;
    let mut basis = Basis::from_statuses(vec![BasisStatus::Basic; 2 * COUNT], COUNT);
    (0..COUNT).rev().for_each(|column| basis.delete(&[column], &[]));
    let bounds = crate::model::Bounds::FREE;
    (0..2 * COUNT).for_each(|_| basis.append_columns([bounds.as_ref()].into_iter()));
    assert!(basis == Basis::new(&vec![BasisStatus::Free; 2 * COUNT], &vec![BasisStatus::Basic; COUNT]));
}
