//! Symbols as Arrow batches, one symbol at a time.

use std::fmt;

use arrow_array::RecordBatch;

use super::{
    Symbol,
    columns::{self, COLUMNS, Fill, SCHEMA_VERSION},
};
use crate::columns::{
    Column, ORIGIN, Rows,
    arrow::{self, CAPACITY},
};

/// Gathers [`Symbol`]s into Arrow batches with the columns of `jlscan symbols`.
///
/// ```
/// use jlscan::Lexer;
/// use jlscan::symbols::{Extractor, TableBuilder};
///
/// let (mut extractor, mut builder) = (Extractor::new(), TableBuilder::new(false));
/// let symbols = extractor.extract(&Lexer::new().lex("class A { int a, b; }")?);
/// assert!(symbols.iter().all(|symbol| builder.push("A.java", symbol)));
/// assert_eq!(builder.finish().num_rows(), 3);
/// # Ok::<(), jlscan::TooLarge>(())
/// ```
pub struct TableBuilder {
    columns: Vec<&'static Column<Fill>>,
    rows: Rows,
    /// The next row by itself, which tells its size.
    next: Rows,
    bytes: usize,
}

impl TableBuilder {
    /// A builder of batches with or without the columns `fingerprint` and `text`.
    pub fn new(with_text: bool) -> Self {
        let columns: Vec<_> = COLUMNS[..1].iter().chain(columns::own(with_text)).collect();
        let heads = [&ORIGIN[0].head].into_iter().chain(columns.iter().map(|column| &column.head));
        let rows = Rows::new(heads.cloned().collect());
        Self { columns, next: rows.clone(), rows, bytes: 0 }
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

    /// Adds a row and says so, unless the batch would exceed 2 GiB.
    #[must_use]
    pub fn push(&mut self, path: &str, symbol: Symbol<'_>) -> bool {
        let append = |rows: &mut Rows| {
            rows.arrays[0].push_run(Some(path), 1);
            self.columns.iter().zip(&mut rows.arrays[1..]).for_each(|(column, out)| (column.fill)(&[symbol], out));
            rows.len += 1;
        };
        self.next.clear();
        append(&mut self.next);
        let bytes = self.bytes + self.next.spelled_bytes();
        if bytes <= CAPACITY {
            append(&mut self.rows);
            self.bytes = bytes;
        }
        bytes <= CAPACITY
    }

    /// Takes the rows so far, and leaves the builder empty. The schema's metadata has `jlscan.schema_version`.
    pub fn finish(&mut self) -> RecordBatch {
        let Self { rows, .. } = self;
        let batch = arrow::batch(&rows.heads, arrow::schema(&rows.heads, SCHEMA_VERSION), &[(rows, 0..rows.len)]);
        self.rows.clear();
        self.bytes = 0;
        batch
    }
}

impl fmt::Debug for TableBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TableBuilder").field("rows", &self.rows.len).field("bytes", &self.bytes).finish_non_exhaustive()
    }
}
