//! The integers that stand for enumerations in C. They only ever grow.

use crate::error::ErrorKind;
use crate::model::Status;

/// The call did what was asked.
pub const ANYPLEX_OK: i64 = 0;
/// A value that means nothing in its place: NULL, a negative count, NaN, a repeated index.
pub const ANYPLEX_ERROR_INVALID_ARGUMENT: i64 = 1;
/// A row or column that the model does not have.
pub const ANYPLEX_ERROR_OUT_OF_RANGE: i64 = 2;
/// An option that does not exist, or a value that it does not take.
pub const ANYPLEX_ERROR_INVALID_OPTION: i64 = 3;
/// A file that is malformed, or that holds something other than a linear program.
pub const ANYPLEX_ERROR_FORMAT: i64 = 4;
/// A file that could not be read or written.
pub const ANYPLEX_ERROR_IO: i64 = 5;
/// Input beyond one of the documented limits.
pub const ANYPLEX_ERROR_LIMIT: i64 = 6;
/// A result that no solve of the present model has produced.
pub const ANYPLEX_ERROR_UNAVAILABLE: i64 = 7;
/// A buffer that is too short for the result.
pub const ANYPLEX_ERROR_SHORT_BUFFER: i64 = 8;
/// A fault in Anyplex itself. The solver has dropped its solution and its basis.
pub const ANYPLEX_ERROR_INTERNAL: i64 = 9;

/// Find the least objective.
pub const ANYPLEX_MINIMIZE: i64 = 1;
/// Find the greatest objective.
pub const ANYPLEX_MAXIMIZE: i64 = -1;

/// The present model has not been solved.
pub const ANYPLEX_STATUS_UNSOLVED: i64 = 0;
/// A best point was found.
pub const ANYPLEX_STATUS_OPTIMAL: i64 = 1;
/// No point satisfies all bounds.
pub const ANYPLEX_STATUS_INFEASIBLE: i64 = 2;
/// There are feasible points with ever better objectives.
pub const ANYPLEX_STATUS_UNBOUNDED: i64 = 3;
/// The option `time_limit` ended the solve.
pub const ANYPLEX_STATUS_TIME_LIMIT: i64 = 4;
/// The option `iteration_limit` ended the solve.
pub const ANYPLEX_STATUS_ITERATION_LIMIT: i64 = 5;
/// The solve was cancelled.
pub const ANYPLEX_STATUS_INTERRUPTED: i64 = 6;
/// The chosen precision gave no answer that passes the final check.
pub const ANYPLEX_STATUS_NUMERICAL_FAILURE: i64 = 7;
/// No feasible point is as good as the option `objective_cutoff`.
pub const ANYPLEX_STATUS_CUTOFF: i64 = 8;

/// By column: an optimal point, or a feasible one if the model is unbounded.
pub const ANYPLEX_VECTOR_VALUES: i64 = 1;
/// By row: `Ax` at those values.
pub const ANYPLEX_VECTOR_ACTIVITIES: i64 = 2;
/// By row, if optimal: the change of the objective per unit of the row's side, in either sense.
pub const ANYPLEX_VECTOR_DUALS: i64 = 3;
/// By column, if optimal: `c - A'y`, where `y` are the duals.
pub const ANYPLEX_VECTOR_REDUCED_COSTS: i64 = 4;
/// By row, if infeasible: `y` such that the least of `y's` over the row bounds exceeds the greatest of
/// `y'Ax` over the column bounds. Where bounds cross it is zero, and a warning names them.
pub const ANYPLEX_VECTOR_FARKAS: i64 = 5;
/// By column, if unbounded: a direction in which the objective improves and no bound is met.
pub const ANYPLEX_VECTOR_RAY: i64 = 6;

pub(super) fn error_code(kind: ErrorKind) -> i64 {
    match kind {
        ErrorKind::InvalidArgument => ANYPLEX_ERROR_INVALID_ARGUMENT,
        ErrorKind::OutOfRange => ANYPLEX_ERROR_OUT_OF_RANGE,
        ErrorKind::InvalidOption => ANYPLEX_ERROR_INVALID_OPTION,
        ErrorKind::Format => ANYPLEX_ERROR_FORMAT,
        ErrorKind::Io => ANYPLEX_ERROR_IO,
        ErrorKind::Limit => ANYPLEX_ERROR_LIMIT,
        ErrorKind::Unavailable => ANYPLEX_ERROR_UNAVAILABLE,
    }
}

pub(super) fn status_code(status: Status) -> i64 {
    match status {
        Status::Optimal => ANYPLEX_STATUS_OPTIMAL,
        Status::Infeasible => ANYPLEX_STATUS_INFEASIBLE,
        Status::Unbounded => ANYPLEX_STATUS_UNBOUNDED,
        Status::TimeLimit => ANYPLEX_STATUS_TIME_LIMIT,
        Status::IterationLimit => ANYPLEX_STATUS_ITERATION_LIMIT,
        Status::Interrupted => ANYPLEX_STATUS_INTERRUPTED,
        Status::NumericalFailure => ANYPLEX_STATUS_NUMERICAL_FAILURE,
        Status::Cutoff => ANYPLEX_STATUS_CUTOFF,
    }
}
