//! Giving a solver a whole model from arrays.

use libc::c_void;

use super::arrays::{Lines, read_triplets};
use super::session::{Session, anyplex_solver};
use crate::error::Result;
use crate::ffi::boundary::{self, Checked};
use crate::ffi::codes::{ANYPLEX_NUMBER_F64, Coded};
use crate::ffi::handle::enter;
use crate::ffi::numbers::read_numbers_or;
use crate::model::{Model, Sense};
use crate::number::Number;

/// All of a model's arrays but the matrix.
struct Frame {
    costs: Vec<Number>,
    column_lower: Vec<Number>,
    column_upper: Vec<Number>,
    row_lower: Vec<Number>,
    row_upper: Vec<Number>,
}

impl Frame {
    unsafe fn read(
        session: &mut Session,
        kind: i64,
        column_count: i64,
        row_count: i64,
        [costs, column_lower, column_upper]: [*const c_void; 3],
        [row_lower, row_upper]: [*const c_void; 2],
    ) -> Checked<Self> {
        let columns = boundary::count(column_count, "column_count")?;
        let rows = boundary::count(row_count, "row_count")?;
        // No array need vouch for the counts, so they are checked before the defaults take room.
        Model::check_size(rows, columns, 0)?;
        session.need_room_to_add(rows + columns, 0)?;
        Ok(Self {
            costs: read_numbers_or(Number::ZERO, kind, costs, columns, "costs")?,
            column_lower: read_numbers_or(Number::ZERO, kind, column_lower, columns, "column_lower")?,
            column_upper: read_numbers_or(Number::INFINITY, kind, column_upper, columns, "column_upper")?,
            row_lower: read_numbers_or(Number::NEG_INFINITY, kind, row_lower, rows, "row_lower")?,
            row_upper: read_numbers_or(Number::INFINITY, kind, row_upper, rows, "row_upper")?,
        })
    }

    /// Completes the model with one of its constructors, and gives it to the solver.
    fn load<Matrix>(
        self,
        session: &mut Session,
        sense: i64,
        matrix: Matrix,
        build: impl FnOnce(&[Number], &[Number], &[Number], &[Number], &[Number], Matrix) -> Result<Model>,
    ) -> Checked<()> {
        let Self { costs, column_lower, column_upper, row_lower, row_upper } = self;
        let [column_lower, column_upper, row_lower, row_upper] =
            [column_lower, column_upper, row_lower, row_upper].map(|given| session.bounds(given));
        let mut model = build(&costs, &column_lower, &column_upper, &row_lower, &row_upper, matrix)?;
        model.set_sense(Sense::from_code(sense, "sense")?);
        session.set_model(model, Vec::new());
        Ok(())
    }
}

/// Replaces the model with: minimize or maximize `costs . x`, where `column_lower <= x <= column_upper` and
/// `row_lower <= Ax <= row_upper`. The options stay; the basis and the solution go.
///
/// Each column of `A` has the entries from its start up to the next start, of `indices` (their rows) and of
/// `values`. The first start is that of the first entry; with no entries, `starts` may be NULL. A column's rows may
/// come in any order, but none twice. Zeros are dropped. Costs and coefficients must be finite.
///
/// NULL for an array of costs or bounds stands for the defaults: costs of 0, columns from 0 to infinity, and rows
/// from minus infinity to infinity.
///
/// Arrays: `costs[column_count]`, `column_lower[column_count]`, `column_upper[column_count]`,
/// `row_lower[row_count]`, `row_upper[row_count]`, `starts[column_count + 1]`, `indices[nonzero_count]`,
/// `values[nonzero_count]`. May be NULL: `costs`, `column_lower`, `column_upper`, `row_lower`, `row_upper`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_load_columns(
    solver: *mut anyplex_solver,
    sense: i64,
    column_count: i64,
    row_count: i64,
    nonzero_count: i64,
    costs: *const f64,
    column_lower: *const f64,
    column_upper: *const f64,
    row_lower: *const f64,
    row_upper: *const f64,
    starts: *const i64,
    indices: *const i64,
    values: *const f64,
) -> i64 {
    anyplex_load_columns_as(
        solver,
        ANYPLEX_NUMBER_F64,
        sense,
        column_count,
        row_count,
        nonzero_count,
        costs.cast(),
        column_lower.cast(),
        column_upper.cast(),
        row_lower.cast(),
        row_upper.cast(),
        starts,
        indices,
        values.cast(),
    )
}

