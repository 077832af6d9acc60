//! The arithmetic on panels, in the widest vector instructions that the processor has.

use pulp::{Arch, Scalar, Simd, WithSimd};

use super::panels::Panel;
use super::simd::vectorized;
use super::subtrees::Part;
use super::update::{Scratch, Source, update};
use super::{elimination, substitution};

pub(super) trait Kernels: Send + Sync {
    /// The doubles in a vector.
    fn lanes(&self) -> usize;
    /// Subtracts `L D L'` of the source from a panel's values. `rows` has the panel's row for each of the source's.
    fn update(
        &self,
        panel: Panel,
        values: &mut [f64],
        source: Source<'_>,
        rows: &[u32],
        scratch: &mut Scratch,
    );
    /// Factorizes a panel with these lanes that all earlier ones have updated. A pivot that is not beyond its column's `least` is
    /// dropped: the column becomes zero, which takes its equation out of the system. Returns the least ratio
    /// of a pivot to its `least`, or zero if that is less.
    fn eliminate(&self, panel: Panel, values: &mut [f64], least: &[f64], scratch: &mut Scratch) -> f64;
    /// Solves with a part's panels of `L D`, or else with those of `L'`.
    fn solve(&self, part: &Part, is_forward: bool, values: &[f64], section: &mut [f64]);
}

pub(super) fn fastest() -> Box<dyn Kernels> {
    struct Choice;
    impl WithSimd for Choice {
        type Output = Box<dyn Kernels>;

        fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
            Box::new(simd)
        }
    }
    Arch::new().dispatch(Choice)
}

impl<S: Simd> Kernels for S {
    fn lanes(&self) -> usize {
        S::F64_LANES
    }

    fn update(
        &self,
        panel: Panel,
        values: &mut [f64],
        source: Source<'_>,
        rows: &[u32],
        scratch: &mut Scratch,
    ) {
        let height = panel.height as usize;
        match (panel.lanes, source.lanes) {
            (1, 1) => update::<_, Scalar>(Scalar, values, height, source, rows, scratch),
            (1, _) => update::<_, S>(Scalar, values, height, source, rows, scratch),
            (_, 1) => update::<_, Scalar>(*self, values, height, source, rows, scratch),
            _ => update::<_, S>(*self, values, height, source, rows, scratch),
        }
    }

    fn eliminate(&self, panel: Panel, values: &mut [f64], least: &[f64], scratch: &mut Scratch) -> f64 {
        elimination::eliminate(*self, values, panel.height as usize, least, scratch)
    }

    fn solve(&self, part: &Part, is_forward: bool, values: &[f64], section: &mut [f64]) {
        vectorized(
            *self,
            #[inline(always)]
            || substitution::solve(*self, part, is_forward, values, section),
        );
    }
}
