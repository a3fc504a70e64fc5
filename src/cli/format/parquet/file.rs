//! Appends encoded row groups to the output, and ends it with the footer.

use std::io::{self, Write};

use parquet::file::metadata::{FileMetaData, KeyValue, ParquetMetaData, ParquetMetaDataWriter, RowGroupMetaData};

use super::{chunk::Chunk, table::Table};

const MAGIC: &[u8] = b"PAR1";
const FORMAT_VERSION: i32 = 1;

pub(super) struct Writer<'a> {
    table: &'a Table,
    output: &'a mut (dyn Write + Send),
    written: i64,
    groups: Vec<RowGroupMetaData>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(table: &'a Table, output: &'a mut (dyn Write + Send)) -> Self {
        Self { table, output, written: 0, groups: Vec::new() }
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.written += bytes.len() as i64;
        self.output.write_all(bytes)
    }

    fn begin(&mut self) -> io::Result<()> {
        if self.written == 0 { self.write(MAGIC) } else { Ok(()) }
    }

    pub(super) fn append(&mut self, rows: usize, chunks: &[&Chunk]) -> io::Result<()> {
        self.begin()?;
        let mut group = RowGroupMetaData::builder(self.table.schema.clone())
            .set_num_rows(rows as i64)
            .set_file_offset(self.written)
            .set_total_byte_size(chunks.iter().map(|chunk| chunk.metadata.uncompressed_size()).sum());
        for Chunk { parts, metadata } in chunks {
            let moved = (metadata.clone().into_builder())
                .set_data_page_offset(self.written + metadata.data_page_offset())
                .set_dictionary_page_offset(metadata.dictionary_page_offset().map(|offset| self.written + offset));
            group = group.add_column_metadata(moved.build()?);
            parts.iter().try_for_each(|part| self.write(part))?;
        }
        self.groups.push(group.build()?);
        Ok(())
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.begin()?;
        let Table { schema, version, .. } = self.table;
        let file = FileMetaData::new(
            FORMAT_VERSION,
            self.groups.iter().map(RowGroupMetaData::num_rows).sum(),
            Some(concat!("jlscan version ", env!("CARGO_PKG_VERSION")).to_owned()),
            Some(vec![KeyValue::new("jlscan.schema_version".to_owned(), version.clone())]),
            schema.clone(),
            None,
        );
        // Through a buffer, so that an error of the output keeps its kind.
        let mut footer = Vec::new();
        ParquetMetaDataWriter::new(&mut footer, &ParquetMetaData::new(file, self.groups)).finish()?;
        self.output.write_all(&footer)
    }
}
