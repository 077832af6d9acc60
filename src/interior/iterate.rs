//! What every method shows on its way, and how it ends.

use crate::monitor::Halt;

/// A point on a method's path. Its vectors begin with those of the [`StandardForm`].
pub(super) struct Iterate<'a> {
    pub(super) x: &'a [f64],
    pub(super) y: &'a [f64],
    pub(super) objective: f64,
    pub(super) infeasibility: f64,
}

/// Is shown each iterate before the step from it, and may forbid that.
pub(super) type Watcher<'a> = dyn FnMut(&Iterate<'_>) -> Result<(), Halt> + 'a;

/// The troubles that a caller tells from the rest.
pub(crate) const SEEMS_UNBOUNDED: &str = "the problem seems unbounded";
pub(crate) const TOO_LARGE_CAUSE: &str = "its factor would not fit in memory";
pub(super) const NEEDS_WIDE_FACTORS: &str = "it would need dearer factors, in double-double";

/// How a method has ended.
pub(crate) struct End<P = (Vec<f64>, Vec<f64>)> {
    /// The optimum; or after trouble, a point that is nearly one, if there was any.
    pub(crate) point: Option<P>,
    /// It completes "gave up because".
    pub(crate) trouble: Option<&'static str>,
}
