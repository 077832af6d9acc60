//! The options as the solver reads them, and their defaults.

use super::Precision;
use crate::basis::Scaler;
use crate::formats::{Format, ReadOptions};
use crate::interior::Variant;
use crate::number::Number;
use crate::simplex::{Algorithm, AntiDegeneracy, Crash, DualPhase1, Pricing, PrimalPhase1};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solver) enum Method {
    Auto,
    Simplex(Algorithm),
    Interior(Variant),
    FirstOrder,
}

impl Method {
    pub(in crate::solver) fn simplex(self) -> Option<Algorithm> {
        if let Self::Simplex(algorithm) = self { Some(algorithm) } else { None }
    }
}

/// The representation of the basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solver) enum Factor {
    Auto,
    Lu,
    ProductForm,
    Gub,
}

/// The settings of a solve, each reached by its name with a value in text.
///
/// ```
/// let mut options = anyplex::Options::default();
/// options.set("method", "primal")?;
/// assert_eq!(options.get("method")?, "primal");
/// assert!(options.set("metod", "dual").unwrap_err().to_string().contains("did you mean 'method'"));
/// # Ok::<(), anyplex::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub(crate) precision: Precision,
    pub(in crate::solver) time_limit: f64,
    /// In bytes. Without it, that of the control group counts.
    pub(crate) memory_limit: Option<u64>,
    pub(in crate::solver) iteration_limit: u64,
    pub(in crate::solver) objective_cutoff: Option<Number>,
    pub(in crate::solver) primal_tolerance: Option<f64>,
    pub(in crate::solver) dual_tolerance: Option<f64>,
    pub(in crate::solver) data_tolerance: f64,
    pub(crate) infinity: Option<Number>,
    pub(in crate::solver) method: Method,
    pub(crate) crossover: bool,
    pub(in crate::solver) presolve: bool,
    pub(in crate::solver) crash: Option<Crash>,
    pub(in crate::solver) sifting: Option<bool>,
    pub(in crate::solver) dualize: Option<bool>,
    pub(crate) threads: usize,
    pub(in crate::solver) pricing: Pricing,
    pub(in crate::solver) degeneracy: AntiDegeneracy,
    pub(in crate::solver) primal_phase_1: PrimalPhase1,
    pub(in crate::solver) dual_phase_1: DualPhase1,
    pub(in crate::solver) scaling: Scaler,
    pub(in crate::solver) bound_flipping: bool,
    pub(in crate::solver) factor: Factor,
    pub(crate) rounding_samples: u64,
    pub(crate) seed: u64,
    pub(in crate::solver) format: Format,
    pub(in crate::solver) rhs_set: String,
    pub(in crate::solver) ranges_set: String,
    pub(in crate::solver) bounds_set: String,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            precision: Precision::Auto,
            time_limit: f64::INFINITY,
            memory_limit: None,
            iteration_limit: u64::MAX,
            objective_cutoff: None,
            primal_tolerance: None,
            dual_tolerance: None,
            data_tolerance: 0.0,
            infinity: None,
            method: Method::Auto,
            crossover: true,
            presolve: true,
            crash: None,
            sifting: None,
            dualize: None,
            threads: 1,
            pricing: Pricing::Auto,
            degeneracy: AntiDegeneracy::default(),
            primal_phase_1: PrimalPhase1::default(),
            dual_phase_1: DualPhase1::default(),
            scaling: Scaler::Auto,
            bound_flipping: true,
            factor: Factor::Auto,
            rounding_samples: 1024,
            seed: 0,
            format: Format::Auto,
            rhs_set: String::new(),
            ranges_set: String::new(),
            bounds_set: String::new(),
        }
    }
}

impl Options {
    /// The options that say how to solve, and not when to stop.
    pub(in crate::solver) fn without_limits(&self) -> Self {
        Self {
            time_limit: f64::INFINITY,
            memory_limit: None,
            iteration_limit: u64::MAX,
            objective_cutoff: None,
            ..self.clone()
        }
    }

    /// The primal and the dual tolerance. A precision that proves its answers has none.
    pub(in crate::solver) fn tolerances(&self) -> [Option<f64>; 2] {
        [self.primal_tolerance, self.dual_tolerance]
            .map(|tolerance| tolerance.filter(|_| !self.precision.proves()))
    }

    /// The same options, but for those that choose the simplex's pivots.
    pub(in crate::solver) fn with_default_strategies(&self) -> Self {
        let Self {
            method, pricing, degeneracy, primal_phase_1, dual_phase_1, scaling, bound_flipping, ..
        } = Self::default();
        Self {
            method,
            pricing,
            degeneracy,
            primal_phase_1,
            dual_phase_1,
            scaling,
            bound_flipping,
            ..self.clone()
        }
    }
}

/// The options that concern reading a model file.
impl From<&Options> for ReadOptions {
    fn from(options: &Options) -> Self {
        let mut chosen = Self::default();
        chosen
            .set_format(options.format)
            .set_rhs_set(&options.rhs_set)
            .set_ranges_set(&options.ranges_set)
            .set_bounds_set(&options.bounds_set)
            .set_infinity(options.infinity.clone())
            .set_memory_limit(options.memory_limit);
        chosen
    }
}
