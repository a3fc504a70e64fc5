//! Encodes and compresses one column of a row group.

use std::io;

use parquet::{
    basic::{Encoding, PageType},
    column::page::Page,
    file::metadata::{ColumnChunkMetaData, PageEncodingStats},
    schema::types::ColumnDescPtr,
};

use super::{
    Compression, dictionary::Dictionary, extremes::Extremes, packing, pages::Pages, piece::Values, schema::Leaf,
};
use crate::{
    columns::{Shape, Style},
    writing::append,
};

/// A page is made from about so many bytes, which stay in the cache until they are compressed.
const PAGE_BYTES: usize = 256 << 10;
/// The levels of a page of prose seldom take more.
const LEVELS_ROOM: usize = 4 << 10;

/// So many pieces ahead are asked for.
const AHEAD: usize = 2;

pub(in crate::table) struct Chunk {
    /// The dictionary's page, if there is one, and the data's pages.
    pub(super) parts: [Vec<u8>; 2],
    /// Its offsets count from the start of the parts.
    pub(super) metadata: ColumnChunkMetaData,
}

pub(super) fn encode(
    leaf: &Leaf,
    column: ColumnDescPtr,
    compression: Compression,
    pieces: &[Values<'_>],
) -> io::Result<Chunk> {
    // A long text that many rows share would else be spelled out for each.
    let is_mostly_shared = || pieces.iter().any(|piece| piece.spelled > 2 * piece.stored + PAGE_BYTES);
    let encoding = match (&leaf.head.shape, leaf.head.style) {
        (Shape::Flag, _) => Encoding::PLAIN,
        (Shape::Int32 | Shape::Count, Style::Rising) => Encoding::DELTA_BINARY_PACKED,
        (Shape::Int32 | Shape::Text, Style::Plain) if !is_mostly_shared() => Encoding::PLAIN,
        _ => Encoding::RLE_DICTIONARY,
    };
    let (dictionary, extremes, page, counts, data) = Default::default();
    let mut encoder =
        Encoder { leaf, column, encoding, pages: Pages::new(compression)?, dictionary, extremes, page, counts, data };
    let stored: usize = pieces.iter().map(|piece| piece.stored).sum();
    encoder.page.texts.resize(LEVELS_ROOM, 0);
    // Growing them step by step would copy most of the column once more.
    encoder.data.reserve(if encoding == Encoding::PLAIN { stored / 2 } else { stored / 8 });
    if encoding == Encoding::RLE_DICTIONARY && matches!(leaf.head.shape, Shape::Text) {
        encoder.dictionary.reserve(pieces.iter().map(|piece| piece.spans().len()).sum());
    }
    let mut bytes = 0;
    for (place, &piece) in pieces.iter().enumerate() {
        if let Some(later) = pieces.get(place + AHEAD) {
            later.prefetch();
        }
        encoder.add(piece);
        bytes += piece.stored;
        if bytes >= PAGE_BYTES || place + 1 == pieces.len() {
            encoder.end_page()?;
            bytes = 0;
        }
    }
    encoder.finish()
}

struct Encoder<'a> {
    leaf: &'a Leaf,
    column: ColumnDescPtr,
    encoding: Encoding,
    pages: Pages,
    dictionary: Dictionary<'a>,
    extremes: Extremes<'a>,
    page: Unfinished,
    counts: Counts,
    data: Vec<u8>,
}

/// The page that is being gathered.
#[derive(Default)]
struct Unfinished {
    rows: usize,
    levels: Vec<u8>,
    /// The values that are not null, or their indices in the dictionary.
    numbers: Vec<u32>,
    texts: Vec<u8>,
    bytes: Vec<u8>,
}

#[derive(Default)]
struct Counts {
    pages: usize,
    entries: usize,
    values: usize,
}

impl<'a> Encoder<'a> {
    fn add(&mut self, piece: Values<'a>) {
        let Self { leaf, dictionary, page: Unfinished { rows, levels, numbers, texts, .. }, .. } = self;
        levels.extend_from_slice(piece.levels);
        *rows += piece.rows;
        let before = numbers.len();
        match (&leaf.head.shape, self.encoding == Encoding::RLE_DICTIONARY) {
            (Shape::Text, false) => {
                self.counts.values += piece.spans().len();
                for [start, end] in piece.spans() {
                    append::literal(texts, &(end - start).to_le_bytes());
                    append::part(texts, piece.text, start as usize..end as usize);
                }
            }
            (Shape::Text, _) => dictionary.index_texts(piece, numbers),
            (Shape::Named(names), _) => dictionary.index_names(names, piece.codes, numbers),
            (Shape::Runs, _) => dictionary.index_runs(piece, numbers),
            (Shape::Long | Shape::Double, _) => numbers.extend(piece.longs().map(|long| dictionary.index_long(long))),
            (Shape::Flag, _) => numbers.extend(piece.codes.iter().map(|&flag| u32::from(flag))),
            (_, has_dictionary) => {
                numbers.extend(piece.numbers());
                if has_dictionary {
                    dictionary.index_numbers(&mut numbers[before..]);
                }
            }
        }
        self.counts.values += numbers.len() - before;
    }

