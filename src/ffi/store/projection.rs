//! The projection of a store, as text and as numbers.

use std::ptr::null_mut;

use libc::{c_char, c_void};

use super::session::{StoreSession, anyplex_store};
use crate::ffi::boundary::{self, Checked, length, lines, unavailable, write, write_array, write_text};
use crate::ffi::codes::{ANYPLEX_NUMBER_F64, Coded};
use crate::ffi::handle::enter;
use crate::ffi::numbers::{write_number, write_numbers};
use crate::store::{Constraint, Projection};

impl StoreSession {
    fn projection(&self) -> Checked<&Projection> {
        self.projection.as_ref().ok_or_else(|| unavailable("no projection has been made"))
    }

    /// The projection's constraints, and then the halves of its disjunctions, by the caller's index.
    fn part(&self, part: i64) -> Checked<&Constraint> {
        let projection = self.projection()?;
        let (constraints, halves) = (projection.constraints(), projection.disjunctions().as_flattened());
        let part = self.base.index_among(part, "part", constraints.len() + halves.len())?;
        Ok(constraints.get(part).unwrap_or_else(|| &halves[part - constraints.len()]))
    }
}

/// Finds all that the constraints say of some distinct variables, with nothing redundant, and keeps that until the
/// next projection. Equations are solved for the variables that come first.
///
/// Arrays: `variables[count]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_project(
    store: *mut anyplex_store,
    count: i64,
    variables: *const i64,
) -> i64 {
    enter(store, |session| {
        let variables = session.base.indices(variables, boundary::count(count, "count")?, "variables")?;
        session.projection = Some(session.store.project(&variables)?);
        Ok(())
    })
}

/// Sets the most constraints that a projection may grow to at any step: 2,000 at first. One that needs more gives
/// `ANYPLEX_ERROR_LIMIT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_set_projection_limit(store: *mut anyplex_store, limit: i64) -> i64 {
    enter(store, |session| length(limit, "limit").map(|limit| session.store.set_projection_limit(limit)))
}

/// Gives the most constraints that a projection may grow to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_projection_limit(
    store: *const anyplex_store,
    limit: *mut i64,
) -> i64 {
    enter(store, |session| write(limit, session.store.projection_limit() as i64, "limit"))
}

/// Gives the projection as algebra. Each constraint and each disjunction is ended by a newline.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_projection(
    store: *const anyplex_store,
    buffer: *mut c_char,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(store, |session| {
        write_text(buffer, capacity, size, lines(session.store.format_projection(session.projection()?)?))
    })
}

/// Gives the size of the projection. Its parts are its constraints, and then two for each disjunction, of which
/// at least one holds. There is no disjunction unless the store has a disequality.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_projection_size(
    store: *const anyplex_store,
    constraint_count: *mut i64,
    disjunction_count: *mut i64,
) -> i64 {
    enter(store, |session| {
        let projection = session.projection()?;
        write(constraint_count, projection.constraints().len() as i64, "constraint_count")?;
        write(disjunction_count, projection.disjunctions().len() as i64, "disjunction_count")
    })
}

/// Gives the variables of a part of the projection, in ascending order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_projection_variables(
    store: *const anyplex_store,
    part: i64,
    buffer: *mut i64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(store, |session| {
        let terms = session.part(part)?.terms().iter();
        write_array(buffer, capacity, size, terms.map(|term| session.base.outward(term.0)))
    })
}

/// Gives the coefficients of a part, in the order of `anyplex_store_get_projection_variables`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_projection_coefficients(
    store: *const anyplex_store,
    part: i64,
    buffer: *mut f64,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    anyplex_store_get_projection_coefficients_as(
        store,
        ANYPLEX_NUMBER_F64,
        part,
        buffer.cast(),
        capacity,
        size,
    )
}

/// `anyplex_store_get_projection_coefficients` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_projection_coefficients_as(
    store: *const anyplex_store,
    kind: i64,
    part: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(store, |session| {
        write_numbers(kind, buffer, capacity, size, session.part(part)?.terms().iter().map(|term| &term.1))
    })
}

/// Gives the `ANYPLEX_RELATION` of a part of the projection.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_projection_relation(
    store: *const anyplex_store,
    part: i64,
    relation: *mut i64,
) -> i64 {
    enter(store, |session| write(relation, session.part(part)?.relation().code(), "relation"))
}

/// Gives the right-hand side of a part of the projection.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_projection_side(
    store: *const anyplex_store,
    part: i64,
    value: *mut f64,
) -> i64 {
    anyplex_store_get_projection_side_as(store, ANYPLEX_NUMBER_F64, part, value.cast(), 1, null_mut())
}

/// `anyplex_store_get_projection_side` with numbers of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn anyplex_store_get_projection_side_as(
    store: *const anyplex_store,
    kind: i64,
    part: i64,
    buffer: *mut c_void,
    capacity: i64,
    size: *mut i64,
) -> i64 {
    enter(store, |session| write_number(kind, buffer, capacity, size, session.part(part)?.side()))
}
