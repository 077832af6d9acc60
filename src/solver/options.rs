//! Options by name. The names and values are the same in Rust, in C and on the command line.

use super::Precision;

use crate::error::{Error, ErrorKind, Result};
use crate::formats::{Format, ReadOptions};
use crate::interior::Variant;
use crate::number::Number;
use crate::simplex::{Algorithm, Crash, Degeneracy, DualPhase1, Pricing, PrimalPhase1, Scaler};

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
    pub(super) degeneracy: Degeneracy,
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
            degeneracy: Degeneracy::default(),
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

/// The kind of value that an option takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OptionKind {
    /// One of a few words.
    Choice,
    /// A whole number.
    Integer,
    /// A decimal number.
    Real,
    /// Other text.
    Text,
}

/// What there is to know about one option.
#[derive(Debug)]
pub struct OptionInfo {
    name: &'static str,
    kind: OptionKind,
    choices: &'static [&'static str],
    description: &'static str,
    get: fn(&Options) -> String,
    /// Leaves the options alone where it fails. The error completes "option NAME: ".
    set: fn(&mut Options, &str) -> std::result::Result<(), String>,
}

impl OptionInfo {
    /// The option's name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The kind of value that it takes.
    pub fn kind(&self) -> OptionKind {
        self.kind
    }

    /// The words that it takes, if it is a choice.
    pub fn choices(&self) -> &'static [&'static str] {
        self.choices
    }

    /// What it does, in a sentence or two.
    pub fn description(&self) -> &'static str {
        self.description
    }

    /// Its value until it is set.
    pub fn default_value(&self) -> String {
        (self.get)(&Options::default())
    }
}

/// An option whose field takes one of a few values, each with its word.
macro_rules! choice {
    ($field:ident, $description:literal, $($word:literal => $value:expr),+) => {
        OptionInfo {
            name: stringify!($field),
            kind: OptionKind::Choice,
            choices: &[$($word),+],
            description: $description,
            get: |options| [$(($word, $value)),+].iter().filter(|choice| choice.1 == options.$field).map(|choice| choice.0).collect(),
            set: |options, text| {
                options.$field = match text {
                    $($word => $value,)+
                    _ => return Err(unknown_choice(text, &[$($word),+])),
                };
                Ok(())
            },
        }
    };
}

/// An option whose field is read and printed by the two functions.
macro_rules! parsed {
    ($field:ident, $kind:ident, $description:literal, $parse:expr, $print:expr) => {
        OptionInfo {
            name: stringify!($field),
            kind: OptionKind::$kind,
            choices: &[],
            description: $description,
            get: |options| $print(&options.$field),
            set: |options, text| $parse(text).map(|value| options.$field = value),
        }
    };
}

