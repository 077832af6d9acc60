//! Which columns count as dense, the order of elimination, and what a factorization in that order will cost.
//!
//! Costs are in the unit of [`Effort`](crate::factor::Effort).

use feral_amd::{AmdOptions, amd_order_opts};
use feral_amf::{AmfOptions, amf_order_opts};
use feral_metis::{MetisOptions, metis_order_full};

use super::pattern::{Pattern, TOO_LARGE};
use super::tree::EliminationTree;
use crate::monitor::{Halt, Interrupt};
use crate::sparse::Matrix;

/// A column may be dense if it is longer than this, and so many times as long as the average.
const SHORTEST_DENSE: usize = 30;
const DENSE_RATIO: usize = 6;
/// Keeping columns out costs accuracy, so it must make a factorization this many times as cheap.
const DENSE_GAIN: f64 = 1.5;
/// An inherited order is searched for anew between these ratios of cost. Below it is as good, and above there is no hope.
const INHERITED: (f64, f64) = (1.05, 10.0);
/// The augmented system leaves columns up to this length in the normal equations. They would be eliminated first anyway.
const SHORTEST_AUGMENTED: usize = 3;
/// It is ordered too where a factorization costs more than this for each entry of the matrix, as that ordering does.
const AUGMENTED_SEARCH_COST: f64 = 250.0;

/// The costs of a factorization: for a multiply-add in a block, for a product of two entries of a column of `A`,
/// for an entry of the factor, and for a node.
const COST_PER_MULTIPLICATION: f64 = 0.05;
const COST_PER_PRODUCT: f64 = 1.2;
const COST_PER_ENTRY: f64 = 5.0;
const COST_PER_NODE: f64 = 150.0;
const COST_PER_WIDE_MULTIPLICATION: f64 = 3.0;
/// Those of a search by minimum degree, with the symbolic factorization.
const SEARCH_COST_PER_EDGE: f64 = 300.0;
const SEARCH_COST_PER_NODE: f64 = 1000.0;

/// No one of these is the best on all LPs.
#[derive(Clone, Copy)]
pub(super) enum Heuristic {
    MinimumDegree,
    MinimumFill,
    NestedDissection,
}

impl Heuristic {
    /// Those that may improve on minimum degree, each with what a factorization must cost for that to be worth a try: for an
    /// edge and for a node. This is about their own cost.
    const DEARER: [(Self, f64, f64); 2] =
        [(Self::MinimumFill, 200.0, 1000.0), (Self::NestedDissection, 400.0, 3000.0)];

    /// They cannot be interrupted, and fail only where their indices overflow.
    pub(super) fn order(self, pattern: &Pattern) -> Result<EliminationTree, Halt> {
        let (view, most) = (pattern.view(), pattern.most_ordered_neighbors());
        let dense_alpha = most as f64 / (pattern.node_count().max(1) as f64).sqrt();
        let nodes = match self {
            Self::MinimumDegree => {
                amd_order_opts(&view, &AmdOptions { dense_alpha, aggressive: true }).map(|order| order.0)
            }
            Self::MinimumFill => amf_order_opts(&view, &AmfOptions { dense_alpha }).map(|order| order.0),
            Self::NestedDissection => {
                let options = MetisOptions {
                    dense_quotient_enabled: true,
                    dense_quotient_threshold: Some(most),
                    ..MetisOptions::default()
                };
                metis_order_full(&view, &options).map(|order| order.0)
            }
        };
        Ok(EliminationTree::new(
            pattern,
            nodes.map_err(|_| TOO_LARGE)?.into_iter().map(|node| node as u32).collect(),
        ))
    }
}

fn elimination_cost(tree: &EliminationTree) -> f64 {
    COST_PER_MULTIPLICATION * tree.multiplications() + COST_PER_ENTRY * tree.entries()
}

pub(in crate::interior) struct Ordering {
    /// The columns that are kept out, in ascending order. Their nodes follow those of the rows.
    pub(in crate::interior) dense: Vec<u32>,
    pub(super) tree: EliminationTree,
    pub(super) pattern: Pattern,
    /// Of one factorization.
    pub(in crate::interior) cost: f64,
}

/// The length beyond which a column may be dense.
fn dense_length(matrix: &Matrix<f64>, rows: usize) -> usize {
    let joining = matrix.lines().filter(|line| line.len() > 1).count();
    // With few columns, keeping them all out gives the normal equations of the dual.
    if rows > 2 * joining.max(SHORTEST_DENSE) {
        return 1;
    }
    SHORTEST_DENSE.max(DENSE_RATIO * matrix.entry_count() / matrix.len().max(1))
}

/// The products of entries that it takes to form the matrix from the columns up to a length.
fn products(matrix: &Matrix<f64>, longest: usize) -> f64 {
    let lengths = matrix.lines().map(|line| line.len()).filter(|&length| length <= longest);
    lengths.map(|length| (length * (length + 1) / 2) as f64).sum()
}

impl Ordering {
    /// A lower bound on [`Ordering::cost`] that takes one look at each column.
    pub(in crate::interior) fn least_cost(matrix: &Matrix<f64>) -> f64 {
        let longest = dense_length(matrix, matrix.width());
        COST_PER_PRODUCT * products(matrix, longest) + COST_PER_NODE * matrix.width() as f64
    }

