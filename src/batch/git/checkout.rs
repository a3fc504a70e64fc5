//! What a walk needs to know of a work tree: Git's exclusions, and the tracked files, to which they do not apply.

use std::{
    io,
    path::{Path, PathBuf},
    sync::{Arc, OnceLock},
};

use super::{
    Location, Lookups, Objects, Repository,
    config::{self, Config},
    index::{self, Entry},
};
use crate::batch::{
    format::{is_archive, is_java, is_other_archive},
    paths::from_bytes,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::batch) enum Tracked {
    No,
    /// A file, a link or a submodule.
    Itself,
    /// A directory that holds tracked files.
    Within,
}

pub(in crate::batch) struct Checkout {
    top: PathBuf,
    location: Option<Location>,
    /// The index is read only once one of Git's rules has matched.
    index: OnceLock<io::Result<Index>>,
}

#[derive(Default)]
struct Index {
    /// Those that can lead to Java, sorted.
    entries: Vec<Entry>,
    /// For what lies in the directories of a sparse index.
    trees: Option<(Objects, Lookups)>,
}

impl Checkout {
    pub fn at(top: &Path) -> Self {
        Self { top: top.into(), location: Location::of_work_tree(top), index: OnceLock::new() }
    }

    pub fn top(&self) -> &Path {
        &self.top
    }

    /// The files with rules for the whole work tree, the weakest first. They need not exist.
    pub fn exclude_files(&self, faults: &mut Vec<String>) -> Vec<PathBuf> {
        // Without a Git directory, as under Jujutsu, the user's settings still hold.
        let location = self.location.clone().unwrap_or_else(|| Location { git_directory: self.top.join(".git") });
        let config = Repository::open(&location).and_then(|repository| Config::of(&repository));
        let config = config.map_err(|error| faults.push(format!("core.excludesFile is unknown: {error}"))).ok();
        let excludes = match config.as_ref().and_then(|config| config.last("core", b"", "excludesfile")) {
            Some(value) => config::expand_path(value),
            None => config::user_file("ignore"),
        };
        let own = location.common_directory().join("info/exclude");
        excludes.map(|file| self.top.join(file)).into_iter().chain([own]).collect()
    }

    pub fn tracks(&self, real: &Path) -> Result<Tracked, String> {
        let Ok(relative) = real.strip_prefix(&self.top) else { return Ok(Tracked::No) };
        let index = self.index.get_or_init(|| self.read_index()).as_ref().map_err(io::Error::to_string)?;
        index.tracks(relative.iter().map(|part| part.as_encoded_bytes()).collect::<Vec<_>>().join(&b'/'))
    }

    fn read_index(&self) -> io::Result<Index> {
        let Some(location) = &self.location else { return Ok(Index::default()) };
        let repository = Repository::open(location)?;
        let mut entries = index::read(&repository)?;
        entries.retain(|entry| {
            let name = from_bytes(&entry.path);
            !entry.object.is_file() || is_java(&name) || is_archive(&name) || is_other_archive(&name)
        });
        entries.sort_by(|a, b| a.path.cmp(&b.path));
        let is_sparse = entries.iter().any(|entry| entry.object.is_tree());
        let objects = is_sparse.then(|| repository.objects(Arc::default())).transpose()?;
        Ok(Index { entries, trees: objects.map(|objects| (objects, Lookups::default())) })
    }
}

impl Index {
    fn tracks(&self, mut name: Vec<u8>) -> Result<Tracked, String> {
        let place_of = |name: &[u8]| self.entries.partition_point(|entry| *entry.path < *name);
        let place = place_of(&name);
        if self.entries.get(place).is_some_and(|entry| *entry.path == *name) {
            return Ok(Tracked::Itself);
        }
        if let Some((objects, lookups)) = &self.trees
            && let Some(directory) = self.entries[..place].last().filter(|entry| entry.object.is_tree())
            && let Some(below) = name.strip_prefix(&*directory.path)
        {
            let found = lookups.find(objects, directory.object.id, Path::new(&from_bytes(below)));
            return Ok(match found.map_err(|fault| fault.into_refusal().message)? {
                Some(object) if object.is_tree() => Tracked::Within,
                Some(_) => Tracked::Itself,
                None => Tracked::No,
            });
        }
        name.push(b'/');
        let holds_some = self.entries.get(place_of(&name)).is_some_and(|entry| entry.path.starts_with(&name));
        Ok(if holds_some { Tracked::Within } else { Tracked::No })
    }
}
