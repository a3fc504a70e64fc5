//! Which files a scan takes: by name, by glob and by ignore files.

use std::{
    env,
    ffi::OsStr,
    path::Path,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
};

use ignore::{
    IncrementalIgnore, WalkBuilder,
    overrides::{Override, OverrideBuilder},
};

/// A matcher remembers every directory that it has seen, so it is replaced after this many.
const DIRECTORIES_PER_MATCHER: usize = 4096;

fn ends_in(name: &OsStr, extension: &str) -> bool {
    let name = name.as_encoded_bytes();
    name[name.len().saturating_sub(extension.len())..].eq_ignore_ascii_case(extension.as_bytes())
}

pub(super) fn is_java(name: &OsStr) -> bool {
    ends_in(name, ".java")
}

pub(super) fn is_archive(name: &OsStr) -> bool {
    [".zip", ".jar", ".srcjar"].iter().any(|extension| ends_in(name, extension))
}

fn is_hidden(relative: &Path) -> bool {
    relative.iter().any(|name| name.as_encoded_bytes().starts_with(b".") && name != "." && name != "..")
}

#[derive(Clone, Debug, Default)]
pub(super) struct Filter {
    globs: Option<Override>,
    pub(super) hidden: bool,
    pub(super) no_ignore: bool,
    pub(super) follow: bool,
    pub(super) archives: bool,
}

impl Filter {
    pub(super) fn set_globs(&mut self, globs: impl IntoIterator<Item = impl AsRef<str>>) -> Result<(), ignore::Error> {
        let mut builder = None;
        for glob in globs {
            let new = || OverrideBuilder::new(env::current_dir().unwrap_or_default());
            builder.get_or_insert_with(new).add(glob.as_ref())?;
        }
        self.globs = builder.map(|builder| builder.build()).transpose()?;
        Ok(())
    }

    pub(super) fn has_globs(&self) -> bool {
        self.globs.is_some()
    }

    /// A filter that hides nothing.
    pub(super) fn lifted(&self) -> Self {
        Self { globs: None, hidden: true, no_ignore: true, archives: true, follow: self.follow }
    }

    /// The rules that may have hidden a file, given its path below the root, and how to lift them.
    pub(super) fn blame(&self, relative: &Path, is_archived: bool) -> &'static str {
        if is_archived && !self.archives {
            "some are in archives (use --archives)"
        } else if self.has_globs() {
            "globs or ignore rules hid some (see --glob and --no-ignore)"
        } else if !self.hidden && is_hidden(relative) {
            "some are hidden (use --hidden)"
        } else {
            "ignore rules hid some (use --no-ignore)"
        }
    }

    /// The rules for the tree at `root`, unless nothing can be hidden.
    pub(super) fn rules(&self, root: &Path) -> Option<Rules> {
        if self.hidden && self.no_ignore && !self.has_globs() {
            return None;
        }
        let mut builder = WalkBuilder::new(root);
        builder.standard_filters(!self.no_ignore).hidden(!self.hidden);
        if !self.no_ignore {
            builder.add_custom_ignore_filename(".rgignore");
        }
        if let Some(globs) = &self.globs {
            builder.overrides(globs.clone());
        }
        let fresh = builder.build_matchers().pop()?;
        let may_hide = Arc::new(AtomicBool::new(self.has_globs() || !self.no_ignore && has_rules_above(root)));
        Some(Rules { matcher: fresh.clone(), fresh, directories: 0, may_hide })
    }

    /// Whether to take the entry `name` of `archive`, whose whole path is `path`.
    /// A glob can match either, or choose the archive with all that is in it.
    pub(super) fn takes_entry(&self, archive: &Path, name: &Path, path: &Path) -> bool {
        let shown = self.hidden || !is_hidden(name);
        let Some(globs) = &self.globs else { return shown };
        // Matched as a directory, a path is ignored only by a glob with `!`, and not for lack of a match.
        let excludes = |path: &Path| globs.matched(path, true).is_ignore();
        let includes = |path: &Path| globs.matched(path, false).is_whitelist();
        let depth = name.components().count();
        if name.ancestors().take(depth).chain(path.ancestors().take(depth)).any(excludes) {
            return false;
        }
        includes(name) || includes(path) || shown && (globs.num_whitelists() == 0 || includes(archive))
    }
}

fn has_rules_above(root: &Path) -> bool {
    let has_rules = |directory: &Path| {
        [".git", ".jj", ".gitignore", ".ignore", ".rgignore"].iter().any(|name| directory.join(name).exists())
    };
    root.canonicalize().map_or(true, |root| root.ancestors().any(has_rules))
}

/// The globs and ignore files of one tree.
pub(super) struct Rules {
    matcher: IncrementalIgnore,
    fresh: IncrementalIgnore,
    directories: usize,
    /// False until the walk lists a hidden name, as every ignore file has. The matcher, which probes each
    /// directory for six files, is not asked before that.
    may_hide: Arc<AtomicBool>,
}

impl Rules {
    /// What the walk must set when it lists a hidden name, before it asks about anything in that directory.
    pub(super) fn may_hide(&self) -> Arc<AtomicBool> {
        self.may_hide.clone()
    }

    /// Whether a path below the root is left out, and what was wrong with ignore files read on the way.
    pub(super) fn hides(&mut self, relative: &Path, is_directory: bool) -> (bool, Option<ignore::Error>) {
        if !self.may_hide.load(Relaxed) {
            return (false, None);
        }
        self.directories += usize::from(is_directory);
        if self.directories > DIRECTORIES_PER_MATCHER {
            (self.matcher, self.directories) = (self.fresh.clone(), 0);
            // This reads the ignore files above the path again; their faults have been reported.
            self.matcher.matched(relative, is_directory);
        }
        let (found, fault) = self.matcher.matched_with_errors(relative, is_directory);
        (found.is_ignore(), fault)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rules_outlast_their_matcher() {
        let tree = tempfile::TempDir::new().unwrap();
        std::fs::write(tree.path().join(".ignore"), "gone*").unwrap();
        let mut rules = Filter::default().rules(tree.path()).unwrap();
        for number in 0..DIRECTORIES_PER_MATCHER {
            assert!(rules.hides(format!("a/gone{number}").as_ref(), true).0);
            assert!(!rules.hides(format!("a/kept{number}").as_ref(), true).0);
        }
    }
}
