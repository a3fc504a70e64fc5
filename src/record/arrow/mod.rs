//! Records as Arrow batches.

mod column;

use std::{error, fmt, sync::Arc};

use arrow_array::{RecordBatch, RecordBatchOptions};
use arrow_schema::SchemaRef;

use self::column::Column;
use super::{Field, Fields, Record, SCHEMA_VERSION};
use crate::arrow::{CAPACITY, described, schema};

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
    columns: Vec<(Field, Column)>,
    rows: usize,
    bytes: usize,
}

impl BatchBuilder {
    /// A builder of batches with these fields.
    pub fn new(fields: Fields) -> Self {
        let blank = Record::default();
        let mut columns: Vec<_> = fields.iter().map(|field| (field, Column::default())).collect();
        let empty = columns.iter_mut().map(|(field, column)| (field.name(), column.finish(blank.cell(*field))));
        Self { schema: schema(described(empty).0, SCHEMA_VERSION), columns, rows: 0, bytes: 0 }
    }

    /// The schema of every batch.
    pub fn schema(&self) -> SchemaRef {
        Arc::clone(&self.schema)
    }

    /// How many rows the unfinished batch has.
    pub fn len(&self) -> usize {
        self.rows
    }

    /// Whether the unfinished batch has no rows.
    pub fn is_empty(&self) -> bool {
        self.rows == 0
    }

    /// About how many bytes the unfinished batch takes. Finish it by this, to bound memory.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Adds a row. A field that the record was made without is null.
    ///
    /// # Errors
    ///
    /// If a column would exceed 2 GiB. The batch is then as it was.
    pub fn push(&mut self, record: &Record) -> Result<(), BatchFull> {
        if self.columns.iter().any(|(field, column)| column.bytes() + column::bytes(record.cell(*field)) > CAPACITY) {
            return Err(BatchFull(()));
        }
        for (field, column) in &mut self.columns {
            let cell = record.cell(*field);
            self.bytes += column::bytes(cell);
            column.push(cell, record.fields.contains(*field));
        }
        self.rows += 1;
        Ok(())
    }

    /// Adds a row in which every field is null.
    pub fn push_null(&mut self) {
        let blank = Record::default();
        for (field, column) in &mut self.columns {
            column.push(blank.cell(*field), false);
        }
        self.rows += 1;
    }

    /// Takes the rows so far, and leaves the builder empty.
    pub fn finish(&mut self) -> RecordBatch {
        let blank = Record::default();
        let arrays = self.columns.iter_mut().map(|(field, column)| column.finish(blank.cell(*field))).collect();
        let options = RecordBatchOptions::new().with_row_count(Some(self.rows));
        (self.rows, self.bytes) = (0, 0);
        RecordBatch::try_new_with_options(self.schema(), arrays, &options).expect("the schema came from the columns")
    }
}

impl fmt::Debug for BatchBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BatchBuilder").field("rows", &self.rows).field("bytes", &self.bytes).finish_non_exhaustive()
    }
}

/// A record does not fit into the batch. Finish the batch and try again; if it was empty, the record fits none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BatchFull(());

impl fmt::Display for BatchFull {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a column of an Arrow batch holds at most 2 GiB")
    }
}

impl error::Error for BatchFull {}
