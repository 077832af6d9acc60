//! The inverse itself, for a basis so small that a few vector instructions cover one of its columns.
//!
//! Products with an inverse lose as many digits as its condition number has. So a basis that is not well
//! conditioned, or not small any more, goes to [`Lu`].

use std::any::Any;

use super::{Companions, Effort, Factorization, Failure, Lu, Pivoting};
use crate::monitor::Interrupt;
use crate::number::{Field, kernel};
use crate::sparse::{Matrix, Vector};

/// The most rows.
const ORDER: usize = 16;
/// No pivot is smaller than one over this, and no entry of a transformed column larger. The basis is scaled.
const MAX_GROWTH: f64 = 1024.0;
/// The two halves of a pivot come from the same numbers and cannot check each other, so few updates are made.
const MAX_UPDATES: usize = 24;

type DenseColumn<T> = [T; ORDER];

struct Explicit<T: Field> {
    /// By row, and within that by position.
    inverse: [DenseColumn<T>; ORDER],
    size: usize,
    /// The last entering column, while it is being exchanged.
    entering: DenseColumn<T>,
    is_refactorization_due: bool,
    updates: usize,
    drop: T,
    /// Once a basis has gone here, all later ones do.
    sparse: Option<Box<Lu<T>>>,
    interrupt: Interrupt,
    context: T::Context,
}

/// The fastest factorization for any basis with so many rows.
pub(crate) fn for_size<T: Field>(context: T::Context, rows: usize) -> Box<dyn Factorization<T>> {
    if !T::CHEAP || rows > ORDER {
        return Box::new(Lu::new(context));
    }
    Box::new(Explicit {
        inverse: std::array::from_fn(|_| zeros(context)),
        size: 0,
        entering: zeros(context),
        is_refactorization_due: false,
        updates: 0,
        drop: T::zero(context),
        sparse: None,
        interrupt: Interrupt::default(),
        context,
    })
}

#[inline(always)]
fn zeros<T: Field>(context: T::Context) -> DenseColumn<T> {
    std::array::from_fn(|_| T::zero(context))
}

impl<T: Field> Explicit<T> {
    /// `sum -= inverse * entries`.
    #[inline(always)]
    fn subtract_product<'a>(&self, entries: impl Iterator<Item = (usize, &'a T)>, sum: &mut DenseColumn<T>) {
        entries.for_each(|(row, value)| T::sub_mul_lanes(sum, value, &self.inverse[row]));
    }

    /// Pivots on a position of `entering`, and says whether that was safe.
    #[inline(always)]
    fn exchange(&mut self, position: usize) -> bool {
        let mut scale = T::from_f64(self.context, 1.0);
        scale.divide(&self.entering[position]);
        for column in self.inverse[..self.size].iter_mut().filter(|column| !column[position].is_zero()) {
            let mut factor = column[position].clone();
            factor.multiply(&scale);
            T::sub_mul_lanes(column, &factor, &self.entering);
            column[position] = factor;
        }
        let limit = T::from_f64(self.context, MAX_GROWTH);
        scale.magnitude() <= MAX_GROWTH && !T::any_exceeds(&self.entering, &limit)
    }
}

kernel! {
    /// Gauss-Jordan elimination with partial pivoting. Says whether every pivot was safe.
    fn invert<T: Field>(this: &mut Explicit<T>, matrix: &Matrix<T>, basic: &[u32]) -> bool {
        this.size = basic.len();
        for (row, column) in this.inverse[..basic.len()].iter_mut().enumerate() {
            *column = zeros(this.context);
            column[row].set_f64(1.0);
        }
        for (position, &variable) in basic.iter().enumerate() {
            let mut sum = zeros(this.context);
            this.subtract_product(matrix.line(variable as usize).iter(), &mut sum);
            sum.iter_mut().for_each(T::negate);
            let larger = |best: usize, next: usize| if sum[next].magnitude() > sum[best].magnitude() { next } else { best };
            let chosen = (position..basic.len()).fold(position, larger);
            if chosen != position {
                sum.swap(position, chosen);
                this.inverse[..basic.len()].iter_mut().for_each(|column| column.swap(position, chosen));
            }
            this.entering = sum;
            if !this.exchange(position) {
                return false;
            }
        }
        true
    }

    fn multiply<T: Field>(this: &Explicit<T>, vector: &mut Vector<T>) {
        let mut sum = zeros(this.context);
        this.subtract_product(vector.iter(), &mut sum);
        sum.iter_mut().for_each(T::negate);
        store(this, &sum, vector);
    }

    fn multiply_transposed<T: Field>(this: &Explicit<T>, vector: &mut Vector<T>) {
        let mut sum: DenseColumn<T> = zeros(this.context);
        for (position, value) in vector.iter() {
            sum.iter_mut().zip(&this.inverse).for_each(|(sum, column)| sum.add_mul(value, &column[position]));
        }
        store(this, &sum, vector);
    }

    fn exchange<T: Field>(this: &mut Explicit<T>, position: usize) -> bool {
        this.exchange(position)
    }
}

