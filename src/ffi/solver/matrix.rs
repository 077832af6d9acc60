//! Reading the matrix back in bulk, in the form that loads it.

use libc::c_void;

use super::arrays::read_selection;
use super::session::{Session, anyplex_solver};
use crate::ffi::boundary::{Checked, IndexBase, write_array};
use crate::ffi::codes::ANYPLEX_NUMBER_F64;
use crate::ffi::handle::enter;
use crate::ffi::numbers::write_numbers;
use crate::model::{Entries, Entry, indexed};
use crate::number::Number;

/// The columns or the rows that the caller has chosen, in the caller's order.
struct Selection<'a> {
    lines: Vec<Entries<'a>>,
    base: IndexBase,
}

impl<'a> Selection<'a> {
    unsafe fn of_columns(session: &'a Session, count: i64, columns: *const i64) -> Checked<Self> {
        let (model, base) = (session.model(), session.base);
        let chosen = read_distinct(base, count, columns, "columns", model.column_count())?;
        Ok(Self { lines: chosen.into_iter().map(|column| model.columns.entries(column)).collect(), base })
    }

    unsafe fn of_rows(session: &'a Session, count: i64, rows: *const i64) -> Checked<Self> {
        let (model, base) = (session.model(), session.base);
        let chosen = read_distinct(base, count, rows, "rows", model.row_count())?;
        Ok(Self { lines: chosen.into_iter().map(|row| model.columns.row_entries(row)).collect(), base })
    }

    fn starts(&self) -> impl ExactSizeIterator<Item = i64> {
        let mut next = 0;
        (0..self.lines.len() + 1).map(move |line| {
            let start = next;
            next += self.lines.get(line).map_or(0, |entries| entries.len());
            self.base.outward(start)
        })
    }

    /// Their number is known without a walk over them, so that asking for the size is cheap.
    fn entries(&self) -> impl ExactSizeIterator<Item = Entry<&'a Number>> {
        let mut entries = self.lines.iter().flat_map(|line| line.iter());
        let count: usize = self.lines.iter().map(|line| line.len()).sum();
        (0..count).map(move |_| entries.next().expect("they were counted"))
    }

    fn indices(&self) -> impl ExactSizeIterator<Item = i64> {
        self.entries().map(|entry| self.base.outward(entry.row as usize))
    }

    fn coefficients(&self) -> impl ExactSizeIterator<Item = &'a Number> {
        self.entries().map(|entry| entry.value)
    }
}

/// As [`read_selection`], with each index in range and none twice.
unsafe fn read_distinct(
    base: IndexBase,
    count: i64,
    indices: *const i64,
    name: &str,
    total: usize,
) -> Checked<Vec<usize>> {
    let chosen = read_selection(base, count, indices, name, total)?;
    indexed(chosen.iter().map(|&index| (index, ())), name.trim_end_matches('s'), total, Ok)?;
    Ok(chosen)
}

/// Gives the starts of some columns, in the order given and none twice, as `anyplex_load_columns` takes them: one
/// for each, and then the end of the last. NULL stands for all columns, and `count` must then be their number.
///
/// Arrays: `columns[count]`. May be NULL: `columns`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_starts_by_columns(
    solver: *const anyplex_solver,
    count: i64,
    columns: *const i64,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        write_array(buffer, capacity, size, Selection::of_columns(session, count, columns)?.starts())
    })
}

/// Gives the rows of the nonzeros of some columns, as `anyplex_get_starts_by_columns` lays them out. Within each
/// column they ascend.
///
/// Arrays: `columns[count]`. May be NULL: `columns`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_indices_by_columns(
    solver: *const anyplex_solver,
    count: i64,
    columns: *const i64,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        write_array(buffer, capacity, size, Selection::of_columns(session, count, columns)?.indices())
    })
}

/// Gives the nonzeros of some columns, in the order of `anyplex_get_indices_by_columns`.
///
/// Arrays: `columns[count]`. May be NULL: `columns`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_coefficients_by_columns(
    solver: *const anyplex_solver,
    count: i64,
    columns: *const i64,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_get_coefficients_by_columns_as(
        solver,
        ANYPLEX_NUMBER_F64,
        count,
        columns,
        buffer.cast(),
        capacity,
        size,
    )
}

/// `anyplex_get_coefficients_by_columns` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_coefficients_by_columns_as(
    solver: *const anyplex_solver,
    kind: i64,
    count: i64,
    columns: *const i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        write_numbers(
            kind,
            buffer,
            capacity,
            size,
            Selection::of_columns(session, count, columns)?.coefficients(),
        )
    })
}

/// Gives the starts of some rows, in the order given and none twice, as `anyplex_load_rows` takes them: one for
/// each, and then the end of the last. NULL stands for all rows, and `count` must then be their number.
///
/// The first call that reads a row copies the matrix by rows, at eight bytes for each nonzero and row. Edits keep
/// that copy current, so later calls cost only what they give. Deleting a column other than the last drops it.
///
/// Arrays: `rows[count]`. May be NULL: `rows`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_starts_by_rows(
    solver: *const anyplex_solver,
    count: i64,
    rows: *const i64,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        write_array(buffer, capacity, size, Selection::of_rows(session, count, rows)?.starts())
    })
}

/// Gives the columns of the nonzeros of some rows, as `anyplex_get_starts_by_rows` lays them out. Within each
/// row they ascend.
///
/// Arrays: `rows[count]`. May be NULL: `rows`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_indices_by_rows(
    solver: *const anyplex_solver,
    count: i64,
    rows: *const i64,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        write_array(buffer, capacity, size, Selection::of_rows(session, count, rows)?.indices())
    })
}

/// Gives the nonzeros of some rows, in the order of `anyplex_get_indices_by_rows`.
///
/// Arrays: `rows[count]`. May be NULL: `rows`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_coefficients_by_rows(
    solver: *const anyplex_solver,
    count: i64,
    rows: *const i64,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_get_coefficients_by_rows_as(
        solver,
        ANYPLEX_NUMBER_F64,
        count,
        rows,
        buffer.cast(),
        capacity,
        size,
    )
}

/// `anyplex_get_coefficients_by_rows` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_coefficients_by_rows_as(
    solver: *const anyplex_solver,
    kind: i64,
    count: i64,
    rows: *const i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(solver, |session| {
        write_numbers(kind, buffer, capacity, size, Selection::of_rows(session, count, rows)?.coefficients())
    })
}
