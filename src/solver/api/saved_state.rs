//! Saving where a solver stands, and returning there.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use super::Solver;
use super::last_point::Evaluation;
use crate::model::{Basis, Model};
use crate::monitor::Interrupt;
use crate::solver::method::SavedSimplex;
use crate::solver::options::Precision;

/// A solver's model and basis at one time, with the factors, the pricing weights and the proof that go with them. It does not hold
/// the options. Its clones share all of it.
///
/// ```
/// use anyplex::{Model, Solver};
///
/// let (model, _) = Model::from_bytes(b"max x + y\nst\n 3 x + y <= 6\n x + 2 y <= 5\nend", &Default::default())?;
/// let mut solver = Solver::new(model);
/// solver.solve();
/// let root = solver.save_state();
/// for (lower, upper, optimum) in [(0, 1, 3.0), (2, 9, 2.0)] {
///     solver.model_mut().set_column_bounds([(0, lower, upper)])?;
///     assert_eq!(solver.solve().objective().unwrap().to_f64(), optimum);
///     solver.restore_state(&root);
/// }
/// assert_eq!(solver.solve().statistics().iterations(), 0);
/// # Ok::<(), anyplex::Error>(())
/// ```
#[derive(Clone)]
pub struct SavedState(Arc<Contents>);

struct Contents {
    model: Model,
    basis: Option<Basis>,
    point: Option<Vec<f64>>,
    /// The lock only lets threads share factors that nothing changes.
    simplex: Option<Mutex<SavedSimplex>>,
}

impl fmt::Debug for SavedState {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("SavedState").field("basis", &self.0.basis).finish_non_exhaustive()
    }
}

impl Solver {
    /// Saves the model and the basis, for [`Solver::restore_state`]. It costs a copy of the model and of the factors.
    pub fn save_state(&mut self) -> SavedState {
        let precision = self.options.precision;
        let save = |Evaluation { model, simplex, statuses, .. }: Evaluation<'_>| {
            let ready = || {
                simplex.ask_proof(model, statuses, &Interrupt::default(), |proof, basis, _| proof.save(basis))
            };
            let proof = (precision == Precision::Auto).then(ready).flatten();
            Mutex::new(simplex.save(proof))
        };
        // Without factors in doubles, a return is a warm start from the basis.
        let simplex =
            (precision.proves() || precision == Precision::F64).then(|| self.evaluate(save).ok()).flatten();
        let (model, point) = (self.model.clone(), self.model.point().map(<[f64]>::to_vec));
        SavedState(Arc::new(Contents { model, basis: self.basis().cloned(), point, simplex }))
    }

    /// Returns to a saved model and basis, as often as is wanted. The options and the callbacks stay.
    ///
    /// If the state is this solver's and only bounds, costs or the basis have changed since, the next solve needs no factorization.
    /// Any other return costs a copy of the model, and that solve starts from the basis alone.
    pub fn restore_state(&mut self, state: &SavedState) {
        let Contents { model, basis, point, simplex: saved } = &*state.0;
        let has_same_matrix =
            self.model.changes_since(&self.bookmark).is_some_and(|changes| !self.model.is_reshaped(changes));
        let own = self.warm.as_mut().filter(|_| has_same_matrix).and_then(|warm| warm.simplex_in_doubles());
        if own
            .zip(saved.as_ref())
            .is_some_and(|(own, saved)| own.restore(&saved.lock().unwrap_or_else(PoisonError::into_inner)))
        {
            self.model.revert_to(model);
        } else {
            self.model = model.clone();
        }
        self.model.replace_basis(basis.clone());
        point.iter().for_each(|point| self.model.replace_point(point.clone()));
    }
}