    /// The cheapest of the orders for the normal equations, for those without their dense columns, and for the augmented
    /// system, in which all columns but the shortest count as dense.
    pub(in crate::interior) fn new(matrix: &Matrix<f64>, interrupt: &Interrupt) -> Result<Self, Halt> {
        let by_row = matrix.transposed(|_| ());
        let attempt = |longest, apart: Option<&Self>| match Self::with_dense_length(
            matrix, &by_row, longest, apart, interrupt,
        ) {
            Err(Halt::Numerical(_)) => Ok(None),
            ordering => ordering.map(Some),
        };
        let cost =
            |ordering: &Option<Self>| ordering.as_ref().map_or(f64::INFINITY, |ordering| ordering.cost);
        let dense_length = dense_length(matrix, matrix.width());
        let mut best = attempt(dense_length, None)?;
        if best.as_ref().is_some_and(|apart| apart.may_do_without_dense_columns(matrix)) {
            best = attempt(usize::MAX, best.as_ref())?
                .filter(|whole| whole.cost <= DENSE_GAIN * cost(&best))
                .or(best);
        }
        if matrix.lines().any(|line| (SHORTEST_AUGMENTED + 1..=dense_length).contains(&line.len()))
            && cost(&best) > AUGMENTED_SEARCH_COST * matrix.entry_count() as f64
        {
            best = attempt(SHORTEST_AUGMENTED, None)?
                .filter(|augmented| DENSE_GAIN * augmented.cost < cost(&best))
                .or(best);
        }
        best.ok_or(TOO_LARGE)
    }

    /// False where the dense columns alone would make the normal equations too costly: each is a full block of them.
    fn may_do_without_dense_columns(&self, matrix: &Matrix<f64>) -> bool {
        let mut degrees = vec![0; matrix.width()];
        for line in self.dense.iter().map(|&column| matrix.line(column as usize)) {
            line.indices()
                .iter()
                .for_each(|&row| degrees[row as usize] = line.len().max(degrees[row as usize]));
        }
        let entries = degrees.iter().sum::<usize>() as f64 / 2.0;
        let multiplications = degrees.iter().map(|&degree| (degree * degree) as f64).sum::<f64>() / 6.0;
        let least = COST_PER_PRODUCT * products(matrix, usize::MAX)
            + COST_PER_ENTRY * entries
            + COST_PER_MULTIPLICATION * multiplications;
        !self.dense.is_empty() && least <= DENSE_GAIN * self.cost && entries <= self.entries()
    }

    /// Where no column is dense, the order of the rows that has some kept `apart` may spare a search.
    fn with_dense_length(
        matrix: &Matrix<f64>,
        by_row: &Matrix<()>,
        longest: usize,
        apart: Option<&Self>,
        interrupt: &Interrupt,
    ) -> Result<Self, Halt> {
        let dense: Vec<u32> =
            (0..matrix.len() as u32).filter(|&column| matrix.line(column as usize).len() > longest).collect();
        let pattern = Pattern::new(matrix, by_row, (longest, &dense), interrupt)?;
        let inherited = apart.and_then(|apart| {
            let rows = apart.tree.nodes.iter().copied().filter(|&node| (node as usize) < matrix.width());
            let tree = EliminationTree::new(&pattern, rows.collect());
            let ratio = elimination_cost(&tree) / elimination_cost(&apart.tree);
            (!(INHERITED.0..INHERITED.1).contains(&ratio)).then_some(tree)
        });
        let tree = inherited.map_or_else(|| Heuristic::MinimumDegree.order(&pattern), Ok)?;
        interrupt.check()?;
        let cost = elimination_cost(&tree)
            + COST_PER_PRODUCT * products(matrix, longest)
            + COST_PER_NODE * pattern.node_count() as f64;
        Ok(Self { dense, tree, pattern, cost })
    }

    /// Looks for an order with less fill, where factorizations cost enough to repay that.
    pub(in crate::interior) fn improve(&mut self, interrupt: &Interrupt) -> Result<(), Halt> {
        let (edges, nodes) = (self.pattern.edge_count() as f64, self.pattern.node_count() as f64);
        for (heuristic, per_edge, per_node) in Heuristic::DEARER {
            let present = elimination_cost(&self.tree);
            if present > per_edge * edges + per_node * nodes
                && let Ok(other) = heuristic.order(&self.pattern)
                && elimination_cost(&other) < present
            {
                self.cost += elimination_cost(&other) - present;
                self.tree = other;
            }
            interrupt.check()?;
        }
        Ok(())
    }

    /// Whether one node is eliminated before another.
    pub(in crate::interior) fn precedes(&self, node: usize, other: usize) -> bool {
        self.tree.places[node] < self.tree.places[other]
    }

    /// About what finding it has cost.
    pub(in crate::interior) fn search_cost(&self) -> f64 {
        SEARCH_COST_PER_EDGE * self.pattern.edge_count() as f64
            + SEARCH_COST_PER_NODE * self.pattern.node_count() as f64
    }

    /// That of a factorization in double-double.
    pub(in crate::interior) fn wide_cost(&self) -> f64 {
        self.cost + COST_PER_WIDE_MULTIPLICATION * self.tree.multiplications()
    }

    /// The entries of the factor below its diagonal.
    pub(in crate::interior) fn entries(&self) -> f64 {
        self.tree.entries()
    }
}
