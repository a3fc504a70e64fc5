//! Compresses pages, and puts their headers before them.

use std::io;

use parquet::{
    basic,
    column::page::{CompressedPage, Page, PageWriter},
    file::writer::{SerializedPageWriter, TrackedWrite},
};

use super::Compression;

/// The quickest of the ordinary levels.
const ZSTD_LEVEL: i32 = 1;

enum Codec {
    Snappy(Box<snap::raw::Encoder>),
    Zstd(zstd::bulk::Compressor<'static>),
    None,
}

pub(super) struct Pages {
    codec: Codec,
    compressed: Vec<u8>,
    pub(super) uncompressed_bytes: usize,
}

impl Pages {
    pub(super) fn new(compression: Compression) -> io::Result<Self> {
        let codec = match compression {
            Compression::Snappy => Codec::Snappy(Box::new(snap::raw::Encoder::new())),
            Compression::Zstd => Codec::Zstd(zstd::bulk::Compressor::new(ZSTD_LEVEL)?),
            Compression::None => Codec::None,
        };
        Ok(Self { codec, compressed: Vec::new(), uncompressed_bytes: 0 })
    }

    pub(super) fn compression(&self) -> basic::Compression {
        match self.codec {
            Codec::Snappy(_) => basic::Compression::SNAPPY,
            Codec::Zstd(_) => basic::Compression::ZSTD(basic::ZstdLevel::default()),
            Codec::None => basic::Compression::UNCOMPRESSED,
        }
    }

    pub(super) fn write(
        &mut self,
        page: &[u8],
        sink: &mut Vec<u8>,
        describe: impl FnOnce(Vec<u8>) -> Page,
    ) -> io::Result<()> {
        let bytes = match &mut self.codec {
            Codec::Snappy(snappy) => {
                self.compressed.resize(self.compressed.len().max(snap::raw::max_compress_len(page.len())), 0);
                let length = snappy.compress(page, &mut self.compressed)?;
                self.compressed[..length].to_vec()
            }
            Codec::Zstd(zstd) => zstd.compress(page)?,
            Codec::None => page.to_vec(),
        };
        sink.reserve(bytes.len() + 64);
        let mut sink = TrackedWrite::new(sink);
        let written =
            SerializedPageWriter::new(&mut sink).write_page(CompressedPage::new(describe(bytes), page.len()))?;
        self.uncompressed_bytes += written.uncompressed_size;
        io::Write::flush(&mut sink)
    }
}
