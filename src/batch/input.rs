//! What the walk hands to the threads.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use zip::read::ZipArchiveMetadata;

use super::Notice;

/// Something to lex.
pub(super) enum Input {
    /// A file, or a pipe with a name such as `/dev/fd/63`.
    File(PathBuf),
    Stdin,
    Entry(Entry),
}

pub(super) struct Archive {
    pub(super) path: PathBuf,
    pub(super) directory: Arc<ZipArchiveMetadata>,
}

pub(super) struct Entry {
    pub(super) archive: Arc<Archive>,
    pub(super) index: usize,
    pub(super) path: PathBuf,
}

impl Input {
    pub(super) fn path(&self) -> &Path {
        match self {
            Self::File(path) | Self::Entry(Entry { path, .. }) => path,
            Self::Stdin => Path::new("-"),
        }
    }
}

/// Notices travel with the inputs, and so keep their place in the order.
pub(super) type Found = Result<Input, Notice>;

pub(super) fn path_of(found: &Found) -> &Path {
    found.as_ref().map_or_else(Notice::path, Input::path)
}
