//! The caller's matrices and bounds.

use libc::c_void;

use super::session::Session;
use crate::ffi::boundary::{self, Checked, IndexBase, invalid};
use crate::ffi::numbers::{read_numbers, read_numbers_if_given};
use crate::model::Compressed;
use crate::number::Number;

/// The caller's sparse columns or rows.
pub(super) struct Lines {
    starts: Vec<usize>,
    indices: Vec<usize>,
    values: Vec<Number>,
}

impl Lines {
    pub(super) unsafe fn read(
        session: &mut Session,
        kind: i64,
        count: usize,
        nonzero_count: i64,
        starts: *const i64,
        indices: *const i64,
        values: *const c_void,
    ) -> Checked<Self> {
        let (base, nonzeros) = (session.base, boundary::count(nonzero_count, "nonzero_count")?);
        session.need_room_to_add(count, nonzeros)?;
        Ok(Self {
            starts: if nonzeros == 0 && starts.is_null() {
                vec![0; count + 1]
            } else {
                base.indices(starts, count + 1, "starts")?
            },
            indices: base.indices(indices, nonzeros, "indices")?,
            values: read_numbers(kind, values, nonzeros, "values")?,
        })
    }

    pub(super) fn borrow(&self) -> Compressed<'_, Number> {
        Compressed::new(&self.starts, &self.indices, &self.values)
    }
}

/// The caller's entries as `(row, column, value)`.
pub(super) unsafe fn read_triplets(
    base: IndexBase,
    kind: i64,
    count: usize,
    rows: *const i64,
    columns: *const i64,
    values: *const c_void,
) -> Checked<impl Iterator<Item = (usize, usize, Number)>> {
    let places = base.indices(rows, count, "rows")?.into_iter().zip(base.indices(columns, count, "columns")?);
    Ok(places
        .zip(read_numbers(kind, values, count, "values")?)
        .map(|((row, column), value)| (row, column, value)))
}

/// The caller's choice among the `total` columns or rows, as the array is named. NULL is all of them, or with a count
/// of zero none, like any other empty array.
pub(super) unsafe fn read_selection(
    base: IndexBase,
    count: i64,
    indices: *const i64,
    name: &str,
    total: usize,
) -> Checked<Vec<usize>> {
    match boundary::count(count, "count")? {
        count if count == 0 || !indices.is_null() => base.indices(indices, count, name),
        count if count == total => Ok((0..total).collect()),
        count => Err(invalid(format!(
            "{name} is NULL, which stands for all {name}, so count must be {total}, but is {count}"
        ))),
    }
}

/// The caller's bounds as `(index, lower, upper)`, with `None` for those of an array that is NULL.
pub(super) unsafe fn read_bounds(
    session: &Session,
    kind: i64,
    indices: Vec<usize>,
    lower: *const c_void,
    upper: *const c_void,
) -> Checked<impl Iterator<Item = (usize, Option<Number>, Option<Number>)> + use<>> {
    let mut lower = session
        .bounds(read_numbers_if_given(kind, lower, indices.len(), "lower")?.unwrap_or_default())
        .into_iter();
    let mut upper = session
        .bounds(read_numbers_if_given(kind, upper, indices.len(), "upper")?.unwrap_or_default())
        .into_iter();
    Ok(indices.into_iter().map(move |index| (index, lower.next(), upper.next())))
}
