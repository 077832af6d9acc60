//! The life of a store, its messages and its variables.

use libc::c_char;

use super::session::{StoreSession, anyplex_store};
use crate::ffi::barrier::code_of;
use crate::ffi::boundary::{IndexBase, check_pointer, found, name_or_none, text, write, write_text};
use crate::ffi::handle::{self, enter};
use crate::store::Store;

/// Makes an empty store. The precision is "exact", "f64", "dd" or "mpfr:BITS", and "auto" is exact. Any other gives
/// `ANYPLEX_ERROR_INVALID_OPTION`. Release the store with `anyplex_store_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_create(
    store: *mut *mut anyplex_store,
    precision: *const c_char,
) -> i64 {
    code_of(|| {
        write(store, std::ptr::null_mut(), "store")?;
        let session = StoreSession {
            store: Store::with_precision(text(precision, "precision")?.parse()?)?,
            ..StoreSession::default()
        };
        handle::hand_out(store, "store", || anyplex_store::new(session))
    })
}

/// Makes a store that is like another in all but its last message. Release it with `anyplex_store_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_clone(
    store: *const anyplex_store,
    copy: *mut *mut anyplex_store,
) -> i64 {
    enter(store, |session| handle::hand_out(copy, "copy", || anyplex_store::new(session.clone())))
}

/// Releases a store and all that it holds. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_free(store: *mut anyplex_store) -> i64 {
    handle::free(store)
}

/// Makes the indices of variables and constraints count from 0 or from 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_set_index_base(store: *mut anyplex_store, base: i64) -> i64 {
    enter(store, |session| IndexBase::new(base).map(|base| session.base = base))
}

/// Gives the first index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_index_base(store: *const anyplex_store, base: *mut i64) -> i64 {
    enter(store, |session| write(base, session.base.outward(0), "base"))
}

/// Gives the cause of the store's latest refused call, as `anyplex_get_error` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_error(
    store: *const anyplex_store,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    handle::get_error(store, buffer, capacity, size)
}

/// Replaces the text of `anyplex_store_get_error`. It is for bindings that refuse some calls themselves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_set_error(store: *const anyplex_store, message: *const c_char) -> i64 {
    handle::set_error(store, message)
}

/// Adds a variable without bounds, and gives its index. A name is a letter or _, and then any letters, digits and
/// _.'[]. With an empty one or NULL, the variable answers to x and its number from one. A pop removes no variable.
///
/// May be NULL: `name`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_add_variable(
    store: *mut anyplex_store,
    name: *const c_char,
    variable: *mut i64,
) -> i64 {
    enter(store, |session| {
        check_pointer(variable, "variable")?;
        let index = session.store.add_variable(name_or_none(name)?)?;
        write(variable, session.base.outward(index), "variable")
    })
}

/// Gives the number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_variable_count(
    store: *const anyplex_store,
    count: *mut i64,
) -> i64 {
    enter(store, |session| write(count, session.store.variable_count() as i64, "count"))
}

/// Gives a variable's name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_variable_name(
    store: *const anyplex_store,
    variable: i64,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(store, |session| {
        let name = session.store.variable_name(session.variable(variable)?);
        write_text(buffer, capacity, size, &*name.expect("the index was checked"))
    })
}

/// Gives the variable with a name, or `ANYPLEX_ERROR_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_find_variable(
    store: *const anyplex_store,
    name: *const c_char,
    variable: *mut i64,
) -> i64 {
    enter(store, |session| {
        let name = text(name, "name")?;
        let index = found(session.store.find_variable(name), "variable", name)?;
        write(variable, session.base.outward(index), "variable")
    })
}
