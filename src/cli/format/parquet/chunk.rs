//! Encodes and compresses one column of a row group.

use parquet::{
    basic::{Compression, Encoding, Type},
    column::page::{CompressedPage, Page, PageWriter},
    errors::Result,
    file::{
        metadata::ColumnChunkMetaData,
        writer::{SerializedPageWriter, TrackedWrite},
    },
    schema::types::ColumnDescPtr,
};

use super::{
    dictionary::Dictionary,
    extremes::Extremes,
    packing,
    piece::Piece,
    table::{Style, Table},
};

/// A page is made from about so many bytes, which stay in the cache until they are compressed.
const PAGE_BYTES: usize = 256 << 10;

pub(super) struct Chunk {
    /// The dictionary's page, if there is one, and the data's pages.
    pub(super) parts: [Vec<u8>; 2],
    /// Its offsets count from the start of the parts.
    pub(super) metadata: ColumnChunkMetaData,
}

pub(super) fn encode(table: &Table, number: usize, mut pieces: &[Piece]) -> Result<Chunk> {
    let mut encoder = Encoder::new(table.schema.column(number), table.styles[number]);
    let bytes: usize = pieces.iter().map(|piece| piece.column_bytes(number)).sum();
    let mut sink = TrackedWrite::new(Vec::with_capacity(bytes / 2));
    while !pieces.is_empty() {
        let mut bytes = 0;
        let fills_page = |piece: &Piece| {
            bytes += piece.column_bytes(number);
            bytes >= PAGE_BYTES
        };
        let page;
        (page, pieces) = pieces.split_at(pieces.iter().position(fills_page).map_or(pieces.len(), |last| last + 1));
        encoder.data_page(page, number, &mut sink)?;
    }
    encoder.finish(sink.into_inner()?)
}

struct Encoder<'a> {
    column: ColumnDescPtr,
    style: Style,
    encoding: Encoding,
    /// The size of a value, unless they are texts.
    size: Option<usize>,
    dictionary: Dictionary<'a>,
    extremes: Extremes<'a>,
    entries: usize,
    nulls: usize,
    uncompressed_bytes: usize,
    buffers: Buffers,
    snappy: snap::raw::Encoder,
}

/// These serve one page at a time.
#[derive(Default)]
struct Buffers {
    levels: Vec<u8>,
    indices: Vec<u32>,
    numbers: Vec<i64>,
    page: Vec<u8>,
    compressed: Vec<u8>,
}

impl<'a> Encoder<'a> {
    fn new(column: ColumnDescPtr, style: Style) -> Self {
        let size = match column.physical_type() {
            Type::BOOLEAN => Some(1),
            Type::INT32 => Some(4),
            Type::INT64 | Type::DOUBLE => Some(8),
            _ => None,
        };
        let encoding = match style {
            _ if column.physical_type() == Type::BOOLEAN => Encoding::PLAIN,
            Style::Searchable | Style::Dictionary => Encoding::RLE_DICTIONARY,
            Style::Plain => Encoding::PLAIN,
            Style::Rising => Encoding::DELTA_BINARY_PACKED,
        };
        let (dictionary, extremes, entries, nulls, uncompressed_bytes, buffers) = Default::default();
        let snappy = snap::raw::Encoder::new();
        Self {
            column,
            style,
            encoding,
            size,
            dictionary,
            extremes,
            entries,
            nulls,
            uncompressed_bytes,
            buffers,
            snappy,
        }
    }

    fn data_page(&mut self, pieces: &'a [Piece], number: usize, sink: &mut TrackedWrite<Vec<u8>>) -> Result<()> {
        self.buffers.levels.clear();
        pieces.iter().for_each(|piece| self.buffers.levels.extend_from_slice(piece.levels(number)));
        self.push_levels();
        self.push_values(pieces.iter().map(|piece| piece.values(number)));
        let (num_values, encoding) = (self.buffers.levels.len() as u32, self.encoding);
        let (def_level_encoding, rep_level_encoding) = (Encoding::RLE, Encoding::RLE);
        self.write_page(sink, |bytes| Page::DataPage {
            buf: bytes.into(),
            num_values,
            encoding,
            def_level_encoding,
            rep_level_encoding,
            statistics: None,
        })
    }

    fn push_levels(&mut self) {
        let Self { column, buffers: Buffers { levels, page, .. }, .. } = self;
        self.entries += levels.len();
        if self.style.has_extremes() {
            self.nulls += levels.iter().filter(|&&level| level & 15 != column.max_def_level() as u8).count();
        }
        for (largest, shift) in [(column.max_rep_level(), 4), (column.max_def_level(), 0)] {
            if largest > 0 {
                let start = page.len();
                page.extend([0; 4]);
                packing::hybrid(page, levels, packing::width_of(largest as u64), |level| {
                    u32::from(level >> shift & 15)
                });
                let length = (page.len() - start - 4) as u32;
                page[start..start + 4].copy_from_slice(&length.to_le_bytes());
            }
        }
    }