static OPTIONS: &[OptionInfo] = &[
    parsed!(
        precision,
        Text,
        "The arithmetic: auto, f64, dd (double-double), mpfr:BITS or exact. auto widens it until the answer is sure.",
        precision,
        Precision::to_string
    ),
    parsed!(time_limit, Real, "The seconds that one solve may take, or inf.", seconds, f64::to_string),
    parsed!(iteration_limit, Integer, "The iterations that one solve may take, or inf.", limit, print_limit),
    parsed!(
        objective_cutoff,
        Real,
        "For branch and bound: a solve ends with the status cutoff once no feasible point can be as good as this objective. none and the infinities set no cut-off.",
        cutoff,
        print_cutoff
    ),
    parsed!(
        threads,
        Integer,
        "The most threads to use. An interior-point method shares its factorizations among them. Otherwise different methods race, and runs no longer repeat bit for bit.",
        threads,
        usize::to_string
    ),
    choice!(
        method,
        "The algorithm. interior is a predictor-corrector method; affine and projective are its slower forerunners. The three run only where there is no basis to start from. auto starts with the simplex, and turns to interior where that is predicted to take less work.",
        "auto" => Method::Auto, "dual" => Method::Simplex(Algorithm::Dual), "primal" => Method::Simplex(Algorithm::Primal),
        "interior" => Method::Interior(Variant::PrimalDual), "affine" => Method::Interior(Variant::Affine),
        "projective" => Method::Interior(Variant::Projective)
    ),
    choice!(
        crossover,
        "Whether the optimum of an interior-point method is moved to a vertex. off gives a strictly complementary optimum and the optimal partition, and makes method=auto mean interior.",
        "on" => true, "off" => false
    ),
    choice!(presolve, "Whether a solve that starts in f64, with no basis, first makes the model smaller.", "on" => true, "off" => false),
    choice!(
        crash,
        "The first basis, where none is given: all logicals; a triangular one (LTSF) from all columns or from those without a cost; the least degenerate (ADG); that of Bixby; or that of the tearing algorithm.",
        "auto" => None, "logical" => Some(Crash::Logical), "ltsf" => Some(Crash::Triangular), "ltsf_costless" => Some(Crash::Costless),
        "adg" => Some(Crash::AntiDegenerate), "bixby" => Some(Crash::Bixby), "tearing" => Some(Crash::Tearing)
    ),
    choice!(
        sifting,
        "Whether the dual simplex works on the columns with small reduced costs, and prices the rest only now and then. auto does where columns far outnumber rows.",
        "auto" => None, "on" => Some(true), "off" => Some(false)
    ),
    choice!(
        dualize,
        "Whether the simplex works on the dual of the model. auto does where rows far outnumber columns.",
        "auto" => None, "on" => Some(true), "off" => Some(false)
    ),
    choice!(
        pricing,
        "How the simplex picks the variable to move. auto is steepest edge, and Devex where that costs too much. The last four are for the primal simplex, and set_wise is for generalized upper bounds.",
        "auto" => Pricing::Auto, "steepest_edge" => Pricing::SteepestEdge, "devex" => Pricing::Devex, "dantzig" => Pricing::Dantzig,
        "partial" => Pricing::Partial, "sectional" => Pricing::Sectional, "multiple" => Pricing::Multiple, "set_wise" => Pricing::SetWise
    ),
    choice!(
        degeneracy,
        "How the simplex gets past ties: by perturbing from the start, or by shifting at a stall. The last three are for the primal simplex.",
        "perturbation" => Degeneracy::Perturbation, "shifting" => Degeneracy::Shifting, "expand" => Degeneracy::Expand,
        "wolfe" => Degeneracy::Wolfe, "column_choice" => Degeneracy::ColumnChoice
    ),
    choice!(
        primal_phase_1,
        "Whether the primal simplex seeks a feasible point by the sum of violations alone, or with an eye on the objective.",
        "piecewise" => PrimalPhase1::Piecewise, "composite" => PrimalPhase1::Composite
    ),
    choice!(
        dual_phase_1,
        "How the dual simplex seeks reduced costs of the right signs: on a boxed problem, or by their piecewise-linear sum.",
        "boxed" => DualPhase1::Boxed, "piecewise" => DualPhase1::Piecewise
    ),
    choice!(
        scaling,
        "How rows and columns are scaled, always by powers of two. auto is Curtis-Reid without the dust, and then equilibration.",
        "auto" => Scaler::Auto, "none" => Scaler::None, "equilibration" => Scaler::Equilibration,
        "geometric" => Scaler::Geometric, "curtis_reid" => Scaler::CurtisReid
    ),
    choice!(bound_flipping, "Whether the dual ratio test may pass a boxed variable by flipping it.", "on" => true, "off" => false),
    choice!(
        factor,
        "How the basis is kept: LU with the Forrest-Tomlin update, the product form of the inverse, or keys and a working basis for generalized upper bounds. auto is gub where nearly all rows are such bounds, the inverse itself for a tiny basis, and else lu.",
        "auto" => Factor::Auto, "lu" => Factor::Lu, "pfi" => Factor::ProductForm, "gub" => Factor::Gub
    ),
    parsed!(
        rounding_samples,
        Integer,
        "For rounding: the most integer points to try around each iterate. Where there are more, a random sample is tried.",
        samples,
        u64::to_string
    ),
    parsed!(seed, Integer, "The seed of those samples.", seed, u64::to_string),
    choice!(
        format,
        "The format of a model file. auto tells it from the content.",
        "auto" => Format::Auto, "fixed_mps" => Format::FixedMps, "free_mps" => Format::FreeMps, "lp" => Format::Lp
    ),
    parsed!(
        rhs_set,
        Text,
        "The RHS set to take from an MPS file. Empty means the first.",
        name,
        String::clone
    ),
    parsed!(
        ranges_set,
        Text,
        "The RANGES set to take from an MPS file. Empty means the first.",
        name,
        String::clone
    ),
    parsed!(
        bounds_set,
        Text,
        "The BOUNDS set to take from an MPS file. Empty means the first.",
        name,
        String::clone
    ),
];

