//! Makes an Arrow batch of each group of rows.

use std::sync::Arc;

use arrow_array::RecordBatch;
use arrow_schema::SchemaRef;

use super::backlog::{Packer, Slice};
use crate::columns::{Head, Rows, arrow};

/// A batch ends once it has so many bytes.
pub(super) const BATCH_BYTES: usize = 16 << 20;

pub(super) struct Batches {
    pub(super) heads: Arc<[Head]>,
    pub(super) schema: SchemaRef,
}

impl Packer for Batches {
    type Piece = Rows;
    type Packed = RecordBatch;

    fn jobs(&self, _: &[Slice<Rows>]) -> Vec<usize> {
        vec![0]
    }

    fn pack(&self, slices: &[Slice<Rows>], _: usize) -> RecordBatch {
        let slices: Vec<_> = slices.iter().map(|(rows, range)| (&**rows, range.clone())).collect();
        arrow::batch(&self.heads, self.schema.clone(), &slices)
    }
}
