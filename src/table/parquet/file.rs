//! Appends encoded row groups to the output, and ends it with the footer.

use std::io;

use parquet::file::metadata::{FileMetaData, KeyValue, ParquetMetaData, ParquetMetaDataWriter, RowGroupMetaData};

use super::{chunk::Chunk, schema::Columns};

const MAGIC: &[u8] = b"PAR1";
const FORMAT_VERSION: i32 = 1;
/// Two members of the union `ColumnOrder`, in Thrift's compact protocol.
const TYPE_ORDER: [u8; 3] = [0x1C, 0, 0];
const TOTAL_ORDER: [u8; 3] = [0x2C, 0, 0];

type Emit<'a> = dyn FnMut(Vec<u8>) -> io::Result<()> + 'a;

pub(in crate::table) struct Writer<'a> {
    columns: &'a Columns,
    written: i64,
    groups: Vec<RowGroupMetaData>,
}

impl<'a> Writer<'a> {
    pub(in crate::table) fn new(columns: &'a Columns) -> Self {
        Self { columns, written: 0, groups: Vec::new() }
    }

    fn write(&mut self, bytes: Vec<u8>, emit: &mut Emit<'_>) -> io::Result<()> {
        self.written += bytes.len() as i64;
        emit(bytes)
    }

    fn begin(&mut self, emit: &mut Emit<'_>) -> io::Result<()> {
        if self.written == 0 { self.write(MAGIC.into(), emit) } else { Ok(()) }
    }

    pub(in crate::table) fn append(
        &mut self,
        rows: usize,
        chunks: Vec<io::Result<Chunk>>,
        emit: &mut Emit<'_>,
    ) -> io::Result<()> {
        self.begin(emit)?;
        let chunks = chunks.into_iter().collect::<io::Result<Vec<_>>>()?;
        let mut group = RowGroupMetaData::builder(self.columns.schema.clone())
            .set_num_rows(rows as i64)
            .set_file_offset(self.written)
            .set_total_byte_size(chunks.iter().map(|chunk| chunk.metadata.uncompressed_size()).sum());
        for Chunk { parts, metadata } in chunks {
            let (data, dictionary) = (metadata.data_page_offset(), metadata.dictionary_page_offset());
            let moved = (metadata.into_builder())
                .set_data_page_offset(self.written + data)
                .set_dictionary_page_offset(dictionary.map(|offset| self.written + offset));
            group = group.add_column_metadata(moved.build()?);
            parts.into_iter().try_for_each(|part| self.write(part, emit))?;
        }
        self.groups.push(group.build()?);
        Ok(())
    }

    pub(in crate::table) fn finish(mut self, emit: &mut Emit<'_>) -> io::Result<()> {
        self.begin(emit)?;
        let Columns { schema, version, .. } = self.columns;
        let file = FileMetaData::new(
            FORMAT_VERSION,
            self.groups.iter().map(RowGroupMetaData::num_rows).sum(),
            Some(concat!("jlscan version ", env!("CARGO_PKG_VERSION")).to_owned()),
            Some(vec![KeyValue::new("jlscan.schema_version".to_owned(), version.to_string())]),
            schema.clone(),
            None,
        );
        let mut footer = Vec::new();
        ParquetMetaDataWriter::new(&mut footer, &ParquetMetaData::new(file, self.groups)).finish()?;
        use_type_order(&mut footer, schema.num_columns());
        emit(footer)
    }
}

/// The crate gives doubles the IEEE total order, with no choice, and Polars up to 1.42 refuses such a file. The
/// orders are the footer's last field: only its end, its length and the magic follow them.
fn use_type_order(footer: &mut [u8], columns: usize) {
    let end = footer.len() - 1 - 4 - MAGIC.len();
    let orders = footer[end - 3 * columns..end].as_chunks_mut().0;
    if orders.iter().all(|order| [TYPE_ORDER, TOTAL_ORDER].contains(order)) {
        orders.fill(TYPE_ORDER);
    }
}
