//! Tokens as Arrow batches, for Parquet.

use std::{collections::HashMap, io, sync::Arc};

use arrow_array::{
    ArrayRef, RecordBatch,
    builder::{ArrayBuilder, Float64Builder, Int32Builder, Int64Builder, ListBuilder, StringBuilder},
};
use arrow_schema::{Field, Schema, SchemaRef};
use jlscan::Token;
use parquet::{
    basic::Encoding,
    file::properties::{EnabledStatistics, WriterPropertiesBuilder},
};

use super::value::Shown;
use crate::cli::format;

/// It changes when a column goes or changes its meaning, not when one is added.
const SCHEMA_VERSION: &str = "1";
const PLACE: [&str; 6] = ["start", "end", "line", "column", "end_line", "end_column"];
/// A large file is cut into batches of about this size.
const BATCH_BYTES: usize = 512 << 10;
/// Decoding can triple a token's size, and a string of Arrow or Parquet must stay under 2 GiB.
const MAX_TOKEN_BYTES: usize = 512 << 20;

#[derive(Default)]
struct Values {
    integers: Int64Builder,
    floats: Float64Builder,
    strings: StringBuilder,
    units: ListBuilder<Int32Builder>,
}

impl Values {
    fn push(&mut self, value: Option<Shown>) {
        let (mut integer, mut float, mut string, mut units) = (None, None, None, None);
        match value {
            Some(Shown::Integer(number)) => integer = Some(number),
            Some(Shown::Float(number)) => float = Some(number.into()),
            Some(Shown::Double(number)) => float = Some(number),
            Some(Shown::Text(text, exact)) => (string, units) = (Some(text), exact),
            None => {}
        }
        self.integers.append_option(integer);
        self.floats.append_option(float);
        self.strings.append_option(string);
        self.units.append_option(units.map(|units| units.into_iter().map(|unit| Some(unit.into()))));
    }
}

#[derive(Default)]
struct Columns {
    paths: StringBuilder,
    kinds: StringBuilder,
    places: [Int64Builder; PLACE.len()],
    texts: StringBuilder,
    values: Option<Values>,
}

impl Columns {
    fn new(with_values: bool) -> Self {
        Self { values: with_values.then(Values::default), ..Self::default() }
    }

    fn push(&mut self, path: &str, token: Token<'_>) {
        self.paths.append_value(path);
        self.kinds.append_value(token.kind().category().name());
        let (span, start, end) = (token.span(), token.start(), token.end());
        let place = [span.start as u32, span.end as u32, start.line, start.column, end.line, end.column];
        self.places.iter_mut().zip(place).for_each(|(column, number)| column.append_value(number.into()));
        self.texts.append_value(token.text());
        if let Some(values) = &mut self.values {
            values.push(Shown::of(token));
        }
    }

    fn bytes(&self) -> usize {
        self.paths.values_slice().len() + self.texts.values_slice().len() + self.texts.len() * 8 * PLACE.len()
    }

    fn finish(mut self) -> Vec<(&'static str, ArrayRef)> {
        let mut columns: Vec<(_, &mut dyn ArrayBuilder)> = vec![("path", &mut self.paths), ("kind", &mut self.kinds)];
        columns.extend(PLACE.into_iter().zip(self.places.iter_mut().map(|column| column as _)));
        columns.push(("text", &mut self.texts));
        if let Some(Values { integers, floats, strings, units }) = &mut self.values {
            columns.push(("value_integer", integers));
            columns.push(("value_float", floats));
            columns.push(("value_string", strings));
            columns.push(("value_utf16", units));
        }
        columns.into_iter().map(|(name, column)| (name, column.finish())).collect()
    }
}

pub(super) fn schema(with_values: bool) -> SchemaRef {
    let columns = Columns::new(with_values).finish().into_iter();
    let fields = columns.map(|(name, array)| Field::new(name, array.data_type().clone(), name.starts_with("value")));
    let version = HashMap::from([("jlscan.schema_version".to_owned(), SCHEMA_VERSION.to_owned())]);
    Arc::new(Schema::new_with_metadata(fields.collect::<Vec<_>>(), version))
}

pub(super) fn properties() -> WriterPropertiesBuilder {
    let mut properties = format::parquet::properties();
    // Places rise in small steps, which differences store best.
    for name in PLACE {
        properties = properties
            .set_column_dictionary_enabled(name.into(), false)
            .set_column_encoding(name.into(), Encoding::DELTA_BINARY_PACKED);
    }
    // Every row group has nearly the same extremes in these.
    for name in ["kind", "text"] {
        properties = properties.set_column_statistics_enabled(name.into(), EnabledStatistics::None);
    }
    properties
}

pub(super) fn next_batch<'a>(
    schema: &SchemaRef,
    path: &str,
    tokens: &mut impl Iterator<Item = Token<'a>>,
    with_values: bool,
) -> io::Result<RecordBatch> {
    let mut columns = Columns::new(with_values);
    while columns.bytes() < BATCH_BYTES
        && let Some(token) = tokens.next()
    {
        if token.span().len() > MAX_TOKEN_BYTES {
            return Err(io::Error::other(format!("{path}:{}: the token is too long for Parquet", token.start())));
        }
        columns.push(path, token);
    }
    let arrays = columns.finish().into_iter().map(|(_, array)| array).collect();
    RecordBatch::try_new(schema.clone(), arrays).map_err(io::Error::other)
}
