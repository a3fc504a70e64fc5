//! Compresses pages, and puts their headers before them.

use std::io;

use parquet::{
    basic,
    column::page::{CompressedPage, Page, PageWriter},
    file::writer::{SerializedPageWriter, TrackedWrite},
};

use super::{Compression, packing::varint};

/// The quickest of the ordinary levels.
const ZSTD_LEVEL: i32 = 1;

enum Codec {
    Snappy(Box<snap::raw::Encoder>),
    /// Snappy's format with no search for repeats.
    Literals,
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
            Codec::Snappy(_) | Codec::Literals => basic::Compression::SNAPPY,
            Codec::Zstd(_) => basic::Compression::ZSTD(basic::ZstdLevel::default()),
            Codec::None => basic::Compression::UNCOMPRESSED,
        }
    }

    /// Stops searching for repeats if Snappy has saved less than a ninth of the pages so far, which take `written` bytes.
    pub(super) fn weigh_gain(&mut self, written: usize) {
        if matches!(self.codec, Codec::Snappy(_)) && written > self.uncompressed_bytes / 9 * 8 {
            self.codec = Codec::Literals;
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
            Codec::Literals => literals(page),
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

/// What Snappy makes of bytes in which it finds no repeat.
fn literals(page: &[u8]) -> Vec<u8> {
    const WITH_TWO_BYTES_OF_LENGTH: u8 = 61 << 2;
    let mut out = Vec::with_capacity(page.len() + page.len() / 1024 + 16);
    varint(&mut out, page.len() as u64);
    for literal in page.chunks(1 << 16) {
        out.push(WITH_TWO_BYTES_OF_LENGTH);
        out.extend(((literal.len() - 1) as u16).to_le_bytes());
        out.extend_from_slice(literal);
    }
    out
}

#[cfg(test)]
mod tests {
    #[test]
    fn snappy_reads_literals_of_any_length() {
        for length in [0, 1, 60, 61, 65_535, 65_536, 65_537, 200_000] {
            let page: Vec<u8> = (0..length).map(|at| (at % 251) as u8).collect();
            assert_eq!(snap::raw::Decoder::new().decompress_vec(&super::literals(&page)).unwrap(), page);
        }
    }
}