    /// Takes the bytes from each piece's values on, and how many of them are the values.
    fn push_values(&mut self, pieces: impl Iterator<Item = (&'a [u8], usize)>) {
        let Self { dictionary, buffers: Buffers { indices, numbers, page, .. }, .. } = self;
        indices.clear();
        numbers.clear();
        for (bytes, end) in pieces {
            match (self.encoding, self.size) {
                (Encoding::RLE_DICTIONARY, None) => dictionary.index_texts(bytes, end, indices),
                (Encoding::RLE_DICTIONARY, Some(size)) => dictionary.index_fixed(&bytes[..end], size, indices),
                (Encoding::DELTA_BINARY_PACKED, Some(size)) | (_, Some(size @ 1)) => {
                    numbers.extend(bytes[..end].chunks_exact(size).map(number));
                }
                _ => page.extend_from_slice(&bytes[..end]),
            }
        }
        numbers.iter().for_each(|&number| self.extremes.add_number(number));
        match self.encoding {
            Encoding::RLE_DICTIONARY => {
                let width = packing::width_of(dictionary.values.len().saturating_sub(1) as u64).max(1);
                page.push(width as u8);
                packing::hybrid(page, indices, width, |index| index);
            }
            Encoding::DELTA_BINARY_PACKED => packing::deltas(page, numbers),
            _ => {
                page.extend(numbers.chunks(8).map(|flags| flags.iter().rfold(0, |byte, &flag| byte << 1 | flag as u8)))
            }
        }
    }

    fn write_page(&mut self, sink: &mut TrackedWrite<Vec<u8>>, describe: impl FnOnce(Vec<u8>) -> Page) -> Result<()> {
        let Self { snappy, buffers: Buffers { page, compressed, .. }, .. } = self;
        compressed.resize(compressed.len().max(snap::raw::max_compress_len(page.len())), 0);
        let length = snappy.compress(page, compressed).map_err(std::io::Error::from)?;
        let described = CompressedPage::new(describe(compressed[..length].to_vec()), page.len());
        self.uncompressed_bytes += SerializedPageWriter::new(sink).write_page(described)?.uncompressed_size;
        page.clear();
        Ok(())
    }

    fn finish(mut self, data: Vec<u8>) -> Result<Chunk> {
        let (mut sink, mut encodings) = (TrackedWrite::new(Vec::new()), vec![Encoding::RLE, self.encoding]);
        let has_dictionary = self.encoding == Encoding::RLE_DICTIONARY;
        if has_dictionary {
            for &value in &self.dictionary.values {
                if self.size.is_some() {
                    self.extremes.add_number(number(value));
                } else {
                    self.extremes.add_text(value);
                    self.buffers.page.extend((value.len() as u32).to_le_bytes());
                }
                self.buffers.page.extend_from_slice(value);
            }
            let (num_values, encoding) = (self.dictionary.values.len() as u32, Encoding::PLAIN);
            encodings.push(encoding);
            self.write_page(&mut sink, |bytes| Page::DictionaryPage {
                buf: bytes.into(),
                num_values,
                encoding,
                is_sorted: false,
            })?;
        }
        let dictionary = sink.into_inner()?;
        let mut metadata = ColumnChunkMetaData::builder(self.column.clone())
            .set_compression(Compression::SNAPPY)
            .set_encodings(encodings)
            .set_num_values(self.entries as i64)
            .set_total_compressed_size((dictionary.len() + data.len()) as i64)
            .set_total_uncompressed_size(self.uncompressed_bytes as i64)
            .set_dictionary_page_offset(has_dictionary.then_some(0))
            .set_data_page_offset(dictionary.len() as i64);
        if self.style.has_extremes() {
            metadata =
                metadata.set_statistics(self.extremes.statistics(self.column.physical_type(), self.nulls as u64));
        }
        Ok(Chunk { parts: [dictionary, data], metadata: metadata.build()? })
    }
}

/// A flag, an integer or the bits of a double.
#[inline]
fn number(value: &[u8]) -> i64 {
    match (value.as_array(), value.as_array()) {
        (Some(&long), _) => i64::from_le_bytes(long),
        (_, Some(&int)) => i32::from_le_bytes(int).into(),
        _ => value[0].into(),
    }
}