type Parsed<T> = std::result::Result<T, String>;

fn precision(text: &str) -> Parsed<Precision> {
    text.parse().map_err(|error: Error| error.to_string())
}

fn seconds(text: &str) -> Parsed<f64> {
    let seconds = text.parse().ok().filter(|&seconds| seconds >= 0.0);
    seconds.ok_or_else(|| format!("'{}' is not a number of seconds, zero or more", text.escape_debug()))
}

fn limit(text: &str) -> Parsed<u64> {
    let limit = if text == "inf" { Ok(u64::MAX) } else { text.parse() };
    limit.map_err(|_| format!("'{}' is not a whole number, zero or more", text.escape_debug()))
}

fn cutoff(text: &str) -> Parsed<Option<Number>> {
    if text == "none" {
        return Ok(None);
    }
    let cutoff: Number = text.parse().map_err(|error: Error| error.to_string())?;
    Ok(cutoff.is_finite().then_some(cutoff))
}

fn print_cutoff(cutoff: &Option<Number>) -> String {
    cutoff.as_ref().map_or_else(|| "none".into(), Number::to_string)
}

fn threads(text: &str) -> Parsed<usize> {
    let count = text.parse().ok().filter(|&count| count > 0);
    count.ok_or_else(|| format!("'{}' is not a whole number, one or more", text.escape_debug()))
}

fn samples(text: &str) -> Parsed<u64> {
    /// Those that pass the screen are all kept at once.
    const MOST: u64 = 1 << 20;
    let count = text.parse().ok().filter(|count| (1..=MOST).contains(count));
    count.ok_or_else(|| format!("'{}' is not a whole number from 1 to {MOST}", text.escape_debug()))
}

/// A double holds each, so that C can set it as a number.
fn seed(text: &str) -> Parsed<u64> {
    let seed = text.parse::<u32>().map(u64::from);
    seed.map_err(|_| format!("'{}' is not a whole number from 0 to {}", text.escape_debug(), u32::MAX))
}

fn print_limit(limit: &u64) -> String {
    if *limit == u64::MAX { "inf".into() } else { limit.to_string() }
}

fn name(text: &str) -> Parsed<String> {
    Ok(text.into())
}

/// "; did you mean ...?" where one of the words is near the text.
fn suggestion<'a>(text: &str, words: impl Iterator<Item = &'a str>) -> String {
    let text: String = text.chars().take(64).flat_map(char::to_lowercase).collect();
    let scored = words.map(|word| (strsim::jaro_winkler(&text, word), word));
    let nearest = scored.filter(|(score, _)| *score > 0.75).max_by(|left, right| left.0.total_cmp(&right.0));
    nearest.map_or_else(String::new, |(_, word)| format!("; did you mean '{word}'?"))
}

pub(super) fn unknown_choice(text: &str, choices: &[&str]) -> String {
    format!(
        "'{}' is not one of {}{}",
        text.escape_debug(),
        choices.join(", "),
        suggestion(text, choices.iter().copied())
    )
}

impl Options {
    /// Every option, in the order of the manual.
    pub fn list() -> &'static [OptionInfo] {
        OPTIONS
    }

    pub(crate) fn find(name: &str) -> Result<&'static OptionInfo> {
        OPTIONS.iter().find(|option| option.name == name).ok_or_else(|| {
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
