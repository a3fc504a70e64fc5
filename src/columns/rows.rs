//! A run of rows, held by columns.

use std::{fmt, sync::Arc};

use super::{Array, Cells, Head};

/// Some rows of a table.
#[derive(Clone)]
pub struct Rows {
    pub(crate) heads: Arc<[Head]>,
    pub(crate) arrays: Vec<Array>,
    pub(crate) len: usize,
}

impl Rows {
    pub(crate) fn new(heads: Arc<[Head]>) -> Self {
        Self { arrays: heads.iter().map(Array::new).collect(), heads, len: 0 }
    }

    pub(crate) fn clear(&mut self) {
        self.arrays.iter_mut().for_each(Array::clear);
        self.len = 0;
    }

    pub(crate) fn columns(&self) -> impl Iterator<Item = (&Head, &Array)> {
        self.heads.iter().zip(&self.arrays)
    }

    pub(crate) fn stored_bytes(&self) -> usize {
        self.arrays.iter().map(Array::stored_bytes).sum()
    }

    pub(crate) fn spelled_bytes(&self) -> usize {
        self.columns().map(|(head, array)| array.spelled_bytes(head)).sum()
    }

    /// The cells of each row.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Cells<'_>> {
        (0..self.len).map(|row| self.row(row))
    }

    pub(crate) fn row(&self, row: usize) -> Cells<'_> {
        Cells::members(&self.heads, &self.arrays, row)
    }
}

impl fmt::Debug for Rows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
