//! Adding constraints, what that shows, and taking them back.

use std::ptr::null_mut;

use libc::{c_char, c_void};

use super::session::{StoreSession, anyplex_store};
use crate::error::{Index, Result};
use crate::ffi::boundary::{Checked, check_pointer, text, unavailable, write, write_array, write_text};
use crate::ffi::codes::ANYPLEX_NUMBER_F64;
use crate::ffi::handle::enter;
use crate::ffi::numbers::write_number;
use crate::store::{Addition, Constraint};

impl StoreSession {
    /// Keeps what came of an addition, and returns 1 if it was accepted.
    fn record(
        &mut self,
        addition: &Addition,
        constraint: impl FnOnce(&Self) -> Result<Constraint>,
    ) -> Checked<i64> {
        self.fixed = addition.fixed().iter().map(|entry| entry.0).collect();
        self.refusal = match addition.conflict() {
            Some(conflict) => Some((constraint(self)?, conflict.to_vec())),
            None => None,
        };
        Ok(addition.is_accepted().into())
    }
}

const NO_CONFLICT: &str = "there is no conflict: the store has changed, or has refused no constraint";

/// Adds the constraint that a sum stands in an `ANYPLEX_RELATION` to a side, and gives 1. If that would leave no
/// solution, it gives 0 and leaves the store as it was, which is no error. The terms of one variable are summed.
///
/// Arrays: `variables[count]`, `values[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_add(
    store: *mut anyplex_store,
    count: i64,
    variables: *const i64,
    values: *const f64,
    relation: i64,
    side: f64,
    accepted: *mut i64,
) -> i64 {
    anyplex_store_add_as(
        store,
        ANYPLEX_NUMBER_F64,
        count,
        variables,
        values.cast(),
        relation,
        (&raw const side).cast(),
        accepted,
    )
}

/// `anyplex_store_add` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_add_as(
    store: *mut anyplex_store,
    kind: i64,
    count: i64,
    variables: *const i64,
    values: *const c_void,
    relation: i64,
    side: *const c_void,
    accepted: *mut i64,
) -> i64 {
    enter(store, |session| {
        let constraint = session.read_constraint(kind, count, variables, values, relation, side)?;
        check_pointer(accepted, "accepted")?;
        let addition = session.store.add(&constraint)?;
        write(accepted, session.record(&addition, |_| Ok(constraint))?, "accepted")
    })
}

/// Adds a constraint such as "x + 2 y <= 4", and a variable for each new name in it. See `anyplex_store_add`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_add_text(
    store: *mut anyplex_store,
    constraint: *const c_char,
    accepted: *mut i64,
) -> i64 {
    enter(store, |session| {
        let constraint = text(constraint, "constraint")?;
        check_pointer(accepted, "accepted")?;
        let addition = session.store.add_text(constraint)?;
        let flag = session.record(&addition, |session| session.store.parse_constraint(constraint))?;
        write(accepted, flag, "accepted")
    })
}

/// Gives the variables that the last addition or optimization has fixed, in ascending order. A pop empties the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_fixed(
    store: *const anyplex_store,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(store, |session| {
        write_array(
            buffer,
            capacity,
            size,
            session.fixed.iter().map(|&variable| session.base.outward(variable)),
        )
    })
}

/// Gives the one value that the constraints leave a variable, or `ANYPLEX_ERROR_UNAVAILABLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_fixed_value(
    store: *const anyplex_store,
    variable: i64,
    value: *mut f64,
) -> i64 {
    anyplex_store_get_fixed_value_as(store, ANYPLEX_NUMBER_F64, variable, value.cast(), 1, null_mut())
}

/// `anyplex_store_get_fixed_value` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_fixed_value_as(
    store: *const anyplex_store,
    kind: i64,
    variable: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(store, |session| {
        let variable = session.variable(variable)?;
        let value = session
            .store
            .fixed_value(variable)
            .ok_or_else(|| unavailable(format!("variable {} is not fixed", Index(variable))))?;
        write_number(kind, buffer, capacity, size, &value)
    })
}

/// Gives the constraints that the one just refused cannot hold together with, in ascending order. Constraints are
/// numbered in the order of their addition, among those in force.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_conflict(
    store: *const anyplex_store,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(store, |session| {
        let (_, conflict) = session.refusal.as_ref().ok_or_else(|| unavailable(NO_CONFLICT))?;
        write_array(buffer, capacity, size, conflict.iter().map(|&index| session.base.outward(index)))
    })
}

/// Gives a conflict as `anyplex_store_get_conflict` does, but one from which no constraint can be dropped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_irreducible_conflict(
    store: *mut anyplex_store,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(store, |session| {
        let (refused, _) = session.refusal.as_ref().ok_or_else(|| unavailable(NO_CONFLICT))?;
        let conflict =
            session.store.irreducible_conflict(refused)?.ok_or_else(|| unavailable(NO_CONFLICT))?;
        write_array(buffer, capacity, size, conflict.iter().map(|&index| session.base.outward(index)))
    })
}

/// Gives the number of constraints in force.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_constraint_count(
    store: *const anyplex_store,
    count: *mut i64,
) -> i64 {
    enter(store, |session| write(count, session.store.constraints().len() as i64, "count"))
}

/// Gives a constraint in force as algebra.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_constraint(
    store: *const anyplex_store,
    constraint: i64,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(store, |session| {
        let held = session.store.constraints();
        let index = session.base.index_among(constraint, "constraint", held.len())?;
        write_text(buffer, capacity, size, session.store.format_constraint(&held[index])?)
    })
}

/// Marks the present state, for `anyplex_store_pop` to return to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_push(store: *mut anyplex_store) -> i64 {
    enter(store, |session| {
        session.store.push();
        Ok(())
    })
}

/// Removes the last mark, and all constraints added since.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_pop(store: *mut anyplex_store) -> i64 {
    enter(store, |session| {
        session.store.pop()?;
        session.fixed.clear();
        session.refusal = None;
        Ok(())
    })
}

/// Gives the number of pushes that have not been popped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_depth(store: *const anyplex_store, depth: *mut i64) -> i64 {
    enter(store, |session| write(depth, session.store.depth() as i64, "depth"))
}
