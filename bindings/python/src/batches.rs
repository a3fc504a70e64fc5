//! Cuts a stream of records into batches of bounded size.

use jlscan::record::{BatchBuilder, BatchFull, Fields, Record};

use crate::ffi::Batch;

const BATCH_BYTES: usize = 16 << 20;

pub struct Batches {
    builder: BatchBuilder,
    pub finished: Vec<Batch>,
}

impl Batches {
    pub fn new(fields: Fields) -> Self {
        Self { builder: BatchBuilder::new(fields), finished: Vec::new() }
    }

    /// Fails only for a record that is too large for any batch.
    pub fn push(&mut self, record: &Record) -> Result<(), BatchFull> {
        if self.builder.push(record).is_err() {
            self.flush();
            self.builder.push(record)?;
        }
        if self.builder.bytes() >= BATCH_BYTES {
            self.flush();
        }
        Ok(())
    }

    pub fn push_null(&mut self) {
        self.builder.push_null();
    }

    pub fn flush(&mut self) {
        if !self.builder.is_empty() {
            self.finished.push(Batch(self.builder.finish()));
        }
    }
}
