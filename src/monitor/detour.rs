//! The way back from the problem that an algorithm works on, presolved or dualized, to the model.

use std::fmt;

use crate::model::{Basis, BasisStatus, Model};

type Translation = dyn Fn(&Model, &[BasisStatus]) -> Option<Vec<BasisStatus>>;

/// Carries a basis of a derived problem to the problem that it was derived from.
pub(crate) struct Detour(Box<Translation>);

impl Detour {
    pub(crate) fn new(back: impl Fn(&Model, &[BasisStatus]) -> Option<Vec<BasisStatus>> + 'static) -> Self {
        Self(Box::new(back))
    }
}

impl fmt::Debug for Detour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Detour")
    }
}

/// A running algorithm's basis. It only borrows, so it costs nothing until it is carried back.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Snapshot<'a> {
    statuses: &'a [BasisStatus],
    detours: &'a [Detour],
}

impl<'a> Snapshot<'a> {
    pub(super) fn new(statuses: &'a [BasisStatus], detours: &'a [Detour]) -> Self {
        Self { statuses, detours }
    }

    /// The basis of the model. A problem that was derived without a detour gives none.
    pub(crate) fn to_basis(self, model: &Model) -> Option<Basis> {
        let mut detours = self.detours.iter().rev();
        let mut statuses =
            detours.try_fold(self.statuses.to_vec(), |statuses, back| back.0(model, &statuses))?;
        (statuses.len() == model.column_count() + model.row_count()).then(|| {
            model.settle(&mut statuses);
            Basis::from_statuses(statuses, model.column_count())
        })
    }
}