    fn end_page(&mut self) -> io::Result<()> {
        let Unfinished { rows, levels, numbers, texts, bytes } = &mut self.page;
        for (largest, shift) in [(self.column.max_rep_level(), 4), (self.column.max_def_level(), 0)] {
            if largest > 0 {
                let start = bytes.len();
                bytes.extend([0; 4]);
                packing::hybrid(bytes, levels, packing::width_of(largest as u64), |level| {
                    u32::from(level >> shift & 15)
                });
                let length = (bytes.len() - start - 4) as u32;
                bytes[start..start + 4].copy_from_slice(&length.to_le_bytes());
            }
        }
        if self.encoding != Encoding::RLE_DICTIONARY {
            self.extremes.add_numbers(numbers);
        }
        match (self.encoding, &self.leaf.head.shape) {
            (Encoding::RLE_DICTIONARY, _) => {
                let width = packing::width_of(self.dictionary.len().saturating_sub(1) as u64).max(1);
                bytes.push(width as u8);
                packing::hybrid(bytes, numbers, width, |index| index);
            }
            (Encoding::DELTA_BINARY_PACKED, _) => packing::deltas(bytes, numbers),
            (_, Shape::Flag) => {
                bytes.extend(numbers.chunks(8).map(|flags| flags.iter().rfold(0, |byte, &flag| byte << 1 | flag as u8)))
            }
            // The texts are written behind room for the levels, which spares a copy of them.
            (_, Shape::Text) if bytes.len() <= LEVELS_ROOM => {}
            (_, Shape::Text) => bytes.extend_from_slice(&texts[LEVELS_ROOM..]),
            _ => bytes.extend(numbers.iter().flat_map(|number| number.to_le_bytes())),
        }
        let (entries, encoding) = (levels.len().max(std::mem::take(rows)), self.encoding);
        (self.counts.pages, self.counts.entries) = (self.counts.pages + 1, self.counts.entries + entries);
        let is_in_place = encoding == Encoding::PLAIN && matches!(self.leaf.head.shape, Shape::Text);
        let page = match LEVELS_ROOM.checked_sub(bytes.len()).filter(|_| is_in_place) {
            Some(start) => {
                texts[start..LEVELS_ROOM].copy_from_slice(bytes);
                &texts[start..]
            }
            None => bytes,
        };
        self.pages.write(page, &mut self.data, |bytes| Page::DataPage {
            buf: bytes.into(),
            num_values: entries as u32,
            encoding,
            def_level_encoding: Encoding::RLE,
            rep_level_encoding: Encoding::RLE,
            statistics: None,
        })?;
        // Packed differences are often as good as random, so searching them takes time and saves little.
        if encoding == Encoding::DELTA_BINARY_PACKED {
            self.pages.weigh_gain(self.data.len());
        }
        levels.clear();
        numbers.clear();
        bytes.clear();
        texts.truncate(LEVELS_ROOM);
        Ok(())
    }

    fn dictionary_page(&mut self) -> io::Result<Vec<u8>> {
        let (bytes, mut written) = (&mut self.page.bytes, Vec::new());
        bytes.reserve(self.dictionary.texts.iter().map(|text| 4 + text.len()).sum::<usize>() + append::MOST_PADDING);
        for &text in &self.dictionary.texts {
            append::literal(bytes, &(text.len() as u32).to_le_bytes());
            append::bytes(bytes, text);
        }
        let width = if matches!(self.leaf.head.shape, Shape::Int32) { 4 } else { 8 };
        self.dictionary.longs.iter().for_each(|long| append::padded(bytes, long.to_le_bytes(), width));
        let num_values = self.dictionary.len() as u32;
        self.pages.write(bytes, &mut written, |bytes| Page::DictionaryPage {
            buf: bytes.into(),
            num_values,
            encoding: Encoding::PLAIN,
            is_sorted: false,
        })?;
        Ok(written)
    }

    fn finish(mut self) -> io::Result<Chunk> {
        let has_dictionary = self.encoding == Encoding::RLE_DICTIONARY;
        let dictionary = if has_dictionary { self.dictionary_page()? } else { Vec::new() };
        // Spark looks at a dictionary, to pass over a row group, only if these say that every page uses it.
        let pages = |page_type, encoding, count: usize| PageEncodingStats { page_type, encoding, count: count as i32 };
        let mut stats = Vec::from_iter(has_dictionary.then(|| pages(PageType::DICTIONARY_PAGE, Encoding::PLAIN, 1)));
        stats.push(pages(PageType::DATA_PAGE, self.encoding, self.counts.pages));
        let mut metadata = ColumnChunkMetaData::builder(self.column.clone())
            .set_compression(self.pages.compression())
            .set_encodings(stats.iter().map(|stats| stats.encoding).chain([Encoding::RLE]).collect())
            .set_page_encoding_stats(stats)
            .set_num_values(self.counts.entries as i64)
            .set_total_compressed_size((dictionary.len() + self.data.len()) as i64)
            .set_total_uncompressed_size(self.pages.uncompressed_bytes as i64)
            .set_dictionary_page_offset(has_dictionary.then_some(0))
            .set_data_page_offset(dictionary.len() as i64);
        if matches!(self.leaf.head.style, Style::Searchable | Style::Rising) {
            self.dictionary.texts.iter().for_each(|text| self.extremes.add_text(text));
            self.dictionary.longs.iter().for_each(|&long| self.extremes.add_number(long));
            let nulls = (self.counts.entries - self.counts.values) as u64;
            metadata = metadata.set_statistics(self.extremes.statistics(self.column.physical_type(), nulls));
        }
        Ok(Chunk { parts: [dictionary, self.data], metadata: metadata.build()? })
    }
}
