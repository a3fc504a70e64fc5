//! Symbols as Arrow arrays: the rows of a table, or the items of a record's list.

use std::{fmt, sync::Arc};

use arrow_array::{
    ArrayRef, RecordBatch,
    builder::{Int32Builder, ListBuilder, StringBuilder},
};
use arrow_schema::DataType;

use super::symbol::Symbol;
use crate::arrow::{CAPACITY, described, element, schema};

/// The version of the table's schema. It changes when a column goes or changes its meaning, not when one is added.
const SCHEMA_VERSION: u32 = 1;

/// The columns from `name` to `doc`. Spark has no unsigned integers, so all are signed.
pub(crate) struct Columns {
    names: [StringBuilder; 3],
    numbers: [Int32Builder; 5],
    lists: [ListBuilder<StringBuilder>; 2],
    texts: [StringBuilder; 3],
}

impl Default for Columns {
    fn default() -> Self {
        let list = || ListBuilder::new(StringBuilder::new()).with_field(element(DataType::Utf8));
        let (names, numbers, texts) = Default::default();
        Self { names, numbers, lists: [list(), list()], texts }
    }
}

impl Columns {
    /// About how much room a symbol takes, and no less than it adds to any offset.
    pub(crate) fn bytes(symbol: Symbol<'_>) -> usize {
        let optional = [symbol.written_type(), symbol.signature(), symbol.doc()].into_iter().flatten();
        let lists = symbol.modifiers().chain(symbol.annotations());
        48 + [symbol.name(), symbol.container()]
            .into_iter()
            .chain(optional)
            .chain(lists)
            .map(|text| text.len() + 4)
            .sum::<usize>()
    }

    pub(crate) fn push(&mut self, symbol: Symbol<'_>) {
        let names = [symbol.name(), symbol.kind().name(), symbol.container()];
        self.names.iter_mut().zip(names).for_each(|(column, name)| column.append_value(name));
        let (position, span) = (symbol.position(), symbol.span());
        let numbers = [position.line, position.column, span.start as u32, span.end as u32, symbol.end_line()];
        self.numbers.iter_mut().zip(numbers).for_each(|(column, number)| column.append_value(number as i32));
        self.lists[0].append_value(symbol.modifiers().map(Some));
        self.lists[1].append_value(symbol.annotations().map(Some));
        let texts = [symbol.written_type(), symbol.signature(), symbol.doc()];
        self.texts.iter_mut().zip(texts).for_each(|(column, text)| column.append_option(text));
    }

    /// Takes the rows so far.
    pub(crate) fn finish(&mut self) -> Vec<(&'static str, ArrayRef)> {
        let numbers = self.numbers.iter_mut().map(|column| Arc::new(column.finish()) as ArrayRef);
        let lists = self.lists.iter_mut().map(|column| Arc::new(column.finish()) as ArrayRef);
        let arrays =
            self.names.iter_mut().map(finish).chain(numbers).chain(lists).chain(self.texts.iter_mut().map(finish));
        let names = "name kind container line column start end end_line modifiers annotations type signature doc";
        names.split(' ').zip(arrays).collect()
    }
}

fn finish(column: &mut StringBuilder) -> ArrayRef {
    Arc::new(column.finish())
}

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
    /// `path` and `package`.
    file: [StringBuilder; 2],
    columns: Columns,
    /// `fingerprint` and `text`.
    source: Option<[StringBuilder; 2]>,
    rows: usize,
    bytes: usize,
}

impl TableBuilder {
    /// A builder of batches with or without the columns `fingerprint` and `text`.
    pub fn new(with_text: bool) -> Self {
        let (file, columns, rows, bytes) = Default::default();
        Self { file, columns, source: with_text.then(Default::default), rows, bytes }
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

    /// Adds a row and says so, unless the batch would exceed 2 GiB.
    #[must_use]
    pub fn push(&mut self, path: &str, symbol: Symbol<'_>) -> bool {
        let text = symbol.text().filter(|_| self.source.is_some());
        let bytes = 48
            + Columns::bytes(symbol)
            + [Some(path), symbol.package(), text].into_iter().flatten().map(str::len).sum::<usize>();
        if self.bytes + bytes > CAPACITY {
            return false;
        }
        self.file[0].append_value(path);
        self.file[1].append_option(symbol.package());
        self.columns.push(symbol);
        if let Some([fingerprints, texts]) = &mut self.source {
            fingerprints.append_option(symbol.fingerprint().map(|fingerprint| fingerprint.to_string()));
            texts.append_option(text);
        }
        (self.rows, self.bytes) = (self.rows + 1, self.bytes + bytes);
        true
    }

    /// Takes the rows so far, and leaves the builder empty. The schema's metadata has `jlscan.schema_version`.
    pub fn finish(&mut self) -> RecordBatch {
        (self.rows, self.bytes) = (0, 0);
        let file = ["path", "package"].into_iter().zip(self.file.iter_mut().map(finish));
        let source = ["fingerprint", "text"].into_iter().zip(self.source.iter_mut().flatten().map(finish));
        let (fields, arrays) = described(file.chain(self.columns.finish()).chain(source));
        RecordBatch::try_new(schema(fields, SCHEMA_VERSION), arrays).expect("the schema came from the columns")
    }
}

impl fmt::Debug for TableBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TableBuilder").field("rows", &self.rows).field("bytes", &self.bytes).finish_non_exhaustive()
    }
}
