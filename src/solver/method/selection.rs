//! Method selection: how to solve a problem, from its shape and the options.

use std::sync::Arc;

use crate::basis::Scaler;
use crate::factor::Sets;
use crate::interior::Variant;
use crate::model::Problem;
use crate::monitor::Monitor;
use crate::number::Scalar;
use crate::simplex::{Algorithm, AntiDegeneracy, Crash, Pricing, PrimalPhase1, Settings, Structure};
use crate::solver::options::{Factor, Method, Options};
use crate::verify::UNSCALED_ALLOWANCE;

/// The dual is solved when there are so many times as many rows as columns: its basis is that much smaller.
const DUALIZING_RATIO: usize = 3;
/// Sifting is tried when there are so many times as many columns as rows: pivot rows then cost the most.
const SIFTING_RATIO: usize = 3;
/// Generalized upper bounds lead the solve when there are so many rows for each coupling row.
const SETS_RATIO: usize = 12;
/// None of this repays its set-up on a problem with fewer nonzeros.
const LEAST_NONZEROS: usize = 5000;

/// The first basis, where none is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FirstBasis {
    Crash(Crash),
    /// The choices of the sets under guessed prices.
    Sets,
}

/// What runs first. The simplex on the problem itself always runs last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solver) enum FirstMethod {
    Simplex,
    Barrier(Variant),
    FirstOrder,
    /// Whatever suits the dual of the problem.
    Dualize,
}

#[derive(Debug)]
pub(crate) struct Strategy {
    pub(super) first_method: FirstMethod,
    /// Whether the barrier method may take over from the simplex.
    pub(super) may_switch: bool,
    pub(super) scaler: Scaler,
    pub(super) first_basis: FirstBasis,
    pub(super) factor: Factor,
    pub(super) settings: Settings,
}

/// Whether the options name a strategy that only the primal simplex has.
fn calls_for_primal(options: &Options) -> bool {
    matches!(options.pricing, Pricing::Partial | Pricing::Sectional | Pricing::Multiple | Pricing::SetWise)
        || matches!(
            options.degeneracy,
            AntiDegeneracy::Expand | AntiDegeneracy::Wolfe | AntiDegeneracy::ColumnChoice
        )
        || options.primal_phase_1 == PrimalPhase1::Composite
}

/// Whether the options neither name a method nor tune the simplex, which is as good as naming it.
fn leaves_method_open(options: &Options) -> bool {
    let strategies = |options: &Options| {
        let Options { method, crash, sifting, pricing, degeneracy, factor, .. } = *options;
        let phases = (options.primal_phase_1, options.dual_phase_1, options.bound_flipping);
        (method, crash, sifting, pricing, degeneracy, factor, phases)
    };
    strategies(options) == strategies(&Options::default())
}

/// The generalized upper bounds, if they are asked for or likely to pay; and whether they are likely to.
fn find_sets<T: Scalar>(problem: &Problem<T>, is_large: bool, options: &Options) -> Option<(Sets, bool)> {
    let (most, is_asked) = (
        problem.row_count() / SETS_RATIO,
        options.factor == Factor::Gub || options.pricing == Pricing::SetWise,
    );
    let is_open = is_large
        && options.factor == Factor::Auto
        && options.pricing == Pricing::Auto
        && options.method.simplex() != Some(Algorithm::Dual);
    let sets = (is_asked || is_open && Sets::may_leave(&problem.matrix, most))
        .then(|| Sets::find(&problem.matrix))?;
    // Columns that are in no set would all be priced in every iteration.
    let pays =
        sets.coupling_rows().len() <= most && sets.loose().count() <= problem.variable_count() / SETS_RATIO;
    (is_asked || pays).then_some((sets, pays))
}

impl Strategy {
    /// Chooses what the options leave open, and logs why.
    pub(crate) fn select<T: Scalar>(
        problem: &Problem<T>,
        warm: bool,
        options: &Options,
        monitor: &mut Monitor<'_>,
    ) -> Self {
        let (rows, columns) = (problem.row_count(), problem.column_count());
        let is_large = problem.matrix.entry_count() - rows >= LEAST_NONZEROS;
        let sets = find_sets(problem, is_large, options);
        let sets_lead = sets.as_ref().is_some_and(|&(_, pays)| pays);
        if let Some((sets, _)) = &sets {
            monitor.log(format_args!(
                "using generalized upper bounds, which are {} of the {rows} rows",
                sets.set_rows().len()
            ));
        }
        let before_simplex = match options.method {
            Method::Interior(variant) if !warm => Some((FirstMethod::Barrier(variant), variant.name())),
            Method::FirstOrder if !warm => Some((FirstMethod::FirstOrder, "the first-order method")),
            _ => None,
        };
        let algorithm = options.method.simplex().or_else(|| {
            let (algorithm, why) = match () {
                () if calls_for_primal(options) => {
                    (Some(Algorithm::Primal), "the primal simplex, whose strategies the options name")
                }
                () if warm => (None, "the simplex method that the starting basis suits"),
                () if sets_lead => {
                    (Some(Algorithm::Primal), "the primal simplex, which can price a few sets at a time")
                }
                () => (
                    Some(Algorithm::Dual),
                    "the dual simplex, which needs no feasible start and can flip bounds",
                ),
            };
            monitor.log(format_args!("using {}", before_simplex.map_or(why, |(_, name)| name)));
            algorithm
        });
        let is_primal = algorithm == Some(Algorithm::Primal);
        let mut choose = |given: Option<bool>, suits: bool, what: &str| {
            if given.is_none() && suits {
                monitor.log(format_args!("{what}, because there are {rows} rows and {columns} columns"));
            }
            given.unwrap_or(suits)
        };
        let dualize =
            choose(options.dualize, is_large && rows >= DUALIZING_RATIO * columns, "solving the dual");
        let sifting = choose(
            options.sifting,
            is_large && !is_primal && columns >= SIFTING_RATIO * rows,
            "sifting the columns",
        );
        let first_basis = match options.crash {
            _ if dualize => FirstBasis::Crash(Crash::Logical),
            Some(crash) => FirstBasis::Crash(crash),
            None if sets_lead && is_primal => FirstBasis::Sets,
            None => FirstBasis::Crash(if is_primal { Crash::Triangular } else { Crash::Logical }),
        };
        let settings = Settings {
            algorithm,
            pricing: if sets_lead && options.pricing == Pricing::Auto {
                Pricing::SetWise
            } else {
                options.pricing
            },
            degeneracy: options.degeneracy,
            primal_phase_1: options.primal_phase_1,
            dual_phase_1: options.dual_phase_1,
            bound_flipping: options.bound_flipping,
            sifting,
            tolerances: options.tolerances().map(|tolerance| Some(tolerance? / UNSCALED_ALLOWANCE)),
            is_warm: warm,
            is_crossed: false,
            structure: sets.map(|(sets, _)| Structure { sets: Arc::new(sets), dual_estimates: Vec::new() }),
        };
        let first_method = if dualize {
            FirstMethod::Dualize
        } else {
            before_simplex.map_or(FirstMethod::Simplex, |(method, _)| method)
        };
        let may_switch = is_large && !warm && !dualize && leaves_method_open(options);
        Self {
            first_method,
            may_switch,
            scaler: options.scaling,
            first_basis,
            factor: options.factor,
            settings,
        }
    }
}
