//! Lists one directory, under the rules that are in force there.

use std::{
    ffi::{OsStr, OsString},
    fs, io,
    path::{Path, PathBuf},
    sync::Arc,
};

use walkdir::FileType;

use super::{
    archive::{self, Archive},
    disk::{OnDisk, OpenDirectory},
    listing::{Listing, Source, What},
    stored::Stored,
    walk::Identity,
};
use crate::batch::{
    Cause, Notice,
    choose::{Marks, Rules, Verdict},
    format::{is_archive, is_java, is_other_archive},
    git::Tracked,
    paths::{self, Sequel, child, name_of, real_path},
};

pub(in crate::batch) struct Directory {
    parent: Option<Arc<Place>>,
    /// The real path, if a link leads here.
    target: Option<PathBuf>,
    reach: Reach,
}

/// How much of a directory is taken.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reach {
    All,
    /// Git ignores the directory, and yet tracks files in it.
    Tracked,
}

/// A directory that has been entered.
struct Place {
    parent: Option<Arc<Place>>,
    path: PathBuf,
    /// The absolute path by the links that led here, which ignore rules match.
    route: PathBuf,
    real: PathBuf,
    rules: Arc<Rules>,
    reach: Reach,
}

enum Kind {
    File,
    Directory,
    Archive,
    OtherArchive,
    Special,
    UnfollowedLink { to_directory: bool },
    BrokenLink(io::Error),
}

struct Entry {
    name: OsString,
    kind: Kind,
    is_followed_link: bool,
}

impl Directory {
    pub fn root() -> Self {
        Self { parent: None, target: None, reach: Reach::All }
    }

    fn enter(self, path: &Path, marks: Marks, listing: &mut Listing<'_>) -> Place {
        let heeds_rules = !listing.walk.filter.no_ignore;
        let mut faults = Vec::new();
        let (route, real, mut rules) = match (&self.parent, path.file_name()) {
            (Some(parent), Some(name)) => match self.target {
                Some(target) => {
                    (child(&parent.route, name), target.clone(), parent.rules.clone().through_link(&target))
                }
                None => (child(&parent.route, name), child(&parent.real, name), parent.rules.clone()),
            },
            _ => {
                let real = real_path(path);
                let rules = if heeds_rules { Rules::above(&real, &mut faults) } else { Arc::default() };
                (real.clone(), real, rules)
            }
        };
        if heeds_rules {
            rules = rules.enter(&route, &real, marks, &mut faults);
        }
        if !faults.is_empty() {
            listing.notice(Notice::new(path, Cause::BadIgnoreRule, faults.join("; ")));
        }
        // A repository within an ignored directory has rules of its own.
        let is_top = self.reach == Reach::Tracked && rules.checkout.as_ref().is_some_and(|new| new.top() == real);
        let reach = if is_top { Reach::All } else { self.reach };
        Place { parent: self.parent, path: path.into(), route, real, rules, reach }
    }
}

impl Source for Directory {
    fn list(self: Box<Self>, path: &Path, listing: &mut Listing<'_>) {
        let (mut entries, mut marks) = (Vec::new(), Marks::default());
        let outcome = read_entries(path, listing, &mut entries, &mut marks);
        if entries.is_empty() && outcome.is_ok() {
            return;
        }
        let place = Arc::new(self.enter(path, marks, listing));
        if let Err(error) = outcome {
            listing.notice_once(Notice::unreadable(path, &error), listing.walk.identify(|| place.real.clone()));
        }
        entries.sort_unstable_by(|a, b| paths::compare(a.sort_key(), b.sort_key()));
        listing.found.reserve(entries.len());
        entries.into_iter().for_each(|entry| place.add(entry, listing));
    }
}

/// Gathers the entries that can lead to Java.
fn read_entries(path: &Path, listing: &mut Listing<'_>, entries: &mut Vec<Entry>, marks: &mut Marks) -> io::Result<()> {
    let (filter, outcome) = (listing.walk.filter, &listing.walk.outcomes[listing.root]);
    let directory = listing.handle.get_or_open(|_| false, || OpenDirectory::open(path))?;
    while let Some(entry) = directory.entries.next() {
        let entry = entry?;
        let (name, file_type) = (entry.file_name(), entry.file_type());
        if entry.is_hidden() {
            marks.note(name);
        }
        let target = file_type.is_symlink().then(|| entry.parent().metadata(name).map(|target| target.file_type()));
        let is_followed_link = filter.follow && matches!(target, Some(Ok(_)));
        let kind = match target {
            None => Kind::of(name, file_type, filter.archives),
            Some(Ok(target)) if filter.follow => Kind::of(name, target, filter.archives),
            Some(Ok(target)) => Kind::of(name, target, filter.archives)
                .map(|kind| Kind::UnfollowedLink { to_directory: kind.holds_files() }),
            Some(Err(error)) if filter.follow || is_java(name) || filter.archives && is_archive(name) => {
                Some(Kind::BrokenLink(error))
            }
            Some(Err(_)) => None,
        };
        match kind {
            Some(kind) => entries.push(Entry { name: name.into(), kind, is_followed_link }),
            None if !outcome.has_input() && is_archive(name) => outcome.note_hidden(),
            None => {}
        }
    }
    Ok(())
}

