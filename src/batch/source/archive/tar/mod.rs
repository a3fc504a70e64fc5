//! Reads a tarball in one pass. One thread at a time takes a few files from it, and the others lex them.

mod block;
mod entries;
mod name;
mod pax;

use std::{
    collections::HashSet,
    hash::BuildHasher,
    io::{self, BufRead},
    path::Path,
};

use self::{
    block::BLOCK,
    entries::{Entries, Entry, Kind, Step},
};
use super::gzip::Inflated;
use crate::batch::{
    Cause, Notice,
    buffer::{Fault, FileBuffer},
    format::Format,
    paths::{entry_path, name_of},
    source::{Content, Handle, Identity, Listing, Source, What},
};

/// One listing ends after this many bytes of the stream.
const PORTION: u64 = 256 << 10;
/// How many names are remembered, as hashes, to warn of repeats.
const MAX_NAMES: usize = 3_000_000;

pub(super) struct Tar {
    entries: Entries,
    is_gzipped: bool,
    is_damaged: bool,
    names: HashSet<u64>,
}

struct Unpacked(Vec<u8>);

impl Content for Unpacked {
    fn read<'a>(&'a self, _: &Path, _: &mut Handle, _: &'a mut FileBuffer) -> Result<&'a [u8], Fault> {
        Ok(&self.0)
    }
}

/// Whether to read the entry. A notice says what a walk would name and not read.
fn choose(entry: &Entry, archive: &Path, listing: &Listing<'_>) -> Result<bool, Notice> {
    let (name, is_link) = (&**entry.name.path, matches!(entry.kind, Kind::SymbolicLink));
    if matches!(entry.kind, Kind::Other) || !super::entries::choose(archive, name, is_link, listing)? {
        return Ok(false);
    }
    let (path, limit) = (|| entry_path(archive, name), listing.walk.max_filesize);
    let unsupported = |what: &str| Fault::in_archive(io::Error::other(what)).at(&path());
    Err(match &entry.kind {
        _ if entry.name.leads_up => unsupported("tar does not unpack a name with `..`"),
        Kind::HardLink(target) => {
            let message = format!("a hard link to {}, which is not read again", name_of(&target.path));
            Notice::new(&path(), Cause::UnfollowedLink, message)
        }
        Kind::Special => Notice::special_file(&path()),
        Kind::Sparse => unsupported("a sparse entry"),
        Kind::Tail => unsupported("the entry is continued from another volume"),
        _ if entry.size > limit => Fault::too_large(limit).at(&path()),
        _ => return Ok(true),
    })
}

impl Tar {
    pub(super) fn new(bytes: Box<dyn BufRead + Send>, is_gzipped: bool) -> Self {
        let entries = Entries::new(if is_gzipped { Box::new(Inflated::new(bytes)) } else { bytes });
        Self { entries, is_gzipped, is_damaged: false, names: HashSet::new() }
    }

    fn take(&mut self, entry: &Entry, archive: &Path, listing: &mut Listing<'_>) -> io::Result<()> {
        if !choose(entry, archive, listing).map_err(|notice| listing.notice(notice)).unwrap_or(false) {
            return self.entries.skip_data(entry.size);
        }
        let (bytes, path) = (self.entries.read_data(entry.size)?, entry_path(archive, &entry.name.path));
        let hash = self.names.hasher().hash_one(entry.name.path.as_os_str());
        let is_new = if self.names.len() < MAX_NAMES { self.names.insert(hash) } else { !self.names.contains(&hash) };
        if !is_new {
            listing.notice(Notice::new(&path, Cause::RepeatedEntry, "this name comes again, and each is read"));
        }
        listing.add(path, Identity::None, What::File(Box::new(Unpacked(bytes))));
        Ok(())
    }

    /// Lists a portion, and says whether more may follow.
    fn list_some(&mut self, path: &Path, listing: &mut Listing<'_>) -> Result<bool, Fault> {
        let end = self.entries.position.saturating_add(PORTION);
        while self.entries.position < end {
            let (is_first, step) = (self.entries.position == 0, self.entries.step());
            let is_short = (1..BLOCK as u64).contains(&self.entries.position);
            if self.is_gzipped && is_first && (is_short || matches!(step, Ok(Step::Damage))) {
                return Err(Format::Other("gzip that holds no tar").refusal());
            }
            match step.map_err(explain)? {
                Step::Entry(entry) => self.take(&entry, path, listing).map_err(explain)?,
                Step::Damage if !std::mem::replace(&mut self.is_damaged, true) => {
                    let message = "damaged archive: a header is malformed or too long, so entries may be missing";
                    listing.notice(Notice::new(path, Cause::BadArchive, message));
                }
                Step::Damage | Step::Passed => {}
                Step::End => return Ok(false),
            }
        }
        Ok(true)
    }
}

fn explain(error: io::Error) -> Fault {
    if error.kind() == io::ErrorKind::UnexpectedEof {
        Fault::Refused(Cause::BadArchive, "truncated archive: only the entries before the cut were read".into())
    } else {
        Fault::in_archive(error)
    }
}

impl Source for Tar {
    fn list(mut self: Box<Self>, path: &Path, listing: &mut Listing<'_>) {
        match self.list_some(path, listing) {
            Ok(true) => listing.add(path.into(), Identity::None, What::Source(self)),
            Ok(false) => {}
            Err(fault) => listing.notice(fault.at(path)),
        }
    }
}
