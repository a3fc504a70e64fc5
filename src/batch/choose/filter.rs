//! The options that choose files, and the part of the choice that needs nothing but a path.

use std::{ffi::OsStr, path::Path};

use super::globs::Globs;
use crate::batch::{
    Cause, Notice,
    format::{is_archive, is_java},
    paths::entry_path,
};

fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") && name != "." && name != ".."
}

#[derive(Clone, Debug, Default)]
pub(in crate::batch) struct Filter {
    globs: Option<Globs>,
    pub hidden: bool,
    pub no_ignore: bool,
    pub follow: bool,
    pub archives: bool,
    pub java_only: bool,
}

impl Filter {
    pub fn set_globs(&mut self, globs: impl IntoIterator<Item = impl AsRef<str>>) -> Result<(), ignore::Error> {
        let texts: Vec<String> = globs.into_iter().map(|glob| glob.as_ref().into()).collect();
        self.globs = (!texts.is_empty()).then(|| Globs::new(texts)).transpose()?;
        Ok(())
    }

    /// A filter that hides nothing.
    pub fn lifted(&self) -> Self {
        Self { globs: None, hidden: true, no_ignore: true, archives: true, follow: self.follow, java_only: false }
    }

    /// The rules that may have hidden a file, given its path below the root, and how to lift them.
    pub fn blame(&self, relative: &Path, is_archived: bool) -> &'static str {
        if is_archived && !self.archives {
            "some are in archives (use --archives)"
        } else if self.globs.is_some() {
            "globs or ignore rules hid some (see --glob and --no-ignore)"
        } else if !self.hidden && relative.iter().any(is_hidden) {
            "some are hidden (use --hidden)"
        } else {
            "ignore rules hid some (use --no-ignore)"
        }
    }

    pub fn unmatchable_globs(&self, root: &Path) -> Vec<Notice> {
        let notice = |glob: &str| {
            let message = format!(
                "the glob {glob} cannot match here: globs are relative to the current directory, and this path \
                 is outside it (begin the glob with **/)"
            );
            Notice::new(root, Cause::UnmatchableGlob, message)
        };
        self.globs.iter().flat_map(|globs| globs.unmatchable(root)).map(notice).collect()
    }

    /// Whether the choice of a file can depend on the directories in its path.
    pub fn spans_directories(&self) -> bool {
        self.globs.as_ref().is_some_and(Globs::span_directories)
    }

    /// Whether the globs take a path or leave it out, if they decide.
    pub fn by_globs(&self, path: &Path, is_directory: bool) -> Option<bool> {
        let globs = self.globs.as_ref()?;
        globs.decide(&[path], is_directory).or((!is_directory && globs.are_exclusive()).then_some(false))
    }

    /// Whether a walk takes a file for the end of its name.
    pub fn takes_ending(&self, path: &Path) -> bool {
        is_java(path.as_os_str()) || self.archives && is_archive(path.as_os_str())
    }

    /// Whether to take a file that is itself a PATH.
    pub fn takes_named(&self, path: &Path) -> bool {
        let shows = || self.shows(path.file_name().unwrap_or_default());
        !self.java_only
            || self.takes_ending(path) && self.by_globs(path, is_archive(path.as_os_str())).unwrap_or_else(shows)
    }

    pub fn shows(&self, name: &OsStr) -> bool {
        self.hidden || !is_hidden(name)
    }

    /// Whether to take the entry `name` of `archive`, as a walk of the unpacked tree would.
    /// A glob can match the name or the whole path, or choose the archive with all that is in it.
    pub fn takes_entry(&self, archive: &Path, name: &Path, is_directory: bool) -> bool {
        let Some(globs) = &self.globs else { return name.iter().all(|part| self.shows(part)) };
        let decide = |name: &Path, is_directory| globs.decide(&[name, &entry_path(archive, name)], is_directory);
        let shows = |name: &Path| name.file_name().is_none_or(|last| self.shows(last));
        let is_chosen = || is_directory || !globs.are_exclusive() || globs.decide(&[archive], false) == Some(true);
        let mut directories = name.ancestors().skip(1).filter(|directory| !directory.as_os_str().is_empty());
        decide(name, is_directory).unwrap_or_else(|| shows(name) && is_chosen())
            && directories.all(|directory| decide(directory, true).unwrap_or_else(|| shows(directory)))
    }
}
