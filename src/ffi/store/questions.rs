//! Entailment and witnesses.

use libc::{c_char, c_void};

use super::session::anyplex_store;
use crate::ffi::boundary::{text, write};
use crate::ffi::codes::ANYPLEX_NUMBER_F64;
use crate::ffi::handle::enter;
use crate::ffi::numbers::write_numbers;

/// Gives 1 if every solution satisfies a constraint, given as for `anyplex_store_add`, and otherwise 0.
///
/// Arrays: `variables[count]`, `values[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_entails(
    store: *mut anyplex_store,
    count: i64,
    variables: *const i64,
    values: *const f64,
    relation: i64,
    side: f64,
    entailed: *mut i64,
) -> i64 {
    anyplex_store_entails_as(
        store,
        ANYPLEX_NUMBER_F64,
        count,
        variables,
        values.cast(),
        relation,
        (&raw const side).cast(),
        entailed,
    )
}

/// `anyplex_store_entails` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_entails_as(
    store: *mut anyplex_store,
    kind: i64,
    count: i64,
    variables: *const i64,
    values: *const c_void,
    relation: i64,
    side: *const c_void,
    entailed: *mut i64,
) -> i64 {
    enter(store, |session| {
        let constraint = session.read_constraint(kind, count, variables, values, relation, side)?;
        write(entailed, session.store.entails(&constraint)?.into(), "entailed")
    })
}

/// Gives 1 if every solution satisfies a constraint such as "x < y", on existing variables, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_entails_text(
    store: *mut anyplex_store,
    constraint: *const c_char,
    entailed: *mut i64,
) -> i64 {
    enter(store, |session| {
        let constraint = session.store.parse_constraint(text(constraint, "constraint")?)?;
        write(entailed, session.store.entails(&constraint)?.into(), "entailed")
    })
}

/// Gives a value for each variable that satisfies every constraint, the strict ones and the disequalities too. Only
/// as text is it sure to be free of rounding.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_witness(
    store: *const anyplex_store,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_store_get_witness_as(store, ANYPLEX_NUMBER_F64, buffer.cast(), capacity, size)
}

/// `anyplex_store_get_witness` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_witness_as(
    store: *const anyplex_store,
    kind: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(store, |session| write_numbers(kind, buffer, capacity, size, session.store.witness().iter()))
}
