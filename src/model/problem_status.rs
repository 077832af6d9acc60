//! What an algorithm claims about a basis, in terms that any arithmetic can check.

/// The claim that goes with a basis. Variables are numbered as in a `Problem`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ProblemStatus {
    Optimal,
    /// No point within the bounds makes this sum of basic variables as small as their own bounds demand. A
    /// weight is positive for a variable above its upper bound, negative for one below its lower.
    Infeasible(Vec<(usize, f64)>),
    /// The basis is feasible, and this nonbasic variable improves the objective without end.
    Unbounded {
        variable: usize,
        increasing: bool,
    },
}

/// The numbers that bear a status out.
#[derive(Clone, Debug)]
pub(crate) struct BasicSolution<T> {
    /// The basic solution, by variable.
    pub(crate) values: Vec<T>,
    /// By row: the duals of the minimization, or the Farkas multipliers.
    pub(crate) multipliers: Vec<T>,
    /// By variable, for an unbounded status; otherwise empty.
    pub(crate) ray: Vec<T>,
}

impl<T> BasicSolution<T> {
    /// The same numbers in another type.
    pub(crate) fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> BasicSolution<U> {
        let [values, multipliers, ray] = [&self.values, &self.multipliers, &self.ray]
            .map(|vector| vector.iter().map(&mut convert).collect());
        BasicSolution { values, multipliers, ray }
    }
}
