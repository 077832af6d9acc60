//! Checked access to the caller's memory.
//!
//! Each unsafe function here needs a pointer that is null, or else valid for the stated length during the call.
//! Output is written through raw pointers, because the caller need not have initialized it.

use std::ffi::{CStr, c_char};

use super::codes::{ANYPLEX_ERROR_SHORT_BUFFER, error_code};
use crate::error::Error;

/// Why a call failed, as C will hear it.
pub(super) struct Refusal {
    pub(super) code: i64,
    pub(super) message: String,
}

pub(super) type Checked<T> = Result<T, Refusal>;

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self { code: error_code(error.kind()), message: error.to_string() }
    }
}

pub(super) fn invalid(message: String) -> Refusal {
    Error::invalid(message).into()
}

pub(super) fn count(value: i64, name: &str) -> Checked<usize> {
    usize::try_from(value).map_err(|_| invalid(format!("{name} cannot be {value}")))
}

fn check_pointer<T>(pointer: *const T, name: &str) -> Checked<()> {
    if pointer.is_null() {
        Err(invalid(format!("{name} is NULL")))
    } else if !pointer.is_aligned() {
        Err(invalid(format!("{name} is not aligned for its type")))
    } else {
        Ok(())
    }
}

fn check_capacity(capacity: usize, needed: usize) -> Checked<()> {
    if capacity < needed {
        let message = format!("the buffer has room for {capacity} items, but needs room for {needed}");
        return Err(Refusal { code: ANYPLEX_ERROR_SHORT_BUFFER, message });
    }
    Ok(())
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

pub(super) unsafe fn write<T>(pointer: *mut T, value: T, name: &str) -> Checked<()> {
    check_pointer(pointer, name)?;
    // SAFETY: not null and aligned, and valid by the module's contract.
    unsafe { pointer.write(value) };
    Ok(())
}

/// Writes all of the items, or none.
pub(super) unsafe fn write_array<T>(
    buffer: *mut T,
    capacity: i64,
    items: impl ExactSizeIterator<Item = T>,
) -> Checked<()> {
    check_capacity(count(capacity, "capacity")?, items.len())?;
    if items.len() > 0 {
        check_pointer(buffer, "buffer")?;
    }
    for (index, item) in items.enumerate() {
        // SAFETY: the index is below the capacity.
        unsafe { buffer.add(index).write(item) };
    }
    Ok(())
}

/// Writes as many whole characters as fit before a zero byte. With no buffer, it only tells the size.
pub(super) unsafe fn write_text(
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
    text: &str,
) -> Checked<()> {
    let (room, needed) = (count(capacity, "capacity")?, text.len() + 1);
    if !size.is_null() {
        // SAFETY: the module's contract.
        unsafe { write(size, needed as i64, "size") }?;
        if buffer.is_null() && room == 0 {
            return Ok(());
        }
    }
    if room > 0 {
        check_pointer(buffer, "buffer")?;
        let length = text.floor_char_boundary(room - 1);
        // SAFETY: `length` is below the capacity, and the text is the library's own memory.
        unsafe {
            buffer.copy_from_nonoverlapping(text.as_ptr().cast(), length);
            buffer.add(length).write(0);
        }
    }
    check_capacity(room, needed)
}
