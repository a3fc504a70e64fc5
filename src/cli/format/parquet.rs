//! Parquet files, written in bounded row groups.

use std::{io, path::Path};

use arrow_array::RecordBatch;
use arrow_schema::SchemaRef;
use parquet::{
    arrow::ArrowWriter,
    basic::Compression,
    errors::ParquetError,
    file::{
        metadata::KeyValue,
        properties::{EnabledStatistics, WriterProperties, WriterPropertiesBuilder},
    },
};

use crate::cli::{Failure, Output};

/// A row group stays in memory, compressed, until it is whole.
const ROW_GROUP_BYTES: usize = 16 << 20;

pub(crate) struct Writer<'a>(ArrowWriter<&'a mut Output>);

/// What all tables share. Indexes of pages are left out, because they would stay in memory until the end.
pub(crate) fn properties() -> WriterPropertiesBuilder {
    WriterProperties::builder()
        .set_compression(Compression::SNAPPY)
        .set_max_row_group_bytes(Some(ROW_GROUP_BYTES))
        .set_statistics_enabled(EnabledStatistics::Chunk)
        .set_offset_index_disabled(true)
}

impl<'a> Writer<'a> {
    pub(crate) fn new(
        output: &'a mut Output,
        schema: SchemaRef,
        properties: WriterPropertiesBuilder,
    ) -> Result<Self, Failure> {
        if output.is_terminal {
            return Err(Failure::Refusal("Parquet is binary and would garble the terminal; add --output FILE".into()));
        }
        // Readers that know nothing of Arrow find the schema's version here.
        let metadata = schema.metadata().iter().map(|(key, value)| KeyValue::new(key.clone(), value.clone()));
        let properties = properties.set_key_value_metadata(Some(metadata.collect())).build();
        Ok(Self(ArrowWriter::try_new(output, schema, Some(properties)).map_err(cause)?))
    }

    pub(crate) fn write(&mut self, batch: &RecordBatch) -> io::Result<()> {
        self.0.write(batch).map_err(cause)
    }

    pub(crate) fn finish(self) -> io::Result<()> {
        self.0.close().map(drop).map_err(cause)
    }
}

/// Unwraps an error of the output, so that a closed pipe is known for one.
fn cause(error: ParquetError) -> io::Error {
    match error {
        ParquetError::External(inner) => inner.downcast().map_or_else(io::Error::other, |inner| *inner),
        other => other.into(),
    }
}

/// Whether the output's name asks for Parquet.
pub(crate) fn is_named(output: Option<&Path>) -> bool {
    output.and_then(|path| path.extension()).is_some_and(|extension| extension.eq_ignore_ascii_case("parquet"))
}
