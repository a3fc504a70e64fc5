//! One column of a batch. Records hold their lists end to end as Arrow does, so a list is appended by one copy.

use std::{mem::take, sync::Arc};

use arrow_array::{ArrayRef, BooleanArray, Int32Array, Int64Array, ListArray, StringArray, StructArray};
use arrow_buffer::{Buffer, NullBuffer, NullBufferBuilder, OffsetBuffer};

use crate::{
    arrow::{described, element},
    reading::strings::Strings,
    record::file_record::{Cell, LINE_SORTS},
    symbols::arrow::Columns,
};

/// The buffers that any type of column needs. Each type uses some of them.
pub(super) struct Column {
    valid: NullBufferBuilder,
    /// Where each row's list ends.
    rows: Offsets,
    /// The rows of a column of numbers or flags, or of each member of `lines`.
    counts: [Vec<i64>; 4],
    /// The rows of a column of text, or the strings or names in its lists.
    texts: Texts,
    /// The kinds of types.
    kinds: Texts,
    /// The numbers in lists: of a MinHash, the line of each type, or the count of each identifier.
    numbers: Vec<i32>,
    /// The lines of each identifier.
    lines: Vec<i32>,
    line_ends: Offsets,
    symbols: Option<Box<Columns>>,
    bytes: usize,
}

impl Default for Column {
    fn default() -> Self {
        let (rows, counts, texts, kinds, numbers, lines, line_ends, symbols, bytes) = Default::default();
        Self { valid: NullBufferBuilder::new(0), rows, counts, texts, kinds, numbers, lines, line_ends, symbols, bytes }
    }
}

/// About how much room a value takes, and no less than it adds to any offset.
pub(super) fn bytes(cell: Cell<'_>) -> usize {
    let of_strings = |strings: &Strings| strings.text.len() + 4 * strings.len();
    8 + match cell {
        Cell::Flag(_) | Cell::Count(_) => 0,
        Cell::Text(text) => text.map_or(0, str::len),
        Cell::Fingerprint(_) | Cell::Lines(_) => 32,
        Cell::Strings(strings) => of_strings(strings),
        Cell::Numbers(numbers) => 4 * numbers.len(),
        Cell::Types(types) => of_strings(&types.names) + 16 * types.names.len(),
        Cell::Identifiers(all) => of_strings(&all.names) + 8 * all.names.len() + 4 * all.lines.len(),
        Cell::Symbols(symbols) => symbols.iter().map(Columns::bytes).sum(),
    }
}

impl Column {
    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    pub(super) fn push(&mut self, cell: Cell<'_>, valid: bool) {
        self.bytes += bytes(cell);
        self.valid.append(valid && !matches!(cell, Cell::Text(None)));
        match cell {
            Cell::Flag(flag) => self.counts[0].push(flag.into()),
            Cell::Count(count) => self.counts[0].push(count as i64),
            Cell::Text(text) => self.texts.push(text.unwrap_or_default()),
            Cell::Fingerprint(hash) => self.texts.push(&hash.map(|hash| hash.to_string()).unwrap_or_default()),
            Cell::Lines(counts) => self.counts.iter_mut().zip(counts).for_each(|(all, count)| all.push(count as i64)),
            Cell::Strings(strings) => self.push_strings(strings),
            Cell::Numbers(numbers) => {
                extend(&mut self.numbers, numbers);
                self.rows.extend(&[numbers.len()]);
            }
            Cell::Types(types) => {
                self.push_strings(&types.names);
                types.kinds.iter().for_each(|kind| self.kinds.push(kind.name()));
                extend(&mut self.numbers, &types.lines);
            }
            Cell::Identifiers(identifiers) => {
                self.push_strings(&identifiers.names);
                extend(&mut self.numbers, &identifiers.counts);
                extend(&mut self.lines, &identifiers.lines);
                self.line_ends.extend(&identifiers.line_ends);
            }
            Cell::Symbols(symbols) => {
                let columns = self.symbols.get_or_insert_default();
                symbols.iter().for_each(|symbol| columns.push(symbol));
                self.rows.extend(&[symbols.len()]);
            }
        }
    }

