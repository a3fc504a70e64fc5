//! A repository whose format is known to be one that can be read.

use std::{io, path::PathBuf, sync::Arc};

use gix_hash::Kind as Hash;

use super::{Bases, Location, Objects, config::Config, malformed};

/// The extensions of git-config(1) that change nothing of what is read here, and those that `open` heeds.
const KNOWN_EXTENSIONS: [&str; 10] = [
    "compatobjectformat",
    "noop",
    "noop-v1",
    "objectformat",
    "partialclone",
    "preciousobjects",
    "refstorage",
    "relativeworktrees",
    "submodulepathconfig",
    "worktreeconfig",
];

pub(in crate::batch) struct Repository {
    pub(super) git_directory: PathBuf,
    pub(super) common_directory: PathBuf,
    pub(super) hash: Hash,
    pub(super) has_reftables: bool,
    pub(super) has_worktree_config: bool,
    is_partial: bool,
}

impl Repository {
    pub fn open(location: &Location) -> io::Result<Self> {
        let common_directory = location.common_directory();
        // Git takes the format from this file alone, without what it includes.
        let config = Config::of_file(&common_directory.join("config"))?;
        let unknown =
            |what: &str, value: &[u8]| malformed(format!("unknown {what} {:.60}", value.escape_ascii().to_string()));
        match config.last("core", b"", "repositoryformatversion") {
            None | Some(b"0") => {}
            Some(b"1") => {
                if let Some(name) = config.names("extensions").find(|name| !KNOWN_EXTENSIONS.contains(name)) {
                    return Err(unknown("extension", name.as_bytes()));
                }
            }
            Some(other) => return Err(unknown("format version", other)),
        }
        let hash = match config.last("extensions", b"", "objectformat") {
            None | Some(b"sha1") => Hash::Sha1,
            Some(b"sha256") => Hash::Sha256,
            Some(other) => return Err(unknown("object format", other)),
        };
        let has_reftables = match config.last("extensions", b"", "refstorage") {
            None | Some(b"files") => false,
            Some(b"reftable") => true,
            Some(other) => return Err(unknown("ref storage", other)),
        };
        let has_worktree_config = config.is_true("extensions", b"", "worktreeconfig");
        let is_partial =
            config.last("extensions", b"", "partialclone").is_some() || config.is_true_in_any("remote", "promisor");
        let git_directory = location.git_directory.clone();
        Ok(Self { git_directory, common_directory, hash, has_reftables, has_worktree_config, is_partial })
    }

    pub fn objects(&self, bases: Arc<Bases>) -> io::Result<Objects> {
        Objects::open(self.common_directory.join("objects"), self.hash, self.is_partial, bases)
    }
}