#[inline(always)]
fn store<T: Field>(this: &Explicit<T>, column: &DenseColumn<T>, vector: &mut Vector<T>) {
    let (values, indices, count) = vector.parts();
    *count = 0;
    for (index, (value, found)) in values.iter_mut().zip(column).enumerate() {
        let is_kept = found.exceeds(&this.drop);
        if is_kept {
            value.set(found)
        } else {
            value.set_zero()
        }
        indices[*count] = index as u32;
        *count += usize::from(is_kept);
    }
}

impl<T: Field> Factorization<T> for Explicit<T> {
    fn factorize(
        &mut self,
        matrix: &Matrix<T>,
        basic: &[u32],
        pivoting: &Pivoting<T>,
    ) -> Result<(), Failure> {
        let suits = self.sparse.is_none() && basic.len() == matrix.width() && basic.len() <= ORDER;
        if suits && invert(self, matrix, basic) {
            self.drop.set(&pivoting.drop);
            (self.updates, self.is_refactorization_due) = (0, false);
            return Ok(());
        }
        let sparse = self.sparse.get_or_insert_with(|| Box::new(Lu::new(self.context)));
        sparse.watch(&self.interrupt);
        sparse.factorize(matrix, basic, pivoting)
    }

    fn watch(&mut self, interrupt: &Interrupt) {
        self.interrupt.clone_from(interrupt);
    }

    fn solve(&mut self, vector: &mut Vector<T>) {
        match &mut self.sparse {
            Some(sparse) => sparse.solve(vector),
            None => multiply(self, vector),
        }
    }

    fn solve_transposed(&mut self, vector: &mut Vector<T>) {
        match &mut self.sparse {
            Some(sparse) => sparse.solve_transposed(vector),
            None => multiply_transposed(self, vector),
        }
    }

    fn solve_entering(&mut self, column: &mut Vector<T>, companions: Companions<'_, T>) {
        if let Some(sparse) = &mut self.sparse {
            return sparse.solve_entering(column, companions);
        }
        multiply(self, column);
        companions.beside.into_iter().chain(companions.whole).for_each(|vector| multiply(self, vector));
    }

    fn solve_leaving(&mut self, unit: &mut Vector<T>, companion: Option<&mut Vector<T>>) {
        if let Some(sparse) = &mut self.sparse {
            return sparse.solve_leaving(unit, companion);
        }
        multiply_transposed(self, unit);
        companion.into_iter().for_each(|vector| multiply_transposed(self, vector));
    }

    fn update(&mut self, position: usize, column: &Vector<T>) {
        if let Some(sparse) = &mut self.sparse {
            return sparse.update(position, column);
        }
        self.entering[..self.size].clone_from_slice(column.values());
        self.updates += 1;
        self.is_refactorization_due |= !exchange(self, position) || self.updates >= MAX_UPDATES;
    }

    fn as_lu(&mut self) -> Option<&mut dyn Any> {
        self.sparse.as_mut()?.as_lu()
    }

    fn effort(&self) -> Effort {
        let update_work = if self.is_refactorization_due { usize::MAX / 2 } else { 0 };
        let explicit =
            Effort { factorization: self.size * self.size * ORDER, update_work, last_solve: self.size * 4 };
        self.sparse.as_ref().map_or(explicit, |sparse| sparse.effort())
    }
}
