//! Giving a solver its model from C.

use std::ffi::c_char;

use super::boundary::{self, Checked, array, count};
use super::codes::{ANYPLEX_MAXIMIZE, ANYPLEX_MINIMIZE};
use super::handle::{Handle, enter};
use crate::error::{Error, ErrorKind};
use crate::model::{Compressed, Model, Sense};

fn sense_of(code: i64) -> Checked<Sense> {
    match code {
        ANYPLEX_MINIMIZE => Ok(Sense::Minimize),
        ANYPLEX_MAXIMIZE => Ok(Sense::Maximize),
        _ => Err(boundary::invalid(format!("sense is {code}, not ANYPLEX_MINIMIZE or ANYPLEX_MAXIMIZE"))),
    }
}

/// The caller's indices as Rust's. A negative one is an error of the given kind.
fn positions(given: &[i64], name: &str, kind: ErrorKind) -> Checked<Vec<usize>> {
    let convert = |(place, &value)| {
        usize::try_from(value)
            .map_err(|_| Error::new(kind, format!("{name}[{place}] cannot be {value}")).into())
    };
    given.iter().enumerate().map(convert).collect()
}

/// Replaces the model with: minimize or maximize `costs . x + constant`, where `column_lower <= x <=
/// column_upper` and `row_lower <= Ax <= row_upper`. The options stay; the basis and the solution go.
///
/// Column `k` of `A` has the entries from `starts[k]` up to `starts[k + 1]` of `indices` (their rows) and of
/// `values`. So `starts` has `column_count + 1` items, from 0 to `nonzero_count`. A column's rows may come in
/// any order, but none twice. Zeros are dropped.
///
/// Each double is taken as its exact binary value. A missing bound is `INFINITY` or `-INFINITY`: any finite
/// value, however large, is a bound. Costs and coefficients must be finite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_load_columns(
    solver: *mut Handle,
    column_count: i64,
    row_count: i64,
    nonzero_count: i64,
    sense: i64,
    constant: f64,
    costs: *const f64,
    column_lower: *const f64,
    column_upper: *const f64,
    row_lower: *const f64,
    row_upper: *const f64,
    starts: *const i64,
    indices: *const i64,
    values: *const f64,
) -> i64 {
    // SAFETY: the header's contract.
    unsafe {
        enter(solver, |handle| {
            let (columns, rows) = (count(column_count, "column_count")?, count(row_count, "row_count")?);
            let (nonzeros, sense) = (count(nonzero_count, "nonzero_count")?, sense_of(sense)?);
            // Before any array is touched, so that a wild count is refused and not followed.
            Model::check_size(rows, columns, nonzeros)?;
            let starts = array(starts, columns + 1, "starts")?;
            let matrix = Compressed {
                starts: &positions(starts, "starts", ErrorKind::InvalidArgument)?,
                indices: &positions(array(indices, nonzeros, "indices")?, "indices", ErrorKind::OutOfRange)?,
                values: array(values, nonzeros, "values")?,
            };
            let mut model = Model::from_columns(
                array(costs, columns, "costs")?,
                array(column_lower, columns, "column_lower")?,
                array(column_upper, columns, "column_upper")?,
                array(row_lower, rows, "row_lower")?,
                array(row_upper, rows, "row_upper")?,
                matrix,
            )?;
            model.set_sense(sense);
            model.set_constant(constant)?;
            handle.set_model(model, Vec::new());
            Ok(())
        })
    }
}

/// Replaces the model with that of an MPS or LP file, plain or compressed. The options stay; the basis and the
/// solution go. See `anyplex_get_warnings` for what the reader had to say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_read_model(solver: *mut Handle, path: *const c_char) -> i64 {
    // SAFETY: the header's contract.
    unsafe {
        enter(solver, |handle| {
            let options = handle.solver.options().read_options();
            let (model, warnings) = Model::read(boundary::text(path, "path")?, &options)?;
            handle.set_model(model, warnings);
            Ok(())
        })
    }
}

/// Gives the number of columns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_column_count(solver: *mut Handle, count: *mut i64) -> i64 {
    // SAFETY: the header's contract.
    unsafe {
        enter(solver, |handle| boundary::write(count, handle.solver.model().column_count() as i64, "count"))
    }
}

/// Gives the number of rows, not counting the objective.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_get_row_count(solver: *mut Handle, count: *mut i64) -> i64 {
    // SAFETY: the header's contract.
    unsafe {
        enter(solver, |handle| boundary::write(count, handle.solver.model().row_count() as i64, "count"))
    }
}
