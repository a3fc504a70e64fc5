//! The files of a call, chosen as ctags chooses them: by `--exclude` alone, with links followed.

use std::{
    collections::HashSet,
    fs,
    io::{self, Read},
    path::{Path, PathBuf},
};

use globset::{GlobBuilder, GlobSet};
use jlscan::batch::Scan;
use walkdir::WalkDir;

use super::call::{Foreign, Settings};
use crate::cli::messages::{Level, say};

pub(super) const LARGEST_FILE: u64 = Scan::DEFAULT_MAX_FILESIZE;

pub(super) struct Excluded(GlobSet);

impl Excluded {
    pub(super) fn of(settings: &Settings) -> Result<Self, Foreign> {
        let globs = settings.excluded.iter().map(|pattern| {
            // For `fnmatch`, two stars are one, and braces are text.
            let mut glob = String::new();
            for character in pattern.chars() {
                match character {
                    '*' if glob.ends_with('*') => {}
                    '{' | '}' => glob.extend(['[', character, ']']),
                    _ => glob.push(character),
                }
            }
            let built = GlobBuilder::new(&glob).build().ok().filter(|_| !pattern.contains("[:"));
            built.ok_or_else(|| Foreign(format!("--exclude={pattern}")))
        });
        GlobSet::new(globs.collect::<Result<Vec<_>, _>>()?).map(Self).map_err(|_| Foreign("so many --exclude".into()))
    }

    pub(super) fn has(&self, path: &Path) -> bool {
        // `--exclude=.*` is not meant for the current directory.
        path.file_name().is_some_and(|name| self.0.is_match(name) || self.0.is_match(path))
    }
}

/// In the order of the call, and by name within a directory.
pub(super) fn list(roots: &[PathBuf], settings: &Settings, excluded: &Excluded) -> Vec<PathBuf> {
    let (mut files, mut linked) = (Vec::new(), HashSet::new());
    for root in roots.iter().filter(|root| !excluded.has(root) && (settings.follows_links || !root.is_symlink())) {
        if !root.is_dir() {
            files.push(root.clone());
            continue;
        }
        let spelled =
            |path: &Path| path.strip_prefix(if root.as_os_str() == "." { "." } else { "" }).unwrap_or(path).to_owned();
        let depth = if settings.recurses { settings.max_depth } else { 0 };
        let walk = WalkDir::new(root).follow_links(settings.follows_links).max_depth(depth).sort_by_file_name();
        let is_taken = |entry: &walkdir::DirEntry| {
            // Links to links could else spell more paths than there is time for.
            let is_link = entry.path_is_symlink() && entry.file_type().is_dir();
            entry.depth() == 0
                || !excluded.has(&spelled(entry.path()))
                    && (!is_link || linked.insert(entry.path().canonicalize().ok()))
        };
        for entry in walk.into_iter().filter_entry(is_taken) {
            match entry {
                Ok(entry) => files.extend(entry.file_type().is_file().then(|| spelled(entry.path()))),
                Err(error)
                    if error.loop_ancestor().is_some()
                        || error.path().is_some_and(|path| excluded.has(&spelled(path))) => {}
                Err(error) => say(Level::Warning, &error.to_string()),
            }
        }
    }
    files
}

pub(super) fn read(path: &Path, content: &mut Vec<u8>) -> io::Result<()> {
    // A pipe or a device could keep the reply waiting for ever.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    content.clear();
    let size = fs::File::open(path)?.take(LARGEST_FILE + 1).read_to_end(content)?;
    if size as u64 > LARGEST_FILE { Err(io::Error::other(too_large())) } else { Ok(()) }
}

pub(super) fn too_large() -> String {
    format!("the file has more than {} MiB", LARGEST_FILE >> 20)
}
