//! What a tarball says of one entry.

use std::{
    io::{self, Read},
    path::{Path, PathBuf},
};

use tar::EntryType;

use super::entries;
use crate::batch::{
    Cause, Notice,
    buffer::Fault,
    paths::{entry_path, name_of, unpacked_name},
    source::Listing,
};

pub(super) struct Header {
    pub(super) name: PathBuf,
    kind: EntryType,
    /// How many bytes follow in the stream.
    pub(super) size: u64,
    link: Option<PathBuf>,
}

impl Header {
    pub(super) fn read(stream: &mut impl Read) -> io::Result<Option<Self>> {
        let mut archive = tar::Archive::new(stream);
        let Some(mut entry) = archive.entries()?.next().transpose()? else { return Ok(None) };
        let mut kind = entry.header().entry_type();
        let size = if kind.is_gnu_sparse() { entry.header().entry_size()? } else { entry.size() };
        let mut name = entry.path_bytes().into_owned();
        // Asked for its extensions, a global header would read its own content.
        let extensions = if kind.is_file() { entry.pax_extensions()? } else { None };
        for extension in extensions.into_iter().flatten().flatten() {
            if extension.key_bytes().starts_with(b"GNU.sparse.") {
                kind = EntryType::GNUSparse;
            }
            if extension.key_bytes() == b"GNU.sparse.name" {
                name = extension.value_bytes().into();
            }
        }
        // The oldest format marks a directory only so.
        let kind = if name.ends_with(b"/") { EntryType::Directory } else { kind };
        let link = entry.link_name_bytes().map(|link| unpacked_name(&link));
        Ok(Some(Self { name: unpacked_name(&name), kind, size, link }))
    }

    /// Whether to read the entry. A notice says what a walk would name and not read.
    pub(super) fn choose(&self, archive: &Path, listing: &Listing<'_>) -> Result<bool, Notice> {
        let is_no_file = self.kind.is_dir() || self.kind.is_pax_global_extensions();
        if is_no_file || !entries::choose(archive, &self.name, self.kind.is_symlink(), listing)? {
            return Ok(false);
        }
        let (path, limit) = (entry_path(archive, &self.name), listing.walk.max_filesize);
        Err(match self.kind {
            EntryType::Link => {
                let target = name_of(self.link.as_deref().unwrap_or(&self.name));
                Notice::new(&path, Cause::UnfollowedLink, format!("a hard link to {target}, which is not read again"))
            }
            EntryType::Char | EntryType::Block | EntryType::Fifo => Notice::special_file(&path),
            EntryType::GNUSparse => Fault::in_archive(io::Error::other("a sparse entry")).at(&path),
            _ if self.size > limit => Fault::too_large(limit).at(&path),
            _ => return Ok(true),
        })
    }
}
