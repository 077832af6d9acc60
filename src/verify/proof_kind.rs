//! What stands behind an answer.

/// How a status and its numbers were proven on the model as written.
///
/// ```
/// use anyplex::{Model, ProofKind, Solver};
///
/// let (model, _) = Model::from_bytes(b"max x + y\nst\n 3 x + y <= 1\n x + 2 y <= 1\nend", &Default::default())?;
/// let mut solver = Solver::new(model);
/// assert_ne!(solver.solve().proof(), ProofKind::None);
/// solver.options_mut().set("precision", "f64")?;
/// assert_eq!(solver.solve().proof(), ProofKind::None);
/// # Ok::<(), anyplex::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ProofKind {
    /// There is no answer, or one within the tolerances of a fixed precision.
    None,
    /// Each number has rigorous bounds, which give it nine right digits. Ties were settled modulo a random prime, which
    /// errs with a chance below 2^-100.
    Enclosure,
    /// The answer was checked in rational arithmetic.
    Exact,
}

impl ProofKind {
    /// The word for it in reports: `none`, `enclosure` or `exact`.
    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Enclosure => "enclosure",
            Self::Exact => "exact",
        }
    }
}
