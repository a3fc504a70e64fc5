//! Compresses the whole output, if its name ends in `.gz` or `.zst`. Other threads do the work, beside the scan's.
//!
//! Each is one member or frame, since some readers stop after the first. The bytes do not depend on the threads.

use std::{
    collections::VecDeque,
    fs,
    io::{self, BufRead, BufReader, Write},
    mem,
    num::NonZero,
    path::Path,
    thread::{self, JoinHandle},
};

use sirocco::{Format, deflate};

const ZSTD_LEVEL: i32 = 3;
/// Each is deflated by itself. Starting afresh costs a fraction of a percent.
const GZIP_BLOCK: usize = 2 << 20;
/// No name and no time.
const GZIP_HEADER: [u8; 10] = [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF];
/// A last block with nothing in it.
const DEFLATE_END: [u8; 2] = [3, 0];
/// More would hold much memory, and outrun any disk.
const MOST_THREADS: usize = 16;

/// Where the output goes, and what must be done at its end.
pub(super) trait Sink: Write + Send {
    fn finish(&mut self) -> io::Result<()> {
        self.flush()
    }
}

impl Sink for Box<dyn Write + Send> {}

#[derive(Clone, Copy)]
pub(crate) enum Packing {
    Gzip,
    Zstd,
}

impl Packing {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "gz" => Some(Self::Gzip),
            "zst" => Some(Self::Zstd),
            _ => None,
        }
    }

    /// Reads a file that was written under this name.
    pub(crate) fn reader(path: &Path, file: fs::File) -> io::Result<Box<dyn BufRead>> {
        Ok(match Self::of(path) {
            Some(Self::Gzip) => {
                Box::new(BufReader::new(sirocco::inflate::Reader::new(Format::Gzip, BufReader::new(file))))
            }
            Some(Self::Zstd) => Box::new(BufReader::new(zstd::Decoder::new(file)?)),
            None => Box::new(BufReader::new(file)),
        })
    }

    /// `threads` is 0 for one on each core.
    pub(super) fn around(self, mut file: Box<dyn Write + Send>, threads: usize) -> io::Result<Box<dyn Sink>> {
        let threads =
            NonZero::new(threads).or(thread::available_parallelism().ok()).map_or(1, NonZero::get).min(MOST_THREADS);
        Ok(match self {
            Self::Gzip => {
                file.write_all(&GZIP_HEADER)?;
                let (block, deflating, crc, length) = Default::default();
                Box::new(Gzip { file, threads, block, deflating, crc, length })
            }
            Self::Zstd => {
                let mut encoder = zstd::Encoder::new(file, ZSTD_LEVEL)?;
                encoder.include_checksum(true)?;
                encoder.multithread(threads as u32)?;
                Box::new(encoder)
            }
        })
    }
}

impl Sink for zstd::Encoder<'static, Box<dyn Write + Send>> {
    fn finish(&mut self) -> io::Result<()> {
        self.do_finish().and_then(|()| self.get_mut().flush())
    }
}

/// A block, and the checksum of what it holds.
type Deflated = (Vec<u8>, crc32fast::Hasher);

struct Gzip {
    file: Box<dyn Write + Send>,
    threads: usize,
    block: Vec<u8>,
    deflating: VecDeque<JoinHandle<io::Result<Deflated>>>,
    crc: crc32fast::Hasher,
    length: u32,
}

impl Gzip {
    /// Hands the block to a thread, and writes finished ones until at most `most` are under way.
    fn end_block(&mut self, most: usize) -> io::Result<()> {
        let block = mem::replace(&mut self.block, Vec::with_capacity(GZIP_BLOCK));
        self.length = self.length.wrapping_add(block.len() as u32);
        self.deflating.push_back(thread::Builder::new().spawn(move || {
            let (mut writer, mut crc) =
                (deflate::Writer::new(Format::Deflate, deflate::Level::DEFAULT, Vec::new()), crc32fast::Hasher::new());
            crc.update(&block);
            // A flush ends on a whole byte, so that the next block can follow.
            writer.write_all(&block).and_then(|()| writer.flush())?;
            Ok((mem::take(writer.get_mut()), crc))
        })?);
        for thread in self.deflating.drain(..self.deflating.len().saturating_sub(most)) {
            let (deflated, crc) = thread.join().unwrap_or_else(|payload| std::panic::resume_unwind(payload))?;
            self.crc.combine(&crc);
            self.file.write_all(&deflated)?;
        }
        Ok(())
    }
}

impl Write for Gzip {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = bytes.len().min(GZIP_BLOCK - self.block.len());
        self.block.extend_from_slice(&bytes[..count]);
        if self.block.len() == GZIP_BLOCK {
            self.end_block(self.threads)?;
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Sink for Gzip {
    fn finish(&mut self) -> io::Result<()> {
        self.end_block(0)?;
        let crc = mem::take(&mut self.crc).finalize();
        self.file.write_all(&[&DEFLATE_END[..], &crc.to_le_bytes(), &self.length.to_le_bytes()].concat())?;
        self.file.flush()
    }
}
