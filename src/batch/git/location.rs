//! Finds a repository's directories, as gitrepository-layout(5) describes them.

use std::path::{Path, PathBuf};

use crate::batch::{paths::from_bytes, untrusted};

/// Where a repository is.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::batch) struct Location {
    /// Absolute. A linked work tree and a submodule have theirs elsewhere.
    pub git_directory: PathBuf,
}

/// Whether this is a bare repository, or the `.git` of a work tree.
pub(in crate::batch) fn is_git_directory(path: &Path) -> bool {
    // HEAD may be a link to a branch that has been packed.
    path.join("HEAD").symlink_metadata().is_ok_and(|head| !head.is_dir())
        && (path.join("objects").is_dir() || path.join("commondir").is_file())
}

/// The path that a one-line file gives after `label`, from the directory of that file.
fn read_pointer(file: &Path, label: &str) -> Option<PathBuf> {
    let text = untrusted::read(file, 1 << 16).ok()??;
    Some(file.parent()?.join(from_bytes(text.strip_prefix(label.as_bytes())?.trim_ascii())))
}

impl Location {
    /// The repository whose work tree has its top at this real path.
    pub fn of_work_tree(top: &Path) -> Option<Self> {
        let entry = top.join(".git");
        let git_directory = if entry.metadata().ok()?.is_dir() { entry } else { read_pointer(&entry, "gitdir:")? };
        Some(Self { git_directory })
    }

    /// The repository, bare or not, for the top of whose tree this real path stands.
    pub fn at(top: &Path) -> Option<Self> {
        Self::of_work_tree(top).or_else(|| is_git_directory(top).then(|| Self { git_directory: top.into() }))
    }

    /// The innermost repository around a real path, and its top.
    pub fn around(real: &Path) -> Option<(Self, &Path)> {
        real.ancestors().find_map(|top| Some((Self::at(top)?, top)))
    }

    /// Where the configuration and the objects are, which linked work trees share.
    pub fn common_directory(&self) -> PathBuf {
        read_pointer(&self.git_directory.join("commondir"), "").unwrap_or_else(|| self.git_directory.clone())
    }
}