/// `anyplex_load_columns` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_load_columns_as(
    solver: *mut anyplex_solver,
    kind: i64,
    sense: i64,
    column_count: i64,
    row_count: i64,
    nonzero_count: i64,
    costs: *const c_void,
    column_lower: *const c_void,
    column_upper: *const c_void,
    row_lower: *const c_void,
    row_upper: *const c_void,
    starts: *const i64,
    indices: *const i64,
    values: *const c_void,
) -> i64 {
    enter(solver, |session| {
        let frame = Frame::read(
            session,
            kind,
            column_count,
            row_count,
            [costs, column_lower, column_upper],
            [row_lower, row_upper],
        )?;
        let lines = Lines::read(session, kind, frame.costs.len(), nonzero_count, starts, indices, values)?;
        frame.load(session, sense, lines.borrow(), Model::from_columns)
    })
}

/// As `anyplex_load_columns`, with the matrix by rows: `indices` holds columns.
///
/// Arrays: `costs[column_count]`, `column_lower[column_count]`, `column_upper[column_count]`,
/// `row_lower[row_count]`, `row_upper[row_count]`, `starts[row_count + 1]`, `indices[nonzero_count]`,
/// `values[nonzero_count]`. May be NULL: `costs`, `column_lower`, `column_upper`, `row_lower`, `row_upper`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_load_rows(
    solver: *mut anyplex_solver,
    sense: i64,
    column_count: i64,
    row_count: i64,
    nonzero_count: i64,
    costs: *const f64,
    column_lower: *const f64,
    column_upper: *const f64,
    row_lower: *const f64,
    row_upper: *const f64,
    starts: *const i64,
    indices: *const i64,
    values: *const f64,
) -> i64 {
    anyplex_load_rows_as(
        solver,
        ANYPLEX_NUMBER_F64,
        sense,
        column_count,
        row_count,
        nonzero_count,
        costs.cast(),
        column_lower.cast(),
        column_upper.cast(),
        row_lower.cast(),
        row_upper.cast(),
        starts,
        indices,
        values.cast(),
    )
}

/// `anyplex_load_rows` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_load_rows_as(
    solver: *mut anyplex_solver,
    kind: i64,
    sense: i64,
    column_count: i64,
    row_count: i64,
    nonzero_count: i64,
    costs: *const c_void,
    column_lower: *const c_void,
    column_upper: *const c_void,
    row_lower: *const c_void,
    row_upper: *const c_void,
    starts: *const i64,
    indices: *const i64,
    values: *const c_void,
) -> i64 {
    enter(solver, |session| {
        let frame = Frame::read(
            session,
            kind,
            column_count,
            row_count,
            [costs, column_lower, column_upper],
            [row_lower, row_upper],
        )?;
        let lines =
            Lines::read(session, kind, frame.row_lower.len(), nonzero_count, starts, indices, values)?;
        frame.load(session, sense, lines.borrow(), Model::from_rows)
    })
}

/// As `anyplex_load_columns`, with the entries of the matrix in any order and no place twice.
///
/// Arrays: `costs[column_count]`, `column_lower[column_count]`, `column_upper[column_count]`,
/// `row_lower[row_count]`, `row_upper[row_count]`, `rows[nonzero_count]`, `columns[nonzero_count]`,
/// `values[nonzero_count]`. May be NULL: `costs`, `column_lower`, `column_upper`, `row_lower`, `row_upper`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_load_triplets(
    solver: *mut anyplex_solver,
    sense: i64,
    column_count: i64,
    row_count: i64,
    nonzero_count: i64,
    costs: *const f64,
    column_lower: *const f64,
    column_upper: *const f64,
    row_lower: *const f64,
    row_upper: *const f64,
    rows: *const i64,
    columns: *const i64,
    values: *const f64,
) -> i64 {
    anyplex_load_triplets_as(
        solver,
        ANYPLEX_NUMBER_F64,
        sense,
        column_count,
        row_count,
        nonzero_count,
        costs.cast(),
        column_lower.cast(),
        column_upper.cast(),
        row_lower.cast(),
        row_upper.cast(),
        rows,
        columns,
        values.cast(),
    )
}

/// `anyplex_load_triplets` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_load_triplets_as(
    solver: *mut anyplex_solver,
    kind: i64,
    sense: i64,
    column_count: i64,
    row_count: i64,
    nonzero_count: i64,
    costs: *const c_void,
    column_lower: *const c_void,
    column_upper: *const c_void,
    row_lower: *const c_void,
    row_upper: *const c_void,
    rows: *const i64,
    columns: *const i64,
    values: *const c_void,
) -> i64 {
    enter(solver, |session| {
        let frame = Frame::read(
            session,
            kind,
            column_count,
            row_count,
            [costs, column_lower, column_upper],
            [row_lower, row_upper],
        )?;
        let count = boundary::count(nonzero_count, "nonzero_count")?;
        session.need_room_to_add(frame.costs.len() + frame.row_lower.len(), count)?;
        let triplets = read_triplets(session.base, kind, count, rows, columns, values)?;
        frame.load(session, sense, triplets, Model::from_triplets)
    })
}
