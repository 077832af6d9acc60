//! Options by name. The names and values are the same in Rust, in C and on the command line.

mod file;
mod table;
mod text;

use table::OPTIONS;
pub use table::{OptionInfo, OptionKind};
use text::suggestion;
pub(super) use text::unknown_choice;

use super::Precision;
use crate::basis::Scaler;
use crate::error::{Error, ErrorKind, Result};
use crate::formats::{Format, ReadOptions};
use crate::interior::Variant;
use crate::number::Number;
use crate::simplex::{Algorithm, AntiDegeneracy, Crash, DualPhase1, Pricing, PrimalPhase1};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Auto,
    Simplex(Algorithm),
    Interior(Variant),
}

impl Method {
    pub(super) fn simplex(self) -> Option<Algorithm> {
        if let Self::Simplex(algorithm) = self { Some(algorithm) } else { None }
    }
}

/// The representation of the basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Factor {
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
    pub(super) time_limit: f64,
    pub(super) iteration_limit: u64,
    pub(super) objective_cutoff: Option<Number>,
    pub(super) method: Method,
    pub(super) crossover: bool,
    pub(super) presolve: bool,
    pub(super) crash: Option<Crash>,
    pub(super) sifting: Option<bool>,
    pub(super) dualize: Option<bool>,
    pub(crate) threads: usize,
    pub(super) pricing: Pricing,
    pub(super) degeneracy: AntiDegeneracy,
    pub(super) primal_phase_1: PrimalPhase1,
    pub(super) dual_phase_1: DualPhase1,
    pub(super) scaling: Scaler,
    pub(super) bound_flipping: bool,
    pub(super) factor: Factor,
    pub(crate) rounding_samples: u64,
    pub(crate) seed: u64,
    pub(super) format: Format,
    pub(super) rhs_set: String,
    pub(super) ranges_set: String,
    pub(super) bounds_set: String,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            precision: Precision::Auto,
            time_limit: f64::INFINITY,
            iteration_limit: u64::MAX,
            objective_cutoff: None,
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
    /// Every option, in the order of the manual.
    pub fn list() -> &'static [OptionInfo] {
        OPTIONS
    }

    pub(crate) fn find(name: &str) -> Result<&'static OptionInfo> {
        OPTIONS.iter().find(|option| option.name() == name).ok_or_else(|| {
            let hint = suggestion(name, OPTIONS.iter().map(OptionInfo::name));
            Error::new(
                ErrorKind::InvalidOption,
                format!("there is no option '{}'{hint}", name.escape_debug()),
            )
        })
    }

    /// Sets an option from text, such as `"dual"`, `"on"` or `"2.5"`.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        (Self::find(name)?.set)(self, value)
            .map_err(|cause| Error::new(ErrorKind::InvalidOption, format!("option {name}: {cause}")))
    }

    /// An option's value, as text that [`Options::set`] takes.
    pub fn get(&self, name: &str) -> Result<String> {
        Ok((Self::find(name)?.get)(self))
    }

    /// The options that say how to solve, and not when to stop.
    pub(super) fn without_limits(&self) -> Self {
        Self { time_limit: f64::INFINITY, iteration_limit: u64::MAX, objective_cutoff: None, ..self.clone() }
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
            .set_bounds_set(&options.bounds_set);
        chosen
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_value_reads_back() {
        let mut options = Options::default();
        for option in Options::list() {
            for value in
                option.choices().iter().map(|&choice| choice.to_owned()).chain([option.default_value()])
            {
                options.set(option.name(), &value).unwrap();
                assert_eq!(options.get(option.name()).unwrap(), value);
            }
        }
        assert_eq!(options, Options::default());
    }

    #[test]
    fn a_bad_value_is_refused_with_its_cause() {
        let cases = [
            ("method", "primel", "did you mean 'primal'"),
            ("time_limit", "-1", "zero or more"),
            ("time_limit", "nan", "not a number"),
            ("iteration_limit", "1.5", "whole number"),
            ("precision", "mpfr:99999999999", "from 53 to 65536 bits"),
        ];
        for (name, value, cause) in cases {
            let mut options = Options::default();
            let message = options.set(name, value).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
            assert_eq!(options, Options::default());
        }
    }
}
