//! Lists the Java entries of a zip archive, and opens them on any thread.

use std::{
    io::{self, BufRead, Seek, SeekFrom},
    path::{Path, PathBuf},
    sync::Arc,
};

use zip::{ZipArchive, ZipReadOptions, read::ZipArchiveMetadata, result::ZipError};

use super::{
    entries,
    stored::{Bytes, Stored},
    zip_count::Recounted,
};
use crate::batch::{
    Cause, Notice,
    buffer::{Buffer, Fault},
    paths::{entry_path, unpacked_name},
    source::{Content, Handle, Identity, Listing, What},
};

struct Zip {
    path: PathBuf,
    stored: Stored,
    directory: Arc<ZipArchiveMetadata>,
}

struct Entry {
    zip: Arc<Zip>,
    index: usize,
}

/// Keeps an error of the system as it is, so that it is not taken for damage.
fn plain(error: ZipError) -> io::Error {
    match error {
        ZipError::Io(error) => error,
        other => io::Error::other(other),
    }
}

pub(super) fn list(
    path: &Path,
    stored: Stored,
    mut bytes: Box<dyn Bytes>,
    listing: &mut Listing<'_>,
) -> io::Result<()> {
    let starts_as_zip = bytes.fill_buf()?.starts_with(b"PK\x03\x04");
    let mut unclaimed = bytes.seek(SeekFrom::End(0))?;
    let archive = ZipArchive::new(Recounted::new(bytes)?).map_err(plain)?;
    // What precedes an archive is taken for a launcher. But a cut through a stored jar leaves that jar's ending last.
    if starts_as_zip && archive.offset() > 0 {
        let message = "truncated, or several archives joined: only the zip at its end is read";
        listing.notice(Notice::new(path, Cause::BadArchive, message));
    }
    let zip = Arc::new(Zip { path: path.into(), stored, directory: archive.metadata() });
    let mut listed = Vec::new();
    for index in 0..zip.directory.len() {
        let entry = zip.directory.entry(index).map_err(plain)?;
        // Windows tools have written backslashes, which unpacking takes for slashes.
        let name = entry.name().map_err(plain)?.replace('\\', "/");
        if name.ends_with('/') {
            continue;
        }
        let name = unpacked_name(name.as_bytes());
        let what = match entries::choose(path, &name, entry.is_symlink(), listing) {
            Ok(false) => continue,
            Ok(true) => What::File(Box::new(Entry { zip: zip.clone(), index })),
            Err(notice) => What::Notice(Box::new(notice)),
        };
        // Entries that share their bytes could inflate a small archive without end.
        unclaimed = unclaimed
            .checked_sub(entry.compressed_size())
            .ok_or_else(|| io::Error::other("its entries claim more bytes than it has"))?;
        listed.push((entry_path(path, &name).into_os_string(), what));
    }
    // Of equal names the last comes first, and is the one that stays.
    listed.reverse();
    listed.sort_by(|(a, _), (b, _)| a.cmp(b));
    let count = listed.len();
    listed.dedup_by(|(a, _), (b, _)| a == b);
    if listed.len() < count || zip.directory.has_duplicate_names() {
        listing.notice(Notice::new(path, Cause::RepeatedEntry, "of entries with one name, only the last is read"));
    }
    listed.into_iter().for_each(|(path, what)| listing.add(path.into(), Identity::None, what));
    Ok(())
}

impl Content for Entry {
    fn read<'a>(&'a self, _: &Path, handle: &mut Handle, buffer: &'a mut Buffer) -> Result<&'a [u8], Fault> {
        let zip = &self.zip;
        let open = || Ok((zip.clone(), zip.stored.open(&zip.path, 8 << 10)?));
        let (_, bytes) = handle.get_or_open(|(last, _): &(_, _)| Arc::ptr_eq(last, zip), open)?;
        let content = zip.directory.entry(self.index).and_then(|entry| entry.with_reader(bytes, ZipReadOptions::new()));
        let content = content.map_err(|error| Fault::in_archive(plain(error)))?;
        // The zip crate fails an entry that outgrows this size, and tests the checksum only at its end.
        buffer.admit(content.size())?;
        buffer.read(content, 0).map_err(|fault| match fault {
            Fault::Io(error) => Fault::in_archive(error),
            refusal => refusal,
        })
    }
}
