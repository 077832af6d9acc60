//! A vector that can go back to an earlier state, in a time that depends only on what has changed.

use std::ops::Index;

use crate::number::{Field, kernel};

pub(super) struct Undoable<T> {
    present: Vec<T>,
    kept: Vec<T>,
    is_edited: Vec<bool>,
    edited: Vec<u32>,
}

impl<T: Clone> Undoable<T> {
    pub(super) fn new(values: Vec<T>) -> Self {
        Self {
            is_edited: vec![false; values.len()],
            edited: Vec::new(),
            kept: values.clone(),
            present: values,
        }
    }

    pub(super) fn as_slice(&self) -> &[T] {
        &self.present
    }

    #[inline(always)]
    pub(super) fn edit(&mut self, index: usize) -> &mut T {
        if !self.is_edited[index] {
            self.is_edited[index] = true;
            self.edited.push(index as u32);
        }
        &mut self.present[index]
    }

    /// The entries that may differ from the kept ones. Where those are zeros, these include all nonzeros.
    #[inline(always)]
    pub(super) fn edited(&self) -> impl Iterator<Item = (usize, &T)> {
        self.edited.iter().map(|&index| (index as usize, &self.present[index as usize]))
    }

    pub(super) fn revise_edited(&mut self, revise: impl Fn(&mut T)) {
        self.edited.iter().for_each(|&index| revise(&mut self.present[index as usize]));
    }

    /// Makes the present state the one to go back to.
    pub(super) fn keep(&mut self) {
        self.kept.clone_from(&self.present);
        self.undo();
    }

    pub(super) fn undo(&mut self) {
        for index in self.edited.drain(..).map(|index| index as usize) {
            self.is_edited[index] = false;
            self.present[index].clone_from(&self.kept[index]);
        }
    }
}

impl<T: Field> Undoable<T> {
    /// Adds a multiple of a sparse vector.
    pub(super) fn add_multiple<'a>(&mut self, entries: impl Iterator<Item = (usize, &'a T)>, factor: &T) {
        if !factor.is_zero() {
            add_multiple(self, entries, factor);
        }
    }
}

kernel! {
    fn add_multiple<'a, T: Field, I: Iterator<Item = (usize, &'a T)>>(target: &mut Undoable<T>, entries: I, factor: &T) {
        for (index, entry) in entries {
            target.edit(index).add_mul(entry, factor);
        }
    }
}

impl<T> Index<usize> for Undoable<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: usize) -> &T {
        &self.present[index]
    }
}
