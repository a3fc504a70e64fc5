//! Recognizes a file that a scan reaches a second time, through another path or a link.

use std::{
    collections::HashSet,
    hash::{BuildHasher, RandomState},
    path::{Path, PathBuf},
};

use super::roots::{Form, Root};

/// The real paths met so far, as 128-bit hashes, which take a fraction of their memory.
#[derive(Default)]
pub(super) struct Seen {
    hashes: HashSet<[u64; 2]>,
    keys: [RandomState; 2],
    /// The last directory and its real path. Files come directory by directory, and resolving one is slow.
    directory: Option<(PathBuf, PathBuf)>,
}

impl Seen {
    /// A record, if anything can be reached twice. Other scans need no memory of their files.
    pub(super) fn if_needed(roots: &[Root], follow: bool) -> Option<Self> {
        let mut seen = Self::default();
        (follow || roots.len() > 1 && seen.overlap(roots)).then_some(seen)
    }

    fn overlap(&mut self, roots: &[Root]) -> bool {
        let on_disk = roots.iter().filter(|root| root.form.as_ref().is_ok_and(|&form| form != Form::Stdin));
        let mut real: Vec<PathBuf> = on_disk.map(|root| self.real_path(&root.path, root.is_link)).collect();
        real.sort();
        real.windows(2).any(|pair| pair[1].starts_with(&pair[0]))
    }

    /// Records a path, or with `follow` the target of the link there, and says whether it is new.
    pub(super) fn insert(&mut self, path: &Path, follow: bool) -> bool {
        let real = self.real_path(path, follow);
        self.hashes.insert(self.keys.each_ref().map(|key| key.hash_one(real.as_os_str())))
    }

    /// Whether the directory that `link` leads to was entered through a link before.
    /// Walking it again would find nothing new, and nested links would multiply the walks.
    pub(super) fn repeats_directory(&mut self, link: &Path) -> bool {
        let is_loop = self.real_path(link, false).starts_with(self.real_path(link, true));
        !is_loop && !self.insert(link, true)
    }

    fn real_path(&mut self, path: &Path, follow: bool) -> PathBuf {
        let resolve = |path: &Path| Path::new(".").join(path).canonicalize().unwrap_or_else(|_| path.into());
        let (Some(parent), Some(name), false) = (path.parent(), path.file_name(), follow) else {
            return resolve(path);
        };
        self.directory.take_if(|(directory, _)| directory.as_os_str() != parent.as_os_str());
        self.directory.get_or_insert_with(|| (parent.into(), resolve(parent))).1.join(name)
    }
}
