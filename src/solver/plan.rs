//! Choosing how to attack a problem, from its shape and the options.

use super::Options;
use crate::model::Problem;
use crate::monitor::Monitor;
use crate::number::Scalar;
use crate::simplex::Algorithm;

/// The dual is solved when there are so many times as many rows as columns: its basis is that much smaller.
const DUALIZING_RATIO: usize = 3;
/// Sifting is tried when there are so many times as many columns as rows: pivot rows then cost the most.
const SIFTING_RATIO: usize = 3;
/// None of this repays its set-up on a problem with fewer nonzeros.
const LEAST_NONZEROS: usize = 5000;

/// The first basis, where none is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Crash {
    Logical,
    /// Triangular, from all columns.
    Triangular,
    /// Triangular, from the columns without a cost.
    Costless,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    /// `None` leaves the choice to the feasibility of the starting basis.
    pub(super) algorithm: Option<Algorithm>,
    pub(super) crash: Crash,
    pub(super) sifting: bool,
    pub(super) dualize: bool,
}

impl Plan {
    /// Chooses what the options leave open, and logs why.
    pub(super) fn new<T: Scalar>(
        problem: &Problem<T>,
        warm: bool,
        options: &Options,
        monitor: &mut Monitor<'_>,
    ) -> Self {
        let (rows, columns) = (problem.row_count(), problem.column_count());
        let large = problem.matrix.entry_count() - rows >= LEAST_NONZEROS;
        let mut choose = |given: Option<bool>, suits: bool, what: &str| {
            if given.is_none() && suits {
                monitor.log(format_args!("{what}, because there are {rows} rows and {columns} columns"));
            }
            given.unwrap_or(suits)
        };
        let dualize = choose(options.dualize, large && rows >= DUALIZING_RATIO * columns, "solving the dual");
        let sifting =
            choose(options.sifting, large && columns >= SIFTING_RATIO * rows, "sifting the columns");
        let algorithm = options.method.or_else(|| {
            let (algorithm, why) = if warm {
                (None, "the simplex method that the starting basis suits")
            } else {
                (Some(Algorithm::Dual), "the dual simplex, which needs no feasible start and can flip bounds")
            };
            monitor.log(format_args!("using {why}"));
            algorithm
        });
        let crash = options.crash.unwrap_or(if algorithm == Some(Algorithm::Primal) {
            Crash::Triangular
        } else {
            Crash::Logical
        });
        Self { algorithm, crash, sifting, dualize }
    }
}