    fn push_strings(&mut self, strings: &Strings) {
        self.texts.bytes.extend_from_slice(strings.text.as_bytes());
        self.texts.ends.extend(&strings.ends);
        self.rows.extend(&[strings.len()]);
    }

    /// Takes the rows so far, which were of the same type as `like`. Spark has no unsigned integers, so all are signed.
    pub(super) fn finish(&mut self, like: Cell<'_>) -> ArrayRef {
        let Self { mut valid, rows, counts, texts, kinds, numbers, lines, line_ends, symbols, .. } = take(self);
        let nulls = valid.finish();
        let int32 = |numbers: Vec<i32>| Arc::new(Int32Array::from(numbers)) as ArrayRef;
        match (like, counts) {
            (Cell::Flag(_), [flags, ..]) => {
                Arc::new(BooleanArray::new(flags.iter().map(|&flag| flag != 0).collect(), nulls))
            }
            (Cell::Count(_), [counts, ..]) => Arc::new(Int64Array::new(counts.into(), nulls)),
            (Cell::Text(_) | Cell::Fingerprint(_), _) => texts.finish(nulls),
            (Cell::Lines(_), counts) => {
                let members = counts.map(|counts| Arc::new(Int64Array::from(counts)) as ArrayRef);
                structure(LINE_SORTS.into_iter().zip(members), nulls)
            }
            (Cell::Strings(_), _) => list(rows, texts.finish(None), nulls),
            (Cell::Numbers(_), _) => list(rows, int32(numbers), nulls),
            (Cell::Types(_), _) => {
                let members = [("name", texts.finish(None)), ("kind", kinds.finish(None)), ("line", int32(numbers))];
                list(rows, structure(members, None), nulls)
            }
            (Cell::Identifiers(_), _) => {
                let lines = list(line_ends, int32(lines), None);
                let members = [("name", texts.finish(None)), ("count", int32(numbers)), ("lines", lines)];
                list(rows, structure(members, None), nulls)
            }
            (Cell::Symbols(_), _) => list(rows, structure(symbols.unwrap_or_default().finish(), None), nulls),
        }
    }
}

fn extend(all: &mut Vec<i32>, more: &[u32]) {
    all.extend(more.iter().map(|&number| number as i32));
}

fn list(ends: Offsets, items: ArrayRef, nulls: Option<NullBuffer>) -> ArrayRef {
    let item = element(items.data_type().clone());
    Arc::new(ListArray::new(Arc::new(item), ends.finish(), items, nulls))
}

fn structure(members: impl IntoIterator<Item = (&'static str, ArrayRef)>, nulls: Option<NullBuffer>) -> ArrayRef {
    let (fields, arrays) = described(members);
    Arc::new(StructArray::new(fields.into(), arrays, nulls))
}

/// A zero, and then the end of each item.
struct Offsets(Vec<i32>);

impl Default for Offsets {
    fn default() -> Self {
        Self(vec![0])
    }
}

impl Offsets {
    /// Adds items whose `ends` count from the end of the last.
    fn extend(&mut self, ends: &[usize]) {
        let start = self.0[self.0.len() - 1];
        self.0.extend(ends.iter().map(|&end| start + end as i32));
    }

    fn finish(self) -> OffsetBuffer<i32> {
        OffsetBuffer::new(self.0.into())
    }
}

#[derive(Default)]
struct Texts {
    bytes: Vec<u8>,
    ends: Offsets,
}

impl Texts {
    fn push(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
        self.ends.extend(&[text.len()]);
    }

    fn finish(self, nulls: Option<NullBuffer>) -> ArrayRef {
        Arc::new(StringArray::new(self.ends.finish(), Buffer::from_vec(self.bytes), nulls))
    }
}
