//! What the Arrow tables of records and of symbols have in common.

use std::{collections::HashMap, sync::Arc};

use arrow_array::ArrayRef;
use arrow_schema::{DataType, Field, Schema, SchemaRef};

/// The most bytes or items in a column: Arrow's offsets are signed 32-bit numbers.
pub(crate) const CAPACITY: usize = i32::MAX as usize;

/// A list's item has the name that Parquet gives it, so that a schema is the same after a round trip.
pub(crate) fn element(data_type: DataType) -> Field {
    Field::new("element", data_type, true)
}

/// Parts named arrays into their fields, all nullable, and themselves.
pub(crate) fn described(columns: impl IntoIterator<Item = (&'static str, ArrayRef)>) -> (Vec<Field>, Vec<ArrayRef>) {
    columns.into_iter().map(|(name, array)| (Field::new(name, array.data_type().clone(), true), array)).unzip()
}

pub(crate) fn schema(fields: Vec<Field>, version: u32) -> SchemaRef {
    let metadata = HashMap::from([("jlscan.schema_version".to_owned(), version.to_string())]);
    Arc::new(Schema::new_with_metadata(fields, metadata))
}
