//! The ignore files that are in force in a directory.

use std::{
    ffi::OsStr,
    hash::{DefaultHasher, Hash, Hasher},
    io,
    path::Path,
    sync::Arc,
};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::globs::spans_directories;
use crate::batch::{
    git::{Checkout, Location},
    paths::{MAX_PATH, name_of},
    untrusted,
};

/// For all the ignore files that are in force in one directory. Compiled, rules take hundreds of times their size.
const MAX_BYTES: usize = 1 << 20;
/// The most rules of one file that a warning names.
const MAX_FAULTS: usize = 10;

/// The kinds of ignore file. A later kind overrules an earlier one, and within a kind the deeper file does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Rank {
    Git,
    Ignore,
    Rgignore,
}

/// Which of the names that bring rules a directory has.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::batch) struct Marks([bool; Self::NAMES.len()]);

impl Marks {
    const NAMES: [&str; 5] = [".git", ".jj", ".gitignore", ".ignore", ".rgignore"];

    pub fn note(&mut self, name: &OsStr) {
        self.0.iter_mut().zip(Self::NAMES).for_each(|(has, mark)| *has |= name == mark);
    }

    fn probe(directory: &Path) -> Self {
        Self(Self::NAMES.map(|name| directory.join(name).exists()))
    }
}

struct RuleFile {
    rank: Rank,
    matcher: Gitignore,
    /// A hash of the text, which is all that matters unless a rule spans directories.
    digest: u64,
    spans_directories: bool,
    bytes: usize,
}

pub(in crate::batch) enum Verdict {
    /// A rule with `!` takes it, even if its name is hidden.
    Taken,
    Ignored,
    IgnoredUnlessTracked,
}

#[derive(Clone, Default)]
pub(in crate::batch) struct Rules {
    /// The weakest first.
    files: Vec<Arc<RuleFile>>,
    /// As for ripgrep, `.gitignore` counts only in a repository.
    is_in_repository: bool,
    pub checkout: Option<Arc<Checkout>>,
}

impl Rules {
    /// The rules of the directories around the one with this real path. Rules that were not understood go to `faults`.
    pub fn above(real: &Path, faults: &mut Vec<String>) -> Arc<Self> {
        let ancestors: Vec<&Path> = real.ancestors().skip(1).collect();
        let enter = |rules: Arc<Self>, directory| rules.enter(directory, directory, Marks::probe(directory), faults);
        ancestors.into_iter().rev().fold(Arc::default(), enter)
    }

    /// Adds the rules of a directory. `route` is its absolute path by the links that led there.
    pub fn enter(self: Arc<Self>, route: &Path, real: &Path, marks: Marks, faults: &mut Vec<String>) -> Arc<Self> {
        if marks == Marks::default() {
            return self;
        }
        let mut rules = Arc::unwrap_or_clone(self);
        let Marks([has_git, has_jj, has_gitignore, has_ignore, has_rgignore]) = marks;
        if has_git || has_jj {
            rules.files.retain(|file| file.rank != Rank::Git);
            rules.is_in_repository = true;
            let checkout = Checkout::at(real);
            checkout.exclude_files(faults).iter().for_each(|file| rules.add(Rank::Git, route, file, faults));
            rules.checkout = Some(Arc::new(checkout));
        }
        let own = [
            (has_gitignore && rules.is_in_repository, Rank::Git, ".gitignore"),
            (has_ignore, Rank::Ignore, ".ignore"),
            (has_rgignore, Rank::Rgignore, ".rgignore"),
        ];
        for (_, rank, name) in own.into_iter().filter(|&(is_there, ..)| is_there) {
            rules.add(rank, route, &real.join(name), faults);
        }
        Arc::new(rules)
    }

    /// The same rules behind a link, where another repository may be the one that tracks the files.
    pub fn through_link(self: Arc<Self>, target: &Path) -> Arc<Self> {
        if self.checkout.as_ref().is_none_or(|checkout| target.starts_with(checkout.top())) {
            return self;
        }
        let checkout = Location::around(target).map(|(_, top)| Arc::new(Checkout::at(top)));
        Arc::new(Self { checkout, ..Arc::unwrap_or_clone(self) })
    }

    fn add(&mut self, rank: Rank, directory: &Path, file: &Path, faults: &mut Vec<String>) {
        let bytes_left = MAX_BYTES - self.files.iter().map(|file| file.bytes).sum::<usize>();
        let bytes = match untrusted::read(file, bytes_left as u64) {
            Ok(Some(bytes)) => bytes,
            Err(error) if error.kind() == io::ErrorKind::FileTooLarge => {
                let limit = format!("ignore files may have {MAX_BYTES} bytes together");
                return faults.push(format!("{}: disregarded, since {limit}", name_of(file)));
            }
            _ => return,
        };
        let text = String::from_utf8_lossy(&bytes);
        let mut builder = GitignoreBuilder::new(directory);
        let mut count = 0;
        for (number, line) in (1..).zip(text.trim_start_matches('\u{FEFF}').lines()) {
            // Groups are compiled by recursion, so a line of them could exhaust the stack.
            let fault = match line.len() > MAX_PATH && !line.starts_with('#') {
                true => Some("longer than any path".into()),
                false => builder.add_line(None, line).err().map(|error| error.to_string()),
            };
            if let Some(fault) = fault.filter(|_| count < MAX_FAULTS) {
                faults.push(format!("{}: line {number}: {fault}", name_of(file)));
                count += 1;
            }
        }
        match builder.build() {
            Ok(matcher) if matcher.is_empty() => {}
            Ok(matcher) => {
                let mut digest = DefaultHasher::new();
                text.hash(&mut digest);
                let spans_directories = text.lines().any(|line| !line.starts_with('#') && spans_directories(line));
                let place = self.files.partition_point(|file| file.rank <= rank);
                let file = RuleFile { rank, matcher, digest: digest.finish(), spans_directories, bytes: bytes.len() };
                self.files.insert(place, Arc::new(file));
            }
            Err(error) => faults.push(format!("{}: {:.200}", name_of(file), error.to_string())),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    pub fn decide(&self, route: &Path, is_directory: bool) -> Option<Verdict> {
        self.files.iter().rev().find_map(|file| match file.matcher.matched(route, is_directory) {
            ignore::Match::None => None,
            ignore::Match::Whitelist(_) => Some(Verdict::Taken),
            ignore::Match::Ignore(_) if file.rank == Rank::Git => Some(Verdict::IgnoredUnlessTracked),
            ignore::Match::Ignore(_) => Some(Verdict::Ignored),
        })
    }

    /// Whether the choice of a file can depend on the directories in its path.
    pub fn span_directories(&self) -> bool {
        self.files.iter().any(|file| file.spans_directories)
    }
}

/// Rules that hash alike choose alike, unless they span directories.
impl Hash for Rules {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.is_in_repository.hash(state);
        self.files.iter().for_each(|file| (file.rank, file.digest).hash(state));
    }
}
