//! Reads a tarball in one pass. One thread at a time takes a few files from it, and the others lex them.

use std::{
    collections::HashSet,
    io::{self, Read},
    path::{Path, PathBuf},
};

use super::{gzip, stored::Bytes, tar_header::Header};
use crate::batch::{
    Cause, Notice,
    buffer::{Buffer, Fault},
    format::Format,
    paths::entry_path,
    source::{Content, Handle, Identity, Listing, Source, What},
};

const BLOCK: u64 = 512;
/// The most that an entry's long name and other extensions may take, since they are held in memory.
const MAX_HEADERS: u64 = 4 << 20;
/// One listing ends after this many bytes of the stream.
const PORTION: u64 = 256 << 10;

pub(super) struct Tar {
    stream: Counted,
    is_gzipped: bool,
    /// Whether the last block was the mark of the end. Reading goes on, as another archive may be appended.
    is_at_mark: bool,
    names: HashSet<PathBuf>,
}

struct Counted {
    bytes: Box<dyn Read + Send>,
    position: u64,
    /// Reading past this fails.
    bound: u64,
    has_ended: bool,
}

impl Read for Counted {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        if self.position > self.bound {
            return Err(io::Error::other("an entry's headers are too long"));
        }
        let count = self.bytes.read(bytes)?;
        self.has_ended |= count == 0 && !bytes.is_empty();
        self.position += count as u64;
        Ok(count)
    }
}

struct Unpacked(Vec<u8>);

impl Content for Unpacked {
    fn read<'a>(&'a self, _: &Path, _: &mut Handle, _: &'a mut Buffer) -> Result<&'a [u8], Fault> {
        Ok(&self.0)
    }
}

impl Tar {
    pub(super) fn plain(bytes: Box<dyn Bytes>) -> Self {
        Self::new(bytes, false)
    }

    pub(super) fn gzipped(bytes: Box<dyn Bytes>) -> Self {
        Self::new(Box::new(gzip::inflated(bytes)), true)
    }

    fn new(bytes: Box<dyn Read + Send>, is_gzipped: bool) -> Self {
        let stream = Counted { bytes, position: 0, bound: 0, has_ended: false };
        Self { stream, is_gzipped, is_at_mark: false, names: HashSet::new() }
    }

    /// Reads one entry or one block of zeros, and says whether there was any.
    fn step(&mut self, path: &Path, listing: &mut Listing<'_>) -> io::Result<bool> {
        let start = self.stream.position;
        self.stream.bound = start.saturating_add(MAX_HEADERS);
        // The tar crate's iterator borrows its archive and so cannot pass between threads; each entry gets its own.
        let header = Header::read(&mut self.stream)?;
        self.stream.bound = u64::MAX;
        let Some(header) = header else {
            let was_at_mark = std::mem::replace(&mut self.is_at_mark, true);
            return match self.stream.position - start {
                0 if was_at_mark => Ok(false),
                0 => Err(io::ErrorKind::UnexpectedEof.into()),
                _ => Ok(true),
            };
        };
        self.is_at_mark = false;
        let padded = header.size.checked_next_multiple_of(BLOCK).ok_or(io::ErrorKind::InvalidData)?;
        let mut content = self.stream.by_ref().take(padded);
        let whole = entry_path(path, &header.name);
        match header.choose(path, listing) {
            Ok(false) => {}
            Ok(true) => {
                // The size is only a claim until the bytes have come.
                let mut bytes = Vec::with_capacity(header.size.min(16 << 20) as usize);
                if content.by_ref().take(header.size).read_to_end(&mut bytes)? < header.size as usize {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
                if !self.names.insert(header.name) {
                    let message = "this name comes again, and each is read";
                    listing.notice(Notice::new(&whole, Cause::RepeatedEntry, message));
                }
                listing.add(whole, Identity::None, What::File(Box::new(Unpacked(bytes))));
            }
            Err(notice) => listing.notice(notice),
        }
        io::copy(&mut content, &mut io::sink())?;
        if content.limit() > 0 { Err(io::ErrorKind::UnexpectedEof.into()) } else { Ok(true) }
    }

    fn explain(&self, error: io::Error, is_first: bool) -> Fault {
        // The tar crate's errors are of the kind `Other`, and those of inflating are not.
        if is_first && self.is_gzipped && error.kind() == io::ErrorKind::Other {
            Format::Other("gzip that holds no tar").refusal()
        } else if self.stream.has_ended || error.kind() == io::ErrorKind::UnexpectedEof {
            Fault::Refused(Cause::BadArchive, "truncated archive: only the entries before the cut were read".into())
        } else {
            Fault::in_archive(error)
        }
    }
}

impl Source for Tar {
    fn list(mut self: Box<Self>, path: &Path, listing: &mut Listing<'_>) {
        let end = self.stream.position.saturating_add(PORTION);
        while self.stream.position < end {
            let is_first = self.stream.position == 0;
            match self.step(path, listing) {
                Ok(true) => {}
                Ok(false) => return,
                Err(error) => return listing.notice(self.explain(error, is_first).at(path)),
            }
        }
        listing.add(path.into(), Identity::None, What::Source(self));
    }
}
