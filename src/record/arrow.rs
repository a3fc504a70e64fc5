//! Records as Arrow batches.

use std::{error, fmt, sync::Arc};

use arrow_array::RecordBatch;
use arrow_schema::SchemaRef;

use super::{Fields, Record, SCHEMA_VERSION, columns};
use crate::columns::{
    Rows,
    arrow::{self, CAPACITY},
};

/// Gathers [`Record`]s into Arrow batches, with one column for each field.
///
/// The schema's metadata has the [`SCHEMA_VERSION`] under `jlscan.schema_version`.
///
/// ```
/// use jlscan::Lexer;
/// use jlscan::record::{BatchBuilder, Fields, Recorder};
///
/// let mut recorder = Recorder::new(Fields::default());
/// let mut builder = BatchBuilder::new(Fields::default());
/// builder.push(recorder.record("A.java", &Lexer::new().lex("class A {}")?))?;
/// assert_eq!(builder.finish().num_rows(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct BatchBuilder {
    schema: SchemaRef,
    fields: Fields,
    rows: Rows,
    /// The next row by itself, which tells its size.
    next: Rows,
    bytes: usize,
}

impl BatchBuilder {
    /// A builder of batches with these fields.
    pub fn new(fields: Fields) -> Self {
        let rows = Rows::new(columns::heads(fields));
        Self { schema: arrow::schema(&rows.heads, SCHEMA_VERSION), fields, next: rows.clone(), rows, bytes: 0 }
    }

    /// The schema of every batch.
    pub fn schema(&self) -> SchemaRef {
        Arc::clone(&self.schema)
    }

    /// How many rows the unfinished batch has.
    pub fn len(&self) -> usize {
        self.rows.len
    }

    /// Whether the unfinished batch has no rows.
    pub fn is_empty(&self) -> bool {
        self.rows.len == 0
    }

    /// About how many bytes the unfinished batch takes. Finish it by this, to bound memory.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Adds a row. A field that the record was made without is null.
    ///
    /// # Errors
    ///
    /// If the batch would exceed 2 GiB. The batch is then as it was.
    pub fn push(&mut self, record: &Record) -> Result<(), BatchFull> {
        self.next.clear();
        columns::push(&mut self.next, self.fields, Some(record));
        self.bytes =
            Some(self.bytes + self.next.spelled_bytes()).filter(|&bytes| bytes <= CAPACITY).ok_or(BatchFull(()))?;
        columns::push(&mut self.rows, self.fields, Some(record));
        Ok(())
    }

    /// Adds a row in which every field is null.
    pub fn push_null(&mut self) {
        columns::push(&mut self.rows, self.fields, None);
    }

    /// Takes the rows so far, and leaves the builder empty.
    pub fn finish(&mut self) -> RecordBatch {
        let batch = arrow::batch(&self.rows.heads, self.schema(), &[(&self.rows, 0..self.rows.len)]);
        self.rows.clear();
        self.bytes = 0;
        batch
    }
}

impl fmt::Debug for BatchBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BatchBuilder").field("rows", &self.len()).field("bytes", &self.bytes).finish_non_exhaustive()
    }
}

/// A record does not fit into the batch. Finish the batch and try again; if it was empty, the record fits none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BatchFull(());

impl fmt::Display for BatchFull {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an Arrow batch holds at most 2 GiB")
    }
}

impl error::Error for BatchFull {}
