//! What a walk needs to know of a work tree: Git's exclusions, and the tracked files, to which they do not apply.

use std::{
    fs, io,
    path::{Path, PathBuf},
    sync::OnceLock,
};

use memchr::{memchr, memmem};

use super::repository::{Repository, output};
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
    repository: Option<Repository>,
    /// The tracked paths that can lead to Java, sorted. Git is asked only once one of its rules has matched.
    tracked: OnceLock<io::Result<Vec<Box<[u8]>>>>,
}

impl Checkout {
    pub fn at(top: &Path) -> Self {
        Self { top: top.into(), repository: Repository::of_work_tree(top), tracked: OnceLock::new() }
    }

    pub fn top(&self) -> &Path {
        &self.top
    }

    /// The files with rules for the whole work tree, the weakest first. They need not exist.
    pub fn exclude_files(&self) -> Vec<PathBuf> {
        let common = self.repository.as_ref().map(Repository::common_directory);
        let configured = common.as_ref().and_then(|common| self.configured_excludes(common));
        let excludes = configured.or_else(ignore::gitignore::gitconfig_excludes_path).map(|file| self.top.join(file));
        excludes.into_iter().chain(common.map(|common| common.join("info/exclude"))).collect()
    }

    /// Most repositories' own configuration cannot set `core.excludesFile`, and that spares them a process.
    fn configured_excludes(&self, common: &Path) -> Option<PathBuf> {
        let config = Some(common.join("config")).filter(|config| config.is_file())?;
        let text = fs::read(config).ok()?.to_ascii_lowercase();
        ["excludesfile", "include", "worktreeconfig"].iter().find_map(|word| memmem::find(&text, word.as_bytes()))?;
        let mut git = self.repository.as_ref()?.git(&self.top);
        let value = output(git.args(["config", "-z", "--path", "--get", "core.excludesFile"])).ok()?;
        Some(from_bytes(value.strip_suffix(b"\0")?).into_owned().into())
    }

    pub fn tracks(&self, real: &Path) -> Result<Tracked, &io::Error> {
        let Ok(relative) = real.strip_prefix(&self.top) else { return Ok(Tracked::No) };
        let tracked = self.tracked.get_or_init(|| self.list_tracked()).as_ref()?;
        let first_from = |name: &[u8]| tracked.get(tracked.partition_point(|path| **path < *name));
        let mut name = relative.iter().map(|part| part.as_encoded_bytes()).collect::<Vec<_>>().join(&b'/');
        if first_from(&name).is_some_and(|path| **path == *name) {
            return Ok(Tracked::Itself);
        }
        name.push(b'/');
        Ok(if first_from(&name).is_some_and(|path| path.starts_with(&name)) { Tracked::Within } else { Tracked::No })
    }

    fn list_tracked(&self) -> io::Result<Vec<Box<[u8]>>> {
        let has_index = |repository: &&Repository| repository.git_directory.join("index").is_file();
        let Some(repository) = self.repository.as_ref().filter(has_index) else { return Ok(Vec::new()) };
        let entries = output(repository.git(&self.top).args(["ls-files", "-z", "--stage"]))?;
        // Each is "MODE ID STAGE\tPATH", and the mode of a regular file begins with 100.
        let wanted = entries.split(|&byte| byte == 0).filter_map(|entry| {
            let path = &entry[memchr(b'\t', entry)? + 1..];
            let name = from_bytes(path);
            let is_wanted =
                !entry.starts_with(b"100") || is_java(&name) || is_archive(&name) || is_other_archive(&name);
            is_wanted.then(|| path.into())
        });
        Ok(wanted.collect())
    }
}
