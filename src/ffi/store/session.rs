//! What a store's handle holds, and the caller's constraints.

use libc::c_void;

use crate::ffi::boundary::{self, Checked, IndexBase};
use crate::ffi::codes::Coded;
use crate::ffi::handle::{Guarded, Handle, State};
use crate::ffi::numbers::{read_each, read_number};
use crate::number::Number;
use crate::store::{Constraint, Projection, Relation, Store};

/// Linear constraints that are added one at a time, and always have a solution. Its functions follow the
/// conventions of a solver's. After `ANYPLEX_ERROR_INTERNAL` it is empty and exact.
pub struct anyplex_store {
    session: Guarded<StoreSession>,
}

/// The store, and the answers that C fetches with further calls.
#[derive(Clone, Default)]
pub(in crate::ffi) struct StoreSession {
    pub(super) store: Store,
    pub(super) base: IndexBase,
    /// What the last addition or optimization has fixed.
    pub(super) fixed: Vec<usize>,
    /// The last constraint and its conflict, if it was refused and there has been no pop since.
    pub(super) refusal: Option<(Constraint, Vec<usize>)>,
    pub(super) extremum: Option<Number>,
    pub(super) projection: Option<Projection>,
}

impl anyplex_store {
    pub(super) fn new(session: StoreSession) -> Self {
        Self { session: Guarded::new(session) }
    }
}

impl Handle for anyplex_store {
    type State = StoreSession;

    fn guarded(&self) -> &Guarded<StoreSession> {
        &self.session
    }
}

impl State for StoreSession {
    fn index_base(&self) -> IndexBase {
        self.base
    }

    fn recover(&mut self) {
        *self = Self { base: self.base, ..Self::default() };
    }
}

impl StoreSession {
    /// The caller's index of a variable that the store has.
    pub(super) fn variable(&self, variable: i64) -> Checked<usize> {
        self.base.index_among(variable, "variable", self.store.variable_count())
    }

    pub(super) unsafe fn read_terms(
        &self,
        kind: i64,
        count: i64,
        variables: *const i64,
        values: *const c_void,
    ) -> Checked<Vec<(usize, Number)>> {
        let count = boundary::count(count, "count")?;
        let variables = self.base.indices(variables, count, "variables")?;
        let mut terms = Vec::with_capacity(count);
        read_each(kind, values, count, "values", |place, value| terms.push((variables[place], value)))?;
        Ok(terms)
    }

    pub(super) unsafe fn read_constraint(
        &self,
        kind: i64,
        count: i64,
        variables: *const i64,
        values: *const c_void,
        relation: i64,
        side: *const c_void,
    ) -> Checked<Constraint> {
        let terms = self.read_terms(kind, count, variables, values)?;
        Ok(Constraint::new(
            terms,
            Relation::from_code(relation, "relation")?,
            read_number(kind, side, "side")?,
        )?)
    }
}
