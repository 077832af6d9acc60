//! The least and the greatest value of a sum.

use std::ptr::null_mut;

use libc::c_void;

use super::session::{StoreSession, anyplex_store};
use crate::error::Result;
use crate::ffi::boundary::{Checked, check_pointer, unavailable, write};
use crate::ffi::codes::ANYPLEX_NUMBER_F64;
use crate::ffi::handle::enter;
use crate::ffi::numbers::{write_number, write_numbers};
use crate::store::{Expression, Extremum, Store};

impl StoreSession {
    fn find(&mut self, sum: &Expression, question: Question) -> Checked<Extremum> {
        let extremum = question(&mut self.store, sum)?;
        self.extremum = Some(extremum.value().clone());
        Ok(extremum)
    }

    /// As `find`, for a question that may add a constraint.
    fn optimize(&mut self, sum: &Expression, question: Question) -> Checked<Extremum> {
        let extremum = self.find(sum, question)?;
        (self.fixed, self.refusal) = (extremum.fixed().iter().map(|entry| entry.0).collect(), None);
        Ok(extremum)
    }
}

type Question = fn(&mut Store, &Expression) -> Result<Extremum>;

/// Asks about the caller's sum, and tells whether the answer is attained.
unsafe fn ask(
    store: *mut anyplex_store,
    kind: i64,
    count: i64,
    variables: *const i64,
    values: *const c_void,
    attained: *mut i64,
    answer: fn(&mut StoreSession, &Expression) -> Checked<Extremum>,
) -> i64 {
    enter(store, |session| {
        let sum = Expression::new(session.read_terms(kind, count, variables, values)?, 0)?;
        check_pointer(attained, "attained")?;
        write(attained, answer(session, &sum)?.is_attained().into(), "attained")
    })
}

/// Finds the greatest lower bound of a sum. It gives 1 if a solution attains it, and otherwise 0.
/// `anyplex_store_get_extremum` has the value.
///
/// Arrays: `variables[count]`, `values[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_infimum(
    store: *mut anyplex_store,
    count: i64,
    variables: *const i64,
    values: *const f64,
    attained: *mut i64,
) -> i64 {
    anyplex_store_infimum_as(store, ANYPLEX_NUMBER_F64, count, variables, values.cast(), attained)
}

/// `anyplex_store_infimum` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_infimum_as(
    store: *mut anyplex_store,
    kind: i64,
    count: i64,
    variables: *const i64,
    values: *const c_void,
    attained: *mut i64,
) -> i64 {
    ask(store, kind, count, variables, values, attained, |session, sum| session.find(sum, Store::infimum))
}

/// As `anyplex_store_infimum`, for the least upper bound.
///
/// Arrays: `variables[count]`, `values[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_supremum(
    store: *mut anyplex_store,
    count: i64,
    variables: *const i64,
    values: *const f64,
    attained: *mut i64,
) -> i64 {
    anyplex_store_supremum_as(store, ANYPLEX_NUMBER_F64, count, variables, values.cast(), attained)
}

/// `anyplex_store_supremum` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_supremum_as(
    store: *mut anyplex_store,
    kind: i64,
    count: i64,
    variables: *const i64,
    values: *const c_void,
    attained: *mut i64,
) -> i64 {
    ask(store, kind, count, variables, values, attained, |session, sum| session.find(sum, Store::supremum))
}

/// Does what `anyplex_store_infimum` does, and if the value is attained, adds the constraint that the sum equals it.
///
/// Arrays: `variables[count]`, `values[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_minimize(
    store: *mut anyplex_store,
    count: i64,
    variables: *const i64,
    values: *const f64,
    attained: *mut i64,
) -> i64 {
    anyplex_store_minimize_as(store, ANYPLEX_NUMBER_F64, count, variables, values.cast(), attained)
}

/// `anyplex_store_minimize` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_minimize_as(
    store: *mut anyplex_store,
    kind: i64,
    count: i64,
    variables: *const i64,
    values: *const c_void,
    attained: *mut i64,
) -> i64 {
    ask(store, kind, count, variables, values, attained, |session, sum| {
        session.optimize(sum, Store::minimize)
    })
}

/// As `anyplex_store_minimize`, for the supremum.
///
/// Arrays: `variables[count]`, `values[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_maximize(
    store: *mut anyplex_store,
    count: i64,
    variables: *const i64,
    values: *const f64,
    attained: *mut i64,
) -> i64 {
    anyplex_store_maximize_as(store, ANYPLEX_NUMBER_F64, count, variables, values.cast(), attained)
}

/// `anyplex_store_maximize` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_maximize_as(
    store: *mut anyplex_store,
    kind: i64,
    count: i64,
    variables: *const i64,
    values: *const c_void,
    attained: *mut i64,
) -> i64 {
    ask(store, kind, count, variables, values, attained, |session, sum| {
        session.optimize(sum, Store::maximize)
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
