//! Editors resolve a tag's path against the directory of its tags file.

use std::{
    env,
    path::{Component, Path, PathBuf},
};

pub(crate) struct Way {
    from: PathBuf,
    here: PathBuf,
}

impl Way {
    pub(crate) fn from_directory_of(file: &Path) -> Option<Self> {
        // A device such as /dev/stdout does not say where the file will be.
        if file.starts_with("/dev") || file.metadata().is_ok_and(|old| !old.is_file()) {
            return None;
        }
        let here = env::current_dir().ok()?.canonicalize().ok()?;
        Some(Self { from: here.join(file).parent()?.canonicalize().ok()?, here })
    }

    /// From there to a path. Each `..` in it is resolved by its spelling.
    pub(crate) fn shortest_to(&self, path: &Path) -> PathBuf {
        let mut to = PathBuf::new();
        for part in self.here.join(path).components() {
            if part == Component::ParentDir {
                to.pop();
            } else {
                to.push(part);
            }
        }
        let shared = self.from.components().zip(to.components()).take_while(|(from, to)| from == to).count();
        let up = self.from.components().skip(shared).map(|_| Path::new(".."));
        up.chain(to.iter().skip(shared).map(Path::new)).collect()
    }
}
