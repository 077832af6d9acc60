//! From what a caller passes to values that keep the model's invariants.

use std::fmt::Display;

use super::{Bounds, Entry, MAX_NAME, Names};
use crate::error::{Error, ErrorKind, Index, Result};
use crate::number::{DoubleDouble, Number};
use crate::sparse::sort_by_index;

mod sealed {
    pub trait Sealed {}
}

/// What converts to a [`Number`] with nothing rounded away: `f64`, `f32`, `i32`, the `f16` and `bf16` of the
/// crate `half`, [`DoubleDouble`], `Number`, and text such as `"0.1"`, `"1/3"` or `"-inf"`.
///
/// Only an infinity is a missing bound. Unlike in a file, `1e30` is a number like any other.
pub trait ToNumber: sealed::Sealed {
    /// The exact value. NaN is refused, as is text that is not a number.
    fn to_number(&self) -> Result<Number>;
}

macro_rules! to_number {
    ($($source:ty: $value:ident => $conversion:expr;)*) => {
        $(impl sealed::Sealed for $source {}
        impl ToNumber for $source {
            #[inline]
            fn to_number(&self) -> Result<Number> {
                let $value = self;
                $conversion
            }
        })*
    };
}
to_number! {
    f64: value => Number::from_f64(*value);
    f32: value => Number::from_f64((*value).into());
    half::f16: value => Number::from_f64(value.to_f64());
    half::bf16: value => Number::from_f64(value.to_f64());
    DoubleDouble: value => Number::from_double_double(value.to_parts());
    i32: value => Ok((*value).into());
    Number: value => Ok(value.clone());
    str: text => text.parse();
    String: text => text.parse();
}

impl<N: ToNumber + ?Sized> sealed::Sealed for &N {}
impl<N: ToNumber + ?Sized> ToNumber for &N {
    #[inline]
    fn to_number(&self) -> Result<Number> {
        N::to_number(self)
    }
}

#[inline]
pub(crate) fn finite(value: impl ToNumber, role: impl Display) -> Result<Number> {
    match value.to_number() {
        Ok(number) if number.is_finite() => Ok(number),
        Ok(_) => Err(Error::invalid(format!("{role} cannot be infinite"))),
        Err(error) => Err(error.within(role)),
    }
}

#[inline]
pub(super) fn bounds(lower: impl ToNumber, upper: impl ToNumber) -> Result<Bounds> {
    Ok(Bounds { lower: lower_bound(lower)?, upper: upper_bound(upper)? })
}

#[inline]
pub(super) fn lower_bound(value: impl ToNumber) -> Result<Number> {
    match value.to_number() {
        Ok(number) if number == Number::INFINITY => {
            Err(Error::invalid("the lower bound cannot be +infinity"))
        }
        other => other.map_err(|error| error.within("the lower bound")),
    }
}

#[inline]
pub(super) fn upper_bound(value: impl ToNumber) -> Result<Number> {
    match value.to_number() {
        Ok(number) if number == Number::NEG_INFINITY => {
            Err(Error::invalid("the upper bound cannot be -infinity"))
        }
        other => other.map_err(|error| error.within("the upper bound")),
    }
}

/// The nonzeros of a row or column in ascending order. Its indices name `count` items, each called a `noun`;
/// for a row, [`Entry::row`] therefore holds a column.
pub(super) fn entries(
    given: impl IntoIterator<Item = (usize, impl ToNumber)>,
    noun: &str,
    count: usize,
) -> Result<Vec<Entry>> {
    // One more than `count` must repeat an index, so even an endless iterator is refused.
    let given = given.into_iter().take(count + 1);
    let mut entries = Vec::with_capacity(given.size_hint().0);
    for (index, value) in given {
        check_index(index, noun, count)?;
        let value = finite(value, format_args!("the coefficient for {noun} {}", Index(index)))?;
        entries.push(Entry { row: index as u32, value });
    }
    ascending_nonzeros(entries, noun)
}

/// It stands apart from its generic caller so that the sort is compiled once.
fn ascending_nonzeros(mut entries: Vec<Entry>, noun: &str) -> Result<Vec<Entry>> {
    if !entries.is_sorted_by_key(|entry| entry.row) {
        entries.sort_unstable_by_key(|entry| entry.row);
    }
    if let Some(pair) = entries.windows(2).find(|pair| pair[0].row == pair[1].row) {
        return Err(Error::invalid(format!("{noun} {} is given twice", Index(pair[0].row as usize))));
    }
    entries.retain(|entry| !entry.value.is_zero());
    Ok(entries)
}

/// Checked values for distinct items, in ascending order of their indices.
pub(crate) fn indexed<Given, Checked>(
    given: impl IntoIterator<Item = (usize, Given)>,
    noun: &str,
    count: usize,
    check: impl Fn(Given) -> Result<Checked>,
) -> Result<Vec<(usize, Checked)>> {
    let given = given.into_iter().take(count + 1);
    let mut checked = Vec::with_capacity(given.size_hint().0);
    for (index, value) in given {
        check_index(index, noun, count)?;
        checked.push((
            index,
            check(value).map_err(|error| error.within(format_args!("{noun} {}", Index(index))))?,
        ));
    }
    sort_by_index(&mut checked);
    if let Some(pair) = checked.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(Error::invalid(format!("{noun} {} is given twice", Index(pair[0].0))));
    }
    Ok(checked)
}

#[inline]
pub(crate) fn check_index(index: usize, noun: &str, count: usize) -> Result<()> {
    if index >= count {
        let message = format!("there is no {noun} {}: the number of {noun}s is {count}", Index(index));
        return Err(Error::new(ErrorKind::OutOfRange, message));
    }
    Ok(())
}

pub(super) fn check_length(array: &str, length: usize, wanted: usize) -> Result<()> {
    if length != wanted {
        return Err(Error::invalid(format!("the number of {array} is {length}, but must be {wanted}")));
    }
    Ok(())
}

pub(super) fn check_name(name: &str) -> Result<()> {
    if name.len() > MAX_NAME {
        let message = format!("a name of {} bytes is beyond the limit of {MAX_NAME}", name.len());
        return Err(Error::new(ErrorKind::Limit, message));
    }
    // Neither a file nor a C string could give such a name back.
    if name.contains('\0') {
        return Err(Error::invalid("a name cannot hold a zero byte"));
    }
    Ok(())
}

pub(crate) fn check_new_name(name: &str, names: &Names, noun: &str) -> Result<()> {
    check_name(name)?;
    names.find_given(name).map_or(Ok(()), |holder| {
        Err(Error::invalid(format!(
            "{noun} {} already has the name '{}'",
            Index(holder),
            name.escape_debug()
        )))
    })
}
