//! Checked access to the caller's memory.
//!
//! Each unsafe function here needs a pointer that is null, or else valid for the stated length during the call.
//! Output is written through raw pointers, because the caller need not have initialized it.

#![deny(unsafe_op_in_unsafe_fn)]

use std::ffi::CStr;
use std::fmt;

use libc::c_char;

use super::codes::{ANYPLEX_ERROR_SHORT_BUFFER, Coded};
use crate::error::{Error, ErrorKind, Index};
use crate::model::MAX_SIZE;

/// Why a call failed, as C will hear it.
pub(super) struct Refusal {
    pub(super) code: i64,
    error: Error,
}

pub(super) type Checked<T> = Result<T, Refusal>;

impl Refusal {
    pub(super) fn new(code: i64, message: String) -> Self {
        Self { code, error: Error::invalid(message) }
    }

    pub(super) fn message(&self, base: IndexBase) -> String {
        self.error.message_counting_from(base.0 as usize)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self { code: error.kind().code(), error }
    }
}

pub(super) fn invalid(message: impl Into<String>) -> Refusal {
    Error::invalid(message).into()
}

pub(super) fn unavailable(message: impl Into<String>) -> Refusal {
    Error::new(ErrorKind::Unavailable, message).into()
}

/// The index that a look-up by name has found.
pub(super) fn found(index: Option<usize>, noun: &str, name: &str) -> Checked<usize> {
    let missing = || format!("there is no {noun} named '{}'", name.escape_debug());
    Ok(index.ok_or_else(|| Error::new(ErrorKind::OutOfRange, missing()))?)
}

/// A number of bytes, or a capacity.
pub(super) fn length(value: i64, name: &str) -> Checked<usize> {
    usize::try_from(value).map_err(|_| invalid(format!("{name} cannot be {value}")))
}

/// A number of rows, columns or entries. A wild one is refused here, before any array is read by it.
pub(super) fn count(value: i64, name: &str) -> Checked<usize> {
    let count = length(value, name)?;
    if count > MAX_SIZE {
        return Err(Error::new(
            ErrorKind::Limit,
            format!("{name} is {count}, beyond the limit of {MAX_SIZE}"),
        )
        .into());
    }
    Ok(count)
}

pub(super) fn flag(value: i64, name: &str) -> Checked<bool> {
    match value {
        0 | 1 => Ok(value == 1),
        _ => Err(invalid(format!("{name} is {value}, but must be 0 or 1"))),
    }
}

pub(super) fn check_pointer<T>(pointer: *const T, name: &str) -> Checked<()> {
    if pointer.is_null() {
        Err(invalid(format!("{name} is NULL")))
    } else if !pointer.is_aligned() {
        Err(invalid(format!("{name} is not aligned for its type")))
    } else {
        Ok(())
    }
}

pub(super) unsafe fn array<'a, T>(pointer: *const T, length: usize, name: &str) -> Checked<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    check_pointer(pointer, name)?;
    // SAFETY: not null and aligned, and valid for this length by the module's contract.
    Ok(unsafe { std::slice::from_raw_parts(pointer, length) })
}

pub(super) unsafe fn text<'a>(pointer: *const c_char, name: &str) -> Checked<&'a str> {
    check_pointer(pointer, name)?;
    // SAFETY: not null, and ended by a zero byte by the header's contract.
    unsafe { CStr::from_ptr(pointer) }.to_str().map_err(|_| invalid(format!("{name} is not valid UTF-8")))
}

/// A name to give to something. NULL is the empty name, which is none.
pub(super) unsafe fn name_or_none<'a>(pointer: *const c_char) -> Checked<&'a str> {
    // SAFETY: the module's contract.
    if pointer.is_null() { Ok("") } else { unsafe { text(pointer, "name") } }
}

pub(super) unsafe fn write<T>(pointer: *mut T, value: T, name: &str) -> Checked<()> {
    check_pointer(pointer, name)?;
    // SAFETY: not null and aligned, and valid by the module's contract.
    unsafe { pointer.write(value) };
    Ok(())
}

/// Writes all of the items or none, to the header's `buffer, capacity, size`.
pub(super) unsafe fn write_array<T>(
    buffer: *mut T,
    capacity: i64,
    size: *mut i64,
    items: impl ExactSizeIterator<Item = T>,
) -> Checked<()> {
    let needed = items.len();
    // SAFETY: the module's contract.
    if unsafe { reserve(buffer.is_null(), capacity, size, needed) }? {
        for (index, item) in items.take(needed).enumerate() {
            // SAFETY: the buffer is not null, and the index is below its capacity.
            unsafe { buffer.add(index).write_unaligned(item) };
        }
    }
    Ok(())
}

/// Tells the size. Returns whether the items are wanted, in which case there is room for them.
unsafe fn reserve(no_buffer: bool, capacity: i64, size: *mut i64, needed: usize) -> Checked<bool> {
    let capacity = length(capacity, "capacity")?;
    if !size.is_null() {
        // SAFETY: the module's contract.
        unsafe { write(size, needed as i64, "size") }?;
    }
    if needed == 0 || (no_buffer && capacity == 0 && !size.is_null()) {
        Ok(false)
    } else if no_buffer {
        Err(invalid("buffer is NULL"))
    } else if capacity < needed {
        let message = format!("the buffer has room for {capacity} items, but needs room for {needed}");
        Err(Refusal::new(ANYPLEX_ERROR_SHORT_BUFFER, message))
    } else {
        Ok(true)
    }
}

/// Writes a text and its final zero, as [`write_array`] does.
pub(super) unsafe fn write_text(
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
    text: impl AsRef<[u8]>,
) -> Checked<()> {
    let text = text.as_ref();
    let bytes = (0..text.len() + 1).map(|index| text.get(index).copied().unwrap_or(0));
    // SAFETY: the module's contract.
    unsafe { write_array(buffer.cast(), capacity, size, bytes) }
}

/// Items as one text, each ended by a newline.
pub(super) fn lines(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    items.into_iter().fold(String::new(), |text, item| text + item.as_ref() + "\n")
}

/// The caller's first index: zero or one.
#[derive(Clone, Copy, Default)]
pub(super) struct IndexBase(i64);

impl IndexBase {
    pub(super) fn new(base: i64) -> Checked<Self> {
        flag(base, "base").map(|_| Self(base))
    }

    /// Our index as the caller's.
    pub(super) fn outward(self, index: usize) -> i64 {
        index as i64 + self.0
    }

    /// The caller's index as ours.
    #[inline]
    pub(super) fn index(self, value: i64, name: impl fmt::Display) -> Checked<usize> {
        usize::try_from(value.saturating_sub(self.0)).map_err(|_| {
            Error::new(ErrorKind::OutOfRange, format!("{name} is {value}, but indices count from {}", self.0))
                .into()
        })
    }

    /// The caller's index of one of `count` items, each called a `noun`.
    pub(super) fn index_among(self, value: i64, noun: &str, count: usize) -> Checked<usize> {
        let index = self.index(value, noun)?;
        crate::model::check_index(index, noun, count)?;
        Ok(index)
    }

    pub(super) unsafe fn indices(
        self,
        pointer: *const i64,
        length: usize,
        name: &str,
    ) -> Checked<Vec<usize>> {
        // SAFETY: the module's contract.
        let given = unsafe { array(pointer, length, name) }?;
        let mut indices = Vec::with_capacity(length);
        for (place, &value) in given.iter().enumerate() {
            indices.push(self.index(value, fmt::from_fn(|text| write!(text, "{name}[{}]", Index(place))))?);
        }
        Ok(indices)
    }
}
