//! The globs that the user gave.

use std::{
    env,
    path::{Component, Path, PathBuf},
};

use ignore::{
    Match,
    gitignore::{Gitignore, GitignoreBuilder},
};

/// Written as ignore rules, but with the sense reversed: a plain glob takes, and one with `!` leaves out.
#[derive(Clone, Debug)]
pub(super) struct Globs {
    set: Gitignore,
    texts: Vec<String>,
    current_directory: PathBuf,
}

/// Whether a rule looks at more of a path than its last name.
pub(super) fn spans_directories(rule: &str) -> bool {
    rule.trim_start_matches('!').trim_start_matches("**/").trim_end().trim_end_matches('/').contains('/')
}

fn compile(texts: &[String]) -> Result<Gitignore, ignore::Error> {
    let mut builder = GitignoreBuilder::new(".");
    builder.allow_unclosed_class(false);
    texts.iter().try_for_each(|text| builder.add_line(None, text).map(drop))?;
    builder.build()
}

impl Globs {
    pub(super) fn new(mut texts: Vec<String>) -> Result<Self, ignore::Error> {
        // Paths are printed with `./`, so users write it. As a rule it would never match.
        for text in &mut texts {
            let start = usize::from(text.starts_with('!'));
            if text[start..].starts_with("./") {
                text.remove(start);
            }
        }
        Ok(Self { set: compile(&texts)?, texts, current_directory: env::current_dir().unwrap_or_default() })
    }

    /// Whether files that match no glob are left out.
    pub(super) fn are_exclusive(&self) -> bool {
        self.set.num_ignores() > 0
    }

    pub(super) fn span_directories(&self) -> bool {
        self.texts.iter().any(|text| spans_directories(text))
    }

    /// The path as globs see it.
    fn relative(&self, path: &Path) -> PathBuf {
        let path = path.strip_prefix(&self.current_directory).unwrap_or(path);
        path.components().filter(|&part| part != Component::CurDir).collect()
    }

    /// Whether the last glob that matches one of these names of a thing takes it.
    pub(super) fn decide(&self, names: &[&Path], is_directory: bool) -> Option<bool> {
        let decide = |name: &&Path| match self.set.matched(self.relative(name), is_directory) {
            Match::None => None,
            Match::Ignore(glob) => Some((glob.original(), true)),
            Match::Whitelist(glob) => Some((glob.original(), false)),
        };
        let place = |glob: &str| self.texts.iter().rposition(|text| text.trim_end() == glob.trim_end());
        let later = |a: (_, bool), b: (_, bool)| if a.1 != b.1 && place(b.0) > place(a.0) { b } else { a };
        names.iter().filter_map(decide).reduce(later).map(|(_, takes)| takes)
    }

    /// The globs that can match nothing under `root` because it is outside the current directory.
    pub(super) fn unmatchable(&self, root: &Path) -> impl Iterator<Item = &str> {
        // The paths under such a root include those that are made relative.
        let is_around = root.has_root() && self.current_directory.starts_with(root);
        let root = self.relative(root);
        let is_outside = root.has_root() && !is_around || root.components().any(|part| part == Component::ParentDir);
        self.texts.iter().map(String::as_str).filter(move |text| is_outside && !may_match_below(text, &root))
    }
}

/// Matches the directories of `root` against as many leading parts of the glob.
fn may_match_below(glob: &str, root: &Path) -> bool {
    let glob = glob.strip_prefix('!').unwrap_or(glob).trim_end().trim_end_matches('/');
    if !glob.contains('/') {
        return true;
    }
    let parts: Vec<&str> = glob.trim_start_matches('/').split('/').collect();
    let depth = root.components().count();
    let fixed = parts.iter().take(depth).take_while(|&&part| part != "**").count();
    if fixed == 0 || fixed == parts.len() {
        return fixed == 0;
    }
    // A last name keeps the start from being taken for a path that the glob names whole.
    let start: PathBuf = root.iter().take(fixed).chain(["x".as_ref()]).collect();
    compile(&[format!("/{}/x", parts[..fixed].join("/"))]).map_or(true, |set| !set.matched(start, true).is_none())
}
