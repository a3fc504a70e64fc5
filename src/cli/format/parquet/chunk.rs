//! Encodes and compresses one column of a row group.

use parquet::{
    column::writer::{ColumnWriter, ColumnWriterImpl, get_column_writer},
    data_type::{ByteArray, DataType},
    errors::Result,
    file::{
        metadata::ColumnChunkMetaData,
        writer::{SerializedPageWriter, TrackedWrite},
    },
};

use super::{
    rows::{Piece, SAME_TEXT},
    table::Table,
};

/// So many entries are given to the encoder at once, which makes the cost of a call vanish.
const BATCH: usize = 2048;

pub(super) struct Chunk {
    pub(super) bytes: Vec<u8>,
    /// Its offsets count from the start of `bytes`.
    pub(super) metadata: ColumnChunkMetaData,
}

pub(super) fn encode(table: &Table, column: usize, pieces: &[Piece]) -> Result<Chunk> {
    let mut sink = TrackedWrite::new(Vec::new());
    let pages = Box::new(SerializedPageWriter::new(&mut sink));
    let mut writer = get_column_writer(table.schema.column(column), table.properties.clone(), pages);
    let entries = Entries { column, pieces };
    match &mut writer {
        ColumnWriter::BoolColumnWriter(writer) => entries.write_fixed(writer, |[flag]| flag != 0),
        ColumnWriter::Int32ColumnWriter(writer) => entries.write_fixed(writer, i32::from_le_bytes),
        ColumnWriter::Int64ColumnWriter(writer) => entries.write_fixed(writer, i64::from_le_bytes),
        ColumnWriter::DoubleColumnWriter(writer) => entries.write_fixed(writer, f64::from_le_bytes),
        ColumnWriter::ByteArrayColumnWriter(writer) => entries.write(writer, read_texts),
        _ => unreachable!("a row takes no other type"),
    }?;
    let metadata = writer.close()?.metadata;
    Ok(Chunk { bytes: sink.into_inner()?, metadata })
}

struct Entries<'a> {
    column: usize,
    pieces: &'a [Piece],
}

impl Entries<'_> {
    fn write_fixed<T: DataType, const N: usize>(
        &self,
        writer: &mut ColumnWriterImpl<'_, T>,
        read: impl Fn([u8; N]) -> T::T,
    ) -> Result<()> {
        self.write(writer, |data, start, end, values| {
            values.extend(data.data()[start..end].as_chunks().0.iter().map(|&bytes| read(bytes)));
        })
    }

    fn write<T: DataType>(
        &self,
        writer: &mut ColumnWriterImpl<'_, T>,
        read: impl Fn(&ByteArray, usize, usize, &mut Vec<T::T>),
    ) -> Result<()> {
        let (mut values, mut definitions, mut repetitions) = (Vec::new(), Vec::new(), Vec::new());
        for (number, Piece { data, bounds, .. }) in self.pieces.iter().enumerate() {
            let [start, middle, end] = bounds[self.column].map(|bound| bound as usize);
            let levels = &data.data()[start..middle];
            definitions.extend(levels.iter().map(|&level| i16::from(level & 15)));
            repetitions.extend(levels.iter().map(|&level| i16::from(level >> 4)));
            read(data, middle, end, &mut values);
            if definitions.len() >= BATCH || number + 1 == self.pieces.len() {
                writer.write_batch(&values, Some(&definitions), Some(&repetitions))?;
                values.clear();
                definitions.clear();
                repetitions.clear();
            }
        }
        Ok(())
    }
}

fn read_texts(data: &ByteArray, mut at: usize, end: usize, texts: &mut Vec<ByteArray>) {
    let (bytes, mut text) = (&data.data()[..end], 0..0);
    while let Some(&length) = bytes[at..].first_chunk() {
        at += length.len();
        let length = u32::from_le_bytes(length);
        if length != SAME_TEXT {
            text = at..at + length as usize;
            at = text.end;
        }
        texts.push(data.slice(text.start, text.len()));
    }
}