impl Kind {
    fn of(name: &OsStr, file_type: FileType, opens_archives: bool) -> Option<Self> {
        let kind = if file_type.is_dir() {
            return Some(Self::Directory);
        } else if is_java(name) {
            Self::File
        } else if opens_archives && is_archive(name) {
            Self::Archive
        } else if opens_archives && is_other_archive(name) {
            Self::OtherArchive
        } else {
            return None;
        };
        Some(if file_type.is_file() { kind } else { Self::Special })
    }

    /// To globs an archive is a directory: they choose among its entries.
    fn holds_files(&self) -> bool {
        matches!(
            self,
            Self::Directory | Self::Archive | Self::OtherArchive | Self::UnfollowedLink { to_directory: true }
        )
    }
}

impl Entry {
    fn sort_key(&self) -> (&OsStr, Sequel) {
        match self.kind {
            Kind::Directory => (&self.name, Sequel::Directory),
            Kind::Archive => (&self.name, Sequel::Archive),
            _ => (&self.name, Sequel::Nothing),
        }
    }
}

impl Place {
    fn add(self: &Arc<Self>, Entry { name, kind, is_followed_link }: Entry, listing: &mut Listing<'_>) {
        let path = child(&self.path, &name);
        let may_be_directory = kind.holds_files() || matches!(kind, Kind::BrokenLink(_)) && !is_java(&name);
        let Some(reach) = self.choose(&path, &name, may_be_directory, listing) else {
            listing.takes(false);
            return;
        };
        let target = is_followed_link.then(|| fs::canonicalize(&path).unwrap_or_else(|_| child(&self.real, &name)));
        let identity = || listing.walk.identify(|| target.clone().unwrap_or_else(|| child(&self.real, &name)));
        let notice = match kind {
            Kind::File => return listing.add(path, identity(), What::File(Box::new(OnDisk))),
            Kind::Archive => return listing.add(path, identity(), What::Source(Box::new(Archive(Stored::OnDisk)))),
            Kind::Directory => return self.add_directory(path, &name, target, reach, listing),
            Kind::OtherArchive => archive::unopened(&path),
            Kind::Special => Notice::special_file(&path),
            Kind::BrokenLink(error) => Notice::unreadable(&path, &error),
            Kind::UnfollowedLink { .. } => {
                Notice::new(&path, Cause::UnfollowedLink, "symbolic link not followed; see --follow")
            }
        };
        listing.notice_once(notice, identity());
    }

    fn add_directory(
        self: &Arc<Self>,
        path: PathBuf,
        name: &OsStr,
        target: Option<PathBuf>,
        reach: Reach,
        listing: &mut Listing<'_>,
    ) {
        let mut identity = Identity::None;
        if let Some(target) = &target {
            let (walk, link) = (listing.walk, child(&self.real, name));
            let mut ancestors = std::iter::successors(Some(self), |place| place.parent.as_ref());
            if let Some(ancestor) = ancestors.find(|place| place.real == *target) {
                let message = format!("link loop back to {}", name_of(&ancestor.path));
                return listing.notice_once(Notice::new(&path, Cause::LinkLoop, message), walk.identify(|| link));
            }
            let route = (self.rules.span_directories() || walk.filter.spans_directories()).then_some(&path);
            if let Some((link, walk)) = walk.hash(link).zip(walk.hash((target, &self.rules, reach, route))) {
                identity = Identity::Route { link, walk };
            }
        }
        listing.add(path, identity, What::Source(Box::new(Directory { parent: Some(self.clone()), target, reach })));
    }

    /// Globs overrule ignore files, and those overrule the rule for hidden names.
    fn choose(&self, path: &Path, name: &OsStr, is_directory: bool, listing: &Listing<'_>) -> Option<Reach> {
        let filter = listing.walk.filter;
        let by_rules =
            || (!self.rules.is_empty()).then(|| self.rules.decide(&child(&self.route, name), is_directory))?;
        let reach = match filter.by_globs(path, is_directory) {
            Some(is_taken) => is_taken.then_some(self.reach)?,
            None => match by_rules() {
                Some(Verdict::Taken) => self.reach,
                Some(Verdict::Ignored) => return None,
                Some(Verdict::IgnoredUnlessTracked) => filter.shows(name).then_some(Reach::Tracked)?,
                None => filter.shows(name).then_some(self.reach)?,
            },
        };
        if reach == Reach::All {
            return Some(reach);
        }
        let checkout = self.rules.checkout.as_ref()?;
        match checkout.tracks(&child(&self.real, name)) {
            Ok(Tracked::Itself) => Some(Reach::All),
            Ok(Tracked::Within) => Some(Reach::Tracked),
            Ok(Tracked::No) => None,
            Err(error) => {
                let message = format!("ignore rules may have hidden files that Git tracks (use --no-ignore): {error}");
                listing.walk.remark(listing.root, Notice::new(checkout.top(), Cause::UnknownTracked, message));
                None
            }
        }
    }
}
