//! The values of options as text: reading and printing.

use crate::error::Error;
use crate::number::Number;
use crate::solver::Precision;

pub(super) type Parsed<T> = Result<T, String>;

pub(super) fn precision(text: &str) -> Parsed<Precision> {
    text.parse().map_err(|error: Error| error.to_string())
}

pub(super) fn seconds(text: &str) -> Parsed<f64> {
    let seconds = text.parse().ok().filter(|&seconds| seconds >= 0.0);
    seconds.ok_or_else(|| format!("'{}' is not a number of seconds, zero or more", text.escape_debug()))
}

pub(super) fn limit(text: &str) -> Parsed<u64> {
    let limit = if text == "inf" { Ok(u64::MAX) } else { text.parse() };
    limit.map_err(|_| format!("'{}' is not a whole number, zero or more", text.escape_debug()))
}

pub(super) fn cutoff(text: &str) -> Parsed<Option<Number>> {
    if text == "none" {
        return Ok(None);
    }
    let cutoff: Number = text.parse().map_err(|error: Error| error.to_string())?;
    Ok(cutoff.is_finite().then_some(cutoff))
}

pub(super) fn print_cutoff(cutoff: &Option<Number>) -> String {
    cutoff.as_ref().map_or_else(|| "none".into(), Number::to_string)
}

pub(super) fn threads(text: &str) -> Parsed<usize> {
    let count = text.parse().ok().filter(|&count| count > 0);
    count.ok_or_else(|| format!("'{}' is not a whole number, one or more", text.escape_debug()))
}

pub(super) fn samples(text: &str) -> Parsed<u64> {
    /// Those that pass the screen are all kept at once.
    const MOST: u64 = 1 << 20;
    let count = text.parse().ok().filter(|count| (1..=MOST).contains(count));
    count.ok_or_else(|| format!("'{}' is not a whole number from 1 to {MOST}", text.escape_debug()))
}

/// A double holds each, so that C can set it as a number.
pub(super) fn seed(text: &str) -> Parsed<u64> {
    let seed = text.parse::<u32>().map(u64::from);
    seed.map_err(|_| format!("'{}' is not a whole number from 0 to {}", text.escape_debug(), u32::MAX))
}

pub(super) fn print_limit(limit: &u64) -> String {
    if *limit == u64::MAX { "inf".into() } else { limit.to_string() }
}

pub(super) fn name(text: &str) -> Parsed<String> {
    Ok(text.into())
}

/// Beyond this, a basis is no answer in any sense.
const WIDEST_TOLERANCE: f64 = 1e-3;

pub(super) fn tolerance(text: &str) -> Parsed<Option<f64>> {
    match text.parse::<f64>() {
        _ if text == "auto" => Ok(None),
        Ok(tolerance) if tolerance > 0.0 && tolerance <= WIDEST_TOLERANCE => Ok(Some(tolerance)),
        _ => Err(format!(
            "'{}' is neither auto nor a positive number of at most {WIDEST_TOLERANCE:e}",
            text.escape_debug()
        )),
    }
}

pub(super) fn print_tolerance(tolerance: &Option<f64>) -> String {
    tolerance.map_or_else(|| "auto".into(), |tolerance| format!("{tolerance:e}"))
}

/// An option that takes `on` and `off` takes `true` and `false` for them too, however they are capitalized.
pub(super) fn switch_word<'a>(text: &'a str, choices: &[&str]) -> &'a str {
    let mut synonyms =
        [("true", "on"), ("false", "off")].into_iter().filter(|(_, word)| choices.contains(word));
    synonyms.find(|(synonym, _)| text.eq_ignore_ascii_case(synonym)).map_or(text, |(_, word)| word)
}

pub(super) fn uncertainty(text: &str) -> Parsed<f64> {
    let amount = text.parse::<f64>().ok().filter(|amount| (0.0..=WIDEST_TOLERANCE).contains(amount));
    amount
        .map(f64::abs)
        .ok_or_else(|| format!("'{}' is not a number from 0 to {WIDEST_TOLERANCE:e}", text.escape_debug()))
}

pub(super) fn print_uncertainty(&amount: &f64) -> String {
    if amount == 0.0 { "0".into() } else { format!("{amount:e}") }
}

pub(super) fn infinity(text: &str) -> Parsed<Option<Number>> {
    match text.parse::<Number>() {
        _ if text == "auto" => Ok(None),
        Ok(size) if size >= Number::ONE => Ok(Some(size)),
        _ => Err(format!("'{}' is neither auto nor a number of at least 1", text.escape_debug())),
    }
}

pub(super) fn print_infinity(size: &Option<Number>) -> String {
    size.as_ref().map_or_else(|| "auto".into(), Number::to_string)
}

/// The suffixes are binary, as in `ulimit` and in batch queues.
pub(super) fn bytes(text: &str) -> Parsed<Option<u64>> {
    if text == "auto" {
        return Ok(None);
    }
    let scaled = |(suffix, shift): (char, u32)| Some((text.strip_suffix(suffix)?, 1_u64 << shift));
    let (digits, unit) =
        [('K', 10), ('M', 20), ('G', 30), ('T', 40)].into_iter().find_map(scaled).unwrap_or((text, 1_u64));
    match digits.parse::<f64>() {
        Ok(count) if count >= 0.0 => Ok(Some((count * unit as f64) as u64)),
        _ => Err(format!(
            "'{}' is neither auto nor a number of bytes, such as 2e9, 500M or 8G",
            text.escape_debug()
        )),
    }
}

pub(super) fn print_bytes(bytes: &Option<u64>) -> String {
    bytes.as_ref().map_or_else(|| "auto".into(), print_limit)
}
