//! Entailment, extrema and witnesses of a store.

use std::ptr::null_mut;

use libc::{c_char, c_void};

use super::boundary::{check_pointer, text, unavailable, write};
use super::codes::{ANYPLEX_NUMBER_F64, Coded};
use super::handle::enter;
use super::numbers::{write_number, write_numbers};
use super::store::anyplex_store;
use crate::model::Sense;
use crate::store::Expression;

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

/// Finds the infimum of a sum for `ANYPLEX_MINIMIZE`, or its supremum for `ANYPLEX_MAXIMIZE`. It gives 1 if a
/// solution attains it, and otherwise 0. `anyplex_store_get_extremum` has the value.
///
/// Arrays: `variables[count]`, `values[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_find_extremum(
    store: *mut anyplex_store,
    sense: i64,
    count: i64,
    variables: *const i64,
    values: *const f64,
    attained: *mut i64,
) -> i64 {
    anyplex_store_find_extremum_as(
        store,
        ANYPLEX_NUMBER_F64,
        sense,
        count,
        variables,
        values.cast(),
        attained,
    )
}

/// `anyplex_store_find_extremum` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_find_extremum_as(
    store: *mut anyplex_store,
    kind: i64,
    sense: i64,
    count: i64,
    variables: *const i64,
    values: *const c_void,
    attained: *mut i64,
) -> i64 {
    enter(store, |session| {
        let expression = Expression::new(session.read_terms(kind, count, variables, values)?, 0)?;
        check_pointer(attained, "attained")?;
        let extremum = match Sense::from_code(sense, "sense")? {
            Sense::Minimize => session.store.infimum(&expression),
            Sense::Maximize => session.store.supremum(&expression),
        }?;
        session.extremum = Some(extremum.value().clone());
        write(attained, extremum.is_attained().into(), "attained")
    })
}

/// Does what `anyplex_store_find_extremum` does, and if the value is attained, adds the constraint that the sum
/// equals it.
///
/// Arrays: `variables[count]`, `values[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_optimize(
    store: *mut anyplex_store,
    sense: i64,
    count: i64,
    variables: *const i64,
    values: *const f64,
    attained: *mut i64,
) -> i64 {
    anyplex_store_optimize_as(store, ANYPLEX_NUMBER_F64, sense, count, variables, values.cast(), attained)
}

/// `anyplex_store_optimize` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_optimize_as(
    store: *mut anyplex_store,
    kind: i64,
    sense: i64,
    count: i64,
    variables: *const i64,
    values: *const c_void,
    attained: *mut i64,
) -> i64 {
    enter(store, |session| {
        let expression = Expression::new(session.read_terms(kind, count, variables, values)?, 0)?;
        check_pointer(attained, "attained")?;
        let extremum = match Sense::from_code(sense, "sense")? {
            Sense::Minimize => session.store.minimize(&expression),
            Sense::Maximize => session.store.maximize(&expression),
        }?;
        session.fixed = extremum.fixed().iter().map(|entry| entry.0).collect();
        (session.extremum, session.refusal) = (Some(extremum.value().clone()), None);
        write(attained, extremum.is_attained().into(), "attained")
    })
}

/// Gives the last infimum or supremum that was found, which is infinite for an unbounded sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_extremum(store: *const anyplex_store, value: *mut f64) -> i64 {
    anyplex_store_get_extremum_as(store, ANYPLEX_NUMBER_F64, value.cast(), 1, null_mut())
}

/// `anyplex_store_get_extremum` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_extremum_as(
    store: *const anyplex_store,
    kind: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(store, |session| {
        let value =
            session.extremum.as_ref().ok_or_else(|| unavailable("no extremum has been looked for"))?;
        write_number(kind, buffer, capacity, size, value)
    })
}

/// Gives a value for each variable, at which the sum takes the finite extremum that was just found: a point to
/// branch on. It may lie on a strict bound, or break a disequality.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_optimal_point(
    store: *const anyplex_store,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_store_get_optimal_point_as(store, ANYPLEX_NUMBER_F64, buffer.cast(), capacity, size)
}

/// `anyplex_store_get_optimal_point` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_optimal_point_as(
    store: *const anyplex_store,
    kind: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(store, |session| write_numbers(kind, buffer, capacity, size, session.store.optimal_point()?.iter()))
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
